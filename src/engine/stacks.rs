//! Growing and shrinking the stacks, and asking for a look at the use of memory.

use super::choices::ChoicePoint;
use super::machine::State;
use super::memory::{CELL, Collection, MIN_FREE_CELLS};
use crate::store::Address;

impl State {
    pub fn arm_interrupt(&mut self) {
        let now = self.memory.needs_review
            || self.store.is_trail_full()
            || !self.cleanups.is_empty()
            || self.debugger_hook.is_some()
            || self.memory.collection == Collection::Always;
        self.store.interrupt.arm(if now { Address::BOTTOM } else { self.memory.threshold });
    }

    /// Has the next call look at the use of memory.
    pub(super) fn request_review(&mut self) {
        self.memory.needs_review = true;
        self.store.interrupt.raise();
    }

    /// Makes room for a choice point and `cells` more words. A stack grows by a bounded step, and
    /// the limit is checked at the next call, so it is never passed by much.
    #[cold]
    #[inline(never)]
    pub(super) fn grow_stacks(&mut self, cells: usize) {
        let step = |bytes: usize| (bytes / 2).min(self.store.limit / 8) + 4096;
        if !self.frames.has_room(cells) {
            let words = self.frames.capacity();
            self.frames.resize(words + cells + step(words * CELL) / CELL);
        }
        let points = &mut self.choices.points;
        if points.len() == points.capacity() {
            points.reserve_exact(step(size_of_val(&**points)) / size_of::<ChoicePoint>());
        }
        self.request_review();
    }

    pub fn stack_bytes(&self) -> usize {
        self.frames.top().index() * CELL + size_of_val(&*self.choices.points)
    }

    /// The memory in use that counts towards the limit.
    pub fn bytes_used(&self) -> usize {
        let bags: usize = self.bags.iter().map(|(_, bag)| bag.bytes_used()).sum();
        self.store.bytes_used()
            + self.stack_bytes()
            + bags
            + self.limits.bytes_used()
            + self.tables.bytes_used()
            + self.exchange.bytes_used
    }

    /// Makes the next call collect all garbage.
    pub fn request_collection(&mut self) {
        (self.memory.threshold, self.memory.old_threshold) = (Address::BOTTOM, 0);
        self.request_review();
    }

    /// Gives back the memory that a runaway took, once it has been unwound.
    pub fn shrink(&mut self) {
        self.frames.resize(self.frames.capacity().min(self.frames.top().index() + 4096));
        self.choices.points.shrink_to(self.choices.points.len() + 1024);
        self.store.shrink_to(self.store.heap.top().index() + MIN_FREE_CELLS);
        self.memory.is_recovering = true;
        self.request_collection();
    }
}
