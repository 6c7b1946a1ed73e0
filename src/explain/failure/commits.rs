//! Finding a cut, a condition or a `once/1` without which the goal would have had an answer.

use indexmap::IndexMap;

use super::{Miss, callers};
use crate::engine::Machine;
use crate::explain::branch::{Committer, Position, Step};
use crate::explain::diagram::Kind;
use crate::explain::explanation::Bounds;
use crate::explain::naming::{Namer, clipped};
use crate::explain::recorder::Recorder;
use crate::explain::runs::Runs;
use crate::explain::tree::pruner;
use crate::explain::trial::{CommitSite, Trial, site};
use crate::explain::visits::Visit;

/// So many are tried, the latest first.
const MAX_SUSPECTS: usize = 8;

/// Those that have removed a choice point, each as a miss that lacks its verdict.
#[derive(Default)]
pub struct Commits(IndexMap<CommitSite, Miss>);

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

    /// Those that are to blame. If trials cannot tell, the latest cut is given as a doubt.
    pub fn culprits(self, runs: &mut Runs<'_>, real: &Recorder) -> Vec<Miss> {
        let mut suspects: Vec<_> = self.0.into_iter().rev().take(MAX_SUSPECTS).collect();
        let sites: Vec<CommitSite> = suspects.iter().map(|it| it.0).collect();
        let nodes = real.bounds().nodes.min(10 * real.visits.len() + 10_000);
        let mut is_in_doubt = real.has_had_effect;
        let mut answer_without = |spared: Vec<CommitSite>| {
            (!real.has_had_effect).then_some(())?;
            let trial = runs.try_with(Trial::Sparing(spared), Bounds { nodes, ..real.bounds() });
            is_in_doubt |= trial.as_ref().is_none_or(|it| !it.shortfalls.is_empty());
            trial?.answers.pop()
        };
        let alone = sites.iter().find_map(|&it| Some((vec![it], answer_without(vec![it])?)));
        let found = alone.or_else(|| {
            let (mut needed, mut answer) =
                (sites.clone(), answer_without(sites.get(1).and(Some(sites.clone()))?)?);
            for site in &sites {
                let fewer: Vec<_> = needed.iter().copied().filter(|it| it != site).collect();
                if let Some(other) =
                    (fewer.len() > 1).then(|| answer_without(fewer.clone())).flatten()
                {
                    (needed, answer) = (fewer, other);
                }
            }
            Some((needed, answer))
        });
        let Some((needed, answer)) = found else {
            let latest =
                suspects.into_iter().find(|((_, kind), _)| is_in_doubt && *kind == Committer::Cut);
            let verdict =
                || "is a cut that removed other choices, which may have had answers".into();
            return latest
                .map(|(_, miss)| Miss { verdict: verdict(), ..miss })
                .into_iter()
                .collect();
        };
        suspects.retain(|(site, _)| needed.contains(site));
        let blamed = |((_, kind), miss): (CommitSite, Miss)| {
            let deed = match kind {
                Committer::Cut => "is a cut that removed",
                Committer::Once => "keeps only its first solution, which removed",
                _ => "is a condition that keeps only its first solution, which removed",
            };
            let answer = match &*answer {
                "true" => "the way to succeed".into(),
                _ => format!("the answer {}", clipped(answer.clone())),
            };
            let together = if needed.len() > 1 { ", together with the others here" } else { "" };
            Miss { verdict: format!("{deed} {answer}{together}"), ..miss }
        };
        suspects.into_iter().rev().map(blamed).collect()
    }
}
