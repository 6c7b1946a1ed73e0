//! A command's use of a machine: consulting its files, outliving errors, and ending with a status.

use super::status::Status;
use super::{limits, sandbox};
use crate::builtins::run_last_halt_hooks;
use crate::engine::Machine;
use crate::load::locate_interrupt;
use crate::store::{Atom, Cell, Exit};
use crate::toplevel::{Stopped, TextQuery};

pub fn consult(machine: &mut Machine, file: &str) -> Result<(), Stopped> {
    load_with(machine, "consult", file)
}

/// Loads a file into `user` by a built-in such as `consult/1`.
pub fn load_with(machine: &mut Machine, loader: &str, file: &str) -> Result<(), Stopped> {
    sandbox::admit(machine, file);
    let file = machine.state.store.new_atom(file);
    let file = machine.state.store.build(Atom::COLON, &[Atom::USER.into(), file]);
    call_system(machine, loader, &[file]).and_then(|_| obey_halt(machine))
}

/// Calls a built-in once, even if the program has a predicate of the same name.
pub fn call_system(machine: &mut Machine, name: &str, arguments: &[Cell]) -> Result<bool, Stopped> {
    let goal = machine.state.store.build_named(name, arguments);
    let goal = machine.state.store.build(Atom::COLON, &[Atom::SYSTEM.into(), goal]);
    TextQuery::of_term(machine, goal).once(machine)
}

/// Ends the run if a message or a signal has asked for that, and no goal has run since to notice it.
pub fn obey_halt(machine: &mut Machine) -> Result<(), Stopped> {
    machine.state.store.interrupt.ending_of_query().map_or(Ok(()), |exit| Err(Stopped::Exit(exit)))
}

/// Runs one query of many. An error is reported and the run goes on; only `halt` ends it, or a
/// limit on the whole run.
pub fn survive_errors(
    machine: &mut Machine,
    query: impl FnOnce(&mut Machine) -> Result<(), Stopped>,
) -> Result<(), Stopped> {
    let has_own_limits = limits::is_per_query(machine);
    if has_own_limits {
        limits::renew(machine);
    }
    let outcome = query(machine);
    if has_own_limits {
        limits::end_query(machine);
    }
    match outcome {
        Err(stopped) if has_own_limits && is_limit(&stopped) => report(machine, stopped),
        Err(stopped @ (Stopped::Error(_) | Stopped::Exit(Exit::Interrupt))) => {
            report(machine, stopped)
        }
        other => other?,
    }
    obey_halt(machine)
}

pub fn is_limit(stopped: &Stopped) -> bool {
    matches!(stopped, Stopped::Exit(Exit::TimeLimit | Exit::InferenceLimit))
}

fn report(machine: &mut Machine, stopped: Stopped) {
    let diagnostic = match stopped {
        Stopped::Exit(exit) if exit == Exit::Interrupt || is_limit(&stopped) => {
            let diagnostic = limits::imposed(machine).explain(exit);
            locate_interrupt(machine, diagnostic)
        }
        _ => stopped.into_diagnostic(),
    };
    machine.report(diagnostic);
}

/// Reports how the last use of a machine ended, runs the hooks of `at_halt/1`, and flushes its streams.
pub fn finish(mut machine: Box<Machine>, outcome: Result<Status, Stopped>) -> Status {
    let mut is_over_limit = outcome.as_ref().is_err_and(is_limit);
    let status = conclude(&mut machine, outcome);
    if limits::is_per_query(&mut machine) {
        limits::renew(&mut machine);
    }
    if !is_over_limit {
        run_last_halt_hooks(&mut machine, status.code());
        // A hook may have passed a limit, or a cleanup after `halt`.
        if let Some(exit) = limits::passed(&machine) {
            report(&mut machine, Stopped::Exit(exit));
            is_over_limit = true;
        }
    }
    let is_written = machine.host.messages.flush_streams(&mut machine.host.streams);
    machine.host.streams.remains.remove_temporary_files();
    limits::lift(&mut machine);
    let status = if is_written && !is_over_limit { status } else { Status::Error };
    // The process is about to end, so freeing a large program clause by clause would only delay it.
    std::mem::forget(machine);
    status
}

fn conclude(machine: &mut Machine, outcome: Result<Status, Stopped>) -> Status {
    let bad_status = machine.host.messages.policy.bad_status;
    let status = match outcome {
        Ok(status @ Status::Halted(_)) => status,
        Ok(_) if machine.host.messages.exit_status() != 0 => Status::Halted(bad_status),
        Ok(status) => status,
        Err(Stopped::Exit(Exit::Halt(status))) => Status::Halted(status),
        Err(stopped) => {
            let is_abort = matches!(stopped, Stopped::Exit(Exit::Interrupt));
            report(machine, stopped);
            if is_abort { Status::Halted(bad_status) } else { Status::Error }
        }
    };
    match obey_halt(machine) {
        Err(Stopped::Exit(Exit::Halt(asked))) => Status::Halted(asked),
        _ => status,
    }
}
