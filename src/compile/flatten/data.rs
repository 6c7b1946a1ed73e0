//! Flattening the data of a clause: unifications, terms to build, and arithmetic.

use rustc_hash::FxHashMap;

use crate::arith::{Binary, Function, Unary};
use crate::compile::source_map::{Extent, Places};
use crate::compile::steps::{Operand, Placed, Step, Var, VarSet};
use crate::compile::{Mode, Slot, TooLarge};
use crate::store::{Attributes, Cell, Compound, Functor, Shape, Store, Tag};
use crate::syntax::Dialect;

/// The most symbols on one path through a compiled clause, not counting its large ground terms.
const MAX_PATH_SIZE: usize = 4000;
/// The same for all its branches together.
const MAX_SIZE: usize = 250_000;
/// The most variables in all its branches. Each may need a slot, which a stack map must be able to name.
const MAX_VARIABLES: usize = 250 * Slot::PER_MAP_WORD;
/// A ground term with this many cells is faster to copy whole than to build piece by piece.
const COPY_TO_BUILD: usize = 8;
/// The same for matching, which often fails early and then has no use for a copy.
const COPY_TO_MATCH: usize = 48;

pub struct TermFlattener<'a> {
    pub store: &'a mut Store,
    pub steps: Vec<Placed>,
    pub places: &'a Places,
    /// The text that the next steps come from.
    pub extent: Option<Extent>,
    /// The variables that may have a value on the current path.
    pub seen: VarSet,
    variables: usize,
    pub on_path: Size,
    /// Whether the steps since the last chance to run woken goals may have bound a variable.
    pub may_have_bound: bool,
    /// The outputs among the head's arguments that are still to be unified, each with its pattern.
    postponed: Vec<(Var, Cell)>,
    numbers: FxHashMap<Cell, Var>,
    pub size: usize,
    dialect: Dialect,
}

/// How much of a clause lies on one path through it.
#[derive(Clone, Copy, Default)]
pub struct Size {
    symbols: usize,
    /// The variables that stand for none of the clause's own.
    temporaries: usize,
}

impl Size {
    pub fn max(self, other: Self) -> Self {
        Self {
            symbols: self.symbols.max(other.symbols),
            temporaries: self.temporaries.max(other.temporaries),
        }
    }
}

/// A piece of work in a bottom-up walk.
enum Task<Node> {
    Visit(Cell),
    Finish(Node),
}

impl<'a> TermFlattener<'a> {
    pub fn new(store: &'a mut Store, places: &'a Places, dialect: Dialect) -> Self {
        let (steps, seen, postponed, numbers) = Default::default();
        Self {
            store,
            steps,
            places,
            extent: None,
            seen,
            variables: 0,
            on_path: Size::default(),
            may_have_bound: false,
            postponed,
            numbers,
            size: 0,
            dialect,
        }
    }

    pub fn push(&mut self, step: Step) {
        self.steps.push(Placed { step, extent: self.extent });
    }

    pub fn count_symbols(&mut self, symbols: usize) -> Result<(), TooLarge> {
        self.size += symbols;
        self.on_path.symbols += symbols;
        let fits = self.on_path.symbols <= MAX_PATH_SIZE
            && self.size <= MAX_SIZE
            && self.variables <= MAX_VARIABLES - MAX_PATH_SIZE;
        if fits { Ok(()) } else { Err(TooLarge) }
    }

    /// At most so many variables have values on one path.
    pub fn most_variables(&self) -> usize {
        (self.on_path.temporaries + self.numbers.len()).min(self.variables)
    }

    pub fn temporary(&mut self) -> Var {
        self.on_path.temporaries += 1;
        self.new_variable()
    }

    fn new_variable(&mut self) -> Var {
        self.variables += 1;
        Var(self.variables - 1)
    }

    fn number_of(&mut self, variable: Cell) -> Var {
        let known = self.numbers.get(&variable).copied();
        let var = known.unwrap_or_else(|| self.new_variable());
        self.numbers.insert(variable, var);
        var
    }

    /// The number of `term`, if it is a variable with no value yet. The caller gives it one.
    fn claim(&mut self, term: Cell) -> Option<Var> {
        let Shape::Var(variable) = self.store.shape(term) else { return None };
        let var = self.number_of(variable);
        let is_new = !self.seen.contains(var);
        self.seen.insert(var);
        is_new.then_some(var)
    }

    pub fn is_unseen(&self, term: Cell) -> bool {
        let term = self.store.deref(term);
        term.is_var() && self.numbers.get(&term).is_none_or(|&var| !self.seen.contains(var))
    }

    /// `term` as an operand, if it needs no step of its own.
    fn leaf(&mut self, term: Cell) -> Option<Operand> {
        let term = self.store.deref(term);
        if term.is_var() {
            self.claim(term);
            return Some(Operand::Var(self.number_of(term)));
        }
        term.is_immediate().then_some(Operand::Constant(term))
    }

    /// Copies `term` whole, if it is a box or a ground term of at least `cells` cells.
    fn ground(&mut self, term: Cell, cells: usize) -> Option<Var> {
        let (mut pending, mut size) = (vec![term], 0);
        while size < cells
            && let Some(part) = pending.pop()
        {
            let arguments =
                self.store.compound(part).map_or(&[][..], |it| self.store.arguments(it));
            size += arguments.len();
            pending.extend(arguments.iter().take(cells));
        }
        let is_box = self.store.deref(term).tag() == Tag::Boxed;
        (is_box || (size >= cells && self.store.is_ground(term))).then(|| {
            let (to, record) = (self.temporary(), self.store.record(&[term], Attributes::Drop));
            self.push(Step::Ground { to, record: record.into() });
            to
        })
    }

    /// `term` as an operand, unless it is a compound term to be taken piece by piece.
    fn whole(&mut self, term: Cell, cells: usize) -> Option<Operand> {
        self.leaf(term).or_else(|| self.ground(term, cells).map(Operand::Var))
    }

    /// A head's first occurrence of a variable as an argument only names that argument: no step.
    pub fn head(&mut self, arguments: &[Cell], mode: Mode) -> Result<(), TooLarge> {
        let mut patterns = Vec::new();
        for &argument in arguments {
            let var = self.temporary();
            if self.is_unseen(argument) {
                self.numbers.insert(self.store.deref(argument), var);
            } else if mode.is_output(var.0) {
                self.postponed.push((var, argument));
            } else {
                patterns.push((var, argument));
            }
            self.seen.insert(var);
        }
        patterns.into_iter().try_for_each(|(var, pattern)| self.match_pattern(var, pattern))
    }

    /// Unifies the head's outputs. That cannot fail, so it waits until a call or a return needs it.
    pub fn finish_head(&mut self) -> Result<(), TooLarge> {
        let goal = self.extent.take();
        for (term, pattern) in std::mem::take(&mut self.postponed) {
            let step = match (self.whole(pattern, COPY_TO_BUILD), self.store.compound(pattern)) {
                (Some(value), _) => Step::Unify(term, value),
                (None, compound) => {
                    let Compound { functor, first } = compound.ok_or(TooLarge)?;
                    self.count_symbols(functor.arity())?;
                    let parts = (0..functor.arity())
                        .map(|index| self.build(self.store.heap.get(first + index)));
                    Step::Match {
                        term,
                        functor,
                        arguments: parts.collect::<Result<_, _>>()?,
                        mode: Mode::GENERAL,
                    }
                }
            };
            self.push(step);
        }
        self.extent = goal;
        Ok(())
    }

    /// The goal `left = right`.
    pub fn unify(&mut self, left: Cell, right: Cell) -> Result<(), TooLarge> {
        let swap = !self.is_unseen(left) && (self.is_unseen(right) || !self.store.is_unbound(left));
        let (left, right) = if swap { (right, left) } else { (left, right) };
        let variable = self.store.deref(left);
        if self.is_unseen(left) && !self.store.any_variable(right, |other| other == variable) {
            let value = self.build(right)?;
            self.give(left, value)
        } else {
            let term = self.variable(left)?;
            self.match_pattern(term, right)
        }
    }

    /// Unifies `term` with a value that has just been made.
    pub fn give(&mut self, term: Cell, value: Operand) -> Result<(), TooLarge> {
        match self.claim(term) {
            Some(to) => {
                if !self.redirect(value, to) {
                    self.push(Step::Assign { to, value });
                }
                Ok(())
            }
            None => {
                let value = self.in_variable(value);
                self.match_pattern(value, term)
            }
        }
    }

    /// The variable for a result that is to be unified with `term`, and whether that is still to do.
    pub fn result_for(&mut self, term: Cell) -> (Var, bool) {
        self.claim(term).map_or_else(|| (self.temporary(), true), |var| (var, false))
    }

    /// Makes the last step put its result in `target`, if that result is the temporary `value`.
    fn redirect(&mut self, value: Operand, target: Var) -> bool {
        match self.steps.last_mut().map(|it| &mut it.step) {
            Some(
                Step::Build { to, .. }
                | Step::Ground { to, .. }
                | Step::Unary { to, .. }
                | Step::Binary { to, .. }
                | Step::Argument { to, .. }
                | Step::Order { to, .. },
            ) if value == Operand::Var(*to) && !self.seen.contains(*to) => {
                *to = target;
                true
            }
            _ => false,
        }
    }

    /// Unifies a variable with a pattern, from the top down.
    fn match_pattern(&mut self, var: Var, pattern: Cell) -> Result<(), TooLarge> {
        self.may_have_bound = true;
        let mut pending = vec![(var, pattern)];
        while let Some((term, pattern)) = pending.pop() {
            if let Some(value) = self.whole(pattern, COPY_TO_MATCH) {
                self.push(Step::Unify(term, value));
            } else if let Some(Compound { functor, first }) = self.store.compound(pattern) {
                self.count_symbols(functor.arity())?;
                let (mut arguments, waiting) = (Vec::new(), pending.len());
                for index in 0..functor.arity() {
                    let argument = self.store.heap.get(first + index);
                    arguments.push(self.leaf(argument).unwrap_or_else(|| {
                        let part = self.temporary();
                        pending.insert(waiting, (part, argument));
                        Operand::Var(part)
                    }));
                }
                self.push(Step::Match { term, functor, arguments, mode: Mode::GENERAL });
            }
        }
        Ok(())
    }

    /// Builds a term from the bottom up, last argument first, so that a list needs few registers.
    pub fn build(&mut self, term: Cell) -> Result<Operand, TooLarge> {
        let (mut tasks, mut built) = (vec![Task::<Functor>::Visit(term)], Vec::new());
        while let Some(task) = tasks.pop() {
            match task {
                Task::Visit(term) => {
                    if let Some(value) = self.whole(term, COPY_TO_BUILD) {
                        built.push(value);
                    } else if let Some(compound) = self.store.compound(term) {
                        self.count_symbols(compound.functor.arity())?;
                        tasks.push(Task::Finish(compound.functor));
                        tasks.extend(
                            self.store.arguments(compound).iter().copied().map(Task::Visit),
                        );
                    }
                }
                Task::Finish(functor) => {
                    let arguments = built.drain(built.len() - functor.arity()..).rev().collect();
                    let to = self.temporary();
                    self.push(Step::Build { to, functor, arguments });
                    built.push(Operand::Var(to));
                }
            }
        }
        built.pop().ok_or(TooLarge)
    }

    /// Builds a term and puts it in a variable.
    pub fn variable(&mut self, term: Cell) -> Result<Var, TooLarge> {
        let value = self.build(term)?;
        Ok(self.in_variable(value))
    }

    pub fn in_variable(&mut self, value: Operand) -> Var {
        value.as_var().unwrap_or_else(|| {
            let to = self.temporary();
            self.push(Step::Assign { to, value });
            to
        })
    }

    /// The operand of a comparison. It is a constant only if it is an integer; a variable may still
    /// hold an expression, which the instruction that takes it evaluates.
    pub fn expression(&mut self, term: Cell) -> Result<Operand, TooLarge> {
        let (mut tasks, mut values) = (vec![Task::Visit(term)], Vec::<Operand>::new());
        while let Some(task) = tasks.pop() {
            let value = match task {
                Task::Visit(term) => match self.operation(term) {
                    Some((function, compound)) => {
                        self.count_symbols(compound.functor.arity())?;
                        tasks.push(Task::Finish((function, self.places.of(self.store, term))));
                        let arguments = self.store.arguments(compound);
                        tasks.extend(arguments.iter().rev().copied().map(Task::Visit));
                        continue;
                    }
                    None if self.store.deref(term).tag() == Tag::Int => self.build(term)?,
                    None => Operand::Var(self.variable(term)?),
                },
                Task::Finish((function, extent)) => {
                    let (last, to) = (values.pop().ok_or(TooLarge)?, self.temporary());
                    let step = match function {
                        Function::Binary(function) => {
                            let first = values.pop().ok_or(TooLarge)?;
                            // An instruction has room for a constant on its right.
                            let swap = first.as_var().is_none()
                                && matches!(function, Binary::Add | Binary::Multiply);
                            let (left, right) = if swap { (last, first) } else { (first, last) };
                            Step::Binary { to, function, left: self.in_variable(left), right }
                        }
                        Function::Unary(function) => {
                            Step::Unary { to, function, operand: self.in_variable(last) }
                        }
                        _ => return Err(TooLarge),
                    };
                    self.steps.push(Placed { step, extent: extent.or(self.extent) });
                    Operand::Var(to)
                }
            };
            values.push(value);
        }
        values.pop().ok_or(TooLarge)
    }

    /// The value of an expression, which is certain to be a number.
    pub fn evaluate(&mut self, term: Cell) -> Result<Operand, TooLarge> {
        if self.operation(term).is_some() || self.store.is_number(term) {
            return self.expression(term);
        }
        let (operand, to) = (self.variable(term)?, self.temporary());
        self.push(Step::Unary { to, function: Unary::Identity, operand });
        Ok(Operand::Var(to))
    }

    fn operation(&self, term: Cell) -> Option<(Function, Compound)> {
        let compound = self.store.compound(term)?;
        let name = self.store.atoms.name(compound.functor.name());
        let function = Function::named(name, compound.functor.arity(), self.dialect)?;
        // The other functions have no instruction, so their terms are built and then evaluated.
        matches!(function, Function::Unary(_) | Function::Binary(_)).then_some((function, compound))
    }
}
