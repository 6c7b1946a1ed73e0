//! Asking the user to choose the equation of each step of a derivation.

use std::io::{self, Write};

use crate::report::Diagnostic;
use crate::workbench::Derivation;
use crate::workbench::choices::options;
use crate::workbench::sheet::Printer;

/// Asks for each step. The dialogue goes to standard error, which leaves the output for the solution.
pub fn ask(derivation: &mut Derivation, printer: &Printer) -> Result<(), Diagnostic> {
    printer
        .briefly(|| converse(derivation, printer))
        .map_err(|error| Diagnostic::error(format!("cannot ask for a choice: {error}")))
}

fn converse(derivation: &mut Derivation, printer: &Printer) -> io::Result<()> {
    let (mut dialogue, rules) = (io::stderr(), derivation.calculus.rules);
    while let Some(leftmost) = derivation.leftmost() {
        for (equation, position) in derivation.system.equations.iter().zip(1_usize..) {
            writeln!(dialogue, "{position:>3}. {}", printer.equation(equation))?;
        }
        if !derivation.system.solved.is_empty() {
            writeln!(dialogue, "  S: {}", printer.equations(&derivation.system.solved))?;
        }
        loop {
            write!(
                dialogue,
                "Which equation? (Enter for {leftmost}, q to finish leftmost first) "
            )?;
            let mut reply = String::new();
            if io::stdin().read_line(&mut reply)? == 0 || reply.trim() == "q" {
                return writeln!(dialogue);
            }
            let position = if reply.trim().is_empty() {
                Ok(leftmost)
            } else {
                reply.trim().trim_end_matches('.').parse()
            };
            let refusal = match position.map(|position| derivation.choose(position)) {
                Ok(Ok(step)) => {
                    break writeln!(
                        dialogue,
                        "{} on {}\n",
                        rules.name(step.rule()),
                        printer.equation(step.equation())
                    )?;
                }
                Ok(Err(error)) => error.to_string(),
                Err(_) => "that is not a position".into(),
            };
            writeln!(dialogue, "No: {refusal}; {}.", options(derivation))?;
        }
    }
    Ok(())
}
