//! Searches through one term: for its variables, and for cycles.
//!
//! Each visits a shared subterm once, so it takes linear time and ends on cyclic terms.

use std::mem::take;
use std::ops::ControlFlow;

use super::findings::place;
use super::{Address, Cell, Compound, Store};

/// A compound term on the path of a depth-first search, and how many of its arguments are entered.
#[derive(Clone, Copy)]
pub struct Step {
    pub term: Cell,
    pub compound: Compound,
    pub entered: usize,
}

impl Store {
    /// Whether `wanted` holds for some unbound variable of `term`. It sees them left to right,
    /// some more than once.
    #[inline]
    pub fn any_variable(&mut self, term: Cell, mut wanted: impl FnMut(Cell) -> bool) -> bool {
        /// Small terms are cheaper to walk than to mark.
        const UNMARKED_CELLS: usize = 64;
        self.scratch.terms.clear();
        self.scratch.seen.clear();
        let (mut next, mut walked) = (Some(term), 0);
        while let Some(cell) = next.map(|cell| self.deref(cell)) {
            if let Some(Compound { functor, first }) = self.compound_at(cell) {
                walked += functor.arity();
                if walked <= UNMARKED_CELLS || self.scratch.seen.insert(first) {
                    let later =
                        (1..functor.arity()).rev().map(|index| self.heap.get(first + index));
                    self.scratch.terms.extend(later);
                    next = Some(self.heap.get(first));
                    continue;
                }
            } else if cell.is_var() && wanted(cell) {
                return true;
            }
            next = self.scratch.terms.pop();
        }
        false
    }

    pub fn is_ground(&mut self, term: Cell) -> bool {
        !self.any_variable(term, |_| true)
    }

    /// The unbound variables of `term`, in the order of their first occurrences.
    pub fn variables(&mut self, term: Cell) -> Vec<Cell> {
        let mut found = Vec::new();
        let mut seen = take(&mut self.scratch.seen_too);
        seen.clear();
        self.any_variable(term, |var| {
            found.extend(seen.insert(var.address()).then_some(var));
            false
        });
        self.scratch.seen_too = seen;
        found
    }

    /// The unbound variables of `roots` in order, each with whether it occurs more than once.
    pub fn occurrences(&mut self, roots: &[Cell]) -> Vec<(Cell, bool)> {
        let mark = |term| Address(place(term));
        let (mut once, mut twice) =
            (take(&mut self.scratch.seen), take(&mut self.scratch.seen_too));
        let (mut pending, mut found) = (Vec::from_iter(roots.iter().rev().copied()), Vec::new());
        once.clear();
        twice.clear();
        while let Some(term) = pending.pop().map(|term| self.deref(term)) {
            if term.is_var() {
                if once.insert(mark(term)) {
                    found.push((term, false));
                } else {
                    twice.insert(mark(term));
                }
            } else if let Some(compound) = self.compound_at(term) {
                // Entering a shared subterm twice is enough to learn that its variables repeat.
                if once.insert(mark(term)) || twice.insert(mark(term)) {
                    pending.extend(self.arguments(compound).iter().rev());
                }
            }
        }
        for (var, repeats) in &mut found {
            *repeats = twice.contains(mark(*var));
        }
        (self.scratch.seen, self.scratch.seen_too) = (once, twice);
        found
    }

    pub fn is_cyclic(&mut self, term: Cell) -> bool {
        self.find_cycles(&[term], |_, _, _| ControlFlow::Break(())).is_some()
    }

    /// Searches `roots` depth first. Whenever an argument leads back to a term on the path, calls
    /// `found` with the path and that term.
    pub fn find_cycles<T>(
        &mut self,
        roots: &[Cell],
        mut found: impl FnMut(&Self, &[Step], Cell) -> ControlFlow<T>,
    ) -> Option<T> {
        self.scratch.seen.clear();
        self.scratch.seen_too.clear();
        let mut path: Vec<Step> = Vec::new();
        let mut roots = roots.iter();
        loop {
            let term = match path.last_mut() {
                None => self.deref(*roots.next()?),
                Some(step) if step.entered == step.compound.functor.arity() => {
                    self.scratch.seen_too.insert(step.compound.first);
                    path.pop();
                    continue;
                }
                Some(step) => {
                    step.entered += 1;
                    self.deref(self.heap.get(step.compound.first + (step.entered - 1)))
                }
            };
            let Some(compound) = self.compound_at(term) else { continue };
            if self.scratch.seen.insert(compound.first) {
                path.push(Step { term, compound, entered: 0 });
            } else if !self.scratch.seen_too.contains(compound.first)
                && let ControlFlow::Break(result) = found(self, &path, term)
            {
                return Some(result);
            }
        }
    }
}
