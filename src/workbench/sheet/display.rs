//! How the public types display: as text that [`str::parse`] reads back.

use std::fmt;

use super::Printer;
use crate::workbench::system::System;
use crate::workbench::{
    Equation, Failure, Objection, Problem, Rules, Spelling, Substitution, Term,
};

macro_rules! display {
    ($($value:ty => $print:expr;)*) => {$(
        impl fmt::Display for $value {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                let print: fn(&Printer, &Self) -> String = $print;
                formatter.pad(&print(&Printer::new(&Spelling::prolog()), self))
            }
        }
    )*};
}

display! {
    Term => Printer::term;
    Equation => Printer::equation;
    Substitution => Printer::substitution;
    Problem => |printer, problem| match problem.is_pair() {
        true => printer.system(&System::start(problem, Rules::System), Rules::System),
        false => printer.equations(problem.equations()),
    };
    Failure => |printer, failure| printer.failure(failure).to_text();
    Objection => |printer, objection| printer.objection(objection).to_text();
}

impl fmt::Debug for Term {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl std::error::Error for Failure {}
