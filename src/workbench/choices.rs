//! Following a student's choices of equations, and saying why one cannot be made.

use super::sheet::Printer;
use super::{ChoiceError, Derivation};
use crate::report::Diagnostic;

/// Takes a step on the equation at each of `positions` in turn.
pub fn follow(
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
