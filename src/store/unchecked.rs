//! Reading and binding without bounds checks, for the engine's instructions.
//!
//! Most of a program's time is spent there, and a check adds two machine instructions to each read.
//! Everything else uses the safe methods of the same names.
//!
//! # Safety
//!
//! All of these have one contract: **each cell, address and snapshot that they are given is current.**
//! It was reached from a register, a frame or a choice point since the last collection, and
//! backtracking has not dropped it. By the heap's invariant, its addresses then lie below the top.
#![expect(
    unsafe_code,
    unsafe_op_in_unsafe_fn,
    reason = "the contract above covers each whole body"
)]

use super::trail::Entry;
use super::{Address, Cell, Functor, Outcome, Snapshot, Stop, Store, Tag};

/// A loop that seldom goes round twice, such as one along a chain of bindings. Its body must return.
///
/// A WebAssembly engine tests for interrupts at the head of every loop. There, the first two rounds
/// are written out before it.
macro_rules! short_loop {
    ($($body:tt)*) => {{
        if cfg!(target_family = "wasm") {
            { $($body)* }
            { $($body)* }
        }
        loop { $($body)* }
    }};
}
pub(crate) use short_loop;

/// What a term turned out to be.
pub enum Found {
    Expected(Cell),
    Unbound(Cell),
    Other,
}

impl Store {
    #[inline(always)]
    pub unsafe fn get_unchecked(&self, address: Address) -> Cell {
        debug_assert!(address < self.heap.top());
        *self.heap.cells.get_unchecked(address.0)
    }

    #[inline(always)]
    unsafe fn set_unchecked(&mut self, address: Address, cell: Cell) {
        debug_assert!(address < self.heap.top());
        *self.heap.cells.get_unchecked_mut(address.0) = cell;
    }

    /// The functor of a cell that is tagged `Struct`.
    #[inline(always)]
    pub unsafe fn functor_unchecked(&self, structure: Cell) -> Functor {
        Functor(self.get_unchecked(structure.address()))
    }

    #[inline(always)]
    pub unsafe fn binding_unchecked(&self, cell: Cell) -> Option<Cell> {
        cell.is_var().then(|| self.get_unchecked(cell.address())).filter(|&value| value != cell)
    }

    #[inline(always)]
    pub unsafe fn deref_unchecked(&self, mut cell: Cell) -> Cell {
        short_loop! {
            if !cell.is_var() {
                return cell;
            }
            let value = self.get_unchecked(cell.address());
            if value == cell {
                return cell;
            }
            cell = value;
        }
    }

    /// Follows bindings, testing first for the tag that the caller hopes for.
    #[inline(always)]
    pub unsafe fn expect(&self, tag: Tag, mut cell: Cell) -> Found {
        short_loop! {
            if cell.tag() == tag {
                return Found::Expected(cell);
            } else if !cell.is_var() {
                return Found::Other;
            }
            let value = self.get_unchecked(cell.address());
            if value == cell {
                return Found::Unbound(cell);
            }
            cell = value;
        }
    }

    #[inline(always)]
    pub unsafe fn bind_unchecked(&mut self, var: Cell, value: Cell) {
        self.wake_if_attributed(var);
        self.set_unchecked(var.address(), value);
        self.trail_change(var.address(), var);
    }

    /// Binds a variable that the compiler knows to be an output. The test keeps the heap sound in code
    /// that was already running when `Database::expect_links` made outputs unsafe.
    ///
    /// `value` is dereferenced, as in every binding. Otherwise a field that is read from one term and
    /// put in the next would be one reference further away each time.
    #[inline(always)]
    pub unsafe fn bind_output(&mut self, var: Cell, value: Cell) -> Outcome {
        if var.tag() != Tag::Var {
            std::hint::cold_path();
            return Err(Stop::Fail);
        }
        debug_assert!(self.heap.binding(value).is_none());
        self.set_unchecked(var.address(), value);
        self.trail_change(var.address(), var);
        Ok(())
    }

    #[inline(always)]
    pub unsafe fn restore_unchecked(&mut self, snapshot: Snapshot) {
        debug_assert!(snapshot.heap_top <= self.heap.top());
        let top = self.give_up_to(snapshot);
        while let Some(Entry { address, old }) = self.pop_change(snapshot) {
            self.set_unchecked(address, old);
            // There are seldom more than a few, so unrolling the loop would only delay it.
            std::hint::black_box(());
        }
        self.heap.cells.set_len(top.0);
        self.woken.clear();
    }
}
