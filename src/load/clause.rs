//! Adding clauses to predicates and taking them away, with the checks that the standard asks for.

use super::warnings;
use crate::compile::{Module, PredId, Reg, to_body};
use crate::database::{Clause, ClauseId, Database, Definition, End, File, FileId, Place};
use crate::engine::Machine;
use crate::report::Diagnostic;
use crate::store::{
    Action, Atom, Attributes, Cell, Compound, Fault, Functor, Limit, Object, Outcome, Resource,
    Stop, Type,
};

/// The head of a clause, and the module that it belongs to.
#[derive(Clone, Copy)]
pub struct Head {
    pub module: Module,
    pub goal: Compound,
}

impl Machine {
    pub fn head(&self, term: Cell, module: Module) -> Outcome<Head> {
        let (term, module) = self.strip_module(term, module);
        match self.store.callable(term) {
            Some(goal) if goal.functor.arity() <= Reg::MAX_ARITY => Ok(Head { module, goal }),
            Some(_) => Err(Fault::Representation(Limit::MaxProcedureArity).into()),
            None if term.is_var() => Err(Fault::Instantiation.into()),
            None => Err(Fault::Type(Type::Callable, term).into()),
        }
    }

    /// The head and the body of `Head :- Body`, or of a fact.
    pub fn split_clause(&mut self, term: Cell, module: Module) -> Outcome<(Head, Cell)> {
        let (term, module) = self.strip_module(term, module);
        let [head, body] = self.store.matches(term, Atom::NECK).unwrap_or([term, Cell::TRUE]);
        let (head, body) = (self.head(head, module)?, self.store.deref(body));
        if head.module == module || body == Cell::TRUE {
            return Ok((head, body));
        }
        Ok((head, self.store.build(Atom::COLON, &[module.0.into(), body])))
    }

    fn make_clause(&mut self, head: Head, body: Cell, place: Option<Place>) -> Outcome<Clause> {
        let has_body = body != Cell::TRUE;
        let body = if has_body { Some(to_body(&mut self.store, body)?) } else { None };
        let mut roots = std::mem::take(&mut self.store.scratch.terms);
        roots.clear();
        roots.extend(self.store.arguments(head.goal).iter().copied().chain(body));
        let record = self.store.record(&roots, Attributes::Drop);
        self.store.scratch.terms = roots;
        // A fact in a file may hold a goal. Asserting one is too common to pay for the look.
        if has_body || place.is_some() {
            self.database.notice_assignments(&record, head.module);
        }
        Ok(Clause::new(record, has_body, place))
    }

    /// A query or a directive may pass its assignments to a clause, as a goal to call.
    pub fn notice_assignments_in(&mut self, goal: Cell, module: Module) {
        if !self.database.is_library(module) {
            let record = self.store.record(&[goal], Attributes::Drop);
            self.database.notice_assignments(&record, module);
        }
    }

    pub fn assert(&mut self, term: Cell, module: Module, end: End) -> Outcome<(PredId, ClauseId)> {
        let (head, body) = self.split_clause(term, module)?;
        let clause = self.make_clause(head, body, None)?;
        let predicate = self.dynamic_predicate(head.module, head.goal.functor)?;
        self.purge(predicate);
        if self.database.asserted_bytes > self.store.limit {
            return Err(Fault::Resource(Resource::Clauses).into());
        }
        self.database.asserted_bytes += clause.bytes_used();
        Ok((predicate, self.database[predicate].clauses.add(clause, end)))
    }

    /// The predicate that a change in `module` applies to. An undefined one becomes dynamic.
    pub fn dynamic_predicate(&mut self, module: Module, functor: Functor) -> Outcome<PredId> {
        let predicate = self.database.predicate(module, functor);
        match self.database[predicate].definition {
            Definition::Dynamic => Ok(predicate),
            Definition::Imported(original)
                if self.database[original].definition == Definition::Dynamic =>
            {
                Ok(original)
            }
            Definition::None => self.make_dynamic(predicate).map(|()| predicate),
            Definition::Imported(original)
                if self.database.is_library(self.database[original].module) =>
            {
                self.make_dynamic(predicate).map(|()| predicate)
            }
            _ => Err(self.static_procedure(module, functor)),
        }
    }

    pub fn make_dynamic(&mut self, predicate: PredId) -> Outcome {
        self.check_definable(self.database[predicate].functor)?;
        self.check_own(predicate)?;
        self.check_predicate_room()?;
        self.database.define(predicate, Definition::Dynamic);
        Ok(())
    }

    pub fn check_definable(&mut self, functor: Functor) -> Outcome {
        let is_system_code =
            self.sources.loading.last().is_some_and(|it| self.database.is_library(it.module));
        if Database::is_reserved(functor, &self.store.atoms) && !is_system_code {
            return Err(self.static_procedure(Module::SYSTEM, functor));
        }
        Ok(())
    }

    /// A built-in can be hidden by a definition in another module, but never changed.
    pub fn check_own(&mut self, predicate: PredId) -> Outcome {
        match self.database[predicate].definition {
            Definition::Builtin { .. } => {
                Err(self.static_procedure(Module::SYSTEM, self.database[predicate].functor))
            }
            _ => Ok(()),
        }
    }

    pub fn static_procedure(&mut self, module: Module, functor: Functor) -> Stop {
        Fault::Permission(
            Action::Modify,
            Object::StaticProcedure,
            self.indicator_in(module, functor),
        )
        .into()
    }

    /// Prepares a predicate for a run of clauses from `file`, and returns any warning about that.
    pub(super) fn claim_for_file(&mut self, id: PredId, file: FileId) -> Option<Diagnostic> {
        let predicate = &mut self.database[id];
        if predicate.file.replace(file) == Some(file) {
            let is_checked = self.sources.loading.last().is_some_and(|it| it.style.clauses_apart);
            return warnings::clauses_apart(predicate, &self.store.atoms).filter(|_| is_checked);
        }
        self.sources[file].defined.push(id);
        let replaces = predicate.definition == Definition::Static
            && !predicate.is_multifile
            && predicate.clauses.len() > 0;
        let warning = replaces.then(|| warnings::redefinition(predicate, &self.store.atoms))?;
        self.erase_clauses(id, |_| true);
        Some(warning)
    }

    pub(super) fn add_loaded_clause(
        &mut self,
        predicate: PredId,
        head: Head,
        body: Cell,
        place: Place,
    ) -> Outcome {
        self.check_own(predicate)?;
        let clause = self.make_clause(head, body, Some(place))?;
        if self.database[predicate].definition != Definition::Dynamic {
            self.database.define(predicate, Definition::Static);
            self.database.unlink(predicate);
        }
        self.database[predicate].clauses.add(clause, End::Back);
        Ok(())
    }

    pub fn erase_clauses(&mut self, predicate: PredId, condition: impl Fn(&Clause) -> bool) {
        let clauses = &mut self.database[predicate].clauses;
        let doomed: Vec<_> = clauses.ids().filter(|&id| condition(&clauses[id])).collect();
        doomed.into_iter().for_each(|id| clauses.erase(id));
        self.purge(predicate);
        self.database.unlink(predicate);
    }

    /// Takes back the clauses that came from `file`.
    pub(super) fn unload(&mut self, file: FileId) {
        let record = &mut self.sources[file];
        let fresh = File { on_disk: record.on_disk.take(), ..File::default() };
        let File { defined, includes, .. } = std::mem::replace(record, fresh);
        let is_own = |place: Place| place.file == file || includes.contains(&place.file);
        for id in defined {
            self.erase_clauses(id, |clause| clause.place.is_some_and(is_own));
            let predicate = &mut self.database[id];
            predicate.file.take_if(|owner| *owner == file);
            predicate.tabling.take_if(|_| !predicate.is_multifile);
            if predicate.definition == Definition::Static
                && predicate.clauses.len() == 0
                && !predicate.is_multifile
            {
                self.database.define(id, Definition::None);
            }
        }
    }
}
