//! The atoms of one predicate that have been derived, in order, and the indexes that find them.
//!
//! An atom is kept as its variant key. Rows are only added, so what a step saw, and what it added, are
//! ranges of rows.

use std::collections::BTreeSet;
use std::hash::{Hash, Hasher};
use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet, FxHasher};
use smallvec::SmallVec;

use crate::store::{Cell, Record, Store, VariantKey};
use crate::unifier::unify_variant_key;

/// What a row takes in the tables and the indexes, besides its terms.
const ROW_BYTES: usize = 160;

type Rows = SmallVec<[u32; 4]>;

#[derive(Default)]
pub struct Relation {
    keys: IndexSet<Box<[Cell]>, FxBuildHasher>,
    pub rows: Vec<Row>,
    /// The rows that the last whole step added. Those after them belong to the step in progress.
    pub latest: Range<usize>,
    indexes: Vec<Index>,
    /// The rows with variables, by the hash of the cells before the first variable. Only those whose start
    /// an atom shares can subsume it.
    general: FxHashMap<u64, Rows>,
    start_lengths: BTreeSet<usize>,
    /// The last row with variables.
    pub last_general: Option<usize>,
}

#[derive(Clone)]
pub struct Row {
    /// The position of the clause that gave it.
    pub clause: usize,
    /// That clause's instance, as a list of its head and its goals. A fact needs none.
    pub instance: Option<Record>,
    /// It is an instance of another row, and so says nothing more.
    pub is_subsumed: bool,
}

/// Finds rows by the arguments at some positions.
struct Index {
    positions: Positions,
    /// By the hash of those arguments.
    ground: FxHashMap<u64, Rows>,
    /// The rows that have a variable in one of them.
    open: Vec<u32>,
    /// How many rows have been entered.
    length: usize,
}

/// A set of the first 64 argument positions.
pub type Positions = u64;

pub fn hash_of<'c>(cells: impl IntoIterator<Item = &'c Cell>) -> u64 {
    let mut hasher = FxHasher::default();
    cells.into_iter().for_each(|cell| cell.hash(&mut hasher));
    hasher.finish()
}

/// Whether `variables` are still unbound, and all different.
pub fn are_untouched(store: &Store, variables: impl IntoIterator<Item = Cell>) -> bool {
    let mut seen = FxHashSet::default();
    variables.into_iter().all(|it| store.is_unbound(it) && seen.insert(store.deref(it)))
}

impl Relation {
    pub fn key(&self, row: usize) -> &[Cell] {
        &self.keys[row]
    }

    /// Adds an atom that it does not have, and gives the bytes that this takes.
    pub fn add(&mut self, key: &VariantKey, row: Row) -> usize {
        if !key.variables.is_empty() {
            self.general
                .entry(hash_of(key.ground_start()))
                .or_default()
                .push(self.rows.len() as u32);
            self.start_lengths.insert(key.ground_start().len());
            self.last_general = Some(self.rows.len());
        }
        let bytes = size_of_val(&*key.cells) + row.instance.as_ref().map_or(0, Record::bytes_used);
        self.keys.insert(key.cells[..].into());
        self.rows.push(row);
        bytes + ROW_BYTES
    }

    pub fn has_variant(&self, key: &VariantKey) -> bool {
        self.keys.contains(&key.cells[..])
    }

    /// Whether it has the atom with this key, and no more general one.
    pub fn has_standing(&self, key: &[Cell]) -> bool {
        self.keys.get_index_of(key).is_some_and(|row| !self.rows[row].is_subsumed)
    }

    /// A row from `first` on of which `atom` is a proper instance. `key` is the atom's, and `work` counts
    /// the rows that were tried.
    pub fn subsumer(
        &self,
        store: &mut Store,
        (atom, key): (Cell, &VariantKey),
        first: usize,
        work: &mut usize,
    ) -> Option<usize> {
        self.last_general?;
        let (start, mut hasher, mut hashed) = (key.ground_start(), FxHasher::default(), 0);
        self.start_lengths.range(..=start.len()).find_map(|&length| {
            start[hashed..length].iter().for_each(|cell| cell.hash(&mut hasher));
            hashed = length;
            let rows = within(self.general.get(&hasher.finish())?, first..self.rows.len());
            rows.iter().map(|&row| row as usize).find(|&row| {
                let general = self.key(row);
                *work += cost(general);
                !self.rows[row].is_subsumed
                    && general != key.cells
                    && store.tentatively(|store| {
                        unify_variant_key(store, atom, general).is_ok()
                            && are_untouched(store, key.variables.iter().copied())
                    })
            })
        })
    }

    /// The `rows` that may match an atom whose arguments at `positions` are ground, and have this hash.
    pub fn candidates(&mut self, positions: Positions, hash: u64, rows: Range<usize>) -> Rows {
        if positions == 0 {
            return rows.map(|row| row as u32).collect();
        }
        let known = self.indexes.iter().position(|it| it.positions == positions);
        let place = known.unwrap_or_else(|| {
            self.indexes.push(Index {
                positions,
                ground: FxHashMap::default(),
                open: vec![],
                length: 0,
            });
            self.indexes.len() - 1
        });
        let index = &mut self.indexes[place];
        while index.length < rows.end {
            index.enter(&self.keys[index.length]);
        }
        let ground = index.ground.get(&hash).map_or(&[][..], |it| within(it, rows.clone()));
        ground.iter().chain(within(&index.open, rows)).copied().collect()
    }
}

/// How many tries a unification with this key counts as.
pub fn cost(key: &[Cell]) -> usize {
    1 + key.len() / 16
}

/// The part of an ascending list that lies in a range.
fn within(list: &[u32], rows: Range<usize>) -> &[u32] {
    let [start, end] =
        [rows.start, rows.end].map(|row| list.partition_point(|&it| (it as usize) < row));
    &list[start..end]
}

impl Index {
    fn enter(&mut self, key: &[Cell]) {
        let mut rest = &key[1..];
        let arguments = std::iter::from_fn(|| {
            let length = (!rest.is_empty()).then(|| VariantKey::length(rest))?;
            rest.split_off(..length)
        });
        let chosen =
            arguments.zip(0..Positions::BITS).filter(|(_, at)| self.positions >> at & 1 == 1);
        let chosen: SmallVec<[&[Cell]; 4]> = chosen.map(|(argument, _)| argument).collect();
        if chosen.iter().all(|it| VariantKey::is_ground(it)) {
            self.ground
                .entry(hash_of(chosen.into_iter().flatten()))
                .or_default()
                .push(self.length as u32);
        } else {
            self.open.push(self.length as u32);
        }
        self.length += 1;
    }
}
