//! Why a search does not end.
//!
//! A loop shows on a branch as a *lasso*: a goal leads, through a cycle of clauses, to one that will
//! do the same. `selected` keeps each goal as it was called, `lasso` finds two that are alike, and
//! `neutral` says which arguments may differ between them. The points of the program that the branch
//! has passed are a *failure slice* (Neumerkel and Mesnard): with `false` put at all others, it still
//! loops. `slice` makes that as small as it can, and `listing` shows it in the source.

mod advice;
mod conclusion;
mod lasso;
mod listing;
mod neutral;
mod selected;
mod slice;

pub use conclusion::conclude;
pub use selected::{Callee, Fingerprint, Selected, endless_after};
pub use slice::{Point, Points};

use super::branch::VisitId;
use super::diagram::Citation;
use super::explanation::Endless;
use super::recorder::{Recorder, Shortfall};
use super::visits::cite_run;
use crate::engine::Machine;
use lasso::{Branch, Lasso};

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

pub enum Certainty {
    /// Prolog goes round without another answer.
    Stuck,
    /// The tree is infinite, and nothing can prune it. There may be more answers in it.
    Infinite,
    /// The branch repeats, but this may end it.
    Unless(String),
    /// The search only outran a bound.
    Unknown,
}

impl Certainty {
    pub fn endless(&self) -> Endless {
        if matches!(self, Self::Stuck | Self::Infinite) {
            Endless::Certain
        } else {
            Endless::Suspected
        }
    }

    /// Words to follow a goal.
    pub fn kind(&self) -> &'static str {
        if self.endless() == Endless::Certain { "is a loop" } else { "may be a loop" }
    }

    /// What is not known.
    pub fn doubt(&self) -> Option<String> {
        match self {
            Self::Stuck | Self::Infinite => None,
            Self::Unless(obstacle) => Some(format!(
                "These calls can repeat for ever. It is not known whether {obstacle} ends them in time."
            )),
            Self::Unknown => {
                Some("No repetition was proved, so the search may only be long.".into())
            }
        }
    }
}

impl Loop {
    /// For a search that has stopped at its first shortfall. `None` if it went to its end.
    pub fn at_the_end(m: &Machine, recorder: &Recorder) -> Option<Self> {
        let &(why, id, _) = recorder.shortfalls.first()?;
        let branch = Branch::new(recorder, id);
        let lasso = match why {
            Shortfall::Answers | Shortfall::Effect => return None,
            Shortfall::Loop(ancestor) => branch.repeating(ancestor)?,
            Shortfall::Inferences => branch.last_step(),
            _ => branch.first_lasso().unwrap_or_else(|| branch.likeliest()),
        };
        Some(Self::of(m, &branch, &lasso))
    }

    fn of(m: &Machine, branch: &Branch<'_>, lasso: &Lasso) -> Self {
        let (visits, syntax) = (&branch.recorder.visits, &m.program.syntax);
        let link = |it: &Selected| Link {
            goal: it.text(visits, syntax),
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
            points: slice::passed(branch, lasso),
        }
    }
}

/// Whether the branch to `id` shows that the search can never end.
pub fn is_infinite(recorder: &Recorder, id: VisitId) -> bool {
    let branch = Branch::new(recorder, id);
    branch.first_lasso().is_some_and(|it| branch.certainty(&it).endless() == Endless::Certain)
}

/// For a drawing that gives up its branch at `id`: the lowest node on it that is known to have an
/// infinite subtree, and what to do about that.
pub fn endless_subtree(
    m: &Machine,
    recorder: &Recorder,
    id: VisitId,
    why: Shortfall,
) -> Option<(VisitId, Vec<String>)> {
    matches!(why, Shortfall::Loop(_) | Shortfall::Depth).then_some(())?;
    let branch = Branch::new(recorder, id);
    let lasso = match why {
        Shortfall::Loop(ancestor) => branch.repeating(ancestor)?,
        _ => branch.last_lasso()?,
    };
    (branch.certainty(&lasso).endless() == Endless::Certain)
        .then(|| (branch.path[lasso.end], advice::on(m, &branch, &lasso).1))
}
