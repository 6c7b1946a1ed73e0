//! The `?-` prompt at a terminal.

use std::collections::VecDeque;
use std::io::{self, IsTerminal};

use rustyline::error::ReadlineError;

use super::editor::Editor;
use super::limits;
use super::session::survive_errors;
use super::type_ahead::Entered;
use crate::builtins::Prompt;
use crate::compile::Module;
use crate::engine::{Convention, Machine};
use crate::explain::prompt_prefix;
use crate::load;
use crate::report::Diagnostic;
use crate::store::Exit;
use crate::stream::{StreamId, Terminal};
use crate::syntax::{clause_end, is_blank};
use crate::toplevel::{Stopped, TextQuery, output_failure, print_fresh};

fn terminal_failure(error: impl std::fmt::Display) -> Stopped {
    Stopped::Error(Diagnostic::error(format!("cannot use the terminal: {error}")))
}

pub fn converse(machine: &mut Machine) -> Result<(), Stopped> {
    let mut editor = Editor::new().map_err(terminal_failure)?;
    let mut typed = left_over(machine, "");
    loop {
        forget_messages(machine);
        if let Some(end) = clause_end(&typed, &machine.program.syntax) {
            let mut query = std::mem::take(&mut typed);
            // What follows may be input for the query. If it is left over, it is the next query.
            let rest = query.split_off(end);
            let (_, lines) =
                rest.split_once('\n').filter(|(it, _)| is_blank(it)).unwrap_or(("", &rest));
            machine.host.streams.user_input.receive(lines.as_bytes());
            editor.remember(query.trim());
            if is_end(machine, &query) {
                return Ok(());
            }
            // Ctrl-C that came too late for the last query is not meant for this one.
            machine.state.store.interrupt.check().ok();
            survive_errors(machine, |machine| answer(machine, query.trim()))?;
            typed = left_over(machine, lines);
            print_fresh(machine, "\n")?;
            continue;
        }
        if let Some(diagnostic) = load::why_unfinished(machine, typed.trim()) {
            editor.remember(std::mem::take(&mut typed).trim());
            machine.report(diagnostic);
            print_fresh(machine, "\n")?;
            continue;
        } else if is_blank(&typed) {
            typed.clear();
        }
        print_fresh(machine, "")?;
        machine.host.streams.show_pending_output();
        let prompt = if typed.is_empty() { text(machine) } else { "|    ".into() };
        let begun = match terminal(machine).line_typed_ahead() {
            Some(line) if line.is_empty() => return Ok(()),
            Some(line) if line.ends_with('\n') => {
                print_fresh(machine, &(prompt + &line))?;
                typed += &line;
                continue;
            }
            part => part.unwrap_or_default(),
        };
        match editor.read_line(&prompt, &begun, machine) {
            Ok(Entered { line, keys }) => {
                typed += &(line + "\n");
                terminal(machine).typed_ahead.extend(keys.chars());
            }
            Err(ReadlineError::Interrupted) => typed.clear(),
            Err(ReadlineError::Eof) => return Ok(()),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                typed.clear();
                machine.report(Diagnostic::error("the input is not UTF-8"));
            }
            Err(error) => return Err(terminal_failure(error)),
        }
    }
}

/// The person at the prompt has seen the errors, so they do not count towards the status.
pub fn forget_messages(machine: &mut Machine) {
    (machine.host.messages.errors, machine.host.messages.warnings) = (0, 0);
}

pub fn text(machine: &mut Machine) -> String {
    let module = load::typein_module(machine);
    let mut prefix = prompt_prefix(machine).to_owned();
    if module != Module::USER {
        prefix += &format!("{}: ", machine.state.store.atoms.name(module.0));
    }
    match machine.host.attachments.get::<Prompt>().level {
        0 => format!("{prefix}?- "),
        level => format!("{prefix}[{level}] ?- "),
    }
}

/// Whether a query stands for the end of the input. That is how piped queries leave a break.
pub fn is_end(machine: &mut Machine, query: &str) -> bool {
    let is_swipl = machine.program.flags.convention == Convention::Swipl;
    query.trim() == "end_of_file."
        && (is_swipl || machine.host.attachments.get::<Prompt>().level > 0)
}

/// The input that a query has left unread, as far as it is meant for the prompt. `pasted` is what came
/// with the query. Anything else that is no whole query was typed for the program, and is dropped.
fn left_over(machine: &mut Machine, pasted: &str) -> String {
    let (text, has_begun) = machine.host.streams.user_input.take_unread();
    let is_query = |text: &str| clause_end(text, &machine.program.syntax).is_some();
    let first_line = text.split_inclusive('\n').next().unwrap_or_default();
    let rest = if has_begun && !is_query(first_line) { &text[first_line.len()..] } else { &text };
    if pasted.ends_with(rest) || is_query(rest) { rest.into() } else { String::new() }
}

fn terminal(machine: &mut Machine) -> &mut Terminal {
    machine.host.streams.terminal.as_mut().expect("the prompt runs only at a terminal")
}

/// Shows the answers to a query, for as long as more are asked for.
pub fn answer(machine: &mut Machine, text: &str) -> Result<(), Stopped> {
    let mut query = TextQuery::open(machine, text)?;
    let shown = show_answers(machine, &mut query);
    let shown = query.close_after(machine, shown);
    if let Err(Stopped::Exit(Exit::Interrupt)) = shown
        && let Some(terminal) = &mut machine.host.streams.terminal
    {
        // As a terminal does with what it holds itself.
        terminal.typed_ahead.clear();
        machine.host.streams.user_input.take_unread();
        // The message is written over the `^C` that the terminal has echoed.
        if io::stderr().is_terminal() {
            machine.host.streams.user_error.write("\r").ok();
        }
    }
    if matches!(shown, Err(Stopped::Exit(Exit::Halt(_)))) && !io::stdin().is_terminal() {
        return shown;
    }
    // A message that follows must not share its line with the query's output.
    print_fresh(machine, "").and(shown)
}

fn show_answers(machine: &mut Machine, query: &mut TextQuery) -> Result<(), Stopped> {
    while let Some(answer) = query.next(machine)? {
        print_fresh(machine, &(answer.program.clone() + &answer.joined(",\n")))?;
        let more = query.may_have_more(machine) && {
            append(machine, " ")?;
            let has_keys = machine.host.streams.terminal.is_some();
            limits::while_waiting(machine, if has_keys { wants_more } else { reads_semicolon })?
        };
        append(machine, &format!("{}\n", if more { ";" } else { answer.full_stop() }))?;
        if !more {
            return Ok(());
        }
    }
    print_fresh(machine, "false.\n")
}

fn append(machine: &mut Machine, text: &str) -> Result<(), Stopped> {
    machine.host.streams.user_output.write(text).map_err(output_failure)
}

/// Without single keys, a line that starts with `;` asks for more. In a pipe, any other is the next query.
fn reads_semicolon(machine: &mut Machine) -> Result<bool, Stopped> {
    machine.host.streams.show_pending_output();
    let more = machine.with_reader(StreamId::USER_INPUT, |reader, _| {
        let more = reader.peek()? == Some(';');
        if more || io::stdin().is_terminal() {
            reader.next_until(usize::MAX, |it| it == '\n')?;
        }
        Ok(more)
    });
    more.map_err(|stop| Stopped::of_stop(stop, machine))
}

/// Further queries that were pasted with this one are no answer, and are kept for their turn.
fn wants_more(machine: &mut Machine) -> Result<bool, Stopped> {
    let ahead = &mut terminal(machine).typed_ahead;
    let is_text = ahead
        .iter()
        .take_while(|key| !matches!(key, '\r' | '\n' | ';'))
        .any(|key| key.is_alphanumeric());
    let text = if is_text { std::mem::take(ahead) } else { VecDeque::new() };
    let more = loop {
        match machine.with_reader(StreamId::USER_INPUT, |reader, _| reader.next_typed_key()) {
            Ok(Some(';' | ' ' | 'n' | 'r' | '\t')) => break true,
            Ok(Some('.' | 'c' | 'a' | '\r') | None) => break false,
            Ok(Some(_)) => {}
            Err(stop) if stop.is_interrupt() => break false,
            Err(stop) => return Err(Stopped::of_stop(stop, machine)),
        }
    };
    text.into_iter().rev().for_each(|key| terminal(machine).typed_ahead.push_front(key));
    Ok(more)
}
