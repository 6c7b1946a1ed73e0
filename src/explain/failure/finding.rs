//! What a look at one failed goal finds.

use std::sync::Arc;

use crate::explain::clause_text::ClauseText;
use crate::explain::diagram::Derivation;
use crate::explain::mismatch::Mismatch;

pub struct Tried {
    pub text: Arc<ClauseText>,
    pub head: String,
    pub verdict: Verdict,
    pub derivation: Derivation,
}

pub enum Verdict {
    Mismatch(Mismatch),
    BodyFailed,
    Pruned,
}

impl Verdict {
    pub fn sentence(&self) -> String {
        match self {
            Self::Mismatch(mismatch) => mismatch.sentence(),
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
