//! The debugger hook, which sends calls to the tracer.
//!
//! While the debugger is on, the interrupt flag stays raised, so every call takes its safepoint and
//! passes here. When it is off, running code pays nothing.

use super::machine::{DebuggerHook, Machine};
use super::pc::Pc;
use crate::compile::{Module, PredId};
use crate::database::Author;
use crate::store::{Atom, Cell, Functor, Outcome};

impl Machine {
    pub fn set_debugger_hook(&mut self, is_on: bool) {
        let begun = self
            .state
            .debugger_hook
            .unwrap_or(DebuggerHook { loading: self.program.sources.loading.len() });
        self.state.debugger_hook = is_on.then_some(begun);
        self.program.database.is_native_stale |= is_on;
        self.state.arm_interrupt();
    }

    /// Code calls the predicates of its own module, so the callee tells whose call this is.
    pub(super) fn is_traced(&self, callee: PredId) -> bool {
        self.state.debugger_hook.is_some_and(|it| self.program.sources.loading.len() <= it.loading)
            && !self.program.database.is_library(self.program.database[callee].module)
            && self.program.database.author(callee) != Author::Helper
    }

    pub(super) fn call_tracer(&mut self, callee: PredId) -> Outcome<Pc> {
        let (module, functor) =
            (self.program.database[callee].module, self.program.database[callee].functor);
        let goal =
            self.state.store.build(functor.name(), &self.state.registers.0[..functor.arity()]);
        self.execute(Module::SYSTEM, Functor::new(Atom::TRACE, 2), &[goal, module.0.into()])
    }

    /// Enters a predicate without the test that would send it back to the tracer.
    pub fn call_untraced(&mut self, goal: Cell, module: Module) -> Outcome<Pc> {
        let fits =
            |it: &crate::store::Compound| it.functor.arity() <= crate::compile::Reg::MAX_ARITY;
        let Some(plain) = self
            .state
            .store
            .callable(goal)
            .filter(|it| fits(it) && it.functor != Functor::QUALIFIED)
        else {
            return self.call_goal(goal, module);
        };
        self.state.load_arguments(plain);
        let callee = self.program.database.predicate(module, plain.functor);
        self.state.barrier = self.state.choices.height();
        Ok(self.entry(callee))
    }
}
