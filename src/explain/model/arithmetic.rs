//! `is/2` and the comparisons as relations.
//!
//! In `M is N - 1, fact(M, G)`, Prolog knows `N` and finds `M`. T_P goes from the body to the head, so it
//! knows `M` and needs `N`. An equation with one unknown is therefore solved, over the integers.

use super::program::Arithmetic;
use crate::arith::Evaluator;
use crate::store::{Atom, Attributes, Cell, Outcome, Stop, Store, require};
use crate::unifier::unify;

/// The deepest that an unknown may lie in its expression.
const MAX_DEPTH: usize = 16;

/// Whether a term mentions a function whose value changes from one evaluation to the next.
pub fn varies(store: &mut Store, term: Cell) -> bool {
    let names = ["random", "random_float", "cputime", "realtime"].map(|it| store.atoms.intern(it));
    store.record(&[term], Attributes::Drop).mentions(names)
}

impl Arithmetic {
    /// Whether the sides that it evaluates are ground.
    pub fn is_ready(self, store: &mut Store, [left, right]: [Cell; 2]) -> bool {
        store.is_ground(right) && (matches!(self, Self::Is) || store.is_ground(left))
    }

    /// Whether it is an equation between an integer and a linear expression in one unknown.
    pub fn is_solvable(
        self,
        evaluator: &mut Evaluator,
        store: &mut Store,
        sides: [Cell; 2],
    ) -> bool {
        store.tentatively(|store| self.solution(evaluator, store, sides).is_some())
    }

    /// Decides it, if it is ready or solvable, and binds what it gives a value.
    pub fn decide(self, evaluator: &mut Evaluator, store: &mut Store, sides: [Cell; 2]) -> Outcome {
        if !self.is_ready(store, sides) {
            // A quotient may have been rounded, so the equation is still to be checked.
            let (unknown, value) = self.solution(evaluator, store, sides).ok_or(Stop::Fail)?;
            unify(store, unknown, value)?;
        }
        let [left, right] = sides;
        match self {
            Self::Is => {
                let value = evaluator.evaluate(store, right)?;
                let value = store.new_number(&value);
                unify(store, left, value)
            }
            Self::Equal => {
                require(evaluator.compare(store, left, right)?.is_some_and(|it| it.is_eq()))
            }
            Self::Compare(accepts) => require(accepts(evaluator.compare(store, left, right)?)),
        }
    }

    /// The unknown, and the only integer that it can be.
    fn solution(
        self,
        evaluator: &mut Evaluator,
        store: &mut Store,
        [left, right]: [Cell; 2],
    ) -> Option<(Cell, Cell)> {
        let mut integer = |store: &mut Store, expression| {
            let value = evaluator.evaluate(store, expression).ok()?;
            Some(store.new_number(&value)).filter(|&it| store.is_integer(it))
        };
        let (known, mut unknown) = match self {
            Self::Is if store.is_integer(left) => (left, right),
            Self::Equal if store.is_ground(left) => (left, right),
            Self::Equal => (right, left),
            _ => return None,
        };
        let mut value = integer(store, known)?;
        for _ in 0..MAX_DEPTH {
            if store.is_unbound(unknown) {
                return Some((unknown, value));
            } else if let Some([negated]) = store.matches(unknown, Atom::MINUS) {
                let inverse = store.build(Atom::MINUS, &[value]);
                (unknown, value) = (negated, integer(store, inverse)?);
                continue;
            }
            let name = store.compound(unknown)?.functor.name();
            let [one, other] = store.matches(unknown, name)?;
            let is_left = store.is_ground(other);
            let operand = integer(store, if is_left { other } else { one })?;
            let inverse = match (&*store.atoms.shared_name(name), is_left) {
                ("+", _) => store.build_named("-", &[value, operand]),
                ("-", true) => store.build_named("+", &[value, operand]),
                ("-", false) => store.build_named("-", &[operand, value]),
                ("*", _) => store.build_named("//", &[value, operand]),
                _ => return None,
            };
            (unknown, value) = (if is_left { one } else { other }, integer(store, inverse)?);
        }
        None
    }
}
