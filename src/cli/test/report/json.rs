//! One JSON object. `docs/teaching.md` lists the keys, which are a promise to users.

use serde_json::{Value, json};

use crate::cli::check::to_json;
use crate::testing::marks::{Mark, Sheet, Test};

pub const OPENING: &str = r#"{"version":1,"submissions":["#;

pub fn sheet(sheet: &Sheet, is_first: bool) -> String {
    let object = json!({
        "submission": sheet.name,
        "passed": sheet.passed(),
        "failed": sheet.failed(),
        "notes": Vec::from_iter(sheet.notes.iter().map(to_json)),
        "tests": Vec::from_iter(sheet.marks.iter().map(|(test, mark)| result(test, mark))),
    });
    format!("{}{object}", if is_first { "" } else { "," })
}

fn result(test: &Test, mark: &Mark) -> Value {
    let Test { name, file, line, .. } = test;
    let mut object =
        json!({ "name": name, "file": file, "line": line, "result": mark.verdict.name() });
    if let Some(instance) = &mark.instance {
        object["for"] = instance.as_str().into();
    }
    if mark.verdict.is_failure() {
        object["expected"] = mark.expected_of(test).into();
        object["actual"] = mark.actual.as_deref().into();
    }
    object
}

pub fn closing(passed: usize, failed: usize) -> String {
    format!("],\"passed\":{passed},\"failed\":{failed}}}\n")
}
