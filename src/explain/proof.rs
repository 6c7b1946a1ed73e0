//! The proof of each answer: the steps of its branch, nested by who called whom, and with the
//! answer's bindings applied.

use rustc_hash::FxHashMap;

use super::branch::{Frame, Position, Step, VisitId, parts, visit_id};
use super::classify::program_predicate;
use super::diagram::{Edge, Kind, Node, NodeId};
use super::grammar::Part;
use super::naming::{Namer, SHOWN_SYMBOLS};
use super::purity::{Purity, purity, symbols};
use super::resolvent::{self, grammar_part};
use super::visits::Visit;
use crate::compile::Module;
use crate::engine::Machine;
use crate::store::{Cell, Outcome, Store};

#[derive(Default)]
pub struct Proofs {
    nodes: Vec<Node>,
}

/// The steps of a branch, with `step(Node, Goal, Frame, Proved)` for one that has just led to `at`.
/// The goals that it has called know it by the node `Proved`.
pub fn with_step(store: &mut Store, at: Position, step: Step) -> Outcome<Cell> {
    let (goal, frame, proved) = match step {
        Step::Clause(inner) => (inner.call.goal, inner.call.frame(store)?, None),
        // It goes before the steps of its first side tree.
        Step::Aside { goal, frame, owner, .. } if owner.steps == at.steps => {
            (goal, frame, Some(owner.visit))
        }
        Step::Builtin { owner: Some(owner), .. } if owner.steps != at.steps => return Ok(at.steps),
        Step::Builtin { goal, frame, .. } if goal != Cell::TRUE => (goal, frame, None),
        _ => return Ok(at.steps),
    };
    let proved = proved.map_or(Cell::NIL, VisitId::to_cell);
    let step = store.build_named("step", &[at.visit.to_cell(), goal, frame.term, proved]);
    Ok(store.heap.new_cons(step, at.steps))
}

/// The text of a built-in that later bindings could make false, as they would `var(X)` or `X \== Y`.
pub fn as_it_is(m: &mut Machine, visits: &[Visit], at: Position, step: Step) -> Option<String> {
    let Step::Builtin { goal, frame, .. } = step else { return None };
    let store = &mut m.state.store;
    let is_ground = symbols(store, goal, SHOWN_SYMBOLS)
        .is_some_and(|all| !all.iter().any(|&it| store.is_unbound(it)));
    (!is_ground && purity(store, goal) != Purity::Logical).then(|| {
        let mut namer = Namer::of_recent(&mut m.state.store, at.names);
        resolvent::goal(m, visits, &mut namer, goal, frame.origin)
    })
}

impl Proofs {
    /// Adds the proof that ends at `at`, and says how many steps all the proofs now have.
    pub fn add(
        &mut self,
        m: &Machine,
        visits: &[Visit],
        at: Position,
        answer: Vec<String>,
        is_reached: bool,
    ) -> usize {
        let (store, root) = (&m.state.store, NodeId(self.nodes.len()));
        self.nodes.push(Node { is_reached, ..Node::new(None, Kind::Success, answer) });
        let mut namer = Namer::of_list(store, at.names);
        // The nodes of the goals that were resolved with clauses, and of those with side trees.
        let [mut resolved, mut owners] = [(); 2].map(|()| FxHashMap::<VisitId, NodeId>::default());
        let read = |&step: &Cell| {
            let [id, goal, frame, proved] = parts(store, step).ok()?;
            let (id, frame) = (visit_id(store, id).ok()?, Frame::read(store, frame).ok()?);
            Some((
                id,
                visits.get(id.0)?,
                goal,
                frame,
                proved.as_int().map(|it| VisitId(it as usize)),
            ))
        };
        for (id, visit, goal, frame, proved) in
            store.list(at.steps).unwrap_or_default().iter().rev().filter_map(read)
        {
            let part = grammar_part(visits, frame.origin).map(|it| it.part);
            let label = match (&visit.clause, part) {
                (Some(clause), _) => clause.label(),
                (None, Some(Part::Terminals(0))) => continue,
                (None, Some(Part::Terminals(_))) => "terminals".into(),
                (None, _) => unopened(m, goal).into(),
            };
            let parent =
                frame.within.and_then(|it| owners.get(&it)).or(resolved.get(&frame.origin.call));
            let edge = Edge {
                label,
                rule: visit.clause.as_ref().and_then(|it| it.rule()),
                citation: visit.clause.as_ref().and_then(|it| it.citation.clone()),
                derivation: visit
                    .unified
                    .as_ref()
                    .map(|it| it.derive(&m.program.syntax).0)
                    .unwrap_or_default(),
                ..Edge::from(parent.copied().unwrap_or(root))
            };
            match proved {
                Some(owner) => owners.insert(owner, NodeId(self.nodes.len())),
                None => resolved.insert(id, NodeId(self.nodes.len())),
            };
            let bound = || resolvent::goal(m, visits, &mut namer, goal, frame.origin);
            let parts = vec![visit.proved.clone().unwrap_or_else(bound)];
            self.nodes.push(Node { is_reached, ..Node::new(Some(edge), Kind::Goals, parts) });
        }
        self.nodes.len()
    }

    pub fn finish(self, query: &str) -> Vec<Node> {
        let none =
            || Node::new(None, Kind::Failure, vec![query.into()]).remarked("no proof was found");
        if self.nodes.is_empty() { vec![none()] } else { self.nodes }
    }
}

/// What a proof says of a goal that it shows no clause for.
fn unopened(m: &Machine, goal: Cell) -> &'static str {
    let (goal, module) = m.state.strip_module(goal, Module::USER);
    match m.state.store.callable(goal).and_then(|it| program_predicate(m, module, it.functor)) {
        Some(own) if m.program.database[own].tabling.is_some() => "tabled",
        Some(_) => "one step",
        None => "built-in",
    }
}
