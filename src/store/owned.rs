//! Between the heap and owned terms, in full. Both ways keep shared subterms shared.

use rustc_hash::FxHashMap;

use super::{Cell, Functor, Shape, Store};
use crate::term::{Name, Symbol, Term};

/// The names of the variables that go from one side to the other.
#[derive(Default)]
pub struct Variables {
    names: FxHashMap<Cell, Name>,
    cells: FxHashMap<Name, Cell>,
}

impl Variables {
    /// Names a variable, unless it has a name.
    pub fn name(&mut self, var: Cell, name: Name) {
        self.names.entry(var).or_insert(name.clone());
        self.cells.insert(name, var);
    }

    fn name_of(&mut self, var: Cell) -> Name {
        if !self.names.contains_key(&var) {
            let mut names = (self.names.len()..).map(|number| Name::from(format!("_G{number}")));
            self.name(var, names.find(|name| !self.cells.contains_key(name)).unwrap_or_default());
        }
        self.names[&var].clone()
    }
}

enum Task<T> {
    Visit(T),
    Build(T),
}

impl Store {
    /// `None` for a cyclic term.
    pub fn export(&self, term: Cell, variables: &mut Variables) -> Option<Term> {
        let (mut tasks, mut built) = (Vec::new(), Vec::new());
        // A compound term has `None` while its arguments are built.
        let mut known: FxHashMap<Cell, Option<Term>> = FxHashMap::default();
        let mut task = Task::Visit(term);
        loop {
            let finished = match task {
                Task::Visit(cell) => match self.shape(cell) {
                    Shape::Var(var) => Some(Term::leaf(Symbol::Variable(variables.name_of(var)))),
                    Shape::Atom(atom) => {
                        Some(Term::leaf(Symbol::Name(self.atoms.shared_name(atom))))
                    }
                    Shape::Int(_) | Shape::Boxed(_) => Some(Term::leaf(self.boxed_symbol(cell))),
                    Shape::Compound(_) if let Some(earlier) = known.get(&self.deref(cell)) => {
                        Some(earlier.clone()?)
                    }
                    Shape::Compound(compound) => {
                        known.insert(self.deref(cell), None);
                        tasks.push(Task::Build(self.deref(cell)));
                        tasks.extend(
                            self.arguments(compound).iter().rev().copied().map(Task::Visit),
                        );
                        None
                    }
                },
                Task::Build(cell) => {
                    let functor = self.compound(cell)?.functor;
                    let arguments = built.split_off(built.len() - functor.arity());
                    let term =
                        Term::new(Symbol::Name(self.atoms.shared_name(functor.name())), arguments);
                    known.insert(cell, Some(term.clone()));
                    Some(term)
                }
            };
            let Some(next) = tasks.pop() else { return finished };
            built.extend(finished);
            task = next;
        }
    }

    /// The symbol of a number or a string.
    pub(super) fn boxed_symbol(&self, cell: Cell) -> Symbol {
        let text = || Symbol::String(self.string(cell).unwrap_or_default().into());
        self.number(cell).map_or_else(text, Symbol::Number)
    }

    /// A copy of a term of another store, with new variables. `None` for a cyclic term.
    pub fn import_from(&mut self, other: &Self, term: Cell) -> Option<Cell> {
        let owned = other.export(term, &mut Variables::default())?;
        Some(self.import(&owned, &mut Variables::default()))
    }

    pub fn import(&mut self, term: &Term, variables: &mut Variables) -> Cell {
        let (mut tasks, mut built, mut known) =
            (vec![Task::Visit(term)], Vec::new(), FxHashMap::default());
        while let Some(task) = tasks.pop() {
            let cell = match task {
                Task::Visit(term) if let Some(&cell) = known.get(&term.identity()) => cell,
                Task::Visit(term) if !term.arguments().is_empty() => {
                    tasks.push(Task::Build(term));
                    tasks.extend(term.arguments().iter().rev().map(Task::Visit));
                    continue;
                }
                Task::Visit(term) | Task::Build(term) => match term.symbol() {
                    Symbol::Variable(name) | Symbol::Frozen(name) => {
                        *variables.cells.entry(name.clone()).or_insert_with(|| self.heap.new_var())
                    }
                    Symbol::Number(number) => self.new_number(number),
                    Symbol::String(text) => self.new_string(text),
                    Symbol::Name(name) => {
                        assert!(
                            term.arguments().len() <= Functor::MAX_ARITY,
                            "a term has too many arguments"
                        );
                        let first = built.len() - term.arguments().len();
                        let cell = self.build_named(name, &built[first..]);
                        built.truncate(first);
                        known.extend(term.is_shared().then(|| (term.identity(), cell)));
                        cell
                    }
                },
            };
            built.push(cell);
        }
        built.pop().unwrap_or(Cell::NIL)
    }
}
