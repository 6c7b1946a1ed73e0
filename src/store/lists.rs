//! Reading and building lists.

use smallvec::SmallVec;

use super::{Cell, Fault, Outcome, Store, Tag, Type};

/// Cells that need no allocation while they are few.
pub type FewCells = SmallVec<[Cell; 16]>;

impl Store {
    /// The head and tail of a list cell.
    #[inline(always)]
    pub fn uncons(&self, list: Cell) -> Option<(Cell, Cell)> {
        let list = self.deref(list);
        (list.tag() == Tag::List)
            .then(|| (self.heap.get(list.address()), self.heap.get(list.address() + 1)))
    }

    /// Counts list cells, and gives what follows them: a list cell only if the list is cyclic.
    pub fn skip_list(&self, list: Cell) -> (usize, Cell) {
        // Brent's algorithm: a landmark that moves at each power of two meets any cycle.
        let mut rest = self.deref(list);
        let (mut length, mut landmark) = (0_usize, rest);
        while let Some((_, tail)) = self.uncons(rest) {
            (length, rest) = (length + 1, self.deref(tail));
            if rest == landmark {
                break;
            }
            if length.is_power_of_two() {
                landmark = rest;
            }
        }
        (length, rest)
    }

    /// The elements of a proper list, dereferenced.
    pub fn list(&self, list: Cell) -> Outcome<Vec<Cell>> {
        self.elements_in(list, Vec::with_capacity)
    }

    /// The same, for a list that is usually short.
    pub fn short_list(&self, list: Cell) -> Outcome<FewCells> {
        self.elements_in(list, FewCells::with_capacity)
    }

    #[inline]
    fn elements_in<T: Extend<Cell>>(&self, list: Cell, new: impl FnOnce(usize) -> T) -> Outcome<T> {
        match self.skip_list(list) {
            (length, Cell::NIL) => {
                let mut elements = new(length);
                let cells = std::iter::successors(self.uncons(list), |it| self.uncons(it.1));
                elements.extend(cells.map(|(head, _)| self.deref(head)));
                Ok(elements)
            }
            (_, end) if end.is_var() => Err(Fault::Instantiation.into()),
            _ => Err(Fault::Type(Type::List, list).into()),
        }
    }

    pub fn new_list(&mut self, elements: &[Cell]) -> Cell {
        self.new_list_with(elements.len(), Cell::NIL, |index, _| elements[index])
    }

    /// Builds a list that ends in `tail`. `element` gives each from its position and a fresh variable.
    pub fn new_list_with(
        &mut self,
        length: usize,
        tail: Cell,
        mut element: impl FnMut(usize, Cell) -> Cell,
    ) -> Cell {
        let list = Cell::pointer(Tag::List, self.heap.top());
        self.heap.reserve(2 * length);
        for index in 0..length {
            let next = Cell::pointer(Tag::List, self.heap.top() + 2);
            let rest = if index + 1 == length { tail } else { next };
            self.heap
                .new_cons_with(|part, fresh| if part == 0 { element(index, fresh) } else { rest });
        }
        if length == 0 { tail } else { list }
    }
}
