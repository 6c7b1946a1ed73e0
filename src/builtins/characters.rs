//! Reading and writing one character at a time.

use std::io;

use super::streams::read_failure;
use super::table;
use super::text::Form;
use crate::engine::Machine;
use crate::store::{Atom, Cell, Outcome};
use crate::stream::{Input, StreamId};

table! {
    Inline "nl" "Ends the line." => |m, []| m.print(m.streams.current_output, "\n");
    Inline "nl(+Stream)" "Ends the line on Stream." => |m, [stream]| m.print(m.stream_argument(stream)?, "\n");
    Inline "tab(+Count)" "Writes Count spaces." => |m, [count]| tab(m, m.streams.current_output, count);
    Inline "tab(+Stream, +Count)" "Writes Count spaces to Stream." => |m, [stream, count]| tab(m, m.stream_argument(stream)?, count);
    Inline "put_char(+Char)" "Writes Char." => |m, [it]| put(m, m.streams.current_output, m.store.character_argument(it)?);
    Inline "put_char(+Stream, +Char)" "Writes Char to Stream."
        => |m, [stream, it]| put(m, m.stream_argument(stream)?, m.store.character_argument(it)?);
    Inline "put_code(+Code)" "Writes the character Code." => |m, [it]| put(m, m.streams.current_output, m.store.code_argument(it)?);
    Inline "put_code(+Stream, +Code)" "Writes the character Code to Stream."
        => |m, [stream, it]| put(m, m.stream_argument(stream)?, m.store.code_argument(it)?);
    Inline "get_char(?Char)" "Reads a character, or end_of_file." => |m, [it]| get(m, m.streams.current_input, Input::next, Form::Chars, it);
    Inline "get_char(+Stream, ?Char)" "Reads a character from Stream, or end_of_file."
        => |m, [stream, it]| get(m, m.stream_argument(stream)?, Input::next, Form::Chars, it);
    Inline "peek_char(?Char)" "Char is what get_char/1 would read." => |m, [it]| get(m, m.streams.current_input, Input::peek, Form::Chars, it);
    Inline "peek_char(+Stream, ?Char)" "Char is what get_char/2 would read."
        => |m, [stream, it]| get(m, m.stream_argument(stream)?, Input::peek, Form::Chars, it);
    Inline "get_code(?Code)" "Reads a character code, or -1." => |m, [it]| get(m, m.streams.current_input, Input::next, Form::Codes, it);
    Inline "get_code(+Stream, ?Code)" "Reads a character code from Stream, or -1."
        => |m, [stream, it]| get(m, m.stream_argument(stream)?, Input::next, Form::Codes, it);
    Inline "peek_code(?Code)" "Code is what get_code/1 would read." => |m, [it]| get(m, m.streams.current_input, Input::peek, Form::Codes, it);
    Inline "peek_code(+Stream, ?Code)" "Code is what get_code/2 would read."
        => |m, [stream, it]| get(m, m.stream_argument(stream)?, Input::peek, Form::Codes, it);
}

fn tab(m: &mut Machine, stream: StreamId, count: Cell) -> Outcome {
    let count = m.evaluator.evaluate(&mut m.store, count)?;
    let count = m.store.new_number(&count);
    let count = usize::try_from(m.store.word_argument(count)?).unwrap_or(0);
    m.store.check_room(count)?;
    m.print(stream, &" ".repeat(count))
}

fn put(m: &mut Machine, stream: StreamId, character: char) -> Outcome {
    m.print(stream, character.encode_utf8(&mut [0; 4]))
}

fn get(
    m: &mut Machine,
    stream: StreamId,
    read: fn(&mut Input) -> io::Result<Option<char>>,
    form: Form,
    result: Cell,
) -> Outcome {
    let found = match (read(m.input(stream)?).map_err(read_failure)?, form) {
        (Some(character), Form::Codes) => Cell::count(character as usize),
        (Some(character), _) => m.store.new_character(character),
        (None, Form::Codes) => Cell::int(-1),
        (None, _) => Atom::END_OF_FILE.into(),
    };
    m.unify(result, found)
}
