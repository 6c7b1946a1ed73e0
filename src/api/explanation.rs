//! A goal's search, as a value that can be drawn.

use std::fmt;
use std::num::NonZeroUsize;

use super::Diagnostic;
use crate::explain::{self, Ending, Request, View, render};
use crate::store::Exit;

/// How far [`Machine::explain_within`](crate::Machine::explain_within) may search. An explanation says
/// where it has met a bound.
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Bounds {
    depth: Option<usize>,
    nodes: Option<NonZeroUsize>,
    answers: Option<NonZeroUsize>,
}

impl Bounds {
    /// The most resolution steps on a branch: by default 50 for a tree, and otherwise 10,000.
    pub fn depth(self, steps: usize) -> Self {
        Self { depth: Some(steps), ..self }
    }

    /// The most nodes to visit, and at least one: by default 2,000 for a tree, and otherwise 200,000.
    pub fn nodes(self, nodes: usize) -> Self {
        Self { nodes: NonZeroUsize::new(nodes.max(1)), ..self }
    }

    /// The most answers to look for, and at least one.
    pub fn answers(self, answers: usize) -> Self {
        Self { answers: NonZeroUsize::new(answers.max(1)), ..self }
    }

    pub(super) fn request(self, view: View) -> Request {
        let bounds = explain::Bounds::asked(view, self.depth, self.nodes, self.answers);
        Request { bounds, derives_proofs: cfg!(feature = "drawings"), ..view.into() }
    }
}

/// What [`Machine::explain`](crate::Machine::explain) has found. It displays as an outline, whose wording
/// may change between releases.
pub struct Explanation {
    inner: explain::Explanation,
    error: Option<Diagnostic>,
}

impl Explanation {
    pub(super) fn new(inner: explain::Explanation) -> Result<Self, Exit> {
        let error = match &inner.ending {
            Ending::Normal => None,
            Ending::Raised(error) => Some(Diagnostic(error.clone())),
            Ending::Exit(exit) => return Err(*exit),
        };
        Ok(Self { inner, error })
    }

    /// The answers that the search came to, as the prompt shows them but without the full stop.
    pub fn answers(&self) -> &[String] {
        &self.inner.answers
    }

    /// The exception that ended the search, which is drawn as far as it came.
    pub fn error(&self) -> Option<&Diagnostic> {
        self.error.as_ref()
    }
}

/// The formats of `herbrand explain`. They need the feature `drawings`.
#[cfg(feature = "drawings")]
impl Explanation {
    /// One object, with the keys that `docs/explain.md` lists.
    pub fn to_json(&self) -> String {
        render::json::render(&self.inner)
    }

    /// A picture.
    pub fn to_svg(&self) -> String {
        render::svg::render(self.inner.diagram())
    }

    /// A page that steps through the search, and needs no network.
    pub fn to_html(&self) -> String {
        render::html::render(self.inner.diagram())
    }

    /// A document with a TikZ picture.
    pub fn to_latex(&self) -> String {
        render::latex::render(self.inner.diagram())
    }

    /// A graph for Graphviz.
    pub fn to_dot(&self) -> String {
        render::dot::render(self.inner.diagram())
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&render::text(&self.inner))
    }
}

impl fmt::Debug for Explanation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Explanation")
            .field("answers", &self.answers())
            .finish_non_exhaustive()
    }
}
