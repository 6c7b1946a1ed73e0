//! An output stream, which knows its column for `format/2` and for starting a fresh line.

use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, Seek, SeekFrom, Write};

use super::{Encoding, EofAction, Mode, Position, Properties};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Buffering {
    Full,
    Line,
    None,
}

enum Sink {
    File(BufWriter<File>),
    Other(BufWriter<Box<dyn Write + Send>>),
    Memory(Vec<u8>),
}

pub struct Output {
    pub properties: Properties,
    pub buffering: Buffering,
    sink: Sink,
}

impl Output {
    pub fn new(writer: impl Write + Send + 'static, buffering: Buffering) -> Self {
        Self::of(Sink::Other(BufWriter::new(Box::new(writer))), buffering)
    }

    fn of(sink: Sink, buffering: Buffering) -> Self {
        let properties = Properties {
            mode: Mode::Append,
            eof_action: EofAction::Reset,
            ..Properties::default()
        };
        Self { properties, buffering, sink }
    }

    pub fn of_file(file: File, properties: Properties) -> Self {
        Self { properties, buffering: Buffering::Full, sink: Sink::File(BufWriter::new(file)) }
    }

    pub fn in_memory() -> Self {
        Self::of(Sink::Memory(Vec::new()), Buffering::Full)
    }

    fn writer(&mut self) -> &mut dyn Write {
        match &mut self.sink {
            Sink::File(file) => file,
            Sink::Other(writer) => writer,
            Sink::Memory(bytes) => bytes,
        }
    }

    pub fn column(&self) -> usize {
        self.properties.position.column
    }

    /// How many bytes it holds in memory for good.
    pub fn bytes_held(&self) -> usize {
        if let Sink::Memory(bytes) = &self.sink { bytes.len() } else { 0 }
    }

    pub fn write(&mut self, text: &str) -> io::Result<()> {
        let narrowed: Vec<u8>;
        let bytes = match self.properties.encoding {
            Encoding::Utf8 => text.as_bytes(),
            Encoding::Latin1 => {
                let unfit = |_| {
                    io::Error::new(ErrorKind::InvalidData, "the encoding has no such character")
                };
                narrowed =
                    text.chars().map(u8::try_from).collect::<Result<_, _>>().map_err(unfit)?;
                &narrowed
            }
        };
        self.properties.position.advance(text, bytes.len());
        self.send(bytes)
    }

    pub fn write_byte(&mut self, byte: u8) -> io::Result<()> {
        self.properties.position.bytes += 1;
        self.send(&[byte])
    }

    fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.writer().write_all(bytes)?;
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
        self.writer().flush()
    }

    pub fn seek(&mut self, position: Position) -> io::Result<()> {
        let Sink::File(file) = &mut self.sink else { return Err(ErrorKind::NotSeekable.into()) };
        file.seek(SeekFrom::Start(position.bytes as u64))?;
        self.properties.position = position;
        Ok(())
    }

    /// Takes what a stream in memory has collected so far.
    pub fn take_text(&mut self) -> String {
        let Sink::Memory(bytes) = &mut self.sink else { return String::new() };
        String::from_utf8_lossy(&std::mem::take(bytes)).into_owned()
    }
}
