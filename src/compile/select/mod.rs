//! Choosing among a predicate's clauses with as few choice points as possible.
//!
//! Each clause opens with some `demands` on the call. A decision tree asks `questions` about them,
//! which are its `branches`, and so gains `knowledge`. Each of its `leaves` tries the clauses that may
//! still apply. The first of those is a copy, with the `savings` of what the tree has done. The
//! others are reached by backtracking, and do their whole job. So the tree may stop asking at any
//! point, and does when it has spent its budget of instructions.

mod branches;
mod demands;
mod knowledge;
mod leaves;
mod questions;
mod savings;

pub use demands::Opening;

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::blocks::builder::{Builder, Label};
use super::{Body, Effort, Jump, Reg};
use branches::Switch;
use demands::Path;
use knowledge::Fact;
use leaves::MAX_COPIED_SIZE;
use questions::Inquiry;
use savings::Savings;

/// `None` if the `effort` does not suffice.
pub fn select(
    arity: usize,
    bodies: &[Body],
    openings: &[Opening],
    effort: &Effort,
) -> Option<Builder> {
    let mut tree = Tree::new(arity, bodies, openings);
    tree.node(Node { inquiry: Inquiry::new(openings, effort), fetched: Vec::new() });
    while let Some((label, part)) = tree.pending.pop_front().filter(|_| !effort.is_spent()) {
        tree.code.place(label);
        match part {
            Part::Node(node) => tree.node(node),
            Part::Switch(switch, node) => tree.switch(switch, node),
            Part::Clause(clause) => tree.whole_clause(clause),
            Part::Alternatives(clauses) => tree.alternatives(&clauses),
        }
    }
    (!effort.is_spent()).then_some(tree.code)
}

/// The code of a clause that the engine chooses for itself.
pub fn lone_clause(arity: usize, body: &Body) -> Builder {
    let mut tree = Tree::new(arity, std::slice::from_ref(body), &[]);
    tree.whole_clause(0);
    tree.code
}

struct Tree<'a> {
    code: Builder,
    arity: usize,
    bodies: &'a [Body],
    openings: &'a [Opening],
    /// The lowest register that no clause needs for the arguments of a call.
    first_spare: usize,
    shared: FxHashMap<Shared, Label>,
    /// Oldest first, so that the budget goes to the parts near the root.
    pending: VecDeque<(Label, Part<'a>)>,
    /// Roughly how many more instructions the tree may take.
    budget: usize,
}

#[derive(Clone)]
struct Node<'a> {
    inquiry: Inquiry<'a>,
    /// The fields that are in registers.
    fetched: Vec<(Path, Reg)>,
}

impl Node<'_> {
    fn after(&self, fact: Fact) -> Self {
        Self { inquiry: self.inquiry.after(fact), fetched: self.fetched.clone() }
    }
}

/// Code that is jumped to.
enum Part<'a> {
    Node(Node<'a>),
    Switch(Switch, Node<'a>),
    Clause(usize),
    /// What a choice point has left to try.
    Alternatives(Vec<usize>),
}

/// What identifies a part that several paths may lead to.
#[derive(PartialEq, Eq, Hash)]
enum Shared {
    Leaf(Vec<usize>, Savings),
    Clause(usize),
    Alternatives(Vec<usize>),
}

impl<'a> Tree<'a> {
    fn new(arity: usize, bodies: &'a [Body], openings: &'a [Opening]) -> Self {
        let flat = || bodies.iter().filter_map(Body::flat);
        let size: usize = flat().map(|clause| clause.size.min(MAX_COPIED_SIZE)).sum();
        Self {
            code: Builder::default(),
            arity,
            bodies,
            openings,
            first_spare: flat().map(|clause| clause.widest).fold(arity, usize::max),
            shared: FxHashMap::default(),
            pending: VecDeque::new(),
            budget: 256 + 24 * bodies.len() + 4 * size,
        }
    }

    fn node(&mut self, mut node: Node<'a>) {
        while let Some(question) = node.inquiry.question(self.budget) {
            let Some(next) = self.ask(question, node) else { return };
            node = next;
        }
        self.leaf(node);
    }

    /// The label of the code for `node`, which is emitted later if it is new.
    fn label(&mut self, node: Node<'a>) -> Label {
        self.spend(node.inquiry.candidates.len());
        match self.identify_leaf(&node) {
            Some(Shared::Clause(clause)) => {
                self.share(Shared::Clause(clause), Part::Clause(clause))
            }
            Some(identity) => self.share(identity, Part::Node(node)),
            None => self.put_off(Part::Node(node)),
        }
    }

    fn jump(&mut self, node: Node<'a>) -> Jump {
        let label = self.label(node);
        self.code.jump_to(label)
    }

    fn share(&mut self, identity: Shared, part: Part<'a>) -> Label {
        let label = self.shared.get(&identity).copied().unwrap_or_else(|| self.put_off(part));
        *self.shared.entry(identity).or_insert(label)
    }

    fn put_off(&mut self, part: Part<'a>) -> Label {
        let label = self.code.label();
        self.pending.push_back((label, part));
        label
    }

    fn spend(&mut self, instructions: usize) {
        self.budget = self.budget.saturating_sub(instructions);
    }
}
