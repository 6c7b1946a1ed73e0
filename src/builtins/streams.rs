//! Opening, closing and choosing streams. A stream is the term `'$stream'(N)`, or a standard alias.

use std::fs::OpenOptions;
use std::io::{self, BufReader, ErrorKind};

use super::table;
use super::text::Form;
use crate::engine::Machine;
use crate::store::{
    Action, Atom, Cell, Domain, Exit, Fault, Object, Outcome, Stop, Store, require,
};
use crate::stream::{Buffering, Input, Output, Stream, StreamId, Streams};

table! {
    Inline "open(+File, +Mode, -Stream)" "Opens a text file to read, write or append." => open;
    Inline "close(+Stream)" "Closes Stream." => close;
    Inline "is_stream(@Term)" "Term is an open stream." => |m, [term]| require(m.stream_argument(term).is_ok());
    Inline "current_input(?Stream)" "Stream is what read/1 reads from." => |m, [stream]| m.unify_stream(stream, m.streams.current_input);
    Inline "current_output(?Stream)" "Stream is what write/1 writes to." => |m, [stream]| m.unify_stream(stream, m.streams.current_output);
    Inline "set_input(+Stream)" "Makes Stream the current input." => |m, [stream]| {
        let id = m.stream_argument(stream)?;
        m.input(id)?;
        m.streams.current_input = id;
        Ok(())
    };
    Inline "set_output(+Stream)" "Makes Stream the current output." => |m, [stream]| {
        let id = m.stream_argument(stream)?;
        m.output(id)?;
        m.streams.current_output = id;
        Ok(())
    };
    Inline "flush_output" "Sends on what the current output holds back." => |m, []| flush(m, m.streams.current_output);
    Inline "flush_output(+Stream)" "Sends on what Stream holds back." => |m, [stream]| flush(m, m.stream_argument(stream)?);
    Inline "$capture_output(+Sink, -Stream)" "Sends the current output to memory." => |m, [sink, stream]| {
        m.store.sink_argument(sink).ok_or_else(|| m.store.not_a_sink(sink))?;
        m.streams.current_output = m.streams.open(Stream::Output(Output::in_memory()));
        m.unify_stream(stream, m.streams.current_output)
    };
    Inline "$captured(+Stream, ?Sink)" "Closes a stream in memory, and gives its text to Sink." => |m, [stream, sink]| {
        let id = m.stream_argument(stream)?;
        let text = m.output(id)?.take_text();
        m.streams.close(id);
        let (result, form) = m.store.sink_argument(sink).ok_or(Stop::Fail)?;
        m.unify_text(result, &text, form)
    };
}

impl Store {
    /// `atom(Result)`, `string(Result)`, `codes(Result)` or `chars(Result)`.
    pub(super) fn sink_argument(&self, sink: Cell) -> Option<(Cell, Form)> {
        let compound = self.compound(sink).filter(|it| it.functor.arity() == 1)?;
        Some((self.arguments(compound)[0], Form::named(self.atoms.name(compound.functor.name()))?))
    }

    fn not_a_sink(&self, sink: Cell) -> Fault {
        if self.is_unbound(sink) {
            Fault::Instantiation
        } else {
            Fault::Domain(Domain::OutputSink, sink)
        }
    }

    fn stream_term(&mut self, id: StreamId) -> Cell {
        self.build(Atom::STREAM, &[Cell::count(id.0)])
    }
}

impl Machine {
    pub(super) fn stream_argument(&self, argument: Cell) -> Outcome<StreamId> {
        let term = self.store.deref(argument);
        let number = self
            .store
            .matches(term, Atom::STREAM)
            .and_then(|[number]| self.store.deref(number).as_int());
        let id = match (term.as_atom(), number) {
            (Some(alias), _) => Streams::aliased(self.store.atoms.name(alias)),
            (_, Some(number)) => Some(StreamId(number as usize)),
            _ if term.is_var() => return Err(Fault::Instantiation.into()),
            _ => return Err(Fault::Domain(Domain::StreamOrAlias, term).into()),
        };
        id.filter(|&id| self.streams.is_open(id))
            .ok_or_else(|| Fault::Existence(Object::Stream, term).into())
    }

    fn unify_stream(&mut self, term: Cell, id: StreamId) -> Outcome {
        let stream = self.store.stream_term(id);
        self.unify(term, stream)
    }

    pub(super) fn input(&mut self, id: StreamId) -> Outcome<&mut Input> {
        let refusal =
            || Fault::Permission(Action::Input, Object::Stream, self.store.stream_term(id)).into();
        self.streams.input(id).ok_or_else(refusal)
    }

    pub(super) fn output(&mut self, id: StreamId) -> Outcome<&mut Output> {
        let refusal =
            || Fault::Permission(Action::Output, Object::Stream, self.store.stream_term(id)).into();
        self.streams.output(id).ok_or_else(refusal)
    }

    pub(super) fn print(&mut self, id: StreamId, text: &str) -> Outcome {
        self.output(id)?.write(text).map_err(write_failure)
    }
}

/// A reader that has gone away, as `head` does, ends the run without a message.
fn write_failure(error: io::Error) -> Stop {
    if error.kind() == ErrorKind::BrokenPipe {
        Exit::Halt(0).into()
    } else {
        Fault::Io(Action::Write, error).into()
    }
}

pub(super) fn read_failure(error: io::Error) -> Stop {
    Fault::Io(Action::Read, error).into()
}

fn flush(m: &mut Machine, id: StreamId) -> Outcome {
    m.output(id)?.flush().map_err(write_failure)
}

fn open(m: &mut Machine, [file, mode, stream]: [Cell; 3]) -> Outcome {
    let (path, mut options) = (m.store.atomic_argument(file)?, OpenOptions::new());
    let name = m.store.name_argument(mode)?;
    match name {
        "read" => options.read(true),
        "write" => options.write(true).create(true).truncate(true),
        "append" => options.append(true).create(true),
        _ => return Err(Fault::Domain(Domain::IoMode, mode).into()),
    };
    if !m.store.is_unbound(stream) {
        return Err(Fault::Uninstantiation(stream).into());
    }
    let opened = options.open(&*path).map_err(|error| match error.kind() {
        ErrorKind::NotFound => Fault::Existence(Object::SourceSink, file),
        _ => Fault::Permission(Action::Open, Object::SourceSink, file),
    })?;
    let id = m.streams.open(match name {
        "read" => Stream::Input(Input::new(BufReader::new(opened))),
        _ => Stream::Output(Output::new(opened, Buffering::Full)),
    });
    m.unify_stream(stream, id)
}

fn close(m: &mut Machine, [stream]: [Cell; 1]) -> Outcome {
    match m.streams.close(m.stream_argument(stream)?) {
        Some(Stream::Output(mut output)) => output.flush().map_err(write_failure),
        _ => Ok(()),
    }
}
