//! The proof of each answer: the steps of its branch, nested by who called whom, and with the
//! answer's bindings applied.

use rustc_hash::FxHashMap;

use super::branch::{Position, Step, VisitId, parts, visit_id};
use super::diagram::{Edge, Kind, Node, NodeId};
use super::naming::Namer;
use super::visits::Visit;
use crate::engine::Machine;
use crate::store::{Cell, Store};

#[derive(Default)]
pub struct Proofs {
    nodes: Vec<Node>,
}

/// The steps of a branch, with `step(Node, Goal, Caller)` for one that has just led to `at`.
pub fn with_step(store: &mut Store, at: Position, step: Step) -> Cell {
    let (goal, frame) = match step {
        Step::Clause { inner, outer } => (inner.call.goal, outer),
        Step::Builtin { goal, frame, .. } if goal != Cell::TRUE => (goal, frame),
        _ => return at.steps,
    };
    let step = store.build_named("step", &[at.visit.to_cell(), goal, frame.call.id().to_cell()]);
    store.heap.new_cons(step, at.steps)
}

impl Proofs {
    /// Adds the proof that ends at `at`, and says how many steps all the proofs now have.
    pub fn add(
        &mut self,
        m: &Machine,
        visits: &[Visit],
        at: Position,
        answer: Vec<String>,
    ) -> usize {
        let (store, root) = (&m.state.store, NodeId(self.nodes.len()));
        self.nodes.push(Node::new(None, Kind::Success, answer));
        let mut namer = Namer::of_list(store, at.names);
        let mut drawn = FxHashMap::<VisitId, NodeId>::default();
        let read = |&step: &Cell| {
            let [id, goal, caller] = parts(store, step).ok()?;
            Some((visit_id(store, id).ok()?, goal, visit_id(store, caller).ok()?))
        };
        for (id, goal, caller) in
            store.list(at.steps).unwrap_or_default().iter().rev().filter_map(read)
        {
            let clause = visits.get(id.0).and_then(|it| it.clause.as_ref());
            let edge = Edge {
                label: clause.map_or("built-in".into(), |it| it.label()),
                citation: clause.and_then(|it| it.citation.clone()),
                ..Edge::from(drawn.get(&caller).copied().unwrap_or(root))
            };
            drawn.insert(id, NodeId(self.nodes.len()));
            let parts = vec![namer.goal(store, &m.program.syntax, goal)];
            self.nodes.push(Node::new(Some(edge), Kind::Goals, parts));
        }
        self.nodes.len()
    }

    pub fn finish(self, query: &str) -> Vec<Node> {
        let none =
            || Node::new(None, Kind::Failure, vec![query.into()]).remarked("no proof was found");
        if self.nodes.is_empty() { vec![none()] } else { self.nodes }
    }
}
