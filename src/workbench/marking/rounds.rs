//! Marking the rounds of Robinson's algorithm.
//!
//! A student may write any of a round's disagreement, binding, composition and equations, so each
//! is checked alone against where the algorithm stands. Any disagreement may be taken.

use rustc_hash::FxHashSet;

use super::answers::Examiner;
use super::progress::{End, Fault, Progress};
use crate::workbench::commutative::OutOfWork;
use crate::workbench::input::work::{Claim, Entry};
use crate::workbench::robinson::{Robinson, resolve};
use crate::workbench::system::System;
use crate::workbench::{Equation, Problem, Rules, Substitution};

/// An algorithm that works in rounds, as far as the student has taken it.
pub trait Run: Sized {
    fn mark(&mut self, entry: &Entry) -> Result<(), Box<Fault>>;

    /// How many rounds have begun.
    fn begun(&self) -> usize;

    /// How many are over.
    fn done(&self) -> usize;

    /// Where it stands when nothing was wrong.
    fn end(self) -> End;

    fn follow(
        mut self,
        problem: &Problem,
        entries: &[Entry],
        examiner: &mut Examiner<'_>,
    ) -> Result<Progress, OutOfWork> {
        let stop = |right_steps, end| Ok(Progress::new(problem, Rules::Named, right_steps, end));
        let mut done = 0;
        for (entry, number) in entries.iter().zip(1..) {
            let line = entry.line;
            let is_answer = number == entries.len()
                && matches!(entry.claim, Claim::Substitution(_) | Claim::Equations(..))
                && (entry.is_conclusion || matches!(entries[0].claim, Claim::Stage(_)));
            match self.mark(entry) {
                Ok(()) => done = self.done(),
                Err(_) if is_answer => {
                    let answer = Box::new(examiner.answer(entry)?);
                    if !answer.is_right() {
                        return stop(done, End::WrongAnswer { line, answer });
                    }
                }
                Err(fault) if self.begun() == 0 => return stop(0, End::WrongStart { line, fault }),
                Err(fault) => return stop(self.begun() - 1, End::WrongStep { line, fault }),
            }
        }
        stop(done, self.end())
    }
}

pub struct Rounds {
    state: Robinson,
    /// The disagreement that was named, until it is resolved.
    taken: Option<Equation>,
    /// The line of the last binding. Another substitution there is the composition.
    bound_on: usize,
    count: usize,
    has_failed: bool,
}

impl Rounds {
    pub fn new(problem: &Problem) -> Self {
        Self {
            state: Robinson::new(problem),
            taken: None,
            bound_on: 0,
            count: 0,
            has_failed: false,
        }
    }

    /// The subterms in the same position whose roots differ, from left to right.
    fn disagreements(&self) -> Vec<Equation> {
        let mut pending: Vec<Equation> = self.state.equations.iter().rev().cloned().collect();
        let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
        while let Some(pair) = pending.pop() {
            if pair.left == pair.right || !seen.insert(pair.clone()) {
                continue;
            }
            if pair.left.has_root_of(&pair.right) {
                pending.extend(pair.decomposed().collect::<Vec<_>>().into_iter().rev());
            } else {
                found.push(pair);
            }
        }
        found
    }

    /// The failure may be stated twice: in the last round, and as the result.
    fn failure(&mut self, entry: &Entry) -> Result<(), Box<Fault>> {
        let reasons: Vec<_> = self.candidates().iter().filter_map(|it| resolve(it).err()).collect();
        let named = entry.label.rules.iter().copied().find(|rule| rule.fails());
        self.count += usize::from(self.taken.is_none() && !self.has_failed);
        self.has_failed = true;
        match (reasons.first(), named) {
            (None, _) => Err(Fault::NoFailure.into()),
            (Some(failure), Some(rule)) if reasons.iter().all(|it| it.rule() != rule) => {
                Err(Fault::OtherReason(failure.clone()).into())
            }
            _ => Ok(()),
        }
    }

    /// The disagreements that this round may resolve, each both ways round.
    fn candidates(&self) -> Vec<Equation> {
        let pairs = self.taken.clone().map_or_else(|| self.disagreements(), |taken| vec![taken]);
        pairs
            .into_iter()
            .flat_map(|it| [it.clone(), Equation { left: it.right, right: it.left }])
            .collect()
    }

    fn substitution(&mut self, written: &Substitution, line: usize) -> Result<(), Box<Fault>> {
        let unifier = &self.state.unifier;
        if self.taken.is_none() && written == unifier {
            return Ok(());
        }
        let results: Vec<_> = self.candidates().iter().map(resolve).collect();
        let is_meant =
            |binding: &&Substitution| *binding == written || unifier.then(binding) == *written;
        let binding = results.iter().flatten().find(is_meant).filter(|_| line != self.bound_on);
        // What binds more than one variable and is no next round is a try at the composition.
        let is_composition = line == self.bound_on
            || self.taken.is_none() && self.count > 0 && written.iter().len() > 1;
        match (binding, results.first()) {
            (Some(binding), _) => {
                self.count += usize::from(self.taken.take().is_none());
                self.bound_on = line;
                self.state.bind(binding);
                Ok(())
            }
            (None, Some(first)) if !is_composition => {
                self.count += usize::from(self.taken.is_none());
                Err(first.clone().map_or_else(Fault::MustFail, Fault::Misbound).into())
            }
            (None, _) => Err(Fault::Miscomposed(unifier.clone()).into()),
        }
    }
}

impl Run for Rounds {
    fn mark(&mut self, entry: &Entry) -> Result<(), Box<Fault>> {
        match &entry.claim {
            Claim::Failure => self.failure(entry),
            _ if self.has_failed => Err(Fault::Ended.into()),
            Claim::Disagreement(pair) => {
                let start = System::of(self.state.equations.clone());
                if self.count == 0
                    && start.equations == std::slice::from_ref(pair)
                    && pair.left.has_root_of(&pair.right)
                {
                    return Ok(());
                }
                self.count += 1;
                self.taken = None;
                if !self.candidates().contains(pair) {
                    return Err(
                        Fault::NoDisagreement(self.disagreements().into_iter().next()).into()
                    );
                }
                self.taken = Some(pair.clone());
                Ok(())
            }
            Claim::Equations(system, _) if system.all().next().is_none() => {
                self.substitution(&Substitution::default(), entry.line)
            }
            Claim::Equations(system, _) => {
                let own = System::of(self.state.equations.clone());
                if own.is_same(system) {
                    Ok(())
                } else {
                    Err(Fault::Misapplied(own.equations).into())
                }
            }
            Claim::Substitution(written) => self.substitution(written, entry.line),
            Claim::Stage(_) => {
                Err(Fault::NoDisagreement(self.disagreements().into_iter().next()).into())
            }
        }
    }

    fn begun(&self) -> usize {
        self.count
    }

    fn done(&self) -> usize {
        self.count - usize::from(self.taken.is_some() && !self.has_failed)
    }

    fn end(self) -> End {
        match self.disagreements().into_iter().next() {
            _ if self.has_failed => End::Finished(None),
            None => End::Finished(Some(self.state.unifier)),
            pair => End::Unfinished(pair),
        }
    }
}
