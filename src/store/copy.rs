//! Copying terms with fresh variables.
//!
//! The copy grows at the heap top and is its own work list, as in Cheney's collector: a scan turns
//! each cell, which still refers to the original, into one that refers to the copy. An original
//! variable is bound to its copy until the end, so its later occurrences find the same one.

use rustc_hash::FxHashMap;

use super::{Address, Cell, Store, Tag, boxed};

/// Whether the copy of an attributed variable has attributes too.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Attributes {
    Keep,
    Drop,
}

/// A subterm was met twice, or may be, so the term must be copied with a table of the copies made.
struct Shared;

/// A copy this small may repeat shared subterms: that is cheaper than noticing them.
const UNMARKED_CELLS: usize = 128;

impl Store {
    pub fn copy(&mut self, term: Cell, attributes: Attributes) -> Cell {
        let start = self.copy_all(&[term], attributes);
        self.heap.get(start)
    }

    /// Copies `roots` to consecutive cells at the heap top, with all their parts above them.
    pub(super) fn copy_all(&mut self, roots: &[Cell], attributes: Attributes) -> Address {
        let start = self.heap.top();
        let mut copies = None;
        self.scratch.seen.clear();
        loop {
            self.scratch.variables.clear();
            self.heap.reserve(roots.len());
            self.heap.cells.extend_from_slice(roots);
            let scanned = self.scan_copy(start, attributes, &mut copies);
            while let Some(var) = self.scratch.variables.pop() {
                self.unbind(var);
            }
            if scanned.is_ok() {
                return start;
            }
            self.heap.truncate(start);
            copies = Some(FxHashMap::default());
        }
    }

    fn scan_copy(
        &mut self,
        start: Address,
        attributes: Attributes,
        copies: &mut Option<FxHashMap<Cell, Cell>>,
    ) -> Result<(), Shared> {
        let mut scan = start;
        while scan < self.heap.top() {
            let cell = self.deref(self.heap.get(scan));
            let copy = if !cell.is_pointer() || cell.address() >= start {
                cell
            } else if cell.tag() == Tag::AttVar && copies.is_none() {
                // A constraint is one term that several variables share, and must stay one.
                return Err(Shared);
            } else if cell.is_var() {
                self.copy_variable(cell, scan, attributes)
            } else if let Some(copies) = copies {
                *copies.entry(cell).or_insert_with(|| self.copy_block(cell))
            } else if self.heap.top() < start + UNMARKED_CELLS
                || self.scratch.seen.insert(cell.address())
            {
                self.copy_block(cell)
            } else {
                return Err(Shared);
            };
            self.heap.set(scan, copy);
            scan = scan + boxed::extent(cell);
        }
        Ok(())
    }

    fn copy_variable(&mut self, var: Cell, place: Address, attributes: Attributes) -> Cell {
        let copy = match self.attributes(var) {
            Some(values) if attributes == Attributes::Keep => self.new_attributed(values),
            _ => Cell::pointer(Tag::Var, place),
        };
        self.heap.set(var.address(), copy);
        self.scratch.variables.push(var);
        copy
    }

    /// Copies the cells of one structure, list cell or box, as they are.
    #[inline]
    fn copy_block(&mut self, cell: Cell) -> Cell {
        let length = match cell.tag() {
            Tag::List => 2,
            Tag::Struct => 1 + self.heap.functor_of(cell).arity(),
            _ => self.box_cells(cell).len(),
        };
        let copy = Cell::pointer(cell.tag(), self.heap.top());
        self.heap.reserve(length);
        for offset in 0..length {
            self.heap.cells.push(self.heap.get(cell.address() + offset));
        }
        copy
    }
}
