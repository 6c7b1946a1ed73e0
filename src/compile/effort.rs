//! A bound on the work that goes into compiling a predicate.

use std::cell::Cell;

/// How much more the compiler may do, counted in the demands of clauses that a decision tree judges.
/// Counting those, and not time, keeps the outcome the same from run to run.
pub struct Effort(Cell<u64>);

/// Turning one cell of a clause into code takes about as long as judging this many demands.
const PER_CELL: usize = 12;
/// A clause with more demands than this is wide, and makes a tree that costs at least that much.
const NARROW: usize = 20;
const PER_WIDE_CLAUSE: usize = 20_000;
/// A predicate of no more cells, and with no wide clause, always gets its tree. Unlike a search, that
/// can tell clauses apart by their guards.
const SMALL: usize = 400;

impl Effort {
    pub fn new(demands: u64) -> Self {
        Self(Cell::new(demands))
    }

    pub fn unlimited() -> Self {
        Self::new(u64::MAX)
    }

    /// What is left after flattening clauses of so many `cells`, if anything is.
    pub(super) fn after_flattening(self, cells: usize) -> Option<Self> {
        self.spend(PER_CELL.saturating_mul(cells));
        (!self.is_spent()).then_some(self)
    }

    /// What the tree may spend on those clauses, given how many `demands` each makes.
    pub(super) fn for_tree(self, cells: usize, demands: impl Iterator<Item = usize>) -> Self {
        let wide = demands.filter(|&count| count > NARROW).count();
        self.spend(PER_WIDE_CLAUSE * wide);
        if wide == 0 && cells <= SMALL { Self::unlimited() } else { self }
    }

    pub(super) fn spend(&self, demands: usize) {
        self.0.set(self.0.get().saturating_sub(demands as u64));
    }

    pub(super) fn is_spent(&self) -> bool {
        self.0.get() == 0
    }
}
