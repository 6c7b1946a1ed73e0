//! Where diagnostics go.

use std::io::ErrorKind;

use rustc_hash::FxHashSet;

use super::{Diagnostic, Severity};
use crate::stream::{Buffering, StreamId, Streams, Unwritten};

/// What a message does to the run: a value of the flag `on_error` or `on_warning`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reaction {
    Print,
    /// The run goes on, and ends with a bad status.
    Status,
    Halt,
}

pub struct Policy {
    pub on_error: Reaction,
    pub on_warning: Reaction,
    pub bad_status: i32,
}

impl Default for Policy {
    fn default() -> Self {
        Self { on_error: Reaction::Status, on_warning: Reaction::Print, bad_status: 2 }
    }
}

impl Policy {
    /// The status that the run must end with at once, after such a message.
    pub fn halt_after(&self, severity: Severity) -> Option<i32> {
        let reaction = if severity == Severity::Error { self.on_error } else { self.on_warning };
        (reaction == Reaction::Halt).then_some(self.bad_status)
    }
}

#[derive(Default)]
pub struct Messages {
    /// While this is set, diagnostics are kept here and not printed.
    pub collected: Option<Vec<Diagnostic>>,
    /// If this is set, only so many errors are kept, and as many warnings, and none that is long.
    pub most_collected: Option<usize>,
    /// If this is set, it is given each diagnostic at once, and none is printed.
    pub listener: Option<fn(&Diagnostic)>,
    pub colour: bool,
    /// How many errors have been reported.
    pub errors: usize,
    pub warnings: usize,
    pub policy: Policy,
    /// The warnings that are given only once, and have been.
    given: FxHashSet<String>,
}

impl Messages {
    /// Whether this is the first time that a warning is due. The record has a bound.
    pub fn is_news(&mut self, warning: &Diagnostic) -> bool {
        const MOST_KEPT: usize = 1000;
        self.given.len() < MOST_KEPT && self.given.insert(warning.message().into())
    }

    /// The status for a run that ends normally.
    pub fn exit_status(&self) -> i32 {
        let Policy { on_error, on_warning, bad_status } = self.policy;
        let counts = |reported, reaction| reported > 0 && reaction != Reaction::Print;
        if counts(self.errors, on_error) || counts(self.warnings, on_warning) {
            bad_status
        } else {
            0
        }
    }

    /// Flushes the streams of a machine that is about to go, and reports what could not be written.
    /// Says whether everything could.
    pub fn flush_streams(&mut self, streams: &mut Streams) -> bool {
        let reported = self.errors;
        for Unwritten { stream, file_name, error } in streams.flush_all() {
            let target = match file_name {
                Some(name) => format!(" {name}"),
                // A reader that has gone away, as `head` does, needs no message.
                None if stream == StreamId::USER_OUTPUT
                    && error.kind() == ErrorKind::BrokenPipe =>
                {
                    continue;
                }
                None => String::new(),
            };
            self.report(Diagnostic::error(format!("cannot write{target}: {error}")), streams);
        }
        self.errors == reported
    }

    pub fn report(&mut self, diagnostic: Diagnostic, streams: &mut Streams) {
        if diagnostic.is_taken {
            return;
        }
        self.errors += usize::from(diagnostic.severity() == Severity::Error);
        self.warnings += usize::from(diagnostic.severity() == Severity::Warning);
        let is_error = diagnostic.severity() == Severity::Error;
        let count = if is_error { self.errors } else { self.warnings };
        self.listener.inspect(|listener| listener(&diagnostic));
        match (&mut self.collected, self.most_collected) {
            (Some(collected), None) => collected.push(diagnostic),
            (Some(kept), Some(most)) => kept.extend((count <= most).then(|| diagnostic.abridged())),
            (None, _) if self.listener.is_some() => {}
            (None, _) => Self::print(&(diagnostic.render(self.colour) + "\n"), streams),
        }
    }

    /// Writes lines to standard error, after what the program has written so far.
    pub fn print(text: &str, streams: &mut Streams) {
        if streams.user_output.buffering == Buffering::Line {
            // The two streams share a terminal. A failure shows at the next write.
            streams.user_output.fresh_line().ok();
        }
        streams.show_pending_output();
        // If standard error cannot be written, there is nowhere left to say so.
        streams.user_error.write(text).ok();
    }
}
