//! The marks of a class, for a person to read.
//!
//! Only a submission's own line starts at the margin, whatever its name and its answers hold.

use crate::report::{Diagnostic, Severity};
use crate::testing::marks::{Mark, Sheet, Test};

pub fn sheet(sheet: &Sheet) -> String {
    let (name, passed, failed) = (printable(&sheet.name), sheet.passed(), sheet.failed());
    let mut text = format!("{name}: {passed} passed, {failed} failed\n");
    // A warning may explain a failure, and is otherwise no part of the marks.
    let notes = sheet.notes.iter().filter(|it| failed > 0 || it.severity() == Severity::Error);
    text.extend(notes.map(|it| format!("  {}\n", note(it))));
    for (test, mark) in sheet.marks.iter().filter(|(_, mark)| mark.verdict.is_failure()) {
        let verdict = mark.verdict.name().to_uppercase().replace('_', " ");
        let heading = printable(&format!("{verdict} {}:{} {}", test.file, test.line, test.name));
        text += &format!("  {heading}\n{}", details(test, mark, "    "));
    }
    text
}

pub fn closing(sheets: usize, faulty: usize) -> String {
    let noun = if sheets == 1 { "submission" } else { "submissions" };
    format!("\n{sheets} {noun}: {} with no failure, {faulty} with some\n", sheets - faulty)
}

/// A message on one line, with its place.
pub fn note(note: &Diagnostic) -> String {
    let place = note.place().map(|(file, [start, _])| format!("{file}:{}: ", start.line));
    let severity = if note.severity() == Severity::Error { "error" } else { "warning" };
    printable(&format!("{}{severity}: {}", place.unwrap_or_default(), note.message()))
}

/// The lines that say what a test expected and what it got.
pub fn details(test: &Test, mark: &Mark, margin: &str) -> String {
    let parts = [
        ("for:", mark.instance.as_deref()),
        ("expected:", Some(mark.expected_of(test))),
        ("got:", mark.actual.as_deref()),
    ];
    let mut text = String::new();
    for (label, part) in parts {
        let labels = [label].into_iter().chain(std::iter::repeat(""));
        for (label, line) in labels.zip(part.into_iter().flat_map(|it| it.split('\n'))) {
            text += &format!("{margin}{label:10}{}\n", printable(line));
        }
    }
    text
}

/// Spells out the control characters, which could move the cursor over another student's marks.
pub fn printable(text: &str) -> String {
    let spell = |it: char| match it {
        _ if it.is_control() => it.escape_default().to_string(),
        _ => it.to_string(),
    };
    text.chars().map(spell).collect()
}
