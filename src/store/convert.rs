//! Between the heap and the rest of the system: terms from the reader, and a view for the writer.

use super::{Cell, Shape, Store};
use crate::syntax::{NodeKind, Parsed};
use crate::term::{Terms, VarId, View};

impl Store {
    /// Builds a term that was read. Also gives its variables, in the order of `parsed.variables`.
    pub fn build_parsed(&mut self, parsed: &Parsed<'_>) -> (Cell, Vec<Cell>) {
        let variables: Vec<Cell> = parsed.variables.iter().map(|_| self.heap.new_var()).collect();
        let mut built = std::mem::take(&mut self.scratch.terms);
        built.clear();
        for node in &parsed.nodes {
            let cell = match &node.kind {
                NodeKind::Var(VarId(index)) => variables[*index],
                NodeKind::Number(number) => self.new_number(number),
                NodeKind::Atom(name) => self.new_atom(name),
                NodeKind::String(text) => self.new_string(text),
                NodeKind::Compound { name, arity } => {
                    let first = built.len() - arity;
                    let compound = self.build_named(name, &built[first..]);
                    built.truncate(first);
                    compound
                }
            };
            built.push(cell);
        }
        let term = built.pop().unwrap_or(Cell::NIL);
        self.scratch.terms = built;
        (term, variables)
    }
}

impl Cell {
    /// How the writer knows this unbound variable.
    pub fn var_id(self) -> VarId {
        VarId(self.address().index())
    }
}

impl<'a> Terms<'a> for &'a Store {
    type Handle = Cell;

    fn view(self, term: Cell) -> View<'a> {
        match self.shape(term) {
            Shape::Var(var) => View::Var(var.var_id()),
            Shape::Int(value) => View::Number(value.into()),
            Shape::Atom(atom) => View::Atom(self.atoms.name(atom)),
            Shape::Compound(compound) => {
                let (name, arity) = (compound.functor.name(), compound.functor.arity());
                View::Compound { name: self.atoms.name(name), arity }
            }
            Shape::Boxed(boxed) => match self.number(boxed) {
                Some(number) => View::Number(number),
                None => View::String(self.string(boxed).unwrap_or_default()),
            },
        }
    }

    fn argument(self, term: Cell, index: usize) -> Cell {
        self.compound(term).map_or(term, |compound| self.arguments(compound)[index])
    }
}
