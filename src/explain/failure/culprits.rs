//! Finding a cut, a condition or a `once/1` without which the goal would have had an answer.

use super::commits::Commits;
use crate::explain::branch::Committer;
use crate::explain::explanation::Bounds;
use crate::explain::miss::Miss;
use crate::explain::naming::clipped;
use crate::explain::recorder::Recorder;
use crate::explain::runs::Runs;
use crate::explain::trial::{CommitSite, Trial};

/// So many are tried, the latest first.
const MAX_SUSPECTS: usize = 8;

/// Those that are to blame. If trials cannot tell, the latest cut is given as a doubt.
pub fn culprits(commits: Commits, runs: &mut Runs<'_>, real: &Recorder) -> Vec<Miss> {
    let mut suspects: Vec<_> = commits.0.into_iter().rev().take(MAX_SUSPECTS).collect();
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
            if let Some(other) = (fewer.len() > 1).then(|| answer_without(fewer.clone())).flatten()
            {
                (needed, answer) = (fewer, other);
            }
        }
        Some((needed, answer))
    });
    let Some((needed, answer)) = found else {
        let latest =
            suspects.into_iter().find(|((_, kind), _)| is_in_doubt && *kind == Committer::Cut);
        let verdict = || "is a cut that removed other choices, which may have had answers".into();
        return latest.map(|(_, miss)| Miss { verdict: verdict(), ..miss }).into_iter().collect();
    };
    suspects.retain(|(site, _)| needed.contains(site));
    let blamed = |((_, kind), miss): (CommitSite, Miss)| {
        let deed = match kind {
            Committer::Cut => "is a cut that",
            Committer::Once => "keeps only its first solution, which",
            _ => "is a condition that keeps only its first solution, which",
        };
        let answer = match &*answer {
            "true" => "the way to succeed".into(),
            _ => format!("the answer {}", clipped(answer.clone())),
        };
        let together = if needed.len() > 1 { ", with the others listed here," } else { "" };
        Miss { verdict: format!("{deed}{together} removed {answer}"), ..miss }
    };
    suspects.into_iter().rev().map(blamed).collect()
}
