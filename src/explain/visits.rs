//! The nodes that a search has visited.

use std::sync::Arc;

use super::branch::{Origin, Purpose, VisitId};
use super::clause_text::{ClauseKey, ClauseText};
use super::diagram::Citation;
use super::mismatch::Pair;
use super::selected::Selected;
use crate::store::{Cell, Store};

#[derive(Default)]
pub struct Visit {
    /// Where the search was before. After a side tree of `maplist/3`, that is the side tree's leaf.
    pub parent: Option<VisitId>,
    /// The resolution steps from the root.
    pub depth: usize,
    /// The clause that led here.
    pub clause: Option<Arc<ClauseText>>,
    /// A cut or a false condition that led here, and how many goals that has.
    pub passed: Option<(Origin, usize)>,
    /// It is the first node of a side tree or a condition.
    pub opens: bool,
    pub setting: Setting,
    /// What is kept only while the search is at this node or below it.
    pub selected: Option<Box<Selected>>,
    pub unified: Option<Pair>,
    /// How many steps have been made with its selected goal.
    pub resolutions: usize,
    /// The clauses whose heads unified with that goal, only for a woken goal to fail.
    pub rejected: Vec<ClauseKey>,
    /// If it had no solution, the first clause of its predicate.
    pub unmatched: Option<Arc<ClauseText>>,
    /// For a proof: the built-in that led here, as it was then, if a later binding could make it false.
    pub proved: Option<String>,
    /// Its selected goal has left a choice point.
    pub has_more: bool,
    /// Its selected goal has had a solution.
    pub has_exited: bool,
    /// A bound or a loop kept the search from part of its subtree.
    pub is_unfinished: bool,
}

/// What a node lies inside.
#[derive(Clone, Copy, Default)]
pub struct Setting {
    /// Of the side trees around it, the one that is least in need of a solution.
    pub aside: Option<Purpose>,
    /// How many conditions, negations and the like could prune it.
    pub pruners: usize,
}

/// Why a search left something out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shortfall {
    Depth,
    Nodes,
    Answers,
    /// A single step took too many.
    Inferences,
    /// A tabled call took too many, or too long.
    Table,
    /// All the steps together took too many.
    Work,
    Memory,
    /// The tree has been seen to be infinite.
    Infinite,
    /// The selected goal repeats the one that was selected at this node.
    Loop(VisitId),
    /// A goal with an effect was not run, in a trial or where Prolog never gets.
    Effect,
}

impl Setting {
    pub fn inside(self, purpose: Purpose) -> Self {
        let aside = match (self.aside, purpose) {
            (Some(Purpose::Negation), _) | (Some(_), Purpose::Apply | Purpose::Forall) => {
                self.aside
            }
            _ => Some(purpose),
        };
        Self { aside, pruners: self.pruners + usize::from(purpose.may_prune()) }
    }
}

/// The nodes from `id` up to the root.
pub fn path(visits: &[Visit], id: VisitId) -> impl Iterator<Item = VisitId> {
    std::iter::successors(Some(id), |it| visits.get(it.0)?.parent).filter(|it| it.0 < visits.len())
}

/// The goals that the one at `origin` is to prove, innermost first, and where each was selected.
pub fn callers(visits: &[Visit], origin: Origin) -> impl Iterator<Item = (VisitId, &Selected)> {
    let caller = |origin: Origin| {
        let id = visits.get(origin.call.0)?.parent?;
        Some((id, visits[id.0].selected.as_deref()?))
    };
    std::iter::successors(caller(origin), move |(id, it)| {
        caller(it.origin).filter(|above| above.0 < *id)
    })
}

/// The clause that a goal is written in, unless that is the query.
pub fn clause_of(visits: &[Visit], origin: Origin) -> Option<&Arc<ClauseText>> {
    visits.get(origin.call.0)?.clause.as_ref()
}

/// Where `count` goals from `origin` on are written.
pub fn cite_run(visits: &[Visit], origin: Origin, count: usize) -> Option<Citation> {
    clause_of(visits, origin)?.cite_goals(origin.index, if origin.is_inside { 1 } else { count })
}

/// Where `goal` is written. If it was made at run time, that is the goal that called it.
pub fn cite(visits: &[Visit], store: &Store, origin: Origin, goal: Cell) -> Option<Citation> {
    let around = cite_run(visits, origin, 1)?;
    let own = || clause_of(visits, origin)?.cite_mention(store, &around, goal);
    origin.is_inside.then(own).flatten().or(Some(around))
}
