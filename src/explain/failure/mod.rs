//! Why a goal failed: the places where the search came closest.
//!
//! A *miss* is a goal that had no solution. Its nearness weighs how much of a proof was done by
//! then, and how nearly the goal itself held. For the first, the query's goals share the stretch
//! from 0 to 1 evenly, and the head and the goals of each clause share the stretch of its call.
//! Each goal in the program's text keeps only its nearest miss.

mod builtin;
mod clauses;
mod finding;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

pub use finding::{Tried, Verdict};

use super::branch::{self, Call, Frame, Position, Step, VisitId};
use super::clause_text::Texts;
use super::diagram::{Citation, Edge, Kind, Node, NodeId};
use super::naming::Namer;
use super::visits::{Visit, cite};
use crate::engine::Machine;
use crate::store::{Cell, Store};
use crate::syntax::Span;
use finding::Finding;

/// The misses that are shown take at most so many lines.
const MAX_LINES: usize = 22;
const MAX_CALLERS: usize = 2;
/// After so many misses at one place, only those that come later in a proof are looked into.
const MAX_ANALYSES: usize = 20;

#[derive(Default)]
pub struct Misses {
    stretches: FxHashMap<VisitId, Stretch>,
    sites: IndexMap<Site, Tally>,
    /// Why the goal that is selected at a node is about to fail.
    pub reason: Option<(VisitId, String)>,
}

#[derive(Clone, Copy)]
struct Stretch {
    start: f64,
    length: f64,
}

/// A goal in the text: its file and extent, and its name and arity.
type Site = (Option<(String, Span)>, String, usize);

#[derive(Default)]
struct Tally {
    count: usize,
    furthest: f64,
    nearest: Option<(f64, Miss)>,
}

pub struct Miss {
    pub goal: String,
    /// What is wrong with it, in words that follow the goal.
    pub verdict: String,
    /// Where it is written. `None` in the query.
    pub citation: Option<Citation>,
    /// The goals that it was to prove, innermost first.
    pub callers: Vec<String>,
    /// Its nearest clauses, and how many others it has.
    pub clauses: Vec<Tried>,
    pub other_clauses: usize,
    /// How often the goal at this place failed.
    pub count: usize,
}

impl Misses {
    fn stretch_of(&self, store: &Store, call: Call, goal: Cell) -> Stretch {
        let whole =
            self.stretches.get(&call.id()).copied().unwrap_or(Stretch { start: 0.0, length: 1.0 });
        let goals: Vec<Cell> = branch::goals(store, call.body).collect();
        let place = goals.iter().position(|&it| it == store.deref(goal)).unwrap_or(0);
        let length = whole.length / (goals.len() + 1) as f64;
        Stretch { start: whole.start + length * (place + 1) as f64, length }
    }

    pub fn advance(&mut self, store: &Store, id: VisitId, step: Step) {
        if let Step::Clause { inner, outer } = step
            && inner.call.body != Cell::TRUE
        {
            self.stretches.insert(id, self.stretch_of(store, outer.call, inner.call.goal));
        }
    }

    /// `called` is the module and the goal, if the predicate is the program's.
    pub fn note_miss(
        &mut self,
        m: &mut Machine,
        (visits, texts): (&[Visit], &mut Texts),
        (goal, called): (Cell, Option<[Cell; 2]>),
        frame: Frame,
        at: Position,
    ) {
        let reason = self.reason.take_if(|(id, _)| called.is_none() && *id == at.visit);
        self.note(m, visits, (goal, frame), at, |m, namer| match (called, reason) {
            (Some([module, called]), _) => {
                clauses::analyse((visits, texts), m, namer, (module, called), at.visit)
            }
            (None, Some((_, reason))) => Some(Finding {
                nearness: 0.8,
                verdict: format!("is false, because {reason}"),
                ..Finding::default()
            }),
            (None, None) => Some(builtin::analyse(m, namer, goal)),
        });
    }

    pub fn note_loop(
        &mut self,
        m: &mut Machine,
        visits: &[Visit],
        goal: (Cell, Frame),
        at: Position,
        words: String,
    ) {
        // Nothing else matters to a program that never gets past it.
        let finding = Finding {
            nearness: 10.0,
            verdict: format!("is a loop: it {words}"),
            ..Finding::default()
        };
        self.note(m, visits, goal, at, |_, _| Some(finding));
    }

    fn note(
        &mut self,
        m: &mut Machine,
        visits: &[Visit],
        (goal, frame): (Cell, Frame),
        at: Position,
        analyse: impl FnOnce(&mut Machine, &mut Namer) -> Option<Finding>,
    ) -> Option<()> {
        let store = &m.state.store;
        let citation = cite(visits, store, frame.call, goal);
        let place = citation.as_ref().map(|it| (it.source.name().to_owned(), it.span));
        let site =
            (place, branch::name_of(store, goal).to_owned(), store.callable(goal)?.functor.arity());
        let progress = self.stretch_of(store, frame.call, goal).start;
        let tally = self.sites.entry(site).or_default();
        tally.count += 1;
        if tally.count > MAX_ANALYSES && progress < tally.furthest + 0.001 {
            return None;
        }
        tally.furthest = tally.furthest.max(progress);

        let mut namer = Namer::of_list(store, at.names);
        let text = namer.goal(store, &m.program.syntax, goal);
        let Finding { nearness, verdict, clauses, other_clauses } = analyse(m, &mut namer)?;
        let callers = frame.call.ancestors(&m.state.store).take(MAX_CALLERS);
        let callers =
            callers.map(|it| namer.goal(&m.state.store, &m.program.syntax, it.goal)).collect();
        let score = progress + 2.0 * nearness;
        if tally.nearest.as_ref().is_none_or(|(best, _)| score > *best) {
            tally.nearest = Some((
                score,
                Miss { goal: text, verdict, citation, callers, clauses, other_clauses, count: 0 },
            ));
        }
        Some(())
    }

    /// As many as fit a screen, nearest first.
    pub fn nearest(self) -> Vec<Miss> {
        let scored = |Tally { count, nearest, .. }| {
            nearest.map(|(score, miss)| (score, Miss { count, ..miss }))
        };
        let mut all: Vec<(f64, Miss)> = self.sites.into_values().filter_map(scored).collect();
        all.sort_by(|one, other| other.0.total_cmp(&one.0));
        let mut lines = 0;
        let fits = |miss: &Miss| {
            lines += 3 + miss.clauses.len() + usize::from(miss.other_clauses > 0);
            lines <= MAX_LINES
        };
        all.into_iter().map(|(_, miss)| miss).take_while(fits).collect()
    }
}

/// The query, its misses, and under each of those its clauses.
pub fn nodes(query: &str, answer: Option<&String>, misses: &[Miss]) -> Vec<Node> {
    let remark = answer.map(|it| format!("succeeds: {}", super::naming::clipped(it.clone())));
    let mut nodes = vec![Node { remark, ..Node::new(None, Kind::Goals, vec![query.into()]) }];
    for miss in misses {
        let label = miss.citation.as_ref().map_or("the query".into(), Citation::address);
        let edge = Edge { label, citation: miss.citation.clone(), ..Edge::from(NodeId(0)) };
        let parent = NodeId(nodes.len());
        nodes.push(Node {
            remark: Some(miss.verdict.clone()),
            ..Node::new(Some(edge), Kind::Failure, vec![miss.goal.clone()])
        });
        nodes.extend(miss.clauses.iter().map(|it| Node {
            edge: Some(Edge {
                label: it.text.label(),
                citation: it.text.citation.clone(),
                derivation: it.derivation.clone(),
                ..Edge::from(parent)
            }),
            kind: if matches!(it.verdict, Verdict::Pruned) { Kind::Pruned } else { Kind::Failure },
            remark: Some(it.verdict.sentence()),
            ..Node::new(None, Kind::Failure, vec![it.head.clone()])
        }));
    }
    nodes
}
