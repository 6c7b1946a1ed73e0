//! Opening, closing and choosing streams.

use std::fs::OpenOptions;
use std::io::{self, ErrorKind};

use super::options::{Choices, Setting};
use super::table;
use super::text::Form;
use crate::engine::Machine;
use crate::engine::Outside;
use crate::store::{Action, Cell, Domain, Fault, Object, Outcome, Stop, Store, Type, require};
use crate::stream::{
    Content, Encoding, EofAction, Input, Mode, Output, Properties, Stream, StreamId,
};
use crate::syntax::Extension;
use crate::term::Name;

table! {
    Inline "open(+File, +Mode, -Stream)" "Opens a text file to read, write or append." => |m, [file, mode, stream]| open(m, [file, mode, stream, Cell::NIL]);
    Inline "open(+File, +Mode, -Stream, +Options)" "Opens a file with type/1, alias/1, eof_action/1, reposition/1 or encoding/1." => open;
    Inline "open_string(+Text, -Stream)" "Opens a stream that reads Text." => |m, [text, stream]| {
        let reader = io::Cursor::new(m.store.text_argument(text)?.to_string());
        let id = m.streams.open(Stream::Input(Input::new(reader)));
        m.unify_stream(stream, id)
    };
    Inline "open_null_stream(-Stream)" "Opens a stream that discards what is written to it." => |m, [stream]| {
        let id = m.streams.open(Stream::Output(Output::new(io::sink(), crate::stream::Buffering::Full)));
        m.unify_stream(stream, id)
    };
    Inline "close(+Stream)" "Closes Stream." => |m, [stream]| close(m, [stream, Cell::NIL]);
    Inline "close(+Stream, +Options)" "Closes Stream; with force(true), even if writing fails." => close;
    Inline "is_stream(@Term)" "Term is an open stream." => |m, [term]| require(m.stream_argument(term).is_ok());
    Inline "current_input(?Stream)" "Stream is what read/1 reads from." => |m, [stream]| current(m, stream, m.streams.current_input);
    Inline "current_output(?Stream)" "Stream is what write/1 writes to." => |m, [stream]| current(m, stream, m.streams.current_output);
    Inline "set_input(+Stream)" "Makes Stream the current input." => |m, [stream]| m.source(Some(stream)).map(|id| m.streams.current_input = id);
    Inline "set_output(+Stream)" "Makes Stream the current output." => |m, [stream]| m.sink(Some(stream)).map(|id| m.streams.current_output = id);
    Inline "flush_output" "Sends on what the current output holds back." => |m, []| m.write_to(m.streams.current_output, Output::flush);
    Inline "flush_output(+Stream)" "Sends on what Stream holds back." => |m, [stream]| m.sink(Some(stream)).and_then(|id| m.write_to(id, Output::flush));
    Inline "ttyflush" "Sends on what standard output holds back." => |m, []| m.write_to(StreamId::USER_OUTPUT, Output::flush);
    Inline "$capture_output(+Sink, -Stream)" "Sends the current output to memory." => |m, [sink, stream]| {
        m.store.sink_argument(sink).ok_or_else(|| m.store.wrong_domain(Domain::OutputSink, sink))?;
        m.streams.current_output = m.streams.open(Stream::Output(Output::in_memory()));
        m.unify_stream(stream, m.streams.current_output)
    };
    Inline "$captured(+Stream, ?Sink)" "Closes a stream in memory, and gives its text to Sink." => |m, [stream, sink]| {
        let Some(Stream::Output(mut output)) = m.streams.close(m.stream_argument(stream)?) else { return Err(Stop::Fail) };
        m.unify_sink(sink, &output.take_text())
    };
}

pub const MODES: Choices<Mode> =
    &[("read", Mode::Read), ("write", Mode::Write), ("append", Mode::Append)];
pub const CONTENTS: Choices<Content> = &[("text", Content::Text), ("binary", Content::Binary)];
pub const EOF_ACTIONS: Choices<EofAction> =
    &[("error", EofAction::Error), ("eof_code", EofAction::EofCode), ("reset", EofAction::Reset)];
pub const ENCODINGS: Choices<Encoding> = &[
    ("utf8", Encoding::Utf8),
    ("text", Encoding::Utf8),
    ("default", Encoding::Utf8),
    ("iso_latin_1", Encoding::Latin1),
    ("octet", Encoding::Latin1),
    ("ascii", Encoding::Latin1),
];

impl Store {
    /// `atom(Result)`, `string(Result)`, `codes(Result)` or `chars(Result)`; a list may have a tail.
    pub(super) fn sink_argument(&self, sink: Cell) -> Option<(Form, &[Cell])> {
        let compound = self.compound(sink)?;
        let form = Form::named(self.atoms.name(compound.functor.name()))?;
        let most = if matches!(form, Form::Codes | Form::Chars) { 2 } else { 1 };
        (compound.functor.arity() <= most).then(|| (form, self.arguments(compound)))
    }
}

impl Machine {
    /// Sends a text to a stream, or to a sink.
    pub(super) fn send_text(&mut self, target: Cell, text: &str) -> Outcome {
        match self.store.sink_argument(target) {
            Some(_) => self.unify_sink(target, text),
            None => self.sink(Some(target)).and_then(|id| self.print(id, text)),
        }
    }

    pub(super) fn unify_sink(&mut self, sink: Cell, text: &str) -> Outcome {
        let (form, parts) = self.store.sink_argument(sink).ok_or(Stop::Fail)?;
        let (result, tail) = (parts[0], parts.get(1).copied().unwrap_or(Cell::NIL));
        let text = self.store.new_text_with(text, form, tail)?;
        self.unify(result, text)
    }
}

fn current(m: &mut Machine, stream: Cell, id: StreamId) -> Outcome {
    if m.store.is_unbound(stream) {
        return m.unify_stream(stream, id);
    }
    let alias = || m.stream_argument(stream).ok().filter(|_| m.has(Extension::LooseStreams));
    let given = m.store.stream_id(stream).filter(|&it| m.streams.is_open(it)).or_else(alias);
    require(given.ok_or(Fault::Domain(Domain::Stream, stream))? == id)
}

/// Applies an option that `open/4` and `set_stream/2` share, and says whether it is one.
pub fn configure(store: &Store, properties: &mut Properties, setting: Setting) -> Outcome<bool> {
    match setting.name(store) {
        "type" => {
            properties.content = setting.choice(store, CONTENTS)?;
            if properties.content == Content::Binary {
                properties.encoding = Encoding::Latin1;
            }
        }
        "eof_action" => properties.eof_action = setting.choice(store, EOF_ACTIONS)?,
        "encoding" => {
            properties.encoding =
                store.choice_argument(setting.value, ENCODINGS, Domain::Encoding)?
        }
        _ => return Ok(false),
    }
    Ok(true)
}

fn open(m: &mut Machine, [file, mode, stream, options]: [Cell; 4]) -> Outcome {
    let mut properties = Properties {
        mode: m.store.choice_argument(mode, MODES, Domain::IoMode)?,
        ..Properties::default()
    };
    if !m.has(Extension::LooseStreams) {
        properties.eof_action = EofAction::Error;
    }
    let (mut aliases, mut reposition) = (Vec::<Name>::new(), None);
    for setting in m.options_argument(
        options,
        Domain::StreamOption,
        &["type", "eof_action", "alias", "reposition"],
    )? {
        match setting.name(&m.store) {
            "alias" => {
                let alias =
                    m.store.atoms.shared_name(setting.read(&m.store, Store::atom_argument)?);
                if m.streams.aliases.contains_key(&alias) {
                    return Err(
                        Fault::Permission(Action::Open, Object::SourceSink, setting.whole).into()
                    );
                }
                aliases.push(alias);
            }
            "reposition" => {
                reposition = Some((setting.read(&m.store, Store::bool_argument)?, setting.whole))
            }
            _ => drop(configure(&m.store, &mut properties, setting)?),
        }
    }
    let name = m.store.atomic_text(file).filter(|_| !m.store.is_number(file));
    let name = name.ok_or_else(|| m.store.wrong_domain(Domain::SourceSink, file))?;
    if !m.store.is_unbound(stream) {
        return Err(Fault::Uninstantiation(stream).into());
    }

    m.permit(Outside::Files, file)?;
    // Checked before opening, which would empty the file.
    let kind = std::fs::metadata(&*name).map(|it| it.file_type()).ok();
    let is_regular = kind.is_none_or(|kind| kind.is_file());
    let can_reposition = is_regular && properties.mode != Mode::Append;
    match reposition {
        Some((true, option)) if !can_reposition => {
            return Err(Fault::Permission(Action::Open, Object::SourceSink, option).into());
        }
        _ if kind.is_some_and(|kind| kind.is_dir()) => {
            return Err(Fault::Permission(Action::Open, Object::SourceSink, file).into());
        }
        _ => properties.can_reposition = reposition.map_or(can_reposition, |(wanted, _)| wanted),
    }
    let mode = properties.mode;
    let opened = OpenOptions::new()
        .read(mode == Mode::Read)
        .write(mode == Mode::Write)
        .truncate(mode == Mode::Write)
        .append(mode == Mode::Append)
        .create(mode != Mode::Read)
        .open(&*name);
    let opened =
        opened.map_err(|error| file_failure(&error, Action::Open, Object::SourceSink, file))?;
    properties.file_name = Some(name);
    let id = m.streams.open(if mode == Mode::Read {
        let mut input = Input::of_file(opened, properties);
        if is_regular {
            input.skip_mark();
        }
        Stream::Input(input)
    } else {
        Stream::Output(Output::of_file(opened, properties))
    });
    m.streams.aliases.extend(aliases.into_iter().map(|alias| (alias, id)));
    m.unify_stream(stream, id)
}

pub fn file_failure(error: &io::Error, action: Action, object: Object, file: Cell) -> Fault {
    match error.kind() {
        ErrorKind::NotFound => Fault::Existence(object, file),
        _ => Fault::Permission(action, object, file),
    }
}

fn close(m: &mut Machine, [stream, options]: [Cell; 2]) -> Outcome {
    if m.store.is_unbound(stream) {
        return Err(m.store.wrong_type(Type::Atom, stream));
    }
    let mut force = false;
    for setting in m.options_argument(options, Domain::CloseOption, &["force"])? {
        if setting.name(&m.store) == "force" {
            force = setting.read(&m.store, Store::bool_argument)?;
        }
    }
    let id = match m.stream_argument(stream) {
        Err(_)
            if force
                && (m.store.stream_id(stream).is_some()
                    || m.store.atom_argument(stream).is_ok()) =>
        {
            return Ok(());
        }
        found => found?,
    };
    let flushed = m
        .streams
        .output(id)
        .map_or(Ok(()), Output::flush)
        .or_else(|error| if force { Ok(()) } else { Err(error) });
    if flushed.is_ok() || m.has(Extension::LooseStreams) {
        m.streams.close(id);
    }
    flushed.map_err(|error| m.io_failure(Action::Write, id, error))
}
