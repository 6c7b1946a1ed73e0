//! The command line. It is public only so that the binary can call it, and is no part of the API.

mod arguments;
mod check;
mod choosing;
mod editor;
mod examples;
mod explain;
mod prompt;
mod run;
mod signals;
mod subst;
mod terminal;
mod test;
mod type_ahead;
mod unify;
mod unify_json;
mod workbench;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use crate::report::Diagnostic;
use arguments::{Arguments, Command};

/// How a run ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Status {
    Success,
    /// A goal or a test failed.
    No,
    /// An error was reported.
    Error,
    /// The program called `halt/1`.
    Halted(i32),
}

/// Runs the command that the process's arguments describe.
pub fn main() -> ExitCode {
    let status = Arguments::read().map_or_else(|usage| print_usage(&usage), |it| dispatch(&it));
    ExitCode::from(match status {
        Status::Success => 0,
        Status::No => 1,
        Status::Error => 2,
        Status::Halted(status) => status as u8,
    })
}

fn dispatch(arguments: &Arguments) -> Status {
    match &arguments.command {
        Some(Command::Test { paths, settings }) => test::run(paths, settings),
        Some(Command::Check { files, format, settings }) => check::run(files, *format, settings),
        Some(Command::Explain(options)) => options.run(),
        Some(Command::Unify(options)) => options.run(),
        Some(Command::Subst(options)) => options.run(),
        None => run::run(arguments),
    }
}

/// Prints the help, the version, or what is wrong with the options.
fn print_usage(usage: &clap::Error) -> Status {
    let status = if usage.use_stderr() { Status::Error } else { Status::Success };
    after_writing(usage.print(), status)
}

/// Flushes standard output. If that or the writing before it failed, says so and gives `Error`.
fn after_writing(written: io::Result<()>, status: Status) -> Status {
    match written.and_then(|()| io::stdout().flush()) {
        // A reader that has gone away, as `head` does, needs no message.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            complain(&Diagnostic::error(format!("cannot write: {error}")));
            Status::Error
        }
        _ => status,
    }
}

fn wants_colour(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// Reports a fault where there is no machine to do so.
fn complain(diagnostic: &Diagnostic) {
    // If standard error cannot be written, there is nowhere left to say so.
    writeln!(io::stderr(), "{}", diagnostic.render(wants_colour(&io::stderr()))).ok();
}
