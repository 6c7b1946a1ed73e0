//! Looking for a variable in a term, without searching the same large term again and again.
//!
//! Two things are remembered. A term that was found *ground* is skipped. For large terms that have
//! variables, a set of everything *reached* from them is kept up to date from the trail: a variable
//! outside that set occurs in none of them.

use std::ops::Range;

use super::findings::Findings;
use super::scratch::Marks;
use super::{Address, Cell, Compound, Functor, OccursCheck, Snapshot, Store};

/// A term of at most this many cells is cheaper to search than to remember.
const SMALL: usize = 48;
/// A search that meets this many cells in subterms with variables starts the set of what is reached.
const MANY_OPEN_CELLS: usize = 512;
/// So few trail entries are cheaper to read again than to mark as read.
const FEW_ENTRIES: usize = 16;

#[derive(Default)]
pub(super) struct Searched {
    /// The compound terms that are ground.
    ground: Findings,
    /// A stretch of the heap in which all terms are ground, having been built so in one go.
    built: Range<Address>,
    /// It covers all such stretches that other findings rest on.
    passed_over: Range<Address>,
    /// The bound variables that lie in one term, and that a search has passed on its way from another.
    links: Marks,
    /// Compound terms and unbound variables. With a term, it holds all its parts.
    reached: Findings,
    /// The terms on the way down, each with its next argument and whether it is ground so far.
    path: Vec<(Cell, usize, bool)>,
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
        if self.output == Some(var) || self.is_known_ground(term) {
            return false;
        }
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
        let is_reaching = searched.reached.latest().is_some();
        if is_reaching {
            self.reach(term, &mut searched.reached);
        }
        let mut occurs = false;
        if !is_reaching || searched.reached.contains(var) {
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

    /// For a dereferenced term.
    #[inline]
    pub(super) fn is_known_ground(&self, term: Cell) -> bool {
        let Searched { ground, built, .. } = &self.searched;
        term.is_compound() && (built.contains(&term.address()) || ground.contains(term))
    }

    /// Spares the occurs check the search of a large `term`, if a far quicker look shows that it is ground.
    /// It must have just been built, all in the cells from its own up to the heap top.
    #[inline]
    pub fn note_built(&mut self, term: Cell) {
        if self.occurs_check != OccursCheck::False && term.is_compound() {
            self.note_if_ground(term.address()..self.heap.top());
        }
    }

    #[inline(never)]
    fn note_if_ground(&mut self, stretch: Range<Address>) {
        let cells = &self.heap.cells()[stretch.start.0..];
        if cells.len() > SMALL && !Cell::may_have_variable(cells) {
            self.watched = self.watched.max(stretch.end);
            self.searched.built = stretch;
        }
    }

    fn search_and_confirm(
        &mut self,
        var: Cell,
        term: Cell,
        searched: &mut Searched,
    ) -> Option<usize> {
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
        Searched { ground, built, passed_over, links, path, .. }: &mut Searched,
        seen: &mut Marks,
    ) -> Option<usize> {
        let Some(mut parts) = self.compound_at(term).filter(|_| !ground.contains(term)) else {
            return Some(0);
        };
        let (mut current, mut next, mut is_ground, mut open_cells) = (term, 0, true, 0);
        path.clear();
        loop {
            if next == parts.functor.arity() {
                if is_ground {
                    ground.insert(current);
                } else {
                    open_cells += next;
                }
                let Some((parent, resume, was_ground)) = path.pop() else {
                    return Some(open_cells);
                };
                (current, next, is_ground) = (parent, resume, was_ground && is_ground);
                parts = self.compound_at(parent)?;
                continue;
            }
            let mut argument = self.heap.get(parts.first + next);
            while let Some(value) = self.heap.binding(argument) {
                links.insert(argument.address());
                argument = value;
            }
            next += 1;
            match self.compound_at(argument) {
                None if argument == var => return None,
                None => is_ground &= !argument.is_var(),
                Some(_) if ground.contains(argument) => {}
                Some(_) if built.contains(&argument.address()) => {
                    let start =
                        if passed_over.is_empty() { built.start } else { passed_over.start };
                    *passed_over = start.min(built.start)..passed_over.end.max(built.end);
                }
                Some(inner) if seen.insert(inner.first) => {
                    path.push((current, next, is_ground));
                    (current, parts, next, is_ground) = (argument, inner, 0, true);
                }
                // It has a variable, or lies on a cycle.
                Some(_) => is_ground = false,
            }
        }
    }

    /// Adds `term` to what is `reached`, and the values that its variables have been given since.
    fn reach(&mut self, term: Cell, reached: &mut Findings) {
        let changes = &self.trail[reached.latest().map_or(self.trail.len(), |it| it.trail_top)..];
        let bound = changes.iter().filter(|it| reached.contains(Cell::var_at(it.address)));
        let mut pending: Vec<Cell> = bound.map(|it| self.heap.get(it.address)).collect();
        let (known, is_behind) = (reached.count(), changes.len() > FEW_ENTRIES);
        pending.push(term);
        while let Some(term) = pending.pop().map(|it| self.deref(it)) {
            if let Some(compound) = self.compound_at(term) {
                if reached.insert(term) {
                    pending.extend(self.arguments(compound).iter().rev());
                }
            } else if term.is_var() && reached.insert(term) && term.address() >= self.tenured {
                // Only an old variable's binding is sure to be trailed.
                self.tenure();
            }
        }
        if is_behind || reached.count() > known {
            self.confirm(reached);
        }
    }

    fn confirm(&mut self, findings: &mut Findings) {
        findings.confirm(Snapshot { heap_top: self.heap.top(), trail_top: self.trail.len() });
        self.watched = self.watched.max(self.heap.top() + 1);
    }

    /// Keeps only the findings that will hold in the state of `snapshot`, and gives a heap top above theirs.
    pub(super) fn take_findings_back(&mut self, snapshot: Snapshot) -> Address {
        let Searched { ground, built, reached, .. } = &mut self.searched;
        if built.end > snapshot.heap_top {
            *built = Range::default();
        }
        if reached.count() > 0 {
            reached.forget_after(snapshot);
        }
        if ground.count() > 0 {
            ground.sift(snapshot, &self.heap, &self.trail);
        }
        let latest = [ground, reached].map(|it| it.latest().map(|state| state.heap_top + 1));
        latest.into_iter().flatten().fold(built.end, Address::max)
    }

    /// Must be called before `value` replaces the argument of `term` at `address`.
    pub fn prepare_assignment(&mut self, term: Cell, address: Address, value: Cell) {
        if self.deref(value).is_immediate() {
            return;
        }
        let Searched { passed_over, links, .. } = &self.searched;
        if self.is_known_ground(self.deref(term))
            || passed_over.contains(&address)
            || links.contains(address)
        {
            self.forget_searches();
        }
        self.searched.reached.clear();
    }

    /// Forgets all that is remembered, and gives its size.
    pub(super) fn forget_searches(&mut self) -> usize {
        let Searched { ground, built, passed_over, links, reached, .. } = &mut self.searched;
        (*built, *passed_over) = Default::default();
        let size = ground.count() + reached.count();
        ground.clear();
        links.clear();
        reached.clear();
        size
    }
}
