//! After a syntax error: which fault to report, and where the next clause begins.
//!
//! The parser stops at the first symptom, often far from the cause. So the clause is lexed again,
//! and faults that mislead the parser come first: quotes and comments left open, then bad tokens,
//! then brackets. None of this costs anything while the text is correct.

use super::SyntaxErrorKind::{
    ForeignComment, NewlineInQuotes, TooLarge, UnclosedBracket, UnclosedComment, UnclosedQuotation,
    UnclosedQuote, UnopenedBracket,
};
use super::characters::{is_alphanumeric, prefix_length};
use super::lexer::{Lexed, Lexeme, Lexer};
use super::{Lexemes, Span, Spotted, Syntax, SyntaxError, SyntaxErrorKind, mistakes, size};

/// The error to report for the clause at `start`, and the offset at which to go on.
pub fn recover(
    text: &str,
    start: usize,
    syntax: &Syntax,
    symptom: SyntaxError,
) -> (SyntaxError, usize) {
    let mut clause = Vec::new();
    let mut bad_token = None;
    let mut end = text.len();
    let mut lexer = Lexer::new(text, start, syntax.lexicon());
    while let Some(lexed) = lexer.next() {
        if symptom.kind == TooLarge || clause.len() > size::most_tokens(syntax.memory_limit) {
            // There is no room to look for a cause.
            let stop = [lexed].into_iter().chain(lexer).find(|it| it.lexeme == Ok(Lexeme::End));
            return (symptom, stop.map_or(end, |it| it.span.end));
        }
        if let Some(error) = foreign_comment(text, clause.last().copied(), lexed.span, symptom) {
            let line_end =
                error.span.start + prefix_length(&text[error.span.start..], |c| c != '\n');
            let end = if clause.is_empty() {
                Some(line_end)
            } else {
                next_stop_at_line_end(text, line_end)
            };
            return (error, end.unwrap_or(text.len()));
        }
        if let Some(found) = left_open(text, &lexed, symptom) {
            return found;
        }
        clause.push(lexed.span);
        match lexed.lexeme {
            Ok(Lexeme::End) => {
                end = lexed.span.end;
                break;
            }
            Ok(_) => {}
            Err(error) => bad_token = bad_token.or(Some(error)),
        }
    }
    let error = bad_token
        .or_else(|| unbalanced_bracket(text, &clause))
        .unwrap_or_else(|| mistakes::explain(text, &clause, symptom));
    let lexemes = Lexemes::new(text, clause, end, syntax);
    match lexemes.cause(symptom).filter(|_| bad_token.is_none()) {
        Some((Spotted { slip, span }, next)) => {
            (SyntaxErrorKind::Slip { slip, name: error.kind.name() }.at(span), next.unwrap_or(end))
        }
        None => (error, end),
    }
}

/// `#` or `//` where a clause or a goal should begin, at or before the symptom.
fn foreign_comment(
    text: &str,
    previous: Option<Span>,
    lexeme: Span,
    symptom: SyntaxError,
) -> Option<SyntaxError> {
    let written = &text[lexeme.range()];
    let mark = ["#", "//"].into_iter().find(|mark| {
        written.trim_start_matches(&mark[..1]).is_empty() && written.starts_with(mark)
    })?;
    let is_at_start =
        previous.is_none_or(|it| matches!(&text[it.range()], "," | ":-" | ";" | "->" | "-->"));
    let is_text = !text[lexeme.end..].starts_with(['(', ',', ')', ']', '|']);
    let is_near = previous.is_none() || lexeme.start <= symptom.span.end;
    (is_at_start && is_text && is_near).then(|| ForeignComment(mark).at(lexeme))
}

/// A quote or a comment that has swallowed the text after it, and where to pick that text up.
fn left_open(text: &str, lexed: &Lexed, symptom: SyntaxError) -> Option<(SyntaxError, usize)> {
    let start = lexed.span.start;
    let error = match lexed.lexeme {
        Err(error @ SyntaxError { kind: UnclosedComment, .. }) => {
            return Some((error, start + prefix_length(&text[start..], |c| c != '\n')));
        }
        Err(
            error @ SyntaxError {
                kind: UnclosedQuote(_) | NewlineInQuotes(_) | UnclosedQuotation,
                ..
            },
        ) => error,
        _ if symptom.span.end > start => runaway_quote(text, lexed.span)?,
        _ => return None,
    };
    Some((error, next_stop_at_line_end(text, start).unwrap_or(text.len())))
}

/// Quoted text may run over several lines, so a forgotten quote is closed by the next one in the
/// file. The sign is that this one looks like an opening quote, or that a clause has ended between.
fn runaway_quote(text: &str, span: Span) -> Option<SyntaxError> {
    let (written, after) = (&text[span.range()], &text[span.end..]);
    let quote = written.chars().next().filter(|c| matches!(c, '\'' | '"' | '`'))?;
    let (whole_lines, _) = written.rsplit_once('\n')?;
    let looks_closing = after.trim_start().starts_with([',', ')', ']', '|', '.']);
    let swallowed_clause = next_stop_at_line_end(whole_lines, 0).is_some();
    (after.starts_with(is_alphanumeric) || (swallowed_clause && !looks_closing))
        .then(|| NewlineInQuotes(quote).at(Span::new(span.start, span.start + 1)))
}

/// The offset after the first full stop that is last on its line, but for a comment. It goes by
/// lines because, with a quote missing, the tokens cannot be trusted.
fn next_stop_at_line_end(text: &str, start: usize) -> Option<usize> {
    text[start..].match_indices('.').map(|(at, _)| start + at + 1).find(|&end| {
        let rest = text[end..].trim_start_matches([' ', '\t', '\r']);
        rest.is_empty() || rest.starts_with(['\n', '%'])
    })
}

fn unbalanced_bracket(text: &str, clause: &[Span]) -> Option<SyntaxError> {
    let mut unclosed = Vec::new();
    for &span in clause {
        let (open, close, opens) = match &text[span.range()] {
            written @ ("(" | ")") => ('(', ')', written == "("),
            written @ ("[" | "]") => ('[', ']', written == "["),
            written @ ("{" | "}") => ('{', '}', written == "{"),
            _ => continue,
        };
        let kind = UnclosedBracket { open, close };
        if opens {
            unclosed.push(kind.at(span));
        } else if unclosed.pop_if(|innermost| innermost.kind == kind).is_none() {
            // If it closes an outer bracket, the fault is with the inner one.
            let closes_outer = unclosed.iter().any(|outer| outer.kind == kind);
            return if closes_outer {
                unclosed.pop()
            } else {
                Some(UnopenedBracket(close).at(span))
            };
        }
    }
    unclosed.pop()
}
