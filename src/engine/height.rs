//! Places on the stack of choice points.

use crate::store::Cell;

/// A number of choice points, and so also the place of the next one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Height(pub(super) u32);

impl Height {
    /// Just above the one choice point that is never removed.
    pub const BOTTOM: Self = Self(1);

    /// No stack grows this high, so it can set some marks apart: see `captured_conditions.rs`.
    const CAPTURED: u32 = 1 << 31;

    /// The mark by which a resumed frame refers to this place.
    pub(super) fn captured(self) -> Self {
        Self(self.0 | Self::CAPTURED)
    }

    /// The place, if this is such a mark.
    #[inline(always)]
    pub(super) fn as_captured(self) -> Option<Self> {
        self.0.checked_sub(Self::CAPTURED).map(Self)
    }

    #[inline(always)]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }

    #[inline(always)]
    pub(super) fn above(self) -> Self {
        Self(self.0 + 1)
    }

    #[inline(always)]
    pub(super) fn to_cell(self) -> Cell {
        Cell::count(self.index())
    }

    #[inline(always)]
    pub(super) fn from_cell(cell: Cell) -> Self {
        Self(cell.as_int().unwrap_or_default() as u32)
    }
}
