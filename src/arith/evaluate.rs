//! Evaluating a term.

use std::cmp::Ordering;
use std::sync::Arc;

use super::{
    Binary, FloatRules, Function, RationalRules, Rounding, Unary, Undefined, Value, in_place,
};
use crate::host::Host;
use crate::store::{
    Cell, Domain, Fault, Functor, InterruptFlag, Outcome, Resource, Shape, Stop, Store, Tripwire,
    Type,
};
use crate::syntax::{Dialect, Extension};
use crate::term::Number;

pub struct Evaluator {
    pub(super) dialect: Dialect,
    /// Whose rule `/` follows for two integers. The flag `iso` changes this.
    pub division: Dialect,
    pub floats: FloatRules,
    pub rationals: RationalRules,
    pub random: fastrand::Rng,
    /// The most bits in an integer that is made.
    pub max_bits: usize,
    /// The flag `max_integer_size`, in bytes.
    max_integer_size: Option<usize>,
    pub(super) interrupt: Arc<InterruptFlag>,
    pub(super) host: Arc<dyn Host>,
    tasks: Vec<Task>,
    values: Vec<Number>,
}

enum Task {
    Evaluate(Cell),
    Apply(Function),
    /// Puts back the rounding that `roundtoward/2` changed.
    Restore(Rounding),
}

/// How deep evaluation may recurse. With shared parts, that is up to 2 to this power of work.
const SHALLOW: u32 = 12;
/// An expression this deep is checked for a cycle, once.
const SUSPICIOUS_DEPTH: usize = 1000;

impl Evaluator {
    pub fn new(store: &Store, host: Arc<dyn Host>) -> Self {
        let (dialect, interrupt) = (store.dialect, Arc::clone(&store.interrupt));
        // One bit for each byte leaves room for the operands, the result and the copy on the heap.
        let (random, max_bits) = (fastrand::Rng::with_seed(host.entropy()), store.limit);
        let (floats, rationals, tasks, values) = Default::default();
        Self {
            dialect,
            division: dialect,
            floats,
            rationals,
            random,
            max_bits,
            max_integer_size: None,
            interrupt,
            host,
            tasks,
            values,
        }
    }

    pub fn max_integer_size(&self) -> Option<usize> {
        self.max_integer_size
    }

    pub fn set_max_integer_size(&mut self, store: &Store, bytes: Option<usize>) {
        self.max_integer_size = bytes;
        self.max_bits = bytes.map_or(store.limit, |it| it.saturating_mul(8).min(store.limit));
    }

    #[inline]
    pub fn evaluate(&mut self, store: &mut Store, expression: Cell) -> Outcome<Number> {
        store.number(expression).map_or_else(|| self.evaluate_compound(store, expression), Ok)
    }

    fn evaluate_compound(&mut self, store: &mut Store, expression: Cell) -> Outcome<Number> {
        match self.on_words(store, expression, 0) {
            Some(value) => Ok(value.into()),
            None => self.descend(store, expression, expression, 0),
        }
    }

    /// Evaluates the top of a `whole` expression by recursion, and leaves the rest to the `walk`.
    fn descend(
        &mut self,
        store: &mut Store,
        whole: Cell,
        part: Cell,
        depth: u32,
    ) -> Outcome<Number> {
        let Some(compound) = store.compound(part).filter(|_| depth < SHALLOW) else {
            return store.number(part).map_or_else(|| self.walk(store, whole, part), Ok);
        };
        let (name, arity) = (store.atoms.name(compound.functor.name()), compound.functor.arity());
        let function = Function::named(name, arity, self.dialect);
        let mut operand =
            |index| self.descend(store, whole, store.heap.get(compound.first + index), depth + 1);
        let value = match function {
            Some(Function::Unary(function)) => {
                let operand = operand(0)?;
                self.unary(function, &operand)
            }
            Some(Function::Binary(function)) => {
                let (left, right) = (operand(0)?, operand(1)?);
                self.binary(function, left, right)
            }
            Some(Function::RoundToward) => {
                let rounding = rounding_argument(store, store.heap.get(compound.first + 1))?;
                let before = std::mem::replace(&mut self.floats.rounding, rounding);
                let value = self.descend(store, whole, store.heap.get(compound.first), depth + 1);
                self.floats.rounding = before;
                return value;
            }
            _ => return self.walk(store, whole, part),
        };
        store.interrupt.check()?;
        value.map_err(|why| self.raise(why, store))
    }

    /// The value of a small integer, or of a shallow expression in which all is small integers.
    #[inline]
    pub fn word(&self, store: &Store, expression: Cell) -> Option<i64> {
        store.deref(expression).as_int().or_else(|| self.on_words(store, expression, 0))
    }

    /// The value of a shallow expression in which all is small integers.
    fn on_words(&self, store: &Store, expression: Cell, depth: u32) -> Option<i64> {
        let compound = store.compound(expression).filter(|_| depth < SHALLOW)?;
        let value = |operand| {
            let operand = store.deref(operand);
            operand.as_int().or_else(|| self.on_words(store, operand, depth + 1))
        };
        let (name, operands) =
            (store.atoms.name(compound.functor.name()), store.arguments(compound));
        match (Function::named(name, operands.len(), self.dialect)?, operands) {
            (Function::Unary(function), &[operand]) => function.on_word(value(operand)?),
            (Function::Binary(function), &[left, right]) => {
                function.on_words(value(left)?, value(right)?)
            }
            _ => None,
        }
    }

    /// Evaluates a `part` of a `whole` expression, however deep it is.
    fn walk(&mut self, store: &mut Store, whole: Cell, part: Cell) -> Outcome<Number> {
        let rounding = self.floats.rounding;
        // An error can leave a `Restore` undone.
        self.run_tasks(store, whole, part).inspect_err(|_| self.floats.rounding = rounding)
    }

    fn run_tasks(&mut self, store: &mut Store, whole: Cell, part: Cell) -> Outcome<Number> {
        self.tasks.clear();
        self.values.clear();
        self.tasks.push(Task::Evaluate(part));
        let mut known_finite = false;
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Evaluate(term) => self.expand(store, term)?,
                Task::Apply(function) => {
                    let value = self.apply(function).map_err(|why| self.raise(why, store))?;
                    self.values.push(value);
                }
                Task::Restore(rounding) => self.floats.rounding = rounding,
            }
            // An expression with shared parts can take exponentially long.
            store.interrupt.check()?;
            if self.tasks.len() > SUSPICIOUS_DEPTH && !known_finite {
                if store.is_cyclic(part) {
                    return Err(Fault::Type(Type::Expression, whole).into());
                }
                known_finite = true;
            }
        }
        Ok(self.pop())
    }

    /// Pushes the value of a number, or the tasks that compute the value of another term.
    fn expand(&mut self, store: &mut Store, term: Cell) -> Outcome {
        if let Some(number) = store.number(term) {
            self.values.push(number);
            return Ok(());
        }
        let Some(compound) = store.callable(term) else {
            let mut characters = store.string(term).unwrap_or_default().chars();
            return match (store.shape(term), characters.next(), characters.next()) {
                (Shape::Var(_), ..) => Err(Fault::Instantiation.into()),
                (_, Some(only), None) => {
                    self.values.push(i64::from(u32::from(only)).into());
                    Ok(())
                }
                _ => Err(Fault::Type(Type::Evaluable, term).into()),
            };
        };
        let (functor, arguments) = (compound.functor, store.arguments(compound));
        match Function::named(store.atoms.name(functor.name()), functor.arity(), self.dialect) {
            Some(Function::RoundToward) => {
                let rounding = rounding_argument(store, arguments[1])?;
                let before = std::mem::replace(&mut self.floats.rounding, rounding);
                self.tasks.extend([Task::Restore(before), Task::Evaluate(arguments[0])]);
            }
            Some(function) => {
                self.tasks.push(Task::Apply(function));
                self.tasks.extend(arguments.iter().rev().copied().map(Task::Evaluate));
            }
            // `"a"` is a list when double quotes give codes or characters.
            None if functor == Functor::CONS
                && self.dialect.has(Extension::Functions)
                && store.deref(arguments[1]) == Cell::NIL =>
            {
                let name = store.deref(arguments[0]).as_atom().map(|atom| store.atoms.name(atom));
                let code = name
                    .and_then(|name| name.parse().ok())
                    .map(|only: char| Cell::count(only as usize));
                self.tasks.push(Task::Apply(Function::Unary(Unary::Identity)));
                self.tasks.push(Task::Evaluate(code.unwrap_or(arguments[0])));
            }
            None => return Err(Fault::Type(Type::Evaluable, store.indicator(functor)).into()),
        }
        Ok(())
    }

    fn pop(&mut self) -> Number {
        self.values.pop().unwrap_or(0.into())
    }

    fn apply(&mut self, function: Function) -> Value {
        match function {
            Function::Nullary(function) => Ok(self.nullary(function)),
            Function::Unary(function) => {
                let operand = self.pop();
                self.unary(function, &operand)
            }
            Function::Binary(function) => {
                let (right, left) = (self.pop(), self.pop());
                self.binary(function, left, right)
            }
            Function::RoundToward => Ok(self.pop()),
            Function::PowerModulo => {
                let (modulus, exponent, base) = (self.pop(), self.pop(), self.pop());
                self.power_modulo(base, exponent, modulus)
            }
        }
    }

    /// The value of `function(operand)`, as a term.
    pub fn apply_unary(
        &mut self,
        store: &mut Store,
        function: Unary,
        operand: Cell,
    ) -> Outcome<Cell> {
        let operand = self.evaluate(store, operand)?;
        let value = self.unary(function, &operand).map_err(|why| self.raise(why, store))?;
        Ok(store.new_number(&value))
    }

    /// The value of `function(left, right)`, as a term.
    #[inline]
    pub fn apply_binary(
        &mut self,
        store: &mut Store,
        function: Binary,
        left: Cell,
        right: Cell,
    ) -> Outcome<Cell> {
        match as_floats(store, left, right)
            .and_then(|(left, right)| self.floats.ordinary(function, left, right))
        {
            Some(value) => Ok(store.new_float(value)),
            None => self.apply_to_numbers(store, function, left, right),
        }
    }

    #[inline(never)]
    fn apply_to_numbers(
        &mut self,
        store: &mut Store,
        function: Binary,
        left: Cell,
        right: Cell,
    ) -> Outcome<Cell> {
        if let Some(value) = in_place::binary(store, function, [left, right], self.max_bits) {
            return Ok(value);
        }
        let (left, right) = (self.evaluate(store, left)?, self.evaluate(store, right)?);
        let value = self.binary(function, left, right).map_err(|why| self.raise(why, store))?;
        Ok(store.new_number(&value))
    }

    /// How the values of two expressions compare. `None` if either is not a number (NaN).
    pub fn compare(
        &mut self,
        store: &mut Store,
        left: Cell,
        right: Cell,
    ) -> Outcome<Option<Ordering>> {
        if let (Some(left), Some(right)) = (store.float(left), store.float(right)) {
            return Ok(left.partial_cmp(&right));
        } else if let Some(order) = in_place::order(store, left, right) {
            return Ok(Some(order));
        }
        let (left, right) = (self.evaluate(store, left)?, self.evaluate(store, right)?);
        Ok(self.order(&left, &right))
    }

    #[cold]
    fn raise(&self, why: Undefined, store: &mut Store) -> Stop {
        Stop::from(match why {
            Undefined::Type(expected, culprit) => Fault::Type(expected, store.new_number(&culprit)),
            Undefined::Domain(domain, culprit) => Fault::Domain(domain, store.new_number(&culprit)),
            Undefined::Evaluation(error) => Fault::Evaluation(error),
            Undefined::Stopped(stop) => return stop,
            Undefined::Oversize(culprit) => {
                Fault::Tripwire(Tripwire::RationalSize, store.new_number(&culprit))
            }
            Undefined::TooLarge => {
                match self.max_integer_size.filter(|&it| it <= self.max_bits / 8) {
                    Some(bytes) => Fault::Tripwire(Tripwire::IntegerSize, Cell::count(bytes)),
                    None => Fault::Resource(Resource::Memory),
                }
            }
        })
    }
}

/// Two floats, or a float and a small integer, as floats.
#[inline(always)]
fn as_floats(store: &Store, left: Cell, right: Cell) -> Option<(f64, f64)> {
    let widen = |cell: Cell| cell.as_int().map(|value| value as f64);
    match store.float(left) {
        Some(left) => Some((left, store.float(right).or_else(|| widen(right))?)),
        None => Some((widen(left)?, store.float(right)?)),
    }
}

fn rounding_argument(store: &Store, mode: Cell) -> Result<Rounding, Fault> {
    let name = match store.shape(mode) {
        Shape::Atom(name) => store.atoms.name(name),
        Shape::Var(_) => return Err(Fault::Instantiation),
        _ => return Err(Fault::Type(Type::Atom, mode)),
    };
    let found = Rounding::NAMED.iter().find(|(known, _)| *known == name);
    found.map(|&(_, rounding)| rounding).ok_or(Fault::Domain(Domain::Rounding, mode))
}
