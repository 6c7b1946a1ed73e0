//! Asking about a stream, and moving within it.

use std::io::{self, IsTerminal};

use super::options::{BOOLEANS, Choices, name_of};
use super::streams::{CONTENTS, ENCODINGS, EOF_ACTIONS, MODES, configure};
use super::table;
use crate::engine::{Machine, Pc};
use crate::store::{Action, Cell, Domain, Fault, Object, Outcome, Stop, Store, require};
use crate::stream::{Buffering, Mode, Position, StreamId};
use crate::syntax::Extension;

table! {
    Control "stream_property(?Stream, ?Property)" "Stream is open and has Property." => stream_property;
    Inline "set_stream(+Stream, +Property)" "Changes alias/1, buffer/1, encoding/1, eof_action/1 or type/1." => set_stream;
    Inline "set_stream_position(+Stream, +Position)" "Goes back to a position that stream_property/2 gave." => set_stream_position;
    Inline "at_end_of_stream" "The current input has nothing left to read." => |m, []| at_end(m, m.streams.current_input);
    Inline "at_end_of_stream(+Stream)" "Stream has nothing left to read." => |m, [stream]| at_end(m, m.stream_argument(stream)?);
    Inline "line_count(+Stream, ?Line)" "Stream is on this line, counted from 1." => count(|position| position.lines + 1);
    Inline "line_position(+Stream, ?Column)" "Stream is in this column, counted from 0." => count(|position| position.column);
    Inline "character_count(+Stream, ?Count)" "So many characters have passed through Stream." => count(|position| position.characters);
}

const POSITION: &str = "$stream_position";
const BUFFERINGS: Choices<Buffering> =
    &[("full", Buffering::Full), ("line", Buffering::Line), ("false", Buffering::None)];

/// The properties that have a value. The others are `input` and `output`.
const VALUED: &[&str] = &[
    "file_name",
    "mode",
    "alias",
    "position",
    "end_of_stream",
    "eof_action",
    "reposition",
    "type",
];

fn count(part: fn(Position) -> usize) -> impl FnOnce(&mut Machine, [Cell; 2]) -> Outcome {
    move |m, [stream, count]| {
        let position = m.streams.properties(m.stream_argument(stream)?).ok_or(Stop::Fail)?.position;
        m.unify(count, Cell::count(part(position)))
    }
}

fn at_end(m: &mut Machine, id: StreamId) -> Outcome {
    let input = m.streams.input(id).ok_or(Stop::Fail)?;
    let at_end =
        if input.is_past_end && id != StreamId::USER_INPUT { Ok(None) } else { input.peek_byte() };
    require(at_end.map_err(|error| m.io_failure(Action::Read, id, error))?.is_none())
}

fn properties(m: &mut Machine, id: StreamId) -> Option<Vec<Cell>> {
    let about = m.streams.properties(id)?.clone();
    let mut named = Vec::from_iter(about.file_name.as_deref().map(|name| ("file_name", name)));
    named.push(("mode", name_of(MODES, about.mode)));
    let aliases = m.streams.aliases.clone();
    named.extend(
        aliases.iter().filter(|(_, owner)| **owner == id).map(|(alias, _)| ("alias", &**alias)),
    );
    if let Some(input) = m.streams.input(id) {
        let is_at_end = input.is_ready() && matches!(input.peek_byte(), Ok(None));
        named.push((
            "end_of_stream",
            if input.is_past_end {
                "past"
            } else if is_at_end {
                "at"
            } else {
                "not"
            },
        ));
    }
    named.push(("eof_action", name_of(EOF_ACTIONS, about.eof_action)));
    named.push(("reposition", name_of(BOOLEANS, about.can_reposition)));
    named.push(("type", name_of(CONTENTS, about.content)));
    named.extend(
        m.has(Extension::Options).then(|| ("encoding", name_of(ENCODINGS, about.encoding))),
    );

    let is_terminal = match id {
        StreamId::USER_INPUT => io::stdin().is_terminal(),
        StreamId::USER_OUTPUT => {
            io::stdout().is_terminal() && m.streams.user_output.buffering == Buffering::Line
        }
        _ => id == StreamId::USER_ERROR && io::stderr().is_terminal(),
    };
    named.extend((is_terminal && m.has(Extension::Options)).then_some(("tty", "true")));

    let (store, Position { bytes, characters, lines, column }) = (&mut m.store, about.position);
    let mut found = vec![store.new_atom(if about.mode == Mode::Read { "input" } else { "output" })];
    for (name, value) in named {
        let value = store.new_atom(value);
        found.push(store.build_named(name, &[value]));
    }
    let position =
        store.build_named(POSITION, &[characters, lines + 1, column, bytes].map(Cell::count));
    found.push(store.build_named("position", &[position]));
    Some(found)
}

fn stream_property(m: &mut Machine, [stream, property]: [Cell; 2]) -> Outcome<Pc> {
    let is_loose = m.has(Extension::LooseStreams);
    let ids: Vec<StreamId> = match m.store.stream_id(stream) {
        Some(id) => vec![id],
        None if m.store.is_unbound(stream) => m.streams.ids().collect(),
        None if is_loose && m.store.deref(stream).as_atom().is_some() => {
            vec![m.stream_argument(stream)?]
        }
        None => return Err(Fault::Domain(Domain::Stream, stream).into()),
    };
    let functor = m
        .store
        .callable(property)
        .map(|it| (m.store.atoms.name(it.functor.name()), it.functor.arity()));
    let is_property = match functor {
        Some((name, 1)) => VALUED.contains(&name) || m.has(Extension::Options),
        Some(("input" | "output", 0)) => true,
        _ => m.store.is_unbound(property),
    };
    if !is_property {
        return Err(Fault::Domain(Domain::StreamProperty, property).into());
    }
    let mut rows = Vec::new();
    for id in ids {
        let term = if m.store.is_unbound(stream) { m.store.stream_term(id) } else { stream };
        let found = properties(m, id).ok_or(Fault::Existence(Object::Stream, stream))?;
        rows.extend(found.into_iter().map(|property| [term, property]));
    }
    m.one_of([stream, property], rows)
}

fn set_stream(m: &mut Machine, [stream, property]: [Cell; 2]) -> Outcome {
    let (id, setting) =
        (m.stream_argument(stream)?, m.store.setting_argument(property, Domain::StreamProperty)?);
    match setting.name(&m.store) {
        "alias" => {
            let alias = m.store.atoms.shared_name(setting.read(&m.store, Store::atom_argument)?);
            m.streams.aliases.insert(alias, id);
        }
        "buffer" => {
            let buffering = setting.choice(&m.store, BUFFERINGS)?;
            m.streams.output(id).into_iter().for_each(|output| output.buffering = buffering);
        }
        _ if configure(&m.store, m.streams.properties(id).ok_or(Stop::Fail)?, setting)? => {}
        _ => return Err(setting.invalid().into()),
    }
    Ok(())
}

fn position_argument(store: &mut Store, term: Cell) -> Option<Position> {
    let name = store.atoms.intern(POSITION);
    let [characters, line, column, bytes] = store.matches(term, name)?.map(|it| {
        store.count_argument(it).ok().filter(|&count| count <= Cell::MAX_INT as usize / 2)
    });
    Some(Position {
        bytes: bytes?,
        characters: characters?,
        lines: line?.checked_sub(1)?,
        column: column?,
    })
}

fn set_stream_position(m: &mut Machine, [stream, term]: [Cell; 2]) -> Outcome {
    if m.store.is_unbound(stream) {
        return Err(Fault::Instantiation.into());
    }
    let position = position_argument(&mut m.store, term)
        .ok_or_else(|| m.store.wrong_domain(Domain::StreamPosition, term))?;
    let id = m.stream_argument(stream)?;
    if !m.streams.properties(id).is_some_and(|it| it.can_reposition) {
        return Err(Fault::Permission(Action::Reposition, Object::Stream, stream).into());
    }
    match m.streams.input(id) {
        Some(input) => input.seek(position).map_err(|error| m.io_failure(Action::Read, id, error)),
        None => m.write_to(id, |output| output.seek(position)),
    }
}
