//! Finding the examples in a program's comments.
//!
//! ```text
//! %?- parent(ann,
//! %          Child).
//! %@ Child = bea.
//! %@ Child = cal.
//! ```
//!
//! With a space, `% ?-` is also how people show a query in prose, so it starts an example only if
//! `%@` lines follow.

use super::marks::Test;
use crate::syntax::{Syntax, clause_end};

#[derive(Clone, PartialEq, Eq)]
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
        let Some(mut query) = query_start(text).map(str::to_owned) else { continue };
        let is_marked = text.starts_with("%?-");
        let continues = |(text, _): &(&str, usize)| {
            let starts_another =
                if is_marked { text.starts_with("%?-") } else { query_start(text).is_some() };
            text.starts_with('%') && !text.starts_with("%@") && !starts_another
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
        if is_marked || !expected.is_empty() {
            found.push(Example { line, query, expected });
        }
    }
    found
}

/// What follows the `?-` that opens a comment.
fn query_start(line: &str) -> Option<&str> {
    let comment = line.strip_prefix('%')?.trim_start_matches('%').trim_start();
    comment.strip_prefix("?-").map(str::trim_start)
}

impl Example {
    pub fn as_test(&self, file: &str) -> Test {
        let lines: Vec<_> = self.query.lines().map(str::trim).collect();
        let (name, expected) = (format!("?- {}", lines.join(" ")), self.expected.join("\n"));
        Test { name, file: file.into(), line: self.line, expected }
    }

    /// How many answers were asked for, if the last one was not followed by a request for more.
    /// A prompt shows that by a space before the full stop.
    pub fn answers_asked(&self) -> Option<usize> {
        let answer = self.expected.last()?.strip_suffix(" .")?;
        let needs_space =
            answer.ends_with(|it: char| !it.is_alphanumeric() && !"_)]}'\"`!;".contains(it));
        let requests = self.expected.iter().filter(|line| line.ends_with(" ;")).count();
        (!needs_space).then_some(requests + 1)
    }

    /// The expected lines, respelled where they give the answers in `actual` as a prompt shows
    /// them: a binding on each line, ` ;` after all but the last, and perhaps a closing `false.`
    pub fn expected_like(&self, actual: &[String]) -> Vec<String> {
        let mut lines = match &self.expected[..] {
            [.., more, end] if more.ends_with(" ;") && end == "false." => {
                &self.expected[..self.expected.len() - 1]
            }
            all => all,
        };
        let last_ending = if lines.len() < self.expected.len() { " ;" } else { " ." };
        let mut respelled = Vec::new();
        while let Some(first) = lines.first() {
            let same_answer = actual.get(respelled.len()).and_then(|got| {
                let count = 1 + lines.iter().position(|line| !line.ends_with(','))?;
                let joined = lines[..count].join(" ");
                let ending = if count == lines.len() { last_ending } else { " ;" };
                let answer = joined.strip_suffix(ending).or(joined.strip_suffix('.'))?;
                (got.strip_suffix('.')?.trim_end() == answer).then_some((got, count))
            });
            let (line, count) = same_answer.unwrap_or((first, 1));
            respelled.push(line.clone());
            lines = &lines[count..];
        }
        respelled
    }
}
