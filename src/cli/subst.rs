//! `herbrand subst`: calculating with substitutions.

use clap::{Args, Subcommand};

use super::status::Status;
use super::workbench::Notation;
use crate::report::Diagnostic;
use crate::workbench::sheet::Printer;
use crate::workbench::solution::Solution;
use crate::workbench::solution::substitutions::{
    Order, classify, compare, compose, generalise, match_terms, of_substitution, of_term,
};
use crate::workbench::{Spelling, Substitution};

pub const EXAMPLES: &str = "\
Examples:
  herbrand subst apply '{X/f(Y), Y/a}' 'p(X, Y)'
  herbrand subst compose --vars x,y,z '{x/f(y), y/z}' '{x/a, y/b, z/y}'
  herbrand subst compare '{X/Y}' '{X -> a, Y -> a}'
  herbrand subst generalise 'f(a, g(a))' 'f(b, g(b))'";

#[derive(Args)]
pub struct Options {
    #[command(subcommand)]
    operation: Operation,

    /// Read each substitution as a triangular form, which is applied until nothing changes
    #[arg(long, global = true)]
    triangular: bool,

    #[command(flatten)]
    notation: Notation,
}

#[derive(Subcommand)]
enum Operation {
    /// Replace all the variables of a term at once
    Apply { substitution: String, term: String },
    /// The substitution that applies these in turn, from left to right
    Compose {
        #[arg(required = true, num_args = 2..)]
        substitutions: Vec<String>,
        /// Apply the last first, as in σ ∘ θ
        #[arg(long)]
        right_to_left: bool,
    },
    /// Which of two substitutions is more general, with a witness
    Compare { first: String, second: String },
    /// Domain and range, and whether it is idempotent or a renaming
    Classify { substitution: String },
    /// The part that changes these variables
    Restrict {
        substitution: String,
        #[arg(required = true, value_delimiter = ',')]
        variables: Vec<String>,
    },
    /// The substitution that turns a pattern into a term, and whether the two are variants
    Match { pattern: String, term: String },
    /// A variant of a term that shares no variable with another
    Rename { term: String, apart_from: String },
    /// The least general generalisation of some terms, and the substitutions that give each back
    #[command(visible_alias = "generalize")]
    Generalise {
        #[arg(required = true, num_args = 2..)]
        terms: Vec<String>,
    },
}

impl Options {
    pub fn run(&self) -> Status {
        self.notation.run(|spelling, printer| {
            let mut solution = self.solve(spelling, printer)?;
            solution.sheet.note_abridgement(printer);
            Ok(solution)
        })
    }

    fn substitution(&self, text: &str, spelling: &Spelling) -> Result<Substitution, Diagnostic> {
        let written = spelling.substitution(text)?;
        if !self.triangular {
            return Ok(written);
        }
        let cyclic = || {
            Diagnostic::error(format!(
                "`{text}` is no triangular form: a variable depends on itself"
            ))
        };
        written.unfolded().ok_or_else(cyclic)
    }

    fn solve(&self, spelling: &Spelling, printer: &Printer) -> Result<Solution, Diagnostic> {
        let read = |text: &String| self.substitution(text, spelling);
        Ok(match &self.operation {
            Operation::Rename { .. } | Operation::Match { .. } | Operation::Generalise { .. }
                if self.triangular =>
            {
                return Err(Diagnostic::error(
                    "--triangular applies only where a substitution is read",
                ));
            }
            Operation::Apply { substitution, term } => {
                of_term(&read(substitution)?.apply(&spelling.term(term)?), printer)
            }
            Operation::Rename { term, apart_from } => {
                of_term(&spelling.term(term)?.rename_apart(&spelling.term(apart_from)?), printer)
            }
            Operation::Compose { substitutions, right_to_left } => {
                let order = if *right_to_left { Order::RightToLeft } else { Order::LeftToRight };
                compose(substitutions.iter().map(read).collect::<Result<_, _>>()?, order, printer)
            }
            Operation::Compare { first, second } => compare(&read(first)?, &read(second)?, printer),
            Operation::Classify { substitution } => classify(&read(substitution)?, printer),
            Operation::Match { pattern, term } => {
                match_terms(&spelling.term(pattern)?, &spelling.term(term)?, printer)
            }
            Operation::Generalise { terms } => {
                let terms: Result<Vec<_>, _> =
                    terms.iter().map(|text| spelling.term(text)).collect();
                generalise(&terms?, spelling, printer)
            }
            Operation::Restrict { substitution, variables } => {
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
        })
    }
}
