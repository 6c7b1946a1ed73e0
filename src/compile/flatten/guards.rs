//! Finding the conditions that need no choice point, because one that fails has nothing to undo.
//!
//! Such a *guard* is a conjunction of tests, which may be negated. Its last goal may also be a
//! disjunction of guards, or unify variables and constants, which undoes itself if it fails. A
//! unification that would wake goals is undone too, and a call then decides it.

use crate::compile::{Kinds, Linker, Module, Orders};
use crate::store::{Atom, Cell, Functor, Store};

/// A condition with more goals than this is no guard. It bounds the recursion.
const MAX_GOALS: usize = 200;

pub struct Guards<'a, L> {
    store: &'a mut Store,
    linker: &'a mut L,
    module: Module,
    goals: usize,
}

/// Whether the success of a goal is that of the whole guard.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    Last,
    Inner,
}

impl<'a, L: Linker> Guards<'a, L> {
    pub fn new(store: &'a mut Store, linker: &'a mut L, module: Module) -> Self {
        Self { store, linker, module, goals: 0 }
    }

    /// If `condition` is a guard, the same in a form in which every failure is a jump.
    pub fn as_jumps(&mut self, condition: Cell) -> Option<Cell> {
        self.is_guard(condition, Position::Last).then(|| self.rewrite(condition))
    }

    /// `Guard, !, Rest` as `Guard` and `!, Rest`.
    pub fn before_cut(&mut self, body: Cell) -> Option<[Cell; 2]> {
        let (mut goals, mut rest) = (Vec::new(), body);
        while !starts_with_cut(self.store, rest) && goals.len() <= MAX_GOALS {
            let [goal, more] = self.store.matches_placed(rest, Atom::COMMA)?;
            goals.push(goal);
            rest = more;
        }
        let join = |later, goal| self.store.build(Atom::COMMA, &[goal, later]);
        let guard = goals.into_iter().rev().reduce(join)?;
        self.is_guard(guard, Position::Last).then_some([guard, rest])
    }

    pub fn is_test(&mut self, functor: Functor) -> bool {
        let is_test = match (functor.name(), functor.arity()) {
            (Atom::IDENTICAL | Atom::NOT_IDENTICAL | Atom::NOT_EQUALS, 2) => true,
            _ => {
                Kinds::accepted_by(functor).is_some()
                    || Orders::accepted_by(functor).is_some()
                    || Orders::of_terms(functor).is_some()
            }
        };
        is_test && self.linker.means_system(self.module, functor)
    }

    fn is_guard(&mut self, goal: Cell, position: Position) -> bool {
        self.goals += 1;
        let Some(goal) = self.store.compound(goal).filter(|_| self.goals <= MAX_GOALS) else {
            return false;
        };
        match (goal.functor.name(), self.store.arguments(goal)) {
            (Atom::COMMA, &[first, rest]) => {
                self.is_guard(first, Position::Inner) && self.is_guard(rest, position)
            }
            (Atom::SEMICOLON, &[left, right]) if position == Position::Last => {
                self.is_guard(left, position) && self.is_guard(right, position)
            }
            (Atom::NOT, &[goal]) => self.is_guard(goal, Position::Inner),
            (Atom::EQUALS, sides @ [_, _]) if position == Position::Last => {
                let mut sides = sides.iter().map(|&side| self.store.deref(side));
                sides.all(|side| side.is_var() || side.is_immediate())
            }
            _ => self.is_test(goal.functor),
        }
    }

    /// Only the first solution of a condition is used, so its `;` can be `->`.
    fn rewrite(&mut self, guard: Cell) -> Cell {
        if let Some(parts) = self.store.matches_placed::<2>(guard, Atom::COMMA) {
            let parts = parts.map(|part| self.rewrite(part));
            self.store.build(Atom::COMMA, &parts)
        } else if let Some(parts) = self.store.matches_placed::<2>(guard, Atom::SEMICOLON) {
            let parts = parts.map(|part| self.store.build(Atom::ARROW, &[part, Cell::TRUE]));
            self.store.build(Atom::SEMICOLON, &parts)
        } else if let Some(sides) = self.store.matches::<2>(guard, Atom::EQUALS) {
            self.store.build(Atom::UNIFIES, &sides)
        } else {
            guard
        }
    }
}

pub fn starts_with_cut(store: &Store, body: Cell) -> bool {
    let [first, _] = store.matches(body, Atom::COMMA).unwrap_or([body; 2]);
    store.deref(first) == Atom::CUT.into()
}
