//! What is told of a goal that had no solution.

use std::sync::Arc;

use super::clause_text::ClauseText;
use super::diagram::{Citation, Derivation, Kind};
use super::mismatch::Mismatch;

/// So many of the goals that a miss was to prove are named.
pub const MAX_CALLERS: usize = 2;

pub const REJECTED: &str = "matches, but a constraint forbids the binding";

#[derive(Default)]
pub struct Miss {
    pub goal: String,
    /// `Loop` or `Pruned` for a loop or a cut, which have not failed themselves.
    pub kind: Option<Kind>,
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
    /// It is a negation that flounders.
    pub warning: Option<String>,
    /// For an equation.
    pub derivation: Derivation,
}

impl Miss {
    /// Where it is written, and whose goal it is.
    pub fn place(&self) -> String {
        let mut place = self
            .citation
            .as_ref()
            .map_or("in the query".into(), |it| format!("at {}", it.address()));
        for (caller, link) in self.callers.iter().zip(["in", "from"].into_iter().cycle()) {
            place += &format!(", {link} {caller}");
        }
        if self.count > 1 {
            place += &format!(" (the nearest of {} failures there)", self.count);
        }
        place
    }

    /// What is said of the clauses that are not shown.
    pub fn others(&self) -> Option<String> {
        (self.other_clauses > 0).then(|| format!("and {} more, no nearer", self.other_clauses))
    }

    pub fn lines(&self) -> usize {
        3 + self.clauses.len() + usize::from(self.other_clauses > 0)
    }
}

pub struct Tried {
    pub text: Arc<ClauseText>,
    pub head: String,
    pub verdict: Verdict,
    pub derivation: Derivation,
}

pub enum Verdict {
    Mismatch(Mismatch),
    /// A goal that the unification woke has failed.
    Rejected,
    BodyFailed,
    Pruned,
}

impl Verdict {
    pub fn sentence(&self) -> String {
        match self {
            Self::Mismatch(mismatch) => mismatch.sentence(),
            Self::Rejected => REJECTED.into(),
            Self::BodyFailed => "matches, but its body fails".into(),
            Self::Pruned => "matches, but a cut has removed it".into(),
        }
    }
}

/// What an analysis finds. `nearness` goes from 0 to 1.
#[derive(Default)]
pub struct Finding {
    pub nearness: f64,
    pub verdict: String,
    pub clauses: Vec<Tried>,
    pub other_clauses: usize,
    /// For an equation.
    pub derivation: Derivation,
}
