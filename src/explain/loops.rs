//! Noticing that a goal repeats an ancestor with nothing gained.
//!
//! It does if the two were the same, up to a renaming, when each was called, and nothing has
//! happened since the first: none of its variables was bound, and no built-in had an effect.

use std::hash::{Hash, Hasher};

use indexmap::IndexSet;
use rustc_hash::FxHasher;

use super::branch::name_of;
use crate::store::{Cell, Shape, Store, Tag};

/// Larger goals are not compared.
const MAX_SYMBOLS: usize = 300;

/// Equal for variants, and otherwise all but certainly not.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Fingerprint(u64);

/// `None` also if the goal has constraints, which may have changed.
pub fn fingerprint(store: &Store, goal: Cell) -> Option<Fingerprint> {
    let (mut hasher, mut variables) = (FxHasher::default(), IndexSet::new());
    for term in symbols(store, goal)? {
        match store.shape(term) {
            Shape::Var(variable) if variable.tag() == Tag::AttVar => return None,
            Shape::Var(variable) => (0, variables.insert_full(variable).0).hash(&mut hasher),
            _ => (1, store.key(term)).hash(&mut hasher),
        }
    }
    Some(Fingerprint(hasher.finish()))
}

fn symbols(store: &Store, term: Cell) -> Option<Vec<Cell>> {
    let (mut found, mut next) = (vec![term], 0);
    while let Some(&term) = found.get(next) {
        let arguments = store.compound(term).map_or(&[][..], |it| store.arguments(it));
        if found.len() + arguments.len() > MAX_SYMBOLS {
            return None;
        }
        found.extend(arguments);
        next += 1;
    }
    Some(found)
}

/// Whether a built-in is known to leave later goals as they would have been. Output does.
pub fn is_inert(store: &Store, goal: Cell) -> bool {
    const ARITHMETIC: &[&str] = &["is", "<", ">", "=<", ">=", "=:=", "=\\="];
    const VARYING: &[&str] = &["random", "random_float", "cputime", "realtime"];
    #[rustfmt::skip]
    const OTHERS: &[&str] = &[
        "true", "=", "\\=", "==", "\\==", "@<", "@>", "@=<", "@>=", "compare", "=..", "functor", "arg",
        "var", "nonvar", "atom", "number", "integer", "float", "atomic", "compound", "is_list", "ground",
        "\\+", "not", "dif", "member", "memberchk", "append", "length", "select", "reverse", "nth0",
        "nth1", "last", "sort", "msort", "between", "succ", "write", "writeln", "print", "nl",
    ];
    let name = name_of(store, goal);
    if ARITHMETIC.contains(&name) {
        let is_steady =
            |all: Vec<Cell>| !all.iter().any(|&it| VARYING.contains(&name_of(store, it)));
        return symbols(store, goal).is_some_and(is_steady);
    }
    OTHERS.contains(&name)
}
