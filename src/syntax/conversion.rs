//! Character conversion (ISO 3.46): replacing characters outside quotes before they are read.
//!
//! One character always becomes one, so places in the converted text map back by counting.

use std::borrow::Cow;

use indexmap::IndexMap;

use super::characters::is_alphanumeric;
use super::quoted::{self, Piece};
use super::{Dialect, Extension, Source};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conversions {
    /// The flag `char_conversion`.
    pub is_enabled: bool,
    /// No character maps to itself.
    table: IndexMap<char, char>,
    dialect: Dialect,
}

impl Conversions {
    pub fn new(dialect: Dialect) -> Self {
        Self { is_enabled: !dialect.has(Extension::NoConversion), table: IndexMap::new(), dialect }
    }

    pub fn define(&mut self, from: char, to: char) {
        if from == to {
            self.table.shift_remove(&from);
        } else {
            self.table.insert(from, to);
        }
    }

    pub fn of(&self, character: char) -> char {
        self.table.get(&character).copied().unwrap_or(character)
    }

    /// The characters that are converted to others.
    pub fn domain(&self) -> impl Iterator<Item = char> {
        self.table.keys().copied()
    }

    /// Whether any character is converted.
    pub fn is_active(&self) -> bool {
        self.is_enabled && !self.table.is_empty()
    }

    /// Converts a text that starts between two tokens.
    pub fn apply<'t>(&self, text: &'t str) -> Cow<'t, str> {
        if !self.is_active() {
            return text.into();
        }
        let (mut converted, mut rest) = (String::new(), text.chars());
        while let Some(character) = rest.next() {
            let character = self.of(character);
            let (kept, after) =
                rest.as_str().split_at(self.protected(&converted, character, rest.as_str()));
            converted.push(character);
            converted.push_str(kept);
            rest = after.chars();
        }
        converted.into()
    }

    /// A source of which the part `done` has been read, with the rest of the `original` converted.
    pub fn apply_to_rest(&self, original: &Source, done: &str) -> Source {
        let rest: String = original.text().chars().skip(done.chars().count()).collect();
        Source::new(original.name(), format!("{done}{}", self.apply(&rest)))
    }

    /// How much of `after` belongs to a quotation or a comment that `opening` starts.
    fn protected(&self, before: &str, opening: char, after: &str) -> usize {
        let ends_in_zero =
            || before.strip_suffix('0').is_some_and(|it| !it.ends_with(is_alphanumeric));
        match opening {
            '%' => after.find(['\n', '\r']).unwrap_or(after.len()),
            '*' if before.ends_with('/') => {
                after.find("*/").map_or(after.len(), |end| end + "*/".len())
            }
            '\'' if ends_in_zero() => {
                quoted::piece(after, opening, self.dialect).map_or(0, |(_, length)| length)
            }
            '\'' | '"' | '`' => {
                let mut end = 0;
                while let Some((piece, length)) =
                    quoted::piece(&after[end..], opening, self.dialect)
                {
                    end += length;
                    if matches!(piece, Piece::Closing) {
                        break;
                    }
                }
                end
            }
            _ => 0,
        }
    }
}
