//! The command line. It is public only so that the binary can call it, and is no part of the API.

mod arguments;
mod examples;
mod prompt;
mod run;
mod test;

use std::io::IsTerminal;
use std::process::ExitCode;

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
    let arguments = Arguments::read();
    let status = match &arguments.command {
        Some(Command::Test { paths }) => test::run(paths, &arguments.settings),
        None => run::run(&arguments),
    };
    ExitCode::from(match status {
        Status::Success => 0,
        Status::No => 1,
        Status::Error => 2,
        Status::Halted(status) => status as u8,
    })
}

fn wants_colour(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}
