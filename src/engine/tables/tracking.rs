//! What some tables rest on, so that they are dropped with it.
//!
//! Only two kinds of table are *tracked*, and the others cost nothing here. An incremental one rests on
//! the incremental tables that it has called, and on the clauses that its calls of dynamic predicates
//! could match. One with conditional answers rests on the tables in their conditions.

use std::ops::{Index, IndexMut};

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::answers::AnswerId;
use super::delays::{Conditional, TableId};
use super::patterns::{Pattern, Readers};
use crate::compile::PredId;
use crate::store::{AtomMarks, Cell, Store, StoredKey};

/// About what a tracked table takes, and each thing that it rests on.
const TABLE_BYTES: usize = 320;
const SOURCE_BYTES: usize = 160;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    Filling,
    /// Something that it rests on has gone. It is dropped as soon as it is complete.
    FillingInVain,
    Complete,
}

enum Source {
    Table(TableId),
    Clauses(PredId, Pattern),
}

pub struct Tracked {
    pub predicate: PredId,
    pub call: StoredKey,
    pub stage: Stage,
    /// It has an answer without a condition. This is up to date only from its completion.
    pub is_true: bool,
    pub conditional: IndexMap<AnswerId, Conditional, FxBuildHasher>,
    sources: Vec<Source>,
    dependents: FxHashSet<TableId>,
    bytes: usize,
}

#[derive(Default)]
pub struct Tracker {
    tables: FxHashMap<TableId, Tracked>,
    ids: FxHashMap<(PredId, StoredKey), TableId>,
    pub readers: FxHashMap<PredId, Readers>,
    made: u64,
    bytes: usize,
}

impl Tracker {
    /// Whether any table has ever been tracked. Until then nothing can have been delayed.
    #[inline]
    pub fn is_used(&self) -> bool {
        self.made > 0
    }

    pub fn track(&mut self, predicate: PredId, call: StoredKey) -> TableId {
        let id = TableId(self.made);
        self.made += 1;
        self.ids.insert((predicate, call.clone()), id);
        let (stage, is_true) = (Stage::Filling, false);
        let (conditional, sources, dependents, bytes) = Default::default();
        let table =
            Tracked { predicate, call, stage, is_true, conditional, sources, dependents, bytes };
        self.tables.insert(id, table);
        self.charge(id, TABLE_BYTES);
        id
    }

    pub fn get(&self, id: TableId) -> Option<&Tracked> {
        self.tables.get(&id)
    }

    pub fn find(&self, predicate: PredId, call: &[Cell]) -> Option<TableId> {
        if self.ids.is_empty() { None } else { self.ids.get(&(predicate, call.into())).copied() }
    }

    /// The complete tables of the predicates that `is_wanted` picks.
    pub fn complete(&self, is_wanted: impl Fn(PredId) -> bool) -> Vec<TableId> {
        let complete = self.tables.iter().filter(|(_, it)| it.stage == Stage::Complete);
        complete.filter(|(_, it)| is_wanted(it.predicate)).map(|(&id, _)| id).collect()
    }

    /// Counts memory that is freed with the table.
    pub fn charge(&mut self, id: TableId, bytes: usize) {
        self[id].bytes += bytes;
        self.bytes += bytes;
    }

    pub fn add_dependency(&mut self, dependent: TableId, source: TableId) {
        if self.tables.get_mut(&source).is_some_and(|it| it.dependents.insert(dependent)) {
            self[dependent].sources.push(Source::Table(source));
            self.charge(dependent, SOURCE_BYTES / 4);
        }
    }

    /// Notes a call of `predicate`. A table that has made very many rests on all the clauses of each further one.
    pub fn add_reader(
        &mut self,
        reader: TableId,
        predicate: PredId,
        store: &Store,
        arguments: &[Cell],
    ) {
        const MAX_SOURCES: usize = 4096;
        let has_room = self[reader].sources.len() < MAX_SOURCES;
        let pattern = Pattern::of(store, if has_room { arguments } else { &[] });
        if self.readers.entry(predicate).or_default().insert(&pattern, reader) {
            self[reader].sources.push(Source::Clauses(predicate, pattern));
            self.charge(reader, SOURCE_BYTES);
        }
    }

    /// Stops tracking a table, and adds those that rest on it to `dependents`.
    pub fn remove(&mut self, id: TableId, dependents: &mut Vec<TableId>) -> Option<Tracked> {
        let table = self.tables.remove(&id)?;
        self.ids.remove(&(table.predicate, table.call.clone()));
        self.bytes -= table.bytes;
        for source in &table.sources {
            match source {
                Source::Table(source) => {
                    self.tables.entry(*source).and_modify(|it| _ = it.dependents.remove(&id));
                }
                Source::Clauses(predicate, pattern) => {
                    self.readers.entry(*predicate).and_modify(|it| it.remove(pattern, id));
                }
            }
        }
        dependents.extend(&table.dependents);
        if self.tables.capacity() > 8 * self.tables.len() + 64 {
            self.tables.shrink_to_fit();
            self.ids.shrink_to_fit();
        }
        Some(table)
    }

    pub fn bytes_used(&self) -> usize {
        self.bytes
    }

    pub fn mark_atoms(&self, marks: &mut AtomMarks) {
        let answers = self.tables.values().flat_map(|it| it.conditional.values());
        answers.for_each(|it| marks.mark_cells(&it.variant_key));
        self.readers.values().for_each(|it| it.mark_atoms(marks));
    }
}

impl Index<TableId> for Tracker {
    type Output = Tracked;

    fn index(&self, id: TableId) -> &Tracked {
        &self.tables[&id]
    }
}

impl IndexMut<TableId> for Tracker {
    fn index_mut(&mut self, id: TableId) -> &mut Tracked {
        self.tables.get_mut(&id).expect("the table is tracked")
    }
}
