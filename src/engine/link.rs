//! Giving a predicate its code, on the first call after a change.

use super::machine::{Machine, State};
use super::pc::Pc;
use crate::compile::{
    self, Compiled, Effort, Instr, Linker, Mode, Module, PredId, Reg, Source, Target,
};
use crate::database::{ClauseId, Code, Definition, Predicate, Text, Unknown};
use crate::report::Diagnostic;
use crate::store::{Atom, Attributes, Fault, Functor, Object, Outcome, Resource, Stop};

impl State {
    /// The clause after the last `=>` rule, which raises an error.
    fn no_matching_rule(&mut self, functor: Functor) -> Source {
        self.store.tentatively(|store| {
            let mut roots: Vec<_> = (0..functor.arity()).map(|_| store.heap.new_var()).collect();
            let goal = store.build(functor.name(), &roots);
            roots.push(store.build_named("$no_matching_rule", &[goal]));
            let record = store.record(&roots, Attributes::Drop);
            Source { record, has_body: true, map: None, probe: None }
        })
    }
}

impl Machine {
    #[cold]
    #[inline(never)]
    pub(super) fn link(&mut self, predicate: PredId) -> Outcome<Pc> {
        let Predicate { module, functor, mode, .. } = self.program.database[predicate];
        let mode = if self.program.database.has_links() { Mode::GENERAL } else { mode };
        let general = self.program.database.predicate(module, functor);
        let (own, mut original) = (&self.program.database[general], general);
        let instruction = match own.definition {
            Definition::Builtin { builtin, .. } => {
                Instr::RunBuiltin { builtin, mode: own.usable(mode) }
            }
            Definition::Static | Definition::Dynamic if let Some(predicate) = own.wrapper => {
                Instr::Forward { predicate }
            }
            Definition::Unwrapped(wrapped) => {
                self.program.database.borrow_name(self.program.database[wrapped].functor);
                let search = Instr::SearchClauses { predicate: wrapped };
                let code = self.checks(wrapped).chain([search]).collect();
                return Ok(self.install(predicate, Code::new(code)));
            }
            Definition::Static | Definition::Dynamic => {
                if let Some(code) = self.compile_if_it_pays(general, mode) {
                    return Ok(self.install(predicate, code));
                }
                Instr::SearchClauses { predicate: general }
            }
            Definition::None if functor.name() == Atom::CALL && functor.arity() > 0 => {
                let module = self.program.database.context(module);
                Instr::CallGoal { extra: functor.arity() as u16 - 1, mode, module }
            }
            Definition::None | Definition::Imported(_) => {
                let found = self.definition_of(module, functor, functor.arity())?;
                original = match found {
                    Some(found) => found,
                    None => self.ask_for_definition(module, functor)?,
                };
                self.program.database.borrow_name(functor);
                let atoms = &mut self.state.store.atoms;
                original = self.program.database.as_called_from(module, original, atoms);
                if original == general {
                    return Ok(self.entry(predicate));
                }
                let mode = self.program.database[original].usable(mode);
                match self.program.database[original].definition {
                    Definition::Builtin { builtin, .. } => Instr::RunBuiltin { builtin, mode },
                    _ => Instr::Forward {
                        predicate: self.program.database.specialisation(original, mode),
                    },
                }
            }
        };
        let mut code = self.prologue(general, original);
        code.push(instruction);
        Ok(self.install(predicate, Code::new(code)))
    }

    fn compile_if_it_pays(&mut self, predicate: PredId, mode: Mode) -> Option<Code> {
        let own = &self.program.database[predicate];
        let (effort, mode) = (own.allowance()?, own.usable(mode));
        let outcome = self.compile_predicate(predicate, mode, effort);
        self.program.database[predicate].note_attempt(outcome.is_some());
        let (compiled, texts) = outcome?;
        Some(Code::of_clauses(
            predicate,
            self.prologue(predicate, predicate),
            compiled.bytecode,
            texts,
        ))
    }

    /// What a predicate does before the `original` that it stands for, which may be itself, has its turn.
    fn prologue(&self, predicate: PredId, original: PredId) -> Vec<Instr> {
        let Predicate { module, wrapper, .. } = self.program.database[predicate];
        let module = self.program.database.context(module);
        let qualify = |index| Instr::Qualify { argument: Reg::new(index), module };
        let qualified = self.program.database[original].meta_arguments.positions().map(qualify);
        let runs_clauses = original == predicate && wrapper.is_none();
        qualified.chain(self.checks(predicate).filter(|_| runs_clauses)).collect()
    }

    /// What stands between a call and the clauses of its predicate.
    fn checks(&self, predicate: PredId) -> impl Iterator<Item = Instr> + use<> {
        let Predicate { is_det, ref tabling, is_incremental, .. } =
            self.program.database[predicate];
        let tabled = (tabling.is_some() || is_incremental).then_some(Instr::Tabled { predicate });
        is_det.then_some(Instr::StartCheck { predicate }).into_iter().chain(tabled)
    }

    fn install(&mut self, predicate: PredId, code: Code) -> Pc {
        self.program.database.set_code(predicate, code);
        self.watch_tables();
        self.announce_code(predicate, None);
        self.entry(predicate)
    }

    /// The definition that a goal reaches. Loading a library for it makes all cells stale but those
    /// in the first `kept` registers.
    pub fn definition_of(
        &mut self,
        module: Module,
        functor: Functor,
        kept: usize,
    ) -> Outcome<Option<PredId>> {
        self.keeping_arguments(kept, |machine| (machine.program.autoload)(machine, module, functor))
    }

    /// Gives `user:exception/3` the chance to define an unknown procedure.
    fn ask_for_definition(&mut self, module: Module, functor: Functor) -> Outcome<PredId> {
        let hook = self.program.database.resolve(Module::USER, Functor::new(Atom::EXCEPTION, 3));
        if hook.is_none_or(|it| self.program.database[it].clauses.len() == 0) {
            return Err(self.unknown_procedure(module, functor));
        }
        let action = self.keeping_arguments(functor.arity(), |machine| {
            let (indicator, store) =
                (machine.indicator_in(module, functor), &mut machine.state.store);
            let parts = [store.new_atom("undefined_predicate"), indicator, store.heap.new_var()];
            let goal = store.build(Atom::EXCEPTION, &parts);
            match machine.solve_once(Module::USER, goal, parts[2]) {
                Err(Stop::Fail) => Ok(None),
                action => Ok(machine.state.store.deref(action?).as_atom()),
            }
        })?;
        let found = match action.map(|it| self.state.store.atoms.name(it)) {
            Some("fail") => return Err(Stop::Fail),
            Some("retry") => self.definition_of(module, functor, functor.arity())?,
            _ => None,
        };
        found.ok_or_else(|| self.unknown_procedure(module, functor))
    }

    fn unknown_procedure(&mut self, module: Module, functor: Functor) -> Stop {
        if let Err(stop) = self.check_predicate_room() {
            return stop;
        }
        match self.program.database.unknown(module) {
            Unknown::Fail => Stop::Fail,
            Unknown::Warning => {
                let name = self.state.store.atoms.name(functor.name());
                self.report(Diagnostic::warning(format!(
                    "unknown procedure {name}/{}",
                    functor.arity()
                )));
                Stop::Fail
            }
            Unknown::Error => {
                Fault::Existence(Object::Procedure, self.indicator_in(module, functor)).into()
            }
        }
    }

    /// Refuses a new predicate once the table is full.
    pub fn check_predicate_room(&self) -> Outcome {
        const BYTES_EACH: usize = 512;
        /// The libraries must fit, however low the limit is.
        const LEAST: usize = 32 * 1024;
        let has_room =
            self.program.database.count() <= (self.state.store.limit / BYTES_EACH).max(LEAST);
        if has_room { Ok(()) } else { Err(Fault::Resource(Resource::Predicates).into()) }
    }

    /// `Name/Arity`, with the module in front if a reader needs it.
    pub fn indicator_in(&mut self, module: Module, functor: Functor) -> crate::store::Cell {
        let (indicator, module) =
            (self.state.store.indicator(functor), self.program.database.home(module));
        if module == Module::USER || self.program.database.is_library(module) {
            return indicator;
        }
        self.state.store.build(Atom::COLON, &[module.0.into(), indicator])
    }

    /// Compiles all the clauses of a predicate together, and says where each was written. Gives
    /// `None` if the `effort` does not suffice.
    pub fn compile_predicate(
        &mut self,
        predicate: PredId,
        mode: Mode,
        effort: Effort,
    ) -> Option<(Compiled, Vec<Text>)> {
        let Predicate { module, functor, ref clauses, is_single_sided, .. } =
            self.program.database[predicate];
        let (mut sources, mut texts): (Vec<_>, Vec<_>) =
            clauses.ids().map(|id| (clauses[id].source(), clauses[id].text())).unzip();
        if is_single_sided {
            sources.push(self.state.no_matching_rule(functor));
            texts.push(texts.first().cloned().unwrap_or_default());
        }
        let (store, database) = (&mut self.state.store, &mut self.program.database);
        let target = Target { module, arity: functor.arity(), mode };
        Some((compile::compile_predicate(store, database, target, &sources, effort)?, texts))
    }

    /// Compiles one clause of a predicate that is searched.
    pub fn compile_clause(&mut self, predicate: PredId, id: ClauseId) -> (Compiled, Vec<Text>) {
        let Predicate { module, functor, ref clauses, .. } = self.program.database[predicate];
        let (source, text) = (clauses[id].source(), clauses[id].text());
        let (store, database) = (&mut self.state.store, &mut self.program.database);
        let target = Target { module, arity: functor.arity(), mode: Mode::GENERAL };
        (compile::compile_clause(store, database, target, &source), vec![text])
    }
}
