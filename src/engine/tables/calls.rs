//! The calls that have tables, by predicate, with the answers of those that are complete.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::compile::PredId;
use crate::store::{AtomMarks, Cell, StoredKey, Tails, VariantMap};

/// What a table costs besides its call and its answers.
const OVERHEAD: usize = 96;

/// The place of an incomplete table on the stack.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Depth(pub(super) usize);

impl Depth {
    pub fn to_cell(self) -> Cell {
        Cell::count(self.0)
    }

    pub fn of(cell: Cell) -> Self {
        Self(cell.as_int().unwrap_or_default() as usize)
    }
}

#[derive(Clone)]
pub enum Status {
    Incomplete(Depth),
    /// The variant keys of its answers, end to end. An undefined one has a marker before it.
    Complete(Arc<[Cell]>),
}

impl Status {
    fn answers(&self) -> &[Cell] {
        if let Self::Complete(answers) = self { answers } else { &[] }
    }
}

#[derive(Default)]
pub struct Calls {
    /// A predicate without tables has no entry.
    by_predicate: FxHashMap<PredId, VariantMap<Status>>,
    /// The ends of the long keys, of calls and of answers.
    pub tails: Tails,
    /// What `tails` took when it was last swept.
    swept_bytes: usize,
    /// The answers of abolished tables that a caller may still be going through.
    orphans: Vec<Arc<[Cell]>>,
    bytes: usize,
}

fn bytes_of(call: &[Cell], status: &Status) -> usize {
    OVERHEAD + size_of_val(call) + size_of_val(status.answers())
}

/// The answers, if something besides their table holds them, and they are long enough for a link.
fn orphan(status: &Status) -> Option<Arc<[Cell]>> {
    let Status::Complete(answers) = status else { return None };
    (Arc::strong_count(answers) > 1 && answers.len() > Tails::BLOCK).then(|| Arc::clone(answers))
}

impl Calls {
    pub fn status(&self, predicate: PredId, call: &[Cell]) -> Option<&Status> {
        self.by_predicate.get(&predicate)?.get(call)
    }

    pub fn predicates(&self) -> impl Iterator<Item = PredId> {
        self.by_predicate.keys().copied()
    }

    pub fn of(&self, predicate: PredId) -> impl Iterator<Item = &StoredKey> {
        self.by_predicate.get(&predicate).into_iter().flat_map(|it| it.iter().map(|(call, _)| call))
    }

    /// See [`VariantMap::candidates`].
    pub fn candidates(&mut self, predicate: PredId, start: &[Cell]) -> Vec<StoredKey> {
        let head = &start[..start.len().min(Tails::BLOCK)];
        self.by_predicate.get_mut(&predicate).map_or(Vec::new(), |calls| calls.candidates(head))
    }

    pub fn open(&mut self, predicate: PredId, call: StoredKey, table: Depth) {
        self.bytes += bytes_of(&call, &Status::Incomplete(table));
        self.by_predicate.entry(predicate).or_default().insert(call, Status::Incomplete(table));
    }

    pub fn complete(&mut self, predicate: PredId, call: &[Cell], answers: Arc<[Cell]>) {
        if let Some(status) = self.by_predicate.get_mut(&predicate).and_then(|it| it.get_mut(call))
        {
            self.bytes += size_of_val(&*answers);
            *status = Status::Complete(answers);
        }
    }

    pub fn remove(&mut self, predicate: PredId, call: &[Cell]) {
        let Some(calls) = self.by_predicate.get_mut(&predicate) else { return };
        if let Some(status) = calls.remove(call) {
            self.bytes -= bytes_of(call, &status);
            self.orphans.extend(orphan(&status));
        }
        if calls.is_empty() {
            self.by_predicate.remove(&predicate);
        }
    }

    pub fn remove_complete(&mut self, predicate: PredId) {
        let Some(calls) = self.by_predicate.get_mut(&predicate) else { return };
        calls.retain(|call, status| {
            let is_complete = matches!(status, Status::Complete(_));
            if is_complete {
                self.bytes -= bytes_of(call, status);
                self.orphans.extend(orphan(status));
            }
            !is_complete
        });
        if calls.is_empty() {
            self.by_predicate.remove(&predicate);
        }
    }

    /// Frees the tails that no key has, if enough of them are new to pay for the search.
    /// `unfinished` are the answers of the incomplete tables.
    pub fn sweep<'a>(&'a mut self, unfinished: impl Iterator<Item = &'a [Cell]>) {
        self.orphans.retain(|answers| Arc::strong_count(answers) > 1);
        let bytes = self.tails.bytes_used();
        let is_due = self.by_predicate.is_empty() || bytes > 2 * self.swept_bytes + self.bytes / 4;
        if bytes > 0 && is_due {
            let tables = self.by_predicate.values().flat_map(VariantMap::iter);
            let keys = tables.flat_map(|(call, status)| [&**call, status.answers()]);
            self.tails.retain(keys.chain(self.orphans.iter().map(|it| &**it)).chain(unfinished));
            self.swept_bytes = self.tails.bytes_used();
        }
    }

    pub fn bytes_used(&self) -> usize {
        self.bytes + self.tails.bytes_used()
    }

    pub fn mark_atoms(&self, marks: &mut AtomMarks) {
        for (call, status) in self.by_predicate.values().flat_map(VariantMap::iter) {
            marks.mark_cells(call);
            marks.mark_cells(status.answers());
        }
        self.tails.mark_atoms(marks);
    }
}
