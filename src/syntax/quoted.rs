//! Text in quotes, and its escape sequences (ISO 6.4.2).
//!
//! Text without escapes is borrowed from the source, so most quoted tokens allocate nothing.

use std::borrow::Cow;

use super::characters::{NAMED_ESCAPES, is_layout, prefix_length};
use super::lexer::Lexicon;
use super::{Dialect, Extension, Span, SyntaxError, SyntaxErrorKind};

/// What a character, a doubled quote or an escape sequence stands for.
pub enum Piece {
    Character(char),
    /// A line continuation.
    Nothing,
    /// The closing quote.
    Closing,
    Invalid(SyntaxErrorKind),
}

/// Reads the text whose quote is at `open`, and gives the offset where lexing goes on: after the
/// closing quote even if an escape was wrong, and after the opening one if it is never closed.
pub fn scan(
    text: &str,
    open: usize,
    quote: char,
    Lexicon { dialect, escapes, .. }: Lexicon,
) -> (Result<Cow<'_, str>, SyntaxError>, usize) {
    let inside = open + 1;
    let unclosed = |kind: SyntaxErrorKind| (Err(kind.at(Span::new(open, inside))), inside);
    let is_plain = |c: char| c != quote && c != '\\' && !c.is_control();
    let mut at = inside + prefix_length(&text[inside..], is_plain);
    let mut content = Cow::Borrowed(&text[inside..at]);
    if text[at..].strip_prefix(quote).is_some_and(|after| !after.starts_with(quote)) {
        return (Ok(content), at + 1);
    }
    let mut fault = None;
    let next = |rest: &str| {
        let is_literal = !escapes && rest.starts_with('\\');
        if is_literal { Some((Piece::Character('\\'), 1)) } else { piece(rest, quote, dialect) }
    };
    while let Some((piece, length)) = next(&text[at..]) {
        let span = Span::new(at, at + length);
        at = span.end;
        match piece {
            Piece::Character(c) => content.to_mut().push(c),
            Piece::Nothing => {}
            Piece::Closing => return (fault.map_or(Ok(content), Err), at),
            Piece::Invalid(kind @ SyntaxErrorKind::NewlineInQuotes(_)) => return unclosed(kind),
            Piece::Invalid(kind) => fault = fault.or(Some(kind.at(span))),
        }
    }
    unclosed(SyntaxErrorKind::UnclosedQuote(quote))
}

/// The length of the rest of a quoted text, from just after its opening `quote` to just after its
/// closing one, if it has that.
pub fn quoted_rest(text: &str, quote: char) -> Option<usize> {
    let mut at = 0;
    loop {
        let (piece, length) = piece(&text[at..], quote, Dialect::Default)?;
        at += length;
        if let Piece::Closing = piece {
            return Some(at);
        }
    }
}

/// The first piece of `text` and its length, or `None` if the text runs out.
pub fn piece(text: &str, quote: char, dialect: Dialect) -> Option<(Piece, usize)> {
    let first = text.chars().next()?;
    let rest = &text[first.len_utf8()..];
    let strict = !dialect.has(Extension::RawControlCharacters);
    let piece = match first {
        '\\' => return escape(rest, dialect).map(|(piece, length)| (piece, 1 + length)),
        c if c == quote && rest.starts_with(quote) => return Some((Piece::Character(quote), 2)),
        c if c == quote => Piece::Closing,
        '\n' if strict => Piece::Invalid(SyntaxErrorKind::NewlineInQuotes(quote)),
        c if strict && c.is_control() => Piece::Invalid(SyntaxErrorKind::IllegalCharacter(c)),
        c => Piece::Character(c),
    };
    Some((piece, first.len_utf8()))
}

/// Reads what follows a backslash.
fn escape(text: &str, dialect: Dialect) -> Option<(Piece, usize)> {
    let first = text.chars().next()?;
    let rest = &text[first.len_utf8()..];
    let undefined = (Piece::Invalid(SyntaxErrorKind::UndefinedEscape), 0);
    if let Some(&(_, c)) = NAMED_ESCAPES.iter().find(|(letter, _)| *letter == first) {
        return Some((Piece::Character(c), 1));
    }
    let (piece, more) = match first {
        '\\' | '\'' | '"' | '`' => (Piece::Character(first), 0),
        '\n' if !dialect.has(Extension::Continuation) => (Piece::Nothing, 0),
        '\n' => (Piece::Nothing, prefix_length(rest, |c| c != '\n' && is_layout(c))),
        '0'..='7' => return Some(delimited_code(text, 8, dialect)),
        'x' => delimited_code(rest, 16, dialect),
        _ if !dialect.has(Extension::Escapes) => undefined,
        'e' => (Piece::Character('\x1b'), 0),
        's' => (Piece::Character(' '), 0),
        'c' => (Piece::Nothing, prefix_length(rest, is_layout)),
        'u' => fixed_code(rest, 4).unwrap_or(undefined),
        'U' => fixed_code(rest, 8).unwrap_or(undefined),
        _ => undefined,
    };
    Some((piece, first.len_utf8() + more))
}

/// Any number of digits and then a backslash, which only ISO insists on.
fn delimited_code(text: &str, radix: u32, dialect: Dialect) -> (Piece, usize) {
    let digits = prefix_length(text, |c| c.is_digit(radix));
    let closed = text[digits..].starts_with('\\');
    if digits == 0 || (!closed && !dialect.has(Extension::Escapes)) {
        return (Piece::Invalid(SyntaxErrorKind::UndefinedEscape), digits);
    }
    (coded(&text[..digits], radix), digits + usize::from(closed))
}

/// Exactly `width` hexadecimal digits.
fn fixed_code(text: &str, width: usize) -> Option<(Piece, usize)> {
    let digits = text.get(..width).filter(|digits| digits.chars().all(|c| c.is_ascii_hexdigit()));
    digits.map(|digits| (coded(digits, 16), width))
}

fn coded(digits: &str, radix: u32) -> Piece {
    let character = u32::from_str_radix(digits, radix).ok().and_then(char::from_u32);
    character.map_or(Piece::Invalid(SyntaxErrorKind::IllegalCharacterCode), Piece::Character)
}
