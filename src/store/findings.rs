//! What searches of the heap have learnt, for as long as it stays true.
//!
//! A fact about a term holds until backtracking goes back past the moment when it was found. That a
//! term is ground can hold for longer: until the term itself is dropped, or a cell in it is reset. A
//! loop that fails back after each look at one large term therefore searches it only once.

use fixedbitset::FixedBitSet;

use super::scratch::Marks;
use super::trail::Entry;
use super::{Address, Cell, Heap, Snapshot, Tag};

/// Sifting takes as long as searching, so findings that outlast this many siftings are dropped.
const MAX_SIFTINGS: u8 = 4;

/// A set of unbound variables and compound terms.
#[derive(Default)]
pub(super) struct Findings {
    marks: FixedBitSet,
    /// The same, in the order in which they were found.
    log: Vec<Cell>,
    /// The searches that still stand, oldest first.
    searches: Vec<Search>,
    /// The cells that sifted findings rest on, and perhaps others.
    supports: Marks,
}

struct Search {
    /// The state in which its findings hold.
    state: Snapshot,
    /// Its findings end here in the log.
    log_top: usize,
    /// Set when they have been sifted.
    sifted: Option<Sifted>,
}

#[derive(Clone, Copy, Default)]
struct Sifted {
    times: u8,
    /// All the terms start below this.
    top: Address,
}

impl Search {
    fn is_after(&self, snapshot: Snapshot) -> bool {
        self.state.heap_top > snapshot.heap_top || self.state.trail_top > snapshot.trail_top
    }
}

/// A variable may lie in the first cell of a list, so an address has two places.
#[inline(always)]
pub(super) fn place(term: Cell) -> usize {
    2 * term.address().0 + usize::from(term.is_var())
}

impl Findings {
    #[inline(always)]
    pub fn contains(&self, term: Cell) -> bool {
        self.marks.contains(place(term))
    }

    /// Adds a term, and says whether it is new. It must be confirmed before any backtracking.
    #[inline(always)]
    pub fn insert(&mut self, term: Cell) -> bool {
        let is_new = !self.contains(term);
        if is_new {
            self.marks.grow_and_insert(place(term));
            self.log.push(term);
        }
        is_new
    }

    /// Ends a search, which was made in this `state`.
    pub fn confirm(&mut self, state: Snapshot) {
        self.searches.push(Search { state, log_top: self.log.len(), sifted: None });
    }

    pub fn count(&self) -> usize {
        self.log.len()
    }

    /// The state of the last search that stands.
    pub fn latest(&self) -> Option<Snapshot> {
        self.searches.last().map(|search| search.state)
    }

    /// Forgets the searches since `snapshot`.
    pub fn forget_after(&mut self, snapshot: Snapshot) {
        while self.searches.pop_if(|search| search.is_after(snapshot)).is_some() {}
        self.forget_unconfirmed();
    }

    pub fn clear(&mut self) {
        self.searches.clear();
        self.forget_unconfirmed();
    }

    fn forget_unconfirmed(&mut self) {
        let kept = self.searches.last().map_or(0, |search| search.log_top);
        self.log.drain(kept..).for_each(|term| self.marks.remove(place(term)));
        if kept == 0 {
            self.supports.clear();
        }
    }

    /// For ground terms, as backtracking is about to undo the `trail` since `snapshot`: keeps the terms
    /// that will still be there, as one search in that state. If a cell in one is to be reset, none stays.
    pub fn sift(&mut self, snapshot: Snapshot, heap: &Heap, trail: &[Entry]) {
        let older =
            self.searches.iter().rposition(|it| !it.is_after(snapshot)).map_or(0, |it| it + 1);
        let start = older.checked_sub(1).map_or(0, |last| self.searches[last].log_top);
        let (mut next, mut kept, mut whole) = (start, start, Sifted::default());
        for Search { log_top, sifted, .. } in self.searches.drain(older..) {
            let own = std::mem::replace(&mut next, log_top)..log_top;
            if let Some(sifted) =
                sifted.filter(|it| it.top <= snapshot.heap_top && kept == own.start)
            {
                (kept, whole) = (own.end, sifted.and(whole));
                continue;
            }
            let times = sifted.map_or(0, |it| it.times) + 1;
            for index in own {
                let term = self.log[index];
                if snapshot.covers(term.address()) && times <= MAX_SIFTINGS {
                    support(&mut self.supports, heap, term);
                    (self.log[kept], kept) = (term, kept + 1);
                    whole = Sifted { times, top: term.address() + 1 }.and(whole);
                } else {
                    self.marks.remove(place(term));
                }
            }
        }
        self.log.truncate(kept);
        let changes = &trail[snapshot.trail_top..];
        if kept > start && !changes.iter().any(|it| self.supports.contains(it.address)) {
            self.searches.push(Search { state: snapshot, log_top: kept, sifted: Some(whole) });
        }
        self.forget_unconfirmed();
    }
}

impl Sifted {
    fn and(self, other: Self) -> Self {
        Self { times: self.times.max(other.times), top: self.top.max(other.top) }
    }
}

/// Marks the arguments of a compound term, and the variables on the way to their values.
fn support(marks: &mut Marks, heap: &Heap, term: Cell) {
    let cells = if term.tag() == Tag::List { 0..2 } else { 1..1 + heap.functor_of(term).arity() };
    for argument in cells.map(|offset| Cell::var_at(term.address() + offset)) {
        let chain = std::iter::successors(Some(argument), |&it| heap.binding(it));
        for link in chain.filter(|it| it.is_var()) {
            marks.insert(link.address());
        }
    }
}
