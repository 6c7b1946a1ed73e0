//! What a person does at the prompt: starting another one, reloading, and asking who called.

use super::arguments::TermArguments;
use super::system::inform;
use super::table;
use crate::engine::{Convention, Machine, Site};
use crate::load;
use crate::report::Diagnostic;
use crate::store::{Atom, Cell, Outcome, Stop, require};
use crate::stream::StreamId;

table! {
    Called "prolog" "Answers queries until the input ends." => |m, []| converse(m);
    Called "break" "The same in the middle of a query, with the debugger off meanwhile." => take_break;
    Called "$callers(+Most, -Callers)" "Lists Predicate-Place for the program's clauses that are running, innermost first." => callers;
    Inline "$is_swipl" "The command line was read as swipl reads it." => |m, []| require(m.program.flags.convention == Convention::Swipl);
}

/// The command line's loop of queries and answers. A machine that is embedded has none.
#[derive(Default)]
pub struct Prompt {
    pub converse: Option<fn(&mut Machine) -> Outcome>,
    /// How many calls of `break/0` are running.
    pub level: usize,
}

fn converse(m: &mut Machine) -> Outcome {
    let Some(converse) = m.host.attachments.get::<Prompt>().converse else {
        load::warn_once(m, Diagnostic::warning("there is no prompt to start here"));
        return Err(Stop::Fail);
    };
    converse(m)
}

fn take_break(m: &mut Machine, []: [Cell; 0]) -> Outcome {
    let level = m.host.attachments.get::<Prompt>().level + 1;
    let debugger = m.state.debugger_hook.take();
    let streams = &mut m.host.streams;
    let input = std::mem::replace(&mut streams.current_input, StreamId::USER_INPUT);
    let output = std::mem::replace(&mut streams.current_output, StreamId::USER_OUTPUT);
    m.host.attachments.get::<Prompt>().level = level;
    inform(m, &format!("Break level {level}. Ctrl-D goes on with the query."));

    let outcome = converse(m);

    m.host.attachments.get::<Prompt>().level = level - 1;
    let streams = &mut m.host.streams;
    if streams.is_open(input) && streams.is_open(output) {
        (streams.current_input, streams.current_output) = (input, output);
    }
    m.state.debugger_hook = debugger.or(m.state.debugger_hook);
    m.state.arm_interrupt();
    outcome.map(|()| inform(m, &format!("Exit break level {level}")))
}

pub(super) fn make(m: &mut Machine, []: [Cell; 0]) -> Outcome {
    load::make(m, |m, file| {
        if let Some(on_disk) = &m.program.sources[file].on_disk {
            inform(m, &format!("Loaded {} again", on_disk.path.display()));
        }
    })
}

fn callers(m: &mut Machine, [most, list]: [Cell; 2]) -> Outcome {
    if m.state.debugger_hook.is_some() {
        let warning =
            Diagnostic::warning("a backtrace leaves out the clauses that run in the debugger");
        load::warn_once(m, warning);
    }
    let sites = m.callers(m.state.store.count_argument(most)?);
    let callers: Vec<Cell> = sites.iter().map(|site| caller(m, site)).collect();
    let callers = m.state.store.new_list(&callers);
    m.unify(list, callers)
}

/// `(Module:Name/Arity)-Place`, where the place is `File:Line`, or `asserted`.
fn caller(m: &mut Machine, site: &Site) -> Cell {
    let (store, predicate) = (&mut m.state.store, &m.program.database[site.predicate]);
    let indicator = store.indicator(predicate.functor);
    let name = store.build(Atom::COLON, &[predicate.module.0.into(), indicator]);
    let place = match site.clause.whole(&m.program.sources) {
        Some(text) => {
            let line = text.source.position(site.goal.unwrap_or(text.span).start).line;
            let file = store.new_atom(text.source.name());
            store.build(Atom::COLON, &[file, Cell::count(line)])
        }
        None => store.new_atom("asserted"),
    };
    store.build(Atom::MINUS, &[name, place])
}
