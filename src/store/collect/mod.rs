//! The garbage collector: mark the reachable cells (`live`), then slide them down (`forwarding`).
//!
//! It has two generations. The cells below `Store::tenured` are old: they have survived a collection.
//! Most collections leave those alone, so their cost does not grow with the program's lasting data.
//!
//! **Invariant:** an old cell that refers to a young one is on the trail. The trail's boundary never
//! lies below `tenured`, so the test that every binding makes anyway is also the write barrier.

mod forwarding;
mod live;

use rustc_hash::FxHashMap;

use super::trail::{Entry, SPARE};
use super::{Address, AtomMarks, Cell, Snapshot, Store};
use forwarding::Forwarding;
use live::Live;

/// The fewest entries that assignments may add to the trail between two collections.
pub(super) const MIN_FREE_ENTRIES: usize = 32 * 1024;

/// Everything outside the store that refers to its heap or its trail.
pub trait Roots {
    /// Visits each cell that the program can still use, exactly once.
    fn visit_cells(&mut self, visit: impl FnMut(&mut Cell));

    /// Visits the snapshots of the choice points, oldest first.
    fn visit_snapshots(&mut self, visit: impl FnMut(&mut Snapshot));
}

/// Which cells a collection looks at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Generations {
    Young,
    All,
}

impl Store {
    /// Frees the heap cells and trail entries that `roots` cannot reach. What is left is old. No goal
    /// may be woken.
    ///
    /// Gives a measure of the work in cells: those that it moved, and those that the occurs check will
    /// have to search again.
    pub fn collect(&mut self, roots: &mut impl Roots, generations: Generations) -> usize {
        debug_assert!(self.woken.is_empty());
        let base = if generations == Generations::All { SPARE + 1 } else { self.tenured };
        let forgotten = self.forget_searches();
        let mut remembered = self.remembered_set(base);
        self.tidy_trail(roots);

        let mut live = Live::new(base, self.heap.top(), self.trail.iter().map(|it| it.address));
        let mut mark = |cell: &mut Cell| *cell = live.mark(&mut self.heap, *cell);
        roots.visit_cells(&mut mark);
        self.globals.values_mut().for_each(&mut mark);
        remembered.iter_mut().for_each(|(_, value)| mark(value));
        self.trail.iter_mut().filter(|it| !it.is_binding()).for_each(|it| mark(&mut it.old));
        self.retain_trail(roots, |entry, _| live.contains(entry.address));

        let forwarding = Forwarding::new(live);
        forwarding.slide(&mut self.heap);
        roots.visit_cells(|cell| *cell = forwarding.cell(*cell));
        roots.visit_snapshots(|it| it.heap_top = forwarding.address(it.heap_top));
        self.globals.values_mut().for_each(|holder| *holder = forwarding.cell(*holder));
        for (address, value) in remembered {
            self.heap.set(address, forwarding.cell(value));
        }
        for Entry { address, old } in &mut self.trail {
            (*address, *old) = (forwarding.address(*address), forwarding.cell(*old));
        }
        self.frozen = forwarding.address(self.frozen);
        self.watched = Address::BOTTOM;
        self.tenure();
        self.tenured.0 - base.0 + forgotten
    }

    /// Makes every cell old.
    pub(super) fn tenure(&mut self) {
        (self.tenured, self.boundary) = (self.heap.top(), self.heap.top());
        self.watched = self.watched.max(self.tenured);
    }

    /// How many cells are old.
    pub fn old_cells(&self) -> usize {
        self.tenured.index()
    }

    /// Lets assignments add this many entries to the trail before they ask for a collection. Bindings
    /// need no such bound: a cell is bound only once, so they cannot outgrow the heap.
    pub fn allow_trail_growth(&mut self, entries: usize) {
        self.trail_threshold = self.trail.len() + entries.max(MIN_FREE_ENTRIES);
    }

    #[inline(always)]
    pub fn is_trail_full(&self) -> bool {
        self.trail.len() >= self.trail_threshold
    }

    /// The cells below `base` that refer to one above, with their contents. One may be listed twice.
    fn remembered_set(&self, base: Address) -> Vec<(Address, Cell)> {
        let changed = self.trail.iter().filter(|entry| entry.address < base);
        changed
            .map(|entry| (entry.address, self.heap.get(entry.address)))
            .filter(|(_, value)| value.is_pointer() && value.address() >= base)
            .collect()
    }

    /// Drops the entries that backtracking does not need, and with them the values that they hold.
    ///
    /// Some are for cells that are newer than the choice point before them: a cut leaves those, and so
    /// does the write barrier. And of the assignments to one cell between two choice points, only the
    /// first has the value to put back.
    fn tidy_trail(&mut self, roots: &mut impl Roots) {
        let (frozen, mut assigned) = (self.frozen, FxHashMap::default());
        self.retain_trail(roots, |entry, Snapshot { heap_top, trail_top }| {
            entry.address < heap_top.max(frozen)
                && entry.address != SPARE
                && (entry.is_binding()
                    || assigned.insert(entry.address, trail_top) != Some(trail_top))
        });
    }

    /// Keeps the entries that pass `keep`, which also gets the snapshot of the choice point before
    /// them, as it was.
    fn retain_trail(
        &mut self,
        roots: &mut impl Roots,
        mut keep: impl FnMut(Entry, Snapshot) -> bool,
    ) {
        let (mut kept, mut previous) = (0, Snapshot::default());
        let mut end = Snapshot { heap_top: self.heap.top(), trail_top: self.trail.len() };
        let mut compact_up_to = |snapshot: &mut Snapshot| {
            for index in previous.trail_top..snapshot.trail_top {
                self.trail[kept] = self.trail[index];
                kept += usize::from(keep(self.trail[kept], previous));
            }
            previous = *snapshot;
            snapshot.trail_top = kept;
        };
        roots.visit_snapshots(&mut compact_up_to);
        compact_up_to(&mut end);
        self.trail.truncate(end.trail_top);
    }

    /// Marks the atoms on the heap and the trail.
    pub fn mark_atoms(&self, marks: &mut AtomMarks) {
        marks.mark_cells(self.heap.cells());
        self.globals.keys().for_each(|&name| marks.mark(name));
        self.trail.iter().for_each(|entry| marks.mark_cells(&[entry.old]));
    }

    /// Gives back the memory that the heap and the trail hold far beyond `cells`.
    pub fn shrink_to(&mut self, cells: usize) {
        if self.heap.cells.capacity() / 4 > cells {
            self.heap.cells.shrink_to(cells);
            self.trail.shrink_to(cells);
        }
    }
}
