//! When compiling a predicate pays, and how much.
//!
//! | Tier | For | A call |
//! |---|---|---|
//! | Searched | Large tables, and clauses that keep changing | Looks for clauses by the indexes |
//! | Compiled in haste | Heads so wide that the best decision tree is slow to find | Counts itself, then runs the code |
//! | Compiled | The rest | Runs the code |
//!
//! A predicate moves down the table once its calls have taken about as long as the move will. So the
//! compiler never takes more than a fixed share of the time, beyond a first pass over what was loaded.

use super::{Database, Definition, Predicate};
use crate::compile::{Effort, PredId};

/// More clauses than this stay a table, which is compact and is indexed on any argument.
const MAX_COMPILED_CLAUSES: usize = 512;
/// So few static clauses are compiled again at once, however often they change.
const FEW_CLAUSES: usize = 8;
/// Compiling a clause takes about as long as this many searches lose.
const CALLS_PER_CLAUSE: u64 = 256;
/// What the decision tree may spend on each clause before the first call, and more for each call.
const EFFORT_PER_CLAUSE: u64 = 400;
const EFFORT_PER_CALL: u64 = 2;
/// Enough for any small predicate's best tree.
const LEAST_EFFORT: u64 = 4000;

/// How a predicate, or one specialisation of it, has been used since its clauses last changed.
#[derive(Default)]
pub(super) struct Usage {
    /// The calls that searched its clauses, or ran code that was made in haste.
    calls: u64,
    /// The number of calls at which that code is to be replaced.
    next_review: u64,
    /// Some code holds a copy of all its clauses.
    is_compiled: bool,
    /// It is static, but has changed after it was compiled, as between the directives of a file.
    is_unsettled: bool,
}

impl Predicate {
    /// Whether its clauses are compiled together, behind a decision tree. Otherwise calls search them.
    pub fn is_compiled_whole(&self) -> bool {
        let count = self.clauses.len();
        let is_hot = self.usage.calls >= self.calls_to_compile();
        match self.definition {
            Definition::Static if self.is_single_sided || count <= FEW_CLAUSES => true,
            Definition::Static => {
                count <= MAX_COMPILED_CLAUSES && (is_hot || !self.usage.is_unsettled)
            }
            Definition::Dynamic => count <= MAX_COMPILED_CLAUSES && is_hot && !self.is_single_sided,
            _ => false,
        }
    }

    #[inline(always)]
    fn calls_to_compile(&self) -> u64 {
        CALLS_PER_CLAUSE * (self.clauses.len() as u64 + 1)
    }
}

impl Database {
    /// Drops the code that a change of clauses has outdated, and starts to count calls anew.
    #[inline]
    pub(super) fn notice_change(&mut self, predicate: PredId) {
        let Predicate { usage, clauses, .. } = &mut self[predicate];
        usage.calls = 0;
        usage.is_unsettled = (usage.is_unsettled || usage.is_compiled) && clauses.len() > 0;
        if std::mem::take(&mut usage.is_compiled) {
            self.unlink(predicate);
        }
    }

    /// Counts a call that searches the clauses. The one that makes them worth compiling has the next do so.
    #[inline(always)]
    pub fn count_search(&mut self, predicate: PredId) {
        let own = &mut self[predicate];
        own.usage.calls += 1;
        if own.usage.calls == own.calls_to_compile() && own.is_compiled_whole() {
            self.unlink(predicate);
        }
    }

    /// Notes that `specialisation` is being compiled from the clauses of `general`, which may be itself.
    /// Gives what that may cost.
    pub fn start_compiling(&mut self, general: PredId, specialisation: PredId) -> Effort {
        self[general].usage.is_compiled = true;
        let first = LEAST_EFFORT + EFFORT_PER_CLAUSE * self[general].clauses.len() as u64;
        let usage = &mut self[specialisation].usage;
        let effort = first + EFFORT_PER_CALL * usage.calls;
        usage.next_review = usage.calls + 4 * effort / EFFORT_PER_CALL;
        Effort::new(effort)
    }

    /// Counts a call of code that was made in haste. In time, it has the next call make better.
    #[inline(never)]
    pub fn count_hasty_call(&mut self, specialisation: PredId) {
        let usage = &mut self[specialisation].usage;
        usage.calls += 1;
        if usage.calls == usage.next_review {
            self.unlink_alone(specialisation);
        }
    }
}
