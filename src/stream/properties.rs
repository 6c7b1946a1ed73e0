//! What a stream is, apart from its contents.

use crate::host::Mode;
use crate::syntax::Encoding;
use crate::term::Name;

/// How lines end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Newline {
    /// In `\n`, and a `\r` is a character like any other.
    #[default]
    Posix,
    /// Writing puts a `\r` before each `\n`, and reading leaves it out.
    Dos,
    /// Reads as `Dos`, and writes as `Posix`.
    Detect,
}

/// What is written for a character that the encoding lacks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unencodable {
    #[default]
    Error,
    /// `\xE9\`
    Prolog,
    /// `\u00E9`
    Unicode,
    /// `&#233;`
    Xml,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Content {
    #[default]
    Text,
    Binary,
}

/// What a read does when an earlier one has met the end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum EofAction {
    Error,
    /// Gives the end again.
    #[default]
    EofCode,
    /// Tries again, since a terminal may have more.
    Reset,
}

/// How much has been read or written. Everything counts from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position {
    pub bytes: usize,
    pub characters: usize,
    pub lines: usize,
    pub column: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Properties {
    pub file_name: Option<Name>,
    pub mode: Mode,
    pub content: Content,
    pub encoding: Encoding,
    /// Whether it starts with a byte-order mark.
    pub has_mark: bool,
    pub newline: Newline,
    pub unencodable: Unencodable,
    pub eof_action: EofAction,
    pub can_reposition: bool,
    /// What the program has said of that, in place of what the host says.
    pub counts_as_terminal: Option<bool>,
    pub position: Position,
}

impl Position {
    /// Moves past `text`, which took up so many `bytes`.
    #[inline]
    pub fn advance(&mut self, text: &str, bytes: usize) {
        const RUN: usize = 16;
        // On a 32-bit target, a stream can outlast these counts.
        self.bytes = self.bytes.wrapping_add(bytes);
        let (runs, rest) = text.as_bytes().as_chunks::<RUN>();
        for run in runs {
            if run.iter().fold(true, |all, &byte| all & is_printable(byte)) {
                self.pass_printable(RUN);
            } else {
                run.iter().for_each(|&byte| self.pass(byte));
            }
        }
        rest.iter().for_each(|&byte| self.pass(byte));
    }

    #[inline(always)]
    fn pass_printable(&mut self, count: usize) {
        self.characters = self.characters.wrapping_add(count);
        self.column = self.column.wrapping_add(count);
    }

    /// Moves past one byte of UTF-8. Tab stops are eight apart.
    #[inline(always)]
    fn pass(&mut self, byte: u8) {
        if is_printable(byte) {
            return self.pass_printable(1);
        }
        self.column = match byte {
            // The rest of a character.
            0x80..0xc0 => return,
            b'\n' | b'\r' => 0,
            b'\t' => (self.column | 7).wrapping_add(1),
            b'\x08' => self.column.saturating_sub(1),
            _ => self.column.wrapping_add(1),
        };
        self.characters = self.characters.wrapping_add(1);
        self.lines = self.lines.wrapping_add((byte == b'\n').into());
    }
}

fn is_printable(byte: u8) -> bool {
    (b' '..=b'~').contains(&byte)
}

/// The column that writing `text` at `column` ends in.
pub fn column_after(column: usize, text: &str) -> usize {
    let mut position = Position { column, ..Position::default() };
    position.advance(text, text.len());
    position.column
}
