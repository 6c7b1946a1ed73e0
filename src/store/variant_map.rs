//! A map from variant keys, which can also find the keys that may unify with a term.
//!
//! It is a hash table. The first search for unifying keys also puts them in order, where those with
//! the same start lie together, as they do in a trie.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Address, Cell};

/// The first variable of every key. No other cell sorts before it.
const FIRST_VARIABLE: Cell = Cell::var_at(Address::BOTTOM);

pub struct VariantMap<V> {
    entries: FxHashMap<Arc<[Cell]>, V>,
    ordered: Option<BTreeSet<Ordered>>,
}

#[derive(PartialEq, Eq)]
struct Ordered(Arc<[Cell]>);

impl Ord for Ordered {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.iter().map(|cell| cell.0).cmp(other.0.iter().map(|cell| cell.0))
    }
}

impl PartialOrd for Ordered {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<V> Default for VariantMap<V> {
    fn default() -> Self {
        Self { entries: FxHashMap::default(), ordered: None }
    }
}

impl<V> VariantMap<V> {
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn get(&self, key: &[Cell]) -> Option<&V> {
        self.entries.get(key)
    }

    pub fn get_mut(&mut self, key: &[Cell]) -> Option<&mut V> {
        self.entries.get_mut(key)
    }

    pub fn insert(&mut self, key: Arc<[Cell]>, value: V) {
        if let Some(ordered) = &mut self.ordered {
            ordered.insert(Ordered(Arc::clone(&key)));
        }
        self.entries.insert(key, value);
    }

    pub fn remove(&mut self, key: &[Cell]) -> Option<V> {
        let (key, value) = self.entries.remove_entry(key)?;
        if let Some(ordered) = &mut self.ordered {
            ordered.remove(&Ordered(key));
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

    pub fn iter(&self) -> impl Iterator<Item = (&Arc<[Cell]>, &V)> {
        self.entries.iter()
    }

    /// The keys that begin with `start`, or have a variable where they first differ from it. Among
    /// them are all that unify with a term whose key has that [ground start](super::VariantKey::ground_start).
    pub fn candidates(&mut self, start: &[Cell]) -> Vec<Arc<[Cell]>> {
        let all = || self.entries.keys().cloned().map(Ordered).collect();
        let ordered = &*self.ordered.get_or_insert_with(all);
        let under = |start: Arc<[Cell]>| {
            let keys = ordered.range(Ordered(Arc::clone(&start))..).map(|key| &key.0);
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
