//! Assignments that backtracking leaves alone, and global variables.
//!
//! Such a value must outlive the choice points around it, so the heap is *frozen* up to its end:
//! backtracking no longer drops cells below that mark, and trails every binding there. What is
//! garbage among them is left to the collector.

use super::{Address, Atom, Attributes, Cell, Store, boxed};

/// What a global variable holds while it has no value.
const UNSET: Cell = Cell::atom(Atom::UNSET);

impl Store {
    /// Changes a cell for good, to a copy of `value`.
    pub fn keep_copy(&mut self, address: Address, value: Cell) {
        let value = self.deref(value);
        let copy = if value.is_immediate() { value } else { self.copy(value, Attributes::Keep) };
        self.keep(address, copy);
    }

    /// As [`Self::keep`], for a `value` that is not a fresh copy.
    ///
    /// A term that was built from a bound variable may refer to that variable, and would lose its argument
    /// when the binding is undone. So the cells that only this keeps from being dropped get their values.
    pub fn keep_link(&mut self, address: Address, value: Cell) {
        let mut next =
            if self.deref(value).is_immediate() { self.heap.top() } else { self.boundary };
        while next < self.heap.top() {
            let cell = self.heap.get(next);
            if cell.is_var() {
                self.heap.set(next, self.deref(cell));
            }
            next = next + boxed::extent(cell);
        }
        self.keep(address, value);
    }

    /// Changes a cell for good, to `value` itself.
    pub fn keep(&mut self, address: Address, value: Cell) {
        let value = self.deref(value);
        if !value.is_immediate() {
            self.freeze();
        }
        self.heap.set(address, value);
    }

    /// The frozen cells become old too, so the change needs no entry for the collector's sake.
    fn freeze(&mut self) {
        self.frozen = self.heap.top();
        self.tenure();
    }

    pub fn frozen_bytes(&self) -> usize {
        self.frozen.index() * size_of::<Cell>()
    }

    /// The cell that holds a global variable, to be changed until backtracking.
    pub fn undoable_global(&mut self, name: Atom) -> Address {
        let cell = self
            .globals
            .get(&name)
            .map(|holder| holder.address())
            .unwrap_or_else(|| self.new_global(name));
        if self.heap.get(cell + 1) != Cell::TRUE {
            self.assign(cell + 1, Cell::TRUE);
        }
        cell
    }

    /// The same, to be changed for good. It is a new one if the trail would put an old value back.
    pub fn lasting_global(&mut self, name: Atom) -> Address {
        let cell = self.globals.get(&name).map(|holder| holder.address());
        cell.filter(|&cell| self.heap.get(cell + 1) == Cell::NIL)
            .unwrap_or_else(|| self.new_global(name))
    }

    fn new_global(&mut self, name: Atom) -> Address {
        let holder = self.heap.new_cons(UNSET, Cell::NIL);
        self.freeze();
        self.globals.insert(name, holder);
        holder.address()
    }

    pub fn global(&self, name: Atom) -> Option<Cell> {
        Some(self.heap.get(self.globals.get(&name)?.address())).filter(|&value| value != UNSET)
    }

    pub fn globals(&self) -> impl Iterator<Item = (Atom, Cell)> {
        self.globals.keys().filter_map(|&name| Some((name, self.global(name)?)))
    }

    pub fn delete_global(&mut self, name: Atom) {
        self.globals.swap_remove(&name);
    }
}
