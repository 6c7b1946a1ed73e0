//! The text of an atom or a string, read in place and cut by character counts.
//!
//! Text is UTF-8, so finding a character means counting those before it. To bound that work, a long
//! text keeps *tallies*: for each whole block of its bytes, how many characters have begun by its end.

use std::borrow::Cow;
use std::ops::{Deref, Range};

use super::{Cell, Store};

const BLOCK: usize = 128;

pub struct Text<'a> {
    text: Cow<'a, str>,
    /// May be left empty, which only makes cutting slow.
    tallies: &'a [u64],
    /// In characters.
    pub length: usize,
}

/// How many tallies a text of this many bytes has.
#[inline(always)]
pub(super) fn tally_count(bytes: usize) -> usize {
    bytes / BLOCK
}

pub(super) fn tallies(text: &str) -> impl Iterator<Item = u64> {
    text.as_bytes().chunks_exact(BLOCK).scan(0, |total, block| {
        *total += characters_begun(block) as u64;
        Some(*total)
    })
}

fn begins_character(byte: u8) -> bool {
    byte & 0xC0 != 0x80
}

#[inline(always)]
fn characters_begun(bytes: &[u8]) -> usize {
    if bytes.is_ascii() {
        return bytes.len();
    }
    bytes.iter().filter(|&&byte| begins_character(byte)).count()
}

impl<'a> Text<'a> {
    #[inline(always)]
    fn new(text: Cow<'a, str>, tallies: &'a [u64]) -> Self {
        let mut it = Self { text, tallies, length: 0 };
        it.length = it.count_to(it.text.len());
        it
    }

    pub fn owned(text: String) -> Self {
        Self::new(text.into(), &[])
    }

    /// The characters in `range`, which must lie within the text.
    #[inline(always)]
    pub fn slice(&self, range: Range<usize>) -> &str {
        let start = self.offset(range.start);
        let is_near = self.length < self.len() && range.len() < BLOCK;
        let end = if is_near { self.skip(start, range.len()) } else { self.offset(range.end) };
        &self.text[start..end]
    }

    pub fn character(&self, position: usize) -> Option<char> {
        self.text[self.offset(position.min(self.length))..].chars().next()
    }

    /// The first position from `start` on at which `part` stands.
    #[inline]
    pub fn find_from(&self, start: usize, part: &str) -> Option<usize> {
        let from = self.offset(Some(start).filter(|&it| it <= self.length)?);
        let found = from
            + match *part.as_bytes() {
                [only] => self.as_bytes()[from..].iter().position(|&byte| byte == only)?,
                _ => self.text[from..].find(part)?,
            };
        Some(if self.length == self.len() { found } else { self.count_to(found) })
    }

    /// The characters in the first `blocks` blocks.
    #[inline(always)]
    fn tally(&self, blocks: usize) -> usize {
        self.tallies[..blocks].last().map_or(0, |&tally| tally as usize)
    }

    /// The characters before a byte.
    #[inline(always)]
    pub fn count_to(&self, offset: usize) -> usize {
        let blocks = self.tallies.len().min(offset / BLOCK);
        self.tally(blocks) + characters_begun(&self.as_bytes()[blocks * BLOCK..offset])
    }

    /// The bytes before a character.
    #[inline(always)]
    fn offset(&self, position: usize) -> usize {
        if self.length == self.len() { position } else { self.seek(position) }
    }

    fn seek(&self, position: usize) -> usize {
        let blocks = self.tallies.partition_point(|&tally| tally as usize <= position);
        self.skip(blocks * BLOCK, position - self.tally(blocks))
    }

    /// The start of the character that follows the first `count` from `offset` on.
    fn skip(&self, mut offset: usize, mut count: usize) -> usize {
        const TOP_BITS: u64 = u64::from_ne_bytes([0x80; 8]);
        let bytes = self.as_bytes();
        for word in bytes[offset..].as_chunks().0.iter().map(|&it| u64::from_ne_bytes(it)) {
            // Eight bytes at once: one begins a character unless its top bits are 10.
            let begun = ((!word | word << 1) & TOP_BITS).count_ones() as usize;
            let Some(left) = count.checked_sub(begun) else { break };
            (offset, count) = (offset + size_of::<u64>(), left);
        }
        (offset..bytes.len())
            .filter(|&it| begins_character(bytes[it]))
            .nth(count)
            .unwrap_or(bytes.len())
    }
}

impl Deref for Text<'_> {
    type Target = str;

    #[inline(always)]
    fn deref(&self) -> &str {
        &self.text
    }
}

impl Store {
    /// The text of an atom or a string.
    #[inline(always)]
    pub fn text(&self, term: Cell) -> Option<Text<'_>> {
        let (text, tallies) = match self.deref(term).as_atom() {
            Some(atom) => self.atoms.tallied_name(atom),
            None => self.tallied_string(term)?,
        };
        Some(Text::new(text.into(), tallies))
    }
}
