//! From a term to a stream that is fit for an operation. A stream is `'$stream'(N)`, an alias, or a pair.

use std::io;

use easy_ext::ext;

use super::stream_pairs::halves;
use crate::engine::Machine;
use crate::store::{Action, Atom, Cell, Domain, Fault, Object, Outcome, Stop, Store};
use crate::stream::{Content, EofAction, Mode, Output, Reader, StreamId};
use crate::syntax::{Extension, Syntax};

/// The stream that a term, not an alias, stands for. It may be closed.
#[inline]
pub fn stream_id(store: &Store, term: Cell) -> Option<StreamId> {
    let [number] = store.matches(term, Atom::STREAM)?;
    usize::try_from(store.deref(number).as_int()?).ok().map(StreamId)
}

#[ext(StreamAccess)]
pub impl Machine {
    fn stream_argument(&self, argument: Cell) -> Outcome<StreamId> {
        let term = self.state.store.deref(argument);
        let id = match (term.as_atom(), stream_id(&self.state.store, term)) {
            (Some(alias), _) => match self.state.store.atoms.name(alias) {
                "current_input" if self.has(Extension::LooseStreams) => {
                    Some(self.host.streams.current_input)
                }
                "current_output" if self.has(Extension::LooseStreams) => {
                    Some(self.host.streams.current_output)
                }
                name => self.host.streams.aliases.get(name).copied(),
            },
            (_, Some(id)) => self.host.streams.is_open(id).then_some(id),
            _ if term.is_var() => return Err(Fault::Instantiation.into()),
            _ if let Some(halves) = halves(&self.state.store, term) => {
                let mut ids =
                    halves.into_iter().filter_map(|half| stream_id(&self.state.store, half));
                ids.find(|&id| self.host.streams.is_open(id))
            }
            _ => return Err(Fault::Domain(Domain::StreamOrAlias, term).into()),
        };
        id.ok_or_else(|| Fault::Existence(Object::Stream, term).into())
    }

    /// The stream that an argument names, or without one the current input.
    fn source(&mut self, argument: Option<Cell>) -> Outcome<StreamId> {
        argument.map_or(Ok(self.host.streams.current_input), |it| {
            directed_argument(self, it, Action::Input)
        })
    }

    /// The stream that an argument names, or without one the current output.
    fn sink(&mut self, argument: Option<Cell>) -> Outcome<StreamId> {
        argument.map_or(Ok(self.host.streams.current_output), |it| {
            directed_argument(self, it, Action::Output)
        })
    }

    fn unify_stream(&mut self, term: Cell, id: StreamId) -> Outcome {
        let stream = self.state.store.stream_term(id);
        self.unify(term, stream)
    }

    /// Runs `read` on an input stream, if the stream has this content and may still be read.
    /// The built-in may have to run again: see [`Machine::read_or_pause`].
    fn read_from<T>(
        &mut self,
        id: StreamId,
        content: Content,
        read: impl FnOnce(&mut Reader<'_>, &Syntax) -> io::Result<T>,
    ) -> Outcome<T> {
        check_content(self, id, content, Action::Input)?;
        let input = self.host.streams.input(id).ok_or(Stop::Fail)?;
        if input.is_past_end && input.properties.eof_action == EofAction::Error {
            let stream = self.state.store.stream_term(id);
            return Err(Fault::Permission(Action::Input, Object::PastEndOfStream, stream).into());
        }
        self.read_or_pause(id, read)
    }

    fn write_to<T>(
        &mut self,
        id: StreamId,
        write: impl FnOnce(&mut Output) -> io::Result<T>,
    ) -> Outcome<T> {
        let (before, written) =
            (self.host.streams.bytes_held(), self.host.streams.write_to(id, write));
        if self.host.streams.bytes_held() > before {
            self.state.store.check_room(self.host.streams.bytes_held())?;
        }
        written.ok_or(Stop::Fail)?.map_err(|error| self.state.io_failure(Action::Write, id, error))
    }

    fn print(&mut self, id: StreamId, text: &str) -> Outcome {
        check_content(self, id, Content::Text, Action::Output)?;
        self.write_to(id, |output| output.write(text))
    }

    fn print_byte(&mut self, id: StreamId, byte: u8) -> Outcome {
        check_content(self, id, Content::Binary, Action::Output)?;
        self.write_to(id, |output| output.write_bytes(&[byte]))
    }
}

/// A stream for `Action::Input` or for `Action::Output`.
#[inline(always)]
fn directed_argument(m: &mut Machine, argument: Cell, action: Action) -> Outcome<StreamId> {
    match stream_id(&m.state.store, argument) {
        Some(id) if serves(m, id, action) => Ok(id),
        _ => directed_alias(m, argument, action),
    }
}

#[inline(always)]
fn serves(m: &mut Machine, id: StreamId, action: Action) -> bool {
    let properties = m.host.streams.properties(id);
    properties.is_some_and(|it| (it.mode == Mode::Read) == (action == Action::Input))
}

/// The same for any other argument, or the error for it.
fn directed_alias(m: &mut Machine, argument: Cell, action: Action) -> Outcome<StreamId> {
    let is_user = m.state.store.deref(argument) == Atom::USER.into();
    let id = match action {
        _ if let Some([input, output]) = halves(&m.state.store, argument) => {
            m.stream_argument(if action == Action::Input { input } else { output })?
        }
        _ if !is_user || !m.has(Extension::LooseStreams) => m.stream_argument(argument)?,
        Action::Input => StreamId::USER_INPUT,
        _ => StreamId::USER_OUTPUT,
    };
    if serves(m, id, action) {
        Ok(id)
    } else {
        Err(Fault::Permission(action, Object::Stream, argument).into())
    }
}

fn check_content(m: &mut Machine, id: StreamId, wanted: Content, action: Action) -> Outcome {
    if m.has(Extension::LooseStreams)
        || m.host.streams.properties(id).is_some_and(|it| it.content == wanted)
    {
        return Ok(());
    }
    let found = if wanted == Content::Text { Object::BinaryStream } else { Object::TextStream };
    Err(Fault::Permission(action, found, m.state.store.stream_term(id)).into())
}
