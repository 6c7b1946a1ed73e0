//! Where diagnostics go.

use super::{Diagnostic, Severity};
use crate::stream::{Buffering, Streams};

#[derive(Default)]
pub struct Messages {
    /// While this is set, diagnostics are kept here and not printed.
    pub collected: Option<Vec<Diagnostic>>,
    pub colour: bool,
    /// How many errors have been reported.
    pub errors: usize,
}

impl Messages {
    /// The status for a run that ends normally.
    pub fn exit_status(&self) -> i32 {
        if self.errors == 0 { 0 } else { 2 }
    }

    pub fn report(&mut self, diagnostic: Diagnostic, streams: &mut Streams) {
        self.errors += usize::from(diagnostic.severity() == Severity::Error);
        match &mut self.collected {
            Some(collected) => collected.push(diagnostic),
            None => {
                if streams.user_output.buffering == Buffering::Line {
                    // The two streams share a terminal. A failure shows at the next write.
                    streams.user_output.fresh_line().ok();
                }
                streams.show_pending_output();
                // If standard error cannot be written, there is nowhere left to say so.
                streams.user_error.write(&(diagnostic.render(self.colour) + "\n")).ok();
            }
        }
    }
}
