//! The cuts, conditions and calls of `once/1` that have removed a choice point.

use indexmap::IndexMap;

use crate::engine::Machine;
use crate::explain::branch::{Committer, Position, Step};
use crate::explain::diagram::Kind;
use crate::explain::miss::Miss;
use crate::explain::naming::Namer;
use crate::explain::resolvent::callers;
use crate::explain::tree::pruner;
use crate::explain::trial::{CommitSite, site};
use crate::explain::visits::Visit;

/// Each as a miss that lacks its verdict.
#[derive(Default)]
pub struct Commits(pub IndexMap<CommitSite, Miss>);

impl Commits {
    pub fn note(&mut self, m: &Machine, visits: &mut [Visit], at: Position, step: Step) {
        let (frame, kind, condition) = match step {
            Step::Cut(frame) => (frame, Committer::Cut, None),
            Step::Then(it) if it.kind != Committer::SoftArrow => {
                (it.frame, it.kind, Some(it.condition))
            }
            _ => return,
        };
        let (mut next, mut has_removed) = (Some(at.visit), false);
        while let Some(visit) =
            next.filter(|it| *it >= frame.owner).and_then(|it| visits.get_mut(it.0))
        {
            has_removed |= std::mem::take(&mut visit.has_more);
            next = visit.parent;
        }
        let key = (site(visits, frame.origin), kind);
        if !has_removed || self.0.contains_key(&key) {
            return;
        }
        let store = &m.state.store;
        let mut namer = Namer::of_list(store, at.names);
        let miss = Miss {
            goal: condition.map_or("!".into(), |it| namer.goal(store, &m.program.syntax, it)),
            citation: pruner(store, visits, step).and_then(|it| it.citation),
            callers: callers(m, visits, &mut namer, frame),
            kind: Some(Kind::Pruned),
            count: 1,
            ..Miss::default()
        };
        self.0.insert(key, miss);
    }
}
