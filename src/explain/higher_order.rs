//! The library predicates that call a goal, and whose calls are drawn as side trees.

use super::branch::Purpose;
use crate::store::{Atom, Cell, Store};

/// How a predicate uses the goal that it is given.
#[derive(Clone, Copy)]
pub struct Use {
    pub purpose: Purpose,
    /// Which argument that is, from 0.
    pub position: usize,
    /// How many arguments it adds to it.
    pub extra: usize,
    /// Whether `Variable^` may stand before it.
    pub is_quantified: bool,
}

pub fn use_of(name: &str, arity: usize) -> Option<Use> {
    let (purpose, position, extra) = match (name, arity) {
        ("findall", 3 | 4) | ("bagof" | "setof" | "aggregate_all" | "aggregate", 3) => {
            (Purpose::Collect, 1, 0)
        }
        ("aggregate_all" | "aggregate", 4) => (Purpose::Collect, 2, 0),
        ("maplist", 2..=7) | ("foldl" | "scanl", 4..=7) => (Purpose::Apply, 0, arity - 1),
        ("partition", 5) => (Purpose::Apply, 0, 2),
        ("include" | "exclude", 3) | ("partition", 4) => (Purpose::Test, 0, 1),
        ("convlist", 3) => (Purpose::Test, 0, 2),
        ("predsort", 3) => (Purpose::Test, 0, 3),
        ("ignore", 1) => (Purpose::Test, 0, 0),
        ("limit", 2) => (Purpose::Test, 1, 0),
        _ => return None,
    };
    let is_quantified = matches!(name, "bagof" | "setof" | "aggregate");
    Some(Use { purpose, position, extra, is_quantified })
}

/// Whether it is a lambda of `library(yall)` with its arguments.
pub fn is_lambda(name: &str, arity: usize) -> bool {
    matches!((name, arity), (">>" | "/", 2..=9) | ("\\", 1..=8) | ("^", 3..=9))
}

/// Takes any `Variable^` from the front of a goal. Gives those prefixes, outermost first, and the rest.
pub fn unquantified(store: &Store, mut goal: Cell) -> Option<(Vec<Cell>, Cell)> {
    /// More than this can only be a cycle.
    const MAX_PREFIXES: usize = 1000;
    let mut prefixes = Vec::new();
    while let Some([variables, rest]) = store.matches(goal, Atom::CARET) {
        (prefixes.len() < MAX_PREFIXES).then_some(())?;
        prefixes.push(variables);
        goal = rest;
    }
    Some((prefixes, goal))
}
