//! Where streams meet the engine: a read obeys its limits, and a failure becomes an exception.

use std::io::{self, ErrorKind};

use super::machine::{Machine, State};
use crate::store::{Action, Exit, Fault, Limit, Outcome, Pause, Resource, Stop};
use crate::stream::{Bounds, Reader, StreamId};
use crate::syntax::Syntax;

impl State {
    #[cold]
    pub fn io_failure(&mut self, action: Action, id: StreamId, error: io::Error) -> Stop {
        match error.kind() {
            // A reader that has gone away, as `head` does, ends the run without a message.
            ErrorKind::BrokenPipe if id == StreamId::USER_OUTPUT => Exit::Halt(0).into(),
            ErrorKind::Interrupted => Exit::Interrupt.into(),
            ErrorKind::OutOfMemory => Fault::Resource(Resource::Memory).into(),
            ErrorKind::InvalidData => {
                let fault = Box::new(Fault::Representation(Limit::Character));
                Fault::Detailed(fault, error.to_string()).into()
            }
            _ => Fault::Io(action, self.store.stream_term(id), error).into(),
        }
    }
}

impl Machine {
    /// Runs `read` on an input stream. A time limit or an interrupt ends any wait.
    #[inline]
    pub fn with_reader<T>(
        &mut self,
        id: StreamId,
        read: impl FnOnce(&mut Reader<'_>, &Syntax) -> io::Result<T>,
    ) -> Outcome<T> {
        self.read_or_pause_if(false, id, read)
    }

    /// As [`Machine::with_reader`], but the query pauses, if it can, where the input has not arrived.
    /// The calling built-in then runs again from its start, so that must repeat no effect.
    #[inline]
    pub fn read_or_pause<T>(
        &mut self,
        id: StreamId,
        read: impl FnOnce(&mut Reader<'_>, &Syntax) -> io::Result<T>,
    ) -> Outcome<T> {
        self.read_or_pause_if(true, id, read)
    }

    #[inline]
    fn read_or_pause_if<T>(
        &mut self,
        can_repeat: bool,
        id: StreamId,
        read: impl FnOnce(&mut Reader<'_>, &Syntax) -> io::Result<T>,
    ) -> Outcome<T> {
        let (interrupt, mut signal) = (&self.state.store.interrupt, Ok(()));
        let is_cancelled = &mut || {
            if signal.is_ok() {
                signal = interrupt.check();
            }
            signal.is_err()
        };
        let may_pause = can_repeat && self.state.meter.may_pause();
        let (may_give_way, mut has_given_way) =
            (can_repeat && self.program.database.has_events(), false);
        let gives_way = &mut || {
            interrupt.poll();
            has_given_way = may_give_way && self.state.has_due_events();
            has_given_way
        };
        let room = self.state.store.limit / 4;
        let bounds = Bounds { is_cancelled, gives_way, room, may_pause: may_pause || may_give_way };
        let result = read(
            &mut self.host.streams.reader(id, bounds).ok_or(Stop::Fail)?,
            &self.program.syntax,
        );
        signal?;
        result.map_err(|error| match error.kind() {
            ErrorKind::Interrupted if has_given_way => Exit::Pause(Pause::EventsDue).into(),
            ErrorKind::WouldBlock if may_pause => Exit::Pause(Pause::NeedsInput).into(),
            _ => self.state.io_failure(Action::Read, id, error),
        })
    }
}
