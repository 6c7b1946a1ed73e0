//! The goals of a body, in the order in which they are written and numbered.

use crate::compile::Construct;
use crate::store::{Cell, Store};

/// The goals of a body from left to right, as `Store::placed` gives them. `opens` says which arguments
/// of a goal are bodies.
fn leaves(
    store: &Store,
    body: Cell,
    opens: impl Fn(&str, usize) -> std::ops::Range<usize>,
) -> impl Iterator<Item = Cell> {
    /// A body that shares its parts can be exponentially long.
    const MAX_PARTS: usize = 100_000;
    let (mut waiting, mut seen) = (vec![body], 0);
    std::iter::from_fn(move || {
        while seen < MAX_PARTS {
            seen += 1;
            let goal = waiting.pop()?;
            let Some(it) = store.compound(goal) else { return Some(goal) };
            let inner = opens(store.atoms.name(it.functor.name()), it.functor.arity());
            if inner.is_empty() {
                return Some(goal);
            }
            waiting.extend(inner.rev().map(|index| store.placed(it, index)));
        }
        None
    })
}

pub fn conjuncts(store: &Store, body: Cell) -> impl Iterator<Item = Cell> {
    leaves(store, body, |name, arity| if (name, arity) == (",", 2) { 0..2 } else { 0..0 })
        .map(|it| store.deref(it))
}

/// The goals that the control constructs of a body hold.
pub fn goals(store: &Store, body: Cell) -> impl Iterator<Item = Cell> {
    placed_goals(store, body).map(|it| store.deref(it))
}

pub fn placed_goals(store: &Store, body: Cell) -> impl Iterator<Item = Cell> {
    leaves(store, body, |name, arity| Construct::named(name, arity).map_or(0..0, Construct::bodies))
}

/// Conjunctions and control constructs are not counted, but cuts are.
pub fn count(store: &Store, body: Cell) -> usize {
    placed_goals(store, body).count()
}
