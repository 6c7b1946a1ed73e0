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
    /// How many characters come before it.
    characters: usize,
    position: Position,
}

const LANDMARK_COLUMNS: usize = 256;

impl Source {
    pub fn new(name: impl Into<Name>, text: String) -> Self {
        Self { name: name.into(), text, landmarks: OnceLock::new() }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// `file:line:column`.
    pub fn address(&self, span: Span) -> String {
        let Position { line, column } = self.position(span.start);
        format!("{}:{line}:{column}", self.name)
    }

    /// The start of the character that holds `offset`, or the end of the text.
    pub fn boundary(&self, offset: usize) -> usize {
        (0..=offset.min(self.text.len())).rfind(|&at| self.text.is_char_boundary(at)).unwrap_or(0)
    }

    pub fn position(&self, offset: usize) -> Position {
        let (nearest, beyond) = self.nearest(offset);
        Position { column: nearest.position.column + beyond, ..nearest.position }
    }

    /// How many characters come before `offset`.
    pub fn characters_before(&self, offset: usize) -> usize {
        let (nearest, beyond) = self.nearest(offset);
        nearest.characters + beyond
    }

    /// The last landmark up to `offset`, and the characters from there to it.
    fn nearest(&self, offset: usize) -> (Landmark, usize) {
        let offset = self.boundary(offset);
        let landmarks = self.landmarks.get_or_init(|| landmarks(&self.text));
        let nearest = landmarks[landmarks.partition_point(|mark| mark.offset <= offset) - 1];
        (nearest, self.text[nearest.offset..offset].chars().count())
    }
}

fn landmarks(text: &str) -> Vec<Landmark> {
    let mut landmarks = Vec::new();
    let (mut start, mut characters) = (0, 0);
    for (line, content) in (1..).zip(text.split('\n')) {
        let landmark = |at, before| Landmark {
            offset: start + at,
            characters: characters + before,
            position: Position { line, column: before + 1 },
        };
        landmarks.push(landmark(0, 0));
        if content.len() > LANDMARK_COLUMNS {
            let columns = content.char_indices().enumerate().step_by(LANDMARK_COLUMNS).skip(1);
            landmarks.extend(columns.map(|(before, (at, _))| landmark(at, before)));
        }
        start += content.len() + 1;
        characters += content.chars().count() + 1;
    }
    landmarks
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
}
