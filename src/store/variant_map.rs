//! A map from variant keys, which can also find the keys that may unify with a term.
//!
//! It is a hash table. The first search for unifying keys also puts them in order, where those with
//! the same start lie together, as they do in a trie.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::{Address, Cell, StoredKey, VariantKey};

/// The first variable of every key. No other cell sorts before it.
const FIRST_VARIABLE: Cell = Cell::var_at(Address::BOTTOM);

pub struct VariantMap<V> {
    entries: FxHashMap<StoredKey, V>,
    ordered: Option<BTreeSet<StoredKey>>,
    /// No key has ever had a variable.
    is_ground: bool,
}

impl<V> Default for VariantMap<V> {
    fn default() -> Self {
        Self { entries: FxHashMap::default(), ordered: None, is_ground: true }
    }
}

impl<V> VariantMap<V> {
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Whether it is certain that no key has a variable, so that a ground term unifies only with its own.
    pub fn is_ground(&self) -> bool {
        self.is_ground
    }

    pub fn get(&self, key: &[Cell]) -> Option<&V> {
        self.entries.get(key)
    }

    pub fn get_mut(&mut self, key: &[Cell]) -> Option<&mut V> {
        self.entries.get_mut(key)
    }

    pub fn insert(&mut self, key: StoredKey, value: V) {
        self.is_ground &= VariantKey::is_ground(&key);
        if let Some(ordered) = &mut self.ordered {
            ordered.insert(key.clone());
        }
        self.entries.insert(key, value);
    }

    pub fn remove(&mut self, key: &[Cell]) -> Option<V> {
        let (key, value) = self.entries.remove_entry(key)?;
        if let Some(ordered) = &mut self.ordered {
            ordered.remove::<StoredKey>(&key);
        }
        self.shrink();
        Some(value)
    }

    pub fn retain(&mut self, mut keeps: impl FnMut(&[Cell], &V) -> bool) {
        self.ordered = None;
        self.entries.retain(|key, value| keeps(key, value));
        self.shrink();
    }

    /// Keeps the time to visit the entries in proportion to their number.
    fn shrink(&mut self) {
        if self.entries.capacity() > 8 * self.entries.len() + 8 {
            self.entries.shrink_to(2 * self.entries.len());
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (&StoredKey, &V)> {
        self.entries.iter()
    }

    /// The keys that begin with `start`, or have a variable where they first differ from it. Among
    /// them are all that unify with a term whose key has that [ground start](super::VariantKey::ground_start).
    pub fn candidates(&mut self, start: &[Cell]) -> Vec<StoredKey> {
        let all = || self.entries.keys().cloned().collect();
        let ordered = &*self.ordered.get_or_insert_with(all);
        let under = |start: StoredKey| {
            let keys = ordered.range::<StoredKey, _>(start.clone()..);
            keys.take_while(move |key| key.starts_with(&start))
        };
        let (mut found, mut agreed) = (Vec::new(), 0);
        // If any key under a stretch of `start` leaves it for a variable, then the first one does.
        while let Some(first) = under(start[..agreed].into()).next() {
            let fork = first.iter().zip(start).take_while(|(one, other)| one == other).count();
            if fork == start.len() {
                found.extend(under(start.into()).cloned());
                break;
            } else if first.get(fork) == Some(&FIRST_VARIABLE) {
                found.extend(under(first[..=fork].into()).cloned());
            }
            agreed = fork + 1;
        }
        found
    }
}
