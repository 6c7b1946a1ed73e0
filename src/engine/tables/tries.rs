//! The tries of `trie_new/1`: maps from variant keys, which give their entries in the order of arrival.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::store::{AtomMarks, Cell, Record, VariantMap};

/// What an entry, or a trie, costs besides its terms.
const OVERHEAD: usize = 160;

/// No two tries of one machine ever have the same number.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TrieId(pub u64);

/// When an entry arrived in its trie.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Arrival(u64);

pub struct TrieValue {
    /// The value. If the key has variables, which the value may share, then the key follows.
    pub terms: Record,
    pub has_key: bool,
}

#[derive(Default)]
pub struct Trie {
    entries: VariantMap<(Arrival, TrieValue)>,
    keys: BTreeMap<Arrival, Arc<[Cell]>>,
    next: Arrival,
    bytes: usize,
}

impl Trie {
    pub fn get(&self, key: &[Cell]) -> Option<&TrieValue> {
        self.entries.get(key).map(|(_, value)| value)
    }

    /// The key of an entry, unless it has been removed.
    pub fn key(&self, entry: Arrival) -> Option<&Arc<[Cell]>> {
        self.keys.get(&entry)
    }

    /// The entries that are there now.
    pub fn all(&self) -> Range<Arrival> {
        Arrival::default()..self.next
    }

    /// Takes the first entry that is still there off a `range`.
    pub fn advance(&self, range: &mut Range<Arrival>) -> Option<Arrival> {
        let (&first, _) = self.keys.range(range.clone()).next()?;
        range.start = Arrival(first.0 + 1);
        Some(first)
    }

    /// The entries for [`VariantMap::candidates`], in order.
    pub fn candidates(&mut self, start: &[Cell]) -> Vec<Arrival> {
        let keys = self.entries.candidates(start);
        let mut found: Vec<_> =
            keys.iter().filter_map(|it| Some(self.entries.get(it)?.0)).collect();
        found.sort_unstable();
        found
    }

    pub fn set(&mut self, key: &[Cell], value: TrieValue) {
        self.bytes += value.terms.bytes_used();
        if let Some((_, old)) = self.entries.get_mut(key) {
            self.bytes -= std::mem::replace(old, value).terms.bytes_used();
            return;
        }
        self.bytes += OVERHEAD + size_of_val(key);
        let key = Arc::<[Cell]>::from(key);
        self.keys.insert(self.next, Arc::clone(&key));
        self.entries.insert(key, (self.next, value));
        self.next.0 += 1;
    }

    pub fn remove(&mut self, key: &[Cell]) {
        if let Some((arrival, value)) = self.entries.remove(key) {
            self.keys.remove(&arrival);
            self.bytes -= OVERHEAD + size_of_val(key) + value.terms.bytes_used();
        }
    }
}

#[derive(Default)]
pub struct Tries {
    by_id: FxHashMap<TrieId, Trie>,
    made: u64,
    bytes: usize,
}

impl Tries {
    pub fn create(&mut self) -> TrieId {
        let id = TrieId(self.made);
        self.by_id.insert(id, Trie::default());
        (self.made, self.bytes) = (self.made + 1, self.bytes + OVERHEAD);
        id
    }

    pub fn destroy(&mut self, id: TrieId) {
        self.bytes -= self.by_id.remove(&id).map_or(0, |trie| OVERHEAD + trie.bytes);
    }

    pub fn get(&self, id: TrieId) -> Option<&Trie> {
        self.by_id.get(&id)
    }

    /// Runs `work` on a trie, and counts the memory that this takes.
    pub fn change<T>(&mut self, id: TrieId, work: impl FnOnce(&mut Trie) -> T) -> Option<T> {
        let trie = self.by_id.get_mut(&id)?;
        let (before, result) = (trie.bytes, work(trie));
        self.bytes = self.bytes + trie.bytes - before;
        Some(result)
    }

    pub(super) fn bytes_used(&self) -> usize {
        self.bytes
    }

    pub(super) fn mark_atoms(&self, marks: &mut AtomMarks) {
        for (key, (_, value)) in self.by_id.values().flat_map(|trie| trie.entries.iter()) {
            marks.mark_cells(key);
            value.terms.mark_atoms(marks);
        }
    }
}
