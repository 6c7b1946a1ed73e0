//! Text streams: the standard three, files, and text collected in memory.

mod input;
mod output;

use std::collections::BTreeMap;
use std::io::{self, BufReader, IsTerminal};

pub use input::Input;
pub use output::{Buffering, Output, column_after};

/// Identifies a stream. No two streams of one machine ever have the same number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StreamId(pub usize);

impl StreamId {
    pub const USER_INPUT: Self = Self(0);
    pub const USER_OUTPUT: Self = Self(1);
    pub const USER_ERROR: Self = Self(2);
}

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
    others: BTreeMap<StreamId, Stream>,
    newest: StreamId,
}

impl Streams {
    /// The process's own standard streams.
    pub fn standard() -> Self {
        let buffering = if io::stdout().is_terminal() { Buffering::Line } else { Buffering::Full };
        Self {
            user_input: Input::new(BufReader::new(io::stdin())),
            user_output: Output::new(io::stdout(), buffering),
            user_error: Output::new(io::stderr(), Buffering::None),
            current_input: StreamId::USER_INPUT,
            current_output: StreamId::USER_OUTPUT,
            others: BTreeMap::new(),
            newest: StreamId::USER_ERROR,
        }
    }

    pub fn aliased(name: &str) -> Option<StreamId> {
        match name {
            "user_input" => Some(StreamId::USER_INPUT),
            "user_output" => Some(StreamId::USER_OUTPUT),
            "user_error" => Some(StreamId::USER_ERROR),
            _ => None,
        }
    }

    pub fn open(&mut self, stream: Stream) -> StreamId {
        self.newest.0 += 1;
        self.others.insert(self.newest, stream);
        self.newest
    }

    /// Takes a stream out of the table. The standard streams stay open.
    pub fn close(&mut self, id: StreamId) -> Option<Stream> {
        let stream = self.others.remove(&id)?;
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

    pub fn input(&mut self, id: StreamId) -> Option<&mut Input> {
        if id == StreamId::USER_INPUT {
            self.show_pending_output();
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
