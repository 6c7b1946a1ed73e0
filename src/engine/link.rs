//! Giving a predicate its code, on the first call after a change.

use super::{Machine, Pc, Unknown};
use crate::compile::{self, Instr, Module, Outputs, PredId, Reg, Source};
use crate::database::{ClauseId, Code, Definition, Layout, MetaArguments, Predicate};
use crate::report::Diagnostic;
use crate::store::{Atom, Attributes, Fault, Functor, Object, Outcome, Stop};

/// A static predicate with more clauses than this stays a table, which is compact and is indexed
/// on any argument.
const MAX_COMPILED_CLAUSES: usize = 512;

impl Machine {
    #[cold]
    #[inline(never)]
    pub(super) fn link(&mut self, predicate: PredId) -> Outcome<Pc> {
        let Predicate { module, functor, outputs, .. } = self.database[predicate];
        let general = self.database.predicate(module, functor);
        let (own, mut original, mut layout) = (&self.database[general], general, None);
        let code = match own.definition {
            Definition::Builtin { builtin, .. } => vec![Instr::RunBuiltin { builtin }],
            Definition::Static
                if own.clauses.len() <= MAX_COMPILED_CLAUSES || own.is_single_sided =>
            {
                let ids: Vec<ClauseId> = own.clauses.ids().collect();
                let (code, clauses) =
                    self.compile(general, own.usable(outputs), &ids, own.is_single_sided);
                layout = Some(clauses);
                code
            }
            Definition::Static | Definition::Dynamic => {
                vec![Instr::SearchClauses { predicate: general }]
            }
            Definition::None if functor.name() == Atom::CALL && functor.arity() > 0 => {
                vec![Instr::CallGoal { extra: functor.arity() as u16 - 1, outputs, module }]
            }
            Definition::None | Definition::Imported(_) => {
                let found = self.definition_of(module, functor, functor.arity())?;
                original = found.ok_or_else(|| self.unknown_procedure(module, functor))?;
                self.database.borrow_name(functor);
                if original == general {
                    return Ok(self.entry(predicate));
                }
                let outputs = self.database[original].usable(outputs);
                vec![match self.database[original].definition {
                    Definition::Builtin { builtin, .. } => Instr::RunBuiltin { builtin },
                    _ => Instr::Forward { predicate: self.database.version(original, outputs) },
                }]
            }
        };
        let qualify = qualifiers(self.database[original].meta_arguments, module);
        let is_tabled = original == general && self.database[general].tabling.is_some();
        let code =
            qualify.chain(is_tabled.then_some(Instr::Tabled { predicate: general })).chain(code);
        self.database.set_code(predicate, Code::new(code.collect(), layout));
        self.watch_tables();
        Ok(self.entry(predicate))
    }

    /// The definition that a goal reaches. Loading a library for it makes all cells stale but those
    /// in the first `kept` registers.
    pub fn definition_of(
        &mut self,
        module: Module,
        functor: Functor,
        kept: usize,
    ) -> Outcome<Option<PredId>> {
        self.keeping_arguments(kept, |machine| (machine.autoload)(machine, module, functor))
    }

    fn unknown_procedure(&mut self, module: Module, functor: Functor) -> Stop {
        match self.flags.unknown {
            Unknown::Fail => Stop::Fail,
            Unknown::Warning => {
                let name = self.store.atoms.name(functor.name());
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

    /// `Name/Arity`, with the module in front if a reader needs it.
    pub fn indicator_in(&mut self, module: Module, functor: Functor) -> crate::store::Cell {
        let indicator = self.store.indicator(functor);
        if module == Module::USER || self.database.is_library(module) {
            return indicator;
        }
        self.store.build(Atom::COLON, &[module.0.into(), indicator])
    }

    /// The clause after the last `=>` rule, which raises an error.
    fn no_matching_rule(&mut self, functor: Functor) -> Source {
        self.store.tentatively(|store| {
            let mut roots: Vec<_> = (0..functor.arity()).map(|_| store.heap.new_var()).collect();
            let goal = store.build(functor.name(), &roots);
            roots.push(store.build_named("$no_matching_rule", &[goal]));
            Source { record: store.record(&roots, Attributes::Drop), has_body: true }
        })
    }

    /// Compiles some of a predicate's clauses. With `must_match`, falling through them is an error.
    pub(super) fn compile(
        &mut self,
        predicate: PredId,
        outputs: Outputs,
        ids: &[ClauseId],
        must_match: bool,
    ) -> (Vec<Instr>, Layout) {
        let Predicate { module, functor, ref clauses, .. } = self.database[predicate];
        let (mut sources, places): (Vec<Source>, Vec<_>) =
            ids.iter().map(|&id| (clauses[id].source(), clauses[id].place)).unzip();
        sources.extend(must_match.then(|| self.no_matching_rule(functor)));
        let (code, lengths) = compile::compile(
            &mut self.store,
            &mut self.database,
            module,
            functor.arity(),
            outputs,
            &sources,
        );
        let places = places.iter().chain(places.first()).copied();
        (
            code,
            Layout { predicate, clauses: lengths.into_iter().zip(places.chain([None])).collect() },
        )
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.messages.report(diagnostic, &mut self.streams);
    }
}

fn qualifiers(arguments: MetaArguments, module: Module) -> impl Iterator<Item = Instr> {
    arguments.positions().map(move |index| Instr::Qualify { argument: Reg::new(index), module })
}
