//! Looking for a variable in a term, without searching the same large term again and again.
//!
//! Two things are remembered. A term that was found *ground* is skipped. For large terms that have
//! variables, a set of everything *reached* from them is kept up to date from the trail: a variable
//! outside that set occurs in none of them.

use super::findings::Findings;
use super::scratch::Marks;
use super::{Address, Cell, Compound, Functor, Store};

/// A term of at most this many cells is cheaper to search than to remember.
const SMALL: usize = 48;
/// A search that meets this many cells in subterms with variables starts the set of what is reached.
const MANY_OPEN_CELLS: usize = 512;
/// So few trail entries are cheaper to read again than to mark as read.
const FEW_ENTRIES: usize = 16;

#[derive(Default)]
pub(super) struct Searched {
    /// The ground compound terms, by their first arguments.
    ground: Findings,
    /// Compound terms and unbound variables, by [`place`]. With a term, it holds all its parts.
    reached: Findings,
    /// The terms on the way down, each with its next argument and whether it is ground so far.
    path: Vec<(Compound, usize, bool)>,
}

/// A variable may lie in the first argument of a term, so an address has two places.
fn place(address: Address, is_variable: bool) -> usize {
    2 * address.0 + usize::from(is_variable)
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
        let mut searched = std::mem::take(&mut self.searched);
        searched.reached.forget_after(self.stamp());
        let is_reaching = searched.reached.trail_top().is_some();
        if is_reaching {
            self.reach(term, &mut searched.reached);
        }
        let mut occurs = false;
        if !is_reaching || searched.reached.contains(place(var.address(), true)) {
            let open_cells = self.search_and_confirm(var, term, &mut searched);
            if !is_reaching && open_cells >= Some(MANY_OPEN_CELLS) {
                self.reach(term, &mut searched.reached);
            }
            occurs = open_cells.is_none();
        }
        self.searched = searched;
        occurs
    }

    /// Finds the ground subterms of `term`, for [`Store::is_known_ground`].
    pub(super) fn find_ground_parts(&mut self, term: Cell) {
        let mut searched = std::mem::take(&mut self.searched);
        // This is no term, so the search goes on to the end.
        self.search_and_confirm(Functor::CONS.into(), self.deref(term), &mut searched);
        self.searched = searched;
    }

    /// The same for the terms of earlier searches. Says whether any is still known.
    #[inline]
    pub(super) fn recall_ground_parts(&mut self) -> bool {
        if self.searched.ground.count() > 0 {
            self.searched.ground.forget_after(self.stamp());
        }
        self.searched.ground.count() > 0
    }

    /// For a dereferenced term, with no backtracking since the last search.
    #[inline]
    pub(super) fn is_known_ground(&self, term: Cell) -> bool {
        self.compound_at(term).is_some_and(|it| self.searched.ground.contains(it.first.0))
    }

    fn search_and_confirm(
        &mut self,
        var: Cell,
        term: Cell,
        searched: &mut Searched,
    ) -> Option<usize> {
        searched.ground.forget_after(self.stamp());
        let (known, mut seen) =
            (searched.ground.count(), std::mem::take(&mut self.scratch.seen_too));
        seen.clear();
        let open_cells = self.search(var, term, searched, &mut seen);
        self.scratch.seen_too = seen;
        if searched.ground.count() > known {
            self.confirm(&mut searched.ground);
        }
        open_cells
    }

    /// `None` if `var` occurs in `term`; otherwise the size of the subterms that have other variables.
    fn search(
        &self,
        var: Cell,
        term: Cell,
        Searched { ground, path, .. }: &mut Searched,
        seen: &mut Marks,
    ) -> Option<usize> {
        let Some(mut current) = self.compound_at(term).filter(|it| !ground.contains(it.first.0))
        else {
            return Some(0);
        };
        let (mut next, mut is_ground, mut open_cells) = (0, true, 0);
        path.clear();
        loop {
            if next == current.functor.arity() {
                if is_ground {
                    ground.insert(current.first.0);
                } else {
                    open_cells += next;
                }
                let Some((parent, resume, was_ground)) = path.pop() else {
                    return Some(open_cells);
                };
                (current, next, is_ground) = (parent, resume, was_ground && is_ground);
                continue;
            }
            let argument = self.deref(self.heap.get(current.first + next));
            next += 1;
            match self.compound_at(argument) {
                None if argument == var => return None,
                None => is_ground &= !argument.is_var(),
                Some(inner) if ground.contains(inner.first.0) => {}
                Some(inner) if seen.insert(inner.first) => {
                    path.push((current, next, is_ground));
                    (current, next, is_ground) = (inner, 0, true);
                }
                // It has a variable, or lies on a cycle.
                Some(_) => is_ground = false,
            }
        }
    }

    /// Adds `term` to what is `reached`, and the values that its variables have been given since.
    fn reach(&mut self, term: Cell, reached: &mut Findings) {
        let changes = &self.trail[reached.trail_top().unwrap_or(self.trail.len())..];
        let bound = changes.iter().filter(|it| reached.contains(place(it.address, true)));
        let mut pending: Vec<Cell> = bound.map(|it| self.heap.get(it.address)).collect();
        let (known, is_behind) = (reached.count(), changes.len() > FEW_ENTRIES);
        pending.push(term);
        while let Some(term) = pending.pop().map(|it| self.deref(it)) {
            if let Some(compound) = self.compound_at(term) {
                if reached.insert(place(compound.first, false)) {
                    pending.extend(self.arguments(compound).iter().rev());
                }
            } else if term.is_var()
                && reached.insert(place(term.address(), true))
                && term.address() >= self.tenured
            {
                // Only an old variable's binding is sure to be trailed.
                self.tenure();
            }
        }
        if is_behind || reached.count() > known {
            self.confirm(reached);
        }
    }

    /// Must be called before `value` replaces an argument of a term.
    pub fn prepare_assignment(&mut self, value: Cell) {
        if !self.deref(value).is_immediate() {
            self.forget_searches();
        }
    }

    /// Forgets all that is remembered, and gives its size.
    pub(super) fn forget_searches(&mut self) -> usize {
        let Searched { ground, reached, .. } = &mut self.searched;
        let size = ground.count() + reached.count();
        ground.clear();
        reached.clear();
        size
    }
}
