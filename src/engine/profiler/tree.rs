//! The call tree: calls and time for each predicate, apart for each chain of callers that led to it.
//!
//! A chain lists each caller once, where it was first called. So recursion of any depth, direct or
//! mutual, stays among a few nodes, and a predicate's cumulative time is counted only once.

use std::time::Duration;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use crate::compile::Module;
use crate::store::Functor;

/// The orders in which predicates can first call each other are endless, so chains stop growing here.
const MAX_CHAINS: usize = 100_000;
/// From here on, a new node has no callers at all.
const MAX_NODES: usize = 400_000;

/// What time is charged to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Callee {
    /// If it had no definition when it was called, the module is the caller's.
    Predicate(Module, Functor),
    Collector,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct NodeId(u32);

impl NodeId {
    /// Where no predicate is running.
    pub const ROOT: Self = Self(0);
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Chain(u32);

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Context {
    callers: Option<Chain>,
    running: Option<Callee>,
    /// The code that runs is not the program's.
    is_in_library: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub calls: u64,
    pub time: Duration,
}

pub struct CallTree {
    /// Each is a shorter chain, and one more caller.
    chains: IndexSet<(Option<Chain>, Callee), FxBuildHasher>,
    nodes: IndexMap<Context, Tally, FxBuildHasher>,
    /// Some callers were left out, for lack of room.
    pub is_pruned: bool,
}

impl CallTree {
    pub(super) fn new() -> Self {
        let nodes = IndexMap::from_iter([Default::default()]);
        Self { chains: IndexSet::default(), nodes, is_pruned: false }
    }

    /// The tally of each node, with its callers from the outermost on, and last its own callee.
    pub fn stacks(&self) -> impl Iterator<Item = (Vec<Callee>, Tally)> {
        self.nodes.iter().map(|(context, &tally)| {
            let mut stack: Vec<_> =
                context.running.into_iter().chain(self.callers(context.callers)).collect();
            stack.reverse();
            stack.dedup();
            (stack, tally)
        })
    }

    #[inline(always)]
    pub(super) fn tally(&mut self, node: NodeId) -> &mut Tally {
        &mut self.nodes[node.0 as usize]
    }

    fn context(&self, node: NodeId) -> Context {
        self.nodes.get_index(node.0 as usize).map(|(&context, _)| context).unwrap_or_default()
    }

    pub(super) fn is_in_library(&self, node: NodeId) -> bool {
        self.context(node).is_in_library
    }

    /// The node for a call that `caller` makes.
    pub(super) fn child(&mut self, caller: NodeId, callee: Callee, is_in_library: bool) -> NodeId {
        let Context { callers, running, .. } = self.context(caller);
        let callers = running.map_or(callers, |running| self.extend(callers, running));
        self.node(Context { callers, running: Some(callee), is_in_library })
    }

    /// The node for the work that a library does on behalf of `caller`.
    pub(super) fn inside(&mut self, caller: NodeId) -> NodeId {
        self.node(Context { is_in_library: true, ..self.context(caller) })
    }

    /// Adds all of another tree below a node.
    pub(super) fn graft(&mut self, below: NodeId, other: &Self) {
        self.is_pruned |= other.is_pruned;
        for (stack, Tally { calls, time }) in other.stacks() {
            let node = stack.into_iter().fold(below, |node, it| self.child(node, it, false));
            self.tally(node).calls += calls;
            self.tally(node).time += time;
        }
    }

    /// Innermost first.
    fn callers(&self, chain: Option<Chain>) -> impl Iterator<Item = Callee> {
        let link = |chain: Option<Chain>| chain.map(|it| self.chains[it.0 as usize]);
        std::iter::successors(link(chain), move |&(rest, _)| link(rest)).map(|(_, caller)| caller)
    }

    fn extend(&mut self, chain: Option<Chain>, caller: Callee) -> Option<Chain> {
        if let Some(index) = self.chains.get_index_of(&(chain, caller)) {
            return Some(Chain(index as u32));
        } else if self.callers(chain).any(|it| it == caller) {
            return chain;
        } else if self.chains.len() == MAX_CHAINS {
            self.is_pruned = true;
            return chain;
        }
        Some(Chain(self.chains.insert_full((chain, caller)).0 as u32))
    }

    fn node(&mut self, mut context: Context) -> NodeId {
        if self.nodes.len() >= MAX_NODES && !self.nodes.contains_key(&context) {
            (context.callers, self.is_pruned) = (None, true);
        }
        let entry = self.nodes.entry(context);
        let node = NodeId(entry.index() as u32);
        entry.or_default();
        node
    }
}
