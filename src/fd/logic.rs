//! Truth values, 0 and 1: of other constraints, and under the connectives.

use super::linear::{Comparison, Relation};
use super::range::Range;
use super::solver::Verdict;
use super::state::Event;
use super::{Domain, Solver, Value};
use crate::store::{Atom, Cell, Outcome, Stop};

impl Solver<'_> {
    /// Makes `truth` say whether a comparison holds.
    pub(super) fn reify(&mut self, truth: Cell, mut comparison: Comparison) -> Outcome {
        self.clip(truth, &Range::TRUTHS)?;
        comparison.normalize(self.store);
        if let Comparison(sum, relation @ (Relation::Equal | Relation::Unequal)) = &comparison
            && let [(factor, var)] = &sum.terms[..]
            && let Some(value) = (-&sum.constant * factor).as_cell()
            && self.store.is_unbound(truth)
        {
            return self.add_test(*var, value, truth, *relation == Relation::Equal);
        }
        let inner = comparison.write(self.store);
        let constraint = self.store.build(Atom::REIFIED, &[truth, inner]);
        let event = if comparison.1 == Relation::AtMost { Event::Bounds } else { Event::Any };
        self.attach(constraint, event, comparison.variables().chain([truth]))
    }

    /// `inner` is a linear constraint, or `X in Domain`.
    pub(super) fn reified(&mut self, truth: Cell, inner: Cell) -> Outcome<Verdict> {
        let wanted = self.value(truth).map(|it| it == Value::ONE);
        let found = if let Some([var, domain]) = self.store.matches(inner, Atom::IN) {
            let (own, domain) = (self.domain(var)?, Domain::read(self.store, domain)?);
            if let Some(wanted) = wanted {
                self.restrict(var, &if wanted { domain } else { domain.complement() })?;
                return Ok(Verdict::Done);
            }
            let common = own.meet(&domain);
            (common.is_empty() || common == own).then(|| common == own)
        } else {
            let comparison = self.read_comparison(inner)?;
            if let Some(wanted) = wanted {
                self.impose(if wanted { comparison } else { comparison.negated() })?;
                return Ok(Verdict::Done);
            }
            self.truth_of(&comparison)?
        };
        let Some(found) = found else { return Ok(Verdict::Pending) };
        self.fix(truth, Value::Small(found.into())).map(|()| Verdict::Done)
    }

    /// `truth` is bit `2 * left + right` of `table`.
    pub(super) fn connective(&mut self, table: Cell, variables: [Cell; 3]) -> Outcome<Verdict> {
        let table = self.store.deref(table).as_int().ok_or(Stop::Fail)?;
        let variables = variables.map(|var| self.store.deref(var));
        let first_place =
            |place: usize| variables.iter().position(|&it| it == variables[place]).unwrap_or(place);
        let (mut supported, mut rows) = ([0_u64; 3], 0);
        for index in 0..4 {
            let row = [index >> 1, index & 1, table >> index & 1];
            let fits = |place: usize| {
                variables[place].as_int().is_none_or(|it| it == row[place])
                    && row[first_place(place)] == row[place]
            };
            if (0..3).all(fits) {
                (0..3).for_each(|place| supported[place] |= 1 << row[place]);
                rows += 1;
            }
        }
        for (var, mask) in variables.into_iter().zip(supported) {
            self.restrict(var, &Domain::bits(0, mask))?;
        }
        let open = (0..3).filter(|&place| supported[place] == 0b11 && first_place(place) == place);
        Ok(if rows == 1 << open.count() { Verdict::Done } else { Verdict::Pending })
    }
}
