//! A bound on the work that goes into a decision tree.

use std::cell::Cell;

/// How many more demands of clauses the tree may judge. Counting them, and not time, keeps the code
/// the same from run to run.
pub struct Effort(Cell<u64>);

impl Effort {
    pub fn new(demands: u64) -> Self {
        Self(Cell::new(demands))
    }

    pub fn unlimited() -> Self {
        Self::new(u64::MAX)
    }

    pub(super) fn spend(&self, demands: usize) {
        self.0.set(self.0.get().saturating_sub(demands as u64));
    }

    /// Whether it has run out, so that more might have given a better tree.
    pub fn is_spent(&self) -> bool {
        self.0.get() == 0
    }
}
