//! Marking: which cells the program can still reach.

use fixedbitset::FixedBitSet;

use crate::store::{Address, Cell, Heap, Tag, boxed};

/// The set of reachable cells from `base` up. Those below are not being collected.
pub struct Live {
    pub base: Address,
    /// A bit for each cell, counted from `base`.
    pub bits: Vec<u64>,
    /// The cells, counted from `base`, that backtracking may change.
    undoable: FixedBitSet,
    /// Cells that are marked and whose contents are still to be followed.
    pending: Vec<Cell>,
}

impl Live {
    /// No cell is marked yet. `trailed` gives the addresses on the trail.
    pub fn new(base: Address, top: Address, trailed: impl Iterator<Item = Address>) -> Self {
        let undoable = trailed.filter_map(|address| address.0.checked_sub(base.0)).collect();
        Self { base, bits: vec![0; (top.0 - base.0) / 64 + 1], undoable, pending: Vec::new() }
    }

    /// Whether the cell at `address` stays.
    #[inline(always)]
    pub fn contains(&self, address: Address) -> bool {
        let offset = address.0.checked_sub(self.base.0);
        offset.is_none_or(|offset| self.bits[offset / 64] & 1 << (offset % 64) != 0)
    }

    #[inline(always)]
    pub fn is_collected(&self, cell: Cell) -> bool {
        cell.is_pointer() && cell.address() >= self.base
    }

    /// Marks one cell, and says whether it was unmarked.
    #[inline(always)]
    fn insert(&mut self, address: Address) -> bool {
        let offset = address.0 - self.base.0;
        let (word, bit) = (&mut self.bits[offset / 64], 1 << (offset % 64));
        let new = *word & bit == 0;
        *word |= bit;
        new
    }

    /// Marks all that `root` reaches, and gives the cell that should stand in its place.
    pub fn mark(&mut self, heap: &mut Heap, root: Cell) -> Cell {
        let root = self.shorten(heap, root);
        let mut next = self.is_collected(root).then_some(root);
        while let Some(cell) = next {
            let address = cell.address();
            // Last arguments go on the stack first, so that it stays shallow along a list.
            match cell.tag() {
                Tag::Var => self.reach(heap, address),
                Tag::List | Tag::AttVar => {
                    self.reach(heap, address + 1);
                    self.reach(heap, address);
                }
                Tag::Struct if self.insert(address) => {
                    for offset in (1..=heap.functor_of(cell).arity()).rev() {
                        self.reach(heap, address + offset);
                    }
                }
                Tag::Boxed if self.insert(address) => {
                    for offset in 1..boxed::extent(heap.get(address)) {
                        self.insert(address + offset);
                    }
                }
                _ => {}
            }
            next = self.pending.pop();
        }
        root
    }

    #[inline(always)]
    fn reach(&mut self, heap: &mut Heap, address: Address) {
        if !self.insert(address) {
            return;
        }
        let mut cell = heap.get(address);
        if cell.is_var() {
            cell = self.shorten(heap, cell);
            heap.set(address, cell);
        }
        if self.is_collected(cell) {
            self.pending.push(cell);
        }
    }

    /// Variable shunting (Sahlin and Carlsson, 1991): skips the bindings that backtracking cannot
    /// undo. Every link on the way is pointed at the end, so no chain is walked twice.
    #[inline]
    fn shorten(&self, heap: &mut Heap, start: Cell) -> Cell {
        let mut end = start;
        while let Some(value) = self.lasting_binding(heap, end) {
            end = value;
        }
        let mut link = start;
        while link != end {
            let next = heap.get(link.address());
            heap.set(link.address(), end);
            link = next;
        }
        end
    }

    #[inline(always)]
    fn lasting_binding(&self, heap: &Heap, cell: Cell) -> Option<Cell> {
        let value = heap.binding(cell)?;
        let offset = cell.address().0.checked_sub(self.base.0)?;
        (!self.undoable.contains(offset)).then_some(value)
    }
}
