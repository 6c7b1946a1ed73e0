//! Spells single tokens so that the lexer reads them back.

use std::fmt::Write;

use super::characters::{NAMED_ESCAPES, is_alphanumeric, is_symbol, is_visible, starts_atom};
use super::{Dialect, Extension};

/// Whether the atom `name` reads back only if it is in quotes.
pub fn needs_quotes(name: &str) -> bool {
    match name {
        "[]" | "{}" | "!" | ";" => false,
        "" | "." => true,
        _ if name.starts_with(starts_atom) => !name.chars().all(is_alphanumeric),
        _ => name.starts_with("/*") || !name.chars().all(is_symbol),
    }
}

/// Whether two tokens would read differently if one ended in `last` and the next began with
/// `first`, with no space between.
pub fn would_merge(last: char, first: char) -> bool {
    match first {
        '\'' => last == '\'' || last.is_ascii_digit(),
        '"' | '`' => last == first,
        // At the start of a text, `#!` begins a script line.
        '!' => last == '#',
        _ if is_alphanumeric(first) => is_alphanumeric(last),
        _ => is_symbol(first) && is_symbol(last),
    }
}

/// How the character with code 1 is written in quotes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Escapes {
    /// As itself, and so is a backslash.
    None,
    /// `\1\`
    Octal,
    /// `\x1\`
    Hexadecimal,
    /// `\u0001`
    Unicode,
}

#[derive(Clone, Copy)]
pub struct Quoting {
    pub escapes: Escapes,
    /// The last character that may stand for itself.
    pub last: char,
    /// Quoting stops once the output is longer than this, since escapes can multiply its length.
    pub max_length: usize,
}

impl Quoting {
    /// Appends `text` between two of `quote`, with escapes where it needs them.
    pub fn push(self, out: &mut String, text: &str, quote: char) {
        let doubles_quotes = matches!(self.escapes, Escapes::None | Escapes::Octal);
        out.push(quote);
        for c in text.chars() {
            match c {
                _ if out.len() > self.max_length => return,
                _ if c == quote && doubles_quotes => out.extend([c, c]),
                _ if self.escapes == Escapes::None => out.push(c),
                _ if c == quote || c == '\\' => out.extend(['\\', c]),
                _ if c == ' ' || (is_visible(c) && c <= self.last) => out.push(c),
                _ => self.push_escape(out, c),
            }
        }
        out.push(quote);
    }

    fn push_escape(self, out: &mut String, c: char) {
        let (named, code) = (NAMED_ESCAPES.iter().find(|(_, meaning)| *meaning == c), u32::from(c));
        // Writing to a string cannot fail.
        let _ = match (named, self.escapes) {
            (Some((letter, _)), _) => write!(out, "\\{letter}"),
            (None, Escapes::Octal) => write!(out, "\\{code:o}\\"),
            (None, Escapes::Unicode) if code <= 0xFFFF => write!(out, "\\u{code:04X}"),
            (None, _) => write!(out, "\\x{code:X}\\"),
        };
    }
}

/// The shortest decimal that reads back as `value`, and of two that are as near, the even one.
pub fn float_text(value: f64) -> String {
    let sign = if value.is_sign_negative() { "-" } else { "" };
    if !value.is_finite() {
        return if value.is_nan() { "1.5NaN".into() } else { format!("{sign}1.0Inf") };
    }
    let mut buffer = zmij::Buffer::new();
    let text = buffer.format_finite(value.abs());
    // From 1.0e15 on, only a float that still has a fraction goes without an exponent.
    if value == 0.0
        || (1e-4..1e15).contains(&value.abs())
        || (value.abs() > 1.0 && value.fract() != 0.0)
    {
        return [sign, text].concat();
    }
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole, fraction].concat();
    let digits = digits.trim_start_matches('0');
    let exponent = exponent.parse().unwrap_or(0) + digits.len() as i32 - fraction.len() as i32 - 1;
    let (first, rest) = digits.trim_end_matches('0').split_at(1);
    format!("{sign}{first}.{rest:0<1}e{exponent:+}")
}

/// A float as `dialect` writes it.
pub fn float_token(value: f64, dialect: Dialect) -> String {
    let text = float_text(value);
    if dialect.has(Extension::Spelling) { text } else { text.replace('+', "") }
}

/// The variable names in their usual order: `A` to `Z`, then `A1`, and so on.
pub fn variable_letter(number: u64) -> String {
    let letter = char::from(b'A' + (number % 26) as u8);
    if number < 26 { letter.into() } else { format!("{letter}{}", number / 26) }
}

/// The end token that may follow `text`.
pub fn full_stop_after(text: &str) -> &'static str {
    if text.ends_with(is_symbol) { " ." } else { "." }
}

/// An atom as it is written in a message.
pub fn atom_text(name: &str) -> String {
    if !needs_quotes(name) {
        return name.into();
    }
    let mut text = String::new();
    Quoting { escapes: Escapes::Hexadecimal, last: char::MAX, max_length: usize::MAX }
        .push(&mut text, name, '\'');
    text
}
