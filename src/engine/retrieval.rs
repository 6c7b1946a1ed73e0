//! Searching the clauses of a predicate that is not compiled whole.
//!
//! One search serves calls, `clause/2` and `retract/1`. It looks one match ahead, so that the last
//! one leaves no choice point. A fact is unified straight from its record. A rule is compiled alone:
//! at once if it has a text that errors can point into, and otherwise when it has run a few times.

use super::choices::Kind;
use super::height::Height;
use super::machine::{Machine, State, Suspended};
use super::pc::{self, Pc};
use super::suspended::{Purpose, Search};
use crate::compile::{Module, PredId, to_interpreted_body};
use crate::database::{ClauseId, Code, OpenSearch};
use crate::store::{
    Address, Atom, Cell, Compound, Functor, OccursCheck, Outcome, Record, Stop, Store,
};
use crate::unifier;

/// Compiling a rule takes about as long as interpreting it this often.
const INTERPRETED_RUNS: u32 = 16;

impl State {
    /// Renames a clause apart and unifies its head. Returns the address of its body.
    pub(super) fn unify_head(&mut self, arity: usize, clause: &Record) -> Outcome<Address> {
        let first = self.store.rename_apart(clause);
        unifier::unify_renamed(&mut self.store, &self.registers.0[..arity], first)?;
        Ok(first + arity)
    }

    /// Makes it an error if the rule that runs next fails before it commits.
    #[cold]
    fn expect_match(&mut self, functor: Functor) {
        self.registers.0[functor.arity()] = functor.name().into();
        let alternative = pc::NO_MATCHING_RULE.start();
        self.push_choice(Kind::Clause, functor.arity() + 1, alternative, self.continuation);
    }

    #[inline(always)]
    fn dereference_arguments(&mut self, arity: usize) {
        self.registers.0[..arity].iter_mut().for_each(|it| *it = self.store.deref(*it));
    }
}

impl Machine {
    #[inline(always)]
    pub(super) fn call_by_search(&mut self, predicate: PredId) -> Outcome<Pc> {
        self.start_search(predicate, Purpose::Call)
    }

    /// Goes on with a search for the clauses that unify with `head :- body`.
    pub fn search_clauses(
        &mut self,
        predicate: PredId,
        head: Compound,
        body: Cell,
        purpose: Purpose,
    ) -> Outcome<Pc> {
        self.state.load_arguments(head);
        self.state.registers.0[head.functor.arity()] = body;
        self.start_search(predicate, purpose)
    }

    #[inline(never)]
    fn start_search(&mut self, predicate: PredId, purpose: Purpose) -> Outcome<Pc> {
        self.purge(predicate);
        if purpose == Purpose::Call {
            self.program.database.count_search(predicate);
        } else if self.program.database[predicate].is_incremental {
            self.note_reading(predicate);
        }
        let arity = self.program.database[predicate].functor.arity();
        self.state.dereference_arguments(arity);
        let call = self.state.store.call_arguments(&self.state.registers.0[..arity]);
        let clauses = &mut self.program.database[predicate].clauses;
        let mut cursor = clauses.search(call);
        let clause = clauses.first_match(&mut cursor, call);
        let next = clauses.next_match(&mut cursor, call);
        if clauses.wants_index() {
            self.program.database.improve_indexes(predicate, call, self.state.store.limit);
        }
        let Some(clause) = clause else {
            let own = &self.program.database[predicate];
            if own.is_single_sided && purpose == Purpose::Call {
                self.state.expect_match(own.functor);
            }
            return Err(Stop::Fail);
        };
        if let Some(next) = next {
            self.state.drop_suspended_from(self.state.choices.height());
            self.forget_ended_searches(predicate);
            let open =
                OpenSearch { place: self.state.suspended.len(), generation: cursor.generation };
            self.program.database[predicate].searches.push(open);
            let registers = arity + usize::from(purpose != Purpose::Call);
            self.state
                .suspend(registers, Suspended::Search(Search { predicate, purpose, next, cursor }));
        }
        self.use_clause(predicate, clause, purpose)
    }

    pub(super) fn resume_search(&mut self, place: Height, search: Search) -> Outcome<Pc> {
        let Search { predicate, purpose, next: clause, mut cursor } = search;
        let arity = self.program.database[predicate].functor.arity();
        self.state.dereference_arguments(arity);
        let call = self.state.store.call_arguments(&self.state.registers.0[..arity]);
        let clauses = &mut self.program.database[predicate].clauses;
        let next = clauses.next_match(&mut cursor, call);
        if clauses.wants_index() {
            self.program.database.improve_indexes(predicate, call, self.state.store.limit);
        }
        match next {
            Some(next) => {
                self.state
                    .suspended
                    .push((place, Suspended::Search(Search { next, cursor, ..search })));
            }
            None => self.state.pop_choice(),
        }
        self.use_clause(predicate, clause, purpose)
    }

    #[inline]
    fn use_clause(&mut self, predicate: PredId, id: ClauseId, purpose: Purpose) -> Outcome<Pc> {
        let arity = self.program.database[predicate].functor.arity();
        let clause = &self.program.database[predicate].clauses[id];
        if clause.has_body() && purpose == Purpose::Call {
            return self.call_rule(predicate, id);
        }
        if purpose == Purpose::Rename {
            return self.give_renamed(predicate, id);
        }
        let arguments = &self.state.registers.0[..arity];
        let mut body = Cell::TRUE;
        match clause.record.constants().filter(|_| !clause.has_body()) {
            Some(constants) => {
                let mut pairs = arguments.iter().zip(constants);
                pairs.try_for_each(|(&argument, &constant)| {
                    unifier::unify_constant(&mut self.state.store, argument, constant)
                })?;
            }
            None => {
                if let Some(rule) = clause.written().filter(|_| purpose == Purpose::Retract) {
                    self.state.unify_head(arity, rule)?;
                }
                let after = self.state.unify_head(arity, &clause.record)?;
                body = if clause.has_body() { self.state.store.heap.get(after) } else { body };
            }
        }
        if purpose == Purpose::Refer {
            let reference = self.clause_reference(predicate, id);
            body = self.state.store.build(Atom::MINUS, &[body, reference]);
        }
        match purpose {
            Purpose::Call => {}
            Purpose::Output => {
                let given = self.state.registers.0[arity];
                unifier::unify_with(&mut self.state.store, given, body, OccursCheck::False)?
            }
            _ => self.unify(self.state.registers.0[arity], body)?,
        }
        if purpose == Purpose::Retract && self.state.store.has_woken() {
            // The woken goals run before this call, and may yet refuse the clause.
            let reference = self.clause_reference(predicate, id);
            let erase = self.state.store.build_named("erase", &[reference]);
            return self.call_goal(erase, Module::SYSTEM);
        } else if purpose == Purpose::Retract {
            self.program.database.erase_clause(predicate, id);
            self.purge(predicate);
        }
        self.proceed()
    }

    #[cold]
    fn give_renamed(&mut self, predicate: PredId, id: ClauseId) -> Outcome<Pc> {
        let (head, body) = self.renamed_clause(predicate, id);
        let body = to_interpreted_body(&mut self.state.store, body)?;
        let reference = self.clause_reference(predicate, id);
        let clause = self.state.store.build_named("clause", &[head, body, reference]);
        self.unify(
            self.state.registers.0[self.program.database[predicate].functor.arity()],
            clause,
        )?;
        self.proceed()
    }

    /// The head and the body of a clause, with fresh variables.
    pub fn renamed_clause(&mut self, predicate: PredId, id: ClauseId) -> (Cell, Cell) {
        let (predicate, store) = (&self.program.database[predicate], &mut self.state.store);
        let (clause, functor) = (&predicate.clauses[id], predicate.functor);
        let first = store.rename_apart(&clause.record);
        let head = store.build_with(functor, |index, _| Cell::var_at(first + index));
        (head, if clause.has_body() { store.heap.get(first + functor.arity()) } else { Cell::TRUE })
    }

    /// Erases the clauses whose heads unify with `head`, which has no attributed variable.
    pub fn retract_all(&mut self, predicate: PredId, head: Compound) -> Outcome {
        let arity = head.functor.arity();
        self.state.load_arguments(head);
        self.state.dereference_arguments(arity);
        let (State { store, registers, .. }, database) =
            (&mut self.state, &mut self.program.database);
        let arguments = &registers.0[..arity];
        let is_new_variable =
            |(index, it): (usize, &Cell)| it.is_var() && !arguments[..index].contains(it);
        let takes_all = arguments.iter().enumerate().all(is_new_variable);
        let mut cursor = database[predicate].clauses.search(store.call_arguments(arguments));
        while let Some(id) =
            database[predicate].clauses.next_match(&mut cursor, store.call_arguments(arguments))
        {
            let unify = |store: &mut Store| {
                let first = store.rename_apart(database[predicate].clauses[id].pattern());
                unifier::unify_renamed(store, arguments, first)
            };
            match if takes_all { Ok(()) } else { store.tentatively(unify) } {
                Ok(()) => database.erase_clause(predicate, id),
                Err(Stop::Fail) => {}
                // The terms of the error are gone, so the attempt is made again to keep them.
                Err(Stop::Raise(_)) => unify(store)?,
            }
        }
        if database[predicate].clauses.wants_index() {
            database.improve_indexes(predicate, store.call_arguments(arguments), store.limit);
        }
        self.purge(predicate);
        Ok(())
    }

    /// The first clauses that the indexes do not rule out for `goal`.
    pub fn candidate_clauses(
        &mut self,
        predicate: PredId,
        goal: Compound,
        most: usize,
    ) -> Vec<ClauseId> {
        let store = &self.state.store;
        let arguments: Vec<_> = store.arguments(goal).iter().map(|&it| store.deref(it)).collect();
        let (call, clauses) =
            (store.call_arguments(&arguments), &mut self.program.database[predicate].clauses);
        let mut cursor = clauses.search(call);
        std::iter::from_fn(|| clauses.next_match(&mut cursor, call)).take(most).collect()
    }

    /// The clause that a reference names. It may be erased, if a search can still see it.
    pub fn referenced_clause(&self, reference: Cell) -> Option<(PredId, ClauseId)> {
        let parts = self.state.store.matches(reference, Atom::CLAUSE)?;
        let [predicate, index, born] =
            parts.map(|it| usize::try_from(self.state.store.deref(it).as_int()?).ok());
        let predicate = self.program.database.ids().nth(predicate?)?;
        Some((predicate, self.program.database[predicate].clauses.referent([index?, born?])?))
    }

    /// The term that stands for a clause.
    pub fn clause_reference(&mut self, predicate: PredId, id: ClauseId) -> Cell {
        let [index, born] = self.program.database[predicate].clauses.reference(id);
        self.state.store.build(Atom::CLAUSE, &[predicate.0 as usize, index, born].map(Cell::count))
    }

    fn call_rule(&mut self, predicate: PredId, id: ClauseId) -> Outcome<Pc> {
        let own = &mut self.program.database[predicate];
        // The last `=>` rule that may match is the one that has left no choice point.
        if own.is_single_sided && self.state.barrier == self.state.choices.height() {
            self.state.expect_match(own.functor);
        }
        let (arity, clause) = (own.functor.arity(), &mut own.clauses[id]);
        let rule = clause.rule.as_mut().expect("the clause has a body");
        if let Some(code) = &rule.code {
            return Ok(Pc::at(&code.entry()));
        } else if clause.place.is_some() || rule.runs == INTERPRETED_RUNS {
            return Ok(self.compile_rule(predicate, id));
        }
        rule.runs += 1;
        let body = self.state.unify_head(arity, &clause.record)?;
        self.interpret_rule(predicate, self.state.store.heap.get(body))
    }

    #[cold]
    #[inline(never)]
    pub(super) fn no_matching_rule(&mut self) -> Outcome<Pc> {
        let saved = usize::from(self.state.choices.newest().arity);
        self.state.pop_choice();
        let (name, arguments) = self.state.registers.0[..saved].split_last().ok_or(Stop::Fail)?;
        let goal = self.state.store.build(name.as_atom().ok_or(Stop::Fail)?, arguments);
        let goal = self.state.store.build_named("$no_matching_rule", &[goal]);
        self.call_goal(goal, Module::SYSTEM)
    }

    #[cold]
    fn compile_rule(&mut self, predicate: PredId, id: ClauseId) -> Pc {
        let (compiled, texts) = self.compile_clause(predicate, id);
        let code = Code::of_clauses(predicate, Vec::new(), compiled.bytecode, texts);
        let rule = self.program.database[predicate].clauses[id].rule.as_mut();
        let start = Pc::start_of(rule.expect("only a rule is compiled").code.insert(code));
        self.announce_code(predicate, Some(id));
        start
    }

    /// Frees the predicate's erased clauses, unless a search may still reach them.
    #[inline(always)]
    pub fn purge(&mut self, predicate: PredId) {
        if self.program.database[predicate].clauses.has_erased() {
            self.purge_erased(predicate);
        }
    }

    #[inline(never)]
    fn purge_erased(&mut self, predicate: PredId) {
        self.forget_ended_searches(predicate);
        self.program.database.purge(predicate);
    }

    /// A cut ends searches without telling their predicates, so this finds out afterwards.
    #[inline]
    fn forget_ended_searches(&mut self, predicate: PredId) {
        let is_open = |open: OpenSearch| match self.state.suspended.get(open.place) {
            Some((place, Suspended::Search(search))) if search.predicate == predicate => {
                let point = self.state.choices.points.get(place.index());
                point.is_some_and(|point| point.kind == Kind::Suspended)
            }
            _ => false,
        };
        while self.program.database[predicate].searches.pop_if(|open| !is_open(*open)).is_some() {}
    }
}
