//! The tries of `trie_new/1`: maps from variant keys, which give their entries in the order of arrival.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::store::{AtomMarks, Cell, Record, StoredKey, VariantMap};

/// What an entry, or a trie, costs besides its terms.
const OVERHEAD: usize = 160;

/// No two tries of one machine ever have the same number.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TrieId(pub u64);

/// When an entry arrived in its trie.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Arrival(u64);

pub enum TrieValue {
    /// An atom or a small integer.
    Constant(Cell),
    Term(Record),
    /// The value and then the key, which may have variables in common.
    WithKey(Record),
}

impl TrieValue {
    fn bytes_used(&self) -> usize {
        match self {
            Self::Constant(_) => 0,
            Self::Term(record) | Self::WithKey(record) => record.bytes_used(),
        }
    }
}

#[derive(Default)]
pub struct Trie {
    entries: VariantMap<(Arrival, TrieValue)>,
    /// In order. A key that is removed leaves a gap, until half are gaps.
    keys: Vec<(Arrival, Option<StoredKey>)>,
    gaps: usize,
    /// No entry is older, so a trie that serves as a queue never looks at its gaps.
    oldest: Arrival,
    next: Arrival,
    bytes: usize,
}

impl Trie {
    pub fn get(&self, key: &[Cell]) -> Option<&TrieValue> {
        self.entries.get(key).map(|(_, value)| value)
    }

    /// See [`VariantMap::is_ground`].
    pub fn is_ground(&self) -> bool {
        self.entries.is_ground()
    }

    /// The place in `keys` of the first entry that is no older.
    fn place(&self, entry: Arrival) -> usize {
        let unmoved = self.keys.len().wrapping_sub((self.next.0 - entry.0) as usize);
        match self.keys.get(unmoved) {
            Some(&(arrival, _)) if arrival == entry => unmoved,
            _ => self.keys.partition_point(|&(arrival, _)| arrival < entry),
        }
    }

    /// The key of an entry, unless it has been removed.
    pub fn key(&self, entry: Arrival) -> Option<&StoredKey> {
        self.keys.get(self.place(entry)).filter(|(arrival, _)| *arrival == entry)?.1.as_ref()
    }

    /// The entries that are there now.
    pub fn all(&self) -> Range<Arrival> {
        self.oldest..self.next
    }

    /// Takes the first entry that is still there off a `range`.
    pub fn advance(&self, range: &mut Range<Arrival>) -> Option<Arrival> {
        let &(first, _) =
            self.keys[self.place(range.start)..].iter().find(|(_, key)| key.is_some())?;
        range.start = Arrival(first.0 + 1);
        (first < range.end).then_some(first)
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
        self.bytes += value.bytes_used();
        if let Some((_, old)) = self.entries.get_mut(key) {
            self.bytes -= std::mem::replace(old, value).bytes_used();
            return;
        }
        self.bytes += OVERHEAD + size_of_val(key);
        let key = StoredKey::from(key);
        self.keys.push((self.next, Some(key.clone())));
        self.entries.insert(key, (self.next, value));
        self.next.0 += 1;
    }

    pub fn remove(&mut self, key: &[Cell]) {
        let Some((arrival, value)) = self.entries.remove(key) else { return };
        self.bytes -= OVERHEAD + size_of_val(key) + value.bytes_used();
        let place = self.place(arrival);
        (self.keys[place].1, self.gaps) = (None, self.gaps + 1);
        if arrival == self.oldest {
            self.oldest = self.advance(&mut self.all()).unwrap_or(self.next);
        }
        if self.gaps > self.keys.len() / 2 {
            self.keys.retain(|(_, key)| key.is_some());
            self.gaps = 0;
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
            match value {
                TrieValue::Constant(constant) => marks.mark_cells(&[*constant]),
                TrieValue::Term(record) | TrieValue::WithKey(record) => record.mark_atoms(marks),
            }
        }
    }
}
