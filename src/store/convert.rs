//! Between the heap and the rest of the system: terms from the reader, and a view for the writer.

use std::borrow::Cow;
use std::collections::VecDeque;

use smallvec::SmallVec;

use super::{Atom, Cell, Shape, Store};
use crate::stream::StreamId;
use crate::syntax::{NodeKind, Parsed, Span, Target, Variable};
use crate::term::{NIL, Name, Symbol, Term, Terms, VarId, View};

/// Has the reader build a term straight on the heap, for a caller that needs no spans.
pub struct OnHeap<'s> {
    pub(super) store: &'s mut Store,
    /// In the order of first occurrence.
    pub variables: SmallVec<[Cell; 8]>,
}

impl<'s> OnHeap<'s> {
    pub fn new(store: &'s mut Store) -> Self {
        Self { store, variables: SmallVec::new() }
    }
}

impl<'t> Target<'t> for OnHeap<'_> {
    type Tree = Cell;

    #[inline(always)]
    fn leaf(&mut self, kind: NodeKind<'t>, _: Span) -> Cell {
        if matches!(kind, NodeKind::Var(VarId(index)) if index == self.variables.len()) {
            self.variables.push(self.store.heap.new_var());
        }
        self.store.build_node(&kind, &[], &self.variables)
    }

    fn compound(&mut self, name: Cow<'t, str>, _: Span, arguments: &[Cell], _: Span) -> Cell {
        self.store.build_named(&name, arguments)
    }

    fn list(&mut self, elements: &[Cell], tail: Cell, _: Span) -> Cell {
        self.store.new_list_with(elements.len(), tail, |index, _| elements[index])
    }

    fn bracketed(&mut self, term: Cell, _: Span) -> Cell {
        term
    }
}

impl Store {
    #[inline(always)]
    fn build_node(&mut self, kind: &NodeKind<'_>, arguments: &[Cell], variables: &[Cell]) -> Cell {
        match kind {
            NodeKind::Var(VarId(index)) => variables[*index],
            NodeKind::Number(number) => self.new_number(number),
            NodeKind::Atom(name) => self.new_atom(name),
            NodeKind::String(text) => self.new_string(text),
            NodeKind::Compound { name, .. } => self.build_named(name, arguments),
        }
    }

    /// Builds a term that was read. Also gives its variables, in the order of `parsed.variables`.
    pub fn build_parsed(&mut self, parsed: &Parsed<'_>) -> (Cell, Vec<Cell>) {
        let variables: Vec<Cell> = parsed.variables.iter().map(|_| self.heap.new_var()).collect();
        let mut built = std::mem::take(&mut self.scratch.terms);
        built.clear();
        for node in &parsed.nodes {
            let first = built.len() - node.arity();
            let cell = self.build_node(&node.kind, &built[first..], &variables);
            built.truncate(first);
            built.push(cell);
        }
        let term = built.pop().unwrap_or(Cell::NIL);
        self.scratch.terms = built;
        (term, variables)
    }

    /// The term written out, level by level, as far as `symbols` symbols go. `name` names each
    /// variable, and with `None` each subterm that is left out. It ends on cyclic terms.
    pub fn to_term(
        &self,
        term: Cell,
        symbols: usize,
        mut name: impl FnMut(Option<Cell>) -> Name,
    ) -> Term {
        // The list of cells is its own queue. Each node is a symbol and its arity.
        let (mut cells, mut nodes) = (vec![term], Vec::new());
        while let Some(&cell) = cells.get(nodes.len()) {
            let first = cells.len();
            let symbol = match self.shape(cell) {
                Shape::Var(variable) => Symbol::Variable(name(Some(variable))),
                Shape::Atom(atom) => Symbol::Name(self.atoms.shared_name(atom)),
                Shape::Compound(it) if first + it.functor.arity() > symbols => {
                    Symbol::Variable(name(None))
                }
                Shape::Compound(it) => {
                    cells.extend(self.arguments(it));
                    Symbol::Name(self.atoms.shared_name(it.functor.name()))
                }
                Shape::Int(_) | Shape::Boxed(_) => self.boxed_symbol(cell),
            };
            nodes.push((symbol, cells.len() - first));
        }
        let mut built = VecDeque::new();
        for (symbol, arity) in nodes.into_iter().rev() {
            let arguments = built.split_off(built.len() - arity).into();
            built.push_front(Term::new(symbol, arguments));
        }
        built.pop_front().unwrap_or_else(|| Term::function(NIL, []))
    }

    /// The list of `Name = Variable` for the `wanted` named variables of a term that was built.
    pub fn name_variables(
        &mut self,
        variables: &[Variable<'_>],
        cells: &[Cell],
        wanted: impl Fn(&Variable<'_>) -> bool,
    ) -> Cell {
        let named = variables.iter().zip(cells).filter(|(it, _)| it.name != "_" && wanted(it));
        let pair = |(variable, &cell): (&Variable<'_>, &Cell)| {
            let name = self.new_atom(variable.name);
            self.build(Atom::EQUALS, &[name, cell])
        };
        let pairs: Vec<Cell> = named.map(pair).collect();
        self.new_list(&pairs)
    }

    pub fn stream_term(&mut self, id: StreamId) -> Cell {
        self.build(Atom::STREAM, &[Cell::count(id.0)])
    }

    /// The names in such a list, each with what its variable now stands for.
    pub fn named_variables(&self, list: Cell) -> Vec<(Name, Cell)> {
        let parts = |pair| {
            let [name, value] = self.matches(pair, Atom::EQUALS)?;
            Some((self.atoms.shared_name(self.deref(name).as_atom()?), self.deref(value)))
        };
        self.list(list).unwrap_or_default().into_iter().filter_map(parts).collect()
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
