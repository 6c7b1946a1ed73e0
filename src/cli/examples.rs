//! Finding the examples in a program's comments.
//!
//! ```text
//! %?- parent(ann,
//! %          Child).
//! %@ Child = bea.
//! %@ Child = cal.
//! ```

use crate::syntax::{Syntax, clause_end};

pub struct Example {
    /// Where the query starts, counted from 1.
    pub line: usize,
    pub query: String,
    /// The lines that the query should print.
    pub expected: Vec<String>,
}

pub fn examples(text: &str, syntax: &Syntax) -> Vec<Example> {
    let mut lines = text.lines().map(str::trim).zip(1..).peekable();
    let mut found = Vec::new();
    while let Some((text, line)) = lines.next() {
        let Some(mut query) = text.strip_prefix("%?-").map(|start| start.trim_start().to_owned())
        else {
            continue;
        };
        let continues = |(text, _): &(&str, usize)| {
            text.starts_with('%') && !text.starts_with("%@") && !text.starts_with("%?-")
        };
        while clause_end(&format!("{query}\n"), syntax).is_none()
            && let Some((more, _)) = lines.next_if(continues)
        {
            query = format!("{query}\n{}", &more[1..]);
        }
        let mut expected = Vec::new();
        while let Some((answer, _)) = lines.next_if(|(text, _)| text.starts_with("%@")) {
            expected.push(answer.strip_prefix("%@ ").unwrap_or(&answer[2..]).to_owned());
        }
        found.push(Example { line, query, expected });
    }
    found
}
