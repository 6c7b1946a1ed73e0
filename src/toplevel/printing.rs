//! Printing all the answers to a query, for a reader who is not asked whether to go on.

use std::io::{self, ErrorKind};
use std::num::NonZeroUsize;

use super::{Answer, Stopped, TextQuery};
use crate::engine::Machine;
use crate::report::Diagnostic;
use crate::store::Exit;

/// Prints a `line` for each answer, and adds one to `count`.
pub fn print_each_answer(
    machine: &mut Machine,
    query: &mut TextQuery,
    limit: Option<NonZeroUsize>,
    line: fn(&Answer) -> String,
    count: &mut usize,
) -> Result<(), Stopped> {
    for _ in 0..limit.map_or(usize::MAX, NonZeroUsize::get) {
        let Some(answer) = query.next(machine)? else { break };
        print_fresh(machine, &(line(&answer) + "\n"))?;
        // The search for the next answer may take long, or never end.
        machine.host.streams.user_output.flush().map_err(output_failure)?;
        *count += 1;
    }
    Ok(())
}

/// Prints the answers as the prompt words them, or `false.` if there is none. `count` starts at zero.
pub fn print_answers_as_text(
    machine: &mut Machine,
    query: &mut TextQuery,
    limit: Option<NonZeroUsize>,
    count: &mut usize,
) -> Result<(), Stopped> {
    print_each_answer(machine, query, limit, Answer::to_string, count)?;
    if *count == 0 { print_fresh(machine, "false.\n") } else { Ok(()) }
}

/// Writes `text` to standard output, at the start of a line.
pub fn print_fresh(machine: &mut Machine, text: &str) -> Result<(), Stopped> {
    let output = &mut machine.host.streams.user_output;
    output.fresh_line().and_then(|()| output.write(text)).map_err(output_failure)
}

pub fn output_failure(error: io::Error) -> Stopped {
    match error.kind() {
        ErrorKind::BrokenPipe => Stopped::Exit(Exit::Halt(0)),
        _ => Stopped::Error(Diagnostic::error(format!("cannot write: {error}"))),
    }
}
