//! The main command: consult the files, run the goals, then answer queries.

use std::collections::VecDeque;
use std::io::{self, IsTerminal};

use super::answers::print_answers;
use super::arguments::Arguments;
use super::session::{consult, finish, survive_errors};
use super::status::Status;
use super::{profile, prompt};
use crate::engine::Machine;
use crate::report::Diagnostic;
use crate::stream::StreamId;
use crate::syntax::is_blank;
use crate::toplevel::{Stopped, TextQuery};

pub fn run(arguments: &Arguments) -> Status {
    let mut machine = arguments.settings.machine();
    let outcome = match &arguments.profile {
        Some(graph) => profile::run(&mut machine, graph.as_deref(), |it| session(it, arguments)),
        None => session(&mut machine, arguments),
    };
    finish(machine, outcome)
}

fn session(machine: &mut Machine, arguments: &Arguments) -> Result<Status, Stopped> {
    if io::stdin().is_terminal() {
        machine.host.streams.attach_terminal(super::terminal::read_keys);
    }
    machine.program.flags.argv =
        [&["herbrand".to_owned()], &arguments.script_arguments[..]].concat();
    machine.program.sources.program_goals = Some(VecDeque::new());
    for file in arguments.first_files.iter().chain(&arguments.files) {
        consult(machine, file)?;
    }
    let has_main = machine.program.sources.main.is_some();
    if !(run_goals(machine, &arguments.goals)?
        && run_program_goals(machine)?
        && (has_main || run_goals(machine, arguments.toplevel.as_slice())?))
    {
        return Ok(Status::No);
    }
    if let Some(query) = &arguments.query {
        print_answers(machine, query, arguments.limit, arguments.format)
    } else if let Some(main) = machine.program.sources.main.take() {
        let goal = machine.state.store.recall(&main);
        if TextQuery::of_term(machine, goal).once(machine)? {
            return Ok(Status::Success);
        }
        machine.report(Diagnostic::warning("the main goal failed"));
        Ok(Status::No)
    } else if arguments.toplevel.is_some() {
        Ok(Status::Success)
    } else if io::stdin().is_terminal() {
        prompt::converse(machine, arguments.quiet)
    } else {
        answer_piped_queries(machine, arguments)
    }
}

/// Runs each goal once, and says whether all of them succeeded.
fn run_goals(machine: &mut Machine, goals: &[String]) -> Result<bool, Stopped> {
    for goal in goals {
        if !TextQuery::open(machine, goal)?.once(machine)? {
            machine.report(Diagnostic::warning(format!("the goal `{goal}` failed")));
            return Ok(false);
        }
    }
    Ok(true)
}

/// The same for the goals of `initialization(Goal, program)`.
fn run_program_goals(machine: &mut Machine) -> Result<bool, Stopped> {
    while let Some(goal) =
        machine.program.sources.program_goals.as_mut().and_then(VecDeque::pop_front)
    {
        let goal = machine.state.store.recall(&goal);
        if !TextQuery::of_term(machine, goal).once(machine)? {
            machine.report(Diagnostic::warning("a goal of `initialization(Goal, program)` failed"));
            return Ok(false);
        }
    }
    machine.program.sources.program_goals = None;
    Ok(true)
}

fn answer_piped_queries(machine: &mut Machine, arguments: &Arguments) -> Result<Status, Stopped> {
    loop {
        let text = machine.with_reader(StreamId::USER_INPUT, |it, syntax| it.next_clause(syntax));
        let text = text.map_err(|stop| Stopped::of_stop(stop, machine))?.text;
        if is_blank(&text) {
            return Ok(Status::Success);
        }
        machine.host.streams.user_input.skip_blank_rest();
        survive_errors(machine, |it| {
            print_answers(it, text.trim_start(), arguments.limit, arguments.format).map(drop)
        })?;
    }
}
