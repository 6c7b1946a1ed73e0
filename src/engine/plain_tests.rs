//! The goals that the `interpreter` settles by itself, as compiled code does: with no look-up of a
//! predicate, no frame and no choice point.
//!
//! A program cannot redefine any of them. Each is taken only in the cases that raise no error and
//! wake no goal, and is otherwise left to its built-in.

use super::machine::State;
use crate::compile::{Kinds, Orders};
use crate::store::{Atom, Cell, Compound, Functor, Tag};
use crate::unifier;

impl State {
    /// Whether a goal that binds nothing succeeds, if that is plain to see.
    #[inline(always)]
    pub(super) fn decide(&mut self, goal: Compound) -> Option<bool> {
        if goal.functor == Functor::new(Atom::NOT, 1) {
            let negated = self.store.callable(self.store.heap.get(goal.first))?;
            return self.test(negated).map(|holds| !holds);
        }
        self.test(goal)
    }

    /// Runs `Variable is Expression` on small integers. `None` for any other goal.
    #[inline(always)]
    pub(super) fn assign_word(&mut self, goal: Compound) -> Option<()> {
        let [result, expression] =
            self.operands(goal).filter(|_| goal.functor.name() == Atom::IS)?;
        let value = self.evaluator.word(&self.store, expression).and_then(Cell::try_int)?;
        (result.tag() == Tag::Var).then(|| self.store.bind(result, value))
    }

    #[inline(always)]
    fn operands(&self, goal: Compound) -> Option<[Cell; 2]> {
        let operand = |index| self.store.deref(self.store.heap.get(goal.first + index));
        (goal.functor.arity() == 2).then(|| [operand(0), operand(1)])
    }

    #[inline]
    fn test(&mut self, goal: Compound) -> Option<bool> {
        let Some([left, right]) = self.operands(goal) else {
            return match (goal.functor.name(), goal.functor.arity()) {
                (Atom::TRUE, 0) => Some(true),
                (Atom::FAIL | Atom::FALSE, 0) => Some(false),
                // It is not in the standard, so a program may have its own.
                (Atom::STRING, _) => None,
                _ => Kinds::accepted_by(goal.functor).map(|it| {
                    it.admit(&self.store, self.store.deref(self.store.heap.get(goal.first)))
                }),
            };
        };
        match goal.functor.name() {
            name @ (Atom::IDENTICAL | Atom::NOT_IDENTICAL) => {
                Some(self.store.identical(left, right) == (name == Atom::IDENTICAL))
            }
            name @ (Atom::EQUALS | Atom::NOT_EQUALS) => {
                let is_settled = left == right || unifier::are_apart(&self.store, left, right);
                is_settled.then_some((left == right) == (name == Atom::EQUALS))
            }
            _ => {
                let accepted = Orders::accepted_by(goal.functor)?;
                let (left, right) = (
                    self.evaluator.word(&self.store, left)?,
                    self.evaluator.word(&self.store, right)?,
                );
                Some(accepted.admit(Some(left.cmp(&right))))
            }
        }
    }
}
