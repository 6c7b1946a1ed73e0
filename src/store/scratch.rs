//! Working memory that traversals borrow, so that they neither allocate nor recurse.
//!
//! Each traversal resets the parts that it uses before it starts.

use rustc_hash::FxHashMap;

use super::variants::Renaming;
use super::{Address, Cell, Compound};

#[derive(Default)]
pub struct Scratch {
    pub terms: Vec<Cell>,
    /// Runs of arguments that are still to be paired off.
    pub runs: Vec<Run>,
    pub variables: Vec<Cell>,
    pub seen: Marks,
    /// A second set, because a variable may share its address with the list cell that holds it.
    pub seen_too: Marks,
    pub merged: Classes,
    pub renaming: Renaming,
    /// A text that a built-in is putting together.
    pub text: String,
}

/// `length` arguments of one term, and those of another in the same positions.
#[derive(Clone, Copy)]
pub struct Run {
    pub left: Address,
    pub right: Address,
    pub length: usize,
}

impl Run {
    pub const EMPTY: Self = Self { left: Address::BOTTOM, right: Address::BOTTOM, length: 0 };
}

/// A work list of pairs of terms. Its front, the `current` run, stays in the caller's locals.
impl Scratch {
    /// Empties the work list.
    #[inline(always)]
    pub fn start_unifying(&mut self) -> Run {
        self.runs.clear();
        self.merged.reset();
        Run::EMPTY
    }

    /// Takes the addresses of the leftmost pair that is waiting.
    #[inline(always)]
    pub fn next_pair(&mut self, current: &mut Run) -> Option<(Address, Address)> {
        let Run { left, right, length } =
            if current.length > 0 { *current } else { self.runs.pop()? };
        *current = Run { left: left + 1, right: right + 1, length: length - 1 };
        Some((left, right))
    }

    /// Puts the arguments of two terms with one functor at the front, unless they have been there.
    #[inline(always)]
    pub fn decompose(&mut self, current: &mut Run, left: Compound, right: Compound) {
        if self.merged.merge(left.first, right.first) {
            self.descend(current, left, right);
        }
    }

    /// The same, whether or not they have been there.
    #[inline(always)]
    pub fn descend(&mut self, current: &mut Run, left: Compound, right: Compound) {
        if current.length > 0 {
            self.runs.push(*current);
        }
        *current = Run { left: left.first, right: right.first, length: left.functor.arity() };
    }
}

/// A set of addresses, one bit each, that clears in time proportional to its use.
#[derive(Default)]
pub struct Marks {
    words: Vec<u64>,
    touched: Vec<usize>,
}

impl Marks {
    /// Adds `address`, and says whether it is new.
    #[inline]
    pub fn insert(&mut self, address: Address) -> bool {
        let (index, bit) = (address.0 / 64, 1 << (address.0 % 64));
        if index >= self.words.len() {
            self.words.resize(index + 1024, 0);
        }
        let old = self.words[index];
        if old == 0 {
            self.touched.push(index);
        }
        self.words[index] = old | bit;
        old & bit == 0
    }

    #[inline]
    pub fn contains(&self, address: Address) -> bool {
        self.words.get(address.0 / 64).is_some_and(|word| word & 1 << (address.0 % 64) != 0)
    }

    #[inline]
    pub fn clear(&mut self) {
        while let Some(index) = self.touched.pop() {
            self.words[index] = 0;
        }
    }
}

/// Classes of compound terms that a pairwise traversal has already set equal (union-find).
///
/// Skipping a pair from one class makes the traversal near-linear on shared terms and ends it on
/// cyclic ones. Most terms are small trees, which gain nothing from that, so merging starts only
/// after a few pairs, and only for a term that is met a second time.
#[derive(Default)]
pub struct Classes {
    pairs: usize,
    seen: Marks,
    parents: FxHashMap<Address, Address>,
}

impl Classes {
    const UNTRACKED_PAIRS: usize = 32;

    #[inline(always)]
    pub fn reset(&mut self) {
        if self.pairs > Self::UNTRACKED_PAIRS {
            self.seen.clear();
            self.parents = FxHashMap::default();
        }
        self.pairs = 0;
    }

    /// Merges the classes of two terms. Returns `false` if they were known to be one already.
    #[inline(always)]
    pub fn merge(&mut self, left: Address, right: Address) -> bool {
        self.pairs += 1;
        self.pairs <= Self::UNTRACKED_PAIRS || self.seen.insert(left) || self.union(left, right)
    }

    #[inline(never)]
    fn union(&mut self, left: Address, right: Address) -> bool {
        let (left, right) = (self.find(left), self.find(right));
        if left != right {
            self.parents.insert(left, right);
        }
        left != right
    }

    /// The root of a class, halving the path to it.
    fn find(&mut self, mut term: Address) -> Address {
        while let Some(&parent) = self.parents.get(&term) {
            let Some(&grandparent) = self.parents.get(&parent) else { return parent };
            self.parents.insert(term, grandparent);
            term = grandparent;
        }
        term
    }
}
