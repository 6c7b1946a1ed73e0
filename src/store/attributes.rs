//! Attributed variables: variables that carry a term and wake a goal when they are bound.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Address, Atom, Cell, Functor, Store, Tag};

impl Store {
    /// The attributes of an unbound variable, if it has any.
    #[inline(always)]
    pub fn attributes(&self, var: Cell) -> Option<Cell> {
        (var.tag() == Tag::AttVar).then(|| self.heap.get(var.address() + 1))
    }

    /// Gives an unbound variable these attributes, or with `None` makes it plain again.
    pub fn set_attributes(&mut self, var: Cell, attributes: Option<Cell>) {
        if self.may_note_attributes && attributes.is_some() {
            self.note_attributed(var);
        }
        match (var.tag(), attributes) {
            (Tag::AttVar, Some(attributes)) => self.assign(var.address() + 1, attributes),
            (Tag::AttVar, None) => {
                let plain = self.heap.new_var();
                self.assign(var.address(), plain);
            }
            (_, Some(attributes)) => {
                let attributed = self.new_attributed(attributes);
                self.bind(var, attributed);
            }
            (_, None) => {}
        }
    }

    /// Gives an unbound variable a further attribute: a structure, whose arguments start at the result.
    ///
    /// If it had none, then the variable, its chain and the structure lie side by side, and the collector
    /// keeps them so. [`Store::adjacent_attribute`] then needs to follow no pointer.
    pub fn add_attribute(
        &mut self,
        var: Cell,
        owner: Atom,
        functor: Functor,
        arguments: &[Cell],
    ) -> Address {
        let others = self.attributes(var).unwrap_or(Cell::NIL);
        self.set_attributes(var, Some(others));
        let chain = self.build(Atom::ATT, &[owner.into(), Cell::NIL, others]);
        let value = self.build_with(functor, |index, _| arguments[index]);
        self.heap.set(chain.address() + 2, value);
        self.assign(self.deref(var).address() + 1, chain);
        value.address() + 1
    }

    /// Where the arguments of such an attribute start, and the first three, if `term` is itself an unbound
    /// variable that is laid out so.
    #[inline(always)]
    pub fn adjacent_attribute(
        &self,
        term: Cell,
        owner: Atom,
        functor: Functor,
    ) -> Option<(Address, [Cell; 3])> {
        let place = Some(term).filter(|it| it.tag() == Tag::AttVar)?.address();
        let &[var, chain, _, name, value, _, header, first, second, third] =
            self.heap.cells().get(place.0..place.0 + 10)?
        else {
            return None;
        };
        let points_at =
            |cell: Cell, offset: usize| cell == Cell::pointer(Tag::Struct, place + offset);
        (var == term
            && points_at(chain, 2)
            && name == owner.into()
            && points_at(value, 6)
            && header == functor.0)
            .then_some((place + 7, [first, second, third]))
    }

    /// Starts a list of the variables that are given attributes, in a global variable. It serves
    /// `call_residue_vars/2`, and keeps them from the collector.
    pub fn start_noting_attributes(&mut self) {
        self.may_note_attributes = true;
        let cell = self.undoable_global(Atom::RESIDUES);
        self.assign(cell, Cell::NIL);
    }

    #[cold]
    fn note_attributed(&mut self, var: Cell) {
        if let Some(noted) = self.global(Atom::RESIDUES).filter(|&it| it != Atom::FALSE.into()) {
            let (list, cell) =
                (self.heap.new_cons(var, noted), self.undoable_global(Atom::RESIDUES));
            self.assign(cell, list);
        }
    }

    /// The attributed variables in `term`, and in their attributes.
    pub fn attributed_variables(&mut self, term: Cell) -> Vec<Cell> {
        let (mut found, mut whole) = (IndexSet::<Cell, FxBuildHasher>::default(), term);
        loop {
            let known = found.len();
            self.any_variable(whole, |var| {
                found.extend((var.tag() == Tag::AttVar).then_some(var));
                false
            });
            // Searching all the new attributes as one term visits what they share once.
            let attributes = found[known..].iter().filter_map(|&var| self.attributes(var));
            match &attributes.collect::<Vec<_>>()[..] {
                [] => break,
                attributes => whole = self.new_list(attributes),
            }
        }
        found.into_iter().collect()
    }

    pub(super) fn new_attributed(&mut self, attributes: Cell) -> Cell {
        let var = Cell::pointer(Tag::AttVar, self.heap.top());
        self.heap.new_cons(var, attributes);
        var
    }

    #[cold]
    #[inline(never)]
    pub(super) fn wake(&mut self, var: Address) {
        self.woken.push(var);
        self.interrupt.raise();
    }

    #[inline(always)]
    pub fn has_woken(&self) -> bool {
        !self.woken.is_empty()
    }

    /// The variables bound since the last call, as a list of `Attributes-Value` pairs.
    pub fn take_woken(&mut self) -> Cell {
        let mut list = Cell::NIL;
        while let Some(var) = self.woken.pop() {
            let parts = [self.heap.get(var + 1), self.heap.get(var)];
            let pair = self.build(Atom::MINUS, &parts);
            list = self.heap.new_cons(pair, list);
        }
        list
    }
}
