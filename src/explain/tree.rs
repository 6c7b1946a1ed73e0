//! The SLD tree as textbooks draw it: resolvents, joined by clauses and their unifiers.

use std::collections::VecDeque;

use super::bodies;
use super::branch::{Committer, Position, Purpose, Step, VisitId, name_of};
use super::clause_text::{ClauseText, Renamed, Texts};
use super::diagram::{Aside, Citation, Derivation, Edge, Kind, Node, NodeId, Selection};
use super::grammar::Part;
use super::mismatch::MAKES_A_CYCLE;
use super::miss::REJECTED;
use super::naming::{Namer, at_most, binding, prepend, subscripted};
use super::resolvent::{self, grammar_part};
use super::survey::{Blemish, indicator};
use super::visits::{Visit, cite, cite_run, path};
use crate::compile::PredId;
use crate::engine::Machine;
use crate::store::{Cell, Outcome, Stop, Store};
use crate::term::Name;
use crate::unifier;

/// Of the branches that one node loses, so many are drawn singly.
const MAX_STUBS: usize = 3;
/// Matching clauses are counted up to here.
const MAX_OFFERS: usize = 500;

#[derive(Default)]
pub struct Tree {
    nodes: Vec<Node>,
    /// By visit.
    forks: Vec<Fork>,
    selection: Selection,
    /// Prolog itself does not get to what is added from now on.
    pub is_past_a_loop: bool,
}

struct Fork {
    node: NodeId,
    /// The branches that are still to be taken.
    untried: VecDeque<Offer>,
    /// Its selected goal is a built-in that has left a choice point.
    has_more: bool,
    has_child: bool,
    /// The library predicate that drops what is left of the side tree that this node is in.
    dropper: Option<Blemish>,
    /// The variables on this branch that grammar rules have added, and that are still unbound.
    added: Vec<Name>,
}

struct Offer {
    label: String,
    citation: Option<Citation>,
}

impl Fork {
    fn take_offer(&mut self, label: &str) {
        if let Some(taken) = self.untried.iter().position(|it| it.label == label) {
            self.untried.drain(..=taken);
        }
    }
}

/// `name/2`, or `(=)/2`.
fn indicator_of(store: &Store, goal: Cell) -> String {
    indicator(name_of(store, goal), store.callable(goal).map_or(0, |it| it.functor.arity()))
}

fn aside_of(step: Step) -> Option<Aside> {
    let Step::Aside { purpose, .. } = step else { return None };
    Some(if purpose == Purpose::Negation { Aside::Negation } else { Aside::Call })
}

/// What a step prunes with, if it does.
pub fn pruner(store: &Store, visits: &[Visit], step: Step) -> Option<Blemish> {
    let (name, origin, goals) = match step {
        Step::Cut(frame) => ("the cut".into(), frame.origin, 1),
        Step::Then(it) if it.kind == Committer::Once => ("once/1".into(), it.frame.origin, 1),
        Step::Then(it) => {
            ("the condition".into(), it.frame.origin, bodies::count(store, it.condition))
        }
        Step::Aside { purpose: Purpose::Negation, frame, .. } => {
            ("the negation".into(), frame.origin, 1)
        }
        Step::Aside { goal, frame, .. } => (indicator_of(store, goal), frame.origin, 1),
        _ => return None,
    };
    Some(Blemish { name, citation: cite_run(visits, origin, goals) })
}

/// The label of a step's edge, and the text that it uses.
fn grounds(
    store: &Store,
    visits: &[Visit],
    visit: &Visit,
    step: Step,
) -> (String, Option<Citation>) {
    match (step, &visit.clause) {
        (_, Some(clause)) => (clause.label(), clause.citation.clone()),
        (Step::Builtin { goal, frame, .. }, _) => {
            let label = match grammar_part(visits, frame.origin).map(|it| it.part) {
                Some(Part::Terminals(_)) => "terminals".into(),
                _ => indicator_of(store, goal),
            };
            (label, cite(visits, store, frame.origin, goal))
        }
        (Step::Aside { purpose, goal, frame, .. }, _) => {
            let label = match purpose {
                Purpose::Negation => "negation".into(),
                _ => format!("inside {}", indicator_of(store, goal)),
            };
            (label, cite(visits, store, frame.origin, goal))
        }
        (Step::Opened(goal) | Step::Once(goal), _) => (indicator_of(store, goal), None),
        (Step::Cut(frame), _) => ("cut".into(), cite_run(visits, frame.origin, 1)),
        (Step::Then(_), _) => {
            ("then".into(), pruner(store, visits, step).and_then(|it| it.citation))
        }
        (Step::If, _) => ("if".into(), None),
        (Step::Else { .. }, _) => ("else".into(), None),
        (Step::Either, _) => ("either".into(), None),
        (Step::Named(name), _) => (name_of(store, name).into(), None),
        (Step::Clause(_), None) => (String::new(), None),
    }
}

impl Tree {
    pub fn new(selection: Selection) -> Self {
        Self { selection, ..Self::default() }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    fn add(
        &mut self,
        edge: Option<Edge>,
        parts: Vec<String>,
        dropper: Option<Blemish>,
        added: Vec<Name>,
    ) {
        let (node, untried) = (NodeId(self.nodes.len()), VecDeque::new());
        self.forks.push(Fork { node, untried, has_more: false, has_child: false, dropper, added });
        let kind = if parts.is_empty() { Kind::Success } else { Kind::Goals };
        self.nodes.push(Node { is_reached: !self.is_past_a_loop, ..Node::new(edge, kind, parts) });
    }

    pub fn plant(&mut self, query: Vec<String>) {
        self.add(None, query, None, Vec::new());
    }

    fn node(&mut self, id: VisitId) -> Option<&mut Node> {
        Some(&mut self.nodes[self.forks.get(id.0)?.node.0])
    }

    pub fn mark(&mut self, id: VisitId, kind: Kind, remark: String) {
        if let Some(node) = self.node(id) {
            (node.kind, node.remark) = (kind, Some(remark));
        }
    }

    pub fn warn(&mut self, id: VisitId, warning: Option<String>) {
        if let Some(node) = self.node(id) {
            node.warning = warning;
        }
    }

    pub fn answer(&mut self, id: VisitId, answer: Vec<String>) {
        if let Some(node) = self.node(id) {
            node.parts = answer;
        }
    }

    pub fn offer(&mut self, id: VisitId, label: &str) {
        if let Some(fork) = self.forks.get_mut(id.0) {
            fork.untried.push_back(Offer { label: label.into(), citation: None });
        }
    }

    /// Notes the clauses that match a goal, so that those which are never tried can be drawn.
    pub fn offer_clauses(
        &mut self,
        m: &mut Machine,
        texts: &mut Texts,
        id: VisitId,
        (predicate, goal): (PredId, Cell),
    ) -> Outcome {
        let call = m.state.store.callable(goal).ok_or(Stop::Fail)?;
        let fork = self.forks.get_mut(id.0).ok_or(Stop::Fail)?;
        for clause in m.candidate_clauses(predicate, call, MAX_OFFERS) {
            let renamed = Renamed::of(m, predicate, clause);
            if unifier::can_unify(&mut m.state.store, goal, renamed.head).unwrap_or(true) {
                let text = texts.get(m, predicate, clause);
                fork.untried
                    .push_back(Offer { label: text.label(), citation: text.citation.clone() });
            }
        }
        Ok(())
    }

    /// The head of this clause has unified with the goal at `id`, and a woken goal has failed.
    pub fn reject(&mut self, id: VisitId, clause: &ClauseText) {
        let Some(fork) = self.forks.get_mut(id.0) else { return };
        let (label, citation) = (clause.label(), clause.citation.clone());
        fork.take_offer(&label);
        fork.has_child = true;
        let edge = Edge { label, citation, ..Edge::from(fork.node) };
        let node = Node::new(Some(edge), Kind::Failure, Vec::new()).remarked(REJECTED);
        self.nodes.push(Node { is_reached: !self.is_past_a_loop, ..node });
    }

    /// Adds the node of the newest visit. Gives the names of the variables that are still unbound.
    pub fn grow(
        &mut self,
        m: &mut Machine,
        visits: &[Visit],
        at: Position,
        goals: Cell,
        step: Step,
    ) -> Cell {
        let visit = &visits[at.visit.0];
        let before = visit.parent.unwrap_or(VisitId::ROOT);
        let from = step.owner().map_or(before, |it| it.visit);
        let (store, syntax) = (&m.state.store, &m.program.syntax);
        let (derivation, mgu) =
            visit.unified.as_ref().map(|it| it.derive(syntax)).unwrap_or_default();
        let mut pairs = store.named_variables(at.names);
        let mut namer = Namer::of_list(store, at.names);
        // Of two variables that were made equal, the one that the derivation keeps gives the name.
        if let Some(mgu) = mgu.filter(|_| visit.clause.is_some()) {
            namer.prefer(pairs.iter().filter(|(name, _)| mgu.get(name).is_none()).cloned());
        }
        let is_free = |namer: &mut Namer, (name, value): &(Name, Cell)| {
            value.is_var() && namer.name(*value) == *name
        };
        let bound: Vec<_> = pairs.extract_if(.., |pair| !is_free(&mut namer, pair)).collect();

        let mut added = self.forks[from.0].added.clone();
        let rule = visit.clause.as_ref().and_then(|it| it.grammar.as_ref());
        added.extend(rule.iter().flat_map(|it| &it.added).map(|it| subscripted(it, visit.depth)));
        let above = &self.nodes[self.forks[from.0].node.0].parts;
        let is_shown = |name: &Name| match added.contains(name) {
            true => above.iter().any(|it| it.contains(&**name)),
            false => !name.starts_with('_') || name.starts_with("_G"),
        };
        let shown = bound.iter().filter(|(name, _)| is_shown(name));
        let bindings = at_most(
            shown.map(|(name, value)| binding(name, &namer.abridged(store, *value), syntax)),
        );
        added.retain(|name| bound.iter().all(|it| it.0 != *name));

        let (label, citation) = grounds(store, visits, visit, step);
        let (aside, pruner) = (aside_of(step), pruner(store, visits, step));
        let fork = &mut self.forks[from.0];
        if aside.is_none() {
            (fork.has_child, fork.has_more) =
                (true, matches!(step, Step::Builtin { has_more: true, .. }));
        }
        fork.take_offer(&label);
        let dropper = match step {
            Step::Aside { purpose: Purpose::Test, .. } => pruner.clone(),
            _ => fork.dropper.clone(),
        };
        let is_cyclic = matches!(&derivation, Derivation::Steps { note: Some(it), .. } if it.ends_with(MAKES_A_CYCLE));
        let rule = visit.clause.as_ref().and_then(|it| it.rule());
        let edge = Edge { parent: fork.node, aside, label, rule, bindings, citation, derivation };
        self.add(
            Some(edge),
            resolvent::parts(m, visits, &mut namer, goals, self.selection),
            dropper,
            added,
        );
        if let Some(node) = self.node(at.visit).filter(|_| is_cyclic) {
            node.details.push("the step made a cyclic term".into());
        }
        match (step, pruner) {
            (Step::Then(it), Some(by)) if it.kind == Committer::SoftArrow => {
                self.prune([it.frame.owner], &by)
            }
            (Step::Then(it), Some(by)) => self.prune_up_to(visits, before, it.frame.owner, &by),
            (Step::Cut(frame), Some(by)) => self.prune_up_to(visits, before, frame.owner, &by),
            _ => {}
        }
        prepend(&mut m.state.store, &[namer.coined, pairs].concat(), Cell::NIL)
    }

    pub fn prune_up_to(&mut self, visits: &[Visit], from: VisitId, owner: VisitId, by: &Blemish) {
        self.prune(path(visits, from).take_while(|it| *it >= owner), by);
    }

    fn prune(&mut self, visits: impl IntoIterator<Item = VisitId>, by: &Blemish) {
        for id in visits {
            let Some(fork) = self.forks.get_mut(id.0) else { continue };
            let more = Offer { label: "more solutions".into(), citation: None };
            fork.untried.extend(std::mem::take(&mut fork.has_more).then_some(more));
            self.add_stubs(id, Some(by));
        }
    }

    /// Draws the branches of a node that will never be taken.
    fn add_stubs(&mut self, id: VisitId, pruner: Option<&Blemish>) {
        let (parent, mut offers) =
            (self.forks[id.0].node, std::mem::take(&mut self.forks[id.0].untried));
        if offers.len() > MAX_STUBS + 1 {
            offers.truncate(MAX_STUBS);
            offers.push_back(Offer { label: "more clauses".into(), citation: None });
        }
        let is_reached = self.nodes[parent.0].is_reached;
        self.nodes.extend(offers.into_iter().map(|Offer { label, citation }| {
            let edge = Some(Edge { label, citation, ..Edge::from(parent) });
            let (kind, remark) = match pruner {
                Some(by) => (Kind::Pruned, format!("pruned by {by}")),
                None => (Kind::Unexplored, "not tried".into()),
            };
            let cause = pruner.and_then(|it| it.citation.clone());
            Node { is_reached, cause, ..Node::new(edge, kind, Vec::new()).remarked(remark) }
        }));
    }

    /// With `was_stopped`, the search ended in the middle of the newest visit.
    pub fn finish(mut self, visits: &[Visit], was_stopped: bool) -> Vec<Node> {
        for (index, visit) in visits.iter().enumerate().take(self.forks.len()).rev() {
            let is_open = visit.is_unfinished || (was_stopped && index + 1 == visits.len());
            let (fork, id) = (&self.forks[index], VisitId(index));
            let dropper = fork.dropper.clone().filter(|_| !was_stopped && !visit.is_unfinished);
            match (self.nodes[fork.node.0].kind, dropper) {
                (_, Some(by)) if fork.has_child && !fork.untried.is_empty() => {
                    self.prune([id], &by)
                }
                _ if fork.has_child => self.add_stubs(id, None),
                (Kind::Goals, _) if is_open => self.mark(id, Kind::Unexplored, "cut short".into()),
                (Kind::Goals, _) => self.nodes[fork.node.0].kind = Kind::Failure,
                _ => {}
            }
        }
        self.nodes
    }
}
