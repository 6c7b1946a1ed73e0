//! Following a student's derivation by the rules, up to its end or its first fault.

use super::answers::{Answer, Examiner};
use super::progress::{End, Fault, Progress};
use super::steps::Attempt;
use crate::workbench::commutative::OutOfWork;
use crate::workbench::input::work::{Claim, Entry, Form, Label};
use crate::workbench::system::{Calculus, System};
use crate::workbench::{Equation, Failure, Problem, Rule, Rules};

pub struct Follower<'a> {
    problem: &'a Problem,
    calculus: Calculus,
    /// The notations that a measure may be in.
    notations: Vec<Rules>,
    /// The equations as the student last wrote them, or the reasons that the failure may have had.
    state: Result<System, Vec<Failure>>,
    right_steps: usize,
}

impl<'a> Follower<'a> {
    /// `rules` is `None` if nothing tells the notation.
    pub fn new(problem: &'a Problem, rules: Option<Rules>, occurs_check: bool) -> Self {
        let calculus = Calculus { rules: rules.unwrap_or_default(), occurs_check };
        let notations = rules.map_or(Rules::ALL.into(), |rules| vec![rules]);
        let state = Ok(System::start(problem, calculus.rules));
        Self { problem, calculus, notations, state, right_steps: 0 }
    }

    pub fn follow(
        mut self,
        entries: &[Entry],
        examiner: &mut Examiner<'_>,
    ) -> Result<Progress, OutOfWork> {
        let end = self.end(entries, examiner)?;
        Ok(Progress::new(self.problem, self.calculus.rules, self.right_steps, end))
    }

    fn end(&mut self, entries: &[Entry], examiner: &mut Examiner<'_>) -> Result<End, OutOfWork> {
        let last_step = entries.iter().rposition(|it| !matches!(it.claim, Claim::Substitution(_)));
        let has_pairs = entries.iter().any(Entry::is_pair);
        for (index, entry) in entries.iter().enumerate() {
            let solved = self.state.as_ref().ok().filter(|_| self.leftmost().is_none());
            let answer = match (&entry.claim, &self.state) {
                // Without the occurs check, the result need not be a unifier.
                (Claim::Substitution(it), _)
                    if solved.is_some_and(|system| system.solution() == *it) =>
                {
                    continue;
                }
                // One between the steps only keeps track of the bindings so far.
                (Claim::Substitution(_), _) if Some(index) < last_step => continue,
                (Claim::Substitution(_), _) => examiner.answer(entry)?,
                (Claim::Equations(_, form), _)
                    if solved.is_some()
                        && (entry.is_conclusion || has_pairs && *form != Form::Pair) =>
                {
                    examiner.answer(entry)?
                }
                (Claim::Failure, Err(reasons)) if !reasons.is_empty() => {
                    let is_wrong =
                        |rule: &Rule| rule.fails() && reasons.iter().all(|it| it.rule() != *rule);
                    let wrong_reason = entry.label.rules.iter().copied().find(is_wrong);
                    Answer::Failure { truth: Err(reasons[0].clone()), wrong_reason }
                }
                (Claim::Failure, Err(_)) => continue,
                _ => match self.step(entry.system(), &entry.label, index == 0) {
                    Ok(()) => continue,
                    Err(fault) => return Ok(self.blame(entry, fault, index == 0)),
                },
            };
            if !answer.is_right() {
                return Ok(End::WrongAnswer { line: entry.line, answer: Box::new(answer) });
            }
        }
        let finished = || End::Finished(self.state.as_ref().ok().map(System::solution));
        Ok(self.leftmost().cloned().map_or_else(finished, |it| End::Unfinished(Some(it))))
    }

    /// The first equation to which a rule applies.
    fn leftmost(&self) -> Option<&Equation> {
        let system = self.state.as_ref().ok()?;
        system.moves(self.calculus).next().map(|(index, _)| &system.equations[index])
    }

    /// Goes on to `written`, or to failure if that is `None`. A set may be written again unchanged.
    fn step(
        &mut self,
        written: Option<&System>,
        label: &Label,
        is_first: bool,
    ) -> Result<(), Box<Fault>> {
        let (calculus, Ok(before)) = (self.calculus, &self.state) else {
            return Err(Fault::Ended.into());
        };
        let same = written.filter(|it| label.rules.is_empty() && it.is_same(before));
        if same.is_none() {
            Attempt { calculus, before, written, label }.mark()?;
        }
        if let Some((written, measure)) = written.zip(label.measure)
            && self.notations.iter().all(|&rules| written.measure(rules) != measure)
        {
            return Err(Fault::Measure(written.measure(calculus.rules)).into());
        }
        // To drop the copy of an equation is Delete, if that equation is t = t.
        let is_step =
            same.is_none_or(|it| !is_first && it.equations.len() < before.equations.len());
        self.right_steps += usize::from(is_step);
        let is_named =
            |&(_, rule): &(usize, Rule)| rule.fails() && label.rules.iter().all(|&it| it == rule);
        let failure = |(index, rule)| before.clone().apply(index, rule, calculus.rules).err();
        self.state = written
            .cloned()
            .ok_or_else(|| before.moves(calculus).filter(is_named).filter_map(failure).collect());
        Ok(())
    }

    /// A first line may be the problem or the first step. It is taken for the one that it looks like.
    fn blame(&self, entry: &Entry, fault: Box<Fault>, is_first: bool) -> End {
        let (line, start) = (entry.line, System::start(self.problem, self.calculus.rules));
        let is_like = |(one, other): (&Equation, &Equation)| {
            one.left.has_root_of(&other.left) || one.right.has_root_of(&other.right)
        };
        let resembles = |written: &System| {
            written.all().count() == start.all().count()
                && written.all().zip(start.all()).all(is_like)
        };
        let is_start = is_first
            && entry.label.rules.is_empty()
            && entry.system().is_some_and(|it| entry.label.measure.is_some() || resembles(it));
        match *fault {
            Fault::Measure(_) if is_start => End::WrongStart { line, fault },
            Fault::Several(_) => End::WrongStep { line, fault },
            _ if is_start => End::WrongStart { line, fault: Fault::NotTheProblem(start).into() },
            _ => End::WrongStep { line, fault },
        }
    }
}
