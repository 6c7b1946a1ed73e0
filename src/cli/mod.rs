//! The command line. It is public only so that the binary can call it, and is no part of the API.

mod answers;
mod arguments;
mod check;
mod choosing;
mod coverage;
mod editor;
mod examples;
mod explain;
mod lcov;
mod output;
mod profile;
mod prompt;
mod run;
mod session;
mod settings;
mod signals;
mod status;
mod subst;
mod terminal;
mod test;
mod type_ahead;
mod unify;
mod unify_json;
mod workbench;

use std::process::ExitCode;

use arguments::{Arguments, Command};
use output::after_writing;
use status::Status;

/// Runs the command that the process's arguments describe.
pub fn main() -> ExitCode {
    let status = Arguments::read().map_or_else(|usage| print_usage(&usage), |it| dispatch(&it));
    status.into()
}

fn dispatch(arguments: &Arguments) -> Status {
    match &arguments.command {
        Some(Command::Test { paths, coverage, settings }) => {
            test::run(paths, coverage.as_ref().map(Option::as_deref), settings)
        }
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
