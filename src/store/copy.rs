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

/// What becomes of the ground parts of a large term. Only `setarg/3` and its kin can tell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum GroundParts {
    Copy,
    Share,
}

/// Why a scan that takes the term for a tree has to start again.
enum Obstacle {
    /// A subterm was met twice.
    Shared,
    /// A constraint is one term that several variables share, and must stay one.
    Attributes,
}

/// What it takes to copy each subterm once, however often it occurs.
#[derive(Default)]
struct Sharing {
    /// Each subterm, with its copy.
    copies: Vec<(Cell, Cell)>,
    /// The cells of the copy that hold a later occurrence of one. They are filled in at the end.
    repeats: Vec<Address>,
}

/// A copy this small may repeat shared subterms: that is cheaper than noticing them.
const UNMARKED_CELLS: usize = 128;
/// A copy that grows this large looks for ground parts, which takes a pass of its own.
const UNSHARED_CELLS: usize = 512;

impl Store {
    pub fn copy(&mut self, term: Cell, attributes: Attributes) -> Cell {
        self.copy_with(term, attributes, GroundParts::Copy)
    }

    pub fn copy_with(&mut self, term: Cell, attributes: Attributes, ground: GroundParts) -> Cell {
        let start = self.copy_roots(&[term], attributes, ground);
        self.heap.get(start)
    }

    /// Copies `roots` to consecutive cells at the heap top, with all their parts above them.
    pub(super) fn copy_all(&mut self, roots: &[Cell], attributes: Attributes) -> Address {
        self.copy_roots(roots, attributes, GroundParts::Copy)
    }

    fn copy_roots(
        &mut self,
        roots: &[Cell],
        attributes: Attributes,
        mut ground: GroundParts,
    ) -> Address {
        let (start, mut sharing) = (self.heap.top(), None);
        loop {
            self.scratch.seen.clear();
            self.scratch.variables.clear();
            self.heap.reserve(roots.len());
            self.heap.cells.extend_from_slice(roots);
            let scanned = self.scan_copy(roots, attributes, ground, sharing.as_mut());
            while let Some(var) = self.scratch.variables.pop() {
                self.unbind(var);
            }
            match scanned {
                Ok(()) => break,
                Err(Obstacle::Shared) => {}
                // Attributes are changed in place, so they must not be shared for being ground.
                Err(Obstacle::Attributes) => ground = GroundParts::Copy,
            }
            self.heap.truncate(start);
            sharing = Some(Sharing::default());
        }
        if let Some(sharing) = sharing {
            self.fill_in_repeats(sharing);
        }
        start
    }

    /// The `roots` have just been put at the heap top.
    #[inline(always)]
    fn scan_copy(
        &mut self,
        roots: &[Cell],
        attributes: Attributes,
        ground: GroundParts,
        mut sharing: Option<&mut Sharing>,
    ) -> Result<(), Obstacle> {
        let start = Address(self.heap.top().0 - roots.len());
        let (mut scan, mut may_search) = (start, ground == GroundParts::Share);
        while scan < self.heap.top() {
            let cell = self.deref(self.heap.get(scan));
            let copy = if !cell.is_pointer() || cell.address() >= start {
                cell
            } else if cell.tag() == Tag::AttVar
                && (sharing.is_none() || ground == GroundParts::Share)
            {
                return Err(Obstacle::Attributes);
            } else if cell.is_var() {
                self.copy_variable(cell, scan, attributes)
            } else if ground == GroundParts::Share && self.is_known_ground(cell) {
                cell
            } else if may_search
                && self.heap.top() + self.block_length(cell) > start + UNSHARED_CELLS
            {
                roots.iter().for_each(|&root| self.find_ground_parts(root));
                may_search = false;
                continue;
            } else if sharing.is_none() && self.heap.top() < start + UNMARKED_CELLS {
                self.copy_block(cell)
            } else if self.scratch.seen.insert(cell.address()) {
                let copy = self.copy_block(cell);
                sharing.iter_mut().for_each(|it| it.copies.push((cell, copy)));
                copy
            } else {
                sharing.as_mut().ok_or(Obstacle::Shared)?.repeats.push(scan);
                cell
            };
            self.heap.set(scan, copy);
            scan = scan + boxed::extent(cell);
        }
        Ok(())
    }

    /// Only the subterms that do repeat go into a hash table.
    fn fill_in_repeats(&mut self, Sharing { copies, repeats }: Sharing) {
        let Self { heap, scratch, .. } = self;
        scratch.seen.clear();
        for &place in &repeats {
            scratch.seen.insert(heap.get(place).address());
        }
        let repeated =
            copies.into_iter().filter(|(original, _)| scratch.seen.contains(original.address()));
        let copies: FxHashMap<Cell, Cell> = repeated.collect();
        repeats.into_iter().for_each(|place| heap.set(place, copies[&heap.get(place)]));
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

    #[inline(always)]
    fn block_length(&self, cell: Cell) -> usize {
        match cell.tag() {
            Tag::List => 2,
            Tag::Struct => 1 + self.heap.functor_of(cell).arity(),
            _ => self.box_cells(cell).len(),
        }
    }

    /// Copies the cells of one structure, list cell or box, as they are.
    #[inline]
    fn copy_block(&mut self, cell: Cell) -> Cell {
        let length = self.block_length(cell);
        let copy = Cell::pointer(cell.tag(), self.heap.top());
        self.heap.reserve(length);
        for offset in 0..length {
            self.heap.cells.push(self.heap.get(cell.address() + offset));
        }
        copy
    }
}
