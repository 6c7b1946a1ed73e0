//! A table for a spreadsheet, quoted as RFC 4180 has it.

use indexmap::IndexSet;

use crate::testing::marks::Sheet;

pub fn header(columns: &IndexSet<String>) -> String {
    line(["submission", "passed", "failed"].into_iter().chain(columns.iter().map(String::as_str)))
}

/// The cell is empty for a test that the sheet does not have.
pub fn row(sheet: &Sheet, columns: &IndexSet<String>) -> String {
    let mut verdicts = vec![""; columns.len()];
    for (test, mark) in &sheet.marks {
        columns.get_index_of(&test.name).inspect(|&place| verdicts[place] = mark.verdict.name());
    }
    let (passed, failed) = (sheet.passed().to_string(), sheet.failed().to_string());
    line([&*sheet.name, &passed, &failed].into_iter().chain(verdicts))
}

fn line<'c>(cells: impl Iterator<Item = &'c str>) -> String {
    cells.map(cell).collect::<Vec<_>>().join(",") + "\n"
}

/// An apostrophe keeps a spreadsheet from taking the text for a formula. Some split cells at a semicolon
/// or a tab too.
fn cell(text: &str) -> String {
    let is_formula =
        text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    let text = if is_formula { format!("'{text}") } else { text.to_owned() };
    if text.contains([',', '"', '\n', '\r', ';', '\t']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}
