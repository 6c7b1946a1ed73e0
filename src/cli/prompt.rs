//! The `?-` prompt at a terminal.

use std::io;
use std::sync::Arc;

use rustyline::error::ReadlineError;

use super::Status;
use super::editor::Editor;
use super::run::{output_failure, print_fresh, survive_errors};
use super::terminal::{Interruptible, read_key};
use crate::engine::Machine;
use crate::explain::prompt_prefix;
use crate::report::Diagnostic;
use crate::stream::Input;
use crate::syntax::{clause_end, is_blank};
use crate::toplevel::{Stopped, TextQuery};

const BANNER: &str = concat!(
    "Herbrand ",
    env!("CARGO_PKG_VERSION"),
    ". End a query with a full stop. Type help. for help, Ctrl-D to leave.\n\n"
);

fn terminal_failure(error: impl std::fmt::Display) -> Stopped {
    Stopped::Error(Diagnostic::error(format!("cannot use the terminal: {error}")))
}

pub fn converse(machine: &mut Machine, quiet: bool) -> Result<Status, Stopped> {
    let mut editor = Editor::new().map_err(terminal_failure)?;
    let alarm = Arc::clone(&machine.store.alarm);
    ctrlc::set_handler(move || alarm.interrupt()).map_err(terminal_failure)?;
    machine.streams.user_input = Input::standard(Interruptible(Arc::clone(&machine.store.alarm)));
    if !quiet {
        print_fresh(machine, BANNER)?;
    }
    let mut typed = String::new();
    loop {
        // The person at the prompt has seen the errors, so they do not count towards the status.
        machine.messages.errors = 0;
        if let Some(end) = clause_end(&typed, &machine.syntax) {
            let query: String = typed.drain(..end).collect();
            editor.remember(query.trim());
            // Ctrl-C that came too late for the last query is not meant for this one.
            machine.store.alarm.check().ok();
            survive_errors(machine, |machine| answer(machine, query.trim()))?;
            machine.streams.user_input.skip_blank_rest();
            print_fresh(machine, "\n")?;
            continue;
        }
        if is_blank(&typed) {
            typed.clear();
        }
        print_fresh(machine, "")?;
        machine.streams.show_pending_output();
        let prompt = if typed.is_empty() {
            format!("{}?- ", prompt_prefix(machine))
        } else {
            "|    ".into()
        };
        match editor.read_line(&prompt, machine) {
            Ok(line) => typed += &(line + "\n"),
            Err(ReadlineError::Interrupted) => typed.clear(),
            Err(ReadlineError::Eof) => return Ok(Status::Success),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                typed.clear();
                machine.report(Diagnostic::error("the input is not UTF-8"));
            }
            Err(error) => return Err(terminal_failure(error)),
        }
    }
}

fn answer(machine: &mut Machine, text: &str) -> Result<(), Stopped> {
    let mut query = TextQuery::open(machine, text)?;
    let shown = show_answers(machine, &mut query);
    let shown = query.close_after(machine, shown);
    // A message that follows must not share its line with the query's output.
    print_fresh(machine, "").and(shown)
}

fn show_answers(machine: &mut Machine, query: &mut TextQuery) -> Result<(), Stopped> {
    while let Some(answer) = query.next(machine)? {
        print_fresh(machine, &answer.joined(",\n"))?;
        let more = query.may_have_more(machine) && {
            append(machine, " ")?;
            wants_more().map_err(terminal_failure)?
        };
        append(machine, if more { ";\n" } else { ".\n" })?;
        if !more {
            return Ok(());
        }
    }
    print_fresh(machine, "false.\n")
}

fn append(machine: &mut Machine, text: &str) -> Result<(), Stopped> {
    let output = &mut machine.streams.user_output;
    output.write(text).and_then(|()| output.flush()).map_err(output_failure)
}

fn wants_more() -> io::Result<bool> {
    loop {
        match read_key().or_else(|error| {
            if error.kind() == io::ErrorKind::Interrupted { Ok(None) } else { Err(error) }
        })? {
            Some(';' | ' ' | 'n' | 'r' | '\t') => return Ok(true),
            Some('.' | 'c' | 'a' | '\r') | None => return Ok(false),
            _ => {}
        }
    }
}
