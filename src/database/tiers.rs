//! When compiling a predicate pays.
//!
//! A predicate is either *compiled whole*, behind a decision tree, or *searched*: each call looks for
//! its clauses by the indexes. Most are compiled at their first call. One that may well change again,
//! or whose tree is slow to find, is searched until its calls have lost about as much time as
//! compiling it will take. So the compiler takes no more than a fixed share of a program's time, beyond
//! a first pass over what was loaded.

use super::{ClauseId, Database, Definition, Predicate};
use crate::compile::{Effort, PredId};

/// More clauses than this stay a table, which is compact and is indexed on any argument.
const MAX_COMPILED_CLAUSES: usize = 512;
/// So few static clauses are compiled again at once, however often they change.
const FEW_CLAUSES: usize = 8;
/// Compiling a clause takes about as long as this many searches lose.
const CALLS_PER_CLAUSE: u64 = 256;
/// What the compiler may spend before the first call, and how much more for each call that searched.
const FIRST_EFFORT: u64 = 20_000;
const EFFORT_PER_CALL: u64 = 8;

/// How a predicate has been used since its clauses last changed.
#[derive(Default)]
pub(super) struct Usage {
    /// The calls that searched its clauses.
    calls: u64,
    /// The number of those that must be reached, since the compiler has given up once.
    next_attempt: u64,
    /// Some code holds a copy of all its clauses.
    is_compiled: bool,
    /// It is static, but has changed after it was compiled, as between the directives of a file.
    is_unsettled: bool,
}

impl Predicate {
    /// Whether it is static, and so small that it is compiled whole at once or when it is hot.
    pub fn is_compilable(&self) -> bool {
        self.definition == Definition::Static && self.clauses.len() <= MAX_COMPILED_CLAUSES
    }

    /// Whether its code is likely to be replaced.
    #[cfg(native)]
    pub(super) fn is_changeable(&self) -> bool {
        self.definition == Definition::Dynamic || self.usage.is_unsettled
    }

    /// What compiling it whole may cost by now. `None` if calls are to search its clauses.
    pub fn allowance(&self) -> Option<Effort> {
        let (count, usage) = (self.clauses.len(), &self.usage);
        let is_hot = usage.calls >= CALLS_PER_CLAUSE * (count as u64 + 1);
        let is_due = match self.definition {
            Definition::Static => is_hot || count <= FEW_CLAUSES || !usage.is_unsettled,
            Definition::Dynamic => is_hot,
            _ => false,
        };
        (is_due && count <= MAX_COMPILED_CLAUSES && usage.calls >= usage.next_attempt)
            .then(|| Effort::new(FIRST_EFFORT + EFFORT_PER_CALL * usage.calls))
    }

    /// Notes that another predicate has been given all its clauses.
    pub(super) fn note_copy(&mut self, copy: PredId) {
        self.copies.push(copy);
        self.usage.is_compiled = true;
    }

    /// Notes whether the compiler has managed with the allowance. If not, the next is four times as large.
    pub fn note_attempt(&mut self, has_succeeded: bool) {
        let usage = &mut self.usage;
        usage.is_compiled |= has_succeeded;
        if !has_succeeded {
            usage.next_attempt = 4 * usage.calls + 3 * FIRST_EFFORT / EFFORT_PER_CALL;
        }
    }
}

impl Database {
    /// Drops the code that a change of clauses has outdated, and starts to count calls anew.
    #[inline]
    pub(super) fn notice_change(&mut self, predicate: PredId, clause: ClauseId) {
        self.revise_if_static(predicate);
        if self[predicate].is_incremental {
            self.log_change(predicate, clause);
        }
        if self.has_quotas {
            self.count_toward_quota(predicate, clause);
        }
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
        if own.usage.calls.is_multiple_of(CALLS_PER_CLAUSE) && own.allowance().is_some() {
            self.unlink(predicate);
        }
    }
}
