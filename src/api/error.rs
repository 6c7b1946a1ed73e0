//! Errors and warnings as values.

use std::fmt;
use std::ops::Range;

use super::Mismatch;
use crate::report::{self, Severity};
use crate::store::{Cell, Exit, Store, Variables};
use crate::term::Term;
use crate::toplevel::{Stopped, TextQuery};

/// Why a machine could not do what was asked. It displays as the command line's message.
///
/// ```
/// use herbrand::{ErrorKind, Machine};
///
/// let error = Machine::new().consult_text("rules", "p(1).\np(2 3).").unwrap_err();
/// assert_eq!(error.kind(), &ErrorKind::Load);
/// let span = error.diagnostic().span().unwrap();
/// assert_eq!((span.file, span.line), ("rules", 2));
/// ```
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    diagnostics: Vec<Diagnostic>,
    main: usize,
}

/// The kinds of [`Error`]. A program can catch only what would become an `Exception`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text of a query is not one goal.
    Syntax,
    /// A program has faults, or one of its directives raised an exception.
    Load,
    /// A file cannot be opened.
    Io(std::io::ErrorKind),
    /// A variable is unknown, or a predicate is already defined.
    Name,
    /// A term does not convert to the type that was asked for.
    Conversion,
    /// The query threw this term, and nothing caught it.
    Exception(Term),
    /// See [`Builder::memory_limit`](crate::Builder::memory_limit).
    MemoryLimit,
    /// See [`Builder::inference_limit`](crate::Builder::inference_limit).
    InferenceLimit,
    /// See [`Builder::time_limit`](crate::Builder::time_limit).
    TimeLimit,
    /// A [`Canceller`](crate::Canceller) was used, or the program called `abort/0`.
    Cancelled,
    /// The program called `halt` with this status.
    Halt(i32),
    /// A host predicate panicked.
    Panic,
}

impl Error {
    pub(super) fn new(kind: ErrorKind, diagnostic: report::Diagnostic) -> Self {
        Self::among(kind, vec![diagnostic], 0)
    }

    pub(super) fn saying(kind: ErrorKind, message: String) -> Self {
        Self::new(kind, report::Diagnostic::error(message))
    }

    pub(crate) fn of_exit(exit: Exit) -> Self {
        let kind = match exit {
            Exit::Halt(status) => ErrorKind::Halt(status),
            Exit::Interrupt | Exit::Cancelled | Exit::Pause(_) => ErrorKind::Cancelled,
            Exit::TimeLimit => ErrorKind::TimeLimit,
            Exit::InferenceLimit => ErrorKind::InferenceLimit,
            Exit::MemoryLimit => ErrorKind::MemoryLimit,
            Exit::Panic => ErrorKind::Panic,
        };
        Self::new(kind, Stopped::Exit(exit).into_diagnostic())
    }

    /// For the exception that has ended `query`.
    pub(crate) fn of_uncaught(
        store: &mut Store,
        query: &TextQuery,
        diagnostic: report::Diagnostic,
    ) -> Self {
        let ball = query.uncaught.as_ref().map_or(Cell::NIL, |ball| store.recall(ball));
        let (finite, _) = store.untie(ball);
        let ball = store.export(finite, &mut Variables::default());
        Self::new(ErrorKind::Exception(ball.unwrap_or(Term::variable("_"))), diagnostic)
    }

    pub(super) fn among(
        kind: ErrorKind,
        diagnostics: Vec<report::Diagnostic>,
        main: usize,
    ) -> Self {
        Self { kind, diagnostics: diagnostics.into_iter().map(Diagnostic).collect(), main }
    }

    pub(super) fn after(mut self, earlier: Vec<report::Diagnostic>) -> Self {
        self.main += earlier.len();
        self.diagnostics.splice(..0, earlier.into_iter().map(Diagnostic));
        self
    }

    /// What went wrong.
    pub fn kind(&self) -> &ErrorKind {
        &self.kind
    }

    /// The message that the error displays. For [`ErrorKind::Load`] it is that of the first fault.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.diagnostics[self.main]
    }

    /// Every message in order, with the warnings of a consult.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.diagnostic().fmt(formatter)
    }
}

impl std::error::Error for Error {}

impl From<Mismatch> for Error {
    fn from(mismatch: Mismatch) -> Self {
        Self::saying(ErrorKind::Conversion, mismatch.to_string())
    }
}

/// One error or warning. It displays with its line of source and its advice.
#[derive(Clone, Debug)]
pub struct Diagnostic(pub(crate) report::Diagnostic);

impl Diagnostic {
    /// Whether it is an error or a warning.
    pub fn severity(&self) -> Severity {
        self.0.severity()
    }

    /// What is wrong, in one line. The wording may change between releases.
    pub fn message(&self) -> &str {
        self.0.message()
    }

    /// Advice on putting it right.
    pub fn help(&self) -> &[String] {
        self.0.advice()
    }

    /// The text that it is about, if there is any.
    pub fn span(&self) -> Option<Span<'_>> {
        let ((file, [start, end]), span) = self.0.place().zip(self.0.span())?;
        let (line, column, end_line, end_column) = (start.line, start.column, end.line, end.column);
        Some(Span { file, bytes: span.range(), line, column, end_line, end_column })
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// A piece of a program or a query. Lines and columns count from 1, and columns count characters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Span<'a> {
    /// The path or the name that was consulted, or `query`.
    pub file: &'a str,
    /// Where it lies in the text, as UTF-8.
    pub bytes: Range<usize>,
    /// The line of its first character.
    pub line: usize,
    /// The column of its first character.
    pub column: usize,
    /// The line just after its last character.
    pub end_line: usize,
    /// The column just after its last character.
    pub end_column: usize,
}
