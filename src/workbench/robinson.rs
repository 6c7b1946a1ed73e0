//! Robinson's algorithm: find the leftmost disagreement, bind a variable there, compose, repeat.

use super::system::bindings;
use super::{Equation, Failure, Problem, Substitution};

#[derive(Clone)]
pub struct Robinson {
    /// The problem, with `unifier` applied.
    pub equations: Vec<Equation>,
    pub unifier: Substitution,
}

/// What one round found, and did about it.
pub struct Round {
    pub disagreement: Equation,
    pub binding: Result<Substitution, Failure>,
}

impl Robinson {
    pub fn new(problem: &Problem) -> Self {
        Self { equations: problem.equations().to_vec(), unifier: Substitution::default() }
    }

    /// The leftmost subterms in the same position whose roots differ.
    fn disagreement(&self) -> Option<Equation> {
        let differs = |equation: &Equation| equation.left != equation.right;
        let mut pair = self.equations.iter().find(|it| differs(it))?.clone();
        while pair.left.has_root_of(&pair.right) {
            let inner = pair.decomposed().find(differs)?;
            pair = inner;
        }
        Some(pair)
    }

    /// `None` when the terms agree.
    pub fn round(&mut self) -> Option<Round> {
        let disagreement = self.disagreement()?;
        let binding = resolve(&disagreement);
        if let Ok(binding) = &binding {
            self.bind(binding);
        }
        Some(Round { disagreement, binding })
    }

    pub(super) fn bind(&mut self, binding: &Substitution) {
        binding.apply_to_all(&mut self.equations);
        self.unifier = self.unifier.then(binding);
    }

    pub fn finish(mut self) -> Result<Substitution, Failure> {
        while let Some(round) = self.round() {
            round.binding?;
        }
        Ok(self.unifier)
    }
}

/// The binding that removes a disagreement.
pub(super) fn resolve(Equation { left, right }: &Equation) -> Result<Substitution, Failure> {
    let (variable, term) = if left.is_variable() { (left, right) } else { (right, left) };
    match variable.as_variable() {
        None => Err(Failure::Clash(left.clone(), right.clone())),
        Some(name) if term.contains_variable(name) => {
            Err(Failure::Occurs { variable: variable.clone(), term: term.clone() })
        }
        Some(_) => Ok(bindings([&Equation::new(variable, term)])),
    }
}
