//! The answers of one incomplete table, in the order in which they were found.

use std::hash::BuildHasher;
use std::ops::Range;
use std::sync::Arc;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::store::Cell;

/// The position of an answer in its table.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct AnswerId(usize);

impl AnswerId {
    pub fn to_cell(self) -> Cell {
        Cell::count(self.0)
    }

    pub fn of(cell: Cell) -> Option<Self> {
        Some(Self(cell.as_int()?.try_into().ok()?))
    }
}

/// What becomes of an answer when its table is complete.
pub enum Fate {
    Kept,
    /// It is kept, behind these cells.
    Marked([Cell; 2]),
    Dropped,
}

#[derive(Clone, Copy)]
pub enum Added {
    New(AnswerId),
    /// This answer has the same key, and stays.
    Rival(AnswerId),
}

#[derive(Default)]
pub struct Answers {
    pub variant_keys: Vec<Cell>,
    /// Where each answer's variant key is. The range of one that a better answer has replaced is empty.
    extents: Vec<Range<usize>>,
    by_key: HashTable<(u64, AnswerId)>,
}

impl Answers {
    /// Adds an answer, whose first `identifying` cells tell it from others.
    pub fn add(&mut self, variant_key: &[Cell], identifying: usize, replaces: bool) -> Added {
        let (key, id) = (&variant_key[..identifying], AnswerId(self.extents.len()));
        let hash = FxBuildHasher.hash_one(key);
        let is_rival = |&(other, AnswerId(index)): &(u64, AnswerId)| {
            other == hash && self.variant_keys[self.extents[index].clone()].starts_with(key)
        };
        match self.by_key.find_mut(hash, is_rival) {
            Some((_, rival)) if replaces => self.extents[std::mem::replace(rival, id).0] = 0..0,
            Some(&mut (_, rival)) => return Added::Rival(rival),
            None => drop(self.by_key.insert_unique(hash, (hash, id), |&(hash, _)| hash)),
        }
        self.extents.push(self.variant_keys.len()..self.variant_keys.len() + variant_key.len());
        self.variant_keys.extend(variant_key);
        Added::New(id)
    }

    pub fn get(&self, AnswerId(index): AnswerId) -> &[Cell] {
        &self.variant_keys[self.extents[index].clone()]
    }

    /// Whether no better answer has replaced it.
    pub fn stands(&self, AnswerId(index): AnswerId) -> bool {
        !self.extents[index].is_empty()
    }

    /// The first answer from `cursor` on that still stands. The cursor moves past it.
    pub fn advance(&self, cursor: &mut AnswerId) -> Option<AnswerId> {
        let skipped = self.extents[cursor.0..].iter().position(|extent| !extent.is_empty())?;
        cursor.0 += skipped + 1;
        Some(AnswerId(cursor.0 - 1))
    }

    /// The variant keys of the answers that stand, end to end.
    pub fn finish(self) -> Arc<[Cell]> {
        if self.by_key.len() == self.extents.len() {
            return self.variant_keys.into();
        }
        self.finish_with(|_| Fate::Kept)
    }

    pub fn finish_with(self, fate: impl Fn(AnswerId) -> Fate) -> Arc<[Cell]> {
        let mut cells = Vec::new();
        for answer in (0..self.extents.len()).map(AnswerId).filter(|&it| self.stands(it)) {
            match fate(answer) {
                Fate::Kept => {}
                Fate::Marked(marker) => cells.extend(marker),
                Fate::Dropped => continue,
            }
            cells.extend(self.get(answer));
        }
        cells.into()
    }

    pub fn bytes_used(&self) -> usize {
        size_of_val(&*self.variant_keys)
            + size_of_val(&*self.extents)
            + self.by_key.allocation_size()
    }
}
