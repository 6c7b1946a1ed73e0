//! `herbrand subst`: calculating with substitutions.

use clap::Args;

use super::status::Status;
use super::workbench::Notation;
use crate::workbench::solution::operations::Operation;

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

impl Options {
    pub fn run(&self) -> Status {
        self.notation
            .run(|spelling, printer| self.operation.solve(self.triangular, spelling, printer))
    }
}
