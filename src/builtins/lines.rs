//! Reading text by the line, by the field or by the key.

use super::arguments::TermArguments;
use super::stream_access::StreamAccess;
use super::strings::one_of;
use super::table;
use super::text::{Form, TextArguments, TextTerms};
use crate::engine::Machine;
use crate::store::{Atom, Cell, Outcome, Stop, Store, require};
use crate::stream::{Content, StreamId};

table! {
    Inline "read_line_to_string(+Stream, -Line)" "Reads a line without its end, or end_of_file." => |m, [stream, line]| read_line(m, stream, line, Form::String);
    Inline "read_line_to_codes(+Stream, -Line)" "As read_line_to_string/2, as codes." => |m, [stream, line]| read_line(m, stream, line, Form::Codes);
    Inline "read_line_to_codes(+Stream, -Line, ?Tail)" "Reads a line with its end, before Tail. At the end of Stream, Tail is []." => |m, [stream, line, tail]| {
        let (text, end) = read_until(m, stream, usize::MAX, |character| character == '\n')?;
        if end.is_none() {
            m.unify(tail, Cell::NIL)?;
        }
        unify_list(m, line, &text.chars().chain(end).collect::<String>(), Form::Codes, tail)
    };
    Inline "read_string(+Stream, ?Length, -String)" "Reads Length characters, or all that are left." => |m, [stream, length, string]| {
        let most = m.state.store.optional(length, Store::count_argument)?;
        let (text, _) = read_until(m, stream, most.unwrap_or(usize::MAX), |_| false)?;
        if most.is_none() {
            m.unify(length, Cell::count(text.chars().count()))?;
        }
        m.unify_text(string, &text, Form::String)
    };
    Inline "read_string(+Stream, +Separators, +Padding, -End, -String)" "Reads up to one of Separators, whose code is End, or -1." => read_field;
    Inline "$skip_some(+Stream, +Code)" "Reads towards Code, and fails unless it gets past that or to the end." => skip_some;
    Inline "fill_buffer(+Stream)" "Waits until Stream has something to read, or has ended." => |m, [stream]| {
        let id = m.source(Some(stream))?;
        m.read_from(id, Content::Text, |input, _| input.peek_byte()).map(drop)
    };
    Inline "read_pending_codes(+Stream, -Codes, ?Tail)" "Reads what has arrived. At the end of Stream, Codes and Tail are []." => read_pending(Form::Codes);
    Inline "read_pending_chars(+Stream, -Chars, ?Tail)" "As read_pending_codes/3, as characters." => read_pending(Form::Chars);
    Inline "peek_string(+Stream, +Length, -String)" "String is the next Length characters, or all that are left. They stay unread." => |m, [stream, length, string]| {
        let (id, most) = (m.source(Some(stream))?, m.state.store.count_argument(length)?);
        let text = m.read_from(id, Content::Text, |reader, _| reader.peek_text(most))?;
        m.unify_text(string, &text, Form::String)
    };
    Inline "$has_input(+Stream)" "Reading from Stream would not wait." => |m, [stream]| {
        let id = m.source(Some(stream))?;
        require(m.host.streams.input(id).is_some_and(|input| input.has_input()))
    };
    Inline "$terminal_size(-Rows, -Columns)" "Fails unless standard output is a terminal." => |m, [rows, columns]| {
        let [height, width] = m.host.outside.terminal_size().ok_or(Stop::Fail)?;
        m.unify(rows, Cell::count(usize::from(height)))?;
        m.unify(columns, Cell::count(usize::from(width)))
    };
    Inline "get_single_char(-Code)" "Reads one key, without waiting for Enter." => get_single_char;
    Inline "prompt(-Old, +New)" "Sets what a terminal shows when a program waits for a line." => |m, [old, new]| {
        m.unify_text(old, &m.host.streams.prompt.clone(), Form::Atom)?;
        m.state.store.atomic_argument(new).map(|text| m.host.streams.prompt = text)
    };
    Inline "prompt1(+Text)" "Sets the prompt for the next line only." => |m, [text]| {
        let text = m.state.store.atomic_argument(text)?;
        m.host.streams.terminal.iter_mut().for_each(|it| it.next_prompt = Some(text.to_string()));
        Ok(())
    };
}

/// Reads at most so many characters, and stops after one that `ends` the text.
fn read_until(
    m: &mut Machine,
    stream: Cell,
    most: usize,
    ends: impl FnMut(char) -> bool,
) -> Outcome<(String, Option<char>)> {
    let id = m.source(Some(stream))?;
    m.read_from(id, Content::Text, |reader, _| reader.next_until(most, ends))
}

fn read_pending(form: Form) -> impl FnOnce(&mut Machine, [Cell; 3]) -> Outcome {
    move |m, [stream, list, tail]| {
        let id = m.source(Some(stream))?;
        let text = m.read_from(id, Content::Text, |input, _| input.next_chunk())?;
        if text.is_empty() {
            m.unify(tail, Cell::NIL)?;
        }
        unify_list(m, list, &text, form, tail)
    }
}

/// Unifies `list` with the codes or the characters of `text`, followed by `tail`.
fn unify_list(m: &mut Machine, list: Cell, text: &str, form: Form, tail: Cell) -> Outcome {
    let (list, tail) = (m.state.store.deref(list), m.state.store.deref(tail));
    let codes = m.state.store.new_text_with(text, form, tail)?;
    // Only the tail could hold `list`, so the occurs check need not search the codes.
    if tail == list || tail.is_compound() { m.unify(list, codes) } else { m.unify_new(list, codes) }
}

fn read_line(m: &mut Machine, stream: Cell, line: Cell, form: Form) -> Outcome {
    match read_until(m, stream, usize::MAX, |character| character == '\n')? {
        (text, None) if text.is_empty() => m.unify(line, Atom::END_OF_FILE.into()),
        (text, _) => m.unify_text(line, text.strip_suffix('\r').unwrap_or(&text), form),
    }
}

fn read_field(m: &mut Machine, [stream, separators, padding, end, string]: [Cell; 5]) -> Outcome {
    let (separators, padding) =
        (m.state.store.text_argument(separators)?, m.state.store.text_argument(padding)?);
    let (is_separator, is_padding, mut has_begun) = (one_of(&separators), one_of(&padding), false);
    let (text, found) = read_until(m, stream, usize::MAX, |character| {
        has_begun |= !is_padding(character);
        has_begun && is_separator(character)
    })?;
    m.unify(end, found.map_or(Cell::int(-1), |character| Cell::count(character as usize)))?;
    m.unify_text(string, text.trim_matches(is_padding), Form::String)
}

/// It reads only a piece, so that skipping takes no memory and can be interrupted.
fn skip_some(m: &mut Machine, [stream, code]: [Cell; 2]) -> Outcome {
    const PIECE: usize = 4096;
    let code = m.state.store.deref(code);
    let (text, found) = read_until(m, stream, PIECE, |it| Cell::count(it as usize) == code)?;
    require(found.is_some() || text.chars().count() < PIECE)
}

fn get_single_char(m: &mut Machine, [code]: [Cell; 1]) -> Outcome {
    let key = m.read_from(StreamId::USER_INPUT, Content::Text, |reader, _| reader.next_key())?;
    m.unify(code, key.map_or(Cell::int(-1), |character| Cell::count(character as usize)))
}
