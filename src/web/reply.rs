//! Replies, errors and diagnostics as JSON. The npm package's `types.ts` and `error.ts` have their types.

use std::io;

use serde_json::{Value, json};

use super::bridge::Reason;
use super::terms;
use crate::api::{Error, ErrorKind};
use crate::report::{Diagnostic, Severity};
use crate::syntax::Position;

pub enum Reply {
    Value(Value),
    /// The query goes on at the request `resume`.
    Paused(Reason),
}

/// What becomes a `PrologError`.
pub struct Failure(pub Value);

impl Failure {
    pub fn new(kind: &str, error: &Diagnostic) -> Self {
        Self(json!({ "kind": kind, "diagnostic": diagnostic(error) }))
    }

    pub fn usage(message: String) -> Self {
        Self::new("usage", &Diagnostic::error(message))
    }

    pub fn io(verb: &str, path: &str, error: &io::Error) -> Self {
        Self::new("io", &Diagnostic::error(format!("cannot {verb} {path}: {error}")))
    }

    /// The same with another message.
    pub fn saying(mut self, error: &Diagnostic) -> Self {
        self.0["diagnostic"] = diagnostic(error);
        self.0["diagnostics"] = diagnostics([error]);
        self
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let (kind, detail) = match error.kind() {
            ErrorKind::Syntax => ("syntax", None),
            ErrorKind::Load => ("load", None),
            ErrorKind::Io(_) => ("io", None),
            ErrorKind::Name => ("usage", None),
            ErrorKind::Conversion => ("conversion", None),
            ErrorKind::Exception(ball) => ("exception", Some(("ball", terms::encode(ball)))),
            ErrorKind::MemoryLimit => ("memory_limit", None),
            ErrorKind::InferenceLimit => ("inference_limit", None),
            ErrorKind::TimeLimit => ("time_limit", None),
            ErrorKind::Cancelled => ("cancelled", None),
            ErrorKind::Halt(status) => ("halt", Some(("status", json!(status)))),
            ErrorKind::Panic => ("crash", None),
        };
        let Self(mut failure) = Self::new(kind, &error.diagnostic().0);
        failure["diagnostics"] = diagnostics(error.diagnostics().iter().map(|it| &it.0));
        if let Some((name, value)) = detail {
            failure[name] = value;
        }
        Self(failure)
    }
}

/// An object without the fields that are `null`. Unlike `json!`, it does not copy the values.
pub fn object<const N: usize>(fields: [(&str, Value); N]) -> Value {
    fields.into_iter().filter(|(_, value)| !value.is_null()).collect()
}

pub fn diagnostic(diagnostic: &Diagnostic) -> Value {
    let severity = if diagnostic.severity() == Severity::Error { "error" } else { "warning" };
    object([
        ("severity", severity.into()),
        ("message", diagnostic.message().into()),
        ("help", diagnostic.advice().into()),
        ("text", diagnostic.to_string().into()),
        ("span", diagnostic.place().map(|(file, ends)| span(file, ends)).into()),
    ])
}

pub fn diagnostics<'a>(all: impl IntoIterator<Item = &'a Diagnostic>) -> Value {
    all.into_iter().map(diagnostic).collect()
}

pub fn span(file: &str, [start, end]: [Position; 2]) -> Value {
    object([
        ("file", file.into()),
        ("line", start.line.into()),
        ("column", start.column.into()),
        ("endLine", end.line.into()),
        ("endColumn", end.column.into()),
    ])
}
