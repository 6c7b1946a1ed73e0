//! Cuts text into lexemes (ISO 6.4), without regard to operators.
//!
//! The patterns cover ASCII. Callbacks take in the rest of Unicode, and finish the literals, whose
//! extent depends on the dialect. Every step consumes something, even one that reports an error,
//! so a caller can always go on to look for the end of the clause.

use std::borrow::Cow;

use logos::Logos;

use super::characters::{
    is_alphanumeric, is_layout, is_symbol, prefix_length, starts_atom, starts_variable,
};
use super::{Dialect, Span, SyntaxError, SyntaxErrorKind, number, quoted};
use crate::term::Number;

/// The settings that decide where a literal ends.
#[derive(Clone, Copy)]
pub struct Lexicon {
    pub dialect: Dialect,
    /// Whether a backslash in quotes begins an escape sequence.
    pub escapes: bool,
}

impl Default for Lexicon {
    fn default() -> Self {
        Self { dialect: Dialect::Default, escapes: true }
    }
}

/// The smallest meaningful piece of text. Names and variables are spelt by their spans.
#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(extras = Lexicon, error = Option<SyntaxError>)]
pub enum Lexeme<'t> {
    #[regex(r"[ \t\n\r\x0b\x0c]+")]
    #[token("%", |lexer| extend(lexer, |c| !matches!(c, '\n' | '\r')))]
    #[token("/*", block_comment)]
    Layout,

    #[regex("[a-z][a-zA-Z0-9_]*", |lexer| extend(lexer, is_alphanumeric))]
    #[regex(r"[-+*/\\^<>=~:?@#&$]", |lexer| extend(lexer, is_symbol))]
    #[regex("[!;]")]
    #[regex(r"[^\x00-\x7f]", beyond_ascii)]
    Name,

    #[regex("[A-Z_][a-zA-Z0-9_]*", |lexer| extend(lexer, is_alphanumeric))]
    Variable,

    #[regex("[0-9]", number_literal)]
    Number(Number),

    #[token("'", |lexer| quoted_text(lexer, '\''))]
    SingleQuoted(Cow<'t, str>),
    #[token("\"", |lexer| quoted_text(lexer, '"'))]
    DoubleQuoted(Cow<'t, str>),
    #[token("`", |lexer| quoted_text(lexer, '`'))]
    BackQuoted(Cow<'t, str>),

    #[token("(")]
    OpenRound,
    #[token(")")]
    CloseRound,
    #[token("[")]
    OpenSquare,
    #[token("]")]
    CloseSquare,
    #[token("{")]
    OpenCurly,
    #[token("}")]
    CloseCurly,
    #[token(",")]
    Comma,
    #[token("|")]
    Bar,
    #[token(".", end_or_name)]
    End,
}

type Cursor<'t> = logos::Lexer<'t, Lexeme<'t>>;

fn extend(lexer: &mut Cursor<'_>, class: impl Fn(char) -> bool) {
    lexer.bump(prefix_length(lexer.remainder(), class));
}

fn block_comment(lexer: &mut Cursor<'_>) -> Result<(), SyntaxError> {
    let opening = Span::new(lexer.span().start, lexer.span().end);
    let length = lexer.remainder().find("*/").map(|at| at + "*/".len());
    lexer.bump(length.unwrap_or(lexer.remainder().len()));
    length.map(drop).ok_or(SyntaxErrorKind::UnclosedComment.at(opening))
}

fn beyond_ascii<'t>(lexer: &mut Cursor<'t>) -> Result<Lexeme<'t>, Option<SyntaxError>> {
    let (lexeme, class): (_, fn(char) -> bool) = match lexer.slice().chars().next() {
        Some(c) if is_layout(c) => (Lexeme::Layout, is_layout),
        Some(c) if starts_variable(c) => (Lexeme::Variable, is_alphanumeric),
        Some(c) if starts_atom(c) => (Lexeme::Name, is_alphanumeric),
        Some(c) if is_symbol(c) => (Lexeme::Name, is_symbol),
        _ => return Err(None),
    };
    extend(lexer, class);
    Ok(lexeme)
}

fn end_or_name<'t>(lexer: &mut Cursor<'t>) -> Lexeme<'t> {
    if lexer.remainder().chars().next().is_none_or(|c| is_layout(c) || c == '%') {
        return Lexeme::End;
    }
    extend(lexer, is_symbol);
    Lexeme::Name
}

fn number_literal(lexer: &mut Cursor<'_>) -> Result<Number, SyntaxError> {
    let start = lexer.span().start;
    let text = &lexer.source()[start..];
    if !lexer.extras.escapes && text.starts_with("0'\\") {
        lexer.bump("'\\".len());
        return Ok(i64::from(b'\\').into());
    }
    let literal = number::scan(text, lexer.extras.dialect);
    lexer.bump(literal.length - lexer.slice().len());
    literal.value.map_err(|kind| kind.at(Span::new(start, lexer.span().end)))
}

fn quoted_text<'t>(lexer: &mut Cursor<'t>, quote: char) -> Result<Cow<'t, str>, SyntaxError> {
    let (text, end) = quoted::scan(lexer.source(), lexer.span().start, quote, lexer.extras);
    lexer.bump(end - lexer.span().end);
    text
}

/// A lexeme, or the error in its place, with the text that it took up.
#[derive(Clone, Debug)]
pub struct Lexed<'t> {
    pub lexeme: Result<Lexeme<'t>, SyntaxError>,
    pub span: Span,
}

/// The lexemes of a text, less the layout.
#[derive(Clone)]
pub struct Lexer<'t>(Cursor<'t>);

impl<'t> Lexer<'t> {
    /// Starts at the offset `start`. If no character begins there, there are no lexemes.
    pub fn new(text: &'t str, start: usize, lexicon: Lexicon) -> Self {
        let mut cursor = Lexeme::lexer_with_extras(text, lexicon);
        cursor.bump(if text.is_char_boundary(start) { start } else { text.len() });
        Self(cursor)
    }

    /// The text after the last lexeme.
    pub fn rest(&self) -> &'t str {
        self.0.remainder()
    }
}

impl<'t> Iterator for Lexer<'t> {
    type Item = Lexed<'t>;

    #[inline]
    fn next(&mut self) -> Option<Lexed<'t>> {
        let lexeme = self.0.find(|lexeme| !matches!(lexeme, Ok(Lexeme::Layout)))?;
        let span = Span::new(self.0.span().start, self.0.span().end);
        let unmatched = || {
            let character = self.0.slice().chars().next().unwrap_or_default();
            SyntaxErrorKind::IllegalCharacter(character).at(span)
        };
        Some(Lexed { lexeme: lexeme.map_err(|error| error.unwrap_or_else(unmatched)), span })
    }
}
