//! What `herbrand unify` and `herbrand subst` share: spelling, output formats and errors.

use std::io::{self, Read, Write};

use clap::{Args, ValueEnum};

use super::output::{after_writing, complain};
use super::status::Status;
use crate::report::Diagnostic;
use crate::workbench::Spelling;
use crate::workbench::sheet::Printer;
use crate::workbench::solution::Solution;

#[derive(Args)]
pub struct Notation {
    /// The variables, as in x,y,z. Every other name, capitalised or not, is then a symbol
    #[arg(long, value_name = "NAMES", value_delimiter = ',', value_parser = variable_name, global = true)]
    vars: Option<Vec<String>>,

    /// Read and write substitutions as {t/x}
    #[arg(long, global = true)]
    term_first: bool,

    /// How to print the solution
    #[arg(
        id = "layout",
        long = "format",
        value_name = "FORMAT",
        default_value = "text",
        global = true
    )]
    format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// Aligned text
    Text,
    /// One object
    Json,
    /// To paste into a document; it needs no package
    Latex,
}

fn variable_name(text: &str) -> Result<String, String> {
    let name = text.trim();
    let name = Spelling::is_variable_name(name).then(|| name.to_owned());
    name.ok_or_else(|| "expected names with commas between them, as in x,y,z".into())
}

impl Notation {
    /// Solves an exercise, and prints the solution or the error.
    pub fn run(
        &self,
        solve: impl FnOnce(&Spelling, &Printer) -> Result<Solution, Diagnostic>,
    ) -> Status {
        let listed = self
            .vars
            .as_ref()
            .map(|names| Spelling::with_variables(names.iter().map(String::as_str)));
        let spelling = listed.unwrap_or_default();
        let spelling = if self.term_first { spelling.term_first() } else { spelling };
        let printer = Printer::new(&spelling);
        let printed = solve(&spelling, &printer).map(|mut solution| {
            solution.json["abridged"] = printer.has_abridged().into();
            let text = match self.format {
                Format::Text => solution.sheet.to_text(),
                Format::Json => format!("{}\n", solution.json),
                Format::Latex => solution.sheet.to_latex(),
            };
            let status = if solution.holds { Status::Success } else { Status::No };
            after_writing(io::stdout().write_all(text.as_bytes()), status)
        });
        printed.unwrap_or_else(|error| {
            complain(&error);
            Status::Error
        })
    }
}

/// An argument's text, or for `-`, that of standard input.
pub fn text_of(argument: &str) -> Result<String, Diagnostic> {
    if argument != "-" {
        return Ok(argument.to_owned());
    }
    let mut text = String::new();
    io::stdin()
        .read_to_string(&mut text)
        .map_err(|error| Diagnostic::error(format!("cannot read the input: {error}")))?;
    Ok(text.trim_start_matches('\u{feff}').to_owned())
}
