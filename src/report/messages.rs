//! Where diagnostics go.

use std::io::ErrorKind;

use rustc_hash::FxHashSet;

use super::{Diagnostic, Severity};
use crate::stream::{Buffering, StreamId, Streams, Unwritten};

#[derive(Default)]
pub struct Messages {
    /// While this is set, diagnostics are kept here and not printed.
    pub collected: Option<Vec<Diagnostic>>,
    pub colour: bool,
    /// How many errors have been reported.
    pub errors: usize,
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
        if self.errors == 0 { 0 } else { 2 }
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
        self.errors += usize::from(diagnostic.severity() == Severity::Error);
        match &mut self.collected {
            Some(collected) => collected.push(diagnostic),
            None => Self::print(&(diagnostic.render(self.colour) + "\n"), streams),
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
