//! Looking for a variable in a term, and remembering which large terms have none.
//!
//! A term that was found ground stays so until backtracking goes back past that moment. Each search
//! that learns something writes a new stamp in one heap cell, through the trail. Backtracking puts an
//! older stamp back, and the next search then forgets what was learnt under the newer ones.

use super::scratch::Marks;
use super::{Address, Cell, Compound, Store};

/// The cell that holds the stamp. It is the first on the heap, and is never dropped.
pub(super) const WITNESS: Address = Address::BOTTOM;

/// A term of at most this many cells is cheaper to search than to remember.
const SMALL: usize = 48;

#[derive(Default)]
pub(super) struct Ground {
    /// The compound terms, by their first arguments.
    marks: fixedbitset::FixedBitSet,
    /// The same, in the order in which they were found.
    log: Vec<Address>,
    /// The stamp of each search that still stands, and where its part of the log starts.
    searches: Vec<(usize, usize)>,
    last_stamp: usize,
    /// The terms on the way down, each with its next argument and whether it is ground so far.
    path: Vec<(Compound, usize, bool)>,
}

impl Ground {
    pub fn forget_after(&mut self, stamp: usize) {
        while let Some((_, start)) = self.searches.pop_if(|(own, _)| *own > stamp) {
            self.log.drain(start..).for_each(|first| self.marks.remove(first.0));
        }
    }
}

impl Store {
    /// Whether the unbound `var` occurs in `term`.
    #[inline(always)]
    pub fn occurs(&mut self, var: Cell, term: Cell) -> bool {
        let term = self.deref(term);
        term == var || (term.is_compound() && self.occurs_in_compound(var, term))
    }

    #[inline(never)]
    fn occurs_in_compound(&mut self, var: Cell, term: Cell) -> bool {
        let mut allowance = SMALL;
        self.search_small(var, term, &mut allowance).unwrap_or_else(|| self.search_large(var, term))
    }

    /// `None` if the term has more cells than the `allowance`, which also bounds the recursion.
    fn search_small(&self, var: Cell, mut term: Cell, allowance: &mut usize) -> Option<bool> {
        while let Some(Compound { functor, first }) = self.compound_at(term) {
            *allowance = allowance.checked_sub(functor.arity())?;
            for index in 0..functor.arity() - 1 {
                let argument = self.deref(self.heap.get(first + index));
                if argument == var
                    || (argument.is_compound() && self.search_small(var, argument, allowance)?)
                {
                    return Some(true);
                }
            }
            term = self.deref(self.heap.get(first + (functor.arity() - 1)));
        }
        Some(term == var)
    }

    #[inline(never)]
    fn search_large(&mut self, var: Cell, term: Cell) -> bool {
        let (mut ground, mut seen): (Ground, Marks) =
            (std::mem::take(&mut self.ground), std::mem::take(&mut self.scratch.seen));
        ground.forget_after(self.heap.get(WITNESS).as_int().unwrap_or_default() as usize);
        seen.clear();
        let start = ground.log.len();
        let occurs = self.search(var, term, &mut ground, &mut seen);
        if ground.log.len() > start {
            ground.last_stamp += 1;
            ground.searches.push((ground.last_stamp, start));
            self.assign(WITNESS, Cell::count(ground.last_stamp));
        }
        (self.ground, self.scratch.seen) = (ground, seen);
        occurs
    }

    fn search(
        &self,
        var: Cell,
        term: Cell,
        Ground { marks, log, path, .. }: &mut Ground,
        seen: &mut Marks,
    ) -> bool {
        let Some(mut current) = self.compound_at(term).filter(|it| !marks.contains(it.first.0))
        else {
            return false;
        };
        let (mut next, mut is_ground) = (0, true);
        path.clear();
        loop {
            if next == current.functor.arity() {
                if is_ground {
                    marks.grow_and_insert(current.first.0);
                    log.push(current.first);
                }
                let Some((parent, resume, was_ground)) = path.pop() else { return false };
                (current, next, is_ground) = (parent, resume, was_ground && is_ground);
                continue;
            }
            let argument = self.deref(self.heap.get(current.first + next));
            next += 1;
            match self.compound_at(argument) {
                None if argument == var => return true,
                None => is_ground &= !argument.is_var(),
                Some(inner) if marks.contains(inner.first.0) => {}
                Some(inner) if seen.insert(inner.first) => {
                    path.push((current, next, is_ground));
                    (current, next, is_ground) = (inner, 0, true);
                }
                // It has a variable, or lies on a cycle.
                Some(_) => is_ground = false,
            }
        }
    }

    /// Must be called before `value` replaces an argument of a term.
    pub fn prepare_assignment(&mut self, value: Cell) {
        if !self.deref(value).is_immediate() {
            self.ground.forget_after(0);
        }
    }
}
