//! The verdict on a derivation: how far it is right, and what is wrong after that.

use super::answers::Answer;
use super::steps::Move;
use crate::workbench::input::work::Stage;
use crate::workbench::multiequations::Multiequation;
use crate::workbench::system::System;
use crate::workbench::{Equation, Failure, Problem, Rule, Rules, Substitution};

pub struct Progress {
    pub rules: Rules,
    pub right_steps: usize,
    /// Whether the problem has a unifier of finite terms.
    pub is_unifiable: bool,
    pub end: End,
}

pub enum End {
    /// It is right, and ends with this unifier or with failure.
    Finished(Option<Substitution>),
    /// Something is left to do, with this equation if the algorithm has equations.
    Unfinished(Option<Equation>),
    /// The step after the right ones is wrong.
    WrongStep { line: usize, fault: Box<Fault> },
    /// The first line is not the problem, nor a step from it.
    WrongStart { line: usize, fault: Box<Fault> },
    /// The answer after the steps is wrong.
    WrongAnswer { line: usize, answer: Box<Answer> },
}

/// Why a step is wrong.
pub enum Fault {
    /// The derivation was over before it.
    Ended,
    /// It is right, under another name.
    Misnamed { step: Move, named: Rule },
    /// It is right, but does not take the equation that it says.
    OtherEquation { step: Move, chosen: Equation },
    /// It is right, and this is its measure.
    Measure([u64; 3]),
    /// It follows, but only by these rules in turn.
    Several(Vec<Rule>),
    /// It fails where no rule does.
    NoFailure,
    /// It fails, and this is why.
    OtherReason(Failure),
    /// It goes on with an equation on which the derivation fails.
    MustFail(Failure),
    /// It turns this equation round, which has a variable on its left.
    Turned(Equation),
    /// The rule applies to no equation.
    Inapplicable(Rule),
    /// The rule on that equation gives `after`, from which the step differs.
    Miscalculated {
        rule: Rule,
        equation: Equation,
        after: System,
        lacking: Vec<Equation>,
        extra: Vec<Equation>,
    },
    /// It is not the problem, which is this.
    NotTheProblem(System),
    /// Robinson's: the pair is no disagreement. This is the leftmost, if there is one.
    NoDisagreement(Option<Equation>),
    /// Robinson's: the binding is this.
    Misbound(Substitution),
    /// Robinson's: the composition is this.
    Miscomposed(Substitution),
    /// Robinson's: the equations are these.
    Misapplied(Vec<Equation>),
    /// On multiequations: what it selects is not among these, whose counters are 0.
    NotReady(Vec<Multiequation>),
    /// On multiequations: the stage is this.
    Misstated(Stage),
    /// On multiequations: it is not part of a round.
    NoStage,
}

impl Progress {
    pub fn new(problem: &Problem, rules: Rules, right_steps: usize, end: End) -> Self {
        Self { rules, right_steps, is_unifiable: problem.mgu().is_ok(), end }
    }
}
