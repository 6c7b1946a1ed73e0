//! Asking about a stream, and changing it.

use smallvec::{SmallVec, smallvec};

use super::arguments::{GoalArguments, TermArguments};
use super::options::{BOOLEANS, Choices, OptionArguments, OptionTerms, Setting, name_of};
use super::stream_access::{StreamAccess, stream_id};
use super::stream_pairs::{for_each_half, halves};
use super::stream_positions::position_term;
use super::table;
use super::text::TextTerms;
use crate::engine::{Machine, Pc};
use crate::host::Standard;
use crate::store::{Atom, Cell, Domain, Fault, Object, Outcome, Stop, Store, require};
use crate::stream::{
    Buffering, Content, EofAction, Mode, Newline, Properties, StreamId, Unencodable,
};
use crate::syntax::{Encoding, Extension};

table! {
    Control "stream_property(?Stream, ?Property)" "Stream is open and has Property." => stream_property;
    Inline "set_stream(+Stream, +Property)" "Changes alias/1, buffer/1, encoding/1, eof_action/1, type/1, newline/1, representation_errors/1, line_position/1 or file_name/1." => |m, [stream, property]| {
        for_each_half(m, stream, |m, half| set_stream(m, [half, property]))
    };
    Inline "at_end_of_stream" "The current input has nothing left to read." => |m, []| at_end(m, m.host.streams.current_input);
    Inline "at_end_of_stream(+Stream)" "Stream has nothing left to read." => |m, [stream]| at_end(m, m.stream_argument(stream)?);
}

/// The last is not in the standard.
pub const MODES: Choices<Mode> = &[
    ("read", Mode::Read),
    ("write", Mode::Write),
    ("append", Mode::Append),
    ("update", Mode::Update),
];
const CONTENTS: Choices<Content> = &[("text", Content::Text), ("binary", Content::Binary)];
const EOF_ACTIONS: Choices<EofAction> =
    &[("error", EofAction::Error), ("eof_code", EofAction::EofCode), ("reset", EofAction::Reset)];
const NEWLINES: Choices<Newline> =
    &[("posix", Newline::Posix), ("dos", Newline::Dos), ("detect", Newline::Detect)];
const UNENCODABLES: Choices<Unencodable> = &[
    ("error", Unencodable::Error),
    ("prolog", Unencodable::Prolog),
    ("unicode", Unencodable::Unicode),
    ("xml", Unencodable::Xml),
];
pub const BUFFERINGS: Choices<Buffering> =
    &[("full", Buffering::Full), ("line", Buffering::Line), ("false", Buffering::None)];

/// Finds the value of a property of a stream, if it has one.
type Lookup = fn(&mut Machine, StreamId) -> Option<Cell>;

/// The properties besides `input`, `output` and `alias/1`. The strict dialect has only some of them.
static LOOKUPS: &[(&str, Lookup)] = &[
    ("file_name", |m, id| {
        Some(m.state.store.new_atom(m.host.streams.properties(id)?.file_name.as_deref()?))
    }),
    ("mode", |m, id| word(m, id, |it| name_of(MODES, it.mode))),
    ("end_of_stream", end_of_stream),
    ("eof_action", |m, id| word(m, id, |it| name_of(EOF_ACTIONS, it.eof_action))),
    ("reposition", |m, id| word(m, id, |it| name_of(BOOLEANS, it.can_reposition))),
    ("type", |m, id| word(m, id, |it| name_of(CONTENTS, it.content))),
    ("encoding", |m, id| word(m, id, |it| it.encoding.name())),
    ("bom", |m, id| word(m, id, |it| name_of(BOOLEANS, it.has_mark))),
    ("newline", |m, id| word(m, id, |it| name_of(NEWLINES, it.newline))),
    ("representation_errors", |m, id| word(m, id, |it| name_of(UNENCODABLES, it.unencodable))),
    ("buffer", |m, id| {
        let buffering = m.host.streams.output(id).map_or(Buffering::Full, |it| it.buffering);
        Some(m.state.store.new_atom(name_of(BUFFERINGS, buffering)))
    }),
    ("tty", |m, id| is_terminal(m, id).then_some(Cell::TRUE)),
    ("position", |m, id| {
        Some(position_term(&mut m.state.store, m.host.streams.properties(id)?.position))
    }),
];

/// The standard's properties that have a value.
const STANDARD: &[&str] = &[
    "file_name",
    "mode",
    "alias",
    "position",
    "end_of_stream",
    "eof_action",
    "reposition",
    "type",
];

fn at_end(m: &mut Machine, id: StreamId) -> Outcome {
    let input = m.host.streams.input(id).ok_or(Stop::Fail)?;
    require(input.peek_plain(input.properties.content).is_none())?;
    let is_past = input.is_past_end && id != StreamId::USER_INPUT;
    require(is_past || m.read_or_pause(id, |reader, _| reader.is_at_end())?)
}

fn word(m: &mut Machine, id: StreamId, name: fn(&Properties) -> &'static str) -> Option<Cell> {
    Some(m.state.store.new_atom(name(m.host.streams.properties(id)?)))
}

fn end_of_stream(m: &mut Machine, id: StreamId) -> Option<Cell> {
    let (is_past, is_ready) = m.host.streams.input(id).map(|it| (it.is_past_end, it.is_ready()))?;
    let is_at = is_ready
        && m.with_reader(id, |reader, _| Ok(reader.peek_byte().is_ok_and(|it| it.is_none())))
            .ok()?;
    Some(m.state.store.new_atom(match (is_past, is_at) {
        (true, _) => "past",
        (false, true) => "at",
        (false, false) => "not",
    }))
}

fn is_terminal(m: &mut Machine, id: StreamId) -> bool {
    if let Some(declared) = m.host.streams.properties(id).and_then(|it| it.counts_as_terminal) {
        return declared;
    }
    match id {
        StreamId::USER_INPUT => m.host.streams.terminal.is_some(),
        StreamId::USER_OUTPUT => {
            m.host.outside.is_terminal(Standard::Output)
                && m.host.streams.user_output.buffering != Buffering::Full
        }
        _ => id == StreamId::USER_ERROR && m.host.outside.is_terminal(Standard::Error),
    }
}

/// Passes on the properties of an open stream: all, or those with the `wanted` name.
fn each_property(m: &mut Machine, id: StreamId, wanted: Option<&str>, mut take: impl FnMut(Cell)) {
    let is_extended = m.has(Extension::Options);
    let is_wanted = |name| wanted.map_or(is_extended || STANDARD.contains(&name), |it| it == name);
    let direction = if m.host.streams.input(id).is_some() { "input" } else { "output" };
    if wanted.is_none_or(|it| it == direction) {
        take(m.state.store.new_atom(direction));
    }
    for &(name, lookup) in LOOKUPS {
        // The aliases come after the mode.
        if name == "end_of_stream" && is_wanted("alias") {
            for (alias, _) in m.host.streams.aliases.iter().filter(|(_, owner)| **owner == id) {
                let alias = m.state.store.new_atom(alias);
                take(m.state.store.build_named("alias", &[alias]));
            }
        }
        if is_wanted(name)
            && let Some(value) = lookup(m, id)
        {
            take(m.state.store.build_named(name, &[value]));
        }
    }
}

fn stream_property(m: &mut Machine, [stream, property]: [Cell; 2]) -> Outcome<Pc> {
    let is_loose = m.has(Extension::LooseStreams);
    let given = match stream_id(&m.state.store, stream) {
        Some(id) => Some(id),
        None if m.state.store.is_unbound(stream) => None,
        None if is_loose
            && (m.state.store.deref(stream).as_atom().is_some()
                || halves(&m.state.store, stream).is_some()) =>
        {
            Some(m.stream_argument(stream)?)
        }
        None => return Err(Fault::Domain(Domain::Stream, stream).into()),
    };
    let (store, term) = (&m.state.store, m.state.store.callable(property));
    let wanted = term.map(|it| store.atoms.shared_name(it.functor.name()));
    let arguments = term.map_or(&[][..], |it| store.arguments(it));
    let is_property = match (wanted.as_deref(), arguments) {
        (Some(name), [_]) => m.has(Extension::Options) || STANDARD.contains(&name),
        (Some("input" | "output"), []) => true,
        _ => store.is_unbound(property),
    };
    if !is_property {
        return Err(Fault::Domain(Domain::StreamProperty, property).into());
    } else if given.is_some_and(|id| !m.host.streams.is_open(id)) {
        return Err(Fault::Existence(Object::Stream, stream).into());
    }
    let ids: SmallVec<[StreamId; 4]> = match (given, wanted.as_deref(), arguments) {
        (Some(id), ..) => smallvec![id],
        (None, Some("alias"), &[alias]) if let Ok(alias) = store.name_argument(alias) => {
            m.host.streams.aliases.get(alias).copied().into_iter().collect()
        }
        _ => m.host.streams.ids().collect(),
    };
    let mut rows = Vec::new();
    for id in ids {
        let term = if given.is_some() { stream } else { m.state.store.stream_term(id) };
        each_property(m, id, wanted.as_deref(), |property| rows.push([term, property]));
    }
    m.one_of([stream, property], rows)
}

/// Applies an option that `open/4` and `set_stream/2` share, and says whether it is one.
pub fn configure(store: &Store, properties: &mut Properties, setting: Setting) -> Outcome<bool> {
    match setting.name(store) {
        "type" => {
            let before =
                std::mem::replace(&mut properties.content, setting.choice(store, CONTENTS)?);
            if properties.content == Content::Binary {
                (properties.encoding, properties.newline) = (Encoding::Octet, Newline::Posix);
            } else if before == Content::Binary {
                properties.encoding = Encoding::Utf8;
            }
        }
        "eof_action" if store.dialect.has(Extension::LooseStreams) => {
            properties.eof_action =
                store.choice_argument(setting.value, EOF_ACTIONS, Domain::EofAction)?;
        }
        "eof_action" => properties.eof_action = setting.choice(store, EOF_ACTIONS)?,
        "encoding" => properties.encoding = stream_encoding_argument(store, setting.value)?,
        "newline" => properties.newline = setting.choice(store, NEWLINES)?,
        "representation_errors" => properties.unencodable = setting.choice(store, UNENCODABLES)?,
        _ => return Ok(false),
    }
    Ok(true)
}

pub(super) fn stream_encoding_argument(store: &Store, argument: Cell) -> Outcome<Encoding> {
    let encoding = Some(store.encoding_argument(argument)?).filter(|it| it.is_stateless());
    encoding.ok_or_else(|| Fault::Domain(Domain::Encoding, argument).into())
}

fn set_stream(m: &mut Machine, [stream, property]: [Cell; 2]) -> Outcome {
    let (id, setting) = (
        m.stream_argument(stream)?,
        m.state.store.setting_argument(property, Domain::StreamProperty)?,
    );
    let (word, is_true) = (
        m.state.store.name_argument(setting.value).ok(),
        m.state.store.deref(setting.value) == Atom::TRUE.into(),
    );
    let properties = m.host.streams.properties(id).ok_or(Stop::Fail)?;
    match setting.name(&m.state.store) {
        "encoding" if word == Some("bom") => {
            m.host.streams.input(id).ok_or(Stop::Fail)?.expects_mark = true;
            m.read_or_pause(id, |reader, _| reader.find_mark())?;
            return require(m.host.streams.properties(id).is_some_and(|it| it.has_mark));
        }
        "file_name" => properties.file_name = Some(m.state.store.atomic_argument(setting.value)?),
        "line_position" => {
            let column = setting.read(&m.state.store, Store::count_argument)?;
            properties.position.column = column.min(i32::MAX as usize);
        }
        "tty" => {
            properties.counts_as_terminal =
                Some(setting.read(&m.state.store, Store::bool_argument)?)
        }
        // These change only the speed, or ask for what is done anyway.
        "buffer_size" | "record_position" => {}
        "close_on_abort" if !is_true => {}
        "close_on_exec" if is_true => {}
        "timeout" if matches!(word, Some("inf" | "infinite")) => {}
        "write_errors" if word == Some("error") => {}
        "close_on_abort" | "close_on_exec" | "timeout" | "write_errors" | "locale" => {
            m.ignore_option(property, "set_stream/2")?
        }
        "alias" => {
            let alias = m
                .state
                .store
                .atoms
                .shared_name(setting.read(&m.state.store, Store::atom_argument)?);
            m.state.store.check_table_room(m.host.streams.aliases.len(), alias.len())?;
            m.host.streams.aliases.insert(alias, id);
        }
        "buffer" => {
            let buffering = setting.choice(&m.state.store, BUFFERINGS)?;
            m.host.streams.output(id).into_iter().for_each(|output| output.buffering = buffering);
        }
        _ if configure(&m.state.store, properties, setting)? => {
            // In any other encoding, the bytes of a mark are characters.
            let may_be_marked = properties.encoding.mark().is_some();
            m.host.streams.input(id).into_iter().for_each(|it| it.expects_mark &= may_be_marked);
        }
        _ => return Err(setting.invalid().into()),
    }
    Ok(())
}
