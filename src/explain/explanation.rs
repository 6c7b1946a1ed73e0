//! What a search is given, and what it gives.

use std::num::NonZeroUsize;

use super::diagram::{Diagram, Selection, View};
use super::miss::Miss;
use crate::report::Diagnostic;
use crate::store::Exit;

/// How far a search may go.
#[derive(Clone, Copy)]
pub struct Bounds {
    /// Resolution steps on one branch.
    pub depth: usize,
    /// Nodes that are visited.
    pub nodes: usize,
    /// Once the proofs have this many steps, no more answers are looked for.
    pub proof_steps: usize,
    pub answers: usize,
    /// For one goal that is drawn as a single step.
    pub inferences: u64,
    /// Whether compiled code may look past the other bounds, to see if the goal ends.
    pub runs_ahead: bool,
}

/// What is wanted of a search.
#[derive(Clone, Copy)]
pub struct Request {
    pub view: View,
    pub bounds: Bounds,
    pub selection: Selection,
    pub labels: Labels,
    /// Whether a proof keeps the derivation of each step, which slows its search.
    pub derives_proofs: bool,
}

/// How an edge names its clause.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Labels {
    /// By its file and line
    #[default]
    Line,
    /// By its number in the program
    Number,
}

impl From<View> for Request {
    fn from(view: View) -> Self {
        let (selection, labels) = Default::default();
        Self { view, bounds: Bounds::default_for(view), selection, labels, derives_proofs: false }
    }
}

impl Bounds {
    /// A tree is drawn whole, so it must stay small. The other views draw a part of the search.
    pub fn default_for(view: View) -> Self {
        let (depth, nodes) = if view == View::Tree { (50, 2000) } else { (10_000, 200_000) };
        let (answers, inferences) = (usize::MAX, 100_000_000);
        Self { depth, nodes, proof_steps: 2000, answers, inferences, runs_ahead: true }
    }

    /// The usual bounds, but for those that are given.
    pub fn asked(
        view: View,
        depth: Option<usize>,
        nodes: Option<NonZeroUsize>,
        answers: Option<NonZeroUsize>,
    ) -> Self {
        let bounds = Self::default_for(view);
        let bounds = depth.map_or(bounds, |it| bounds.with_depth(it));
        let bounds = nodes.map_or(bounds, |it| bounds.with_nodes(view, it.get()));
        Self { answers: answers.map_or(bounds.answers, NonZeroUsize::get), ..bounds }
    }

    /// The other bounds on work follow that on nodes. Fewer nodes of a drawing do not mean less work.
    pub fn with_nodes(self, view: View, nodes: usize) -> Self {
        let mut inferences = (self.inferences / self.nodes as u64).saturating_mul(nodes as u64);
        if matches!(view, View::Tree | View::Proof) {
            inferences = inferences.max(self.inferences);
        }
        let inferences = inferences.clamp(1_000_000, 1 << 50);
        Self { nodes, proof_steps: nodes, inferences, runs_ahead: false, ..self }
    }

    /// How long a tabled call may take.
    pub fn table_seconds(self) -> u64 {
        (self.inferences / 20_000_000).max(5)
    }

    pub fn with_depth(self, depth: usize) -> Self {
        Self { depth, runs_ahead: false, ..self }
    }
}

pub struct Explanation {
    pub(super) diagram: Diagram,
    /// As the prompt shows them, without the full stop.
    pub answers: Vec<String>,
    /// How many of those, at the end, Prolog itself never gets to.
    pub(super) unreached_answers: usize,
    /// For a failure or a loop, whether the search is known not to end, or only outran its bounds.
    pub endless: Option<Endless>,
    /// Whether the search went everywhere that Prolog would.
    pub(super) is_complete: bool,
    /// For a failure, nearest first.
    pub(super) misses: Vec<Miss>,
    pub ending: Ending,
}

impl Explanation {
    pub fn diagram(&self) -> &Diagram {
        &self.diagram
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Endless {
    Certain,
    Suspected,
}

/// What the goal did at the end of the search.
pub enum Ending {
    Normal,
    Raised(Diagnostic),
    Exit(Exit),
}
