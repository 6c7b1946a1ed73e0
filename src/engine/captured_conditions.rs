//! Conditions that are still open when `shift/1` captures their frame, as in `( shift(a) -> b ; c )`.
//!
//! The choice point of the second branch stays where it is, so that it is tried if the condition fails.
//! If the condition holds, the resumed frame must commit to the first branch. It cannot cut back to that
//! choice point, since the frames and the `catch/3` calls of whoever resumed it rest on those above. So it
//! leaves them all in place, and makes each alternative *spent*.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::choices::{ChoicePoint, Kind};
use super::frames::Frame;
use super::height::Height;
use super::machine::State;
use crate::compile::Slot;
use crate::store::{Atom, Cell};

/// What tells a choice point from another that has taken its place since.
fn identity(point: &ChoicePoint, key: Cell) -> Cell {
    let hash = FxBuildHasher.hash_one((key, point.frame.index(), point.alternative));
    Cell::wide_count(hash % Cell::MAX_INT as u64)
}

impl State {
    /// A term for the condition that `slot` of `frame` marks, if it marks one that is open. Most slots
    /// hold garbage, and a term for one of those does no harm. `key` is that of the captured frame.
    pub(super) fn open_condition(&mut self, frame: Frame, slot: Slot, key: Cell) -> Option<Cell> {
        let mark = Height::from_cell(self.frames.word(frame.slot_index(slot)));
        let place = mark.as_captured().unwrap_or(mark);
        let point = self.choices.points.get(place.index())?;
        (point.kind == Kind::Branch && (point.frame == frame || place != mark)).then_some(())?;
        let parts = [Cell::count(slot.0.into()), place.to_cell(), identity(point, key)];
        Some(self.store.build(Atom::ARROW, &parts))
    }

    /// The slot and the mark for such a term, if its choice point is still there, and within reach.
    pub(super) fn reopen_condition(&self, term: Cell, key: Cell) -> Option<(Slot, Height)> {
        let [slot, place, wanted] =
            self.store.matches(term, Atom::ARROW)?.map(|it| self.store.deref(it));
        let place = Height::from_cell(place);
        let (point, newer) = self.choices.points.get(place.index()..)?.split_first()?;
        let is_in_reach = self.bags.last().is_none_or(|(opened, _)| *opened < place)
            && newer.iter().all(|it| !matches!(it.kind, Kind::Query | Kind::Generator));
        let slot = Slot(slot.as_int()?.try_into().ok()?);
        (point.kind == Kind::Branch && identity(point, key) == wanted && is_in_reach)
            .then_some((slot, place.captured()))
    }

    /// Does for a resumed frame what a cut back to `place` would have done.
    #[cold]
    #[inline(never)]
    pub(super) fn commit_captured(&mut self, place: Height) {
        self.cut_to(self.frames.header(self.frames.current).barrier);
        for point in self.choices.points.iter_mut().skip(place.index()) {
            if matches!(point.kind, Kind::Clause | Kind::Branch | Kind::Suspended | Kind::Counter) {
                point.spend();
            }
        }
    }
}
