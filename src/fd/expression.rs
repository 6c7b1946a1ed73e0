//! Reducing an arithmetic expression to a linear sum.
//!
//! Each non-linear subexpression gets a variable of its own and a propagator for its function.

use super::linear::{Comparison, Relation, Sum};
use super::range::Range;
use super::state::Event;
use super::{Solver, Value};
use crate::store::{Atom, Cell, Domain, Fault, Functor, Outcome, Shape, Stop, Type};

/// An expression with this many symbols may be cyclic.
const SUSPICIOUS_SIZE: usize = 4096;

/// How deep the native stack follows an expression.
const SHALLOW: usize = 6;

enum Task {
    Visit(Cell),
    Apply(Functor),
}

/// The truth values that say where the partial functions in a reified comparison are defined.
/// Outside reification there are none: an undefined function fails.
type Conditions<'a> = Option<&'a mut Vec<Cell>>;

fn is_function(functor: Functor) -> bool {
    use Atom as A;
    match functor.arity() {
        1 => matches!(
            functor.name(),
            A::MINUS | A::ABS | A::COMPLEMENT | A::MSB | A::LSB | A::POPCOUNT
        ),
        2 => matches!(
            functor.name(),
            A::PLUS
                | A::MINUS
                | A::TIMES
                | A::SLASHES
                | A::DIV
                | A::MOD
                | A::REM
                | A::CARET
                | A::MIN
                | A::MAX
                | A::SHIFT_LEFT
                | A::SHIFT_RIGHT
                | A::INTERSECTION
                | A::UNION
                | A::XOR
        ),
        _ => false,
    }
}

impl Solver<'_> {
    /// Adds one of the six comparisons.
    pub fn compare(&mut self, name: Atom, left: Cell, right: Cell) -> Outcome {
        // The diagonals of a board are usually written so, and two disequations prune far more.
        if name == Atom::FD_UNEQUAL {
            for (one, other) in [(left, right), (right, left)] {
                if let (Some([inner]), Some(distance)) =
                    (self.store.matches(one, Atom::ABS), self.value(other))
                {
                    let sum = self.sum(inner, None)?;
                    return [-&distance, distance.clone()]
                        .iter()
                        .filter(|_| !distance.is_negative())
                        .try_for_each(|by| {
                            self.impose(Comparison(sum.clone().offset(by), Relation::Unequal))
                        });
                }
            }
        }
        let comparison = self.comparison(name, [left, right], None)?;
        self.impose(comparison)
    }

    /// Makes `truth` say whether one of the six comparisons holds.
    pub fn reify_comparison(&mut self, name: Atom, sides: [Cell; 2], truth: Cell) -> Outcome {
        let mut conditions = Vec::new();
        let mut comparison = self.comparison(name, sides, Some(&mut conditions))?;
        if !conditions.is_empty() {
            conditions.push(self.truth(comparison)?);
            let count = Sum::constant(-Value::from(conditions.len()));
            comparison = Comparison(
                conditions.into_iter().map(Sum::of).fold(count, Sum::plus),
                Relation::Equal,
            );
        }
        self.reify(truth, comparison)
    }

    fn comparison(
        &mut self,
        name: Atom,
        [left, right]: [Cell; 2],
        mut conditions: Conditions<'_>,
    ) -> Outcome<Comparison> {
        let (sign, constant, relation) = match name {
            Atom::FD_EQUAL => (1, 0, Relation::Equal),
            Atom::FD_UNEQUAL => (1, 0, Relation::Unequal),
            Atom::FD_AT_MOST => (1, 0, Relation::AtMost),
            Atom::FD_AT_LEAST => (-1, 0, Relation::AtMost),
            Atom::FD_LESS => (1, 1, Relation::AtMost),
            Atom::FD_GREATER => (-1, 1, Relation::AtMost),
            _ => return Err(Stop::Fail),
        };
        let mut comparison = Comparison(Sum::constant(Value::Small(constant)), relation);
        self.add(&mut comparison.0, sign, left, SHALLOW, &mut conditions)?;
        self.add(&mut comparison.0, -sign, right, SHALLOW, &mut conditions)?;
        Ok(comparison)
    }

    /// Adds `sign` times an expression to `total`. The top `depth` levels of a plain sum go straight in.
    fn add(
        &mut self,
        total: &mut Sum,
        sign: i64,
        term: Cell,
        depth: usize,
        conditions: &mut Conditions<'_>,
    ) -> Outcome {
        match self.store.shape(term) {
            Shape::Int(value) => total.constant = &total.constant + sign * value,
            Shape::Var(var) => {
                self.constrain(var)?;
                total.terms.push((Value::Small(sign), self.store.deref(var)));
            }
            Shape::Compound(sum)
                if depth > 0
                    && let (name @ (Atom::PLUS | Atom::MINUS), &[left, right]) =
                        (sum.functor.name(), self.store.arguments(sum)) =>
            {
                self.add(total, sign, left, depth - 1, conditions)?;
                self.add(
                    total,
                    if name == Atom::PLUS { sign } else { -sign },
                    right,
                    depth - 1,
                    conditions,
                )?;
            }
            _ => {
                let part = self.sum(term, conditions.as_deref_mut())?.times(&Value::Small(sign));
                *total = std::mem::replace(total, Sum::constant(Value::ZERO)).plus(part);
            }
        }
        Ok(())
    }

    /// The sum that a variable or an integer is.
    fn leaf(&mut self, term: Cell) -> Outcome<Option<Sum>> {
        if self.store.is_unbound(term) {
            self.constrain(term)?;
            return Ok(Some(Sum::of(term)));
        }
        Ok(self.value(term).map(Sum::constant))
    }

    fn sum(&mut self, expression: Cell, mut conditions: Conditions<'_>) -> Outcome<Sum> {
        if let Some(sum) = self.leaf(expression)? {
            return Ok(sum);
        }
        let (mut tasks, mut sums, mut size) = (vec![Task::Visit(expression)], Vec::new(), 0);
        while let Some(task) = tasks.pop() {
            size += 1;
            if size == SUSPICIOUS_SIZE && self.store.is_cyclic(expression) {
                return Err(Fault::Domain(Domain::IntegerExpression, expression).into());
            } else if size > SUSPICIOUS_SIZE {
                self.store.interrupt.check()?;
                self.store.check_room(self.store.bytes_used() + size * size_of::<Value>())?;
            }
            match task {
                Task::Visit(term) => sums.extend(self.visit(term, &mut tasks)?),
                Task::Apply(functor) => {
                    let last = sums.pop().ok_or(Stop::Fail)?;
                    let first = if functor.arity() == 2 { sums.pop() } else { None };
                    sums.push(self.apply(
                        functor.name(),
                        first,
                        last,
                        conditions.as_deref_mut(),
                    )?);
                }
            }
        }
        sums.pop().ok_or(Stop::Fail)
    }

    fn visit(&mut self, term: Cell, tasks: &mut Vec<Task>) -> Outcome<Option<Sum>> {
        if let Some([var]) =
            self.store.matches(term, Atom::QUESTION).or(self.store.matches(term, Atom::HASH))
        {
            return self.leaf(var)?.map(Some).ok_or_else(|| Fault::Type(Type::Integer, var).into());
        }
        if let Some(compound) = self.store.compound(term).filter(|it| is_function(it.functor)) {
            tasks.push(Task::Apply(compound.functor));
            tasks.extend(self.store.arguments(compound).iter().rev().copied().map(Task::Visit));
            return Ok(None);
        }
        self.leaf(term)?
            .map(Some)
            .ok_or_else(|| Fault::Domain(Domain::IntegerExpression, term).into())
    }

    fn apply(
        &mut self,
        name: Atom,
        first: Option<Sum>,
        last: Sum,
        conditions: Conditions<'_>,
    ) -> Outcome<Sum> {
        match (name, first) {
            (Atom::PLUS, Some(first)) => Ok(first.plus(last)),
            (Atom::MINUS, first) => Ok(first.unwrap_or(Sum::constant(Value::ZERO)).minus(last)),
            (Atom::COMPLEMENT, _) => Ok(Sum::constant(-Value::ONE).minus(last)),
            (Atom::TIMES, Some(first)) if first.terms.is_empty() => Ok(last.times(&first.constant)),
            (Atom::TIMES, Some(first)) if last.terms.is_empty() => Ok(first.times(&last.constant)),
            (_, first) => {
                let first = first.map(|sum| self.name(sum)).transpose()?;
                let mut last = self.name(last)?;
                if let Some(conditions) = conditions {
                    last = self.make_total(name, first, last, conditions)?;
                }
                self.call(name, first, last).map(Sum::of)
            }
        }
    }

    /// A variable or an integer that equals `sum`.
    fn name(&mut self, mut sum: Sum) -> Outcome<Cell> {
        sum.simplify(self.store);
        match sum.terms[..] {
            [] => Ok(sum.constant.write(self.store)),
            [(Value::ONE, var)] if sum.constant == Value::ZERO => Ok(var),
            _ => {
                let var = self.store.heap.new_var();
                self.impose(Comparison(sum.minus(Sum::of(var)), Relation::Equal))?;
                Ok(var)
            }
        }
    }

    /// A variable that equals a non-linear function.
    fn call(&mut self, name: Atom, first: Option<Cell>, last: Cell) -> Outcome<Cell> {
        let (result, operands) = (self.store.heap.new_var(), [first.unwrap_or(last), last]);
        let operands = &operands[usize::from(first.is_none())..];
        let expression = self.store.build(name, operands);
        if operands.iter().all(|&it| self.store.is_integer(it)) {
            return self.function(result, expression).map(|_| result);
        }
        let constraint = self.store.build(Atom::IS, &[result, expression]);
        let event = if name == Atom::ABS { Event::Any } else { Event::Bounds };
        self.attach(constraint, event, operands.iter().copied().chain([result]))?;
        Ok(result)
    }

    fn truth(&mut self, comparison: Comparison) -> Outcome<Cell> {
        let truth = self.store.heap.new_var();
        self.reify(truth, comparison).map(|()| truth)
    }

    /// A last operand for which the function is defined. It is `last` wherever `last` is one.
    fn make_total(
        &mut self,
        name: Atom,
        first: Option<Cell>,
        last: Cell,
        conditions: &mut Vec<Cell>,
    ) -> Outcome<Cell> {
        let at_least = |var, least: i64| {
            Comparison(Sum::constant(Value::Small(least)).minus(Sum::of(var)), Relation::AtMost)
        };
        let (condition, total) = match (name, first) {
            (Atom::SLASHES | Atom::DIV | Atom::MOD | Atom::REM, _)
                if self.domain(last)?.contains(&Value::ZERO) =>
            {
                let is_defined = self.truth(Comparison(Sum::of(last), Relation::Unequal))?;
                (
                    is_defined,
                    self.name(Sum::of(last).offset(&Value::ONE).minus(Sum::of(is_defined)))?,
                )
            }
            (Atom::CARET, Some(base)) if self.bounds(last)?.min.is_negative() => {
                let size = self.call(Atom::ABS, None, base)?;
                let is_unit =
                    self.truth(Comparison(Sum::of(size).offset(&-Value::ONE), Relation::Equal))?;
                let is_natural = self.truth(at_least(last, 0))?;
                let is_defined = self.call(Atom::MAX, Some(is_unit), is_natural)?;
                self.clip(is_defined, &Range::TRUTHS)?;
                (is_defined, self.call(Atom::TIMES, Some(is_defined), last)?)
            }
            (Atom::MSB | Atom::LSB, _) => {
                (self.truth(at_least(last, 1))?, self.call(Atom::MAX, Some(Cell::int(1)), last)?)
            }
            _ => return Ok(last),
        };
        conditions.push(condition);
        Ok(total)
    }
}
