//! The classes of characters. The lexer and the writer share them, so they agree on what needs
//! quotes and on which neighbours would run together into one token.

use unicode_ident::{is_xid_continue, is_xid_start};

/// A letter that begins an atom: any that is not a capital, so scripts without case make atoms.
pub fn starts_atom(c: char) -> bool {
    is_xid_start(c) && !c.is_uppercase()
}

pub fn starts_variable(c: char) -> bool {
    c == '_' || (is_xid_start(c) && c.is_uppercase())
}

/// A character that continues an atom or a variable.
pub fn is_alphanumeric(c: char) -> bool {
    is_xid_continue(c)
}

/// A decimal digit of any script.
pub fn is_digit(c: char) -> bool {
    c.is_ascii_digit() || (!c.is_ascii() && zero_of(c).is_some())
}

/// The zero of the script that `c` is a decimal digit of. Unicode has each script's digits in a run
/// of ten, and some runs adjoin.
pub fn zero_of(c: char) -> Option<char> {
    // These are the only numerals that may continue a name, but not begin one, and are not decimal.
    let is_other = |c| matches!(c, '\u{1369}'..='\u{1371}' | '\u{19da}');
    let is_decimal =
        |&c: &char| c.is_numeric() && is_xid_continue(c) && !is_xid_start(c) && !is_other(c);
    let run = ('0'..=c).rev().take_while(is_decimal).count().checked_sub(1)?;
    char::from_u32(u32::from(c) - run as u32 % 10)
}

/// A character of names such as `=..` and `→`.
pub fn is_symbol(c: char) -> bool {
    match c {
        '+' | '-' | '*' | '/' | '\\' | '^' | '<' | '>' | '=' => true,
        '~' | ':' | '.' | '?' | '@' | '#' | '&' | '$' => true,
        _ => !c.is_ascii() && !is_alphanumeric(c) && is_visible(c),
    }
}

pub fn is_layout(c: char) -> bool {
    c.is_whitespace()
}

/// Whether `c` leaves a mark on the page.
pub fn is_visible(c: char) -> bool {
    let formatting = matches!(
        c,
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}'
            | '\u{feff}' | '\u{fffe}' | '\u{ffff}'
    );
    !(formatting || c.is_control() || is_layout(c))
}

/// The length in bytes of the longest prefix of `text` whose characters are all in `class`.
pub fn prefix_length(text: &str, class: impl Fn(char) -> bool) -> usize {
    text.find(|c| !class(c)).unwrap_or(text.len())
}

/// The control characters that have a letter of their own after a backslash.
pub const NAMED_ESCAPES: [(char, char); 7] = [
    ('a', '\x07'),
    ('b', '\x08'),
    ('t', '\t'),
    ('n', '\n'),
    ('v', '\x0b'),
    ('f', '\x0c'),
    ('r', '\r'),
];
