//! What is the same for every submission: the tests, and the limits.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::examiner::{Examiner, Question};
use super::loans::home;
use crate::cli::limits::Allowance;
use crate::cli::output::complain;
use crate::cli::settings::Settings;
use crate::cli::test::files::{self, holds_units, units_beside};
use crate::engine::Machine;
use crate::host::lock;
use crate::load::indicator;
use crate::report::{Diagnostic, Severity};
use crate::store::Functor;
use crate::syntax::{Dialect, OperatorDefinition, Source, Syntax};
use crate::term::Name;
use crate::testing::examples::examples;
use crate::testing::marks::{Names, Test};
use crate::testing::units;

/// The limits for loading a submission and for each test, unless the command line has others.
const TIME: Duration = Duration::from_secs(2);
const MEMORY: usize = 256 << 20;

const NAME_THEM: &str = "name what a submission must define, as in `:- under_test([last/2]).`";

pub struct Exam {
    pub settings: Settings,
    pub allowance: Allowance,
    /// The files of the tests, which all load into one machine.
    pub sources: Vec<Source>,
    /// The canonical paths of those, and of all that they load.
    pub secrets: Arc<BTreeSet<PathBuf>>,
    /// What `under_test/1` has named.
    pub required: Vec<(Name, usize)>,
    /// If it has named nothing, the libraries' predicates that the tests name: one may be the exercise.
    library_calls: BTreeSet<(Name, usize)>,
    /// What `share_with_submissions/1` has declared.
    pub operators: Vec<OperatorDefinition>,
    pub questions: Vec<Question>,
    /// What the report says of each question.
    pub tests: Vec<Arc<Test>>,
    pub doubts: Mutex<BTreeSet<Doubt>>,
}

/// A sign, seen while marking, that the tests do not say what their author meant.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub enum Doubt {
    /// The test at this index gives its mark away, as one of `last/2` does if it reaches the library's.
    Free(usize),
    /// A submission has called this helper of the tests, which it does not have.
    Missed(String),
    /// A submission defines this predicate, and in the tests its name is the library's.
    Overlooked(String),
}

impl Exam {
    /// Loads the tests once, to report their faults and to list them.
    pub fn prepare(
        paths: &[PathBuf],
        class: &[PathBuf],
        settings: &Settings,
    ) -> Result<Self, Diagnostic> {
        let (mut settings, asked) = (settings.clone(), settings.allowance());
        settings.stack_limit = settings.stack_limit.or(Some(MEMORY));
        let sources = test_sources(paths, class, &settings)?;
        let mut messages = Vec::new();
        let loaded = Examiner::load(&sources, &settings, &mut messages);
        messages.iter().for_each(complain);
        let (examiner, questions) =
            loaded.map_err(|it| it.into_diagnostic().note("while the tests were loading"))?;
        if messages.iter().any(|it| it.severity() == Severity::Error) {
            let advice = "the tests must load by themselves: they need not load the solution, \
                and they declare the operators and import the libraries that they use";
            return Err(
                Diagnostic::error("nothing was marked, because the tests have errors").help(advice)
            );
        } else if questions.is_empty() {
            return Err(files::nothing_to_test());
        }
        let mut names = Names::default();
        let tests = questions.iter().map(Question::test);
        let required: Vec<_> = examiner.required().collect();
        Ok(Self {
            allowance: Allowance { time: asked.time.or(Some(TIME)), ..asked },
            settings,
            sources,
            secrets: Arc::new(examiner.loaded_files().collect()),
            library_calls: if required.is_empty() { examiner.library_calls() } else { [].into() },
            required,
            operators: examiner.operators,
            tests: tests
                .map(|it| Arc::new(Test { name: names.distinct(it.name.clone()), ..it }))
                .collect(),
            doubts: Mutex::default(),
            questions,
        })
    }

    pub fn time(&self) -> Duration {
        self.allowance.time.unwrap_or(TIME)
    }

    /// Notes the predicates of a submission that the tests may be meant to call, and do not.
    pub fn look_over(&self, submission: &mut Machine) {
        for (name, arity) in &self.library_calls {
            let functor = Functor::new(submission.state.store.atoms.intern(name), *arity);
            if home(submission, functor).is_some() {
                let name = indicator(functor, &submission.state.store.atoms);
                lock(&self.doubts).insert(Doubt::Overlooked(name));
            }
        }
    }

    /// The marks say nothing if no test has called a submission, as when the tests load the model solution.
    pub fn check_marks(&self) -> Result<(), Diagnostic> {
        let doubts = lock(&self.doubts);
        if (0..self.tests.len()).all(|index| doubts.contains(&Doubt::Free(index))) {
            let error =
                "these marks mean nothing: every test passes without calling the submission";
            return Err(Diagnostic::error(error).help(NAME_THEM));
        }
        Ok(())
    }

    pub fn warnings(&self) -> Vec<Diagnostic> {
        let warn = |doubt: &Doubt| match doubt {
            &Doubt::Free(index) => {
                let Test { name, file, line, .. } = &*self.tests[index];
                Diagnostic::warning(format!("{name} passes without calling the submission"))
                    .note(format!("it is at {file}:{line}"))
                    .help(NAME_THEM)
            }
            Doubt::Missed(name) => Diagnostic::warning(format!(
                "a submission called {name}, which only the tests define"
            ))
            .help(format!(
                "if it is meant to have that, add `:- share_with_submissions([{name}]).`"
            )),
            Doubt::Overlooked(name) => Diagnostic::warning(format!(
                "a submission defines {name}, but the tests cannot call it: a library has that name"
            ))
            .help(format!("if it is to be marked, add `:- under_test([{name}]).`")),
        };
        lock(&self.doubts).iter().map(warn).collect()
    }
}

/// The files that are named, with the `.plt` files beside them, and those under a folder that have tests.
/// The program beside a `.plt` file is taken to be the model solution, and is left out.
fn test_sources(
    paths: &[PathBuf],
    class: &[PathBuf],
    settings: &Settings,
) -> Result<Vec<Source>, Diagnostic> {
    let class: Vec<_> = class.iter().flat_map(|it| it.canonicalize()).collect();
    // Were a student's file taken for a test, it would run outside the sandbox.
    let is_handed_in = |path: &Path| {
        let places = path.ancestors().flat_map(Path::canonicalize);
        { places }.any(|own| class.iter().any(|it| own.starts_with(it)))
    };
    let has_tests = |path: &Path, source: &Source| {
        let has_examples = || !examples(source.text(), &Syntax::new(Dialect::Default)).is_empty();
        holds_units(path) || units::opens_unit(source) || has_examples()
    };
    let mut sources = Vec::new();
    for path in paths {
        if !path.is_dir() {
            for path in [path.clone()].into_iter().chain(units_beside(path)) {
                sources.push(files::read(&path, settings.encoding)?);
            }
            continue;
        }
        for found in files::test_files_under(path) {
            if let Some(path) = Some(found?).filter(|it| !is_handed_in(it)) {
                let source = files::read(&path, settings.encoding)?;
                sources.extend(has_tests(&path, &source).then_some(source));
            }
        }
    }
    let mut seen = BTreeSet::new();
    sources.retain(|it| seen.insert(it.name().to_owned()));
    Ok(sources)
}
