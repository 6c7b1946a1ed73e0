//! How large a term may be read.
//!
//! While a term is read, its nodes and the parser's stacks can take about ten times the memory that
//! it will take on the heap. So its tokens are counted as they pass.

use super::Quoted;

/// A term with more tokens than this is data, and nobody needs to know where its parts are.
pub const ORDINARY: usize = 100_000;

/// The most tokens in one term. Under a small limit that is as many as the heap could hold.
pub fn most_tokens(memory_limit: usize) -> usize {
    const BYTES_ON_THE_HEAP: usize = 8;
    const BYTES_WHILE_READING: usize = 80;
    /// Enough for a list of a million atoms, and just too few to make the reader's vectors double.
    const MODEST: usize = 2_090_000;
    (memory_limit / BYTES_ON_THE_HEAP).min(MODEST).max(memory_limit / BYTES_WHILE_READING)
}

/// Quoted text that stands for a list counts as if it were written as one. These are its further tokens.
pub fn of_text(meaning: Quoted, text: &str) -> usize {
    if matches!(meaning, Quoted::Codes | Quoted::Chars) { 2 * text.chars().count() } else { 0 }
}
