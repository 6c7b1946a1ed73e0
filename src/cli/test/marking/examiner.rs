//! The machine that holds the tests.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::time::Duration;

use super::link::Link;
use super::loans::{Helpers, supplant};
use super::snapshot::Snapshot;
use super::stand_ins::{add_built_ins, add_stand_in};
use crate::builtins::{TermArguments, priority_argument, specifier_argument};
use crate::cli::limits::{self, Allowance};
use crate::cli::session::consult;
use crate::cli::settings::Settings;
use crate::compile::{Module, PredId};
use crate::engine::Machine;
use crate::host;
use crate::load::{self, Library, Location, Reload};
use crate::report::Diagnostic;
use crate::store::{Cell, Functor, Outcome, Stop};
use crate::stream::Output;
use crate::syntax::{OperatorDefinition, Source};
use crate::term::Name;
use crate::testing::examples::{Example, examples};
use crate::testing::marks::{Mark, Test, Verdict};
use crate::testing::transcript::Transcript;
use crate::testing::units::{self, Manner, Stage, UnitTest, ask_for_list};
use crate::toplevel::Stopped;

static LIBRARY: Library = Library::unlisted("examiner", include_str!("examiner.pl"));

/// The tests are trusted, so this is only for a directive that never ends.
pub const LOADING_TIME: Duration = Duration::from_secs(60);

#[derive(Clone, PartialEq, Eq)]
pub enum Question {
    Unit(UnitTest),
    /// With the name of its file.
    Example(Example, String),
}

impl Question {
    pub fn test(&self) -> Test {
        match self {
            Self::Unit(unit) => unit.test.clone(),
            Self::Example(example, file) => example.as_test(file),
        }
    }

    /// Whether its author has reckoned with a call of an unknown predicate.
    fn expects_unknown(&self, m: &mut Machine) -> bool {
        match self {
            Self::Unit(unit) => units::mentions(m, unit, "existence_error"),
            Self::Example(example, _) => (example.expected.iter().chain([&example.query]))
                .any(|it| it.contains("existence_error") || it.contains("unknown procedure")),
        }
    }
}

pub struct Examiner {
    pub machine: Box<Machine>,
    pub helpers: Helpers,
    /// The operators that the tests share with the submissions.
    pub operators: Vec<OperatorDefinition>,
    loaded: Snapshot,
    /// A test was stopped, and so its cleanups have not run.
    is_spoiled: bool,
}

impl Examiner {
    /// Loads the tests, and lists them. What the loader reports goes to `messages`.
    pub fn load(
        sources: &[Source],
        settings: &Settings,
        messages: &mut Vec<Diagnostic>,
    ) -> Result<(Self, Vec<Question>), Stopped> {
        let mut machine = settings.unlimited_machine(host::native());
        let m = &mut *machine;
        Snapshot::prepare(m);
        m.host.messages.collected = Some(Vec::new());
        Allowance { time: Some(LOADING_TIME), inferences: None }.grant(m);
        let loaded = sources.iter().try_for_each(|source| consult(m, source.name()));
        *messages = m.host.messages.collected.take().unwrap_or_default();
        loaded?;
        let units = units::list(m, Manner::Describe)?.into_iter().filter(|it| it.counts);
        let mut questions: Vec<_> = units.map(Question::Unit).collect();
        for source in sources {
            let found = examples(source.text(), &m.program.syntax).into_iter();
            questions.extend(found.map(|it| Question::Example(it, source.name().into())));
        }
        let shared = ask_for_list(m, "$shared", |_| Vec::new(), find_shared)?;
        let shared = shared.into_iter().collect::<Result<_, _>>().map_err(Stopped::Error)?;
        let operators = ask_for_list(m, "$shared_operators", |_| Vec::new(), read_operator)?;
        m.scoped(connect).map_err(|stop| Stopped::of_stop(stop, m))?;
        let (helpers, loaded) = (Helpers::of(m, shared), Snapshot::of(m));
        Ok((Self { machine, helpers, operators, loaded, is_spoiled: false }, questions))
    }

    pub fn loaded_files(&self) -> impl Iterator<Item = PathBuf> {
        let sources = &self.machine.program.sources;
        sources.ids().filter_map(|it| Some(sources[it].on_disk.as_ref()?.absolute.clone()))
    }

    pub fn required(&self) -> impl Iterator<Item = (Name, usize)> {
        let (atoms, database) = (&self.machine.state.store.atoms, &self.machine.program.database);
        database.required().iter().map(|it| (atoms.shared_name(it.name()), it.arity()))
    }

    /// The built-ins and library predicates that the tests' clauses name.
    pub fn library_calls(&self) -> BTreeSet<(Name, usize)> {
        let (atoms, database) = (&self.machine.state.store.atoms, &self.machine.program.database);
        let is_in_library = |&functor: &Functor| match database.resolve(Module::USER, functor) {
            Some(found) => database.is_library(database[found].module),
            None => Library::exporting(atoms.name(functor.name()), functor.arity())
                .is_some_and(Library::autoloads),
        };
        let own = database.ids().map(|id| &database[id]);
        own.filter(|it| !database.is_library(it.module))
            .flat_map(|it| it.clauses.ids().map(|id| &it.clauses[id]))
            .filter(|clause| clause.has_body())
            .flat_map(|clause| clause.record.functors().map(|(_, functor)| functor))
            .filter(is_in_library)
            .map(|it| (atoms.shared_name(it.name()), it.arity()))
            .collect()
    }

    /// Gets ready for another test, unless the last has left its trace.
    pub fn reset(&mut self) -> bool {
        !self.is_spoiled && self.loaded.restore(&mut self.machine)
    }

    /// Runs one test on the submission at the other end of `link`.
    pub fn put(
        &mut self,
        question: &Question,
        mut link: Link,
        allowance: Allowance,
    ) -> (Mark, Link) {
        let m = &mut *self.machine;
        let context = match question {
            Question::Unit(unit) => Module(m.state.store.atoms.intern(&unit.module)),
            Question::Example(..) => Module::USER,
        };
        link.begin_test(context);
        *m.host.attachments.get() = Some(link);
        m.host.streams.user_output = Output::null();
        allowance.grant(m);
        let (mut mark, is_stopped) = match question {
            Question::Unit(unit) => run_unit_test(m, unit)
                .map_or_else(|stopped| (Mark::of_stop(&stopped), true), |mark| (mark, false)),
            Question::Example(example, _) => run_example(m, example),
        };
        self.is_spoiled = is_stopped || limits::passed(m).is_some();
        let mut link =
            m.host.attachments.get::<Option<Link>>().take().expect("each use puts it back");
        link.end_test(m);
        Allowance::default().grant(m);
        // A test that accepts any exception must give no mark for a predicate that was never written.
        if let Some(unknown) = link.unknown.as_ref().filter(|_| mark.verdict == Verdict::Passed)
            && (unknown.is_under_test || !question.expects_unknown(m))
        {
            let error = Diagnostic::error(format!("unknown procedure {}", unknown.name));
            mark = Mark::of_error(Verdict::Error, &error);
        }
        (mark, link)
    }
}

/// Each test has a setup and a cleanup of its unit to itself. It passes if all its instances do.
fn run_unit_test(m: &mut Machine, test: &UnitTest) -> Result<Mark, Stopped> {
    let mut run = |stage| units::run(m, Manner::Describe, &test.unit, stage);
    let mut marks = run(Stage::Setup)?;
    if marks.is_empty() {
        marks = run(Stage::Test(test.number))?;
        run(Stage::Cleanup)?;
    }
    let has_passed = marks.iter().any(|it| it.verdict == Verdict::Passed);
    let failure = marks.into_iter().find(|it| it.verdict.is_failure());
    Ok(failure.unwrap_or(Mark::of(if has_passed { Verdict::Passed } else { Verdict::Skipped })))
}

/// Also says whether it was stopped.
fn run_example(m: &mut Machine, example: &Example) -> (Mark, bool) {
    let transcript = Transcript::of(m, example);
    let mut mark = transcript.mark(example);
    if mark.verdict == Verdict::Passed && transcript.has_forged_answer(example) {
        mark = Mark::saying(Verdict::Failed, "output that only looks like an answer".into());
    }
    (mark, transcript.exit.is_some())
}

/// The predicate that `share_with_submissions/1` has named by `Module:Indicator`.
fn find_shared(m: &Machine, parts: &[Cell]) -> Outcome<Result<PredId, Diagnostic>> {
    let (&[module, indicator], store) = (parts, &m.state.store) else { return Err(Stop::Fail) };
    let (database, functor) = (&m.program.database, store.indicator_argument(indicator)?);
    let found = database.resolve(Module(store.atom_argument(module)?), functor);
    let name = load::indicator(functor, &store.atoms);
    let fault = match found.filter(|&it| !database.is_library(database[it].module)) {
        _ if database.required().contains(&functor) => "it is under test",
        Some(found) => return Ok(Ok(found)),
        None => "the tests do not define it",
    };
    Ok(Err(Diagnostic::error(format!("{name} is to be shared with the submissions, but {fault}"))))
}

fn read_operator(m: &Machine, parts: &[Cell]) -> Outcome<OperatorDefinition> {
    let (&[priority, specifier, name], store) = (parts, &m.state.store) else {
        return Err(Stop::Fail);
    };
    Ok(OperatorDefinition {
        priority: priority_argument(store, priority)?,
        specifier: specifier_argument(store, specifier)?,
        name: store.name_argument(name)?.into(),
    })
}

/// Puts a stand-in in the place of each predicate under test, which the tests may have a model of.
fn connect(m: &mut Machine) -> Outcome {
    add_built_ins(m);
    if let Some(file) = load::load(m, &Location::Library(&LIBRARY), Module::USER, Reload::Always)? {
        load::import_all(m, Module::USER, file);
    }
    for functor in m.program.database.required().to_vec() {
        let stand_in = add_stand_in(m, Module::USER, functor);
        supplant(m, stand_in);
    }
    Ok(())
}
