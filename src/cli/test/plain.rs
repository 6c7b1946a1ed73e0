//! Testing the programs that the tests come with, each file on a machine of its own.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::diff::diff;
use super::files::{self, holds_units, units_beside};
use super::report::{Format, Report};
use crate::cli::coverage::Totals;
use crate::cli::output::{after_writing, cannot_write, complain};
use crate::cli::session::{consult, is_limit};
use crate::cli::settings::Settings;
use crate::cli::status::Status;
use crate::cli::{lcov, limits};
use crate::engine::{Coverage, Machine};
use crate::report::Diagnostic;
use crate::store::Exit;
use crate::stream::{Input, Output};
use crate::testing::examples::{Example, examples};
use crate::testing::marks::{Mark, Names, Sheet, Test};
use crate::testing::transcript::Transcript;
use crate::testing::units::{self, Manner, Stage, UnitTest};
use crate::toplevel::Stopped;

struct Run<'s> {
    settings: &'s Settings,
    /// In a report, each failure is written as it comes.
    manner: Manner,
    /// The files that the command line names, but for those of unit tests.
    programs: Vec<String>,
    sheets: Vec<Sheet>,
    /// Those of the newest sheet's tests.
    names: Names,
    errors: usize,
    /// Whether any unit has tests, which may all be blocked or skipped.
    has_unit_tests: bool,
    coverage: Option<Totals>,
}

/// `coverage` is set if that is to be measured, with any file to write it to.
pub fn run(
    paths: &[PathBuf],
    format: Format,
    coverage: Option<Option<&Path>>,
    settings: &Settings,
) -> Status {
    let programs = paths.iter().filter(|it| it.is_file() && !holds_units(it));
    let mut run = Run {
        settings,
        manner: if format == Format::Text { Manner::Report } else { Manner::Describe },
        programs: programs.map(|it| it.to_string_lossy().into()).collect(),
        sheets: Vec::new(),
        names: Names::default(),
        errors: 0,
        has_unit_tests: false,
        coverage: coverage.map(|_| Totals::default()),
    };
    for found in paths.iter().flat_map(|path| files_to_test(path)) {
        found.and_then(|path| run.test_file(&path)).unwrap_or_else(|error| run.error(error));
    }
    let count = |count: fn(&Sheet) -> usize| run.sheets.iter().map(count).sum::<usize>();
    let (passed, failed) = (count(Sheet::passed), count(Sheet::failed));
    if passed + failed + run.errors == 0 && !run.has_unit_tests {
        run.error(files::nothing_to_test());
    }
    run.report_coverage(coverage.flatten());
    let status = match (run.errors, failed) {
        (1.., _) => Status::Error,
        (0, 1..) => Status::No,
        (0, 0) => Status::Success,
    };
    let written = match format {
        Format::Text => writeln!(io::stdout(), "{passed} passed, {failed} failed"),
        _ => Report::of_all(format, &run.sheets, io::stdout().lock()),
    };
    after_writing(written, status)
}

/// A file of unit tests runs with the program beside it, if there is one.
fn files_to_test(path: &Path) -> Vec<Result<PathBuf, Diagnostic>> {
    let program_beside = |path: &Path| {
        Some(path.with_extension("pl")).filter(|it| holds_units(path) && it.is_file())
    };
    if !path.is_dir() {
        return vec![Ok(program_beside(path).unwrap_or_else(|| path.into()))];
    }
    let mut found = files::test_files_under(path);
    found.retain(|it| !it.as_ref().is_ok_and(|it| program_beside(it).is_some()));
    found
}

/// If this cannot be written, neither can the last line, whose failure is reported.
fn say(text: &str) {
    writeln!(io::stdout(), "{text}").ok();
}

/// Runs one piece of work under the limits of the command line.
fn limited<T>(machine: &mut Machine, work: impl FnOnce(&mut Machine) -> T) -> T {
    limits::renew(machine);
    let result = work(machine);
    limits::end_query(machine);
    result
}

/// The files that load into one machine.
struct Suite {
    /// Those that are tested by a `.plt` file that has no program beside it. Their own tests are not run.
    programs: Vec<String>,
    files: Vec<String>,
}

impl Run<'_> {
    fn error(&mut self, diagnostic: Diagnostic) {
        self.errors += 1;
        complain(&diagnostic);
    }

    fn record(&mut self, mut test: Test, mark: Mark) {
        test.name = self.names.distinct(mark.name_of(&test));
        if let Some(sheet) = self.sheets.last_mut() {
            sheet.marks.push((Arc::new(test), mark));
        }
    }

    fn test_file(&mut self, path: &Path) -> Result<(), Diagnostic> {
        let (source, units) = (files::read(path, self.settings.encoding)?, units_beside(path));
        let mut machine = self.machine();
        let examples = examples(source.text(), &machine.program.syntax);
        let has_units = units.is_some() || holds_units(path) || units::opens_unit(&source);
        if examples.is_empty() && !has_units {
            self.coverage.iter_mut().for_each(|totals| totals.add_untested(source.name()));
            return Ok(());
        }
        let units = units.map(|it| it.to_string_lossy().into());
        let suite = Suite {
            programs: if holds_units(path) { self.programs.clone() } else { Vec::new() },
            files: [source.name().to_owned()].into_iter().chain(units).collect(),
        };
        let name = [&suite.programs[..], &suite.files[..1]].concat().join(" ");
        let (notes, others) = self.load_and_report(&mut machine, &suite);
        self.sheets.push(Sheet { name, notes, marks: Vec::new() });
        self.names = Names::default();
        if has_units {
            match units::list(&mut machine, self.manner) {
                Ok(mut tests) => {
                    tests.retain(|test| others.iter().all(|it| it.unit != test.unit));
                    self.test_units(&mut machine, &suite, &tests);
                }
                Err(stopped) => self.error(stopped.into_diagnostic()),
            }
        }
        examples.iter().for_each(|it| self.test_example(&mut machine, it, source.name()));
        self.retire(&mut machine);
        Ok(())
    }

    fn machine(&self) -> Box<Machine> {
        let mut machine = self.settings.machine();
        machine.state.coverage = self.coverage.as_ref().map(|_| Coverage::default());
        machine.host.streams.user_input = Input::standard(io::empty());
        machine.host.streams.user_output = Output::in_memory();
        machine
    }

    fn retire(&mut self, machine: &mut Machine) {
        let is_written = machine.host.messages.flush_streams(&mut machine.host.streams);
        self.errors += usize::from(!is_written);
        machine.host.streams.remains.remove_temporary_files();
        self.coverage.iter_mut().for_each(|totals| totals.add(machine));
    }

    /// Gives the messages, if a format wants them, and the tests that the suite's programs have.
    fn load_and_report(
        &mut self,
        machine: &mut Machine,
        suite: &Suite,
    ) -> (Vec<Diagnostic>, Vec<UnitTest>) {
        machine.host.messages.collected = (self.manner == Manner::Describe).then(Vec::new);
        let loaded = suite.load(machine);
        let mut notes = machine.host.messages.collected.take().unwrap_or_default();
        notes.iter().for_each(complain);
        self.errors += machine.host.messages.errors;
        let others = loaded.unwrap_or_else(|error| {
            notes.push(error.clone());
            self.error(error);
            Vec::new()
        });
        (notes, others)
    }

    fn test_units(&mut self, machine: &mut Box<Machine>, suite: &Suite, tests: &[UnitTest]) {
        self.has_unit_tests |= !tests.is_empty();
        machine.host.streams.user_output = Output::in_memory();
        for unit in tests.chunk_by(|one, next| one.unit == next.unit) {
            let mut rest = unit.iter();
            // A test that is stopped has had no cleanup, so the next starts anew.
            while let Err(stopped) = units::run_unit(&mut rest, |unit, stage, test| {
                self.run_stage(machine, unit, stage, test)
            }) {
                self.error(match stopped {
                    Stopped::Exit(exit) => self.settings.allowance().explain(exit),
                    Stopped::Error(error) => error,
                });
                self.retire(machine);
                *machine = self.machine();
                machine.host.messages.collected = Some(Vec::new());
                suite.load(machine).ok();
                machine.host.messages.collected = None;
                machine.host.streams.user_output = Output::in_memory();
            }
        }
    }

    /// Runs the `rest` of a unit's tests, between its setup and its cleanup, until one is stopped.
    /// Says how many marks it gave.
    fn run_stage(
        &mut self,
        machine: &mut Machine,
        unit: &str,
        stage: Stage,
        test: &Test,
    ) -> Result<usize, Stopped> {
        let marks = limited(machine, |it| units::run(it, self.manner, unit, stage));
        let output = machine.host.streams.user_output.take_text();
        output.lines().filter(|_| self.manner == Manner::Report).for_each(say);
        match marks {
            Ok(marks) => Ok(marks.into_iter().map(|it| self.record(test.clone(), it)).count()),
            Err(stopped) => {
                // The text has no count for `halt`, which is reported as an error.
                if is_limit(&stopped) || self.manner == Manner::Describe {
                    self.record_stop(test, &stopped);
                }
                Err(stopped)
            }
        }
    }

    fn record_stop(&mut self, test: &Test, stopped: &Stopped) {
        let mark = Mark::of_stop(stopped);
        if self.manner == Manner::Report {
            let (Test { file, line, name, .. }, got) = (test, mark.actual.as_deref());
            say(&format!("FAILED {file}:{line} {name}\n    got:      {}", got.unwrap_or_default()));
        }
        self.record(test.clone(), mark);
    }

    fn test_example(&mut self, machine: &mut Machine, example: &Example, file: &str) {
        let transcript = limited(machine, |it| Transcript::of(it, example));
        let mark = transcript.mark(example);
        if mark.verdict.is_failure() && self.manner == Manner::Report {
            let Example { line, query, .. } = example;
            say(&format!("FAILED {file}:{line}\n  ?- {query}\n{}", diff(example, &transcript)));
        }
        if let Some(exit @ (Exit::TimeLimit | Exit::InferenceLimit)) = transcript.exit {
            self.error(self.settings.allowance().explain(exit));
        }
        self.record(example.as_test(file), mark);
    }

    fn report_coverage(&mut self, lcov_file: Option<&Path>) {
        let Some(totals) = self.coverage.take() else { return };
        totals.warnings().iter().for_each(complain);
        match self.manner {
            Manner::Report => say(&totals.summary()),
            // Standard output is for the document alone.
            Manner::Describe => drop(writeln!(io::stderr(), "{}", totals.summary())),
        }
        let clauses: Vec<_> = totals.clauses().collect();
        if let Some(path) = lcov_file
            && let Err(error) = lcov::text(&clauses).and_then(|text| fs::write(path, text))
        {
            self.error(cannot_write(path, &error));
        }
    }
}

impl Suite {
    /// Gives the tests that the programs have of their own.
    fn load(&self, machine: &mut Machine) -> Result<Vec<UnitTest>, Diagnostic> {
        let load = |machine: &mut Machine, files: &[String]| {
            limited(machine, |it| files.iter().try_for_each(|file| consult(it, file)))
        };
        let mut others = Ok(Vec::new());
        if !self.programs.is_empty() {
            others =
                load(machine, &self.programs).and_then(|()| units::list(machine, Manner::Report));
        }
        let loaded = others.and_then(|others| load(machine, &self.files).map(|()| others));
        let advice = format!("this happened while loading {}", self.files[0]);
        loaded.map_err(|stopped| stopped.into_diagnostic().help(advice))
    }
}
