//! Named source text, and places in it.
//!
//! Places are byte offsets. Lines and columns are worked out only when someone asks for them.

use std::ops::Range;
use std::sync::OnceLock;

use crate::term::Name;

/// The bytes from `start` up to, but not including, `end`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self::new(self.start, last.end)
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// A place as an editor shows it. Both parts count from 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

/// Where a file stops being UTF-8.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the text is not valid UTF-8 at line {}, column {}", position.line, position.column)]
pub struct DecodeError {
    pub position: Position,
}

/// The text of a file or a query, with the name that messages give it.
#[derive(Clone, Debug)]
pub struct Source {
    name: Name,
    text: String,
    landmarks: OnceLock<Vec<Landmark>>,
}

/// An offset whose position is known. There is one at the start of each line, and one every
/// [`LANDMARK_COLUMNS`] along it, so that a very long line is as quick to search as a short one.
#[derive(Clone, Copy, Debug)]
struct Landmark {
    offset: usize,
    position: Position,
}

const LANDMARK_COLUMNS: usize = 256;

impl Source {
    pub fn new(name: impl Into<Name>, text: String) -> Self {
        Self { name: name.into(), text, landmarks: OnceLock::new() }
    }

    /// Decodes UTF-8, drops a byte-order mark and turns every kind of line end into `\n`.
    pub fn decode(name: impl Into<Name>, bytes: Vec<u8>) -> Result<Self, DecodeError> {
        match String::from_utf8(bytes) {
            Ok(text) => Ok(Self::new(name, normalise(text))),
            Err(error) => {
                let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
                let before = Self::new(name, normalise(String::from_utf8_lossy(valid).into()));
                Err(DecodeError { position: before.position(before.text.len()) })
            }
        }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The start of the character that holds `offset`, or the end of the text.
    pub fn boundary(&self, offset: usize) -> usize {
        (0..=offset.min(self.text.len())).rfind(|&at| self.text.is_char_boundary(at)).unwrap_or(0)
    }

    pub fn position(&self, offset: usize) -> Position {
        let offset = self.boundary(offset);
        let landmarks = self.landmarks.get_or_init(|| landmarks(&self.text));
        let nearest = landmarks[landmarks.partition_point(|mark| mark.offset <= offset) - 1];
        let column = nearest.position.column + self.text[nearest.offset..offset].chars().count();
        Position { column, ..nearest.position }
    }
}

fn landmarks(text: &str) -> Vec<Landmark> {
    let mut landmarks = Vec::new();
    let mut start = 0;
    for (line, content) in (1..).zip(text.split('\n')) {
        landmarks.push(Landmark { offset: start, position: Position { line, column: 1 } });
        if content.len() > LANDMARK_COLUMNS {
            let columns = (1..).zip(content.char_indices()).step_by(LANDMARK_COLUMNS).skip(1);
            landmarks.extend(columns.map(|(column, (at, _))| Landmark {
                offset: start + at,
                position: Position { line, column },
            }));
        }
        start += content.len() + 1;
    }
    landmarks
}

fn normalise(mut text: String) -> String {
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters() {
        let source = Source::new("test", format!("a.\nköln.\n{}x", "é".repeat(1000)));
        let position_of = |c| source.position(source.text().find(c).unwrap());
        assert_eq!(position_of('a'), Position { line: 1, column: 1 });
        assert_eq!(position_of('l'), Position { line: 2, column: 3 });
        assert_eq!(position_of('x'), Position { line: 3, column: 1001 });
        assert_eq!(source.position(usize::MAX), Position { line: 3, column: 1002 });
    }

    #[test]
    fn decoding_drops_the_byte_order_mark_and_unifies_line_ends() {
        let source = Source::decode("test", "\u{feff}a.\r\nb.\rc.\n".into()).unwrap();
        assert_eq!(source.text(), "a.\nb.\nc.\n");
    }

    #[test]
    fn a_bad_byte_is_located() {
        let error = Source::decode("test", b"a.\r\nk\xf6ln.".to_vec()).unwrap_err();
        assert_eq!(error.position, Position { line: 2, column: 2 });
    }
}
