//! Running one file's unit tests and examples, on a machine of their own.

use std::io::ErrorKind;
use std::path::Path;

use serde_json::Value;

use super::reply::{self, Failure, object};
use super::request::Request;
use super::session::{Session, Settings};
use crate::api::{self, Error, Limits, Machine};
use crate::engine;
use crate::load::read_source;
use crate::report::Diagnostic;
use crate::store::Exit;
use crate::stream::Output;
use crate::testing::examples::{Example, examples};
use crate::testing::marks::{Mark, Names, Test};
use crate::testing::transcript::Transcript;
use crate::testing::units::{self, Manner, Stage, UnitTest};

pub fn find_examples(session: &Session, mut request: Request) -> Result<Value, Failure> {
    let found = examples(&request.text("text")?, &session.machine.engine.program.syntax);
    let describe = |Example { line, query, expected }| {
        object([("line", line.into()), ("query", query.into()), ("expected", expected.into())])
    };
    Ok(found.into_iter().map(describe).collect())
}

#[inline(never)]
pub fn run(session: &Session, mut request: Request) -> Result<Value, Failure> {
    let (path, limits) = (request.text("path")?, request.limits(session.settings.limits)?);
    request.end()?;
    let (settings, disk) = (&session.settings, session.settings.files());
    let (source, _) = read_source(&*disk, &path, Path::new(&path), None)
        .map_err(|error| Failure::io("read", &path, &error))?;
    let source =
        source.ok_or_else(|| Failure::io("read", &path, &ErrorKind::InvalidData.into()))?;

    // A program and the `.plt` file beside it load together, whichever was named.
    let is_units = path.ends_with(".plt");
    let other = Path::new(&path).with_extension(if is_units { "pl" } else { "plt" });
    let other = disk.kind(&other).map(|_| other.to_string_lossy().into_owned());
    let has_units = is_units || other.is_some() || units::opens_unit(&source);
    let files = if is_units { [other, Some(path)] } else { [Some(path), other] };
    let mut run = Run {
        settings,
        files: files.into_iter().flatten().collect(),
        machine: settings.machine(),
        limits,
        names: Names::default(),
        results: Vec::new(),
    };
    let examples = examples(source.text(), &run.machine.engine.program.syntax);
    let mut diagnostics = run.load()?;
    if has_units {
        match run.limited(|it| units::list(it, Manner::Describe))? {
            Ok(tests) => tests
                .chunk_by(|one, next| one.unit == next.unit)
                .try_for_each(|it| run.test_unit(it))?,
            Err(stopped) => diagnostics.push(stopped.into_diagnostic()),
        }
    }
    for example in &examples {
        let transcript = run.limited(|it| Transcript::of(it, example))?;
        run.record(&example.as_test(source.name()), transcript.mark(example));
    }
    Ok(object([("diagnostics", reply::diagnostics(&diagnostics)), ("results", run.results.into())]))
}

/// Why a stage of a unit did not come to its end.
enum Cut {
    /// By a limit or `halt`, which has its mark.
    Stopped,
    Cancelled(Error),
}

struct Run<'s> {
    settings: &'s Settings,
    files: Vec<String>,
    machine: Machine,
    limits: Limits,
    names: Names,
    results: Vec<Value>,
}

impl Run<'_> {
    /// Gives the messages. Here and below, an `Error` means that the call was cancelled.
    fn load(&mut self) -> Result<Vec<Diagnostic>, Error> {
        self.machine.limits = self.limits;
        self.machine.engine.host.streams.user_output = Output::null();
        let mut messages = Vec::new();
        for file in &self.files {
            match self.machine.consult_file(file) {
                Err(error) if *error.kind() == api::ErrorKind::Cancelled => return Err(error),
                Err(error) => messages.extend_from_slice(error.diagnostics()),
                Ok(warnings) => messages.extend(warnings),
            }
        }
        Ok(messages.into_iter().map(|it| it.0).collect())
    }

    fn limited<T>(&mut self, work: impl FnOnce(&mut engine::Machine) -> T) -> Result<T, Error> {
        let engine = &mut *self.machine.engine;
        engine.host.streams.user_output = Output::null();
        self.limits.renew(engine);
        let result = self.limits.timed(engine, work);
        match engine.state.store.interrupt.ending_of_query() {
            Some(Exit::Cancelled) => Err(Error::of_exit(Exit::Cancelled)),
            _ => Ok(result),
        }
    }

    fn test_unit(&mut self, tests: &[UnitTest]) -> Result<(), Error> {
        let mut rest = tests.iter();
        loop {
            match units::run_unit(&mut rest, |unit, stage, test| self.run_stage(unit, stage, test))
            {
                Ok(()) => return Ok(()),
                Err(Cut::Cancelled(error)) => return Err(error),
                // It has had no cleanup, so the next test starts on a new machine.
                Err(Cut::Stopped) => {
                    self.machine = self.settings.machine();
                    self.load()?;
                }
            }
        }
    }

    /// Says how many marks it gave.
    fn run_stage(&mut self, unit: &str, stage: Stage, test: &Test) -> Result<usize, Cut> {
        match self
            .limited(|it| units::run(it, Manner::Describe, unit, stage))
            .map_err(Cut::Cancelled)?
        {
            Ok(marks) => Ok(marks.into_iter().map(|it| self.record(test, it)).count()),
            Err(stopped) => {
                self.record(test, Mark::of_stop(&stopped));
                Err(Cut::Stopped)
            }
        }
    }

    fn record(&mut self, test: &Test, mark: Mark) {
        self.results.push(object([
            ("name", self.names.distinct(mark.name_of(test)).into()),
            ("file", test.file.as_str().into()),
            ("line", test.line.into()),
            ("verdict", mark.verdict.name().into()),
            ("expected", mark.expected_of(test).into()),
            ("actual", mark.actual.into()),
        ]));
    }
}
