//! A bound on the work that goes into compiling a predicate.

use std::cell::Cell;

/// How much more the compiler may do, counted in the demands of clauses that a decision tree judges.
/// Counting those, and not time, keeps the outcome the same from run to run.
pub struct Effort(Cell<u64>);

/// Turning one cell of a clause into code takes about as long as judging this many demands.
const PER_CELL: usize = 12;
/// A predicate of no more cells always gets its tree, which can tell its clauses apart by their guards.
const SMALL: usize = 400;

impl Effort {
    pub fn new(demands: u64) -> Self {
        Self(Cell::new(demands))
    }

    pub fn unlimited() -> Self {
        Self::new(u64::MAX)
    }

    /// What is left for the tree of a predicate whose clauses have so many `cells`, if anything is.
    pub(super) fn after_flattening(self, cells: usize) -> Option<Self> {
        self.spend(PER_CELL.saturating_mul(cells));
        if cells <= SMALL { Some(Self::unlimited()) } else { (!self.is_spent()).then_some(self) }
    }

    pub(super) fn spend(&self, demands: usize) {
        self.0.set(self.0.get().saturating_sub(demands as u64));
    }

    pub(super) fn is_spent(&self) -> bool {
        self.0.get() == 0
    }
}
