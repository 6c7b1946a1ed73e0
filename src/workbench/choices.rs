//! Solving an exercise as a student has chosen to, and saying why a choice cannot be made.

use super::sheet::Printer;
use super::worked::Worked;
use super::{Algorithm, ChoiceError, Derivation, Problem, Rules};
use crate::report::Diagnostic;

/// How an exercise is to be solved. Only [`Algorithm::Rules`] heeds the other fields.
pub struct Approach {
    pub algorithm: Algorithm,
    pub rules: Option<Rules>,
    pub occurs_check: bool,
    /// The positions of the first equations to choose.
    pub choose: Vec<usize>,
}

impl Approach {
    /// Only one notation can go on from a pair P; S.
    pub fn rules_for(&self, problem: &Problem) -> Rules {
        self.rules.or(problem.is_pair().then_some(Rules::System)).unwrap_or_default()
    }

    /// A derivation that has taken the chosen steps.
    pub fn begin(&self, problem: &Problem, printer: &Printer) -> Result<Derivation, Diagnostic> {
        let derivation = Derivation::new(problem, self.rules_for(problem));
        let mut derivation =
            if self.occurs_check { derivation } else { derivation.without_occurs_check() };
        follow(&mut derivation, &self.choose, printer).map(|()| derivation)
    }

    /// `choose_more` may take further steps, before the leftmost equations finish the work.
    pub fn work_out(
        &self,
        problem: Problem,
        printer: &Printer,
        choose_more: impl FnOnce(&mut Derivation) -> Result<(), Diagnostic>,
    ) -> Result<Worked, Diagnostic> {
        match self.algorithm {
            Algorithm::Robinson => Ok(Worked::by_robinson(problem)),
            Algorithm::Multiequations => Ok(Worked::by_multiequations(problem)),
            Algorithm::Rules => {
                let mut derivation = self.begin(&problem, printer)?;
                choose_more(&mut derivation)?;
                Worked::by_rules(problem, derivation)
                    .map_err(|error| Diagnostic::error(error.to_string()))
            }
        }
    }
}

/// Takes a step on the equation at each of `positions` in turn.
fn follow(
    derivation: &mut Derivation,
    positions: &[usize],
    printer: &Printer,
) -> Result<(), Diagnostic> {
    for &position in positions {
        if let Some(error) = derivation.choose(position).err() {
            let step = derivation.steps().len() + 1;
            let refusal = Diagnostic::error(format!(
                "cannot choose equation {position} in step {step}: {error}"
            ));
            let system =
                printer.briefly(|| printer.system(&derivation.system, derivation.calculus.rules));
            let refusal = refusal.help(format!("the equations are then {system}"));
            return Err(if error == ChoiceError::Ended {
                refusal
            } else {
                refusal.help(options(derivation))
            });
        }
    }
    Ok(())
}

/// The choices that there are, in words.
pub fn options(derivation: &Derivation) -> String {
    let positions: Vec<String> = derivation.choices().iter().map(usize::to_string).collect();
    if positions.is_empty() {
        "no rule applies to any of them".into()
    } else {
        format!("a rule applies to {}", positions.join(", "))
    }
}
