//! A short cut for the comparisons of `library(clpfd)`: on known integers they are plain arithmetic.
//!
//! `Y #= X + 1` becomes
//!
//! ```text
//! (   integer(X), integer(Y) -> Y =:= X + 1
//! ;   integer(X), var(Y) -> Y is X + 1
//! ;   the constraint
//! )
//! ```

use crate::store::{Atom, Cell, Functor, Store};

/// The most symbols in a comparison that gets a short cut. It bounds the recursion here.
const MAX_SIZE: usize = 64;

/// A conjunction of tests, and the goal that does the constraint's work if they hold.
pub type ShortCut = (Cell, Cell);

/// The arithmetic comparison that a constraint is on integers.
pub fn on_integers(functor: Functor) -> Option<Atom> {
    let name = match functor.name() {
        Atom::FD_EQUAL => Atom::SAME_VALUE,
        Atom::FD_UNEQUAL => Atom::DIFFERENT_VALUE,
        Atom::FD_LESS => Atom::LESS,
        Atom::FD_GREATER => Atom::GREATER,
        Atom::FD_AT_MOST => Atom::LESS_OR_EQUAL,
        Atom::FD_AT_LEAST => Atom::GREATER_OR_EQUAL,
        _ => return None,
    };
    (functor.arity() == 2).then_some(name)
}

/// `fresh` are the variables that cannot have values yet.
pub fn short_cuts(
    store: &mut Store,
    comparison: Atom,
    [left, right]: [Cell; 2],
    fresh: &[Cell],
) -> Vec<ShortCut> {
    let mut found = Vec::new();
    if let Some(tests) = conditions(store, &[left, right], fresh) {
        found.push((conjunction(store, &tests), store.build(comparison, &[left, right])));
    }
    for (result, expression) in [(left, right), (right, left)] {
        if comparison == Atom::SAME_VALUE
            && store.is_unbound(result)
            && let Some(mut tests) = conditions(store, &[expression], fresh)
        {
            if !fresh.contains(&store.deref(result)) {
                tests.push(store.build(Atom::VAR, &[result]));
            }
            found.push((conjunction(store, &tests), store.build(Atom::IS, &[result, expression])));
        }
    }
    found
}

fn conjunction(store: &mut Store, goals: &[Cell]) -> Cell {
    let joined =
        goals.iter().copied().rev().reduce(|rest, goal| store.build(Atom::COMMA, &[goal, rest]));
    joined.unwrap_or(Cell::TRUE)
}

/// The tests under which evaluating `expressions` gives the integers that the solver would.
fn conditions(store: &mut Store, expressions: &[Cell], fresh: &[Cell]) -> Option<Vec<Cell>> {
    let mut walk = Walk { store, known: Vec::new(), tests: Vec::new(), size: 0 };
    expressions.iter().try_for_each(|&expression| walk.visit(expression))?;
    walk.known.iter().all(|var| !fresh.contains(var)).then_some(walk.tests)
}

struct Walk<'a> {
    store: &'a mut Store,
    known: Vec<Cell>,
    tests: Vec<Cell>,
    size: usize,
}

impl Walk<'_> {
    fn visit(&mut self, term: Cell) -> Option<()> {
        let term = self.store.deref(term);
        self.size += 1;
        if term.is_var() && !self.known.contains(&term) {
            self.known.push(term);
            self.tests.push(self.store.build(Atom::INTEGER, &[term]));
        }
        if term.is_var() || self.store.is_integer(term) {
            return Some(());
        }
        let compound = self.store.compound(term).filter(|_| self.size < MAX_SIZE)?;
        let operands = self.store.arguments(compound).to_vec();
        operands.iter().try_for_each(|&operand| self.visit(operand))?;
        let (test, last) = match (compound.functor.name(), &operands[..]) {
            (Atom::MINUS | Atom::ABS, [_]) => return Some(()),
            (Atom::PLUS | Atom::MINUS | Atom::TIMES | Atom::MIN | Atom::MAX, [_, _]) => {
                return Some(());
            }
            (Atom::SLASHES | Atom::DIV | Atom::MOD | Atom::REM, &[_, divisor]) => {
                (Atom::DIFFERENT_VALUE, divisor)
            }
            (Atom::CARET, &[_, exponent]) => (Atom::GREATER_OR_EQUAL, exponent),
            _ => return None,
        };
        if self.store.deref(last).as_int().is_none_or(|it| it <= 0) {
            self.tests.push(self.store.build(test, &[last, Cell::int(0)]));
        }
        Some(())
    }
}
