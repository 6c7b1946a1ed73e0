//! `--time-limit` and `--inference-limit`, which no program can catch or outlast.
//!
//! The engine ends a query at a limit, and every later one at its first call, so no cleanup and no hook
//! runs on. Where the engine cannot look at the clock, as in a write to a full pipe, a watchdog ends the
//! process a little later.

use std::sync::Arc;
use std::time::Duration;

use super::output::complain;
use super::signals;
use super::status::Status;
use crate::builtins::Prompt;
use crate::engine::Machine;
use crate::host::{self, Deadlines};
use crate::report::Diagnostic;
use crate::store::Exit;
use crate::stream::StreamId;
use crate::toplevel::Stopped;

/// How long after a time limit the engine is taken to be stuck.
const GRACE: Duration = Duration::from_secs(1);

/// How much work a program may do.
#[derive(Clone, Copy, Default)]
pub struct Allowance {
    pub time: Option<Duration>,
    pub inferences: Option<u64>,
}

impl Allowance {
    /// Allows this much from now on, in place of whatever was left.
    pub fn grant(self, machine: &mut Machine) {
        let interrupt = &machine.state.store.interrupt;
        interrupt.set_time_limit(self.time.and_then(|time| interrupt.now().checked_add(time)));
        machine.state.meter.allow(self.inferences);
    }

    /// The message for an `exit`, with the size of the limit if that is one of these two.
    pub fn explain(self, exit: Exit) -> Diagnostic {
        let error = Stopped::Exit(exit).into_diagnostic();
        match (exit, self.time, self.inferences) {
            (Exit::TimeLimit, Some(time), _) => {
                error.note(format!("--time-limit is {} s", time.as_secs_f64()))
            }
            (Exit::InferenceLimit, _, Some(most)) => {
                error.note(format!("--inference-limit is {most}"))
            }
            _ => error,
        }
    }
}

/// What the command line has imposed on a machine.
#[derive(Default)]
struct Imposed {
    allowance: Allowance,
    watchdog: Option<Arc<Deadlines<()>>>,
    /// A person is typing the queries, so each has an allowance of its own.
    is_per_query: bool,
}

/// Starts the limits of a new machine.
pub fn impose(machine: &mut Machine, allowance: Allowance) {
    let watchdog = allowance.time.map(|_| {
        let remains = machine.host.streams.remains.clone();
        Deadlines::new(host::native(), move || {
            let remains = remains.clone();
            signals::with_patience(move || {
                complain(&allowance.explain(Exit::TimeLimit));
                remains.rescue();
            });
            std::process::exit(Status::Error.code())
        })
    });
    *machine.host.attachments.get() = Imposed { allowance, watchdog, is_per_query: false };
    renew(machine);
}

pub fn imposed(machine: &mut Machine) -> Allowance {
    machine.host.attachments.get::<Imposed>().allowance
}

/// Gives the machine its whole allowance again.
pub fn renew(machine: &mut Machine) {
    let allowance = imposed(machine);
    set(machine, allowance);
}

/// Takes the limits off, until [`renew`].
pub fn lift(machine: &mut Machine) {
    set(machine, Allowance::default());
}

fn set(machine: &mut Machine, allowance: Allowance) {
    allowance.grant(machine);
    let now = machine.host.outside.now();
    if let Some(watchdog) = &machine.host.attachments.get::<Imposed>().watchdog {
        watchdog.set((), allowance.time.and_then(|time| now.checked_add(time.checked_add(GRACE)?)));
    }
}

/// The limit that the machine has passed, if any.
pub fn passed(machine: &Machine) -> Option<Exit> {
    let is_late = machine.state.store.interrupt.is_past_time_limit();
    let is_spent = machine.state.meter.is_past_allowance();
    is_late.then_some(Exit::TimeLimit).or(is_spent.then_some(Exit::InferenceLimit))
}

/// Lifts the limits after a query that had an allowance of its own.
pub fn end_query(machine: &mut Machine) {
    if passed(machine).is_some() {
        recover(machine);
    }
    lift(machine);
}

/// Does what later queries need, in place of the cleanups that an exit has stopped.
pub fn recover(machine: &mut Machine) {
    machine.state.drop_cleanups();
    let streams = &mut machine.host.streams;
    (streams.current_input, streams.current_output) = (StreamId::USER_INPUT, StreamId::USER_OUTPUT);
}

/// From now on each query has an allowance of its own, and the wait for the next one is free.
pub fn apply_to_each_query(machine: &mut Machine) {
    machine.host.attachments.get::<Imposed>().is_per_query = true;
    lift(machine);
}

/// The queries inside a `break/0` share the allowance of the one that called it.
pub fn is_per_query(machine: &mut Machine) -> bool {
    machine.host.attachments.get::<Imposed>().is_per_query
        && machine.host.attachments.get::<Prompt>().level == 0
}

/// Runs a wait for the person at the prompt, which does not count as the query's time.
pub fn while_waiting<T>(machine: &mut Machine, wait: impl FnOnce(&mut Machine) -> T) -> T {
    if !is_per_query(machine) {
        return wait(machine);
    }
    lift(machine);
    let result = wait(machine);
    renew(machine);
    result
}
