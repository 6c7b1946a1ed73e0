//! Marking a student's work, whatever it is: an answer, several, or a whole derivation.

use super::answers::{Answer, Examiner, Listing};
use super::derivations::Follower;
use super::progress::{End, Progress};
use super::rounds::{Rounds, Run};
use super::stages::Stages;
use crate::options::worded;
use crate::report::Diagnostic;
use crate::workbench::commutative::OutOfWork;
use crate::workbench::input::work::{Claim, Entry, Expected, Work};
use crate::workbench::{Algorithm, Problem, Rules, Spelling};

/// What the work is marked against.
pub struct Scheme<'a> {
    pub algorithm: Algorithm,
    /// `None` leaves the notation to the student.
    pub rules: Option<Rules>,
    pub occurs_check: bool,
    pub commutative: &'a [&'a str],
    /// Whether an answer is to be applied until nothing changes.
    pub is_triangular: bool,
}

pub struct Review {
    pub verdict: Verdict,
    /// The words that were not understood, each with its line.
    pub unread: Vec<(usize, String)>,
}

pub enum Verdict {
    Answer(Answer),
    Listing(Listing),
    Derivation(Progress),
}

impl Review {
    pub fn is_right(&self) -> bool {
        match &self.verdict {
            Verdict::Answer(answer) => answer.is_right(),
            Verdict::Listing(listing) => listing.is_right(),
            Verdict::Derivation(progress) => matches!(progress.end, End::Finished(_)),
        }
    }
}

impl From<OutOfWork> for Diagnostic {
    fn from(_: OutOfWork) -> Self {
        Self::error("the search for unifiers reached its bound, so the answer cannot be marked")
    }
}

impl Scheme<'_> {
    /// The problem that a derivation starts with, for when none is given.
    pub fn problem_in(
        &self,
        file: Option<&str>,
        text: &str,
        spelling: &Spelling,
    ) -> Result<Problem, Diagnostic> {
        let work = spelling.work(file, text, &Problem::default(), self.expected(text)?)?;
        let missing = || {
            Diagnostic::error("there are no equations to mark this against")
                .help("give them after the answer, or start a derivation with them")
        };
        work.start()
            .filter(|_| work.is_derivation())
            .cloned()
            .map(Problem::of_system)
            .ok_or_else(missing)
    }

    /// Marks `text`. Messages name the `file` that it came from.
    pub fn review(
        &self,
        problem: &Problem,
        file: Option<&str>,
        text: &str,
        spelling: &Spelling,
    ) -> Result<Review, Diagnostic> {
        let expected = self.expected(text)?;
        let work = spelling.work(file, text, problem, expected)?;
        let mut examiner = Examiner::new(problem, self.commutative, self.is_triangular)?;
        let has_steps = match expected {
            Expected::Steps(_) => work.is_derivation(),
            Expected::Rounds | Expected::Stages => {
                work.entries.len() > 1
                    || matches!(work.entries[0].claim, Claim::Disagreement(_) | Claim::Stage(_))
            }
            Expected::Unifiers => work.entries.iter().any(Entry::names_a_step),
        };
        let verdict = match (&work.entries[..], expected) {
            (_, Expected::Unifiers) if has_steps => {
                return Err(Diagnostic::error(
                    "with --commutative, --check marks unifiers and no derivation",
                ));
            }
            (_, Expected::Rounds) if has_steps => Verdict::Derivation(
                Rounds::new(problem).follow(problem, &work.entries, &mut examiner)?,
            ),
            (_, Expected::Stages) if has_steps => Verdict::Derivation(
                Stages::new(problem).follow(problem, &work.entries, &mut examiner)?,
            ),
            _ if has_steps => Verdict::Derivation(self.by_rules(problem, &work, &mut examiner)?),
            _ if !self.occurs_check => {
                return Err(Diagnostic::error(worded(
                    "with --occurs-check=false, --check marks only a derivation",
                    "without the occurs check, only a derivation can be marked",
                )));
            }
            // As a set of unifiers, ∅ says that there is none.
            (_, Expected::Unifiers) if text.trim() == "∅" && examiner.failure(None).is_right() => {
                Verdict::Answer(examiner.failure(None))
            }
            ([entry @ Entry { claim: Claim::Failure, .. }], _)
            | ([entry], Expected::Steps(_) | Expected::Rounds | Expected::Stages) => {
                Verdict::Answer(examiner.answer(entry)?)
            }
            (entries, _) => {
                Verdict::Listing(examiner.listing(entries, work.is_listing || entries.len() > 1)?)
            }
        };
        Ok(Review { verdict, unread: work.unread })
    }

    /// The output of `unify` says by its first line which algorithm it shows.
    fn expected(&self, text: &str) -> Result<Expected, Diagnostic> {
        if text.contains("The steps stop at their bound") {
            Err(Diagnostic::error("this derivation was cut short, so it cannot be marked"))
        } else if !self.commutative.is_empty() {
            Ok(Expected::Unifiers)
        } else if self.algorithm == Algorithm::Robinson || text.contains("Step  Disagreement") {
            Ok(Expected::Rounds)
        } else if self.algorithm == Algorithm::Multiequations
            || text.contains("U is the unsolved part")
        {
            Ok(Expected::Stages)
        } else {
            Ok(Expected::Steps(self.rules))
        }
    }

    fn by_rules(
        &self,
        problem: &Problem,
        work: &Work,
        examiner: &mut Examiner<'_>,
    ) -> Result<Progress, Diagnostic> {
        let has_pairs = work.entries.iter().any(Entry::is_pair);
        if has_pairs && self.rules.is_some_and(|rules| rules != Rules::System) {
            return Err(Diagnostic::error(format!(
                "this derivation has pairs P; S, which only {} has",
                worded("--rules system", "the notation `system`")
            )));
        }
        // The names of that notation are also used with a single set.
        let by_names = work.rules.filter(|&rules| rules != Rules::System);
        let rules = self.rules.or(has_pairs.then_some(Rules::System)).or(by_names);
        Ok(Follower::new(problem, rules, self.occurs_check).follow(&work.entries, examiner)?)
    }
}
