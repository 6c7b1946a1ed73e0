//! `-c`: shipping a program as one executable.
//!
//! A build loads the program through a [`View`] that records the files. The executable is a copy of
//! this one with that record at its end. When it starts, it reads the build's command line again, and
//! loads the program from the record.

mod archive;
mod executable;
mod view;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use archive::Archive;
pub use executable::is_shipped;
use view::View;

use super::arguments::Arguments;
use super::output::{cannot_write, complain};
use super::run::{load, run_on, run_queued, start};
use super::signals;
use super::spellings::Meaning;
use super::status::Status;
use super::swipl::is_prolog;
use crate::builtins::{Shipper, Stage, in_stage};
use crate::engine::Machine;
use crate::host::{self, Environment, FileKind, Files, Host, Sandbox, System};
use crate::report::{Diagnostic, Reaction};
use crate::store::Exit;
use crate::toplevel::{Stopped, read_query};

/// Makes sense of a command line.
type Reader = fn(&[OsString]) -> Result<Arguments, Status>;

fn host_with(view: &Arc<View>) -> Arc<dyn Host> {
    Arc::new(Sandbox::showing(host::native(), Arc::clone(view)))
}

/// Loads the program in the same way for both stages, and says whether its goals succeeded.
fn load_program(machine: &mut Machine, arguments: &Arguments) -> Result<bool, Stopped> {
    load(machine, arguments)?;
    run_queued(machine, "prepare_state", |it| it.occasions.prepare_state.pop_front())
}

/// Runs the program that this executable holds.
pub fn run(read: Reader) -> Status {
    let mut words = System.arguments().into_iter();
    let program = words.next().unwrap_or_default();
    let archive = match executable::read_archive() {
        Ok(archive) => archive,
        Err(error) => {
            let message = format!("cannot read the program that {program} holds: {error}");
            complain(
                &Diagnostic::error(message).help("build or copy it again, and do not strip it"),
            );
            return Status::Error;
        }
    };
    let mut arguments = match read(&Vec::from_iter(archive.words.iter().map(Into::into))) {
        Ok(arguments) => arguments,
        Err(status) => return status,
    };
    arguments.script_arguments = words.collect();
    let (errors, view) = (archive.errors, View::new(Stage::Restoring, archive));
    run_on(host_with(&view), &arguments, &program, |machine| {
        let is_ready = in_stage(machine, Stage::Restoring, &view.phase, errors, |it| {
            load_program(it, &arguments)
        })? && run_queued(machine, "restore_state", |it| {
            it.occasions.restore_state.pop_front()
        })?;
        if is_ready { start(machine, &arguments) } else { Ok(Status::No) }
    })
}

/// Loads the program, and writes the executable. `words` are the command line.
pub fn build(arguments: &Arguments, words: &[OsString]) -> Status {
    let words = words.iter().map(|word| word.to_string_lossy().into()).collect();
    let folder = System.normalised(Path::new("."));
    let view = View::new(Stage::Building, Archive { words, folder, ..Archive::default() });
    run_on(host_with(&view), arguments, "herbrand", |machine| {
        let Err(refusal) = build_in(machine, arguments, &view) else {
            return Ok(Status::Halted(0));
        };
        machine.report(refusal);
        Ok(Status::Halted(machine.host.messages.policy.bad_status))
    })
}

/// Lets `qsave_program/2` start a build, with the options of this run that bear on loading.
pub fn shipper(arguments: &Arguments, read: Reader) -> Shipper {
    let own = arguments.startup.words().into_iter().chain(arguments.settings.words());
    let own: Vec<String> = std::iter::once("herbrand".into()).chain(own).collect();
    let is_watched = !arguments.startup.has(&Meaning::NoSignals);
    Shipper(Some(Arc::new(move |machine, more| {
        let is_forgiving = machine.host.messages.policy.on_error == Reaction::Print;
        let more = is_forgiving.then(|| "--on-error=print".into()).into_iter().chain(more);
        let words: Vec<OsString> = own.iter().cloned().chain(more).map(Into::into).collect();
        machine.host.streams.show_pending_output();
        let status = read(&words).map_or_else(|status| status, |it| build(&it, &words));
        if is_watched {
            signals::watch(machine);
        }
        status.code() == 0
    })))
}

fn build_in(machine: &mut Machine, arguments: &Arguments, view: &View) -> Result<(), Diagnostic> {
    let name = &executable::name(arguments.output.as_deref());
    // A directive may change the working directory.
    let output = System.absolute(name).map_err(|error| cannot_write(name, &error))?;
    let refusal =
        |reason: &str| Diagnostic::error(format!("{} was not written: {reason}", name.display()));
    for path in &arguments.include {
        view.include(path)
            .map_err(|error| refusal(&format!("cannot include {}: {error}", path.display())))?;
    }
    if let Some(word) = arguments.script_arguments.first() {
        return Err(refusal(&format!("`{word}` is an argument for a run, and not for the build")));
    }
    obstacle(&output, view).map_or(Ok(()), |reason| Err(refusal(reason)))?;

    let (loaded, was_loading) = in_stage(machine, Stage::Building, &view.phase, 0, |machine| {
        (load_program(machine, arguments), view.phase.is_loading())
    });
    // The goals run only in the executable, which is late to learn that they cannot be read.
    let mut goals = arguments.goals.iter().chain(&arguments.toplevel).chain(&arguments.query);
    let loaded = loaded
        .and_then(|it| goals.try_for_each(|goal| read_query(machine, goal).map(drop)).map(|()| it));
    let messages = &machine.host.messages;
    view.archive().errors = messages.errors;
    let has_errors = messages.errors > 0 && !arguments.startup.forgives_errors();
    let has_warnings = messages.warnings > 0 && messages.policy.on_warning != Reaction::Print;
    match loaded {
        Err(Stopped::Error(diagnostic)) => {
            machine.report(diagnostic);
            return Err(refusal("the program has errors"));
        }
        _ if has_errors => {
            return Err(refusal("the program has errors").help("`--on-error=print` lets them pass"));
        }
        _ if has_warnings => {
            return Err(refusal("the program has warnings, and --on-warning counts them"));
        }
        // A goal of `initialization/1` will end the run at the same point of each start.
        Err(Stopped::Exit(Exit::Halt(_))) if !was_loading => {}
        Err(Stopped::Exit(_)) => {
            let help = "start the program with `:- initialization(main, main).`";
            return Err(
                refusal("a directive ended the run while the program was loading").help(help)
            );
        }
        Ok(false) => return Err(refusal("the program could not be prepared")),
        Ok(true) => {}
    }
    obstacle(&output, view).map_or(Ok(()), |reason| Err(refusal(reason)))?;
    warn_of_changes(machine, &view.written());
    executable::write(&output, &view.archive()).map_err(|error| cannot_write(name, &error))
}

/// Why the executable must not take the place of `output`.
fn obstacle(output: &Path, view: &View) -> Option<&'static str> {
    let (name, canonical) = (output.to_string_lossy(), System.canonical(output).ok());
    let is_input = |path: &PathBuf| {
        let archive = view.archive();
        archive.entries.get(path).and_then(Option::as_ref).is_some_and(|it| it.contents.is_some())
    };
    if is_prolog(&name) || name.ends_with(".pro") || name.ends_with(".plt") {
        Some("that is the name of a source file")
    } else if System.kind(output).is_some_and(|kind| kind != FileKind::Regular) {
        Some("that is not a regular file")
    } else if canonical.as_ref().is_some_and(is_input) {
        Some("the program is made from that file")
    } else if canonical.is_some() && canonical == System.executable() {
        Some("that is Herbrand itself")
    } else {
        None
    }
}

fn warn_of_changes(machine: &mut Machine, files: &[PathBuf]) {
    if let Some(first) = files.first() {
        let others =
            if files.len() > 1 { format!(" and {} more", files.len() - 1) } else { String::new() };
        let warning =
            Diagnostic::warning(format!("a directive changed {}{others}", first.display()));
        machine.report(warning.note("directives run again each time that the executable starts"));
    }
}
