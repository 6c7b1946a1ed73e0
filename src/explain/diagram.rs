//! What every rendering draws: a forest of labelled boxes.
//!
//! A search tree, the proofs of the answers and the reasons for a failure all take this form. The
//! texts hold the user's atoms as they are, so each rendering escapes them.

use std::sync::Arc;

use crate::syntax::{Source, Span};

pub struct Diagram {
    pub view: View,
    /// The goal that is explained.
    pub query: String,
    /// For a failure or a loop, what became of the goal, in a sentence.
    pub verdict: Option<String>,
    /// In the order of the search. A parent comes before its children, and they go left to right.
    pub nodes: Vec<Node>,
    /// Sentences to show below the drawing, such as where the search was cut short.
    pub notes: Vec<String>,
    /// The program's files, in the order in which they were loaded.
    pub sources: Vec<Arc<Source>>,
    /// For a loop, the failure slice: the query, and then the clauses in the order of the text.
    pub slice: Vec<Excerpt>,
    /// If edges are labelled by number, the clauses that the numbers stand for.
    pub key: Vec<NumberedClause>,
    pub selection: Selection,
}

/// Which goal of a resolvent is resolved next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Selection {
    /// The first, as Prolog does
    #[default]
    Leftmost,
    /// The last
    Rightmost,
}

/// The query or a clause, as it stands in a failure slice.
pub struct Excerpt {
    /// `None` for the query, and for a clause that was asserted.
    pub citation: Option<Citation>,
    /// The first is the line of the citation. No piece holds a line end.
    pub lines: Vec<Vec<Piece>>,
}

#[derive(Clone)]
pub struct Piece {
    pub text: String,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Kept,
    /// The loop does not need it.
    Struck,
    /// A `false` that the slice has added.
    Inserted,
}

pub struct NumberedClause {
    pub number: usize,
    /// On one line.
    pub text: String,
    pub citation: Option<Citation>,
}

/// What to show of the search for a goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum View {
    /// The SLD tree: each node is a resolvent, and each edge a step
    Tree,
    /// For each answer, the goals that were proved and the clauses that proved them
    Proof,
    /// The nearest misses, and under each the clauses that were tried
    Failure,
    /// A failure slice, and the chain of calls that repeats
    Loop,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(pub usize);

pub struct Node {
    /// `None` for a root.
    pub edge: Option<Edge>,
    pub kind: Kind,
    /// Goals or equations, to be shown with commas between them. Lines break best between parts.
    pub parts: Vec<String>,
    /// A few words under the parts, such as "no clause matches". They are prose, not Prolog.
    pub remark: Option<String>,
    /// More lines of prose, under the remark.
    pub details: Vec<String>,
    /// The first goal is a negation that flounders, and these words say so.
    pub warning: Option<String>,
    /// False if Prolog itself never gets here, because it stays in a loop further left.
    pub is_reached: bool,
    /// For a pruned branch, the cut, the condition or the negation that pruned it.
    pub cause: Option<Citation>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Goals from which the search went on. In a search tree one of them is selected.
    Goals,
    /// The empty resolvent. The parts are the answer; there are none at the end of a side tree.
    Success,
    /// The first goal has no solution.
    Failure,
    /// A branch that a cut, a condition or a negation removed. The parts name it, if its edge does not.
    Pruned,
    /// The first goal repeats an ancestor. The node may have children all the same.
    Loop,
    /// A bound ended the search here, or it never came back to this branch.
    Unexplored,
    /// The first goal raised an exception.
    Error,
}

pub struct Edge {
    pub parent: NodeId,
    /// It leads into a side tree, whose successes are no answers of the query.
    pub aside: Option<Aside>,
    /// The clause, as in `family.pl:3`, or the kind of step, as in `is/2` or `else`. It may be empty.
    pub label: String,
    /// If the clause is a grammar rule, that rule as it was written.
    pub rule: Option<String>,
    /// The mgu, each binding as in `X₁/ann`. Renderings show them between braces.
    pub bindings: Vec<String>,
    /// The text of the clause or the goal that the step used.
    pub citation: Option<Citation>,
    pub derivation: Derivation,
}

/// Whose goal a side tree proves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aside {
    Negation,
    /// `findall/3`, `maplist/3` and their like.
    Call,
}

/// How the Martelli–Montanari rules unify a clause's head with the goal, or the sides of `=`, or fail to.
#[derive(Clone, Default)]
pub enum Derivation {
    /// The step is no unification.
    #[default]
    None,
    TooLarge,
    Steps {
        steps: Vec<DerivationStep>,
        /// A sentence to show after them, such as that they make a cyclic term.
        note: Option<String>,
    },
}

#[derive(Clone)]
pub struct Citation {
    pub source: Arc<Source>,
    pub span: Span,
}

/// The first step of a derivation has only `equations`.
#[derive(Clone)]
pub struct DerivationStep {
    pub rule: &'static str,
    /// The equation that the rule was applied to.
    pub chosen: String,
    /// The set of equations that it left, or `fail`.
    pub equations: String,
}

impl Node {
    pub fn new(edge: Option<Edge>, kind: Kind, parts: Vec<String>) -> Self {
        let (remark, details, warning, cause) = (None, Vec::new(), None, None);
        Self { edge, kind, parts, remark, details, warning, is_reached: true, cause }
    }

    pub fn remarked(self, remark: impl Into<String>) -> Self {
        Self { remark: Some(remark.into()), ..self }
    }
}

impl Derivation {
    pub fn steps(&self) -> &[DerivationStep] {
        if let Self::Steps { steps, .. } = self { steps } else { &[] }
    }
}

impl Diagram {
    pub fn new(view: View, query: String, nodes: Vec<Node>) -> Self {
        let (notes, sources, slice, key, selection) = Default::default();
        Self { view, query, verdict: None, nodes, notes, sources, slice, key, selection }
    }

    pub fn roots(&self) -> impl Iterator<Item = NodeId> {
        self.nodes.iter().zip(0..).filter(|(node, _)| node.edge.is_none()).map(|(_, it)| NodeId(it))
    }

    /// The children of each node, by its index.
    pub fn children(&self) -> Vec<Vec<NodeId>> {
        let mut children = vec![Vec::new(); self.nodes.len()];
        for (index, node) in self.nodes.iter().enumerate() {
            if let Some(edge) = &node.edge {
                children[edge.parent.0].push(NodeId(index));
            }
        }
        children
    }
}

impl std::ops::Index<NodeId> for Diagram {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.0]
    }
}

impl From<NodeId> for Edge {
    /// An edge from this parent, with nothing on it.
    fn from(parent: NodeId) -> Self {
        Self {
            parent,
            aside: None,
            label: String::new(),
            rule: None,
            bindings: Vec::new(),
            citation: None,
            derivation: Derivation::None,
        }
    }
}

impl Citation {
    pub fn line(&self) -> usize {
        self.source.position(self.span.start).line
    }

    /// `file:line`.
    pub fn address(&self) -> String {
        format!("{}:{}", self.source.name(), self.line())
    }
}
