//! The SLD tree as textbooks draw it: resolvents, joined by clauses and their unifiers.

use std::collections::VecDeque;

use super::branch::{self, Pending, Position, Step, VisitId, name_of};
use super::classify::program_predicate;
use super::clause_text::{Renamed, Texts};
use super::diagram::{Aside, Citation, Edge, Kind, Node, NodeId};
use super::mismatch;
use super::naming::{Namer, binding, prepend};
use super::visits::{Visit, path};
use crate::compile::Module;
use crate::engine::Machine;
use crate::store::{Cell, Outcome, Stop};
use crate::syntax::atom_text;
use crate::term::Name;
use crate::workbench::worked::Worked;
use crate::{load, unifier};

/// A resolvent is cut short after so many goals, and a unifier after so many bindings.
const MAX_PARTS: usize = 12;
/// Of the branches that one node loses, so many are drawn singly.
const MAX_STUBS: usize = 3;
/// Matching clauses are counted up to here.
const MAX_OFFERS: usize = 500;

#[derive(Default)]
pub struct Tree {
    nodes: Vec<Node>,
    /// By visit.
    forks: Vec<Fork>,
}

struct Fork {
    node: NodeId,
    /// The branches that are still to be taken.
    untried: VecDeque<Offer>,
    /// Its selected goal is a built-in that has left a choice point.
    has_more: bool,
    has_child: bool,
}

struct Offer {
    label: String,
    citation: Option<Citation>,
}

/// What justifies a step.
pub struct Grounds {
    pub step: Step,
    pub citation: Option<Citation>,
    pub worked: Option<Worked>,
}

/// The goals of a resolvent, up to the end of any negation that it is in.
pub fn resolvent(m: &Machine, namer: &mut Namer, goals: Cell) -> Vec<String> {
    let own =
        branch::pending(&m.state.store, goals).take_while(|it| !matches!(it, Pending::Aside(_)));
    let bodies =
        own.filter_map(|it| if let Pending::Goal(body, _) = it { Some(body) } else { None });
    let all = bodies.flat_map(|body| branch::conjuncts(&m.state.store, body));
    at_most(all.map(|goal| namer.goal(&m.state.store, &m.program.syntax, goal)))
}

fn at_most(mut parts: impl Iterator<Item = String>) -> Vec<String> {
    let mut shown: Vec<String> = parts.by_ref().take(MAX_PARTS).collect();
    shown.extend(parts.next().map(|_| "…".into()));
    shown
}

impl Tree {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    fn add(&mut self, edge: Option<Edge>, parts: Vec<String>) {
        let node = NodeId(self.nodes.len());
        self.forks.push(Fork { node, untried: VecDeque::new(), has_more: false, has_child: false });
        let kind = if parts.is_empty() { Kind::Success } else { Kind::Goals };
        self.nodes.push(Node::new(edge, kind, parts));
    }

    pub fn plant(&mut self, query: Vec<String>) {
        self.add(None, query);
    }

    fn node(&mut self, id: VisitId) -> Option<&mut Node> {
        Some(&mut self.nodes[self.forks.get(id.0)?.node.0])
    }

    pub fn mark(&mut self, id: VisitId, kind: Kind, remark: String) {
        if let Some(node) = self.node(id) {
            (node.kind, node.remark) = (kind, Some(remark));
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
        goal: Cell,
    ) -> Outcome {
        let (plain, head) =
            (m.state.strip_module(goal, Module::USER).0, load::head_of(m, goal, Module::USER)?);
        let predicate = program_predicate(m, head.module, head.goal.functor).ok_or(Stop::Fail)?;
        let fork = self.forks.get_mut(id.0).ok_or(Stop::Fail)?;
        for clause in m.candidate_clauses(predicate, head.goal, MAX_OFFERS) {
            let renamed = Renamed::of(m, predicate, clause);
            if unifier::can_unify(&mut m.state.store, plain, renamed.head).unwrap_or(true) {
                let text = texts.get(m, predicate, clause);
                fork.untried
                    .push_back(Offer { label: text.label(), citation: text.citation.clone() });
            }
        }
        Ok(())
    }

    /// Adds the node of the newest visit. Gives the names of the variables that are still unbound.
    pub fn grow(
        &mut self,
        m: &mut Machine,
        visits: &[Visit],
        at: Position,
        goals: Cell,
        grounds: Grounds,
    ) -> Cell {
        let (Grounds { step, citation, worked }, visit) = (grounds, &visits[at.visit.0]);
        let from = visit.parent.unwrap_or(VisitId::ROOT);
        let mut pairs = m.state.store.named_variables(at.names);
        let mut namer = Namer::of_list(&m.state.store, at.names);
        // Of two variables that were made equal, the one that the derivation keeps gives the name.
        if let Some(Ok(mgu)) = worked.as_ref().map(|it| &it.result) {
            namer.prefer(pairs.iter().filter(|(name, _)| mgu.get(name).is_none()).cloned());
        }
        let is_free = |namer: &mut Namer, (name, value): &(Name, Cell)| {
            value.is_var() && namer.name(*value) == *name
        };
        let bound: Vec<_> = pairs.extract_if(.., |pair| !is_free(&mut namer, pair)).collect();
        let shown =
            bound.iter().filter(|(name, _)| !name.starts_with('_') || name.starts_with("_G"));
        let bindings = at_most(shown.map(|(name, value)| {
            binding(name, &namer.abridged(&m.state.store, *value), &m.program.syntax)
        }));

        let fork = &mut self.forks[from.0];
        fork.has_child |= !matches!(step, Step::Aside);
        fork.has_more = matches!(step, Step::Builtin { has_more: true, .. });
        let indicator = |goal| {
            let arity = m.state.store.callable(goal).map_or(0, |it| it.functor.arity());
            let name = atom_text(name_of(&m.state.store, goal));
            if name.starts_with(char::is_alphabetic) {
                format!("{name}/{arity}")
            } else {
                format!("({name})/{arity}")
            }
        };
        let label = match step {
            Step::Clause { .. } => visit.clause.as_ref().map(|it| it.label()).unwrap_or_default(),
            Step::Builtin { goal, .. } | Step::Opened(goal) => indicator(goal),
            Step::Cut(_) => "cut".into(),
            Step::Aside => "negation".into(),
            Step::Branch(name) => name_of(&m.state.store, name).into(),
        };
        if let Some(taken) = fork.untried.iter().position(|it| it.label == label) {
            fork.untried.drain(..=taken);
        }
        let derivation =
            worked.map(|it| mismatch::steps(&it, &m.program.syntax)).unwrap_or_default();
        let edge = Edge {
            parent: fork.node,
            aside: matches!(step, Step::Aside).then_some(Aside::Negation),
            label,
            bindings,
            citation,
            derivation,
        };
        self.add(Some(edge), resolvent(m, &mut namer, goals));
        if let Step::Cut(frame) = step {
            self.prune_up_to(visits, from, frame.owner);
        }
        prepend(&mut m.state.store, &[namer.coined, pairs].concat(), Cell::NIL)
    }

    pub fn prune_up_to(&mut self, visits: &[Visit], from: VisitId, owner: VisitId) {
        self.prune(path(visits, from).take_while(|it| it.0 >= owner.0));
    }

    pub fn prune(&mut self, visits: impl IntoIterator<Item = VisitId>) {
        for id in visits {
            let Some(fork) = self.forks.get_mut(id.0) else { continue };
            let more = Offer { label: "more solutions".into(), citation: None };
            fork.untried.extend(std::mem::take(&mut fork.has_more).then_some(more));
            self.add_stubs(id, Kind::Pruned, "pruned by the cut");
        }
    }

    /// Draws the branches of a node that will never be taken.
    fn add_stubs(&mut self, id: VisitId, kind: Kind, remark: &str) {
        let (parent, mut offers) =
            (self.forks[id.0].node, std::mem::take(&mut self.forks[id.0].untried));
        if offers.len() > MAX_STUBS + 1 {
            offers.truncate(MAX_STUBS);
            offers.push_back(Offer { label: "more clauses".into(), citation: None });
        }
        self.nodes.extend(offers.into_iter().map(|Offer { label, citation }| {
            let edge = Edge { label, citation, ..Edge::from(parent) };
            Node::new(Some(edge), kind, Vec::new()).remarked(remark)
        }));
    }

    /// With `was_stopped`, the search ended in the middle of the newest visit.
    pub fn finish(mut self, visits: &[Visit], was_stopped: bool) -> Vec<Node> {
        for (index, visit) in visits.iter().enumerate().take(self.forks.len()).rev() {
            let is_open = visit.is_unfinished || (was_stopped && index + 1 == visits.len());
            let (fork, id) = (&self.forks[index], VisitId(index));
            match self.nodes[fork.node.0].kind {
                _ if fork.has_child => self.add_stubs(id, Kind::Unexplored, "not tried"),
                Kind::Goals if is_open => self.mark(id, Kind::Unexplored, "cut short".into()),
                Kind::Goals => self.nodes[fork.node.0].kind = Kind::Failure,
                _ => {}
            }
        }
        self.nodes
    }
}
