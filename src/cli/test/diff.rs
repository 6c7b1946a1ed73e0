//! Showing where an example has printed something else than it should.

use similar::{ChangeTag, TextDiff};

use crate::testing::examples::Example;
use crate::testing::transcript::Transcript;

pub fn diff(example: &Example, transcript: &Transcript) -> String {
    let expected = example.expected_like(&transcript.lines);
    let [expected, actual] =
        [&expected, &transcript.lines].map(|it| it.iter().map(String::as_str).collect::<Vec<_>>());
    let line = |change: similar::Change<&str>| {
        let label = match change.tag() {
            ChangeTag::Equal => "          ",
            ChangeTag::Delete => "- expected",
            ChangeTag::Insert => "+ got     ",
        };
        format!("  {label}  {}\n", change.value())
    };
    TextDiff::from_slices(&expected, &actual).iter_all_changes().map(line).collect()
}
