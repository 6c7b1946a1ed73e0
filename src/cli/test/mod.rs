//! `herbrand test`: runs examples and unit tests, on the program that they come with (`plain`) or on each
//! submission of a class (`marking`). Both give sheets of marks, which `report` writes.

mod diff;
mod files;
mod marking;
mod plain;
mod report;

use std::path::PathBuf;

use clap::Args;

use super::settings::Settings;
use super::status::Status;
use report::Format;

pub const EXAMPLES: &str = "\
Examples:
  herbrand test programs                   run the examples and unit tests under a folder
  herbrand test lists.pl hidden.plt        test a program with a file of unit tests
  herbrand test hidden.plt --submissions work --format csv > marks.csv

With --submissions, the tests say what to ask of each by `:- under_test([last/2, ...]).`
Every submission is in a sandbox, and by default has 2 s and 256m for loading and for each test.

Exit status: 0 if every test passed, 1 if one failed, 2 if an error was reported. What goes wrong
in a submission is part of its marks, and no error.";

#[derive(Args)]
pub struct Options {
    /// Files, or folders to search for .pl, .pro and .plt files
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Mark these by the tests: files, students' folders, or a class's folder of either
    #[arg(long, value_name = "PATH", num_args = 1.., conflicts_with = "coverage")]
    submissions: Vec<PathBuf>,

    /// How to write the results
    #[arg(long, default_value = "text")]
    format: Format,

    /// Report the clauses that were never entered or never succeeded, and write LCOV to FILE
    #[arg(long, value_name = "FILE", require_equals = true, value_parser = lcov_file)]
    coverage: Option<Option<PathBuf>>,

    #[command(flatten)]
    settings: Settings,
}

impl Options {
    pub fn run(&self) -> Status {
        let Self { paths, submissions, format, coverage, settings } = self;
        if submissions.is_empty() {
            plain::run(paths, *format, coverage.as_ref().map(Option::as_deref), settings)
        } else {
            marking::run(paths, submissions, *format, settings)
        }
    }
}

/// A slip of the keyboard must not overwrite a program.
fn lcov_file(name: &str) -> Result<PathBuf, &'static str> {
    let is_fit = !name.is_empty() && ![".pl", ".pro", ".plt"].iter().any(|it| name.ends_with(it));
    is_fit.then(|| name.into()).ok_or("expected the name of a file to write, such as lcov.info")
}
