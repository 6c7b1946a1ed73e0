//! The ways into the reader.
//!
//! It takes one clause at a time and keeps nothing between calls, so a directive can change the
//! syntax for the next clause, and a stream can be left right after the end token.

use lalrpop_util::ParseError;

use super::SyntaxErrorKind::{UnclosedQuotation, UnclosedQuote};
use super::builder::Builder;
use super::characters::prefix_length;
use super::forest::Forest;
use super::grammar::ClauseParser;
use super::lexer::{Lexed, Lexeme, Lexer, Lexicon};
use super::tokens::{Leaves, Token, Tokens};
use super::{
    Deferred, Dialect, Extension, Parsed, Span, Syntax, SyntaxError, SyntaxErrorKind, Target,
    Variable, number, recovery, size,
};
use crate::term::Number;

/// What ends a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    FullStop,
    /// A full stop or the end of the text, as for a goal on the command line.
    Optional,
}

/// The outcome of reading one clause.
#[derive(Debug)]
pub struct Read<T> {
    /// `Ok(None)` if nothing but layout was left.
    pub term: Result<Option<T>, SyntaxError>,
    /// Where the next clause should be read from, even after an error.
    pub end: usize,
}

/// A term that a [`Target`] has built.
pub struct Found<'t, Tree> {
    pub tree: Tree,
    pub variables: Vec<Variable<'t>>,
    pub deferred: Deferred,
}

/// Reads the clause that begins at the offset `start`.
pub fn read_term<'t>(
    text: &'t str,
    start: usize,
    syntax: &Syntax,
    ending: Ending,
) -> Read<Parsed<'t>> {
    read_nodes(text, start, syntax, ending, size::most_tokens(syntax.memory_limit))
}

/// The same for a clause of a file, but `None` if it is so long that its nodes would take much memory.
pub fn read_ordinary_term<'t>(
    text: &'t str,
    start: usize,
    syntax: &Syntax,
) -> Option<Read<Parsed<'t>>> {
    let most_tokens = size::most_tokens(syntax.memory_limit).min(size::ORDINARY);
    let read = read_nodes(text, start, syntax, Ending::FullStop, most_tokens);
    (!read.term.as_ref().is_err_and(|it| it.kind == SyntaxErrorKind::TooLarge)).then_some(read)
}

#[inline]
fn read_nodes<'t>(
    text: &'t str,
    start: usize,
    syntax: &Syntax,
    ending: Ending,
    most_tokens: usize,
) -> Read<Parsed<'t>> {
    let mut forest = Forest::new();
    let Read { term, end } = parse(&mut forest, text, start, syntax, ending, most_tokens);
    let flatten = |Found { tree, variables, deferred }| Parsed {
        nodes: forest.flatten(tree),
        variables,
        deferred,
    };
    Read { term: term.map(|found| found.map(flatten)), end }
}

/// As [`read_term`], with the term that `target` makes of it, and its variables.
pub fn read_into<'t, T: Target<'t>>(
    target: &mut T,
    text: &'t str,
    start: usize,
    syntax: &Syntax,
    ending: Ending,
) -> Read<Found<'t, T::Tree>> {
    parse(target, text, start, syntax, ending, size::most_tokens(syntax.memory_limit))
}

fn parse<'t, T: Target<'t>>(
    target: &mut T,
    text: &'t str,
    start: usize,
    syntax: &Syntax,
    ending: Ending,
    most_tokens: usize,
) -> Read<Found<'t, T::Tree>> {
    let start = if start == 0 { script_line_length(text, syntax.dialect) } else { start };
    let leaves = Leaves::default();
    let mut tokens = Tokens::new(text, start, syntax, ending, &leaves, most_tokens);
    let mut builder = Builder::new(text, syntax, target, &leaves);
    match ClauseParser::new().parse(&mut builder, &mut tokens) {
        Ok(_) => Read { term: Ok(builder.finish()), end: tokens.end() },
        Err(_) if Lexer::new(text, start, syntax.lexicon()).next().is_none() => {
            Read { term: Ok(None), end: text.len() }
        }
        // A text holds one term, so there is no need to look for the next.
        Err(ParseError::User { error })
            if error.kind == SyntaxErrorKind::TooLarge && ending == Ending::Optional =>
        {
            Read { term: Err(error), end: text.len() }
        }
        Err(error) => {
            let (error, end) = recovery::recover(text, start, syntax, symptom(error));
            Read { term: Err(error), end }
        }
    }
}

/// The `#!` line of a script is meant for the shell.
fn script_line_length(text: &str, dialect: Dialect) -> usize {
    let is_script = dialect.has(Extension::ScriptLine) && text.starts_with("#!");
    if is_script { prefix_length(text, |c| c != '\n') } else { 0 }
}

/// What the parser tripped over, which need not be the cause.
fn symptom(error: ParseError<usize, Token, SyntaxError>) -> SyntaxError {
    match error {
        ParseError::User { error } => error,
        ParseError::UnrecognizedToken { token: (start, _, end), .. }
        | ParseError::ExtraToken { token: (start, _, end) } => {
            SyntaxErrorKind::TermExpected.at(Span::new(start, end))
        }
        ParseError::InvalidToken { location } | ParseError::UnrecognizedEof { location, .. } => {
            SyntaxErrorKind::EndOfFile.at(Span::new(location, location))
        }
    }
}

/// The offset just past the first end token, or `None` if the clause needs more input.
///
/// Only a dot, a quote, a quasi quotation or a comment can bear on that, so the lexer is run only around those. It
/// starts from the punctuation before each, where a token is sure to begin.
pub fn clause_end(text: &str, syntax: &Syntax) -> Option<usize> {
    let (bytes, mut done) = (text.as_bytes(), script_line_length(text, syntax.dialect));
    loop {
        let matters = |&at: &usize| match bytes[at] {
            b'.' => !bytes.get(at + 1).is_some_and(u8::is_ascii_alphanumeric),
            b'/' => bytes.get(at + 1) == Some(&b'*'),
            b'{' => bytes.get(at + 1) == Some(&b'|'),
            byte => matches!(byte, b'\'' | b'"' | b'`' | b'%'),
        };
        let place = (done..bytes.len()).find(matters)?;
        let is_punctuation = |byte: &u8| b"()[]{},|".contains(byte);
        done += bytes[done..place].iter().rposition(is_punctuation).map_or(0, |last| last + 1);
        let mut lexer = Lexer::new(text, done, syntax.lexicon());
        while done <= place || lexer.is_in_quotation() {
            let Lexed { lexeme, span } = lexer.next()?;
            match lexeme {
                Ok(Lexeme::End) => return Some(span.end),
                Err(SyntaxError { kind: UnclosedQuote(_) | UnclosedQuotation, .. }) => return None,
                _ => done = span.end,
            }
        }
    }
}

/// Whether `text` holds only layout and complete comments.
pub fn is_blank(text: &str) -> bool {
    layout_length(text) == text.len()
}

/// The bytes of layout and complete comments at the start of `text`.
pub fn layout_length(text: &str) -> usize {
    let spaces = text.len() - text.trim_ascii_start().len();
    if text[spaces..].starts_with(|first: char| first.is_ascii_alphanumeric()) {
        return spaces;
    }
    Lexer::new(text, 0, Lexicon::default()).next().map_or(text.len(), |first| first.span.start)
}

/// Reads a number as `number_codes/2` does: any layout, an optional sign, a literal, and no more.
pub fn read_number(text: &str, syntax: &Syntax) -> Result<Number, SyntaxError> {
    let illegal = SyntaxErrorKind::IllegalNumber.at(Span::new(0, text.len()));
    let is_tight = syntax.dialect.has(Extension::TightSigns);
    let mut lexer = Lexer::new(text, 0, syntax.lexicon());
    let first = lexer.next().ok_or(illegal)?;
    let written = &text[first.span.range()];
    let literal = if written == "-" || (written == "+" && is_tight) {
        lexer
            .next()
            .filter(|digits| !is_tight || digits.span.start == first.span.end)
            .ok_or(illegal)?
    } else {
        first
    };
    match literal.lexeme {
        Ok(Lexeme::Number) if literal.span.end == text.len() => {
            let value = lexer.take_number();
            Ok(if written == "-" { number::negate(value) } else { value })
        }
        Err(error) if error.kind == SyntaxErrorKind::FloatOverflow => Err(error),
        _ => Err(illegal),
    }
}
