//! Lending predicates of the tests to a submission, which gets copies of their clauses.
//!
//! A submission gets those that `share_with_submissions/1` lists. It also gets a helper whose name a test
//! passes to it, as in `my_maplist(double, …)`, unless it has a predicate of that name. Each comes with the
//! helpers that it names in its turn.
//!
//! **Invariant:** a name that the submission has said first is not lent. Otherwise it could answer
//! `expected`, and get that predicate when the test passed its answer back.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::compile::{Module, PredId};
use crate::database::{Clause, Definition, End, Generation, Rule, Tabling};
use crate::engine::Machine;
use crate::load::erase_clauses;
use crate::store::{Atom, Functor, Record};

/// The predicates that the tests define for themselves. One with the name of a predicate under test is
/// taken for a part of the model solution.
#[derive(Clone)]
pub struct Helpers {
    by_name: Arc<FxHashMap<Atom, Vec<PredId>>>,
    shared: Vec<PredId>,
}

impl Helpers {
    pub fn of(tests: &Machine, shared: Vec<PredId>) -> Self {
        let (database, mut by_name) = (&tests.program.database, FxHashMap::<_, Vec<_>>::default());
        for id in database.ids() {
            let own = &database[id];
            if own.has_own_clauses()
                && !own.is_multifile
                && !database.is_library(own.module)
                && !database.required().iter().any(|it| it.name() == own.functor.name())
                && !tests.state.store.atoms.name(own.functor.name()).starts_with('$')
            {
                by_name.entry(own.functor.name()).or_default().push(id);
            }
        }
        Self { by_name: Arc::new(by_name), shared }
    }
}

pub struct Loans {
    helpers: Helpers,
    /// The module of the test that is running.
    context: Module,
    /// The helpers' names that either side has said in this test.
    said: FxHashSet<Atom>,
    /// Each with the state of its clauses when they were copied.
    lent: FxHashMap<PredId, Generation>,
}

impl Loans {
    /// Lends the predicates that are shared.
    pub fn new(helpers: Helpers, tests: &Machine, submission: &mut Machine) -> Self {
        let (shared, said, lent) = (helpers.shared.clone(), Default::default(), Default::default());
        let mut loans = Self { helpers, context: Module::USER, said, lent };
        loans.lend(shared, tests, submission);
        loans
    }

    pub fn begin_test(&mut self, context: Module) {
        self.context = context;
        self.said.clear();
    }

    /// Notes the names in what the submission has said. The record is in the tests' atoms.
    pub fn hear(&mut self, answer: &Record) {
        let names = answer.functors().map(|(_, functor)| functor.name());
        self.said.extend(names.filter(|it| self.helpers.by_name.contains_key(it)));
    }

    /// No helper of this name is to be lent in this test.
    pub fn withhold(&mut self, name: Atom) {
        self.said.insert(name);
    }

    pub fn is_helper(&self, tests: &Machine, functor: Functor) -> bool {
        let mut helpers = self.helpers.by_name.get(&functor.name()).into_iter().flatten();
        helpers.any(|&it| tests.program.database[it].functor == functor)
    }

    /// Lends the helpers that a goal names, and lends again those that the tests have changed.
    pub fn serve(&mut self, goal: &Record, tests: &Machine, submission: &mut Machine) {
        let database = &tests.program.database;
        let changed =
            self.lent.iter().filter(|&(&id, &then)| database[id].clauses.generation() != then);
        let mut due: Vec<_> = changed.map(|(&id, _)| id).collect();
        due.extend(self.named_in(goal, tests, submission));
        self.lend(due, tests, submission);
    }

    fn named_in(
        &mut self,
        record: &Record,
        tests: &Machine,
        submission: &mut Machine,
    ) -> Vec<PredId> {
        let (database, mut found) = (&tests.program.database, Vec::new());
        for name in record.functors().map(|(_, functor)| functor.name()) {
            let helpers = self.helpers.by_name.get(&name).filter(|_| self.said.insert(name));
            for &id in helpers.into_iter().flatten() {
                let functor = their_functor(tests, id, submission);
                if database.resolve(self.context, database[id].functor) == Some(id)
                    && home(submission, functor).is_none()
                {
                    found.push(id);
                }
            }
        }
        found
    }

    fn lend(&mut self, mut due: Vec<PredId>, tests: &Machine, submission: &mut Machine) {
        while let Some(id) = due.pop() {
            let clauses = &tests.program.database[id].clauses;
            copy(tests, id, submission);
            // What a test has asserted since may hold the submission's words.
            if self.lent.insert(id, clauses.generation()).is_none() {
                let rules = clauses
                    .ids()
                    .map(|it| &clauses[it])
                    .filter(|it| it.has_body() && it.place.is_some());
                rules.for_each(|it| due.extend(self.named_in(&it.record, tests, submission)));
            }
        }
    }
}

/// The module in which `functor` means a predicate of the submission's own. A module need not export it.
pub fn home(m: &Machine, functor: Functor) -> Option<Module> {
    let database = &m.program.database;
    let is_own =
        |&id: &PredId| database[id].has_own_clauses() && !database.is_library(database[id].module);
    let is_seen = database.resolve(Module::USER, functor).as_ref().is_some_and(is_own);
    let mut defining =
        database.modules().filter(|&it| database.find(it, functor).as_ref().is_some_and(is_own));
    is_seen.then_some(Module::USER).or_else(|| defining.next())
}

fn their_functor(tests: &Machine, id: PredId, submission: &mut Machine) -> Functor {
    let functor = tests.program.database[id].functor;
    let name = submission.state.store.atoms.intern(tests.state.store.atoms.name(functor.name()));
    Functor::new(name, functor.arity())
}

/// Copies a predicate into the submission's `user`, in place of any that it has of that name.
fn copy(tests: &Machine, id: PredId, submission: &mut Machine) {
    let (original, functor) = (&tests.program.database[id], their_functor(tests, id, submission));
    let copy = submission.program.database.predicate(Module::USER, functor);
    supplant(submission, copy);
    erase_clauses(submission, copy, |_| true);
    submission.state.tables.abolish(|_| true);
    let (database, atoms) = (&mut submission.program.database, &mut submission.state.store.atoms);
    let mut translate = |record: &Record| record.translated(&tests.state.store.atoms, atoms);
    database.define(
        copy,
        if original.has_own_clauses() { original.definition } else { Definition::None },
    );
    database[copy].is_single_sided = original.is_single_sided;
    database[copy].meta_arguments = original.meta_arguments;
    database[copy].is_incremental = original.is_incremental;
    database[copy].tabling = (original.tabling.as_ref())
        .map(|it| Box::new(Tabling { moded: it.moded.clone(), modes: translate(&it.modes) }));
    for clause in original.clauses.ids().map(|it| &original.clauses[it]) {
        let (record, written) = (translate(&clause.record), clause.written().map(&mut translate));
        database.notice_mentions(&record, Module::USER);
        let rule = clause.has_body().then(|| Rule { written, ..Rule::default() });
        database.add_clause(copy, Clause::new(record, rule, None), End::Back);
    }
}

/// Has a predicate take the place of every other of its name in the program's modules.
pub fn supplant(m: &mut Machine, winner: PredId) {
    let database = &m.program.database;
    let rivals = database.modules().filter(|&it| !database.is_library(it));
    let rivals = rivals.filter_map(|module| database.find(module, database[winner].functor));
    for rival in Vec::from_iter(rivals.filter(|&it| it != winner)) {
        erase_clauses(m, rival, |_| true);
        m.program.database[rival].tabling = None;
        m.program.database.define(rival, Definition::Imported(winner));
    }
}
