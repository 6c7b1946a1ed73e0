//! Derivations: the rules applied one at a time, with a record of each step.

use super::system::{Calculus, System};
use super::{Equation, Failure, Problem, Rule, Rules, Substitution};

/// A problem part of the way to its solution. Positions of equations count from 1.
#[derive(Clone, Debug)]
pub struct Derivation {
    pub(crate) calculus: Calculus,
    pub(crate) system: System,
    steps: Vec<Step>,
    failure: Option<Failure>,
}

/// One use of a rule.
#[derive(Clone, Debug)]
pub struct Step {
    rule: Rule,
    pub(crate) position: usize,
    equation: Equation,
    /// The new system and its measure, unless the rule failed.
    pub(crate) after: Option<(System, [u64; 3])>,
}

/// Why an equation cannot be chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ChoiceError {
    /// No rule applies to any equation, or one has failed.
    #[error("the derivation has ended")]
    Ended,
    /// The position is 0, or past the last equation.
    #[error("there is no equation at that position")]
    NoSuchEquation,
    /// It is x = t, and x occurs nowhere else.
    #[error("that equation is already solved, so no rule applies to it")]
    Solved,
    /// It is x = t with x inside t, and there is no occurs check.
    #[error("without the occurs check, no rule applies to that equation")]
    Cyclic,
}

impl Step {
    /// The rule that was applied.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// The equation that it was applied to.
    pub fn equation(&self) -> &Equation {
        &self.equation
    }
}

impl Derivation {
    /// Starts a derivation in one of the notations.
    pub fn new(problem: &Problem, rules: Rules) -> Self {
        let calculus = Calculus { rules, occurs_check: true };
        Self { calculus, system: System::start(problem, rules), steps: Vec::new(), failure: None }
    }

    /// Drops the rule Occurs-Check, as most Prologs do. The result may then keep x = f(x) as a
    /// binding, and be no unifier of finite terms.
    pub fn without_occurs_check(mut self) -> Self {
        self.calculus.occurs_check = false;
        self
    }

    /// The equations as they now stand. For [`Rules::System`] these are P, and then S.
    pub fn equations(&self) -> impl Iterator<Item = &Equation> {
        self.system.all()
    }

    /// The measure that proves termination, as it now stands. Its parts stop at `u64::MAX`.
    pub fn measure(&self) -> [u64; 3] {
        self.system.measure(self.calculus.rules)
    }

    /// The steps so far.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The positions of the equations to which a rule applies. None are left when it has ended.
    pub fn choices(&self) -> Vec<usize> {
        self.moves().map(|(index, _)| index + 1).collect()
    }

    pub(crate) fn leftmost(&self) -> Option<usize> {
        self.moves().next().map(|(index, _)| index + 1)
    }

    fn moves(&self) -> impl Iterator<Item = (usize, Rule)> {
        self.failure.is_none().then(|| self.system.moves(self.calculus)).into_iter().flatten()
    }

    /// Applies the one rule that fits the equation at `position`.
    pub fn choose(&mut self, position: usize) -> Result<&Step, ChoiceError> {
        let (index, census) = (position.wrapping_sub(1), self.system.census());
        let equation = self.system.equations.get(index).cloned();
        let rule =
            equation.as_ref().and_then(|_| self.system.rule_at(index, &census, self.calculus));
        let (equation, rule) = match (equation, rule) {
            _ if self.failure.is_some() => return Err(ChoiceError::Ended),
            (Some(equation), Some(rule)) => (equation, rule),
            (Some(it), None)
                if it.left.variable_name().is_some_and(|name| census.is_solved(name)) =>
            {
                return Err(ChoiceError::Solved);
            }
            (Some(_), None) => return Err(ChoiceError::Cyclic),
            (None, _) if self.leftmost().is_none() => return Err(ChoiceError::Ended),
            (None, _) => return Err(ChoiceError::NoSuchEquation),
        };
        self.failure = self.system.apply(index, rule, self.calculus.rules).err();
        let after = self.failure.is_none().then(|| (self.system.clone(), self.measure()));
        Ok(self.steps.push_mut(Step { rule, position, equation, after }))
    }

    /// The unifier or the failure, once the derivation has ended.
    pub fn result(&self) -> Option<Result<Substitution, Failure>> {
        self.leftmost()
            .is_none()
            .then(|| self.failure.clone().map_or_else(|| Ok(self.system.solution()), Err))
    }

    /// Goes on to the end, always with the leftmost equation, and records no more steps.
    pub fn finish(self) -> Result<Substitution, Failure> {
        let Self { calculus, mut system, failure, .. } = self;
        failure.map_or(Ok(()), Err)?;
        while let Some((index, rule)) = { system.moves(calculus).next() } {
            system.apply(index, rule, calculus.rules)?;
        }
        Ok(system.solution())
    }
}
