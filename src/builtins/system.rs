//! Time, memory and messages.

use std::time::Duration;

use super::arguments::TermArguments;
use super::flags::flag_value;
use super::options::OptionArguments;
use super::stream_access::StreamAccess;
use super::text::{Form, TextArguments, TextTerms};
use super::write::{QUOTED, TermText};
use super::{format_number, table};
use crate::engine::Machine;
use crate::host::Clock;
use crate::report::{Diagnostic, Messages, describe_exception};
use crate::store::{Atom, Cell, Outcome, Stop};
use crate::stream::StreamId;
use crate::term::Integer;

table! {
    Inline "statistics(+Key, ?Value)" "Gives cputime, runtime, walltime, real_time, epoch, inferences, garbage_collection, the bytes of stack, global, local, trail, heapused or memory, or a count of atoms, predicates, modules, errors or warnings." => super::statistics::statistics;
    Inline "statistics" "Reports the time and memory used so far on standard error." => summary;
    Called "garbage_collect" "Collects the garbage on the heap now." => |m, []| {
        m.state.request_collection();
        Ok(())
    };
    Inline "$report(+Kind, +Text)" "Reports an error or a warning." => |m, [kind, text]| {
        let text = m.state.store.text_argument(text)?.to_string();
        m.report(if m.state.store.deref(kind) == Atom::ERROR.into() { Diagnostic::error(text) } else { Diagnostic::warning(text) });
        Ok(())
    };
    Inline "$warn_once(+Text)" "Reports a warning, unless it has been reported before." => |m, [text]| {
        let text = m.state.store.text_argument(text)?.to_string();
        crate::load::warn_once(m, Diagnostic::warning(text));
        Ok(())
    };
    Inline "$ignore_option(+Option, +Indicator)" "Warns, once, that a predicate does not honour an option." => |m, [option, indicator]| {
        let predicate = m.term_text(indicator, QUOTED)?;
        m.ignore_option(option, &predicate)
    };
    Inline "$describe(+Term, -Text)" "Puts an exception into words." => |m, [term, text]| {
        let diagnostic = describe_exception(&m.state.store, term, &m.program.syntax);
        m.unify_text(text, diagnostic.message(), Form::String)
    };
    Inline "$clock(-Reading)" "The inferences and times so far, for time/1." => |m, [reading]| {
        let now = readings(m).map(|value| m.state.store.new_int(value));
        let now = m.state.store.build(Atom::MINUS, &now);
        m.unify(reading, now)
    };
    Inline "$report_time(+Reading)" "Reports what has been used since Reading." => report_time;
}

/// Whether the flag `verbose` is `silent`.
pub fn is_silent(m: &mut Machine) -> bool {
    let verbose = m.state.store.atoms.intern("verbose");
    flag_value(m, verbose) == Some(m.state.store.new_atom("silent"))
}

/// Tells the user what has been done.
pub(super) fn inform(m: &mut Machine, text: &str) {
    if !is_silent(m) {
        Messages::print(&format!("% {text}\n"), &mut m.host.streams);
    }
}

pub(super) fn cpu_time(m: &Machine) -> Duration {
    m.host.outside.read_clock(Clock::Processor)
}

pub(super) fn wall_time(m: &Machine) -> Duration {
    m.host.outside.read_clock(Clock::Steady)
}

pub(super) fn grouped(count: i64) -> String {
    format_number::in_groups(&Integer::Small(count), 3, ',')
}

fn summary(m: &mut Machine, []: [Cell; 0]) -> Outcome {
    let text = format!(
        "% {:.3} seconds of CPU time for {} inferences\n% {} bytes in use; {} garbage collections took {:.3} seconds\n",
        cpu_time(m).as_secs_f64(),
        grouped(m.state.meter.count() as i64),
        grouped(m.state.bytes_used() as i64),
        m.state.memory.collections,
        m.state.memory.collection_time.as_secs_f64(),
    );
    m.print(StreamId::USER_ERROR, &text)
}

/// Inferences, then microseconds of CPU time and of real time.
fn readings(m: &Machine) -> [i64; 3] {
    [m.state.meter.count() as i64, cpu_time(m).as_micros() as i64, wall_time(m).as_micros() as i64]
}

fn report_time(m: &mut Machine, [reading]: [Cell; 1]) -> Outcome {
    let start: [Cell; 3] = m.state.store.matches(reading, Atom::MINUS).ok_or(Stop::Fail)?;
    let mut used = readings(m);
    for (now, before) in used.iter_mut().zip(start) {
        *now = now.saturating_sub(m.state.store.word_argument(before)?);
    }
    let [inferences, cpu, wall] = used;
    let (cpu, wall) = (cpu.max(1) as f64 / 1e6, wall as f64 / 1e6);
    let lips = grouped((inferences as f64 / cpu) as i64);
    let text = format!(
        "% {} inferences, {cpu:.3} CPU in {wall:.3} seconds ({lips} Lips)\n",
        grouped(inferences)
    );
    m.print(StreamId::USER_ERROR, &text)
}
