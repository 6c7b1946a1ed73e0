//! The fonts of a picture, and how wide text is in them.
//!
//! The reader's machine chooses the real fonts, so these widths are estimates. They are in
//! hundredths of the font's size, and follow DejaVu Sans Mono and Helvetica.

use unicode_width::UnicodeWidthChar;

/// The width of a character in a monospace font.
pub const COLUMN: i64 = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Font {
    Goal,
    Remark,
    Detail,
    Label,
    Binding,
    Heading,
    Listing,
    Note,
}

impl Font {
    /// In pixels.
    pub fn size(self) -> i64 {
        match self {
            Self::Goal | Self::Listing => 15,
            Self::Heading => 16,
            Self::Note => 14,
            Self::Remark | Self::Detail | Self::Label | Self::Binding => 12,
        }
    }

    pub fn line_height(self) -> i64 {
        self.size() * 4 / 3
    }

    pub fn is_monospace(self) -> bool {
        matches!(self, Self::Goal | Self::Binding | Self::Listing)
    }

    pub fn measure(self, text: &str) -> i64 {
        text.chars().map(|it| self.advance(it)).sum()
    }

    pub fn advance(self, character: char) -> i64 {
        match (character, character.width()) {
            (_, None | Some(0)) => 0,
            // Emoji are wider than they are high, and ideographs are square.
            (..'\u{2e80}' | '\u{1f000}'..'\u{20000}', Some(2..)) => 125,
            (_, Some(2..)) => 100,
            // Latin, Greek, Cyrillic, subscripts and the signs of mathematics.
            (..'\u{590}' | '\u{1e00}'..'\u{2800}', _) if self.is_monospace() => COLUMN,
            ('\u{2190}'..'\u{2800}', _) => 84,
            (..'\u{590}' | '\u{1e00}'..'\u{2190}', _) => proportional(character),
            _ => 70,
        }
    }
}

fn proportional(character: char) -> i64 {
    match character {
        'i' | 'j' | 'l' | '\'' | '|' => 23,
        ' ' | 'f' | 't' | 'I' | '.' | ',' | ':' | ';' | '!' | '/' | '\\' | '[' | ']' => 28,
        'r' | '(' | ')' | '{' | '}' | '-' | '"' | '`' | '*' | '₀'..='₉' => 35,
        'c' | 'k' | 's' | 'v' | 'x' | 'y' | 'z' => 50,
        'w' | 'ж' | 'м' | 'ы' | 'ю' | 'ω' => 73,
        'm' | 'M' | '%' | 'æ' | 'М' | 'Ф' | 'ф' | 'ш' | 'щ' | 'љ' | 'њ' => 84,
        'W' | '@' | 'Æ' | 'Œ' | 'œ' | '…' | '—' | 'Ж' | 'Ш' | 'Щ' | 'Ы' | 'Ю' | 'Љ' | 'Њ' => {
            97
        }
        _ if character.is_uppercase() => 70,
        _ => 56,
    }
}
