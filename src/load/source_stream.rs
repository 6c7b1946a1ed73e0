//! The rest of the text that is loading, as a stream: `prolog_load_context(stream, Stream)`.
//!
//! The loader reads from a string, so the stream is only made when a hook or a directive asks for it.
//! It lasts until the current term is loaded, and the loader then goes on after what it has given.

use std::io::Cursor;
use std::sync::Arc;

use crate::engine::Machine;
use crate::stream::{Input, Position, Stream, StreamId};
use crate::syntax::Source;

struct Bytes(Arc<Source>);

impl AsRef<[u8]> for Bytes {
    fn as_ref(&self) -> &[u8] {
        self.0.text().as_bytes()
    }
}

/// Where a stream would be that has read the first `bytes` of `source`.
pub fn stream_position(source: &Source, bytes: usize) -> Position {
    let (characters, start) = (source.characters_before(bytes), source.position(bytes));
    Position { characters, lines: start.line - 1, column: start.column - 1, bytes }
}

pub fn source_stream(m: &mut Machine) -> Option<StreamId> {
    let loading = m.program.sources.reading()?;
    if loading.stream.is_some() {
        return loading.stream;
    }
    let (file, start) = (loading.place.file, loading.rest);
    let source = m.program.sources[file].source.clone()?;
    source.text().get(start..)?;
    let position = stream_position(&source, start);
    let mut rest = Cursor::new(Bytes(source));
    rest.set_position(start as u64);
    let mut input = Input::standard(rest);
    input.properties.position = position;
    input.properties.file_name = Some(m.program.sources.name(file).as_str().into());
    let stream = Some(m.host.streams.open(Stream::Input(input)));
    m.program.sources.loading.last_mut()?.stream = stream;
    stream
}

/// Closes that stream, if there is one, and gives the offset that it has reached.
pub(super) fn close_source_stream(m: &mut Machine) -> Option<usize> {
    let stream = m.program.sources.loading.last_mut()?.stream.take()?;
    let Stream::Input(input) = m.host.streams.close(stream)? else { return None };
    Some(input.properties.position.bytes)
}
