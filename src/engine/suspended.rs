//! Work that a choice point has put aside, which is too large for its saved arguments.

use std::sync::Arc;

use crate::compile::PredId;
use crate::database::{ClauseId, Cursor};
use crate::store::Cell;

/// What is done with each clause whose head unifies.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Call,
    /// Unify its body with the register after the arguments.
    Inspect,
    /// The same, when that register is an output, and so needs no occurs check.
    Output,
    /// As `Inspect`, and erase it.
    Retract,
    /// Unify `Body-Reference` with that register.
    Refer,
    /// Leave the head for the caller to unify: give `clause(Head, Body, Reference)` in that register.
    Rename,
}

#[derive(Clone, Copy)]
pub(super) struct Search {
    pub predicate: PredId,
    pub purpose: Purpose,
    /// The clause to try next, and where to look after it.
    pub next: ClauseId,
    pub cursor: Cursor,
}

/// The answers of a complete table that a caller has yet to get.
pub(super) struct Remaining {
    pub variant_keys: Arc<[Cell]>,
    pub next: usize,
}
