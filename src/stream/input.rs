//! An input stream: where its bytes come from, those that have arrived, and what they spell.
//!
//! Nothing here waits. A [`Reader`](super::Reader) does that.

use std::borrow::Cow;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};
use std::time::Duration;

use super::{Content, EofAction, Newline, Position, Properties};
use crate::host::{Connection, File, Host, Source};
use crate::syntax::{self, Encoding, First};

enum Origin {
    /// The buffer holds it all.
    Memory,
    File(Box<dyn File>),
    /// A pipe, a terminal, or anything else that may be slow.
    Device(Box<dyn Source>),
    /// The same, where it has been opened as a file.
    Pipe(Box<dyn File>),
}

/// A reader that cannot tell whether it would wait.
struct Opaque<R>(R);

impl<R: Read> Read for Opaque<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer)
    }
}

impl<R: Read + Send> Source for Opaque<R> {}

pub struct Input {
    pub properties: Properties,
    /// Whether a read has given the end of the stream.
    pub is_past_end: bool,
    /// A byte-order mark may come first, and is still to be looked for.
    pub expects_mark: bool,
    /// What is typed is shown among the output, though there is no terminal.
    pub is_echoed: bool,
    origin: Origin,
    buffer: Vec<u8>,
    /// How much of the buffer has been consumed.
    taken: usize,
}

/// The most bytes that are fetched at once.
pub(super) const CHUNK: usize = 16 * 1024;

/// Whether the byte is a character that no stream leaves out.
fn is_plain(byte: u8) -> bool {
    byte.is_ascii() && byte != b'\r'
}

impl Input {
    pub fn of_text(text: String) -> Self {
        let properties = Properties { can_reposition: true, ..Properties::default() };
        Self { buffer: text.into_bytes(), ..Self::of(Origin::Memory, properties) }
    }

    /// A stream for `user_input`, which may have more after its end.
    pub fn standard(reader: impl Read + Send + 'static) -> Self {
        Self::resetting(Box::new(Opaque(reader)))
    }

    pub fn of_host(host: &dyn Host) -> Self {
        Self { expects_mark: true, ..Self::resetting(host.standard_input()) }
    }

    fn resetting(source: Box<dyn Source>) -> Self {
        let properties = Properties { eof_action: EofAction::Reset, ..Properties::default() };
        Self::of(Origin::Device(source), properties)
    }

    pub fn of_file(file: Box<dyn File>, properties: Properties) -> Self {
        Self::of(
            if file.is_regular() { Origin::File(file) } else { Origin::Pipe(file) },
            properties,
        )
    }

    fn of(origin: Origin, properties: Properties) -> Self {
        let buffer = Vec::new();
        Self {
            properties,
            is_past_end: false,
            expects_mark: false,
            is_echoed: false,
            origin,
            buffer,
            taken: 0,
        }
    }

    /// The memory that it takes for as long as it is open.
    pub(super) fn bytes_held(&self) -> usize {
        if let Origin::Memory = self.origin { self.buffer.len() } else { CHUNK }
    }

    #[inline]
    pub(super) fn unread(&self) -> &[u8] {
        &self.buffer[self.taken..]
    }

    /// Whether fetching more may mean waiting for a person or a program.
    pub(super) fn may_wait(&self) -> bool {
        !matches!(self.origin, Origin::Memory | Origin::File(_))
    }

    /// Whether the next byte, or the end, can be had without waiting.
    pub fn is_ready(&self) -> bool {
        !self.may_wait() || !self.unread().is_empty()
    }

    /// Whether [`Input::fetch`] would return at once, as far as can be told within `patience`.
    pub(super) fn can_fetch(&self, patience: Duration) -> bool {
        match &self.origin {
            Origin::Device(source) => source.becomes_readable(patience),
            Origin::Pipe(file) => file.becomes_readable(patience),
            Origin::Memory | Origin::File(_) => true,
        }
    }

    /// Adds what is available to the buffer, and says whether that was anything.
    pub(super) fn fetch(&mut self) -> io::Result<bool> {
        let mut chunk = [0; CHUNK];
        let length = match &mut self.origin {
            Origin::Memory => return Ok(false),
            Origin::File(file) | Origin::Pipe(file) => file.read(&mut chunk),
            Origin::Device(source) => source.read(&mut chunk),
        }?;
        self.receive(&chunk[..length]);
        Ok(length > 0)
    }

    /// Adds `bytes` after those that have arrived.
    pub fn receive(&mut self, bytes: &[u8]) {
        self.buffer.drain(..std::mem::take(&mut self.taken));
        self.buffer.extend_from_slice(bytes);
    }

    /// Takes the text that has arrived and is unread, for the prompt. Also says whether a read has
    /// begun its first line.
    pub fn take_unread(&mut self) -> (String, bool) {
        let text = String::from_utf8_lossy(&self.buffer.split_off(self.taken)).into_owned();
        (text, std::mem::take(&mut self.properties.position.column) > 0)
    }

    /// The bytes in the rest of this line, with its end, if that has arrived.
    fn line_length(&self) -> Option<usize> {
        self.unread().iter().position(|&byte| byte == b'\n').map(|end| end + 1)
    }

    /// The character that starts `offset` bytes ahead.
    #[inline]
    pub(super) fn character_at(&self, offset: usize) -> First<char> {
        self.properties.encoding.first_character(&self.unread()[offset..])
    }

    /// The bytes from `offset` on, if in them an ASCII byte that begins a character is all of it.
    #[inline]
    fn plain_bytes(&self, offset: usize) -> &[u8] {
        if self.properties.encoding.unit() > 1 { &[] } else { &self.unread()[offset..] }
    }

    /// The text from `offset` on, as far as it is ASCII and needs no second look, and `wanted`.
    #[inline]
    pub(super) fn plain_run(
        &self,
        offset: usize,
        most: usize,
        mut wanted: impl FnMut(char) -> bool,
    ) -> &str {
        let bytes = self.plain_bytes(offset);
        let run = bytes.iter().take(most).take_while(|&&it| is_plain(it) && wanted(it.into()));
        str::from_utf8(&bytes[..run.count()]).unwrap_or_default()
    }

    /// The next byte or character, in the usual case that it has arrived and there is nothing to
    /// decode, wait for or refuse. Any other case takes a [`Reader`](super::Reader).
    #[inline]
    pub fn peek_plain(&self, content: Content) -> Option<u8> {
        if self.expects_mark || self.is_past_end || self.properties.content != content {
            return None;
        }
        match content {
            Content::Text => self.plain_bytes(0).first().copied().filter(|&it| is_plain(it)),
            Content::Binary => self.unread().first().copied(),
        }
    }

    /// The same, and consumes it.
    #[inline]
    pub fn next_plain(&mut self, content: Content) -> Option<u8> {
        let byte = self.peek_plain(content)?;
        match content {
            Content::Text => self.consume(char::from(byte).encode_utf8(&mut [0; 2]), 1),
            Content::Binary => self.consume("", 1),
        }
        Some(byte)
    }

    /// Whether a character is left out of the text.
    #[inline]
    pub(super) fn drops(&self, character: char) -> bool {
        character == '\r' && self.properties.newline != Newline::Posix
    }

    /// Whether the bytes are the text as they stand.
    fn is_verbatim(&self) -> bool {
        self.properties.encoding == Encoding::Utf8 && self.properties.newline == Newline::Posix
    }

    /// The text of about `most` bytes from `offset` on, as far as it is whole, and its bytes.
    pub(super) fn text_at(&self, offset: usize, most: usize) -> (Cow<'_, str>, usize) {
        if self.is_verbatim() {
            let bytes = &self.unread()[offset..self.unread().len().min(offset + most)];
            let text = str::from_utf8(bytes)
                .unwrap_or_else(|_| bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid()));
            return (text.into(), text.len());
        }
        let (mut text, mut width) = (String::new(), 0);
        while width < most
            && let First::Whole(character, bytes) = self.character_at(offset + width)
        {
            text.extend((!self.drops(character)).then_some(character));
            width += bytes;
        }
        (text.into(), width)
    }

    /// How many bytes spell `text`, which is what the unread text begins with.
    pub(super) fn width_of(&self, text: &str) -> usize {
        if self.is_verbatim() {
            return text.len();
        }
        let (mut left, mut width) = (text.chars().count(), 0);
        while left > 0
            && let First::Whole(character, bytes) = self.character_at(width)
        {
            (left, width) = (left - usize::from(!self.drops(character)), width + bytes);
        }
        width
    }

    /// Moves past `text`, which takes up `width` bytes.
    #[inline]
    pub(super) fn consume(&mut self, text: &str, width: usize) {
        self.taken += width;
        self.properties.position.advance(text, width);
    }

    /// Drops the rest of the current line if it has arrived and holds only layout and comments.
    pub fn skip_blank_rest(&mut self) {
        let (line, width) = self.text_at(0, self.line_length().unwrap_or(0));
        if self.properties.position.column > 0 && syntax::is_blank(&line) {
            self.consume(&String::from(line), width);
        }
    }

    /// The error for the next `length` bytes, which are no character.
    pub(super) fn misencoded(&self, length: usize) -> io::Error {
        let Properties { file_name, encoding, position, .. } = &self.properties;
        let name = match (file_name, &self.origin) {
            (Some(name), _) => name,
            (None, Origin::Memory) => "string",
            (None, Origin::File(_)) => "memory file",
            (None, Origin::Pipe(_)) => "pipe",
            (None, Origin::Device(_)) => "user_input",
        };
        let bytes: Vec<_> = self.unread()[..length].iter().map(|it| format!("{it:#04x}")).collect();
        let (line, column) = (position.lines + 1, position.column + 1);
        let (bytes, title) = (bytes.join(" "), encoding.title());
        io::Error::new(
            ErrorKind::InvalidData,
            format!("{name}:{line}:{column}: {bytes} is not {title}"),
        )
    }

    /// Whether a read would return at once, with a byte or with the end.
    pub fn has_input(&self) -> bool {
        self.is_ready() || self.can_fetch(Duration::ZERO)
    }

    /// The bytes in the whole file or text.
    pub fn length(&self) -> io::Result<u64> {
        match &self.origin {
            Origin::Memory => Ok(self.buffer.len() as u64),
            Origin::File(file) => Ok(file.metadata()?.length),
            Origin::Device(_) | Origin::Pipe(_) => Err(ErrorKind::NotSeekable.into()),
        }
    }

    /// The file, for another program to read on from here. What has arrived from a pipe stays here.
    pub fn share(&mut self) -> io::Result<Connection> {
        if let Origin::File(_) = self.origin {
            self.seek(self.properties.position)?;
        }
        match &self.origin {
            Origin::File(file) | Origin::Pipe(file) => file.share(),
            Origin::Memory | Origin::Device(_) => Err(ErrorKind::Unsupported.into()),
        }
    }

    pub fn seek(&mut self, position: Position) -> io::Result<()> {
        self.taken = match &mut self.origin {
            Origin::Memory => position.bytes.min(self.buffer.len()),
            Origin::File(file) => {
                file.seek(SeekFrom::Start(position.bytes as u64))?;
                self.buffer.len()
            }
            _ => return Err(ErrorKind::NotSeekable.into()),
        };
        (self.properties.position, self.is_past_end) = (position, false);
        Ok(())
    }
}
