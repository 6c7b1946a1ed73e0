//! From a term to a stream that is fit for an operation. A stream is `'$stream'(N)`, or an alias.

use std::io;

use crate::engine::Machine;
use crate::store::{Action, Atom, Cell, Domain, Fault, Object, Outcome, Stop, Store};
use crate::stream::{Content, EofAction, Mode, Output, Reader, StreamId};
use crate::syntax::{Extension, Syntax};

impl Store {
    /// The stream that a term, not an alias, stands for. It may be closed.
    pub fn stream_id(&self, term: Cell) -> Option<StreamId> {
        let [number] = self.matches(term, Atom::STREAM)?;
        usize::try_from(self.deref(number).as_int()?).ok().map(StreamId)
    }
}

impl Machine {
    pub fn stream_argument(&self, argument: Cell) -> Outcome<StreamId> {
        let term = self.store.deref(argument);
        let id = match (term.as_atom(), self.store.stream_id(term)) {
            (Some(alias), _) => match self.store.atoms.name(alias) {
                "current_input" if self.has(Extension::LooseStreams) => {
                    Some(self.streams.current_input)
                }
                "current_output" if self.has(Extension::LooseStreams) => {
                    Some(self.streams.current_output)
                }
                name => self.streams.aliases.get(name).copied(),
            },
            (_, Some(id)) => self.streams.is_open(id).then_some(id),
            _ if term.is_var() => return Err(Fault::Instantiation.into()),
            _ => return Err(Fault::Domain(Domain::StreamOrAlias, term).into()),
        };
        id.ok_or_else(|| Fault::Existence(Object::Stream, term).into())
    }

    /// A stream for `Action::Input` or for `Action::Output`.
    fn directed_argument(&mut self, argument: Cell, action: Action) -> Outcome<StreamId> {
        let is_user = self.store.deref(argument) == Atom::USER.into();
        let id = match action {
            _ if !is_user || !self.has(Extension::LooseStreams) => {
                self.stream_argument(argument)?
            }
            Action::Input => StreamId::USER_INPUT,
            _ => StreamId::USER_OUTPUT,
        };
        match self.streams.properties(id) {
            Some(it) if (it.mode == Mode::Read) == (action == Action::Input) => Ok(id),
            _ => Err(Fault::Permission(action, Object::Stream, argument).into()),
        }
    }

    /// The stream that an argument names, or without one the current input.
    pub fn source(&mut self, argument: Option<Cell>) -> Outcome<StreamId> {
        argument
            .map_or(Ok(self.streams.current_input), |it| self.directed_argument(it, Action::Input))
    }

    /// The stream that an argument names, or without one the current output.
    pub fn sink(&mut self, argument: Option<Cell>) -> Outcome<StreamId> {
        argument.map_or(Ok(self.streams.current_output), |it| {
            self.directed_argument(it, Action::Output)
        })
    }

    pub fn unify_stream(&mut self, term: Cell, id: StreamId) -> Outcome {
        let stream = self.store.stream_term(id);
        self.unify(term, stream)
    }

    fn check_content(&mut self, id: StreamId, wanted: Content, action: Action) -> Outcome {
        if self.has(Extension::LooseStreams)
            || self.streams.properties(id).is_some_and(|it| it.content == wanted)
        {
            return Ok(());
        }
        let found = if wanted == Content::Text { Object::BinaryStream } else { Object::TextStream };
        Err(Fault::Permission(action, found, self.store.stream_term(id)).into())
    }

    /// Runs `read` on an input stream, if the stream has this content and may still be read.
    pub fn read_from<T>(
        &mut self,
        id: StreamId,
        content: Content,
        read: impl FnOnce(&mut Reader<'_>, &Syntax) -> io::Result<T>,
    ) -> Outcome<T> {
        self.check_content(id, content, Action::Input)?;
        let input = self.streams.input(id).ok_or(Stop::Fail)?;
        if input.is_past_end && input.properties.eof_action == EofAction::Error {
            let stream = self.store.stream_term(id);
            return Err(Fault::Permission(Action::Input, Object::PastEndOfStream, stream).into());
        }
        self.with_reader(id, read)
    }

    pub fn write_to<T>(
        &mut self,
        id: StreamId,
        write: impl FnOnce(&mut Output) -> io::Result<T>,
    ) -> Outcome<T> {
        let (before, written) = (self.streams.bytes_held(), self.streams.write_to(id, write));
        if self.streams.bytes_held() > before {
            self.store.check_room(self.streams.bytes_held())?;
        }
        written.ok_or(Stop::Fail)?.map_err(|error| self.io_failure(Action::Write, id, error))
    }

    pub fn print(&mut self, id: StreamId, text: &str) -> Outcome {
        self.check_content(id, Content::Text, Action::Output)?;
        self.write_to(id, |output| output.write(text))
    }

    pub fn print_byte(&mut self, id: StreamId, byte: u8) -> Outcome {
        self.check_content(id, Content::Binary, Action::Output)?;
        self.write_to(id, |output| output.write_bytes(&[byte]))
    }
}
