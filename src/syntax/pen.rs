//! Puts tokens on the page, with a space only where leaving it out would change the reading.

use std::fmt::Write;

use super::characters::{is_alphanumeric, starts_variable};
use super::spelling::{Escapes, Quoting, float_token, needs_quotes, would_merge};
use super::{Dialect, Extension, Quoted, Syntax, WriteOptions};
use crate::term::{Integer, Number};

/// The latest token, as far as it bears on the space before the next.
#[derive(Clone, Copy)]
enum Latest {
    /// Nothing yet, or punctuation.
    Separator,
    Token,
    /// It counts as ending in a letter, even if it ends in a subscript or a prime.
    Variable,
    /// A bracket straight after a prefix operator would make it a functor.
    Prefix,
    /// The prefix operator `-`, which would also become the sign of a number.
    Minus,
    /// This character, which ends some other text. A bracket after it might make that a functor.
    Earlier(char),
}

pub struct Pen<'w> {
    out: &'w mut String,
    dialect: Dialect,
    quoted: bool,
    quoting: Quoting,
    quote_beyond: Option<char>,
    quote_for: &'static [char],
    name_endings: &'static str,
    is_word: Option<fn(&str) -> bool>,
    string_quote: char,
    var_prefix: bool,
    /// What stands between the parts of a fraction.
    fraction_bar: char,
    latest: Latest,
}

impl<'w> Pen<'w> {
    pub fn new(out: &'w mut String, syntax: &Syntax, options: &WriteOptions<'_>) -> Self {
        let Syntax { dialect, conventions, .. } = *syntax;
        let escapes = match dialect.has(Extension::Spelling) {
            _ if !conventions.character_escapes => Escapes::None,
            false => Escapes::Octal,
            true if options.unicode_escapes => Escapes::Unicode,
            true => Escapes::Hexadecimal,
        };
        let has_back_quotes =
            conventions.back_quotes == Quoted::String && dialect.has(Extension::BackQuotes);
        let limit = Some(options.escape_beyond).filter(|&last| last != char::MAX);
        Self {
            out,
            dialect,
            quoted: options.quoted,
            quoting: Quoting {
                escapes,
                last: options.escape_beyond,
                max_length: options.max_length.unwrap_or(usize::MAX),
            },
            quote_beyond: options.quote_beyond.into_iter().chain(limit).min(),
            quote_for: options.quote_for,
            name_endings: options.name_endings,
            is_word: options.is_word,
            string_quote: if has_back_quotes { '`' } else { '"' },
            var_prefix: conventions.var_prefix,
            fraction_bar: if conventions.natural_rationals && !options.ignore_ops {
                '/'
            } else {
                'r'
            },
            latest: options.after.map_or(Latest::Separator, Latest::Earlier),
        }
    }

    pub fn punctuation(&mut self, mark: char) {
        self.begin(mark);
        self.out.push(mark);
        self.latest = Latest::Separator;
    }

    /// Writes `text` as it is.
    pub fn token(&mut self, text: &str) {
        if let Some(first) = text.chars().next() {
            self.begin(first);
            self.out.push_str(text);
        }
    }

    pub fn variable(&mut self, name: &str) {
        self.begin('_');
        self.out.push_str(name);
        self.latest = Latest::Variable;
    }

    /// The bytes written so far.
    pub fn length(&self) -> usize {
        self.out.len()
    }

    pub fn number(&mut self, number: &Number) {
        match number {
            Number::Integer(Integer::Small(value)) => {
                self.token(itoa::Buffer::new().format(*value));
            }
            Number::Integer(integer) => {
                self.begin(if integer.is_negative() { '-' } else { '0' });
                // Writing to a string cannot fail.
                let _ = write!(self.out, "{integer}");
            }
            Number::Float(value) => self.token(&float_token(*value, self.dialect)),
            Number::Fraction(value) => {
                let (numerator, denominator) = value.parts();
                self.token(&format!("{numerator}{}{denominator}", self.fraction_bar));
            }
        }
    }

    pub fn atom(&mut self, name: &str) {
        if !(self.quoted && self.needs_quotes(name)) {
            self.token(name)
        } else if self.is_word.is_some_and(|is_word| is_word(name)) {
            self.variable(name)
        } else {
            self.quote(name, '\'')
        }
    }

    fn needs_quotes(&self, name: &str) -> bool {
        let is_capitalised_word = || {
            name.starts_with(|c| c != '_' && starts_variable(c))
                && name.chars().all(is_alphanumeric)
        };
        self.quote_beyond.is_some_and(|last| name.chars().any(|c| c > last))
            || self.quote_for.iter().any(|&c| name.contains(c))
            || (needs_quotes(name) && !(self.var_prefix && is_capitalised_word()))
    }

    pub fn string(&mut self, text: &str) {
        if self.quoted { self.quote(text, self.string_quote) } else { self.token(text) }
    }

    pub fn prefix(&mut self, name: &str) {
        self.atom(name);
        self.latest = if name == "-" { Latest::Minus } else { Latest::Prefix };
    }

    /// An infix operator that needs a space on its left gets one on its right too.
    pub fn infix(&mut self, name: &str) {
        let start = self.out.len();
        self.atom(name);
        if self.out[start..].starts_with(' ') {
            self.punctuation(' ');
        }
    }

    /// The tag of a dict. Without its quotes, an operator or a bracket would not read as one.
    pub fn tag(&mut self, name: &str, is_operator: bool) {
        if self.quoted && (is_operator || matches!(name, "[]" | "{}" | "!" | ";")) {
            self.quote(name, '\'');
        } else {
            self.atom(name);
        }
    }

    /// The dot of `Dict.key`, which must not become a decimal point.
    pub fn dot(&mut self, is_before_digit: bool) {
        if is_before_digit && self.out.ends_with(|last: char| last.is_ascii_digit()) {
            self.punctuation(' ');
        }
        self.punctuation('.');
    }

    /// Keeps the brace of a block from making a dict of the name before it.
    pub fn before_block(&mut self) {
        if !self.out.ends_with([')', ']', '}', ' ']) {
            self.punctuation(' ');
        }
    }

    fn quote(&mut self, text: &str, quote: char) {
        self.begin(quote);
        self.quoting.push(self.out, text, quote);
    }

    /// Makes way for a token whose first character is `first`.
    #[inline(always)]
    fn begin(&mut self, first: char) {
        if !matches!(self.latest, Latest::Separator) && self.needs_space(first) {
            self.out.push(' ');
        }
        self.latest = Latest::Token;
    }

    fn needs_space(&self, first: char) -> bool {
        match (self.latest, first) {
            (Latest::Separator, _) => false,
            (Latest::Earlier(last), '(') => !last.is_whitespace() && !"([{,|".contains(last),
            (Latest::Earlier(last), _) => would_merge(last, first),
            (Latest::Variable, _) => would_merge('X', first),
            (Latest::Prefix | Latest::Minus, '(') | (Latest::Minus, '0'..='9') => true,
            // SWI-Prolog would take even an operator with a brace straight after it for a dict.
            (Latest::Prefix | Latest::Minus, '{') => self.dialect.has(Extension::Spelling),
            (_, '(' | ')' | ']' | ',') => false,
            // The term `1/ 2` must not read back as the number `1/2`.
            (_, '0'..='9')
                if self.fraction_bar == '/' && self.quoted && self.out.ends_with('/') =>
            {
                self.out.bytes().nth_back(1).is_some_and(|byte| byte.is_ascii_digit())
            }
            _ => self.out.chars().next_back().is_some_and(|last| {
                would_merge(last, first)
                    || (self.name_endings.chars().any(|it| it == first) && is_alphanumeric(last))
            }),
        }
    }
}
