//! How large a term may be read.
//!
//! While a term is read, its nodes and the parser's stacks take about ten times the memory that it
//! will take on the heap. So the tokens of a long clause are counted before it is parsed, which
//! needs no memory at all. A short clause is never counted.

use super::lexer::{Lexed, Lexeme, Lexer};
use super::{Quoted, Span, Syntax, SyntaxError, SyntaxErrorKind};

/// A clause is counted once this many of its bytes have been read.
pub const UNCOUNTED_BYTES: usize = 32 << 10;

/// The most tokens in one term. Under a small limit that is as many as the heap could hold.
pub fn most_tokens(memory_limit: usize) -> usize {
    const BYTES_ON_THE_HEAP: usize = 8;
    const BYTES_WHILE_READING: usize = 80;
    /// Enough for a list of a million atoms, and just too few to make the reader's vectors double.
    const MODEST: usize = 2_090_000;
    (memory_limit / BYTES_ON_THE_HEAP).min(MODEST).max(memory_limit / BYTES_WHILE_READING)
}

/// Refuses the clause at the offset `start` if it has too many tokens.
#[cold]
pub fn check(text: &str, start: usize, syntax: &Syntax) -> Result<(), SyntaxError> {
    // Quoted text that stands for a list counts as if it were written as one.
    let tokens_in = |text: &str, meaning| match meaning {
        Quoted::Codes | Quoted::Chars => 2 * text.chars().count() + 1,
        Quoted::Atom | Quoted::String => 1,
    };
    let (mut spare, mut first) = (most_tokens(syntax.memory_limit), None::<Span>);
    for Lexed { lexeme, span } in Lexer::new(text, start, syntax.lexicon()) {
        let first = *first.get_or_insert(span);
        let tokens = match lexeme {
            Ok(Lexeme::End) | Err(_) => break,
            Ok(Lexeme::DoubleQuoted(text)) => tokens_in(&text, syntax.conventions.double_quotes),
            Ok(Lexeme::BackQuoted(text)) => tokens_in(&text, syntax.conventions.back_quotes),
            Ok(_) => 1,
        };
        spare = spare.checked_sub(tokens).ok_or(SyntaxErrorKind::TooLarge.at(first))?;
    }
    Ok(())
}
