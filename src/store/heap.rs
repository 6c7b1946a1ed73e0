//! The heap: a stack of cells that grows on demand.
//!
//! **Invariant:** every address in a reachable cell is below the top. Only this module makes
//! addresses; backtracking undoes every binding to the cells that it drops; and the collector
//! updates every root. These methods check their addresses all the same. Those in `unchecked` rely on it.
#![expect(
    unsafe_code,
    reason = "a term is written with one test for room, and not one for each cell"
)]

use super::{Address, Cell, Functor, Tag};
use crate::host::ask_for_huge_pages;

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
        self.cells[address.0]
    }

    /// `N` cells in a row, for one test of their addresses.
    #[inline(always)]
    pub fn run<const N: usize>(&self, first: Address) -> Option<[Cell; N]> {
        self.cells.get(first.0..first.0 + N)?.try_into().ok()
    }

    #[inline(always)]
    pub(super) fn set(&mut self, address: Address, cell: Cell) {
        self.cells[address.0] = cell;
    }

    /// Follows bindings to a term's value, or to an unbound variable.
    #[inline(always)]
    pub fn deref(&self, mut cell: Cell) -> Cell {
        while cell.is_var() {
            let value = self.get(cell.address());
            if value == cell {
                break;
            }
            cell = value;
        }
        cell
    }

    /// What a cell is bound to, if it is a bound variable.
    #[inline(always)]
    pub fn binding(&self, cell: Cell) -> Option<Cell> {
        cell.is_var().then(|| self.get(cell.address())).filter(|&value| value != cell)
    }

    /// The functor of a cell that is tagged `Struct`.
    #[inline(always)]
    pub fn functor_of(&self, structure: Cell) -> Functor {
        debug_assert_eq!(structure.tag(), Tag::Struct);
        Functor(self.get(structure.address()))
    }

    /// Pushes a `header` and `count` cells. `cell` gives each of those from its position and a fresh
    /// variable at its place.
    #[inline(always)]
    pub(super) fn push_with<const H: usize>(
        &mut self,
        header: [Cell; H],
        count: usize,
        mut cell: impl FnMut(usize, Cell) -> Cell,
    ) {
        let first = self.top() + H;
        if first.0 + count > self.cells.capacity() {
            self.grow(H + count);
        }
        let base = self.cells.as_mut_ptr();
        // SAFETY: there is room for the cells, and each is written before the length covers it.
        unsafe {
            base.add(first.0 - H).cast::<[Cell; H]>().write(header);
            for index in 0..count {
                base.add(first.0 + index)
                    .write(cell(index, Cell::pointer(Tag::Var, first + index)));
            }
            self.cells.set_len(first.0 + count);
        }
    }

    /// Grows by half, not double, so that a heap near its limit asks for little more than that.
    #[cold]
    #[inline(never)]
    fn grow(&mut self, count: usize) {
        self.cells.reserve_exact(count + self.cells.len() / 2 + 1024);
        ask_for_huge_pages(&mut self.cells);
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
        self.push_with([], 1, |_, fresh| fresh);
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
        self.push_with([], 2, argument);
        list
    }

    /// Builds a structure other than a list cell. `argument` gives each argument from its position
    /// and a fresh variable, which it may return to leave the argument unbound.
    #[inline(always)]
    pub fn new_struct_with(
        &mut self,
        functor: Functor,
        argument: impl FnMut(usize, Cell) -> Cell,
    ) -> Cell {
        self.push_struct(functor, functor.arity(), argument)
    }

    /// The same, for a functor whose arity is known to be `N`, which unrolls the loop.
    #[inline(always)]
    pub fn new_small_struct<const N: usize>(
        &mut self,
        functor: Functor,
        argument: impl FnMut(usize, Cell) -> Cell,
    ) -> Cell {
        self.push_struct(functor, N, argument)
    }

    #[inline(always)]
    fn push_struct(
        &mut self,
        functor: Functor,
        arity: usize,
        argument: impl FnMut(usize, Cell) -> Cell,
    ) -> Cell {
        debug_assert!(functor != Functor::CONS && arity > 0 && arity == functor.arity());
        let structure = Cell::pointer(Tag::Struct, self.top());
        self.push_with([functor.0], arity, argument);
        structure
    }

    /// Drops the cells from `top` up. Nothing that is still used may refer to them.
    #[inline(always)]
    pub(super) fn truncate(&mut self, top: Address) {
        debug_assert!(top <= self.top());
        self.cells.truncate(top.0);
    }
}
