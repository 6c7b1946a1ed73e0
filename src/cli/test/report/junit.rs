//! The XML of JUnit, which continuous integration and learning platforms read.

use super::text::{details, note};
use crate::testing::marks::{Mark, Sheet, Test, Verdict};

pub const OPENING: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n";
pub const CLOSING: &str = "</testsuites>\n";

pub fn suite(sheet: &Sheet) -> String {
    let (name, tests) = (attribute(&sheet.name), sheet.marks.len());
    let [failures, skipped] =
        [Verdict::Failed, Verdict::Skipped].map(|own| sheet.count(|it| it == own));
    let errors = sheet.failed() - failures;
    let mut xml = format!(
        "  <testsuite name=\"{name}\" tests=\"{tests}\" failures=\"{failures}\" errors=\"{errors}\" \
         skipped=\"{skipped}\">\n"
    );
    xml.extend(sheet.marks.iter().map(|(test, mark)| case(&name, test, mark)));
    if !sheet.notes.is_empty() {
        let notes: Vec<_> = sheet.notes.iter().map(note).collect();
        xml += &format!("    <system-err>{}</system-err>\n", content(&notes.join("\n")));
    }
    xml + "  </testsuite>\n"
}

/// `class` is escaped already.
fn case(class: &str, test: &Test, mark: &Mark) -> String {
    let (name, file, line) = (attribute(&test.name), attribute(&test.file), test.line);
    let opening = format!(
        "    <testcase classname=\"{class}\" name=\"{name}\" file=\"{file}\" line=\"{line}\""
    );
    let fault = |element| {
        let (kind, text) = (mark.verdict.name(), content(&details(test, mark, "")));
        let message = attribute(mark.actual.as_deref().unwrap_or(kind));
        format!("<{element} type=\"{kind}\" message=\"{message}\">{text}</{element}>")
    };
    let inside = match mark.verdict {
        Verdict::Passed => return opening + "/>\n",
        Verdict::Skipped => "<skipped/>".into(),
        Verdict::Failed => fault("failure"),
        _ => fault("error"),
    };
    format!("{opening}>\n      {inside}\n    </testcase>\n")
}

/// XML has no way to write most control characters, so they become U+FFFD.
fn content(text: &str) -> String {
    let is_barred = |it| matches!(it, '\0'..='\x08' | '\x0b'..='\x1f' | '\u{fffe}' | '\u{ffff}');
    quick_xml::escape::escape(text.replace(is_barred, "\u{fffd}")).into_owned()
}

fn attribute(text: &str) -> String {
    content(text).replace('\n', "&#10;").replace('\t', "&#9;")
}
