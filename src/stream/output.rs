//! An output stream, which knows its column for `format/2` and for starting a fresh line.

use std::borrow::Cow;
use std::io::{self, BufWriter, ErrorKind, SeekFrom, Write};
use std::sync::{Arc, Mutex, MutexGuard};

use super::{EofAction, Mode, Newline, Position, Properties, Unencodable};
use crate::host::{Connection, File, lock};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Buffering {
    Full,
    Line,
    None,
}

/// How many bytes a channel holds back at most.
const BUFFER: usize = 8 * 1024;

enum Target {
    File(Box<dyn File>),
    Other(Box<dyn Write + Send>),
}

impl Target {
    fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::File(file) => file,
            Self::Other(writer) => writer,
        }
    }
}

impl Write for Target {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer().flush()
    }
}

/// The way out of the machine, and the bytes on it. [`Remains`](super::Remains) shares it.
#[derive(Clone)]
pub(super) struct Channel {
    buffer: Arc<Mutex<BufWriter<Target>>>,
    pub may_block: bool,
}

impl Channel {
    fn new(target: Target) -> Self {
        let may_block = !matches!(&target, Target::File(file) if file.is_regular());
        Self { buffer: Arc::new(Mutex::new(BufWriter::with_capacity(BUFFER, target))), may_block }
    }

    fn lock(&self) -> MutexGuard<'_, BufWriter<Target>> {
        lock(&self.buffer)
    }

    /// Flushes it for the last time. Any later write waits for ever.
    pub fn seal(&self) {
        let mut buffer = self.lock();
        // The process is ending, and its status will say that it did not end well.
        buffer.flush().ok();
        std::mem::forget(buffer);
    }
}

enum Sink {
    Channel(Channel),
    Memory(Vec<u8>),
    Null,
}

pub struct Output {
    pub properties: Properties,
    pub buffering: Buffering,
    /// For `write_term/2` with `partial(true)`, whose first token must not run into it.
    pub last_character: Option<char>,
    sink: Sink,
}

impl Output {
    pub fn new(writer: impl Write + Send + 'static, buffering: Buffering) -> Self {
        Self::of(Sink::Channel(Channel::new(Target::Other(Box::new(writer)))), buffering)
    }

    fn of(sink: Sink, buffering: Buffering) -> Self {
        let properties = Properties {
            mode: Mode::Append,
            eof_action: EofAction::Reset,
            ..Properties::default()
        };
        Self { properties, buffering, last_character: None, sink }
    }

    pub fn of_file(file: Box<dyn File>, properties: Properties, buffering: Buffering) -> Self {
        Self { properties, ..Self::of(Sink::Channel(Channel::new(Target::File(file))), buffering) }
    }

    pub fn in_memory() -> Self {
        Self::of(Sink::Memory(Vec::new()), Buffering::Full)
    }

    /// A stream that discards what it is given.
    pub fn null() -> Self {
        Self::of(Sink::Null, Buffering::Full)
    }

    /// Trades the places that two streams write to. Each keeps its settings.
    pub fn swap_destination(&mut self, other: &mut Self) {
        std::mem::swap(&mut self.sink, &mut other.sink);
        std::mem::swap(&mut self.properties.position, &mut other.properties.position);
        std::mem::swap(&mut self.last_character, &mut other.last_character);
    }

    pub(super) fn channel(&self) -> Option<Channel> {
        if let Sink::Channel(channel) = &self.sink { Some(channel.clone()) } else { None }
    }

    pub fn column(&self) -> usize {
        self.properties.position.column
    }

    /// The memory that it takes now.
    pub(super) fn bytes_held(&self) -> usize {
        match &self.sink {
            Sink::Channel(_) => BUFFER,
            Sink::Memory(bytes) => bytes.len(),
            Sink::Null => 0,
        }
    }

    pub fn write(&mut self, text: &str) -> io::Result<()> {
        let spelt = match self.properties.newline {
            Newline::Dos => text.replace('\n', "\r\n").into(),
            Newline::Posix | Newline::Detect => Cow::Borrowed(text),
        };
        let bytes = match self.properties.encoding.encode(&spelt) {
            Some(bytes) => bytes,
            None => self.encode_with_escapes(&spelt)?.into(),
        };
        self.properties.position.advance(text, bytes.len());
        self.last_character = text.chars().next_back().or(self.last_character);
        self.send(&bytes)
    }

    #[cold]
    fn encode_with_escapes(&self, text: &str) -> io::Result<Vec<u8>> {
        let Properties { encoding, unencodable, file_name, .. } = &self.properties;
        let mut bytes = Vec::new();
        for character in text.chars() {
            if let Some(encoded) = encoding.encode(character.encode_utf8(&mut [0; 4])) {
                bytes.extend_from_slice(&encoded);
                continue;
            }
            let code = u32::from(character);
            match unencodable {
                Unencodable::Prolog => write!(bytes, "\\x{code:X}\\")?,
                Unencodable::Unicode if code > 0xffff => write!(bytes, "\\U{code:08X}")?,
                Unencodable::Unicode => write!(bytes, "\\u{code:04X}")?,
                Unencodable::Xml => write!(bytes, "&#{code};")?,
                Unencodable::Error => {
                    let name = file_name.as_deref().unwrap_or("the stream");
                    let title = encoding.title();
                    let message = format!("{name} is in {title}, which has no `{character}`");
                    return Err(io::Error::new(ErrorKind::InvalidData, message));
                }
            }
        }
        Ok(bytes)
    }

    pub fn write_bytes(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.properties.position.advance("", bytes.len());
        self.send(bytes)
    }

    fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        match &mut self.sink {
            Sink::Channel(channel) => channel.lock().write_all(bytes)?,
            Sink::Memory(text) => text.extend_from_slice(bytes),
            Sink::Null => {}
        }
        match self.buffering {
            Buffering::None => self.flush(),
            Buffering::Line if bytes.contains(&b'\n') => self.flush(),
            _ => Ok(()),
        }
    }

    /// Ends the current line, unless it is empty.
    pub fn fresh_line(&mut self) -> io::Result<()> {
        if self.column() == 0 { Ok(()) } else { self.write("\n") }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        if let Sink::Channel(channel) = &self.sink { channel.lock().flush() } else { Ok(()) }
    }

    /// Lets a prompt show before a read, and output before a message that follows it.
    pub fn show(&mut self) {
        // The text stays in the buffer if this fails, so the next write or flush reports it.
        self.flush().ok();
    }

    /// Runs `work` on the file, once all that was written has reached it.
    fn with_file<T>(&mut self, work: impl FnOnce(&mut dyn File) -> io::Result<T>) -> io::Result<T> {
        self.flush()?;
        let Sink::Channel(channel) = &self.sink else { return Err(ErrorKind::NotSeekable.into()) };
        match channel.lock().get_mut() {
            Target::File(file) => work(&mut **file),
            Target::Other(_) => Err(ErrorKind::NotSeekable.into()),
        }
    }

    /// The file, for another program to write on from here.
    pub fn share(&mut self) -> io::Result<Connection> {
        self.flush()?;
        match &self.sink {
            Sink::Channel(channel) if let Target::File(file) = channel.lock().get_ref() => {
                file.share()
            }
            Sink::Null => Ok(Connection::Null),
            _ => Err(ErrorKind::Unsupported.into()),
        }
    }

    pub fn seek(&mut self, position: Position) -> io::Result<()> {
        self.with_file(|file| file.seek(SeekFrom::Start(position.bytes as u64)))?;
        self.properties.position = position;
        Ok(())
    }

    /// The bytes in the file.
    pub fn length(&mut self) -> io::Result<u64> {
        self.with_file(|file| Ok(file.metadata()?.length))
    }

    /// Makes the file end here.
    pub fn truncate(&mut self) -> io::Result<()> {
        let length = self.properties.position.bytes as u64;
        self.with_file(|file| file.set_length(length))
    }

    pub fn is_in_memory(&self) -> bool {
        matches!(self.sink, Sink::Memory(_))
    }

    /// Takes what a stream in memory has collected so far.
    pub fn take_text(&mut self) -> String {
        let Sink::Memory(bytes) = &mut self.sink else { return String::new() };
        String::from_utf8(std::mem::take(bytes))
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned())
    }
}
