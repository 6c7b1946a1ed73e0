//! Cuts text into lexemes (ISO 6.4), without regard to operators.
//!
//! The patterns cover ASCII. Callbacks take in the rest of Unicode, and finish the literals, whose
//! extent depends on the dialect. Every step consumes something, even one that reports an error,
//! so a caller can always go on to look for the end of the clause.

use std::borrow::Cow;

use logos::Logos;

use super::characters::{
    is_alphanumeric, is_digit, is_layout, is_symbol, prefix_length, starts_atom, starts_variable,
};
use super::{Dialect, Extension, Span, SyntaxError, SyntaxErrorKind, number, quoted};
use crate::term::Number;

/// The settings that decide where a literal ends.
#[derive(Clone, Copy)]
pub struct Lexicon {
    pub dialect: Dialect,
    /// Whether a backslash in quotes begins an escape sequence.
    pub escapes: bool,
    /// Whether `1/3` is one number.
    pub natural_rationals: bool,
    /// Whether a float that is too large is infinite, and not an error.
    pub floats_overflow: bool,
}

impl Default for Lexicon {
    fn default() -> Self {
        Self {
            dialect: Dialect::Default,
            escapes: true,
            natural_rationals: false,
            floats_overflow: false,
        }
    }
}

/// What the callbacks are given, and what they have found in the latest lexeme.
#[derive(Clone, Default)]
pub struct Extras {
    lexicon: Lexicon,
    number: Option<Number>,
    /// The text in quotes, unless that is just as it is written.
    unescaped: Option<String>,
    error: Option<SyntaxError>,
    /// How many quasi quotations have begun whose text is still to come.
    open_quotations: usize,
}

/// The kind of a smallest meaningful piece of text. Names and variables are spelt by their spans, and
/// the lexer keeps the value of a literal: most lexemes have none, and are faster without room for one.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(extras = Extras)]
pub enum Lexeme {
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
    Number,

    #[token("'", |lexer| quoted_text(lexer, '\''))]
    SingleQuoted,
    #[token("\"", |lexer| quoted_text(lexer, '"'))]
    DoubleQuoted,
    #[token("`", |lexer| quoted_text(lexer, '`'))]
    BackQuoted,

    #[token("(")]
    OpenRound,
    #[token(")")]
    CloseRound,
    #[token("[")]
    OpenSquare,
    #[token("]")]
    CloseSquare,
    #[token("{", curly_or_quotation)]
    OpenCurly,
    #[token("}")]
    CloseCurly,
    #[token(",")]
    Comma,
    #[token("|", bar_or_quoted_text)]
    Bar,
    #[token(".", end_or_name)]
    End,

    /// The name `.`, which may be the dot of `Dict.key`.
    Dot,
    /// The `{|` of a quasi quotation.
    OpenQuotation,
    /// The rest of one: `||Text|}`.
    QuotedText,
}

type Cursor<'t> = logos::Lexer<'t, Lexeme>;

/// Keeps the error of a lexeme, if it has one.
#[inline(always)]
fn note<T>(lexer: &mut Cursor<'_>, outcome: Result<T, SyntaxError>) -> Option<T> {
    outcome.map_err(|error| lexer.extras.error = Some(error)).ok()
}

fn extend(lexer: &mut Cursor<'_>, class: impl Fn(char) -> bool) {
    lexer.bump(prefix_length(lexer.remainder(), class));
}

/// Takes in the text up to the next `end`, or else all the rest.
fn close_with(lexer: &mut Cursor<'_>, end: &str, unclosed: SyntaxErrorKind) -> Option<()> {
    let opening = Span::new(lexer.span().start, lexer.span().end);
    let length = lexer.remainder().find(end).map(|at| at + end.len());
    lexer.bump(length.unwrap_or(lexer.remainder().len()));
    note(lexer, length.map(drop).ok_or(unclosed.at(opening)))
}

fn block_comment(lexer: &mut Cursor<'_>) -> bool {
    close_with(lexer, "*/", SyntaxErrorKind::UnclosedComment).is_some()
}

fn beyond_ascii(lexer: &mut Cursor<'_>) -> Result<Lexeme, ()> {
    let (lexeme, class): (_, fn(char) -> bool) = match lexer.slice().chars().next() {
        Some(c) if is_layout(c) => (Lexeme::Layout, is_layout),
        Some(c) if starts_variable(c) => (Lexeme::Variable, is_alphanumeric),
        Some(c) if starts_atom(c) => (Lexeme::Name, is_alphanumeric),
        Some(c) if is_symbol(c) => (Lexeme::Name, is_symbol),
        Some(c) if is_digit(c) && lexer.extras.lexicon.dialect.has(Extension::NumberForms) => {
            return if number_literal(lexer) { Ok(Lexeme::Number) } else { Err(()) };
        }
        _ => return Err(()),
    };
    extend(lexer, class);
    Ok(lexeme)
}

fn end_or_name(lexer: &mut Cursor<'_>) -> Lexeme {
    if lexer.remainder().chars().next().is_none_or(|c| is_layout(c) || c == '%') {
        return Lexeme::End;
    }
    extend(lexer, is_symbol);
    if lexer.slice() == "." { Lexeme::Dot } else { Lexeme::Name }
}

fn curly_or_quotation(lexer: &mut Cursor<'_>) -> Lexeme {
    let dialect = lexer.extras.lexicon.dialect;
    if !(lexer.remainder().starts_with('|') && dialect.has(Extension::QuasiQuotations)) {
        return Lexeme::OpenCurly;
    }
    lexer.bump("|".len());
    lexer.extras.open_quotations += 1;
    Lexeme::OpenQuotation
}

fn bar_or_quoted_text(lexer: &mut Cursor<'_>) -> Result<Lexeme, ()> {
    if lexer.extras.open_quotations == 0 || !lexer.remainder().starts_with('|') {
        return Ok(Lexeme::Bar);
    }
    lexer.bump("|".len());
    lexer.extras.open_quotations -= 1;
    close_with(lexer, "|}", SyntaxErrorKind::UnclosedQuotation)
        .map(|()| Lexeme::QuotedText)
        .ok_or(())
}

fn number_literal(lexer: &mut Cursor<'_>) -> bool {
    let (start, lexicon) = (lexer.span().start, lexer.extras.lexicon);
    let literal = match &lexer.source()[start..] {
        text if !lexicon.escapes && text.starts_with("0'\\") => {
            number::Literal { value: Ok(i64::from(b'\\').into()), length: "0'\\".len() }
        }
        text => number::scan(text, lexicon),
    };
    lexer.bump(start + literal.length - lexer.span().end);
    let value = literal.value.map_err(|kind| kind.at(Span::new(start, lexer.span().end)));
    lexer.extras.number = note(lexer, value);
    lexer.extras.number.is_some()
}

fn quoted_text(lexer: &mut Cursor<'_>, quote: char) -> bool {
    let (text, end) = quoted::scan(lexer.source(), lexer.span().start, quote, lexer.extras.lexicon);
    lexer.bump(end - lexer.span().end);
    let Some(text) = note(lexer, text) else { return false };
    let is_as_written = matches!(text, Cow::Borrowed(it) if it.len() + 2 == lexer.span().len());
    lexer.extras.unescaped = (!is_as_written).then(|| text.into());
    true
}

/// A lexeme, or the error in its place, with the text that it took up.
#[derive(Clone, Copy, Debug)]
pub struct Lexed {
    pub lexeme: Result<Lexeme, SyntaxError>,
    pub span: Span,
}

/// The lexemes of a text, less the layout.
#[derive(Clone)]
pub struct Lexer<'t>(Cursor<'t>);

impl<'t> Lexer<'t> {
    /// Starts at the offset `start`. If no character begins there, there are no lexemes.
    #[inline]
    pub fn new(text: &'t str, start: usize, lexicon: Lexicon) -> Self {
        let mut cursor = Lexeme::lexer_with_extras(text, Extras { lexicon, ..Extras::default() });
        cursor.bump(if text.is_char_boundary(start) { start } else { text.len() });
        Self(cursor)
    }

    /// The text after the latest lexeme.
    #[inline]
    pub fn rest(&self) -> &'t str {
        self.0.remainder()
    }

    /// Whether the text of a quasi quotation is still to come.
    pub fn is_in_quotation(&self) -> bool {
        self.0.extras.open_quotations > 0
    }

    /// The value of the latest lexeme, which is a number.
    #[inline]
    pub fn take_number(&mut self) -> Number {
        self.0.extras.number.take().unwrap_or(0.into())
    }

    /// The text that the latest lexeme has in its quotes.
    #[inline]
    pub fn take_text(&mut self) -> Cow<'t, str> {
        let written = self.0.slice();
        self.0
            .extras
            .unescaped
            .take()
            .map_or_else(|| written[1..written.len() - 1].into(), Cow::Owned)
    }

    #[cold]
    fn take_error(&mut self, span: Span) -> SyntaxError {
        let character = self.0.slice().chars().next().unwrap_or_default();
        self.0.extras.error.take().unwrap_or(SyntaxErrorKind::IllegalCharacter(character).at(span))
    }
}

/// What ends an argument. These are half the lexemes of data, and need no run of the automaton.
#[inline(always)]
fn closer(byte: u8) -> Option<Lexeme> {
    match byte {
        b',' => Some(Lexeme::Comma),
        b')' => Some(Lexeme::CloseRound),
        b']' => Some(Lexeme::CloseSquare),
        _ => None,
    }
}

impl Iterator for Lexer<'_> {
    type Item = Lexed;

    #[inline(always)]
    fn next(&mut self) -> Option<Lexed> {
        if let Some(lexeme) = self.rest().as_bytes().first().copied().and_then(closer) {
            let start = self.0.span().end;
            self.0.bump(1);
            return Some(Lexed { lexeme: Ok(lexeme), span: Span::new(start, start + 1) });
        }
        let mut lexeme = Ok(Lexeme::Layout);
        while lexeme == Ok(Lexeme::Layout) {
            lexeme = self.0.next()?;
        }
        // The two ends have just been stored apart, and loading both at once would stall.
        let span = Span::new(std::hint::black_box(self.0.span().start), self.0.span().end);
        Some(Lexed { lexeme: lexeme.map_err(|()| self.take_error(span)), span })
    }
}
