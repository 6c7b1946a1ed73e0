//! Calling a term as a goal.
//!
//! A plain goal is loaded into the registers and entered like any other. A control construct goes
//! to the `interpreter`. Neither way compiles anything, so neither leaves code to reclaim.

use super::choices::Kind;
use super::height::Height;
use super::machine::{Machine, State};
use super::pc::Pc;
use crate::compile::{Construct, Mode, Module, Reg};
use crate::store::{Atom, Cell, Compound, Fault, Functor, Limit, Outcome, Stop, Type, require};

/// More `Module:` prefixes than this can only be a cycle.
const MAX_PREFIXES: usize = 1000;

impl State {
    /// Takes the `Module:` prefixes off a term. The innermost wins; `module` is the default.
    #[inline(always)]
    pub fn strip_module(&self, mut term: Cell, mut module: Module) -> (Cell, Module) {
        for _ in 0..MAX_PREFIXES {
            let Some([name, inner]) = self.store.matches(term, Atom::COLON) else { break };
            let Some(name) = self.store.deref(name).as_atom() else { break };
            (term, module) = (inner, Module(name));
        }
        (self.store.deref(term), module)
    }

    #[inline(always)]
    pub(super) fn qualify(&mut self, pc: Pc, argument: Reg, module: Module) -> Outcome<Pc> {
        let mut term = self.registers[argument];
        let qualified =
            |term| self.store.compound(term).filter(|it| it.functor == Functor::QUALIFIED);
        match qualified(term) {
            Some(outer) if qualified(self.store.heap.get(outer.first + 1)).is_some() => {
                term = self.innermost_qualified(term)?;
            }
            Some(_) => {}
            None => {
                let parts = [module.0.into(), term];
                term = self.store.heap.new_struct_with(Functor::QUALIFIED, |index, _| parts[index]);
            }
        }
        self.put(pc, argument, term)
    }

    /// `b:Term`, for `a:b:Term`.
    #[cold]
    #[inline(never)]
    fn innermost_qualified(&mut self, term: Cell) -> Outcome<Cell> {
        let inner = |&term: &Cell| {
            let [name, inner] = self.store.matches(term, Atom::COLON)?;
            let [own, _] = self.store.matches(inner, Atom::COLON)?;
            (self.store.deref(name).as_atom().is_some() && !self.store.is_unbound(own))
                .then_some(inner)
        };
        let prefixed = std::iter::successors(Some(term), inner).take(MAX_PREFIXES + 1);
        match prefixed.enumerate().last() {
            Some((MAX_PREFIXES, _)) if self.store.is_cyclic(term) => {
                Err(Fault::Type(Type::AcyclicTerm, term).into())
            }
            last => Ok(last.map_or(term, |(_, innermost)| innermost)),
        }
    }

    #[inline(always)]
    pub(super) fn load_arguments(&mut self, goal: Compound) {
        for index in 0..goal.functor.arity() {
            self.registers.0[index % Reg::COUNT] = self.store.heap.get(goal.first + index);
        }
    }

    #[cold]
    pub(super) fn not_callable(&self, goal: Cell) -> Stop {
        if goal.is_var() { Fault::Instantiation } else { Fault::Type(Type::Callable, goal) }.into()
    }

    /// The height of the choice points, for the interpreter to cut back to.
    pub fn choice_height(&self) -> Cell {
        self.choices.height().to_cell()
    }

    /// The interpreter's cut. A program can forge `height`, so this never passes the start of a query,
    /// or the generator of a table.
    pub fn cut_to_cell(&mut self, height: Cell) -> Outcome {
        let height = Height::from_cell(self.store.deref(height)).max(self.tables.floor());
        let removed = self.choices.points.get(height.index()..).unwrap_or_default();
        require(removed.iter().all(|point| point.kind != Kind::Query))?;
        self.cut_to(height);
        Ok(())
    }

    /// The same for a built-in that goes on to fail, and so gives the cleanups no time to run first.
    pub fn cut_before_failing(&mut self, height: Cell) {
        if self.cut_to_cell(height).is_ok() {
            let height = self.choices.height();
            // A `findall/3` that has lost its choice point will never close its bag.
            while self.bags.pop_if(|(opened, _)| *opened >= height).is_some() {}
            self.cut_to_fail(height, None);
        }
    }
}

impl Machine {
    /// `call/N`.
    #[inline(always)]
    pub(super) fn call_closure(&mut self, extra: u16, mode: Mode, module: Module) -> Outcome<Pc> {
        self.review_exit(Some(module));
        self.call_with(self.state.registers.0[0], module, extra.into(), mode)
    }

    pub fn call_goal(&mut self, goal: Cell, module: Module) -> Outcome<Pc> {
        self.review_exit(None);
        self.call_with(goal, module, 0, Mode::GENERAL)
    }

    /// Calls `goal` with the `extra` more arguments that are in the registers from 1 up.
    #[inline(never)]
    fn call_with(&mut self, goal: Cell, module: Module, extra: usize, mode: Mode) -> Outcome<Pc> {
        let (goal, module) = self.state.strip_module(goal, module);
        let Some(closure) = self.state.store.callable(goal) else {
            return Err(self.state.not_callable(goal));
        };
        let own = closure.functor.arity();
        if own + extra > Reg::MAX_ARITY {
            return Err(Fault::Representation(Limit::MaxProcedureArity).into());
        }
        let functor = Functor::new(closure.functor.name(), own + extra);
        let registers = &mut self.state.registers.0;
        match own {
            0 => (0..extra).for_each(|index| registers[index % Reg::COUNT] = registers[index + 1]),
            1 => {}
            _ => (0..extra).rev().for_each(|index| registers[own + index] = registers[index + 1]),
        }
        self.state.load_arguments(closure);
        if Construct::of(functor).is_some() {
            return self.call_control(functor, module);
        }
        let callee = self.program.database.predicate(module, functor);
        let callee = self.program.database.specialisation(callee, mode.after_closure(own));
        self.enter(callee)
    }

    fn call_control(&mut self, functor: Functor, module: Module) -> Outcome<Pc> {
        let goal =
            self.state.store.build(functor.name(), &self.state.registers.0[..functor.arity()]);
        if self.state.strip_module(goal, module).0 == goal && functor == Functor::QUALIFIED {
            let name = self.state.store.deref(self.state.registers.0[0]);
            return Err(if name.is_var() {
                Fault::Instantiation
            } else {
                Fault::Type(Type::Module, name)
            }
            .into());
        }
        self.call_body(goal, module)
    }

    /// Goes on with a call to another predicate.
    pub fn execute(&mut self, module: Module, functor: Functor, arguments: &[Cell]) -> Outcome<Pc> {
        self.state.registers.0[..arguments.len()].copy_from_slice(arguments);
        let callee = self.program.database.predicate(module, functor);
        self.enter(callee)
    }
}
