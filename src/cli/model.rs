//! `herbrand explain model`: the least Herbrand model of a program.

use std::num::NonZeroUsize;

use super::status::Status;
use crate::engine::Machine;
use crate::explain::render::Format;
use crate::report::Diagnostic;
use crate::toplevel::Stopped;

/// The options of `herbrand explain` that bear on a model.
#[expect(dead_code)]
pub struct Request<'a> {
    pub files: &'a [String],
    pub goal: Option<&'a str>,
    pub depth: Option<usize>,
    pub max_nodes: Option<NonZeroUsize>,
    pub limit: Option<NonZeroUsize>,
    pub format: Format,
    pub is_for_stdout: bool,
}

impl Request<'_> {
    /// The document to write, and the status to end with.
    pub fn run(&self, _: &mut Machine) -> Result<(String, Status), Stopped> {
        Err(Stopped::Error(Diagnostic::error("`explain model` is not implemented yet")))
    }
}
