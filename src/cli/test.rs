//! `herbrand test`: runs the examples and unit tests in files, each file on a machine of its own.

use std::fs;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use similar::{ChangeTag, TextDiff};

use super::answers::print_answers;
use super::coverage::Totals;
use super::examples::{Example, examples};
use super::lcov;
use super::output::{Format, after_writing, cannot_write, complain};
use super::session::consult;
use super::settings::Settings;
use super::status::Status;
use crate::engine::{Coverage, Machine};
use crate::host::System;
use crate::load::read_source;
use crate::report::Diagnostic;
use crate::stream::{Input, Output};
use crate::syntax::Source;
use crate::toplevel::{Stopped, TextQuery};

/// How many answers past the expected ones are shown. A query may have no end of them.
const EXTRA_ANSWERS: usize = 5;

#[derive(Default)]
struct Tally {
    passed: usize,
    failed: usize,
    errors: usize,
    /// Whether any unit has tests, which may all be blocked or skipped.
    has_unit_tests: bool,
    coverage: Option<Totals>,
}

/// `coverage` is set if that is to be measured, with any file to write it to.
pub fn run(paths: &[PathBuf], coverage: Option<Option<&Path>>, settings: &Settings) -> Status {
    let mut tally = Tally { coverage: coverage.map(|_| Totals::default()), ..Tally::default() };
    for path in paths {
        test_path(path, settings, &mut tally);
    }
    if tally.passed + tally.failed + tally.errors == 0 && !tally.has_unit_tests {
        let advice =
            "an example is a comment `%?- Query.`, then a comment `%@ Answer.` for each answer";
        tally.error(Diagnostic::error("found no examples or unit tests").help(advice));
    }
    if let Some(totals) = tally.coverage.take() {
        totals.warnings().iter().for_each(complain);
        say(&totals.summary());
        let clauses: Vec<_> = totals.clauses().collect();
        if let Some(path) = coverage.flatten()
            && let Err(error) = lcov::text(&clauses).and_then(|text| fs::write(path, text))
        {
            tally.error(cannot_write(path, &error));
        }
    }
    let status = match tally {
        Tally { errors: 1.., .. } => Status::Error,
        Tally { failed: 1.., .. } => Status::No,
        _ => Status::Success,
    };
    let written = writeln!(io::stdout(), "{} passed, {} failed", tally.passed, tally.failed);
    after_writing(written, status)
}

impl Tally {
    fn error(&mut self, diagnostic: Diagnostic) {
        self.errors += 1;
        complain(&diagnostic);
    }
}

/// If this cannot be written, neither can the last line, whose failure is reported.
fn say(text: &str) {
    writeln!(io::stdout(), "{text}").ok();
}

fn test_path(path: &Path, settings: &Settings, tally: &mut Tally) {
    let tested = if path.is_dir() {
        contents(path).map(|paths| paths.iter().for_each(|path| test_path(path, settings, tally)))
    } else {
        let program = Some(path.with_extension("pl"))
            .filter(|it| path.extension().is_some_and(|it| it == "plt") && it.is_file());
        let path = program.as_deref().unwrap_or(path);
        read_source(&System, &path.to_string_lossy(), path, settings.encoding).map(
            |read| match read {
                (Some(source), _) => test_file(&source, settings, tally),
                (None, fault) => fault.into_iter().for_each(|fault| tally.error(fault)),
            },
        )
    };
    if let Err(error) = tested {
        tally.error(Diagnostic::error(format!("cannot read {}: {error}", path.display())));
    }
}

/// The Prolog files and the folders in a folder, in order. Links to folders are not followed.
fn contents(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in folder.read_dir()? {
        let (entry, extensions) = (entry?, ["pl", "pro"]);
        let has_extension = |known: &str| entry.path().extension().is_some_and(|it| it == known);
        // A file of unit tests runs with the program beside it, if there is one.
        let is_source = extensions.into_iter().any(has_extension)
            || (has_extension("plt") && !entry.path().with_extension("pl").exists());
        if (is_source || entry.file_type()?.is_dir())
            && !entry.file_name().to_string_lossy().starts_with('.')
        {
            paths.push(entry.path());
        }
    }
    paths.sort();
    Ok(paths)
}

fn test_file(source: &Source, settings: &Settings, tally: &mut Tally) {
    let mut machine = settings.machine();
    let examples = examples(source.text(), &machine.program.syntax);
    let units = Path::new(source.name()).with_extension("plt");
    let has_units = units.is_file() || source.text().contains("begin_tests(");
    if examples.is_empty() && !has_units {
        tally.coverage.iter_mut().for_each(|totals| totals.add_untested(source.name()));
        return;
    }
    machine.state.coverage = tally.coverage.as_ref().map(|_| Coverage::default());
    machine.host.streams.user_input = Input::standard(io::empty());
    machine.host.streams.user_output = Output::in_memory();
    let units = units.is_file().then(|| units.to_string_lossy());
    if let Err(stopped) = [source.name()]
        .into_iter()
        .chain(units.as_deref().filter(|it| *it != source.name()))
        .try_for_each(|file| consult(&mut machine, file))
    {
        tally.error(
            stopped
                .into_diagnostic()
                .help(format!("this happened while loading {}", source.name())),
        );
    }
    tally.errors += machine.host.messages.errors;
    if has_units && let Err(stopped) = test_units(&mut machine, tally) {
        tally.error(stopped.into_diagnostic());
    }
    for example in examples {
        let actual = transcript(&mut machine, &example);
        let expected = example.expected_like(&actual);
        if actual == example.expected || actual == expected {
            tally.passed += 1;
        } else {
            tally.failed += 1;
            say(&format!(
                "FAILED {}:{}\n  ?- {}\n{}",
                source.name(),
                example.line,
                example.query,
                diff(&expected, &actual)
            ));
        }
    }
    tally.errors += usize::from(!machine.host.messages.flush_streams(&mut machine.host.streams));
    machine.host.streams.remains.remove_temporary_files();
    tally.coverage.iter_mut().for_each(|totals| totals.add(&mut machine));
}

/// Runs the tests of library(plunit), which reports each failure.
fn test_units(machine: &mut Machine, tally: &mut Tally) -> Result<(), Stopped> {
    tally.has_unit_tests |= TextQuery::open(machine, "'$has_tests'")?.once(machine)?;
    machine.host.streams.user_output = Output::in_memory();
    let mut query =
        TextQuery::open(machine, "'$run_units'(Passed, Failed), Counts = Passed/Failed")?;
    let answer = query.next(machine);
    let answer = query.close_after(machine, answer);
    machine.host.streams.user_output.take_text().lines().for_each(say);
    let counts = answer?.and_then(|answer| {
        let (passed, failed) =
            answer.bindings().find(|(name, _)| *name == "Counts")?.1.split_once('/')?;
        passed.parse::<usize>().ok().zip(failed.parse::<usize>().ok())
    });
    let (passed, failed) = counts.unwrap_or_default();
    (tally.passed, tally.failed) = (tally.passed + passed, tally.failed + failed);
    Ok(())
}

/// The lines that a query prints: its own output, its answers, and the headline of an error.
fn transcript(machine: &mut Machine, example: &Example) -> Vec<String> {
    machine.host.streams.user_output = Output::in_memory();
    let limit = example.answers_asked().unwrap_or(example.expected.len() + EXTRA_ANSWERS);
    let limit = NonZeroUsize::new(limit);
    let error = print_answers(machine, &example.query, limit, Format::Text).err();
    let (output, error) = (
        machine.host.streams.user_output.take_text(),
        error.map(|it| it.into_diagnostic().to_string()),
    );
    let headline = error.as_deref().and_then(|message| message.lines().next());
    output.lines().chain(headline).map(|line| line.trim_end().to_owned()).collect()
}

fn diff(expected: &[String], actual: &[String]) -> String {
    let [expected, actual] =
        [expected, actual].map(|lines| lines.iter().map(String::as_str).collect::<Vec<_>>());
    let line = |change: similar::Change<&str>| {
        let label = match change.tag() {
            ChangeTag::Equal => "          ",
            ChangeTag::Delete => "- expected",
            ChangeTag::Insert => "+ got     ",
        };
        format!("  {label}  {}\n", change.value())
    };
    TextDiff::from_slices(&expected, &actual).iter_all_changes().map(line).collect()
}
