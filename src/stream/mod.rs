//! Streams of text and of bytes: the standard three, files, and text in memory.

mod input;
mod output;
mod properties;

use std::collections::BTreeMap;
use std::io::{self, IsTerminal};

use indexmap::IndexMap;

pub use input::Input;
pub use output::{Buffering, Output};
pub use properties::{Content, Encoding, EofAction, Mode, Position, Properties, column_after};

use crate::term::Name;

/// Identifies a stream. No two streams of one machine ever have the same number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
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

pub struct Streams {
    pub user_input: Input,
    pub user_output: Output,
    pub user_error: Output,
    pub current_input: StreamId,
    pub current_output: StreamId,
    pub aliases: IndexMap<Name, StreamId>,
    /// Reads one key, if standard input is a terminal. `None` from it is the end of the input.
    pub keyboard: Option<fn() -> io::Result<Option<char>>>,
    /// What a terminal shows when a program waits for a line.
    pub prompt: Name,
    others: BTreeMap<StreamId, Stream>,
    newest: StreamId,
}

impl Streams {
    /// The process's own standard streams.
    pub fn standard() -> Self {
        let buffering = if io::stdout().is_terminal() { Buffering::Line } else { Buffering::Full };
        Self {
            user_input: Input::standard(io::stdin()),
            user_output: Output::new(io::stdout(), buffering),
            user_error: Output::new(io::stderr(), Buffering::None),
            current_input: StreamId::USER_INPUT,
            current_output: StreamId::USER_OUTPUT,
            aliases: STANDARD.map(|(name, id)| (name.into(), id)).into(),
            keyboard: None,
            prompt: "|: ".into(),
            others: BTreeMap::new(),
            newest: StreamId::USER_ERROR,
        }
    }

    /// The open streams, oldest first.
    pub fn ids(&self) -> impl Iterator<Item = StreamId> {
        STANDARD.map(|(_, id)| id).into_iter().chain(self.others.keys().copied())
    }

    pub fn open(&mut self, stream: Stream) -> StreamId {
        self.newest.0 += 1;
        self.others.insert(self.newest, stream);
        self.newest
    }

    /// Takes a stream out of the table. The standard streams stay open.
    pub fn close(&mut self, id: StreamId) -> Option<Stream> {
        let stream = self.others.remove(&id)?;
        self.aliases.retain(|_, owner| *owner != id);
        for (name, standard) in STANDARD {
            self.aliases.entry(name.into()).or_insert(standard);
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

    pub fn input(&mut self, id: StreamId) -> Option<&mut Input> {
        if id == StreamId::USER_INPUT {
            if !self.user_input.is_ready() {
                self.show_pending_output();
            }
            return Some(&mut self.user_input);
        }
        match self.others.get_mut(&id)? {
            Stream::Input(input) => Some(input),
            Stream::Output(_) => None,
        }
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

    /// Shows the prompt, if a read is about to wait for a person at the start of a line.
    pub fn invite_input(&mut self) {
        if self.keyboard.is_some() && self.user_output.column() == 0 {
            // A failure shows at the next write.
            self.user_output.write(&self.prompt).ok();
        }
    }

    /// Drops the end of a line that a person has typed, which the terminal has echoed.
    pub fn finish_typed_line(&mut self) {
        self.user_input.skip_blank_rest();
        if self.keyboard.is_some() {
            self.user_output.properties.position.column = 0;
        }
    }

    /// Lets a prompt show before a read, and output before a message that follows it.
    pub fn show_pending_output(&mut self) {
        // The text stays in the buffer if this fails, so the next write or flush reports it.
        self.user_output.flush().ok();
    }

    /// Flushes every output stream, and returns the first failure.
    pub fn flush_all(&mut self) -> io::Result<()> {
        let mut result = Ok(());
        for stream in self.others.values_mut() {
            if let Stream::Output(output) = stream {
                result = result.and(output.flush());
            }
        }
        result.and(self.user_output.flush())
    }
}
