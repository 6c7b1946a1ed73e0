//! The results of tests, as values.

use std::sync::Arc;

use crate::engine::Machine;
use crate::report::{Diagnostic, abridge, describe_exception};
use crate::store::{Atom, Cell, Exit};
use crate::toplevel::Stopped;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Passed,
    /// The answer was wrong.
    Failed,
    /// An exception or `halt` came in place of an answer.
    Error,
    /// A limit of time or of inferences was passed.
    TimeLimit,
    MemoryLimit,
    /// The sandbox refused something.
    Denied,
    /// It neither passed nor failed, as when its condition does not hold.
    Skipped,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Self::Passed => "passed",
            Self::Failed => "failed",
            Self::Error => "error",
            Self::TimeLimit => "time_limit",
            Self::MemoryLimit => "memory_limit",
            Self::Denied => "denied",
            Self::Skipped => "skipped",
        }
    }

    pub fn is_failure(self) -> bool {
        !matches!(self, Self::Passed | Self::Skipped)
    }

    pub fn of_exit(exit: Exit) -> Self {
        match exit {
            Exit::TimeLimit | Exit::InferenceLimit => Self::TimeLimit,
            Exit::MemoryLimit => Self::MemoryLimit,
            _ => Self::Error,
        }
    }

    /// For a test that an exception has ended.
    pub fn of_ball(machine: &Machine, ball: Cell) -> Self {
        let store = &machine.state.store;
        let name = |term| store.callable(term).map_or("", |it| store.atoms.name(it.functor.name()));
        let [formal, _] = store.matches(ball, Atom::ERROR).unwrap_or([ball; 2]);
        let parts = store.compound(formal).map_or(&[][..], |it| store.arguments(it));
        match (name(formal), parts) {
            ("time_limit_exceeded", []) => Self::TimeLimit,
            ("resource_error", _) => Self::MemoryLimit,
            ("permission_error", &[action, object, _])
                if name(action) == "access"
                    && matches!(name(object), "file" | "process" | "environment_variable") =>
            {
                Self::Denied
            }
            _ => Self::Error,
        }
    }
}

/// A unit test or an example.
#[derive(Clone, PartialEq, Eq)]
pub struct Test {
    /// `Unit:Name`, or the query.
    pub name: String,
    pub file: String,
    pub line: usize,
    /// What it asks for, as far as that is known before it runs.
    pub expected: String,
}

/// How one test went.
#[derive(Clone)]
pub struct Mark {
    pub verdict: Verdict,
    /// The values that `forall/1` gave the test.
    pub instance: Option<String>,
    /// If the run has told more than [`Test::expected`].
    pub expected: Option<String>,
    /// What a test that failed got.
    pub actual: Option<String>,
}

impl Mark {
    pub fn of(verdict: Verdict) -> Self {
        Self { verdict, instance: None, expected: None, actual: None }
    }

    pub fn saying(verdict: Verdict, mut actual: String) -> Self {
        abridge(&mut actual);
        Self { actual: Some(actual), ..Self::of(verdict) }
    }

    pub fn of_ball(machine: &Machine, ball: Cell) -> Self {
        let error = describe_exception(&machine.state.store, ball, &machine.program.syntax);
        Self::of_error(Verdict::of_ball(machine, ball), &error)
    }

    pub fn of_stop(stopped: &Stopped) -> Self {
        match *stopped {
            Stopped::Exit(exit) => {
                Self::of_error(Verdict::of_exit(exit), &Stopped::Exit(exit).into_diagnostic())
            }
            Stopped::Error(ref error) => Self::of_error(Verdict::Error, error),
        }
    }

    pub fn of_error(verdict: Verdict, error: &Diagnostic) -> Self {
        Self::saying(verdict, format!("error: {}", error.message()))
    }

    /// The name of `test`, with any values that it was given.
    pub fn name_of(&self, test: &Test) -> String {
        self.instance.as_ref().map_or_else(|| test.name.clone(), |it| format!("{} {it}", test.name))
    }

    pub fn expected_of<'t>(&'t self, test: &'t Test) -> &'t str {
        self.expected.as_ref().unwrap_or(&test.expected)
    }
}

/// The marks of one submission, or of one file.
#[derive(Default)]
pub struct Sheet {
    pub name: String,
    /// What went wrong while it loaded.
    pub notes: Vec<Diagnostic>,
    pub marks: Vec<(Arc<Test>, Mark)>,
}

impl Sheet {
    pub fn count(&self, is_counted: impl Fn(Verdict) -> bool) -> usize {
        self.marks.iter().filter(|(_, mark)| is_counted(mark.verdict)).count()
    }

    pub fn passed(&self) -> usize {
        self.count(|it| it == Verdict::Passed)
    }

    pub fn failed(&self) -> usize {
        self.count(Verdict::is_failure)
    }
}

/// Numbers the names that come again, as in `lists:last (2)`, so that each stands for one test.
#[derive(Default)]
pub struct Names(rustc_hash::FxHashMap<String, usize>);

impl Names {
    pub fn distinct(&mut self, name: String) -> String {
        match self.0.entry(name.clone()).and_modify(|count| *count += 1).or_insert(1) {
            1 => name,
            count => {
                let numbered = format!("{name} ({count})");
                self.distinct(numbered)
            }
        }
    }
}
