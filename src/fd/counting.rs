//! Constraints on how often each value is taken.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::flow::Flow;
use super::graph::Graph;
use super::range::Range;
use super::solver::Verdict;
use super::{Domain, Solver, Value};
use crate::store::{Address, Atom, Cell, Outcome, Stop, require};

/// Numbers the values for a flow.
type Values = IndexSet<Value, FxBuildHasher>;

impl Solver<'_> {
    /// Takes each known value from the other variables. `rest` holds those not known at the last run.
    pub(super) fn all_different(&mut self, rest: Address) -> Outcome<Verdict> {
        let mut open = self.store.list(self.store.heap.get(rest))?;
        let taken = self.remove_known(&mut open)?;
        if !taken.is_empty() {
            let list = self.store.new_list(&open);
            self.store.assign(rest, list);
            self.exclude_from_all(&open, taken)?;
        }
        Ok(if open.len() < 2 { Verdict::Done } else { Verdict::Pending })
    }

    /// Takes the integers out of `terms`, and fails if two are equal.
    pub(super) fn remove_known(&self, terms: &mut Vec<Cell>) -> Outcome<Vec<Value>> {
        let mut taken = Vec::new();
        terms.retain(|&term| self.value(term).map(|value| taken.push(value)).is_none());
        taken.sort_unstable();
        require(taken.windows(2).all(|pair| pair[0] != pair[1])).map(|()| taken)
    }

    pub(super) fn exclude_from_all(&mut self, variables: &[Cell], taken: Vec<Value>) -> Outcome {
        /// For more values than this, it pays to make a domain of the others.
        const FEW: usize = 4;
        if taken.len() > FEW {
            let others = Domain::of_values(taken).complement();
            return variables.iter().try_for_each(|&var| self.restrict(var, &others));
        }
        variables.iter().try_for_each(|&var| taken.iter().try_for_each(|it| self.exclude(var, it)))
    }

    /// Also removes every value that is in no solution of this constraint alone.
    pub(super) fn all_distinct(&mut self, rest: Address) -> Outcome<Verdict> {
        if self.all_different(rest)? == Verdict::Done {
            return Ok(Verdict::Done);
        }
        let open = self.store.list(self.store.heap.get(rest))?;
        let (mut values, mut options) = (Values::default(), Graph::new());
        // A variable with as many values as there are variables can always take what is left.
        let (mut narrow, mut wide) = (Vec::new(), Vec::new());
        for &var in &open {
            let domain = self.domain(var)?;
            if domain.size() < open.len().into() {
                options.add_node(domain.values().map(|value| values.insert_full(value).0));
                narrow.push(var);
            } else {
                wide.push(var);
            }
        }
        let flow = Flow::find(&options, &vec![0..=1; values.len()]).ok_or(Stop::Fail)?;
        self.follow(&flow, &options, &narrow, &values)?;
        for (_, value) in values.iter().enumerate().filter(|&(index, _)| flow.needs(index)) {
            wide.iter().try_for_each(|&var| self.exclude(var, value))?;
        }
        Ok(Verdict::Pending)
    }

    fn follow(
        &mut self,
        flow: &Flow,
        options: &Graph,
        variables: &[Cell],
        values: &Values,
    ) -> Outcome {
        for (index, &var) in variables.iter().enumerate() {
            for &value in options.successors(index).iter().filter(|&&it| !flow.allows(index, it)) {
                self.exclude(var, &values[value])?;
            }
        }
        Ok(())
    }

    /// `counts` is a list of `Value-Count` pairs.
    pub(super) fn cardinality(&mut self, variables: Cell, counts: Cell) -> Outcome<Verdict> {
        let (variables, mut values, mut counters) =
            (self.store.list(variables)?, Values::default(), Vec::new());
        for pair in self.store.list(counts)? {
            let [value, counter] = self.store.matches(pair, Atom::MINUS).ok_or(Stop::Fail)?;
            require(values.insert(self.value(value).ok_or(Stop::Fail)?))?;
            counters.push(counter);
        }
        let (mut options, mut certain, mut possible) =
            (Graph::new(), vec![0_usize; values.len()], vec![0_usize; values.len()]);
        for (index, &var) in variables.iter().enumerate() {
            let domain = self.domain(var)?;
            options.add_node((0..values.len()).filter(|&value| domain.contains(&values[value])));
            for &value in options.successors(index) {
                possible[value] += 1;
                certain[value] += usize::from(options.successors(index).len() == 1);
            }
        }
        let mut limits = Vec::new();
        for (value, &counter) in counters.iter().enumerate() {
            self.clip(counter, &Range::new(certain[value].into(), possible[value].into()))?;
            let Range { min, max } = self.bounds(counter)?;
            limits.push(min.as_index().ok_or(Stop::Fail)?..=max.as_index().ok_or(Stop::Fail)?);
        }
        self.follow(
            &Flow::find(&options, &limits).ok_or(Stop::Fail)?,
            &options,
            &variables,
            &values,
        )?;
        Ok(if certain == possible { Verdict::Done } else { Verdict::Pending })
    }
}
