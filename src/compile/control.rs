//! The control constructs: the goals that are no predicates, because a cut inside them reaches the
//! clause around them.
//!
//! This table is the only list of them. Three places give them their meaning: `flatten` compiles
//! them, `engine/interpreter.rs` runs those that were not compiled, and `'$interpret'/4` in
//! `library/system/control.pl` runs them step by step, for the tracer and the explanations.

use std::ops::Range;

use crate::store::{Atom, Cell, Functor, Store};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Construct {
    Conjunction,
    /// It is an if-then-else if its left side is an `IfThen` or a `SoftIfThen`.
    Disjunction,
    IfThen,
    SoftIfThen,
    /// `Module:Body`.
    Qualified,
    Cut,
}

const TABLE: [(&str, Functor, Construct); 7] = [
    (",", Functor::new(Atom::COMMA, 2), Construct::Conjunction),
    (";", Functor::new(Atom::SEMICOLON, 2), Construct::Disjunction),
    ("|", Functor::new(Atom::BAR, 2), Construct::Disjunction),
    ("->", Functor::new(Atom::ARROW, 2), Construct::IfThen),
    ("*->", Functor::new(Atom::SOFT_ARROW, 2), Construct::SoftIfThen),
    (":", Functor::new(Atom::COLON, 2), Construct::Qualified),
    ("!", Functor::new(Atom::CUT, 0), Construct::Cut),
];

impl Construct {
    #[inline]
    pub fn of(functor: Functor) -> Option<Self> {
        TABLE.iter().find(|row| row.1 == functor).map(|row| row.2)
    }

    /// The same, for a term that is not on the heap.
    pub fn named(name: &str, arity: usize) -> Option<Self> {
        TABLE.iter().find(|row| (row.0, row.1.arity()) == (name, arity)).map(|row| row.2)
    }

    /// The construct that `goal` is, and its two operands as [`Store::placed`] gives them.
    /// A cut has none, and so gives `None`.
    #[inline]
    pub fn split(store: &Store, goal: Cell) -> Option<(Self, [Cell; 2])> {
        let compound = store.compound(goal)?;
        Some((Self::of(compound.functor)?, [0, 1].map(|index| store.placed(compound, index))))
    }

    /// The positions of the operands that are bodies in their turn.
    pub fn bodies(self) -> Range<usize> {
        match self {
            Self::Cut => 0..0,
            Self::Qualified => 1..2,
            _ => 0..2,
        }
    }
}
