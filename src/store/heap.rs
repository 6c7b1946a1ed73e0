//! The heap: a stack of cells that grows on demand.
//!
//! Reads and writes skip the bounds check in release builds. That rests on one invariant, which
//! test builds assert: every address in a reachable cell is below the top. Only this module makes
//! addresses; backtracking undoes every binding to the cells that it drops; and the collector
//! updates every root.

#![expect(unsafe_code, reason = "bounds checks on every heap access slow the whole engine")]

use super::{Address, Cell, Functor, Tag};

#[derive(Default)]
pub struct Heap {
    pub(super) cells: Vec<Cell>,
}

impl Heap {
    #[inline(always)]
    pub fn top(&self) -> Address {
        Address(self.cells.len())
    }

    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    #[inline(always)]
    pub fn get(&self, address: Address) -> Cell {
        debug_assert!(address < self.top());
        // SAFETY: the module's invariant.
        unsafe { *self.cells.get_unchecked(address.0) }
    }

    #[inline(always)]
    pub(super) fn set(&mut self, address: Address, cell: Cell) {
        debug_assert!(address < self.top());
        // SAFETY: the module's invariant.
        unsafe { *self.cells.get_unchecked_mut(address.0) = cell }
    }

    /// Follows bindings to a term's value, or to an unbound variable.
    #[inline(always)]
    pub fn deref(&self, mut cell: Cell) -> Cell {
        // Chains are nearly always shorter than two links, so the first is taken out of the loop.
        if !cell.is_var() {
            return cell;
        }
        let mut value = self.get(cell.address());
        while value.is_var() && value != cell {
            std::hint::cold_path();
            cell = value;
            value = self.get(cell.address());
        }
        value
    }

    /// The functor of a cell that is tagged `Struct`.
    #[inline(always)]
    pub fn functor_of(&self, structure: Cell) -> Functor {
        debug_assert_eq!(structure.tag(), Tag::Struct);
        Functor(self.get(structure.address()))
    }

    /// Pushes `count` cells. `cell` gives each from its position and a fresh variable at its place.
    #[inline(always)]
    fn push_with(&mut self, count: usize, mut cell: impl FnMut(usize, Cell) -> Cell) {
        if self.cells.capacity() - self.cells.len() < count {
            self.grow(count);
        }
        let (top, base) = (self.top(), self.cells.as_mut_ptr());
        // SAFETY: there is room for `count` cells, and each is written before the length covers it.
        unsafe {
            for index in 0..count {
                base.add(top.0 + index).write(cell(index, Cell::pointer(Tag::Var, top + index)));
            }
            self.cells.set_len(top.0 + count);
        }
    }

    /// Grows by half, not double, so that a heap near its limit asks for little more than that.
    #[cold]
    #[inline(never)]
    fn grow(&mut self, count: usize) {
        self.cells.reserve_exact(count + self.cells.len() / 2 + 1024);
    }

    #[inline(always)]
    pub(super) fn reserve(&mut self, count: usize) {
        if self.cells.capacity() - self.cells.len() < count {
            self.grow(count);
        }
    }

    #[inline(always)]
    pub fn new_var(&mut self) -> Cell {
        let var = Cell::pointer(Tag::Var, self.top());
        self.push_with(1, |_, fresh| fresh);
        var
    }

    #[inline(always)]
    pub fn new_cons(&mut self, head: Cell, tail: Cell) -> Cell {
        self.new_cons_with(|index, _| if index == 0 { head } else { tail })
    }

    /// Builds a list cell, as [`Heap::new_struct_with`] builds a structure.
    #[inline(always)]
    pub fn new_cons_with(&mut self, argument: impl FnMut(usize, Cell) -> Cell) -> Cell {
        let list = Cell::pointer(Tag::List, self.top());
        self.push_with(2, argument);
        list
    }

    /// Builds a structure other than a list cell. `argument` gives each argument from its position
    /// and a fresh variable, which it may return to leave the argument unbound.
    #[inline(always)]
    pub fn new_struct_with(
        &mut self,
        functor: Functor,
        mut argument: impl FnMut(usize, Cell) -> Cell,
    ) -> Cell {
        debug_assert!(functor != Functor::CONS && functor.arity() > 0);
        let structure = Cell::pointer(Tag::Struct, self.top());
        self.push_with(functor.arity() + 1, |index, fresh| match index.checked_sub(1) {
            None => functor.0,
            Some(position) => argument(position, fresh),
        });
        structure
    }

    /// Drops the cells from `top` up. Nothing that is still used may refer to them.
    #[inline(always)]
    pub(super) fn truncate(&mut self, top: Address) {
        debug_assert!(top <= self.top());
        // SAFETY: a shorter length covers only initialised cells.
        unsafe { self.cells.set_len(top.0) }
    }
}
