//! Marking a class: the same tests for each of many programs that nobody has read.
//!
//! The tests and a submission never share a machine. The tests run in the *examiner*, where each predicate
//! under test is a *stand-in*: it copies its goal to the submission's machine, and copies the answers back.
//!
//! **Boundary:** only terms and text cross the `link`, and the examiner calls none of them as a goal. So a
//! submission has no way to the tests' clauses, flags, hooks or stack, nor to the marks.
//!
//! | File | Job |
//! |---|---|
//! | `class` | Finds the submissions |
//! | `exam` | Finds the tests, and checks that they load |
//! | `pool` | Shares the submissions among the cores, and gives up on a thread that is stuck |
//! | `marker` | Runs each test on machines that are as they were loaded, by their `snapshot` |
//! | `examiner`, `submission` | The two machines |
//! | `stand_ins` | The examiner's predicates that ask the submission |
//! | `link`, `loans` | What passes between them: goals and answers, and the helpers that a test hands over |

mod class;
mod exam;
mod examiner;
mod link;
mod loans;
mod marker;
mod pool;
mod progress;
mod snapshot;
mod stand_ins;
mod submission;

use std::io;
use std::path::PathBuf;
use std::sync::Arc;

use super::report::{Format, Report};
use crate::cli::output::{after_writing, complain};
use crate::cli::settings::Settings;
use crate::cli::status::Status;
use crate::report::Diagnostic;
use exam::Exam;

pub fn run(tests: &[PathBuf], class: &[PathBuf], format: Format, settings: &Settings) -> Status {
    mark(tests, class, format, settings).unwrap_or_else(|error| {
        complain(&error);
        Status::Error
    })
}

fn mark(
    tests: &[PathBuf],
    class: &[PathBuf],
    format: Format,
    settings: &Settings,
) -> Result<Status, Diagnostic> {
    let exam = Arc::new(Exam::prepare(tests, class, settings)?);
    let entries = class::entries(class, &exam)?;
    let columns = exam.tests.iter().map(|it| it.name.clone()).collect();
    let mut status = Status::Success;
    let written = Report::begin(format, columns, io::stdout()).and_then(|mut report| {
        let written = pool::mark_all(&exam, &entries, |sheet| report.add(sheet));
        status = if report.totals.failed > 0 { Status::No } else { Status::Success };
        written.and_then(|()| report.end())
    });
    exam.check_marks()?;
    exam.warnings().iter().for_each(complain);
    Ok(after_writing(written, status))
}
