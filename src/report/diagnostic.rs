//! One message: what is wrong, where, and what to do about it.
//!
//! A diagnostic copies the little source text that it shows, so it can outlive its file, and its
//! size does not depend on the length of a line or a clause.

use std::fmt;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use crate::syntax::{Position, Source, Span, Spotted, SyntaxError, SyntaxErrorKind};

/// How serious a message is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Severity {
    /// Something looks wrong, and was done all the same.
    Warning,
    /// Something could not be done.
    Error,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    severity: Severity,
    message: String,
    excerpt: Option<Box<Excerpt>>,
    notes: Vec<String>,
    help: Vec<String>,
    /// The program's hook has dealt with it, so it is neither shown nor counted.
    pub is_taken: bool,
}

impl Diagnostic {
    pub fn error(message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: message.into(),
            excerpt: None,
            notes: Vec::new(),
            help: Vec::new(),
            is_taken: false,
        }
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message) }
    }

    pub fn syntax(source: &Source, error: &SyntaxError) -> Self {
        let class = if error.kind == SyntaxErrorKind::TooLarge { "" } else { "syntax error: " };
        let diagnostic = Self::error(format!("{class}{error}")).at(source, error.span);
        match error.kind {
            SyntaxErrorKind::Slip { slip, .. } => {
                diagnostic.cure(source, Spotted { slip, span: error.span })
            }
            kind => kind.help().into_iter().fold(diagnostic, Self::help),
        }
    }

    /// A warning about text that reads well, and does not mean what it seems to.
    pub fn slip(source: &Source, spotted: Spotted) -> Self {
        Self::warning(spotted.slip.to_string()).at(source, spotted.span).cure(source, spotted)
    }

    /// Points at the slip that has caused this, in place of what the message pointed at and advised.
    pub fn blame(self, source: &Source, spotted: Spotted) -> Self {
        let diagnostic = Self { help: Vec::new(), ..self }.at(source, spotted.span);
        diagnostic.label(spotted.slip.to_string()).cure(source, spotted)
    }

    fn cure(self, source: &Source, Spotted { slip, span }: Spotted) -> Self {
        self.help(slip.help(&source.text()[span.range()]))
    }

    /// Points at `span`, or at its first line if it has several.
    pub fn at(self, source: &Source, span: Span) -> Self {
        Self { excerpt: Some(Box::new(Excerpt::new(source, span))), ..self }
    }

    /// Says something beside the place that it points at.
    pub fn label(mut self, text: String) -> Self {
        self.excerpt.iter_mut().for_each(|excerpt| excerpt.label = Some(text.clone()));
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    /// The same, with each part cut to a length that a person might read.
    pub fn abridged(mut self) -> Self {
        self.notes.iter_mut().chain(&mut self.help).chain([&mut self.message]).for_each(abridge);
        self
    }

    pub fn has_place(&self) -> bool {
        self.excerpt.is_some()
    }

    /// The file, and where the marked text starts and ends.
    pub fn place(&self) -> Option<(&str, [Position; 2])> {
        self.excerpt.as_ref().map(|it| (&*it.file, [it.position, it.end]))
    }

    /// The bytes of the source that are marked.
    pub fn span(&self) -> Option<Span> {
        self.excerpt.as_ref().map(|it| it.span)
    }

    pub fn has_help(&self) -> bool {
        !self.help.is_empty()
    }

    pub fn advice(&self) -> &[String] {
        &self.help
    }

    /// Adds a line of advice.
    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.help.push(text.into());
        self
    }

    pub fn message(&self) -> &str {
        &self.message
    }

    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// The whole message, with no newline at its end.
    pub fn render(&self, colour: bool) -> String {
        let level = match self.severity {
            Severity::Warning => Level::WARNING,
            Severity::Error => Level::ERROR,
        };
        let mut group = Group::with_title(level.primary_title(&self.message));
        if let Some(excerpt) = &self.excerpt {
            group = excerpt.add_to(group);
        }
        let group = group.elements(self.notes.iter().map(|note| Level::NOTE.message(note)));
        let group = group.elements(self.help.iter().map(|help| Level::HELP.message(help)));
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[group])
    }
}

/// Cuts a text to a length that a person might read, and marks the cut.
pub fn abridge(text: &mut String) {
    const MOST_CHARACTERS: usize = 2000;
    if let Some((end, _)) = text.char_indices().nth(MOST_CHARACTERS) {
        *text = [&text[..end], ELLIPSIS].concat();
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.render(false))
    }
}

/// The line on which a span starts, or as much of it as fits on a screen.
#[derive(Clone, Debug)]
struct Excerpt {
    file: String,
    position: Position,
    end: Position,
    span: Span,
    label: Option<String>,
    line: String,
    /// The part of `line` to underline.
    marked: Span,
    /// Whether the start of the line was left out.
    shortened: bool,
}

/// How many characters an excerpt keeps on each side of the start of its span.
const REACH: usize = 100;
const ELLIPSIS: &str = "...";

impl Excerpt {
    fn new(source: &Source, span: Span) -> Self {
        let start = source.boundary(span.start);
        let (before, after) = source.text().split_at(start);
        let (left, shortened) = reach(before.chars().rev());
        let (right, continues) = reach(after.chars());
        let mut line = String::from(if shortened { ELLIPSIS } else { "" });
        line.push_str(&before[start - left..]);
        let length = source.boundary(span.end).saturating_sub(start).min(right);
        let marked = Span::new(line.len(), line.len() + length);
        line.push_str(&after[..right]);
        line.push_str(if continues { ELLIPSIS } else { "" });
        Self {
            file: source.name().into(),
            position: source.position(start),
            end: source.position(span.end.max(start)),
            span: Span::new(start, source.boundary(span.end).max(start)),
            label: None,
            line,
            marked,
            shortened,
        }
    }

    fn add_to<'a>(&'a self, group: Group<'a>) -> Group<'a> {
        let Position { line, column } = self.position;
        let snippet = Snippet::source(&self.line).line_start(line).annotation(
            AnnotationKind::Primary.span(self.marked.range()).label(self.label.as_deref()),
        );
        if self.shortened {
            // The renderer would count the column from the start of the excerpt.
            group.element(Origin::path(&self.file).line(line).char_column(column)).element(snippet)
        } else {
            group.element(snippet.path(&self.file))
        }
    }
}

/// How many bytes of `characters` to show, and whether their line goes on beyond them.
fn reach(characters: impl Iterator<Item = char>) -> (usize, bool) {
    let mut line = characters.take_while(|&c| c != '\n').fuse();
    let length = line.by_ref().take(REACH).map(char::len_utf8).sum();
    (length, line.next().is_some())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::{Dialect, Ending, Syntax, read_term};

    fn render_at(text: &str, start: usize, end: usize) -> String {
        let source = Source::new("case.pl", text.into());
        Diagnostic::warning("look").at(&source, Span { start, end }).to_string()
    }

    #[test]
    fn a_syntax_error_shows_its_line_and_its_cure() {
        let source = Source::new("case.pl", "% Köln\nö(X) :- X <= 3.\n".into());
        let read = read_term(source.text(), 0, &Syntax::new(Dialect::Default), Ending::FullStop);
        let expected = "\
error: syntax error: `<=` is not an operator
 --> case.pl:2:11
  |
2 | ö(X) :- X <= 3.
  |           ^^
  |
  = help: Prolog writes this as `=<`";
        assert_eq!(Diagnostic::syntax(&source, &read.term.unwrap_err()).to_string(), expected);
    }

    #[test]
    fn a_long_line_is_cut_but_keeps_its_column() {
        let text = format!("{0}here{0}", "é,".repeat(50_000));
        let start = text.find("here").unwrap();
        let rendered = render_at(&text, start, start + 4);
        assert!(rendered.contains("case.pl:1:100001"), "{rendered}");
        assert!(rendered.contains("here") && rendered.len() < 800, "{rendered}");
    }

    #[test]
    fn every_span_can_be_shown() {
        for text in ["", "\n", "é\t日\n\n\u{200b}b\r\n", &"日\u{301}\t".repeat(120)] {
            for start in 0..text.len() + 2 {
                for end in [0, start, start + 1, start + 4, usize::MAX] {
                    let rendered = render_at(text, start, end);
                    assert!(rendered.contains("case.pl:"), "{text:?} {start} {end}: {rendered}");
                }
            }
        }
    }

    #[test]
    fn colour_is_optional() {
        let diagnostic = Diagnostic::error("no");
        assert_eq!(diagnostic.render(false), "error: no");
        assert!(diagnostic.render(true).contains('\x1b'));
    }
}
