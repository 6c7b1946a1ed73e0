//! Finds the comments in a clause, which the lexer passes over.

use super::characters::prefix_length;
use super::lexer::Lexer;
use super::{Span, Syntax};

/// The comments in `text`. Lines that go on from a `%` comment with a `%` of their own are part of it.
pub fn comments(text: &str, syntax: &Syntax) -> Vec<Span> {
    let lexemes = Lexer::new(text, 0, syntax.lexicon()).map(|lexed| lexed.span);
    let (mut found, mut at) = (Vec::<Span>::new(), 0);
    for lexeme in lexemes.chain([Span::new(text.len(), text.len())]) {
        while let Some(offset) = text[at..lexeme.start].find(['%', '/']) {
            let (start, rest) = (at + offset, &text[at + offset..lexeme.start]);
            let is_line = rest.starts_with('%');
            at = start
                + match is_line {
                    true => prefix_length(rest, |c| !matches!(c, '\n' | '\r')),
                    false => rest[2..].find("*/").map_or(rest.len(), |end| end + "/**/".len()),
                };
            let goes_on = |last: &&mut Span| {
                is_line && text[last.range()].starts_with('%') && &text[last.end..start] == "\n"
            };
            match found.last_mut().filter(goes_on) {
                Some(last) => last.end = at,
                None => found.push(Span::new(start, at)),
            }
        }
        at = lexeme.end;
    }
    found
}
