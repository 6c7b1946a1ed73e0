//! What `library(memfile)` rests on. A memory file is `'$memory_file'(N)`.

use std::io;

use super::arguments::TermArguments;
use super::bytes::{characters, decode, encode};
use super::options::{Choices, OptionTerms};
use super::stream_access::StreamAccess;
use super::stream_properties::stream_encoding_argument;
use super::table;
use super::text::{Form, TextArguments, TextTerms};
use crate::engine::Machine;
use crate::host::File;
use crate::store::{Action, Cell, Domain, Fault, Object, Outcome, Resource, Stop, Store, Type};
use crate::stream::{
    Buffering, Content, Cursor, Input, MemoryFile, MemoryFileId, MemoryFiles, Mode, Output,
    Position, Properties, Stream,
};
use crate::syntax::Encoding;

table! {
    Inline "$memory_file_new(?Text, -File)" "Makes a memory file: one that holds Text and is read-only, or else an empty one." => create;
    Inline "$memory_file_free(+File)" "Closes and frees File." => free;
    Inline "$memory_file_open(+File, +Mode, ?Encoding, +FreesOnClose, -Stream)" "Opens File, which takes on Encoding if that is bound." => open;
    Inline "$memory_file_size(+File, ?Encoding, -Size)" "Counts the characters in File." => size;
    Inline "$memory_file_text(+File, ?Encoding, +Offset, ?Length, -String)" "Gives at most Length characters from Offset on." => text;
    Inline "$memory_file_replace(+File, +Offset, +Length, +Text)" "Puts Text in the place of at most Length characters." => replace;
}

const HANDLE: &str = "$memory_file";

/// Each with whether it inserts.
const MODES: Choices<(Mode, bool)> = &[
    ("read", (Mode::Read, false)),
    ("write", (Mode::Write, false)),
    ("append", (Mode::Append, false)),
    ("update", (Mode::Update, false)),
    ("insert", (Mode::Update, true)),
];

/// Running out of room is the only way in which a file that exists can fail.
fn no_room(_: io::Error) -> Stop {
    Fault::Resource(Resource::Memory).into()
}

fn file_argument(m: &mut Machine, handle: Cell) -> Outcome<(MemoryFiles, MemoryFileId)> {
    let store = &mut m.state.store;
    let name = store.atoms.intern(HANDLE);
    let number = store.matches(handle, name).and_then(|[it]| store.count_argument(it).ok());
    let id = MemoryFileId(number.ok_or_else(|| store.wrong_type(Type::MemoryFile, handle))?);
    let files = m.host.attachments.get::<MemoryFiles>().clone();
    if files.shelf().get(id).is_err() {
        return Err(Fault::Permission(Action::Access, Object::FreedMemoryFile, handle).into());
    }
    Ok((files, id))
}

/// Refuses an `action` that the file is not in a state for.
fn permit(file: &MemoryFile, action: Action, handle: Cell) -> Outcome {
    let reason = match file.stream {
        Some(_) => "it is open",
        None if file.is_read_only && action == Action::Modify => "it is read-only",
        None => return Ok(()),
    };
    let refusal = Fault::Permission(action, Object::MemoryFile, handle);
    Err(Fault::Detailed(Box::new(refusal), reason.into()).into())
}

/// Runs `look` on the contents, in an encoding if one is given. No stream may be writing them.
fn inspect<T>(
    m: &mut Machine,
    [handle, encoding]: [Cell; 2],
    action: Action,
    look: impl FnOnce(&mut MemoryFile, Encoding) -> T,
) -> Outcome<T> {
    let (files, id) = file_argument(m, handle)?;
    let mut shelf = files.shelf();
    let file = shelf.get(id).map_err(no_room)?;
    if file.stream.is_some_and(|it| m.host.streams.input(it).is_none()) {
        permit(file, action, handle)?;
    }
    let encoding = m.state.store.optional(encoding, stream_encoding_argument)?;
    Ok(look(file, encoding.unwrap_or(file.encoding)))
}

/// Goes at most `count` characters into a file. Gives how many it passed, and their bytes.
fn locate(file: &mut MemoryFile, encoding: Encoding, count: usize) -> (usize, usize) {
    if matches!(encoding, Encoding::Octet | Encoding::Latin1 | Encoding::Ascii) {
        let count = count.min(file.bytes().len());
        return (count, count);
    }
    let is_own = encoding == file.encoding;
    let start = if is_own && file.bookmark.0 <= count { file.bookmark } else { (0, 0) };
    let passed = characters(&file.bytes()[start.1..], encoding).take(count - start.0);
    let place = passed.fold(start, |(count, bytes), (_, width)| (count + 1, bytes + width));
    if is_own {
        file.bookmark = place;
    }
    place
}

/// The bytes that at most `count` characters take, from the byte `start` on.
fn width(file: &MemoryFile, encoding: Encoding, start: usize, count: usize) -> usize {
    characters(&file.bytes()[start..], encoding).take(count).map(|(_, width)| width).sum()
}

fn create(m: &mut Machine, [text, handle]: [Cell; 2]) -> Outcome {
    let store = &mut m.state.store;
    let text = store.optional(text, Store::atomic_argument)?;
    let mut shelf = m.host.attachments.get::<MemoryFiles>().shelf();
    let id = shelf.create(store.limit).map_err(no_room)?;
    if let Some(text) = text {
        // As in SWI-Prolog, so that an atom of bytes can be read back in any encoding.
        let is_narrow = text.chars().all(|it| u8::try_from(it).is_ok());
        let encoding = if is_narrow { Encoding::Latin1 } else { Encoding::Utf8 };
        let filled = shelf.replace(id, 0..0, &encode(&text, encoding)?, store.limit);
        filled.inspect_err(|_| shelf.free(id)).map_err(no_room)?;
        let file = shelf.get(id).map_err(no_room)?;
        (file.encoding, file.is_read_only) = (encoding, true);
    }
    drop(shelf);
    let term = store.build_named(HANDLE, &[Cell::count(id.0)]);
    m.unify(handle, term)
}

fn free(m: &mut Machine, [handle]: [Cell; 1]) -> Outcome {
    let (files, id) = file_argument(m, handle)?;
    let stream = files.shelf().get(id).map_err(no_room)?.stream;
    drop(stream.and_then(|it| m.host.streams.close(it)));
    files.shelf().free(id);
    Ok(())
}

fn open(m: &mut Machine, [handle, mode, encoding, frees, stream]: [Cell; 5]) -> Outcome {
    let (files, id) = file_argument(m, handle)?;
    let store = &m.state.store;
    let (mode, inserts) = store.choice_argument(mode, MODES, Domain::IoMode)?;
    let encoding = store.optional(encoding, stream_encoding_argument)?;
    let frees_on_close = store.bool_argument(frees)? && mode == Mode::Read;
    if !store.is_unbound(stream) {
        return Err(Fault::Uninstantiation(stream).into());
    }
    store.check_room(m.host.streams.bytes_held())?;

    let mut shelf = files.shelf();
    let file = shelf.get(id).map_err(no_room)?;
    permit(file, Action::Open, handle)?;
    if mode != Mode::Read {
        permit(file, Action::Modify, handle)?;
    }
    (file.encoding, file.bookmark) = (encoding.unwrap_or(file.encoding), (0, 0));
    let offset = if mode == Mode::Append { file.bytes().len() } else { 0 };
    let properties = Properties {
        mode,
        content: if file.encoding == Encoding::Octet { Content::Binary } else { Content::Text },
        encoding: file.encoding,
        can_reposition: true,
        position: Position { bytes: offset, ..Position::default() },
        ..Properties::default()
    };
    drop(shelf);

    let limit = store.limit;
    let mut cursor = Cursor { files: files.clone(), id, offset, inserts, frees_on_close, limit };
    if mode == Mode::Write {
        cursor.set_length(0).map_err(no_room)?;
    }
    let opened = m.host.streams.open(match mode {
        Mode::Read => Stream::Input(Input::of_file(Box::new(cursor), properties)),
        _ => Stream::Output(Output::of_file(Box::new(cursor), properties, Buffering::Full)),
    });
    files.shelf().get(id).map_err(no_room)?.stream = Some(opened);
    m.unify_stream(stream, opened)
}

fn size(m: &mut Machine, [handle, encoding, size]: [Cell; 3]) -> Outcome {
    let (count, _) =
        inspect(m, [handle, encoding], Action::Size, |file, it| locate(file, it, usize::MAX))?;
    m.unify(size, Cell::count(count))
}

fn text(m: &mut Machine, [handle, encoding, offset, length, string]: [Cell; 5]) -> Outcome {
    let offset = m.state.store.count_argument(offset)?;
    let length = m.state.store.optional(length, Store::count_argument)?;
    let text = inspect(m, [handle, encoding], Action::ToAtom, |file, encoding| {
        let (_, start) = locate(file, encoding, offset);
        let end = length.map_or(file.bytes().len(), |it| start + width(file, encoding, start, it));
        decode(&file.bytes()[start..end], encoding).into_owned()
    })?;
    m.unify_text(string, &text, Form::String)
}

fn replace(m: &mut Machine, [handle, offset, length, text]: [Cell; 4]) -> Outcome {
    let (files, id) = file_argument(m, handle)?;
    let (store, mut shelf) = (&m.state.store, files.shelf());
    let file = shelf.get(id).map_err(no_room)?;
    permit(file, Action::Modify, handle)?;
    let (count, encoding) = (store.count_argument(offset)?, file.encoding);
    let (passed, start) = locate(file, encoding, count);
    if passed < count {
        return Err(Fault::Domain(Domain::Offset, offset).into());
    }
    let end = start + width(file, encoding, start, store.count_argument(length)?);
    let text = store.text_in_place(text)?;
    shelf.replace(id, start..end, &encode(&text, encoding)?, store.limit).map_err(no_room)
}
