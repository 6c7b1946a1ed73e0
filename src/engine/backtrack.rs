//! Pushing a choice point, returning to it, and cutting it away.

use super::choices::{ChoicePoint, Due, Kind};
use super::frames::Frame;
use super::height::Height;
use super::machine::{State, Suspended};
use super::pc::Pc;
use crate::compile::Reg;
use crate::store::{Address, Snapshot};

impl State {
    /// Pushes a choice point that keeps the first `arity` registers.
    #[inline(always)]
    pub(super) fn push_choice(
        &mut self,
        kind: Kind,
        arity: usize,
        alternative: Pc,
        continuation: Pc,
    ) {
        if !self.frames.has_room(arity)
            || self.choices.points.len() == self.choices.points.capacity()
        {
            self.grow_stacks(arity);
        }
        // SAFETY: there is room, by the test above.
        let saved = unsafe { self.frames.protect(arity) };
        each_argument(arity, |index, reg| saved[index] = self.registers[reg]);
        let point = ChoicePoint {
            alternative,
            continuation,
            snapshot: self.store.snapshot(),
            frame: self.frames.current,
            protected: self.frames.protected,
            arity: arity as u16,
            kind,
        };
        let points = &mut self.choices.points;
        // SAFETY: there is room, by the test above.
        unsafe {
            points.as_mut_ptr().add(points.len()).write(point);
            points.set_len(points.len() + 1);
        }
    }

    /// Pushes a choice point whose alternative is the engine's own code.
    #[inline]
    pub(super) fn push_own_choice(&mut self, kind: Kind, arity: usize) {
        self.push_choice(kind, arity, kind.alternative(), self.continuation);
    }

    /// Pushes a choice point that takes `work` up again.
    pub(super) fn suspend(&mut self, arity: usize, work: Suspended) {
        let place = self.choices.height();
        self.drop_suspended_from(place);
        self.suspended.push((place, work));
        self.push_own_choice(Kind::Suspended, arity);
    }

    /// Drops the suspended work of the choice points from `height` up.
    #[inline]
    pub(super) fn drop_suspended_from(&mut self, height: Height) {
        while self.suspended.pop_if(|(place, _)| *place >= height).is_some() {}
    }

    /// Returns to the state of the newest choice point, which stays, and gives its alternative.
    #[inline(always)]
    pub(super) fn backtrack(&mut self) -> Pc {
        debug_assert!(!matches!(self.cleanups.last(), Some(Due::Live(_))));
        self.barrier = Height(self.choices.height().0 - 1);
        let point = &*self.choices.newest();
        // SAFETY: the collector keeps the snapshots of choice points current, and this is the newest.
        unsafe { self.store.restore_unchecked(point.snapshot) };
        self.frames.current = point.frame;
        self.continuation = point.continuation;
        let first = point.arguments().start;
        each_argument(point.arity as usize, |index, reg| {
            // SAFETY: the newest choice point protects its saved arguments.
            self.registers[reg] = unsafe { self.frames.word_unchecked(first + index) }
        });
        point.alternative
    }

    #[inline(always)]
    pub(super) fn pop_choice(&mut self) {
        self.truncate_choices(self.choices.points.len() - 1);
    }

    /// Ends the choice point of this `kind` that belongs to `frame`, and gives it. A catch stays, since
    /// backtracking may go back into its goal.
    pub(super) fn withdraw(&mut self, kind: Kind, frame: Frame) -> Option<ChoicePoint> {
        let points = &mut self.choices.points;
        // It was pushed straight after the frame, and so is the first to protect that.
        let place = points.partition_point(|point| point.protected < frame);
        let point = *points.get(place).filter(|it| it.kind == kind && it.frame == frame)?;
        if place + 1 == points.len() {
            self.pop_choice();
        } else if kind == Kind::Check {
            points[place].spend();
        }
        Some(point)
    }

    /// The oldest state that backtracking can return to in which the cell at `address` exists.
    pub fn first_snapshot_with(&self, address: Address) -> Option<Snapshot> {
        let points = &self.choices.points;
        let place = points.partition_point(|point| !point.snapshot.covers(address));
        points.get(place).map(|point| point.snapshot)
    }

    /// Removes the choice points above `height`.
    #[inline(always)]
    pub(super) fn cut_to(&mut self, height: Height) {
        debug_assert!(height >= Height::BOTTOM);
        if height < self.choices.height() {
            if height < self.choices.cleanup_height {
                self.queue_cleanups(height);
            }
            self.truncate_choices(height.index());
        }
    }

    #[inline(always)]
    fn truncate_choices(&mut self, count: usize) {
        let ChoicePoint { snapshot, protected, .. } = self.choices.points[count - 1];
        self.choices.points.truncate(count);
        self.store.protect(snapshot);
        self.frames.protected = protected;
    }
}

/// Visits the first `arity` registers. They are nearly always few, and then straight-line code
/// finishes sooner than a vector loop or a call to `memcpy` would start.
#[inline(always)]
fn each_argument(arity: usize, mut visit: impl FnMut(usize, Reg)) {
    const UNROLLED: usize = 8;
    for index in 0..UNROLLED {
        if index == arity {
            return;
        }
        visit(index, Reg::new(index));
    }
    (UNROLLED..arity).for_each(|index| visit(index, Reg::new(index % Reg::COUNT)));
}
