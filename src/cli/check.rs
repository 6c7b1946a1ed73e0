//! `herbrand check`: reports the faults of a program without running it.

use std::io::{self, Write};

use serde_json::json;

use super::output::{Format, after_writing, complain};
use super::sandbox;
use super::settings::Settings;
use super::status::Status;
use crate::analysis::{Analysis, analyse};
use crate::report::{Diagnostic, Severity};

pub fn run(files: &[String], format: Format, settings: &Settings) -> Status {
    let mut machine = settings.machine();
    files.iter().for_each(|file| sandbox::admit(&mut machine, file));
    let Analysis { diagnostics, is_complete, .. } = match analyse(machine, files, Vec::new()) {
        Ok(analysis) => analysis,
        Err(exit) => {
            complain(&settings.allowance().explain(exit));
            return Status::Error;
        }
    };
    let written = diagnostics.iter().try_for_each(|diagnostic| match format {
        Format::Text => {
            complain(diagnostic);
            Ok(())
        }
        Format::Json => writeln!(io::stdout(), "{}", to_json(diagnostic)),
    });
    let status = match (is_complete, diagnostics.is_empty()) {
        (false, _) => Status::Error,
        (true, false) => Status::No,
        (true, true) => Status::Success,
    };
    after_writing(written, status)
}

/// `docs/messages.md` lists the keys, which are a promise to users.
pub fn to_json(diagnostic: &Diagnostic) -> serde_json::Value {
    let severity = if diagnostic.severity() == Severity::Error { "error" } else { "warning" };
    let mut object = json!({ "severity": severity, "message": diagnostic.message(), "help": diagnostic.advice() });
    if let Some((file, [start, end])) = diagnostic.place() {
        object["file"] = file.into();
        for (key, number) in [
            ("line", start.line),
            ("column", start.column),
            ("end_line", end.line),
            ("end_column", end.column),
        ] {
            object[key] = number.into();
        }
    }
    object
}
