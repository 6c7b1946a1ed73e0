//! Writing to standard output and standard error, and what a failure to do so means.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::Path;

use clap::ValueEnum;

use super::status::Status;
use crate::engine::Machine;
use crate::report::Diagnostic;
use crate::stream::{Buffering, Output};

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// A line such as `X = 1.`
    #[default]
    Text,
    /// A line such as `{"bindings":{"X":"1"}}`
    Json,
}

pub fn cannot_write(file: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::error(format!("cannot write {}: {error}", file.display()))
}

/// Flushes standard output. If that or the writing before it failed, says so and gives `Error`.
pub fn after_writing(written: io::Result<()>, status: Status) -> Status {
    match written.and_then(|()| io::stdout().flush()) {
        // A reader that has gone away, as `head` does, needs no message.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            complain(&Diagnostic::error(format!("cannot write: {error}")));
            Status::Error
        }
        _ => status,
    }
}

pub fn wants_colour(stream: &impl IsTerminal) -> bool {
    stream.is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && terminal_takes_colour()
}

#[cfg(unix)]
fn terminal_takes_colour() -> bool {
    true
}

/// A Windows console prints escape codes as text until it is told otherwise, which asking does.
#[cfg(not(unix))]
fn terminal_takes_colour() -> bool {
    [console::Term::stdout(), console::Term::stderr()]
        .iter()
        .any(|it| it.features().colors_supported())
}

/// Reports a fault where there is no machine to do so.
pub fn complain(diagnostic: &Diagnostic) {
    // If standard error cannot be written, there is nowhere left to say so.
    writeln!(io::stderr(), "{}", diagnostic.render(wants_colour(&io::stderr()))).ok();
}

/// With `is_taken`, standard output is for a picture or a JSON object, and what the program writes
/// during `work` goes to standard error.
pub fn with_output_aside<T>(
    machine: &mut Machine,
    is_taken: bool,
    work: impl FnOnce(&mut Machine) -> T,
) -> T {
    let stderr = || Output::new(io::stderr(), Buffering::None);
    let stdout =
        is_taken.then(|| std::mem::replace(&mut machine.host.streams.user_output, stderr()));
    let result = work(machine);
    if let Some(stdout) = stdout {
        machine.host.streams.user_output = stdout;
    }
    result
}
