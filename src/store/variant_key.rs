//! Variant keys: a term as a flat run of cells, which is the same for all its variants.
//!
//! A compound term is its functor and then its arguments, a box is written out whole, and variables
//! are numbered as they first occur. No variant key is the start of another.

use std::ops::Range;

use super::{Address, Cell, Fault, Functor, Outcome, Store, Tag, Type, boxed};

/// A variant key this long may be that of a cyclic term, or grow past the limit.
const SUSPICIOUS_LENGTH: usize = 4096;

/// Each symbol of a key, with its offset. The data in boxes is passed over.
pub(super) fn symbols(cells: &[Cell]) -> impl Iterator<Item = (usize, Cell)> {
    let at = |offset: usize| Some((offset, *cells.get(offset)?));
    std::iter::successors(at(0), move |&(offset, cell)| at(offset + boxed::extent(cell)))
}

/// A variant key in progress.
#[derive(Default)]
pub struct VariantKey {
    pub cells: Vec<Cell>,
    /// In the order of their numbers.
    pub variables: indexmap::IndexSet<Cell, rustc_hash::FxBuildHasher>,
    /// Where the boxes lie in `cells`.
    pub(super) boxes: Vec<Range<usize>>,
    pending: Vec<Cell>,
}

impl VariantKey {
    /// How many of `cells` are the key of the first term, which may end in a link to its tail.
    pub fn length(cells: &[Cell]) -> usize {
        let (mut length, mut missing) = (0, 1);
        while missing > 0 {
            let cell = cells[length];
            if cell.tag() == Tag::AttVar {
                return length + 1;
            }
            let is_functor = cell.tag() == Tag::Header && cell.as_box_header().is_none();
            missing = missing - 1 + if is_functor { Functor(cell).arity() } else { 0 };
            length += boxed::extent(cell);
        }
        length
    }

    /// Whether a key has no variable, and no link to a tail that might.
    pub fn is_ground(cells: &[Cell]) -> bool {
        // The data in a box may look like one, so only then does it take a closer look.
        !Cell::may_have_variable(cells) || symbols(cells).all(|(_, cell)| !cell.is_var())
    }

    /// The cells before the first variable.
    pub fn ground_start(&self) -> &[Cell] {
        let first = symbols(&self.cells).find(|(_, cell)| cell.is_var());
        &self.cells[..first.map_or(self.cells.len(), |(offset, _)| offset)]
    }

    pub fn clear(&mut self) {
        self.cells.clear();
        self.boxes.clear();
        if !self.variables.is_empty() {
            self.variables.clear();
            // Clearing takes as long as the table is large.
            self.variables.shrink_to(64);
        }
    }

    /// Starts the variant key of a term whose arguments are to follow.
    pub fn restart_with(&mut self, functor: Functor) {
        self.clear();
        self.cells.push(if functor.arity() == 0 { functor.name().into() } else { functor.0 });
    }
}

impl Store {
    /// Appends `term`, which must be finite and without attributes.
    #[inline]
    pub fn append_variant_key(&mut self, term: Cell, variant_key: &mut VariantKey) -> Outcome {
        let term = self.deref(term);
        if term.is_immediate() {
            variant_key.cells.push(term);
            return Ok(());
        }
        self.append_parts(term, variant_key)
    }

    fn append_parts(&mut self, term: Cell, variant_key: &mut VariantKey) -> Outcome {
        let VariantKey { cells, variables, boxes, pending } = variant_key;
        let (mut next, mut next_check) = (Some(term), SUSPICIOUS_LENGTH);
        let mut is_finite = false;
        pending.clear();
        while let Some(cell) = next.map(|cell| self.deref(cell)) {
            match cell.tag() {
                Tag::Var => {
                    cells.push(Cell::var_at(Address(variables.insert_full(cell).0)));
                }
                Tag::AttVar => return Err(Fault::Type(Type::FreeOfAttributes, term).into()),
                Tag::Boxed => {
                    let start = cells.len();
                    cells.extend(self.box_cells(cell));
                    boxes.push(start..cells.len());
                }
                Tag::List => self.append_list(cell, cells, pending),
                _ => match self.compound_at(cell) {
                    Some(compound) => {
                        cells.push(compound.functor.0);
                        pending.extend(self.arguments(compound).iter().rev());
                    }
                    None => cells.push(cell),
                },
            }
            let length = cells.len() + pending.len();
            if length > next_check {
                let room = self.check_room(4 * length * size_of::<Cell>());
                // Only a term with shared parts or a cycle has a key that is longer than the heap.
                if !is_finite && (length > self.heap.cells().len() || room.is_err()) {
                    if self.is_cyclic(term) {
                        return Err(Fault::Type(Type::AcyclicTerm, term).into());
                    }
                    is_finite = true;
                }
                room?;
                next_check = 2 * length;
            }
            next = pending.pop();
        }
        Ok(())
    }

    /// Appends a stretch of a list whose elements are constants, and leaves the rest `pending`.
    #[inline(always)]
    fn append_list(&self, mut list: Cell, cells: &mut Vec<Cell>, pending: &mut Vec<Cell>) {
        for _ in 0..SUSPICIOUS_LENGTH {
            let Some((head, tail)) = self.uncons(list) else { break };
            let head = self.deref(head);
            if !head.is_immediate() {
                cells.push(Functor::CONS.0);
                return pending.extend([tail, head]);
            }
            cells.extend_from_slice(&[Functor::CONS.0, head]);
            list = tail;
        }
        pending.push(list);
    }

    /// Builds the term whose key is `cells`, with fresh variables.
    pub fn term_of_variant_key(&mut self, cells: &[Cell]) -> Cell {
        let (root, mut used) = (self.heap.new_var(), 0);
        self.scratch.variables.clear();
        self.scratch.terms.clear();
        let mut next = Some(root);
        while let Some(hole) = next {
            let (cell, mut length) = (cells[used], boxed::extent(cells[used]));
            let value = match cell.tag() {
                Tag::Var => {
                    if cell.address().0 == self.scratch.variables.len() {
                        self.scratch.variables.push(hole);
                    }
                    self.scratch.variables[cell.address().0]
                }
                Tag::Header if cell.as_box_header().is_some() => {
                    let boxed = Cell::pointer(Tag::Boxed, self.heap.top());
                    self.heap.cells.extend(&cells[used..used + length]);
                    boxed
                }
                Tag::Header if cell == Functor::CONS.0 && cells[used + 1].is_immediate() => {
                    let pairs = cells[used..].as_chunks().0.iter();
                    let count =
                        pairs.take_while(|[cons, it]| *cons == cell && it.is_immediate()).count();
                    let (start, stretch) = (self.heap.top(), &cells[used..][..2 * count]);
                    self.heap.push_with([], stretch.len(), |index, _| match index % 2 {
                        0 => stretch[index + 1],
                        _ => Cell::pointer(Tag::List, start + index + 1),
                    });
                    self.scratch.terms.push(Cell::var_at(start + (stretch.len() - 1)));
                    length = stretch.len();
                    Cell::pointer(Tag::List, start)
                }
                Tag::Header => {
                    let (functor, term) =
                        (Functor(cell), self.build_with(Functor(cell), |_, it| it));
                    let holes = (1..=functor.arity()).map(|back| Address(self.heap.top().0 - back));
                    self.scratch.terms.extend(holes.map(Cell::var_at));
                    term
                }
                _ => cell,
            };
            self.heap.set(hole.address(), value);
            (used, next) = (used + length, self.scratch.terms.pop());
        }
        self.heap.get(root.address())
    }
}
