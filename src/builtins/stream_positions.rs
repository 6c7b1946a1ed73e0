//! Where a stream has got to, and moving within it.

use super::arguments::TermArguments;
use super::options::{Choices, OptionTerms};
use super::stream_access::StreamAccess;
use super::table;
use crate::engine::Machine;
use crate::store::{Action, Cell, Domain, Fault, Object, Outcome, Stop, Store};
use crate::stream::{Output, Position, StreamId};

table! {
    Inline "set_stream_position(+Stream, +Position)" "Goes back to a position that stream_property/2 gave." => set_stream_position;
    Inline "seek(+Stream, +Offset, +Origin, -Place)" "Moves Offset bytes on from bof, current or eof, to Place. UTF-16 counts pairs of bytes." => seek;
    Inline "set_end_of_stream(+Stream)" "Cuts off the file that Stream writes, where Stream has got to." => |m, [stream]| {
        let id = m.sink(Some(stream))?;
        check_movable(m, id, stream).and_then(|()| m.write_to(id, Output::truncate))
    };
    Inline "line_count(+Stream, ?Line)" "Stream is on this line, counted from 1." => count(|position| position.lines + 1);
    Inline "line_position(+Stream, ?Column)" "Stream is in this column, counted from 0." => count(|position| position.column);
    Inline "character_count(+Stream, ?Count)" "So many characters have passed through Stream." => count(|position| position.characters);
}

const POSITION: &str = "$stream_position";

/// The largest count in a position. Half the range is left for counting on from there.
const MAX_COUNT: u64 = if usize::BITS < 64 { usize::MAX as u64 } else { Cell::MAX_INT as u64 } / 2;

#[derive(Clone, Copy)]
enum Origin {
    Start,
    Current,
    End,
}

const ORIGINS: Choices<Origin> =
    &[("bof", Origin::Start), ("current", Origin::Current), ("eof", Origin::End)];

fn count(part: fn(Position) -> usize) -> impl FnOnce(&mut Machine, [Cell; 2]) -> Outcome {
    move |m, [stream, count]| {
        let position =
            m.host.streams.properties(m.stream_argument(stream)?).ok_or(Stop::Fail)?.position;
        m.unify(count, Cell::count(part(position)))
    }
}

pub(super) fn position_term(store: &mut Store, position: Position) -> Cell {
    let Position { bytes, characters, lines, column } = position;
    store.build_named(POSITION, &[characters, lines + 1, column, bytes].map(Cell::count))
}

fn position_argument(store: &mut Store, term: Cell) -> Option<Position> {
    let name = store.atoms.intern(POSITION);
    let [characters, line, column, bytes] = store.matches(term, name)?.map(|it| {
        store.wide_count_argument(it).ok().filter(|&count| count <= MAX_COUNT).map(|it| it as usize)
    });
    Some(Position {
        bytes: bytes?,
        characters: characters?,
        lines: line?.checked_sub(1)?,
        column: column?,
    })
}

fn check_movable(m: &mut Machine, id: StreamId, stream: Cell) -> Outcome {
    if m.host.streams.properties(id).is_some_and(|it| it.can_reposition) {
        return Ok(());
    }
    Err(Fault::Permission(Action::Reposition, Object::Stream, stream).into())
}

fn move_to(m: &mut Machine, id: StreamId, position: Position) -> Outcome {
    match m.host.streams.input(id) {
        Some(input) => {
            input.seek(position).map_err(|error| m.state.io_failure(Action::Read, id, error))
        }
        None => m.write_to(id, |output| output.seek(position)),
    }
}

fn set_stream_position(m: &mut Machine, [stream, term]: [Cell; 2]) -> Outcome {
    if m.state.store.is_unbound(stream) {
        return Err(Fault::Instantiation.into());
    }
    let position = position_argument(&mut m.state.store, term)
        .ok_or_else(|| m.state.store.wrong_domain(Domain::StreamPosition, term))?;
    let id = m.stream_argument(stream)?;
    check_movable(m, id, stream)?;
    move_to(m, id, position)
}

fn seek(m: &mut Machine, [stream, offset, origin, place]: [Cell; 4]) -> Outcome {
    let (id, step) = (m.stream_argument(stream)?, m.state.store.word_argument(offset)?);
    let origin = m.state.store.choice_argument(origin, ORIGINS, Domain::SeekMethod)?;
    check_movable(m, id, stream)?;
    let properties = m.host.streams.properties(id).ok_or(Stop::Fail)?;
    let unit = usize::from(properties.encoding.unit());
    let now = properties.position.bytes;
    let from = match (origin, m.host.streams.input(id)) {
        (Origin::Start, _) => 0,
        (Origin::Current, _) => now as u64,
        (Origin::End, Some(input)) => {
            input.length().map_err(|error| m.state.io_failure(Action::Read, id, error))?
        }
        (Origin::End, None) => m.write_to(id, Output::length)?,
    };
    let bytes =
        from.checked_add_signed(step.saturating_mul(unit as i64)).filter(|&it| it <= MAX_COUNT);
    let bytes = bytes.ok_or(Fault::Domain(Domain::Position, offset))? as usize;
    if bytes != now {
        // The line and the column there are not known, so they are counted afresh.
        move_to(m, id, Position { bytes, characters: bytes / unit, lines: 0, column: 0 })?;
    }
    m.unify(place, Cell::count(bytes / unit))
}
