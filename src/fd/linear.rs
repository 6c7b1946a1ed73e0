//! Linear constraints: a sum of multiples of variables, compared with zero.
//!
//! On the heap one is `linear(Relation, Constant, terms(Factor, Variable, …))`. The commonest
//! disequation, X ≠ Y + C, is one of the `reactions` instead.

use smallvec::SmallVec;

use super::range::Range;
use super::solver::{Propagator, Verdict};
use super::state::Event;
use super::{Domain, Solver, Value};
use crate::store::{Atom, Cell, Outcome, Stop, Store, require};

#[derive(Clone)]
pub struct Sum {
    /// Each a factor that is not zero, and a variable.
    pub terms: SmallVec<[(Value, Cell); 4]>,
    pub constant: Value,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Unequal,
    AtMost,
}

impl Relation {
    #[inline(always)]
    pub fn named(name: Cell) -> Self {
        match name.as_atom() {
            Some(Atom::FD_EQUAL) => Self::Equal,
            Some(Atom::FD_UNEQUAL) => Self::Unequal,
            _ => Self::AtMost,
        }
    }
}

/// A sum in a relation to zero.
#[derive(Clone)]
pub struct Comparison(pub Sum, pub Relation);

impl Sum {
    pub fn constant(constant: Value) -> Self {
        Self { terms: SmallVec::new(), constant }
    }

    pub fn of(var: Cell) -> Self {
        Self { terms: smallvec::smallvec![(Value::ONE, var)], constant: Value::ZERO }
    }

    pub fn plus(mut self, other: Self) -> Self {
        // Copying the shorter keeps a long sum linear, whichever way it leans.
        if self.terms.len() < other.terms.len() && other.terms.spilled() {
            return other.plus(self);
        }
        self.terms.extend(other.terms);
        self.offset(&other.constant)
    }

    pub fn minus(self, other: Self) -> Self {
        self.plus(other.times(&-Value::ONE))
    }

    pub fn offset(self, by: &Value) -> Self {
        Self { constant: self.constant + by, ..self }
    }

    pub fn times(mut self, factor: &Value) -> Self {
        self.terms.retain(|(own, _)| {
            *own = &*own * factor;
            *own != Value::ZERO
        });
        Self { constant: self.constant * factor, ..self }
    }

    /// Folds the known variables into the constant, and gives each other one a single term.
    pub fn simplify(&mut self, store: &Store) {
        self.terms.iter_mut().for_each(|(_, var)| *var = store.deref(*var));
        if let [(_, one), (_, other)] = self.terms[..]
            && one.is_var()
            && other.is_var()
            && one != other
        {
            return;
        }
        let mut places = rustc_hash::FxHashMap::default();
        let is_long = self.terms.len() > 16;
        for (factor, var) in std::mem::take(&mut self.terms) {
            let next = self.terms.len();
            if let Some(value) = Value::integer(store, var) {
                self.constant = &self.constant + factor * value;
                continue;
            }
            let place = if is_long {
                *places.entry(var).or_insert(next)
            } else {
                self.terms.iter().position(|term| term.1 == var).unwrap_or(next)
            };
            match self.terms.get_mut(place) {
                Some((earlier, _)) => *earlier = &*earlier + factor,
                None => self.terms.push((factor, var)),
            }
        }
        self.terms.retain(|(factor, _)| *factor != Value::ZERO);
    }

    fn has_unit_factors(&self) -> bool {
        self.terms.iter().all(|(factor, _)| matches!(factor, Value::Small(1 | -1)))
    }
}

impl Comparison {
    pub fn negated(self) -> Self {
        match self {
            Self(sum, Relation::Equal) => Self(sum, Relation::Unequal),
            Self(sum, Relation::Unequal) => Self(sum, Relation::Equal),
            Self(sum, Relation::AtMost) => {
                Self(Sum::constant(Value::ONE).minus(sum), Relation::AtMost)
            }
        }
    }

    /// Simplifies the sum, and divides it by the greatest common divisor of its factors.
    pub fn normalize(&mut self, store: &Store) {
        let Self(sum, relation) = self;
        sum.simplify(store);
        if sum.terms.is_empty() || sum.terms.iter().any(|(factor, _)| factor.abs() == Value::ONE) {
            return;
        }
        let divisor =
            sum.terms.iter().fold(Value::ZERO, |divisor, (factor, _)| divisor.gcd(factor));
        if *relation != Relation::AtMost && sum.constant.modulo(&divisor) != Value::ZERO {
            *sum = Sum::constant(Value::ONE);
        } else {
            sum.terms.iter_mut().for_each(|(factor, _)| *factor = factor.div_floor(&divisor));
            sum.constant = sum.constant.div_ceil(&divisor);
        }
    }

    pub fn write(&self, store: &mut Store) -> Cell {
        let Self(sum, relation) = self;
        let terms: SmallVec<[Cell; 8]> =
            sum.terms.iter().flat_map(|(factor, var)| [factor.write(store), *var]).collect();
        let relation = match relation {
            Relation::Equal => Atom::FD_EQUAL,
            Relation::Unequal => Atom::FD_UNEQUAL,
            Relation::AtMost => Atom::FD_AT_MOST,
        };
        let parts = [relation.into(), sum.constant.write(store), store.build(Atom::TERMS, &terms)];
        store.build(Atom::LINEAR, &parts)
    }

    pub fn variables(&self) -> impl Iterator<Item = Cell> {
        self.0.terms.iter().map(|&(_, var)| var)
    }
}

/// One end of the range of a sum: the total of the finite parts, and how many are infinite.
struct End(Value, usize);

impl End {
    fn add(&mut self, part: &Value) {
        if part.is_finite() { self.0 = &self.0 + part } else { self.1 += 1 }
    }

    /// The total of the parts but one, or `infinity`.
    fn without(&self, part: &Value, infinity: Value) -> Value {
        match (self.1, part.is_finite()) {
            (0, _) => &self.0 - part,
            (1, false) => self.0.clone(),
            _ => infinity,
        }
    }
}

impl Solver<'_> {
    /// Reads a `linear/3`, with the variables that are known by now folded into the constant.
    pub(super) fn read_comparison(&self, constraint: Cell) -> Outcome<Comparison> {
        let [relation, constant, terms] =
            self.store.matches(constraint, Atom::LINEAR).ok_or(Stop::Fail)?;
        let mut sum = Sum::constant(self.value(constant).ok_or(Stop::Fail)?);
        for pair in
            self.store.arguments(self.store.callable(terms).ok_or(Stop::Fail)?).chunks_exact(2)
        {
            let factor = self.value(pair[0]).filter(|it| *it != Value::ZERO).ok_or(Stop::Fail)?;
            match self.value(pair[1]) {
                Some(value) => sum.constant = sum.constant + factor * value,
                None => sum.terms.push((factor, self.store.deref(pair[1]))),
            }
        }
        Ok(Comparison(sum, Relation::named(relation)))
    }

    /// Adds a linear constraint.
    pub(super) fn impose(&mut self, mut comparison: Comparison) -> Outcome {
        comparison.normalize(self.store);
        match (&comparison.0.terms[..], comparison.1) {
            ([(factor, var)], Relation::AtMost) => {
                self.clip(*var, &Range::at_most(-&comparison.0.constant).unscaled(factor))
            }
            ([] | [_], _) => self.linear(&comparison).map(drop),
            _ => self.attach_comparison(&comparison),
        }
    }

    fn attach_comparison(&mut self, comparison: &Comparison) -> Outcome {
        let Comparison(sum, relation) = comparison;
        let event = match (relation, &sum.terms[..]) {
            (Relation::Unequal, &[(Value::Small(1), left), (Value::Small(-1), right)])
            | (Relation::Unequal, &[(Value::Small(-1), right), (Value::Small(1), left)])
                if sum.constant.abs().as_cell().is_some() =>
            {
                return self.add_disequation(left, right, sum.constant.saturated());
            }
            (Relation::Unequal, _) => Event::Fixed,
            (Relation::Equal, terms) if terms.len() <= 3 && sum.has_unit_factors() => Event::Any,
            _ => Event::Bounds,
        };
        let constraint = comparison.write(self.store);
        self.attach(constraint, event, comparison.variables())
    }

    /// Replaces a linear propagator in which two variables have become one, and says if it did.
    pub(super) fn merge_terms(&mut self, propagator: Propagator) -> Outcome<bool> {
        let Some(constraint) = self.constraint(propagator) else { return Ok(true) };
        let reified = self.store.matches(constraint, Atom::REIFIED);
        let Ok(mut comparison) =
            self.read_comparison(reified.map_or(constraint, |[_, inner]| inner))
        else {
            return Ok(false);
        };
        let length = comparison.0.terms.len();
        comparison.normalize(self.store);
        if comparison.0.terms.len() == length {
            return Ok(false);
        }
        self.retire(propagator);
        match reified {
            Some([truth, _]) => self.reify(truth, comparison)?,
            None => self.attach_comparison(&comparison)?,
        }
        Ok(true)
    }

    pub(super) fn linear(&mut self, comparison: &Comparison) -> Outcome<Verdict> {
        let Comparison(sum, relation) = comparison;
        match (relation, &sum.terms[..]) {
            (_, []) => require(self.truth_of(comparison)? == Some(true))?,
            (Relation::Unequal, [(factor, var)]) => {
                if let Some(value) = Range::only(-&sum.constant).unscaled(factor).single() {
                    self.exclude(*var, value)?;
                }
            }
            (Relation::Unequal, _) => return Ok(Verdict::Pending),
            (Relation::Equal, [(one, left), (other, right)])
                if sum.has_unit_factors() && left != right =>
            {
                if sum.constant == Value::ZERO && one != other {
                    return self.equate(*left, *right).map(|()| Verdict::Done);
                }
                self.restrict(*left, &self.solutions(sum, 0)?)?;
                self.restrict(*right, &self.solutions(sum, 1)?)?;
                return Ok(Verdict::Pending);
            }
            _ => return self.narrow_bounds(comparison),
        }
        Ok(Verdict::Done)
    }

    /// The values of one of two variables with unit factors for which the sum can be zero.
    fn solutions(&self, sum: &Sum, wanted: usize) -> Outcome<Domain> {
        let ((own, _), (factor, other)) = (&sum.terms[wanted], &sum.terms[1 - wanted]);
        let domain = self.domain(*other)?;
        Ok(if own == factor { domain.negated() } else { domain }.shifted(&-(own * &sum.constant)))
    }

    /// Each term must make up for the extremes of all the others.
    fn narrow_bounds(&mut self, Comparison(sum, relation): &Comparison) -> Outcome<Verdict> {
        let (mut least, mut most) = (End(sum.constant.clone(), 0), End(sum.constant.clone(), 0));
        let mut parts = SmallVec::<[Range; 8]>::new();
        for (factor, var) in &sum.terms {
            let part = self.bounds(*var)?.scaled(factor);
            least.add(&part.min);
            most.add(&part.max);
            parts.push(part);
        }
        if *relation == Relation::AtMost && most.1 == 0 && !most.0.is_positive() {
            return Ok(Verdict::Done);
        }
        for ((factor, var), part) in sum.terms.iter().zip(&parts) {
            let min = match relation {
                Relation::Equal => -most.without(&part.max, Value::Sup),
                _ => Value::Inf,
            };
            let allowed = Range::new(min, -least.without(&part.min, Value::Inf));
            if allowed.min > part.min || allowed.max < part.max {
                self.clip(*var, &allowed.unscaled(factor))?;
            }
        }
        Ok(if sum.terms.len() == 1 { Verdict::Done } else { Verdict::Pending })
    }

    /// Whether the domains already decide a comparison.
    pub(super) fn truth_of(&self, Comparison(sum, relation): &Comparison) -> Outcome<Option<bool>> {
        let mut range = Range::only(sum.constant.clone());
        for (factor, var) in &sum.terms {
            let part = self.bounds(*var)?.scaled(factor);
            range = Range::new(range.min + part.min, range.max + part.max);
        }
        if *relation == Relation::AtMost {
            let is_decided = range.min.is_positive() == range.max.is_positive();
            return Ok(is_decided.then(|| !range.max.is_positive()));
        }
        let may_be_zero = range.contains(&Value::ZERO)
            && match &sum.terms[..] {
                [(factor, var)] => !self
                    .domain(*var)?
                    .clipped(&Range::only(-&sum.constant).unscaled(factor))
                    .is_empty(),
                [(_, left), _] if sum.has_unit_factors() => {
                    !self.domain(*left)?.meet(&self.solutions(sum, 0)?).is_empty()
                }
                _ => true,
            };
        Ok((!may_be_zero || sum.terms.is_empty())
            .then_some(may_be_zero == (*relation == Relation::Equal)))
    }
}
