//! What is the same for every submission: the tests, and the limits.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::examiner::{Examiner, Question};
use crate::cli::limits::Allowance;
use crate::cli::output::complain;
use crate::cli::settings::Settings;
use crate::cli::test::examples::examples;
use crate::cli::test::files::{self, holds_units, units_beside};
use crate::cli::test::marks::{Names, Test};
use crate::host::lock;
use crate::report::{Diagnostic, Severity};
use crate::syntax::{Dialect, Source, Syntax};
use crate::term::Name;

/// The limits for loading a submission and for each test, unless the command line has others.
const TIME: Duration = Duration::from_secs(2);
const MEMORY: usize = 256 << 20;

pub struct Exam {
    pub settings: Settings,
    pub allowance: Allowance,
    /// The files of the tests, which all load into one machine.
    pub sources: Vec<Source>,
    /// The canonical paths of those, and of all that they load.
    pub secrets: Arc<BTreeSet<PathBuf>>,
    /// What `under_test/1` has named.
    pub required: Vec<(Name, usize)>,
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
            let advice = "the tests must load by themselves: each submission is loaded for them";
            return Err(
                Diagnostic::error("nothing was marked, because the tests have errors").help(advice)
            );
        } else if questions.is_empty() {
            return Err(files::nothing_to_test());
        }
        let mut names = Names::default();
        let tests = questions.iter().map(Question::test);
        Ok(Self {
            allowance: Allowance { time: asked.time.or(Some(TIME)), ..asked },
            settings,
            sources,
            secrets: Arc::new(examiner.loaded_files().collect()),
            required: examiner.required().collect(),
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

    pub fn warnings(&self) -> Vec<Diagnostic> {
        let warn = |doubt: &Doubt| match doubt {
            &Doubt::Free(index) => {
                let Test { name, file, line, .. } = &*self.tests[index];
                Diagnostic::warning(format!("{name} passes without calling the submission"))
                    .note(format!("it is at {file}:{line}"))
                    .help("name what a submission must define, as in `:- under_test([last/2]).`")
            }
            Doubt::Missed(name) => Diagnostic::warning(format!(
                "a submission called {name}, which only the tests define"
            ))
            .help(format!(
                "if it is meant to have that, add `:- share_with_submissions([{name}]).`"
            )),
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
        holds_units(path) || files::opens_unit(source) || has_examples()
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
