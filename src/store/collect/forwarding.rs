//! Sliding: moving the marked cells down, in their order.
//!
//! Order matters twice. A choice point's heap top must still part the older cells from the newer,
//! and variables compare by age. A cell's new address follows from the number of marked cells below
//! it, which a table of running counts gives in constant time.

use super::live::Live;
use crate::store::{Address, Cell, Heap, boxed};

/// Where each marked cell goes.
pub struct Forwarding {
    base: Address,
    bits: Vec<u64>,
    /// Where the first marked cell of each word of `bits` goes.
    starts: Vec<usize>,
    /// Every cell below this stays where it is.
    settled: Address,
}

impl Forwarding {
    pub fn new(Live { base, bits, .. }: Live) -> Self {
        let count = |total: &mut usize, word: &u64| {
            Some(std::mem::replace(total, *total + word.count_ones() as usize))
        };
        let starts = bits.iter().scan(base.0, count).collect();
        let settled = base + 64 * bits.iter().take_while(|&&word| word == u64::MAX).count();
        Self { base, bits, starts, settled }
    }

    #[inline(always)]
    pub fn address(&self, old: Address) -> Address {
        if old < self.settled {
            return old;
        }
        let offset = old.0 - self.base.0;
        let below = self.bits[offset / 64] & ((1 << (offset % 64)) - 1);
        Address(self.starts[offset / 64] + below.count_ones() as usize)
    }

    #[inline(always)]
    pub fn cell(&self, old: Cell) -> Cell {
        if old.is_pointer() { Cell::pointer(old.tag(), self.address(old.address())) } else { old }
    }

    pub fn slide(&self, heap: &mut Heap) {
        let (cells, mut top, mut raw_words) = (&mut heap.cells[self.base.0..], 0, 0);
        for (index, mut word) in self.bits.iter().copied().enumerate() {
            while word != 0 {
                let cell = cells[64 * index + word.trailing_zeros() as usize];
                if raw_words > 0 {
                    cells[top] = cell;
                    raw_words -= 1;
                } else {
                    cells[top] = self.cell(cell);
                    raw_words = boxed::extent(cell) - 1;
                }
                (top, word) = (top + 1, word & (word - 1));
            }
        }
        heap.truncate(self.base + top);
    }
}
