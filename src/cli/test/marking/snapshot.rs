//! Telling whether a test has changed a machine. One that it has not serves the next test too, which
//! saves loading the program and its libraries again.

use std::io;

use rustc_hash::FxHashMap;

use crate::compile::PredId;
use crate::database::{Definition, Generation};
use crate::engine::Machine;
use crate::store::{Attributes, Cell, Record};
use crate::stream::{Input, Output, StreamId};
use crate::term::Name;

/// Every machine draws the same random numbers, so that the marks repeat.
const SEED: u64 = 1930;

/// Everything in a machine that outlasts a query.
pub struct Snapshot {
    lasting: Lasting,
    random: fastrand::Rng,
}

#[derive(PartialEq)]
struct Lasting {
    predicates: Vec<(PredId, Definition, Generation)>,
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
        Self { lasting: Lasting::of(m), random: m.state.evaluator.random.clone() }
    }

    /// Puts back the little that can be, and says whether the machine is then as it was.
    pub fn restore(&self, m: &mut Machine) -> bool {
        quieten(m);
        m.state.evaluator.random.clone_from(&self.random);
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
        let describe = |id| {
            let predicate = &database[id];
            let generation = predicate.clauses.generation();
            // A library or a hook that has come into use is no change, until it has clauses to change.
            let is_state = match predicate.definition {
                // plunit notes which test is running, and clears that itself.
                Definition::Dynamic if generation != Generation::default() => {
                    predicate.module.0 != plunit
                }
                Definition::Dynamic if predicate.is_multifile => false,
                Definition::Dynamic | Definition::Static => !database.is_library(predicate.module),
                _ => false,
            };
            is_state.then_some((id, predicate.definition, generation))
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
