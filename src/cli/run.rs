//! The main command: consult the files, run the goals, then answer queries.

use std::collections::VecDeque;
use std::io::{self, IsTerminal};
use std::path::Path;
use std::sync::Arc;

use super::answers::print_answers;
use super::arguments::Arguments;
use super::queries::{self, Manner};
use super::session::{finish, load_with, obey_halt};
use super::spellings::Meaning;
use super::status::Status;
use super::swipl::is_prolog;
use super::{profile, signals};
use crate::builtins::{Halting, Shipper};
use crate::database::Sources;
use crate::engine::Machine;
use crate::host::{self, FileKind, Host};
use crate::report::Diagnostic;
use crate::store::{Exit, Record};
use crate::toplevel::{Stopped, TextQuery};

pub fn run(arguments: &Arguments, shipper: Shipper) -> Status {
    run_on(host::native(), arguments, "herbrand", |machine| {
        *machine.host.attachments.get() = shipper;
        load(machine, arguments)?;
        start(machine, arguments)
    })
}

/// Runs a `session` in a new machine. `program` is the name that the flag `argv` begins with.
pub fn run_on(
    host: Arc<dyn Host>,
    arguments: &Arguments,
    program: &str,
    session: impl FnOnce(&mut Machine) -> Result<Status, Stopped>,
) -> Status {
    let (mut machine, startup) = (arguments.settings.unwatched_machine(host), &arguments.startup);
    if !startup.has(&Meaning::NoSignals) {
        signals::watch(&mut machine);
    }
    if io::stdin().is_terminal() && !startup.has(&Meaning::NoTerminal) {
        machine.host.streams.attach_terminal(super::terminal::read_keys);
    }
    let name = (!startup.is_swipl()).then(|| program.to_owned());
    machine.program.flags.argv =
        name.into_iter().chain(arguments.script_arguments.clone()).collect();
    machine.program.flags.toplevel_goal = arguments.toplevel.clone();
    machine.program.sources.program_goals = Some(VecDeque::new());
    queries::install(&mut machine, Manner { limit: arguments.limit, format: arguments.format });
    let outcome = match &arguments.profile {
        Some(graph) => profile::run(&mut machine, graph.as_deref(), session),
        None => session(&mut machine),
    };
    finish(machine, outcome)
}

/// Applies the options, and consults the files.
pub fn load(machine: &mut Machine, arguments: &Arguments) -> Result<(), Stopped> {
    match consult_all(machine, arguments) {
        // For swipl this is a failure to start, and not an error in a goal.
        Err(Stopped::Error(diagnostic)) if arguments.startup.is_swipl() => {
            machine.report(diagnostic);
            Err(Stopped::Exit(Exit::Halt(1)))
        }
        other => other,
    }
}

fn consult_all(machine: &mut Machine, arguments: &Arguments) -> Result<(), Stopped> {
    // The command line's own files are found even where the program is in a sandbox.
    let files = machine.host.outside.files().or_else(|| host::native().files());
    let startup = &arguments.startup;
    let exists = |name: &str| {
        files
            .as_ref()
            .and_then(|it| it.kind(Path::new(name)))
            .is_some_and(|it| it != FileKind::Folder)
    };
    startup.apply(machine)?;
    if let Some((first, files)) = arguments.files.first().zip(files.as_ref()) {
        let is_whole = is_prolog(first) || exists(first);
        if !is_whole && startup.is_swipl() && !arguments.ships {
            let error = Diagnostic::error(format!("the file `{first}` does not exist"));
            return Err(Stopped::Error(
                error.help("arguments for the program go after a file, or after `--`"),
            ));
        }
        let path = files.normalised(Path::new(first));
        machine.program.flags.associated_file =
            Some(format!("{}{}", path.display(), if is_whole { "" } else { ".pl" }));
    }
    let init_file =
        startup.init_file.iter().filter(|it| *it != "none" && (!startup.is_swipl() || exists(it)));
    let scripts = arguments.first_files.iter().map(|it| (it, true));
    let others = arguments.files.iter().map(|it| (it, false));
    for (file, is_script) in init_file.map(|it| (it, false)).chain(scripts).chain(others) {
        machine.program.sources.is_loading_script = is_script;
        // The files of `qsave_program/2` load one another.
        let loader = if arguments.ships { "ensure_loaded" } else { "consult" };
        let loaded = load_with(machine, loader, file);
        machine.program.sources.is_loading_script = false;
        loaded?;
    }
    Ok(())
}

/// Runs the goals of a program that has been loaded, and then whatever takes the place of the prompt.
pub fn start(machine: &mut Machine, arguments: &Arguments) -> Result<Status, Stopped> {
    let startup = &arguments.startup;
    if startup.only_loads {
        (machine.program.sources.main, machine.program.sources.program_goals) = (None, None);
    }
    let has_main = machine.program.sources.main.is_some();
    for goal in &arguments.goals {
        if !run_goal(machine, goal)? {
            return Ok(Status::No);
        }
    }
    if !run_queued(machine, "program", |it| it.program_goals.as_mut()?.pop_front())? {
        return Ok(Status::No);
    }
    machine.program.sources.program_goals = None;
    if startup.is_swipl() {
        end_as_swipl(machine, arguments)
    } else {
        end(machine, arguments, has_main)
    }
}

/// The first of these takes the place of the prompt: the query of `-e`, the main goal, that of `-t`.
fn end(machine: &mut Machine, arguments: &Arguments, has_main: bool) -> Result<Status, Stopped> {
    if let Some(query) = &arguments.query {
        return print_answers(machine, query, arguments.limit, arguments.format);
    }
    // The goal of `-t` may itself load a program that has a main goal.
    let toplevel = if has_main { None } else { run_toplevel(machine)? };
    if let Some(status) = toplevel.filter(|&it| it != Status::Success) {
        return Ok(status);
    }
    // It has had its turn. The main goal can still ask for another, by the flag `toplevel_goal`.
    machine.program.flags.toplevel_goal = None;
    match run_main(machine)?.or(toplevel) {
        Some(Status::Success) if has_main => Ok(run_toplevel(machine)?.unwrap_or(Status::Success)),
        Some(status) => Ok(status),
        None if ends_after_goals(arguments) => Ok(Status::Success),
        None => queries::answer_all(machine, !arguments.quiet),
    }
}

/// The main goal comes before the toplevel, and not in its place.
fn end_as_swipl(machine: &mut Machine, arguments: &Arguments) -> Result<Status, Stopped> {
    let main = run_main(machine)?;
    if main == Some(Status::No) {
        return Ok(Status::No);
    }
    let status = match run_toplevel(machine)? {
        Some(status) => status,
        None if main.is_some() || ends_after_goals(arguments) => return Ok(Status::Success),
        None => queries::answer_all(machine, arguments.goals.is_empty())?,
    };
    // After a toplevel the status is fixed, whatever errors have been reported.
    Ok(Status::Halted(status.code()))
}

/// A program that was shipped with a goal gives no prompt, unless it asks for one.
fn ends_after_goals(arguments: &Arguments) -> bool {
    arguments.ships && !arguments.goals.is_empty()
}

/// Runs a goal once, and says whether it succeeded.
fn run_goal(machine: &mut Machine, goal: &str) -> Result<bool, Stopped> {
    let query = TextQuery::open(machine, goal)?;
    succeeds(machine, query, || format!("the goal `{goal}` failed"))
}

fn run_stored(machine: &mut Machine, goal: &Record, name: &str) -> Result<bool, Stopped> {
    let goal = machine.state.store.recall(goal);
    let query = TextQuery::of_term(machine, goal);
    succeeds(machine, query, || format!("{name} failed"))
}

fn succeeds(
    machine: &mut Machine,
    query: TextQuery,
    complaint: impl FnOnce() -> String,
) -> Result<bool, Stopped> {
    let has_succeeded = query.once(machine)?;
    if !has_succeeded {
        machine.report(Diagnostic::warning(complaint()));
    }
    obey_halt(machine).map(|()| has_succeeded)
}

/// Runs the goals of `initialization(Goal, When)`, as far as they succeed.
pub fn run_queued(
    machine: &mut Machine,
    when: &str,
    next: fn(&mut Sources) -> Option<Record>,
) -> Result<bool, Stopped> {
    while let Some(goal) = next(&mut machine.program.sources) {
        if !run_stored(machine, &goal, &format!("a goal of `initialization(Goal, {when})`"))? {
            return Ok(false);
        }
    }
    Ok(true)
}

fn verdict(has_succeeded: bool) -> Status {
    if has_succeeded { Status::Success } else { Status::No }
}

/// Runs the goal of `initialization(Goal, main)`, if there is one.
fn run_main(machine: &mut Machine) -> Result<Option<Status>, Stopped> {
    let Some(main) = machine.program.sources.main.take() else { return Ok(None) };
    run_stored(machine, &main, "the main goal").map(|it| Some(verdict(it)))
}

/// Runs the goal in the flag `toplevel_goal` or else that of `-t`, if there is one.
fn run_toplevel(machine: &mut Machine) -> Result<Option<Status>, Stopped> {
    let flag = machine.state.store.atoms.intern("toplevel_goal");
    let query = match machine.program.flags.kept.get(&flag) {
        Some(kept) => {
            let goal = machine.state.store.recall(&kept.value);
            if goal == machine.state.store.new_atom("default") {
                return Ok(None);
            }
            TextQuery::of_term(machine, goal)
        }
        None => match machine.program.flags.toplevel_goal.clone() {
            Some(text) => TextQuery::open(machine, &text)?,
            None => return Ok(None),
        },
    };
    let cancellations = machine.host.attachments.get::<Halting>().cancellations;
    if query.once(machine)? {
        return Ok(Some(Status::Success));
    }
    // A hook may cancel `-t halt`, but there is nothing left to go on with.
    let halting = machine.host.attachments.get::<Halting>();
    if halting.cancellations > cancellations {
        return Ok(halting.status.map(Status::Halted));
    }
    let text = machine.program.flags.toplevel_goal.as_ref();
    let name = text.map_or("the toplevel goal".into(), |it| format!("the goal `{it}`"));
    machine.report(Diagnostic::warning(format!("{name} failed")));
    Ok(Some(Status::No))
}
