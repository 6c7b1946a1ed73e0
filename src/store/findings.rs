//! What searches of the heap have learnt, for as long as it stays true.
//!
//! A fact about a term holds until backtracking goes back past the moment when it was found. Each
//! search that learns something writes a new stamp in one heap cell, through the trail. Backtracking
//! puts an older stamp back, and the next search then forgets what was learnt under the newer ones.

use fixedbitset::FixedBitSet;

use super::{Address, Cell, Store};

/// The cell that holds the stamp. It is the first on the heap, and is never dropped.
pub(super) const WITNESS: Address = Address::BOTTOM;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Stamp(usize);

/// A set of numbers that stand for places on the heap.
#[derive(Default)]
pub(super) struct Findings {
    marks: FixedBitSet,
    /// The same, in the order in which they were found.
    log: Vec<usize>,
    /// The searches that still stand, oldest first.
    searches: Vec<Search>,
}

struct Search {
    stamp: Stamp,
    /// The lengths of the log and of the trail when it ended.
    log_top: usize,
    trail_top: usize,
}

impl Findings {
    #[inline(always)]
    pub fn contains(&self, place: usize) -> bool {
        self.marks.contains(place)
    }

    /// Adds a place, and says whether it is new. It must be confirmed before any backtracking.
    #[inline(always)]
    pub fn insert(&mut self, place: usize) -> bool {
        let is_new = !self.contains(place);
        if is_new {
            self.marks.grow_and_insert(place);
            self.log.push(place);
        }
        is_new
    }

    pub fn count(&self) -> usize {
        self.log.len()
    }

    /// The length of the trail at the end of the last search that stands.
    pub fn trail_top(&self) -> Option<usize> {
        self.searches.last().map(|search| search.trail_top)
    }

    pub fn forget_after(&mut self, stamp: Stamp) {
        while self.searches.pop_if(|search| search.stamp > stamp).is_some() {}
        let kept = self.searches.last().map_or(0, |search| search.log_top);
        self.log.drain(kept..).for_each(|place| self.marks.remove(place));
    }

    pub fn clear(&mut self) {
        self.forget_after(Stamp::default());
    }
}

impl Store {
    pub(super) fn stamp(&self) -> Stamp {
        Stamp(self.heap.get(WITNESS).as_int().unwrap_or_default() as usize)
    }

    /// Ends a search: what it has found stands until backtracking goes back past this moment.
    pub(super) fn confirm(&mut self, findings: &mut Findings) {
        self.last_stamp.0 += 1;
        self.assign(WITNESS, Cell::count(self.last_stamp.0));
        let (log_top, trail_top) = (findings.log.len(), self.trail.len());
        findings.searches.push(Search { stamp: self.last_stamp, log_top, trail_top });
    }
}
