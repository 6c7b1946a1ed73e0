//! A loop as it is told: its calls, how sure it is, and what to do about it.

use super::lasso::{Branch, Certainty, Lasso};
use super::{advice, points};
use crate::engine::Machine;
use crate::explain::branch::VisitId;
use crate::explain::diagram::Citation;
use crate::explain::explanation::Endless;
use crate::explain::resolvent;
use crate::explain::selected::Selected;
use crate::explain::trial::Points;
use crate::explain::visits::{Shortfall, cite_run};

/// Of a longer chain of calls, the middle is left out.
const MAX_LINKS: usize = 8;

pub struct Loop {
    pub certainty: Certainty,
    /// The calls that lead from a goal to the one that repeats it, outermost first.
    pub chain: Vec<Link>,
    /// What is wrong with the last of them.
    pub reason: String,
    /// What to change, in sentences.
    pub advice: Vec<String>,
    pub points: Points,
}

pub struct Link {
    pub goal: String,
    /// Where it is written.
    pub citation: Option<Citation>,
}

impl Loop {
    /// For a search that has stopped on this branch. `None` if no loop can be the reason.
    pub fn at_the_end(m: &Machine, branch: &Branch<'_>, why: Shortfall) -> Option<Self> {
        let lasso = match why {
            Shortfall::Answers | Shortfall::Effect => return None,
            Shortfall::Loop(ancestor) => branch.repeating(ancestor)?,
            Shortfall::Inferences | Shortfall::Table => branch.last_step(),
            _ => branch.first_lasso().unwrap_or_else(|| branch.likeliest()),
        };
        Some(Self::of(m, branch, &lasso))
    }

    fn of(m: &Machine, branch: &Branch<'_>, lasso: &Lasso) -> Self {
        let (visits, syntax) = (branch.visits, &m.program.syntax);
        let link = |it: &Selected| Link {
            goal: resolvent::selected(it, visits, syntax),
            citation: cite_run(visits, it.origin, 1),
        };
        let calls = branch.calls(lasso);
        let mut chain: Vec<Link> = calls.iter().take(MAX_LINKS - 2).map(|it| link(it)).collect();
        chain.extend((calls.len() > MAX_LINKS).then(|| Link { goal: "…".into(), citation: None }));
        let shown = if calls.len() > MAX_LINKS { calls.len() - 1 } else { MAX_LINKS - 2 };
        chain.extend(calls.iter().skip(shown).map(|it| link(it)));
        let (reason, advice) = advice::on(m, branch, lasso);
        Self {
            certainty: branch.certainty(lasso),
            chain,
            reason,
            advice,
            points: points::passed(branch, lasso),
        }
    }
}

/// Whether the branch shows that the search can never end.
pub fn is_infinite(branch: &Branch<'_>) -> bool {
    branch.first_lasso().is_some_and(|it| branch.certainty(&it).endless() == Endless::Certain)
}

/// For a drawing that gives up this branch: the lowest node on it that is known to have an
/// infinite subtree, and what to do about that.
pub fn endless_subtree(
    m: &Machine,
    branch: &Branch<'_>,
    why: Shortfall,
) -> Option<(VisitId, Vec<String>)> {
    let lasso = match why {
        Shortfall::Loop(ancestor) => branch.repeating(ancestor)?,
        _ => branch.last_lasso()?,
    };
    (branch.certainty(&lasso).endless() == Endless::Certain)
        .then(|| (branch.path[lasso.end], advice::on(m, branch, &lasso).1))
}
