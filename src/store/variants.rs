//! Whether two terms are the same up to a renaming of variables, as `=@=/2` asks.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::{Attributes, Cell, Run, Store, Tag};

/// So many subterms are walked before the walk starts to look out for cycles and sharing.
const UNMARKED_TERMS: usize = 512;

/// A one-to-one map between the variables of two terms.
#[derive(Default)]
pub struct Renaming {
    forward: FxHashMap<Cell, Cell>,
    backward: FxHashMap<Cell, Cell>,
    has_attributed: bool,
}

impl Renaming {
    fn clear(&mut self) {
        // Clearing takes time in proportion to a table's room, so a large one is not kept.
        if self.forward.capacity() > UNMARKED_TERMS {
            *self = Self::default();
        }
        self.forward.clear();
        self.backward.clear();
        self.has_attributed = false;
    }

    /// Whether both are variables, and one can stand for the other.
    #[inline]
    fn pairs(&mut self, left: Cell, right: Cell) -> bool {
        self.has_attributed |= left.tag() == Tag::AttVar;
        left.is_var()
            && right.tag() == left.tag()
            && match self.forward.insert(left, right) {
                Some(earlier) => earlier == right,
                None => self.backward.insert(right, left).is_none(),
            }
    }
}

impl Store {
    /// The attributes of their variables count too.
    pub fn are_variants(&mut self, left: Cell, right: Cell) -> bool {
        let (left, right) = (self.deref(left), self.deref(right));
        if left == right {
            return true;
        }
        match self.are_variant_trees(left, right) {
            Some(agree) if !(agree && self.scratch.renaming.has_attributed) => agree,
            _ => self.tentatively(|store| {
                let [left, right] = [left, right].map(|it| store.with_attributes(it));
                store.are_variant_graphs(left, right)
            }),
        }
    }

    /// A list of `term`, and then each variable that it leads to with its attributes.
    fn with_attributes(&mut self, term: Cell) -> Cell {
        let variables = self.attributed_variables(term).into_iter();
        let parts = variables.flat_map(|var| [var, self.attributes(var).unwrap_or(Cell::NIL)]);
        let parts: Vec<Cell> = [term].into_iter().chain(parts).collect();
        self.new_list(&parts)
    }

    /// `None` if a large term has a subterm twice: walking it as a tree might then never end.
    fn are_variant_trees(&mut self, mut left: Cell, mut right: Cell) -> Option<bool> {
        self.scratch.renaming.clear();
        self.scratch.seen.clear();
        self.scratch.runs.clear();
        let (mut pairs, mut walked) = (Run::EMPTY, 0);
        loop {
            let agree = match self.compound_at(left).zip(self.compound_at(right)) {
                Some((one, other)) if one.functor == other.functor => {
                    walked += 1;
                    if walked > UNMARKED_TERMS && !self.scratch.seen.insert(one.first) {
                        return None;
                    }
                    self.scratch.descend(&mut pairs, one, other);
                    true
                }
                _ if left.is_var() => self.scratch.renaming.pairs(left, right),
                _ => {
                    left == right
                        || (left.tag() == Tag::Boxed && self.compare_leaves(left, right).is_eq())
                }
            };
            let Some(next) = self.scratch.next_pair(&mut pairs).filter(|_| agree) else {
                return Some(agree);
            };
            (left, right) = (self.deref(self.heap.get(next.0)), self.deref(self.heap.get(next.1)));
        }
    }

    /// This leaves a copy on the heap.
    fn are_variant_graphs(&mut self, left: Cell, right: Cell) -> bool {
        // Merging subterms is sound only if the two sides have no variable in common.
        let (right, mut renaming) = (self.copy(right, Attributes::Keep), Renaming::default());
        let leaves = |store: &Self, left: Cell, right: Cell| {
            if renaming.pairs(left, right) {
                Ordering::Equal
            } else {
                store.compare_leaves(left, right)
            }
        };
        self.first_difference(left, right, leaves).is_eq()
    }
}
