//! Opening, closing and choosing streams.

use super::arguments::TermArguments;
use super::open::open;
use super::options::OptionArguments;
use super::processes;
use super::stream_access::{StreamAccess, stream_id};
use super::stream_pairs::{for_each_half, halves};
use super::table;
use super::text::{Form, TextTerms};
use crate::engine::Machine;
use crate::store::{Action, Cell, Domain, Fault, Object, Outcome, Stop, Store, Type, require};
use crate::stream::{Input, Output, Stream, StreamId};
use crate::syntax::Extension;

table! {
    Inline "open(+File, +Mode, -Stream)" "Opens a text file to read, write, append or update." => |m, [file, mode, stream]| open(m, [file, mode, stream, Cell::NIL]);
    Inline "open(+File, +Mode, -Stream, +Options)" "Opens a file with type/1, alias/1, eof_action/1, reposition/1, encoding/1, bom/1, newline/1, buffer/1, create/1, lock/1 or wait/1." => open;
    Inline "open_string(+Text, -Stream)" "Opens a stream that reads Text." => |m, [text, stream]| {
        let id = open_stream(m, Stream::Input(Input::of_text(m.state.store.text_argument(text)?.to_string())))?;
        m.unify_stream(stream, id)
    };
    Inline "open_null_stream(-Stream)" "Opens a stream that discards what is written to it." => |m, [stream]| {
        let id = open_stream(m, Stream::Output(Output::null()))?;
        m.unify_stream(stream, id)
    };
    Inline "close(+Stream)" "Closes Stream." => |m, [stream]| close(m, [stream, Cell::NIL]);
    Inline "close(+Stream, +Options)" "Closes Stream; with force(true), even if writing fails." => close;
    Inline "is_stream(@Term)" "Term is an open stream." => |m, [term]| require(m.stream_argument(term).is_ok());
    Inline "current_input(?Stream)" "Stream is what read/1 reads from." => |m, [stream]| current(m, stream, m.host.streams.current_input);
    Inline "current_output(?Stream)" "Stream is what write/1 writes to." => |m, [stream]| current(m, stream, m.host.streams.current_output);
    Inline "set_input(+Stream)" "Makes Stream the current input." => |m, [stream]| m.source(Some(stream)).map(|id| m.host.streams.current_input = id);
    Inline "set_output(+Stream)" "Makes Stream the current output." => |m, [stream]| m.sink(Some(stream)).map(|id| m.host.streams.current_output = id);
    Inline "flush_output" "Sends on what the current output holds back." => |m, []| m.write_to(m.host.streams.current_output, Output::flush);
    Inline "flush_output(+Stream)" "Sends on what Stream holds back." => |m, [stream]| m.sink(Some(stream)).and_then(|id| m.write_to(id, Output::flush));
    Inline "ttyflush" "Sends on what standard output holds back." => |m, []| m.write_to(StreamId::USER_OUTPUT, Output::flush);
    Inline "$capture_output(+Sink, -Stream)" "Sends the current output to memory." => |m, [sink, stream]| {
        sink_argument(&m.state.store, sink).ok_or_else(|| m.state.store.wrong_domain(Domain::OutputSink, sink))?;
        m.host.streams.current_output = open_stream(m, Stream::Output(Output::in_memory()))?;
        m.unify_stream(stream, m.host.streams.current_output)
    };
    Inline "$end_capture(+Stream, +Old)" "Closes a stream in memory, if it is open, and makes Old current again."
        => |m, [stream, old]| {
        end_capture(m, stream, old);
        Ok(())
    };
    Inline "$captured(+Stream, +Old, ?Sink)" "The same, and gives its text to Sink." => |m, [stream, old, sink]| {
        let text = end_capture(m, stream, old).ok_or(Fault::Existence(Object::Stream, stream))?;
        unify_sink(m, sink, &text)
    };
}

/// `atom(Result)`, `string(Result)`, `codes(Result)` or `chars(Result)`; a list may have a tail.
pub(super) fn sink_argument(store: &Store, sink: Cell) -> Option<(Form, &[Cell])> {
    let compound = store.compound(sink)?;
    let form = Form::named(store.atoms.name(compound.functor.name()))?;
    let most = if matches!(form, Form::Codes | Form::Chars) { 2 } else { 1 };
    (compound.functor.arity() <= most).then(|| (form, store.arguments(compound)))
}

fn open_stream(m: &mut Machine, stream: Stream) -> Outcome<StreamId> {
    m.state.store.check_room(m.host.streams.bytes_held())?;
    Ok(m.host.streams.open(stream))
}

/// Sends a text to a stream, or to a sink.
pub(super) fn send_text(m: &mut Machine, target: Cell, text: &str) -> Outcome {
    match sink_argument(&m.state.store, target) {
        Some(_) => unify_sink(m, target, text),
        None => m.sink(Some(target)).and_then(|id| m.print(id, text)),
    }
}

pub(super) fn unify_sink(m: &mut Machine, sink: Cell, text: &str) -> Outcome {
    let (form, parts) = sink_argument(&m.state.store, sink).ok_or(Stop::Fail)?;
    let (result, tail) = (parts[0], parts.get(1).copied().unwrap_or(Cell::NIL));
    let text = m.state.store.new_text_with(text, form, tail)?;
    m.unify(result, text)
}

/// Gives the text that the stream has collected.
fn end_capture(m: &mut Machine, stream: Cell, old: Cell) -> Option<String> {
    let closed = stream_id(&m.state.store, stream).and_then(|id| m.host.streams.close(id));
    if let Some(old) = stream_id(&m.state.store, old).filter(|&id| m.host.streams.is_open(id)) {
        m.host.streams.current_output = old;
    }
    let Stream::Output(mut output) = closed? else { return None };
    Some(output.take_text())
}

fn current(m: &mut Machine, stream: Cell, id: StreamId) -> Outcome {
    if m.state.store.is_unbound(stream) {
        return m.unify_stream(stream, id);
    }
    let given = match stream_id(&m.state.store, stream) {
        _ if m.has(Extension::LooseStreams) => Some(m.stream_argument(stream)?),
        given => given.filter(|&it| m.host.streams.is_open(it)),
    };
    require(given.ok_or(Fault::Domain(Domain::Stream, stream))? == id)
}

fn close(m: &mut Machine, [stream, options]: [Cell; 2]) -> Outcome {
    if m.state.store.is_unbound(stream) {
        return Err(m.state.store.wrong_type(Type::Atom, stream));
    }
    let mut force = false;
    for setting in m.options_argument(options, Domain::CloseOption, &["force"])? {
        if setting.name(&m.state.store) == "force" {
            force = setting.read(&m.state.store, Store::bool_argument)?;
        }
    }
    for_each_half(m, stream, |m, half| close_one(m, half, force))
}

fn close_one(m: &mut Machine, stream: Cell, force: bool) -> Outcome {
    let id = match m.stream_argument(stream) {
        Err(_)
            if force
                && (stream_id(&m.state.store, stream).is_some()
                    || halves(&m.state.store, stream).is_some()
                    || m.state.store.atom_argument(stream).is_ok()) =>
        {
            return Ok(());
        }
        found => found?,
    };
    let flushed = m.host.streams.output(id).map_or(Ok(()), Output::flush);
    let flushed = flushed
        .or_else(|it| if force { Ok(()) } else { Err(m.state.io_failure(Action::Write, id, it)) });
    if flushed.is_ok() || m.has(Extension::LooseStreams) {
        m.host.streams.close(id);
        return flushed.and(processes::after_close(m, id, force));
    }
    flushed
}
