//! The profiler's state: the node of the call `tree` that the engine is at, and those that it can go
//! back to. `profiling` moves it along with the engine.
//!
//! The node is like one more register. A call moves it to a child, a frame or a choice point saves
//! it, and a return or a failure puts it back. So a clause is still among the callers after its last
//! call, when it has no frame, and a sample has no stack to walk.

mod sampler;
mod tree;

use std::sync::Arc;

use rustc_hash::FxHashMap;

pub use sampler::Sampling;
pub use tree::{CallTree, Callee};

use super::frames::{Frame, Frames};
use super::height::Height;
use crate::compile::{BuiltinId, PredId};
use crate::host::Host;
use sampler::Sampler;
use tree::NodeId;

/// The most edges that are remembered. Any that is forgotten can be found again.
const MAX_EDGES: usize = 400_000;

/// What is called, as the code names it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Call {
    Predicate(PredId),
    /// It runs within one instruction, as the next does.
    Inline(BuiltinId),
    Collector,
}

/// How a call shows in a profile.
pub enum Role {
    Program(Callee),
    /// The program has called a built-in or a library.
    Library(Callee),
    /// A library's own business, which is charged to the predicate that it serves.
    Hidden,
}

#[derive(Clone, Copy)]
struct Edge {
    to: NodeId,
    is_counted: bool,
}

pub struct Profiler {
    tree: CallTree,
    sampler: Sampler,
    node: NodeId,
    /// The node to go back to after this instruction, if it has made a call of its own.
    after_inline: Option<NodeId>,
    edges: FxHashMap<(NodeId, Call), Edge>,
    /// The node of each frame, by half of its index: no two are closer than that.
    of_frames: Vec<NodeId>,
    /// The newest frame that has its node.
    frame: Frame,
    of_choices: Vec<NodeId>,
}

impl Profiler {
    pub fn start(host: Arc<dyn Host>, sampling: Sampling) -> Self {
        Self {
            tree: CallTree::new(),
            sampler: Sampler::start(host, sampling),
            node: NodeId::ROOT,
            after_inline: None,
            edges: FxHashMap::default(),
            of_frames: Vec::new(),
            frame: Frame::ROOT,
            of_choices: Vec::new(),
        }
    }

    /// The time since the last sample goes to no predicate.
    pub fn finish(mut self) -> CallTree {
        self.tree.tally(NodeId::ROOT).time += self.sampler.lap();
        self.tree
    }

    /// Takes in what another profiler has measured in place of this one.
    pub fn adopt(&mut self, tree: &CallTree) {
        self.sampler.lap();
        self.tree.graft(self.node, tree);
    }

    /// Charges any sample that is due to what has just run.
    #[inline(always)]
    pub fn settle(&mut self) {
        if self.sampler.has_rung() {
            self.sample();
        }
        if let Some(node) = self.after_inline {
            (self.node, self.after_inline) = (node, None);
        }
    }

    #[cold]
    fn sample(&mut self) {
        self.tree.tally(self.node).time += self.sampler.sample().unwrap_or_default();
    }

    /// Gives the current node to the choice points that were pushed since the last look.
    #[inline(always)]
    pub fn note_choices(&mut self, height: Height) {
        if self.of_choices.len() != height.index() {
            self.of_choices.resize(height.index(), self.node);
        }
    }

    /// The same for frames.
    #[inline(always)]
    pub fn note_frames(&mut self, frames: &Frames) {
        let mut frame = frames.current;
        while frame > self.frame {
            if self.of_frames.len() <= frame.index() / 2 {
                self.of_frames.resize(frames.capacity() / 2 + 1, NodeId::ROOT);
            }
            self.of_frames[frame.index() / 2] = self.node;
            frame = frames.header(frame).caller;
        }
        self.frame = frames.current;
    }

    /// The engine has returned to the clause of the current frame.
    #[inline(always)]
    pub fn returned(&mut self) {
        self.node = self.of_frames.get(self.frame.index() / 2).copied().unwrap_or_default();
    }

    /// The engine has gone back to the newest choice point, and so to `frame`.
    #[inline(always)]
    pub fn backtracked(&mut self, frame: Frame) {
        (self.node, self.frame) = (self.of_choices.last().copied().unwrap_or_default(), frame);
    }

    /// `role` is asked only about a new call, and is told whether a library makes it.
    #[inline(always)]
    pub fn call(&mut self, call: Call, role: impl FnOnce(bool) -> Role) {
        let edge = match self.edges.get(&(self.node, call)) {
            Some(&edge) => edge,
            None => self.add_edge(call, role(self.tree.is_in_library(self.node))),
        };
        if !matches!(call, Call::Predicate(_)) {
            self.after_inline = Some(self.node);
        }
        self.node = edge.to;
        self.tree.tally(edge.to).calls += u64::from(edge.is_counted);
        self.sampler.count_call();
    }

    #[cold]
    fn add_edge(&mut self, call: Call, role: Role) -> Edge {
        let is_counted = !matches!(role, Role::Hidden);
        let to = match role {
            Role::Program(callee) => self.tree.child(self.node, callee, false),
            Role::Library(callee) => self.tree.child(self.node, callee, true),
            Role::Hidden => self.tree.inside(self.node),
        };
        if self.edges.len() == MAX_EDGES {
            self.edges.clear();
        }
        *self.edges.entry((self.node, call)).or_insert(Edge { to, is_counted })
    }
}
