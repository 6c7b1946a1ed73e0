//! Undoing what a test has asserted, and telling whether it has changed a machine in any other way. One that
//! is as it was serves the next test too, which saves loading the program and its libraries again.

use std::io;

use rustc_hash::FxHashMap;

use crate::compile::PredId;
use crate::database::{Clause, Database, Definition, Generation, Predicate};
use crate::engine::Machine;
use crate::load::erase_clauses;
use crate::store::{Attributes, Cell, Functor, Record};
use crate::stream::{Input, Output, StreamId};
use crate::term::Name;

/// Every machine draws the same random numbers, so that the marks repeat.
const SEED: u64 = 1930;

/// Everything in a machine that outlasts a query.
pub struct Snapshot {
    lasting: Lasting,
    random: fastrand::Rng,
    /// The clauses of these predicates that are newer can be erased.
    undoable: FxHashMap<PredId, Generation>,
}

/// What tells whether a predicate has the clauses that it had.
#[derive(PartialEq)]
enum Clauses {
    At(Generation),
    /// It is enough once the newer ones are erased.
    Count(usize),
}

/// A library may depend on what it has asserted, and a hook may have a library's clause.
fn is_undoable(database: &Database, id: PredId) -> bool {
    let own = &database[id];
    own.definition == Definition::Dynamic && !own.is_multifile && !database.is_library(own.module)
}

#[derive(PartialEq)]
struct Lasting {
    predicates: Vec<(PredId, Functor, Definition, Clauses)>,
    globals: Record,
    counters: FxHashMap<Box<[Cell]>, Record>,
    settings: u64,
    tables: usize,
    /// For each open stream, how far it has been read or written.
    streams: Vec<(StreamId, usize)>,
    aliases: Vec<(Name, StreamId)>,
    is_traced: bool,
}

impl Snapshot {
    /// Sets up a new machine for tests.
    pub fn prepare(m: &mut Machine) {
        m.state.memory.is_limit_final = true;
        m.state.evaluator.random.seed(SEED);
        quieten(m);
    }

    pub fn of(m: &mut Machine) -> Self {
        quieten(m);
        let database = &m.program.database;
        let undoable = database.ids().filter(|&id| is_undoable(database, id));
        let undoable = undoable.map(|id| (id, database[id].clauses.generation())).collect();
        Self { lasting: Lasting::of(m), random: m.state.evaluator.random.clone(), undoable }
    }

    /// Puts back what can be, and says whether the machine is then as it was.
    pub fn restore(&self, m: &mut Machine) -> bool {
        quieten(m);
        m.state.evaluator.random.clone_from(&self.random);
        for id in m.program.database.ids() {
            let own = &m.program.database[id];
            match is_undoable(&m.program.database, id).then(|| self.undoable.get(&id)) {
                Some(Some(&then)) if own.clauses.generation() != then => {
                    erase_clauses(m, id, |it| !it.is_older_than(then));
                }
                Some(None) if own.is_undeclared => {
                    erase_clauses(m, id, |_| true);
                    m.program.database.define(id, Definition::None);
                }
                _ => {}
            }
        }
        Lasting::of(m) == self.lasting
    }
}

fn quieten(m: &mut Machine) {
    let streams = &mut m.host.streams;
    streams.user_input = Input::standard(io::empty());
    (streams.user_output, streams.user_error) = (Output::null(), Output::null());
    (streams.current_input, streams.current_output) = (StreamId::USER_INPUT, StreamId::USER_OUTPUT);
}

impl Lasting {
    fn of(m: &mut Machine) -> Self {
        let (store, database) = (&mut m.state.store, &m.program.database);
        let plunit = store.atoms.intern("$plunit");
        let is_from_library = |clause: &Clause| {
            let host = clause.place.and_then(|it| m.program.sources[it.file].host);
            host.is_some_and(|it| database.is_library(it))
        };
        let describe = |id| {
            let Predicate { module, functor, definition, ref clauses, is_multifile, .. } =
                database[id];
            let is_untouched = clauses.generation() == Generation::default();
            let clauses = match definition {
                Definition::None | Definition::Builtin { .. } => return None,
                // A library or a hook that has come into use is no change, until its clauses change.
                Definition::Dynamic if is_untouched && database.is_library(module) => return None,
                _ if is_multifile && clauses.ids().all(|it| is_from_library(&clauses[it])) => {
                    return None;
                }
                // plunit notes which test is running, and clears that itself.
                Definition::Dynamic if module.0 == plunit => return None,
                Definition::Dynamic if is_undoable(database, id) => Clauses::Count(clauses.len()),
                Definition::Dynamic => Clauses::At(clauses.generation()),
                _ if database.is_library(module) => return None,
                _ => Clauses::At(clauses.generation()),
            };
            Some((id, functor, definition, clauses))
        };
        let globals: Vec<_> =
            store.globals().flat_map(|(name, value)| [name.into(), value]).collect();
        let streams = &mut m.host.streams;
        let open: Vec<_> = streams.ids().collect();
        let position = |id| Some((id, streams.properties(id)?.position.bytes));
        Self {
            predicates: database.ids().filter_map(describe).collect(),
            globals: store.record(&globals, Attributes::Keep),
            counters: m.program.flags.counters.clone(),
            settings: m.program.flags.changes,
            tables: m.state.tables.bytes_used(),
            streams: open.into_iter().filter_map(position).collect(),
            aliases: m.host.streams.aliases.clone().into_iter().collect(),
            is_traced: m.state.debugger_hook.is_some(),
        }
    }
}
