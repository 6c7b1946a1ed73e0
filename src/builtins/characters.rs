//! Reading and writing one character or one byte at a time.

use super::arguments::TermArguments;
use super::stream_access::StreamAccess;
use super::table;
use super::text::TextTerms;
use crate::engine::Machine;
use crate::store::{Atom, Cell, Fault, Limit, Outcome, Store, Type};
use crate::stream::{Content, StreamId};
use crate::unifier;

table! {
    Inline "nl" "Ends the line." => |m, []| m.print(m.host.streams.current_output, "\n");
    Inline "nl(+Stream)" "Ends the line on Stream." => |m, [stream]| m.sink(Some(stream)).and_then(|id| m.print(id, "\n"));
    Inline "tab(+Count)" "Writes Count spaces." => |m, [count]| tab(m, None, count);
    Inline "tab(+Stream, +Count)" "Writes Count spaces to Stream." => |m, [stream, count]| tab(m, Some(stream), count);
    Inline "put_char(+Char)" "Writes Char." => |m, [it]| put(m, None, Unit::Char, it);
    Inline "put_char(+Stream, +Char)" "Writes Char to Stream." => |m, [stream, it]| put(m, Some(stream), Unit::Char, it);
    Inline "put_code(+Code)" "Writes the character Code." => |m, [it]| put(m, None, Unit::Code, it);
    Inline "put_code(+Stream, +Code)" "Writes the character Code to Stream." => |m, [stream, it]| put(m, Some(stream), Unit::Code, it);
    Inline "put_byte(+Byte)" "Writes Byte." => |m, [it]| put(m, None, Unit::Byte, it);
    Inline "put_byte(+Stream, +Byte)" "Writes Byte to Stream." => |m, [stream, it]| put(m, Some(stream), Unit::Byte, it);
    Inline "get_char(?Char)" "Reads a character, or end_of_file." => |m, [it]| read(m, None, Way::Get, Unit::Char, it);
    Inline "get_char(+Stream, ?Char)" "Reads a character from Stream, or end_of_file." => |m, [stream, it]| read(m, Some(stream), Way::Get, Unit::Char, it);
    Inline "get_code(?Code)" "Reads a character code, or -1." => |m, [it]| read(m, None, Way::Get, Unit::Code, it);
    Inline "get_code(+Stream, ?Code)" "Reads a character code from Stream, or -1." => |m, [stream, it]| read(m, Some(stream), Way::Get, Unit::Code, it);
    Inline "get_byte(?Byte)" "Reads a byte, or -1." => |m, [it]| read(m, None, Way::Get, Unit::Byte, it);
    Inline "get_byte(+Stream, ?Byte)" "Reads a byte from Stream, or -1." => |m, [stream, it]| read(m, Some(stream), Way::Get, Unit::Byte, it);
    Inline "peek_char(?Char)" "Char is what get_char/1 would read." => |m, [it]| read(m, None, Way::Peek, Unit::Char, it);
    Inline "peek_char(+Stream, ?Char)" "Char is what get_char/2 would read." => |m, [stream, it]| read(m, Some(stream), Way::Peek, Unit::Char, it);
    Inline "peek_code(?Code)" "Code is what get_code/1 would read." => |m, [it]| read(m, None, Way::Peek, Unit::Code, it);
    Inline "peek_code(+Stream, ?Code)" "Code is what get_code/2 would read." => |m, [stream, it]| read(m, Some(stream), Way::Peek, Unit::Code, it);
    Inline "peek_byte(?Byte)" "Byte is what get_byte/1 would read." => |m, [it]| read(m, None, Way::Peek, Unit::Byte, it);
    Inline "peek_byte(+Stream, ?Byte)" "Byte is what get_byte/2 would read." => |m, [stream, it]| read(m, Some(stream), Way::Peek, Unit::Byte, it);
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Unit {
    Char,
    Code,
    Byte,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    Get,
    Peek,
}

const END: Cell = Cell::int(-1);

fn tab(m: &mut Machine, stream: Option<Cell>, count: Cell) -> Outcome {
    let id = m.sink(stream)?;
    let count = m.state.evaluator.evaluate(&mut m.state.store, count)?;
    let count = m.state.store.new_number(&count);
    let count = usize::try_from(m.state.store.word_argument(count)?.max(0)).unwrap_or(usize::MAX);
    m.state.store.check_room(count)?;
    m.print(id, &" ".repeat(count))
}

fn byte(store: &Store, term: Cell) -> Option<u8> {
    u8::try_from(store.deref(term).as_int()?).ok()
}

fn put(m: &mut Machine, stream: Option<Cell>, unit: Unit, term: Cell) -> Outcome {
    let id = m.sink(stream)?;
    let character = match unit {
        Unit::Char => m.state.store.character_argument(term)?,
        Unit::Code => m.state.store.code_argument(term)?,
        Unit::Byte => {
            return m.print_byte(
                id,
                byte(&m.state.store, term)
                    .ok_or_else(|| m.state.store.wrong_type(Type::Byte, term))?,
            );
        }
    };
    m.print(id, character.encode_utf8(&mut [0; 4]))
}

/// Refuses a bound result that no read could give.
fn check_result(store: &Store, unit: Unit, result: Cell) -> Outcome {
    let result = store.deref(result);
    let fault = match unit {
        _ if result.is_var() => return Ok(()),
        Unit::Char
            if result != Atom::END_OF_FILE.into() && store.character_argument(result).is_err() =>
        {
            Fault::Type(Type::InCharacter, result)
        }
        Unit::Code
            if store.word_argument(result)? != -1 && store.code_argument(result).is_err() =>
        {
            Fault::Representation(Limit::InCharacterCode)
        }
        Unit::Byte if result != END && byte(store, result).is_none() => {
            Fault::Type(Type::InByte, result)
        }
        _ => return Ok(()),
    };
    Err(fault.into())
}

fn read(m: &mut Machine, stream: Option<Cell>, way: Way, unit: Unit, result: Cell) -> Outcome {
    let id = m.source(stream)?;
    check_result(&m.state.store, unit, result)?;
    let content = if unit == Unit::Byte { Content::Binary } else { Content::Text };
    let plain = m.host.streams.input(id).and_then(|it| match way {
        Way::Get => it.next_plain(content),
        Way::Peek => it.peek_plain(content),
    });
    let found = match (plain, unit) {
        (Some(code), Unit::Char) => Atom::of_ascii(code).into(),
        (Some(code), _) => Cell::int(code.into()),
        (None, Unit::Byte) => read_byte(m, id, way)?,
        (None, _) => read_character(m, id, way, unit)?,
    };
    unifier::unify_constant(&mut m.state.store, result, found)
}

#[inline(never)]
fn read_byte(m: &mut Machine, id: StreamId, way: Way) -> Outcome<Cell> {
    let byte = m.read_from(id, Content::Binary, |it, _| match way {
        Way::Get => it.next_byte(),
        Way::Peek => it.peek_byte(),
    })?;
    Ok(byte.map_or(END, |byte| Cell::int(byte.into())))
}

#[inline(never)]
fn read_character(m: &mut Machine, id: StreamId, way: Way, unit: Unit) -> Outcome<Cell> {
    let character = m.read_from(id, Content::Text, |it, _| match way {
        Way::Get => it.next(),
        Way::Peek => it.peek(),
    })?;
    Ok(match (character, unit) {
        (Some(character), Unit::Char) => m.state.store.new_character(character),
        (Some(character), _) => Cell::count(character as usize),
        (None, Unit::Char) => Atom::END_OF_FILE.into(),
        (None, _) => END,
    })
}
