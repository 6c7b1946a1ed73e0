//! `herbrand explain`: the search tree of a goal, its proofs or why it fails; or a predicate's code.

use std::io;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::model;
use super::output::print_fresh;
use super::session::{consult, finish};
use super::settings::Settings;
use super::status::Status;
use crate::compile::Module;
use crate::engine::Machine;
use crate::explain::render::Format;
use crate::explain::{Bounds, Ending, View, code, explain};
use crate::report::Diagnostic;
use crate::stream::{Buffering, Output};
use crate::toplevel::{ReadQuery, Stopped, read_query};

pub const EXAMPLES: &str = "\
Examples:
  herbrand explain tree family.pl -e 'ancestor(ann, W)'
  herbrand explain tree family.pl -e 'ancestor(ann, W)' -o tree.html
  herbrand explain proof family.pl -e 'ancestor(ann, dov)'
  herbrand explain failure family.pl -e 'parent(bea, dav)'
  herbrand explain model family.pl
  herbrand explain code family.pl -e ancestor/2

For `model`, --depth counts steps of T_P (10 if the model may be infinite), --max-nodes the atoms
derived, and --limit those shown of each step. It writes text, json or latex.

Exit status: as for a query, except that `failure` gives 0 if the goal fails and 1 if it succeeds.";

#[derive(Clone, Copy, ValueEnum)]
enum Subject {
    /// The SLD tree: each node is a resolvent, and each edge a step
    Tree,
    /// For each answer, the goals that were proved and the clauses that proved them
    Proof,
    /// The nearest misses, and under each the clauses that were tried
    Failure,
    /// The least Herbrand model, step by step through T_P
    Model,
    /// The steps, blocks and bytecode that a predicate is compiled to
    Code,
}

#[derive(Args)]
pub struct Options {
    /// What to show
    view: Subject,

    /// Files to consult
    #[arg(value_name = "FILE")]
    files: Vec<String>,

    /// The goal to explain; for `code`, the predicate as Name/Arity; for `model`, which needs none, the atoms to show
    #[arg(short = 'e', long, value_name = "GOAL", allow_hyphen_values = true)]
    query: Option<String>,

    /// The most resolution steps on a branch [default: 50 for a tree, else 10000]
    #[arg(long, value_name = "N")]
    depth: Option<usize>,

    /// The most nodes to visit [default: 2000 for a tree, else 200000]
    #[arg(long, value_name = "N")]
    max_nodes: Option<NonZeroUsize>,

    /// Stop after N answers
    #[arg(long, value_name = "N")]
    limit: Option<NonZeroUsize>,

    /// How to draw it [default: by the extension of the output file, else text]
    #[arg(long)]
    format: Option<Format>,

    /// Write to FILE, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    #[command(flatten)]
    settings: Settings,
}

impl Options {
    pub fn run(&self) -> Status {
        let mut machine = self.settings.machine();
        let outcome = match self.view {
            Subject::Tree => self.explain(&mut machine, View::Tree),
            Subject::Proof => self.explain(&mut machine, View::Proof),
            Subject::Failure => self.explain(&mut machine, View::Failure),
            Subject::Model => self.show_model(&mut machine),
            Subject::Code => self.show_code(&mut machine),
        };
        finish(machine, outcome)
    }

    fn bounds(&self, view: View) -> Bounds {
        let (default, nodes) = (Bounds::default_for(view), self.max_nodes.map(NonZeroUsize::get));
        Bounds {
            depth: self.depth.unwrap_or(default.depth),
            nodes: nodes.unwrap_or(default.nodes),
            proof_steps: nodes.unwrap_or(default.proof_steps),
            answers: self.limit.map_or(default.answers, NonZeroUsize::get),
        }
    }

    fn format(&self) -> Format {
        let extension = self.output.as_ref().and_then(|path| path.extension()?.to_str());
        self.format.or(extension.and_then(Format::of_extension)).unwrap_or(Format::Text)
    }

    /// The text of `-e`, which every subject but `model` needs.
    fn query(&self) -> Result<&str, Stopped> {
        let missing = Diagnostic::error("there is nothing to explain without `--query <GOAL>`");
        self.query.as_deref().ok_or(Stopped::Error(missing.help("add `-e GOAL`")))
    }

    fn show_model(&self, machine: &mut Machine) -> Result<Status, Stopped> {
        self.check_output()?;
        let request = model::Request {
            files: &self.files,
            goal: self.query.as_deref(),
            depth: self.depth,
            max_nodes: self.max_nodes,
            limit: self.limit,
            format: self.format(),
            is_for_stdout: self.output.is_none(),
        };
        let (text, status) = request.run(machine)?;
        self.write(machine, &text).map(|()| status)
    }

    fn show_code(&self, machine: &mut Machine) -> Result<Status, Stopped> {
        let query = self.query()?;
        let refuse = |message: &str| Err(Stopped::Error(Diagnostic::error(message)));
        if self.depth.is_some() || self.max_nodes.is_some() || self.limit.is_some() {
            return refuse(
                "--depth, --max-nodes and --limit bound a search, and `explain code` makes none",
            );
        } else if self.format() != Format::Text {
            return refuse("`explain code` writes only text");
        }
        self.check_output()?;
        self.files.iter().try_for_each(|file| consult(machine, file))?;
        let ReadQuery { goal: name, .. } = read_query(machine, query)?;
        let listing = code(machine, name).map_err(|stop| Stopped::of_stop(stop, machine))?;
        self.write(machine, &listing.map_err(Stopped::Error)?).map(|()| Status::Success)
    }

    fn write(&self, machine: &mut Machine, text: &str) -> Result<(), Stopped> {
        let Some(path) = &self.output else { return print_fresh(machine, text) };
        std::fs::write(path, text).map_err(|error| {
            Stopped::Error(Diagnostic::error(format!("cannot write {}: {error}", path.display())))
        })
    }

    fn explain(&self, machine: &mut Machine, view: View) -> Result<Status, Stopped> {
        let (query, format) = (self.query()?, self.format());
        self.check_output()?;
        // What the program writes must not end up inside a picture or a JSON object.
        let stdout = (format != Format::Text && self.output.is_none()).then(|| {
            std::mem::replace(
                &mut machine.host.streams.user_output,
                Output::new(io::stderr(), Buffering::None),
            )
        });
        self.files.iter().try_for_each(|file| consult(machine, file))?;
        let ReadQuery { goal, pairs: bindings, .. } = read_query(machine, query)?;
        let explanation = explain(machine, (goal, Module::USER), bindings, view, self.bounds(view));
        if let Some(stdout) = stdout {
            machine.host.streams.user_output = stdout;
        }

        self.write(machine, &format.render(&explanation))?;
        match explanation.ending {
            Ending::Raised(diagnostic) => Err(Stopped::Error(diagnostic)),
            Ending::Exit(exit) => Err(Stopped::Exit(exit)),
            Ending::Normal if explanation.answers.is_empty() == (view == View::Failure) => {
                Ok(Status::Success)
            }
            Ending::Normal => Ok(Status::No),
        }
    }

    fn check_output(&self) -> Result<(), Stopped> {
        let Some(output) = self.output.as_ref().and_then(|path| path.canonicalize().ok()) else {
            return Ok(());
        };
        let is_source = |name: String| std::fs::canonicalize(name).is_ok_and(|it| it == output);
        match self
            .files
            .iter()
            .find(|&file| ["", ".pl", ".pro"].iter().any(|it| is_source(file.clone() + it)))
        {
            Some(file) => Err(Stopped::Error(Diagnostic::error(format!(
                "the output would overwrite the program {file}"
            )))),
            None => Ok(()),
        }
    }
}
