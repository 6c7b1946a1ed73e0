//! `herbrand explain model`: the least Herbrand model of a program.

use std::num::NonZeroUsize;

use super::output::with_output_aside;
use super::session::consult;
use super::status::Status;
use crate::engine::Machine;
use crate::explain::model::{Bounds, Model, Room, model, render};
use crate::explain::render::Format;
use crate::report::Diagnostic;
use crate::toplevel::{Stopped, read_query};

/// What a person may want to read, unless `--limit` says otherwise.
const READABLE: Room = Room { each: 100, all: 1000 };
/// A program may read more.
const FOR_PROGRAMS: Room = Room { each: 100_000, all: 100_000 };

/// The options of `herbrand explain` that bear on a model.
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
    pub fn run(&self, machine: &mut Machine) -> Result<(String, Status), Stopped> {
        let refuse = |message, help| Err(Stopped::Error(Diagnostic::error(message).help(help)));
        let (render, room): (fn(&Model) -> String, _) = match self.format {
            Format::Text => (render::text, READABLE),
            Format::Latex => (render::latex, READABLE),
            Format::Json => (render::json, FOR_PROGRAMS),
            _ => {
                return refuse(
                    "`explain model` draws no picture or page",
                    "use --format text, json or latex",
                );
            }
        };
        if self.files.is_empty() {
            return refuse(
                "`explain model` needs a program",
                "name its files, as in `herbrand explain model family.pl`",
            );
        }
        with_output_aside(machine, self.format != Format::Text && self.is_for_stdout, |machine| {
            self.files.iter().try_for_each(|file| consult(machine, file))
        })?;

        let query = self.goal.map(|goal| read_query(machine, goal)).transpose()?;
        let bounds = Bounds { depth: self.depth, atoms: self.max_nodes.map(NonZeroUsize::get) };
        let room = self.limit.map_or(room, |each| Room { each: each.get(), all: usize::MAX });
        let model = model(machine, query.as_ref(), bounds, room)?;
        let status = if query.is_some() && model.size() + model.undefined() == 0 {
            Status::No
        } else {
            Status::Success
        };
        Ok((render(&model), status))
    }
}
