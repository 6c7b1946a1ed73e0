//! The signs that every format puts on a node. `docs/explain.md` has the same table.

use std::fmt;

use crate::explain::diagram::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mark {
    pub sign: char,
    /// For a legend.
    pub meaning: &'static str,
}

impl Mark {
    pub const SUCCESS: Self = Self::new('□', "The empty resolvent, with the answer");
    pub const FAILURE: Self = Self::new('✗', "The first goal has no solution");
    pub const PRUNED: Self = Self::new('✂', "A branch that a cut removed");
    pub const LOOP: Self = Self::new(
        '↻',
        "The goal repeats an ancestor, with nothing bound and no side effect in between",
    );
    pub const UNEXPLORED: Self = Self::new('⋯', "A bound ended the search here");
    pub const ERROR: Self = Self::new('⚠', "An exception");
    pub const FLOUNDER: Self = Self::new('⚑', "A negation that flounders");

    const fn new(sign: char, meaning: &'static str) -> Self {
        Self { sign, meaning }
    }

    pub fn of(kind: Kind) -> Option<Self> {
        match kind {
            Kind::Goals => None,
            Kind::Success => Some(Self::SUCCESS),
            Kind::Failure => Some(Self::FAILURE),
            Kind::Pruned => Some(Self::PRUNED),
            Kind::Loop => Some(Self::LOOP),
            Kind::Unexplored => Some(Self::UNEXPLORED),
            Kind::Error => Some(Self::ERROR),
        }
    }
}

impl fmt::Display for Mark {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.sign.fmt(formatter)
    }
}
