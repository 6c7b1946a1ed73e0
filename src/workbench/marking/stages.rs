//! Marking the rounds of the multiequation algorithm.
//!
//! A round begins by selecting any multiequation whose counter is 0. Each thing that the student
//! then writes is checked alone against what that round gives.

use rustc_hash::FxHashSet;

use super::progress::{End, Fault};
use super::rounds::Run;
use crate::term::{Name, Rewriter};
use crate::workbench::input::work::{Claim, Entry, Stage};
use crate::workbench::multiequations::{Multiequation, System};
use crate::workbench::{Equation, Failure, Problem, Substitution, Term};

pub struct Stages {
    start: Vec<Equation>,
    system: System,
    count: usize,
    selected: Multiequation,
    /// The common part and the frontier of the latest round.
    reduced: Result<(Option<Term>, Vec<Multiequation>), Failure>,
    has_failed: bool,
}

impl Multiequation {
    /// Whether the two are equal as pairs of sets.
    fn is_same(&self, other: &Self) -> bool {
        fn sets(it: &Multiequation) -> (FxHashSet<&Name>, FxHashSet<&Term>) {
            (it.variables.iter().collect(), it.terms.iter().collect())
        }
        sets(self) == sets(other)
    }

    /// Whether it says anything. `{x} = ()` does not, and may be left out.
    fn is_needed(&self) -> bool {
        self.variables.len() > 1 || !self.terms.is_empty()
    }
}

impl Stages {
    pub fn new(problem: &Problem) -> Self {
        let (selected, reduced) = (Multiequation::default(), Ok((None, Vec::new())));
        Self {
            start: problem.equations().to_vec(),
            system: System::new(problem),
            count: 0,
            selected,
            reduced,
            has_failed: false,
        }
    }

    /// Where the terms have several variables in one place, the common part may have any of them.
    fn is_common_part(&self, written: Option<&Term>, common_part: Option<&Term>) -> bool {
        let mut normal = Rewriter::new(|it: &Term| self.system.representative(it.variable_name()?));
        written.map(|it| normal.rewrite(it)) == common_part.map(|it| normal.rewrite(it))
    }

    fn stage(&mut self, stage: &Stage) -> Result<(), Fault> {
        let (common_part, frontier) = self.reduced.clone().map_err(Fault::MustFail)?;
        let (is_right, truth) = match stage {
            Stage::Selected(written) => {
                self.count += 1;
                let ready = self.system.ready();
                let Some(place) = ready.iter().position(|it| it.is_same(written)) else {
                    return Err(Fault::NotReady(ready));
                };
                (self.selected, self.reduced) = (written.clone(), self.system.select(place));
                return Ok(());
            }
            Stage::CommonPart(written) => (
                self.is_common_part(written.as_ref(), common_part.as_ref()),
                Stage::CommonPart(common_part),
            ),
            Stage::Frontier(written) => {
                let covers = |one: &[Multiequation], other: &[Multiequation]| {
                    one.iter()
                        .all(|it| !it.is_needed() || other.iter().any(|member| member.is_same(it)))
                };
                (
                    covers(written, &frontier) && covers(&frontier, written),
                    Stage::Frontier(frontier),
                )
            }
            Stage::Solved(written) => {
                let solved = Multiequation {
                    terms: common_part.iter().cloned().collect(),
                    ..self.selected.clone()
                };
                let has_variables =
                    Multiequation { terms: solved.terms.clone(), ..written.clone() }
                        .is_same(&solved);
                let has_term = written.terms.len() <= 1
                    && self.is_common_part(written.terms.first(), common_part.as_ref());
                (has_variables && has_term, Stage::Solved(solved))
            }
            Stage::Unsolved(written) => {
                let own = self.system.unsolved();
                let is_own = |(counter, it): &(Option<usize>, Multiequation)| {
                    own.iter().any(|(own, member)| {
                        member.is_same(it) && counter.is_none_or(|it| it == *own)
                    })
                };
                let is_written =
                    |it: &Multiequation| written.iter().any(|(_, member)| member.is_same(it));
                let is_right = written.iter().all(is_own)
                    && own.iter().all(|(_, it)| !it.is_needed() || is_written(it));
                (
                    is_right,
                    Stage::Unsolved(
                        own.into_iter().map(|(counter, it)| (Some(counter), it)).collect(),
                    ),
                )
            }
        };
        if is_right { Ok(()) } else { Err(Fault::Misstated(truth)) }
    }

    /// The result, if nothing is left to do but to state it.
    fn result(&self) -> Option<Result<Substitution, Failure>> {
        match &self.reduced {
            Err(failure) => Some(Err(failure.clone())),
            Ok(_) => self.system.ready().is_empty().then(|| self.system.conclude()),
        }
    }
}

impl Run for Stages {
    fn mark(&mut self, entry: &Entry) -> Result<(), Box<Fault>> {
        let marked = match (&entry.claim, entry.label.rules.first()) {
            (Claim::Failure, reason) => match self.result() {
                Some(Err(failure)) if reason.is_some_and(|&it| it != failure.rule()) => {
                    Err(Fault::OtherReason(failure))
                }
                Some(Err(_)) => Ok(()),
                _ => Err(Fault::NoFailure),
            },
            _ if self.has_failed => Err(Fault::Ended),
            (Claim::Stage(stage), _) => self.stage(stage),
            // The problem may stand before the first U.
            (Claim::Equations(it, _), _) if self.count == 0 && it.equations == self.start => Ok(()),
            _ => Err(Fault::NoStage),
        };
        self.has_failed |= matches!(entry.claim, Claim::Failure);
        marked.map_err(Box::new)
    }

    fn begun(&self) -> usize {
        self.count
    }

    fn done(&self) -> usize {
        self.count
    }

    fn end(self) -> End {
        match self.result() {
            Some(Ok(mgu)) => End::Finished(Some(mgu)),
            Some(Err(_)) if self.has_failed => End::Finished(None),
            _ => End::Unfinished(None),
        }
    }
}
