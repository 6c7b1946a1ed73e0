//! Runs of tokens, and cutting them at what lies outside all their brackets.

use std::ops::Range;

use super::scan::{Kind, Token};
use crate::syntax::{Source, Span};

/// The ways to write a set, or a substitution, that has no members.
const EMPTY: &[&str] = &["∅", "Ø", "⌀", "ε"];

/// A run of tokens with balanced brackets, and the text between the signs around it.
#[derive(Clone, Copy)]
pub struct Piece<'a> {
    source: &'a str,
    pub tokens: &'a [Token],
    pub span: Span,
}

impl<'a> Piece<'a> {
    pub fn whole(source: &'a Source, tokens: &'a [Token]) -> Self {
        Self { source: source.text(), tokens, span: Span::new(0, source.text().len()) }
    }

    /// The text, without the layout at its ends.
    pub fn text(self) -> &'a str {
        self.source[self.span.range()].trim()
    }

    /// The text of one token, which is empty past the end.
    pub fn text_at(self, index: usize) -> &'a str {
        self.tokens.get(index).map_or("", |token| &self.source[token.span.range()])
    }

    pub fn kind_at(self, index: usize) -> Option<Kind> {
        self.tokens.get(index).map(|token| token.kind)
    }

    /// The layout between a token and the one before it.
    pub fn gap_before(self, index: usize) -> &'a str {
        match self.tokens.get(index.wrapping_sub(1)).zip(self.tokens.get(index)) {
            Some((previous, token)) => &self.source[previous.span.end..token.span.start],
            None => "",
        }
    }

    pub fn len(self) -> usize {
        self.tokens.len()
    }

    pub fn is_empty(self) -> bool {
        self.tokens.is_empty()
    }

    /// The places and kinds of the tokens that are outside all of the piece's brackets.
    pub fn outermost(self) -> impl Iterator<Item = (usize, Kind)> {
        let depth = self.tokens.first().map_or(0, |first| first.depth);
        self.tokens
            .iter()
            .enumerate()
            .filter(move |(_, token)| token.depth == depth)
            .map(|(index, token)| (index, token.kind))
    }

    pub fn has_outer(self, kind: Kind) -> bool {
        self.outermost().any(|(_, other)| other == kind)
    }

    /// The place after the token at `index`, or if that opens a bracket, after its partner.
    pub fn end_of_unit(self, index: usize) -> usize {
        match self.kind_at(index) {
            Some(Kind::Open) => {
                self.from(index).outermost().nth(1).map_or(self.len(), |(at, _)| index + at + 1)
            }
            _ => index + 1,
        }
    }

    /// Each outermost token or pair of brackets.
    pub fn units(self) -> impl Iterator<Item = Range<usize>> {
        let starts = self.outermost().filter(|&(_, kind)| kind != Kind::Close);
        starts.map(move |(start, _)| start..self.end_of_unit(start))
    }

    pub fn before(self, index: usize) -> Self {
        let end = self.tokens.get(index).map_or(self.span.end, |token| token.span.start);
        Self { tokens: &self.tokens[..index], span: Span::new(self.span.start, end), ..self }
    }

    pub fn after(self, index: usize) -> Self {
        let span = Span::new(self.tokens[index].span.end, self.span.end);
        Self { tokens: &self.tokens[index + 1..], span, ..self }
    }

    pub fn from(self, index: usize) -> Self {
        index.checked_sub(1).map_or(self, |previous| self.after(previous))
    }

    pub fn slice(self, range: Range<usize>) -> Self {
        self.before(range.end).from(range.start)
    }

    /// The parts between the outermost tokens of a kind.
    pub fn split(self, separator: Kind) -> impl Iterator<Item = Self> {
        let mut rest = Some(self);
        std::iter::from_fn(move || {
            let piece = rest?;
            let found = piece.outermost().find(|&(_, kind)| kind == separator).map(|(at, _)| at);
            rest = found.map(|index| piece.after(index));
            Some(found.map_or(piece, |index| piece.before(index)))
        })
    }

    /// The sides of an equation. `≈` is a sign only between two terms that have no other between
    /// them, and is otherwise a symbol.
    pub fn sides(self) -> Vec<Self> {
        let sides: Vec<Self> = self.split(Kind::Equals).collect();
        if sides.len() > 1 {
            return sides;
        }
        let approximate: Vec<Self> = self.split(Kind::Approximately).collect();
        if approximate.iter().any(|side| side.is_empty()) { sides } else { approximate }
    }

    /// What is between the brackets, if the piece is one pair that starts with `opener`.
    pub fn inside(self, opener: &str) -> Option<Self> {
        (self.text_at(0) == opener && self.end_of_unit(0) == self.len())
            .then(|| self.slice(1..self.len() - 1))
    }

    /// The piece without any of `marks` at its end.
    pub fn trimmed(mut self, marks: &[&str]) -> Self {
        while !self.is_empty() && marks.contains(&self.text_at(self.len() - 1)) {
            self = self.before(self.len() - 1);
        }
        self
    }

    /// Whether the piece is a set in braces, or a sign for the empty one.
    pub fn is_set(self) -> bool {
        self.inside("{").is_some() || EMPTY.contains(&self.text())
    }

    /// The piece without the `?-` and the full stop of a query.
    pub fn bare(self) -> Self {
        let has_stop = self.text_at(self.len().wrapping_sub(1)) == ".";
        let piece = self.before(self.len() - usize::from(has_stop));
        let is_query = (piece.text_at(0), piece.text_at(1)) == ("?", "-");
        if is_query && piece.gap_before(1).is_empty() { piece.after(1) } else { piece }
    }

    /// The items of a set, whose braces may be left off.
    pub fn items(self) -> Vec<Self> {
        match self.inside("{") {
            Some(members) => members.members(),
            None if self.is_set() => Vec::new(),
            None => self.split(Kind::Comma).collect(),
        }
    }

    /// The parts between commas, of which an empty piece has none.
    pub fn members(self) -> Vec<Self> {
        if self.is_empty() { Vec::new() } else { self.split(Kind::Comma).collect() }
    }

    /// The span without the layout at its ends.
    pub fn tight_span(self) -> Span {
        self.tokens
            .first()
            .zip(self.tokens.last())
            .map_or(self.span, |(first, last)| first.span.to(last.span))
    }
}
