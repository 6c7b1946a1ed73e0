//! An input stream. It never waits for more than it needs, so it suits terminals and pipes too.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};

use super::{Encoding, EofAction, Position, Properties};
use crate::syntax::{self, Syntax};

enum Origin {
    File(File),
    Other(Box<dyn Read + Send>),
}

pub struct Input {
    pub properties: Properties,
    /// Whether a read has given the end of the stream.
    pub is_past_end: bool,
    origin: Origin,
    buffer: Vec<u8>,
    /// How much of the buffer has been consumed.
    taken: usize,
}

const CHUNK: usize = 16 * 1024;
/// The most bytes in a term that is read. Endless input ends here.
const MAX_CLAUSE: usize = 64 << 20;

fn not_utf8() -> io::Error {
    io::Error::new(ErrorKind::InvalidData, "the text is not UTF-8")
}

impl Input {
    pub fn new(reader: impl Read + Send + 'static) -> Self {
        Self::of(Origin::Other(Box::new(reader)), Properties::default())
    }

    /// A stream for `user_input`, which may have more after its end.
    pub fn standard(reader: impl Read + Send + 'static) -> Self {
        let properties = Properties { eof_action: EofAction::Reset, ..Properties::default() };
        Self::of(Origin::Other(Box::new(reader)), properties)
    }

    pub fn of_file(file: File, properties: Properties) -> Self {
        Self::of(Origin::File(file), properties)
    }

    fn of(origin: Origin, properties: Properties) -> Self {
        Self { properties, is_past_end: false, origin, buffer: Vec::new(), taken: 0 }
    }

    fn unread(&self) -> &[u8] {
        &self.buffer[self.taken..]
    }

    /// Whether the next read could be answered without waiting for a person or a program.
    pub fn is_ready(&self) -> bool {
        self.properties.can_reposition || !self.unread().is_empty()
    }

    /// Reads what is available, and says whether that was anything.
    fn fill(&mut self) -> io::Result<bool> {
        if self.is_past_end && self.properties.eof_action != EofAction::Reset {
            return Ok(false);
        }
        self.buffer.drain(..std::mem::take(&mut self.taken));
        let mut chunk = [0; CHUNK];
        let length = match &mut self.origin {
            Origin::File(file) => file.read(&mut chunk),
            Origin::Other(reader) => reader.read(&mut chunk),
        }?;
        self.buffer.extend_from_slice(&chunk[..length]);
        Ok(length > 0)
    }

    /// As `fill`, and goes on while the input keeps coming in full chunks and is short of `size`.
    fn fill_towards(&mut self, size: usize) -> io::Result<bool> {
        let start = self.unread().len();
        while self.fill()?
            && self.unread().len() < size
            && size > 8 * CHUNK
            && (self.unread().len() - start).is_multiple_of(CHUNK)
        {}
        Ok(self.unread().len() > start)
    }

    /// The text of the next `bytes`, up to the first that is no whole character.
    fn window(&self, bytes: usize) -> Cow<'_, str> {
        let bytes = &self.unread()[..bytes.min(self.unread().len())];
        match self.properties.encoding {
            Encoding::Utf8 => bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid()).into(),
            Encoding::Latin1 => bytes.iter().copied().map(char::from).collect(),
        }
    }

    /// Whether the bytes from `offset` on cannot become a character, whatever follows them.
    fn is_invalid_at(&self, offset: usize) -> bool {
        let bytes = &self.unread()[offset..self.unread().len().min(offset + 4)];
        str::from_utf8(bytes)
            .is_err_and(|error| error.valid_up_to() == 0 && error.error_len().is_some())
    }

    fn width(&self, text: &str) -> usize {
        if self.properties.encoding == Encoding::Utf8 { text.len() } else { text.chars().count() }
    }

    fn consume(&mut self, text: &str) {
        let bytes = self.width(text);
        self.taken += bytes;
        self.properties.position.advance(text, bytes);
    }

    pub fn peek_byte(&mut self) -> io::Result<Option<u8>> {
        if self.unread().is_empty() {
            self.fill()?;
        }
        Ok(self.unread().first().copied())
    }

    pub fn next_byte(&mut self) -> io::Result<Option<u8>> {
        let byte = self.peek_byte()?;
        self.is_past_end = byte.is_none();
        self.taken += usize::from(byte.is_some());
        self.properties.position.bytes += usize::from(byte.is_some());
        Ok(byte)
    }

    pub fn peek(&mut self) -> io::Result<Option<char>> {
        match self.peek_byte()? {
            Some(byte) if !byte.is_ascii() && self.properties.encoding == Encoding::Utf8 => loop {
                if let Some(character) = self.window(4).chars().next() {
                    return Ok(Some(character));
                }
                if self.is_invalid_at(0) || !self.fill()? {
                    return Err(not_utf8());
                }
            },
            byte => Ok(byte.map(char::from)),
        }
    }

    /// A byte that is no character is an error once, and is then passed over.
    pub fn next(&mut self) -> io::Result<Option<char>> {
        let character = self.peek().inspect_err(|error| {
            if error.kind() == ErrorKind::InvalidData {
                self.next_byte().ok();
            }
        })?;
        self.is_past_end = character.is_none();
        character.inspect(|character| self.consume(character.encode_utf8(&mut [0; 4])));
        Ok(character)
    }

    /// Consumes a byte-order mark, if there is one.
    pub fn skip_mark(&mut self) {
        const MARK: char = '\u{feff}';
        if let Ok(Some(MARK)) = self.peek() {
            self.taken += MARK.len_utf8();
            self.properties.position.bytes += MARK.len_utf8();
        }
    }

    /// Consumes the text up to the next full stop, or else all that is left, and converts it.
    pub fn next_clause(&mut self, syntax: &Syntax) -> io::Result<String> {
        // Doubling the window keeps the work in proportion to the clause, not to the buffer.
        let mut size = 128;
        let (length, outcome) = loop {
            let window = self.window(size);
            let (text, width) = (syntax.conversions.apply(&window), self.width(&window));
            // What follows a dot decides whether it is a full stop.
            if let Some(end) = syntax::clause_end(&text, syntax).filter(|&end| end < text.len()) {
                break (text[..end].chars().count(), Ok(text[..end].to_owned()));
            }
            let length = window.chars().count();
            if self.properties.encoding == Encoding::Utf8 && self.is_invalid_at(width) {
                break (length, Err(not_utf8()));
            } else if size > MAX_CLAUSE {
                self.taken = self.buffer.len();
                return Err(ErrorKind::OutOfMemory.into());
            } else if size < self.unread().len() {
                size *= 2;
                continue;
            }
            let text = text.into_owned();
            if !self.fill_towards(size)? {
                self.is_past_end = syntax::is_blank(&text);
                break (
                    length,
                    if width == self.unread().len() { Ok(text) } else { Err(not_utf8()) },
                );
            }
        };
        let original: String = self.window(size).chars().take(length).collect();
        self.consume(&original);
        while outcome.is_err() && self.next_byte()?.is_some_and(|byte| byte != b'\n') {}
        outcome
    }

    /// Consumes the text that has arrived, and waits for some only if there is none.
    pub fn next_chunk(&mut self) -> io::Result<String> {
        let mut text: String = self.next()?.into_iter().collect();
        let rest = self.window(CHUNK).into_owned();
        self.consume(&rest);
        text.push_str(&rest);
        Ok(text)
    }

    /// Drops the rest of the current line if it has arrived and holds only layout and comments.
    pub fn skip_blank_rest(&mut self) {
        let end = self.unread().iter().position(|&byte| byte == b'\n');
        let line = self.window(end.map_or(0, |end| end + 1)).into_owned();
        if self.properties.position.column > 0 && syntax::is_blank(&line) {
            self.consume(&line);
        }
    }

    pub fn seek(&mut self, position: Position) -> io::Result<()> {
        let Origin::File(file) = &mut self.origin else {
            return Err(ErrorKind::NotSeekable.into());
        };
        file.seek(SeekFrom::Start(position.bytes as u64))?;
        (self.taken, self.is_past_end) = (self.buffer.len(), false);
        self.properties.position = position;
        Ok(())
    }
}
