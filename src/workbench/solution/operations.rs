//! What can be asked about substitutions, with the texts of its operands.

use super::Solution;
use super::substitutions::{
    Order, classify, compare, compose, generalise, match_terms, of_substitution, of_term,
};
use crate::report::Diagnostic;
use crate::workbench::sheet::Printer;
use crate::workbench::{Spelling, Substitution};

#[cfg_attr(feature = "cli", derive(clap::Subcommand))]
pub enum Operation {
    /// Replace all the variables of a term at once
    Apply { substitution: String, term: String },
    /// The substitution that applies these in turn, from left to right
    Compose {
        #[cfg_attr(feature = "cli", arg(required = true, num_args = 2..))]
        substitutions: Vec<String>,
        /// Apply the last first, as in σ ∘ θ
        #[cfg_attr(feature = "cli", arg(long))]
        right_to_left: bool,
    },
    /// Which of two substitutions is more general, with a witness
    Compare { first: String, second: String },
    /// Domain and range, and whether it is idempotent or a renaming
    Classify { substitution: String },
    /// The part that changes these variables
    Restrict {
        substitution: String,
        #[cfg_attr(feature = "cli", arg(required = true, value_delimiter = ','))]
        variables: Vec<String>,
    },
    /// The substitution that turns a pattern into a term, and whether the two are variants
    Match { pattern: String, term: String },
    /// A variant of a term that shares no variable with another
    Rename { term: String, apart_from: String },
    /// The least general generalisation of some terms, and the substitutions that give each back
    #[cfg_attr(feature = "cli", command(visible_alias = "generalize"))]
    Generalise {
        #[cfg_attr(feature = "cli", arg(required = true, num_args = 2..))]
        terms: Vec<String>,
    },
}

impl Operation {
    /// With `is_triangular`, each substitution is read as a triangular form.
    pub fn solve(
        &self,
        is_triangular: bool,
        spelling: &Spelling,
        printer: &Printer,
    ) -> Result<Solution, Diagnostic> {
        let read = |text: &String| read_substitution(text, is_triangular, spelling);
        let mut solution = match self {
            Self::Rename { .. } | Self::Match { .. } | Self::Generalise { .. } if is_triangular => {
                return Err(Diagnostic::error(
                    "--triangular applies only where a substitution is read",
                ));
            }
            Self::Apply { substitution, term } => {
                of_term(&read(substitution)?.apply(&spelling.term(term)?), printer)
            }
            Self::Rename { term, apart_from } => {
                of_term(&spelling.term(term)?.rename_apart(&spelling.term(apart_from)?), printer)
            }
            Self::Compose { substitutions, right_to_left } => {
                let order = if *right_to_left { Order::RightToLeft } else { Order::LeftToRight };
                compose(substitutions.iter().map(read).collect::<Result<_, _>>()?, order, printer)
            }
            Self::Compare { first, second } => compare(&read(first)?, &read(second)?, printer),
            Self::Classify { substitution } => classify(&read(substitution)?, printer),
            Self::Match { pattern, term } => {
                match_terms(&spelling.term(pattern)?, &spelling.term(term)?, printer)
            }
            Self::Generalise { terms } => {
                let terms: Result<Vec<_>, _> =
                    terms.iter().map(|text| spelling.term(text)).collect();
                generalise(&terms?, spelling, printer)
            }
            Self::Restrict { substitution, variables } => {
                let names = variables.iter().map(|name| name.trim_matches([' ', '{', '}']));
                // The empty set has no names.
                let names = names
                    .filter(|_| !matches!(&variables[..], [only] if only == "{}" || only == "∅"));
                if let Some(name) = names
                    .clone()
                    .find(|name| !spelling.term(name).is_ok_and(|term| term.is_variable()))
                {
                    return Err(Diagnostic::error(format!("`{name}` is not a variable")));
                }
                of_substitution(&read(substitution)?.restrict(names), printer)
            }
        };
        solution.sheet.note_abridgement(printer);
        Ok(solution)
    }
}

fn read_substitution(
    text: &str,
    is_triangular: bool,
    spelling: &Spelling,
) -> Result<Substitution, Diagnostic> {
    let written = spelling.substitution(text)?;
    if !is_triangular {
        return Ok(written);
    }
    let cyclic = || {
        Diagnostic::error(format!("`{text}` is no triangular form: a variable depends on itself"))
    };
    written.unfolded().ok_or_else(cyclic)
}
