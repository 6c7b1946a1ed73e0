//! Finding the tables that a change to one clause may concern.
//!
//! A call of a dynamic predicate is known by its *pattern*: those of its arguments that are ground and
//! small. It could match only the heads that agree with it there, or that are not ground and small there.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::delays::TableId;
use crate::store::{AtomMarks, Cell, Key, Store};

/// An argument with more symbols is taken for a variable, so that no call takes long to note.
const MAX_SYMBOLS: usize = 16;

/// A bit for each of the first 64 arguments.
type Positions = u64;
/// Of some terms, in prefix order.
type Symbols = SmallVec<[Key; 2]>;

pub struct Pattern {
    positions: Positions,
    symbols: Symbols,
}

impl Pattern {
    pub fn of(store: &Store, arguments: &[Cell]) -> Self {
        Self::among(store, arguments, Positions::MAX)
    }

    fn among(store: &Store, arguments: &[Cell], wanted: Positions) -> Self {
        let mut pattern = Self { positions: 0, symbols: Symbols::new() };
        for (position, &argument) in (0..Positions::BITS).zip(arguments) {
            let before = pattern.symbols.len();
            if wanted >> position & 1 == 1 && pattern.append(store, argument).is_some() {
                pattern.positions |= 1 << position;
            } else {
                pattern.symbols.truncate(before);
            }
        }
        pattern
    }

    fn append(&mut self, store: &Store, term: Cell) -> Option<()> {
        let mut pending = SmallVec::<[Cell; MAX_SYMBOLS]>::from_elem(term, 1);
        for _ in 0..=MAX_SYMBOLS {
            let Some(term) = pending.pop() else { return Some(()) };
            self.symbols.push(store.key(term)?);
            if let Some(compound) = store.compound(term) {
                (compound.functor.arity() < MAX_SYMBOLS).then_some(())?;
                pending.extend(store.arguments(compound).iter().rev().copied());
            }
        }
        None
    }
}

/// The tables that have called one predicate, by the patterns of their calls.
#[derive(Default)]
pub struct Readers(FxHashMap<Positions, FxHashMap<Symbols, FxHashSet<TableId>>>);

impl Readers {
    /// Says whether that is news.
    pub fn insert(&mut self, pattern: &Pattern, table: TableId) -> bool {
        let calls = self.0.entry(pattern.positions).or_default();
        calls.entry(pattern.symbols.clone()).or_default().insert(table)
    }

    pub fn remove(&mut self, pattern: &Pattern, table: TableId) {
        let Some(calls) = self.0.get_mut(&pattern.positions) else { return };
        if calls.get_mut(&pattern.symbols).is_some_and(|it| it.remove(&table) && it.is_empty()) {
            calls.remove(&pattern.symbols);
        }
        if calls.is_empty() {
            self.0.remove(&pattern.positions);
        }
    }

    pub fn take_all(&mut self, found: &mut Vec<TableId>) {
        found.extend(self.0.drain().flat_map(|(_, calls)| calls.into_values().flatten()));
    }

    /// Takes out the tables whose calls could match a head with these `arguments`.
    pub fn take(&mut self, store: &Store, arguments: &[Cell], found: &mut Vec<TableId>) {
        for (&positions, calls) in &mut self.0 {
            let head = Pattern::among(store, arguments, positions);
            if head.positions == positions {
                found.extend(calls.remove(&head.symbols).into_iter().flatten());
            } else {
                found.extend(std::mem::take(calls).into_values().flatten());
            }
        }
    }

    pub fn mark_atoms(&self, marks: &mut AtomMarks) {
        for key in self.0.values().flat_map(|calls| calls.keys().flatten()) {
            marks.mark_cells(key.as_constant().or(key.as_functor().map(Cell::from)).as_slice());
        }
    }
}
