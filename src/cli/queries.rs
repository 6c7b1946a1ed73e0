//! Answering the queries on standard input: at the prompt if that is a terminal, and otherwise plainly.

use std::io::{self, IsTerminal};
use std::num::NonZeroUsize;
use std::sync::Arc;

use super::answers::print_answers;
use super::output::Format;
use super::session::survive_errors;
use super::status::Status;
use super::{limits, prompt, signals};
use crate::builtins::{Prompt, is_silent, run_halt_hooks};
use crate::engine::{Convention, Machine};
use crate::store::{Outcome, Stop};
use crate::stream::StreamId;
use crate::syntax::is_blank;
use crate::toplevel::{Stopped, print_fresh};

const BANNER: &str = concat!(
    "Herbrand ",
    env!("CARGO_PKG_VERSION"),
    ". End a query with a full stop. Type help. for help, Ctrl-D to leave.\n\n"
);

/// How the answers to piped queries are printed.
#[derive(Clone, Copy, Default)]
pub struct Manner {
    pub limit: Option<NonZeroUsize>,
    pub format: Format,
}

/// Lets `break/0` and `prolog/0` answer queries too.
pub fn install(machine: &mut Machine, manner: Manner) {
    *machine.host.attachments.get() = manner;
    machine.host.attachments.get::<Prompt>().converse = Some(answer_inside_query);
}

fn answer_inside_query(machine: &mut Machine) -> Outcome {
    match answer_until_end(machine) {
        Err(Stopped::Exit(exit)) => return Err(exit.into()),
        Err(Stopped::Error(diagnostic)) => machine.report(diagnostic),
        Ok(()) => {}
    }
    Ok(())
}

pub fn answer_all(machine: &mut Machine, wants_banner: bool) -> Result<Status, Stopped> {
    let is_terminal = io::stdin().is_terminal();
    if wants_banner && is_terminal && !is_silent(machine) {
        print_fresh(machine, BANNER)?;
    }
    loop {
        if is_terminal {
            limits::apply_to_each_query(machine);
        }
        answer_until_end(machine)?;
        if is_terminal {
            limits::renew(machine);
        }
        // A person who is told that a hook has cancelled the halt can type on.
        if !is_terminal || !matches!(run_halt_hooks(machine, 0), Err(Stop::Fail)) {
            return Ok(Status::Success);
        }
    }
}

fn answer_until_end(machine: &mut Machine) -> Result<(), Stopped> {
    machine.program.flags.earlier_answers.get_or_insert_default();
    if io::stdin().is_terminal() {
        signals::interrupt_queries(Arc::clone(&machine.state.store.interrupt));
    }
    if machine.host.streams.terminal.is_some() {
        return prompt::converse(machine);
    }
    let Manner { limit, format } = *machine.host.attachments.get();
    // Under `--no-tty` a person may be typing, as in an editor's window.
    let is_typed = io::stdin().is_terminal();
    let is_dialogue = is_typed || machine.program.flags.convention == Convention::Swipl;
    let mut has_ended = false;
    while !has_ended {
        if is_typed {
            prompt::forget_messages(machine);
            let prompt = prompt::text(machine);
            print_fresh(machine, &prompt)?;
            machine.host.streams.show_pending_output();
        }
        let text =
            match machine.with_reader(StreamId::USER_INPUT, |it, syntax| it.next_clause(syntax)) {
                Err(stop) if stop.is_interrupt() && is_typed => continue,
                read => read.map_err(|stop| Stopped::of_stop(stop, machine))?.text,
            };
        has_ended = is_blank(&text) || prompt::is_end(machine, &text);
        machine.host.streams.user_input.skip_blank_rest();
        if is_typed {
            // The terminal has echoed the end of the line.
            machine.host.streams.user_output.properties.position.column = 0;
        }
        survive_errors(machine, |it| match (has_ended, is_dialogue) {
            (true, false) => Ok(()),
            (true, true) => print_fresh(it, "\n"),
            (false, false) => print_answers(it, text.trim_start(), limit, format).map(drop),
            (false, true) => {
                prompt::answer(it, text.trim_start()).and_then(|()| print_fresh(it, "\n"))
            }
        })?;
    }
    Ok(())
}
