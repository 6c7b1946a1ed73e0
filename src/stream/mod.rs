//! Streams of text and of bytes: the standard three, files, and text in memory.

mod input;
mod memory_files;
mod output;
mod properties;
mod reader;
mod remains;
mod terminal;

use std::collections::BTreeMap;
use std::io;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

pub use input::Input;
pub use memory_files::{Cursor, MemoryFile, MemoryFileId, MemoryFiles};
pub use output::{Buffering, Output};
pub use properties::{
    Content, EofAction, Newline, Position, Properties, Unencodable, column_after,
};
pub use reader::{Bounds, ClauseText, Reader};
pub use remains::Remains;
pub use terminal::{Keyboard, Terminal};

pub use crate::host::Mode;

use crate::host::{Host, Standard};
use crate::syntax::Encoding;
use crate::term::Name;

/// Identifies a stream. No two streams of one machine ever have the same number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StreamId(pub usize);

impl StreamId {
    pub const USER_INPUT: Self = Self(0);
    pub const USER_OUTPUT: Self = Self(1);
    pub const USER_ERROR: Self = Self(2);
}

const STANDARD: [(&str, StreamId); 3] = [
    ("user_input", StreamId::USER_INPUT),
    ("user_output", StreamId::USER_OUTPUT),
    ("user_error", StreamId::USER_ERROR),
];

pub enum Stream {
    Input(Input),
    Output(Output),
}

impl Stream {
    fn bytes_held(&self) -> usize {
        let contents = match self {
            Self::Input(input) => input.bytes_held(),
            Self::Output(output) => output.bytes_held(),
        };
        // The nodes of the table are about half full.
        2 * size_of::<Self>() + contents
    }
}

/// Output that could not be written.
pub struct Unwritten {
    pub stream: StreamId,
    pub file_name: Option<Name>,
    pub error: io::Error,
}

pub struct Streams {
    pub user_input: Input,
    pub user_output: Output,
    pub user_error: Output,
    pub current_input: StreamId,
    pub current_output: StreamId,
    pub aliases: IndexMap<Name, StreamId, FxBuildHasher>,
    /// What `open/4` takes a text file to be in, unless it is told or finds a mark.
    pub default_encoding: Encoding,
    /// Set if standard input is one.
    pub terminal: Option<Terminal>,
    /// What a terminal shows when a program waits for a line.
    pub prompt: Name,
    pub remains: Remains,
    others: BTreeMap<StreamId, Stream>,
    /// The memory that `others` take.
    bytes_held: usize,
    newest: StreamId,
}

impl Streams {
    /// The host's standard streams.
    pub fn standard(host: &dyn Host) -> Self {
        let buffering =
            if host.is_terminal(Standard::Output) { Buffering::Line } else { Buffering::Full };
        let user_output = Output::new(host.standard_output(Standard::Output), buffering);
        let remains = Remains::default();
        remains.add(StreamId::USER_OUTPUT, &user_output);
        Self {
            user_input: Input::of_host(host),
            user_output,
            user_error: Output::new(host.standard_output(Standard::Error), Buffering::None),
            current_input: StreamId::USER_INPUT,
            current_output: StreamId::USER_OUTPUT,
            aliases: STANDARD.map(|(name, id)| (name.into(), id)).into_iter().collect(),
            default_encoding: Encoding::Utf8,
            terminal: None,
            prompt: "|: ".into(),
            remains,
            others: BTreeMap::new(),
            bytes_held: 0,
            newest: StreamId::USER_ERROR,
        }
    }

    /// Treats standard input as what a person types.
    pub fn attach_terminal(&mut self, keyboard: Keyboard) {
        self.terminal = Some(Terminal::new(keyboard));
        self.user_input.expects_mark = false;
        // That person is waiting for the output too, even if it goes through a pipe.
        self.user_output.buffering = Buffering::Line;
    }

    /// The memory that the open streams take.
    pub fn bytes_held(&self) -> usize {
        self.bytes_held + self.user_output.bytes_held()
    }

    /// The open streams, oldest first.
    pub fn ids(&self) -> impl Iterator<Item = StreamId> {
        STANDARD.map(|(_, id)| id).into_iter().chain(self.others.keys().copied())
    }

    pub fn open(&mut self, stream: Stream) -> StreamId {
        self.newest.0 += 1;
        self.bytes_held += stream.bytes_held();
        if let Stream::Output(output) = &stream {
            self.remains.add(self.newest, output);
        }
        self.others.insert(self.newest, stream);
        self.newest
    }

    /// Takes a stream out of the table. The standard streams stay open.
    pub fn close(&mut self, id: StreamId) -> Option<Stream> {
        let stream = self.others.remove(&id)?;
        self.bytes_held -= stream.bytes_held();
        self.remains.remove(id);
        if self.aliases.values().any(|&owner| owner == id) {
            self.aliases.retain(|_, owner| *owner != id);
            for (name, standard) in STANDARD {
                self.aliases.entry(name.into()).or_insert(standard);
            }
        }
        if self.current_input == id {
            self.current_input = StreamId::USER_INPUT;
        }
        if self.current_output == id {
            self.current_output = StreamId::USER_OUTPUT;
        }
        Some(stream)
    }

    pub fn is_open(&self, id: StreamId) -> bool {
        id <= StreamId::USER_ERROR || self.others.contains_key(&id)
    }

    #[inline]
    pub fn properties(&mut self, id: StreamId) -> Option<&mut Properties> {
        Some(match (id, self.others.get_mut(&id)) {
            (StreamId::USER_INPUT, _) => &mut self.user_input.properties,
            (StreamId::USER_OUTPUT, _) => &mut self.user_output.properties,
            (StreamId::USER_ERROR, _) => &mut self.user_error.properties,
            (_, stream) => match stream? {
                Stream::Input(input) => &mut input.properties,
                Stream::Output(output) => &mut output.properties,
            },
        })
    }

    #[inline]
    pub fn input(&mut self, id: StreamId) -> Option<&mut Input> {
        match (id, self.others.get_mut(&id)) {
            (StreamId::USER_INPUT, _) => Some(&mut self.user_input),
            (_, Some(Stream::Input(input))) => Some(input),
            _ => None,
        }
    }

    #[inline]
    pub fn reader<'a>(&'a mut self, id: StreamId, bounds: Bounds<'a>) -> Option<Reader<'a>> {
        let (input, terminal) = match (id, self.others.get_mut(&id)) {
            (StreamId::USER_INPUT, _) => (&mut self.user_input, self.terminal.as_mut()),
            (_, Some(Stream::Input(input))) => (input, None),
            _ => return None,
        };
        Some(Reader {
            input,
            screen: &mut self.user_output,
            terminal,
            prompt: &self.prompt,
            bounds,
        })
    }

    pub fn output(&mut self, id: StreamId) -> Option<&mut Output> {
        match id {
            StreamId::USER_OUTPUT => Some(&mut self.user_output),
            StreamId::USER_ERROR => {
                self.show_pending_output();
                Some(&mut self.user_error)
            }
            _ => match self.others.get_mut(&id)? {
                Stream::Output(output) => Some(output),
                Stream::Input(_) => None,
            },
        }
    }

    /// Runs `write` on an output stream, and counts the memory that this takes.
    #[inline]
    pub fn write_to<T>(&mut self, id: StreamId, write: impl FnOnce(&mut Output) -> T) -> Option<T> {
        let output = self.output(id)?;
        let (before, result, after) = (output.bytes_held(), write(output), output.bytes_held());
        if id > StreamId::USER_ERROR {
            self.bytes_held = self.bytes_held + after - before;
        }
        Some(result)
    }

    pub fn show_pending_output(&mut self) {
        self.user_output.show();
    }

    /// Flushes every output stream, and lists those that fail.
    pub fn flush_all(&mut self) -> Vec<Unwritten> {
        let others = self.others.iter_mut().filter_map(|(&id, stream)| match stream {
            Stream::Output(output) => Some((id, output)),
            Stream::Input(_) => None,
        });
        let flush = |(stream, output): (StreamId, &mut Output)| {
            let error = output.flush().err()?;
            Some(Unwritten { stream, file_name: output.properties.file_name.clone(), error })
        };
        others.chain([(StreamId::USER_OUTPUT, &mut self.user_output)]).filter_map(flush).collect()
    }
}
