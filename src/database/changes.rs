//! The log of changes to incremental predicates, from which the engine finds the tables that are stale.

use super::{ClauseId, Database};
use crate::compile::PredId;
use crate::store::{AtomMarks, Record};

/// Only a tabled call empties the log, and none may come.
const MAX_HEADS: usize = 1024;

/// The clauses of one predicate that were added or erased.
pub enum Changes {
    /// Each record starts with the arguments of a head.
    Heads(Vec<Record>),
    Many,
}

impl Changes {
    pub(super) fn mark_atoms(&self, marks: &mut AtomMarks) {
        if let Self::Heads(heads) = self {
            heads.iter().for_each(|it| it.mark_atoms(marks));
        }
    }
}

impl Database {
    #[inline(never)]
    pub(super) fn log_change(&mut self, predicate: PredId, id: ClauseId) {
        let clause = &self.predicates[predicate.0 as usize].clauses[id];
        match self.changes.entry(predicate).or_insert(Changes::Heads(Vec::new())) {
            Changes::Heads(heads) if heads.len() < MAX_HEADS => {
                heads.push(clause.pattern().clone())
            }
            changes => *changes = Changes::Many,
        }
    }
}
