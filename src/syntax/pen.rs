//! Puts tokens on the page, with a space only where leaving it out would change the reading.

use std::fmt::Write;

use super::spelling::{float_token, needs_quotes, push_quoted, would_merge};
use super::{Dialect, Extension};
use crate::term::Number;

/// The latest token, as far as it bears on the space before the next.
#[derive(Clone, Copy)]
enum Latest {
    /// Nothing yet, or punctuation.
    Separator,
    Token,
    /// It counts as ending in a letter, even if it ends in a subscript or a prime.
    Variable,
    /// A bracket straight after a prefix operator would make it a functor.
    Prefix,
    /// The prefix operator `-`, which would also become the sign of a number.
    Minus,
}

pub struct Pen<'w> {
    out: &'w mut String,
    dialect: Dialect,
    quoted: bool,
    latest: Latest,
}

impl<'w> Pen<'w> {
    pub fn new(out: &'w mut String, dialect: Dialect, quoted: bool) -> Self {
        Self { out, dialect, quoted, latest: Latest::Separator }
    }

    pub fn punctuation(&mut self, mark: char) {
        self.begin(mark);
        self.out.push(mark);
        self.latest = Latest::Separator;
    }

    /// Writes `text` as it is.
    pub fn token(&mut self, text: &str) {
        if let Some(first) = text.chars().next() {
            self.begin(first);
            self.out.push_str(text);
        }
    }

    pub fn variable(&mut self, name: &str) {
        self.begin('_');
        self.out.push_str(name);
        self.latest = Latest::Variable;
    }

    /// The bytes written so far.
    pub fn length(&self) -> usize {
        self.out.len()
    }

    pub fn number(&mut self, number: &Number) {
        match number {
            Number::Integer(integer) => {
                self.begin(if integer.is_negative() { '-' } else { '0' });
                // Writing to a string cannot fail.
                let _ = write!(self.out, "{integer}");
            }
            Number::Float(value) => self.token(&float_token(*value, self.dialect)),
        }
    }

    pub fn atom(&mut self, name: &str) {
        if self.quoted && needs_quotes(name) { self.quote(name, '\'') } else { self.token(name) }
    }

    pub fn string(&mut self, text: &str) {
        if self.quoted { self.quote(text, '"') } else { self.token(text) }
    }

    pub fn prefix(&mut self, name: &str) {
        self.atom(name);
        self.latest = if name == "-" { Latest::Minus } else { Latest::Prefix };
    }

    /// An infix operator that needs a space on its left gets one on its right too.
    pub fn infix(&mut self, name: &str) {
        let start = self.out.len();
        self.atom(name);
        if self.out[start..].starts_with(' ') {
            self.punctuation(' ');
        }
    }

    fn quote(&mut self, text: &str, quote: char) {
        self.begin(quote);
        push_quoted(self.out, text, quote, self.dialect);
    }

    /// Makes way for a token whose first character is `first`.
    fn begin(&mut self, first: char) {
        let needs_space = match (self.latest, first) {
            (Latest::Separator, _) => false,
            (Latest::Variable, _) => would_merge('X', first),
            (Latest::Prefix | Latest::Minus, '(') | (Latest::Minus, '0'..='9') => true,
            // SWI-Prolog would take a name with a brace straight after it for a dict.
            (Latest::Prefix | Latest::Minus, '{') => self.dialect.has(Extension::Spelling),
            _ => self.out.chars().next_back().is_some_and(|last| would_merge(last, first)),
        };
        if needs_space {
            self.out.push(' ');
        }
        self.latest = Latest::Token;
    }
}
