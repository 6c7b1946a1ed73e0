//! Files in memory. A stream reads or writes one through a [`Cursor`], as it does any other file.

use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard};

use rustc_hash::FxHashMap;

use super::StreamId;
use crate::host::{File, FileKind, Lock, Metadata, Source, lock};
use crate::syntax::Encoding;

/// No two memory files of one machine ever have the same number.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct MemoryFileId(pub usize);

#[derive(Default)]
pub struct MemoryFile {
    bytes: Vec<u8>,
    pub encoding: Encoding,
    pub is_read_only: bool,
    /// The stream that has it open.
    pub stream: Option<StreamId>,
    /// A count of characters, and the bytes that they take. A search for a later character starts
    /// from here, so that going through a file in order takes linear time.
    pub bookmark: (usize, usize),
}

impl MemoryFile {
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }
}

/// The memory files of a machine. Their streams share it.
#[derive(Clone, Default)]
pub struct MemoryFiles(Arc<Mutex<Shelf>>);

#[derive(Default)]
pub struct Shelf {
    files: FxHashMap<MemoryFileId, MemoryFile>,
    created: usize,
    /// The memory that the files take.
    bytes_held: usize,
}

/// What a file takes besides its bytes, in a table that is half full.
const OVERHEAD: usize = 2 * size_of::<MemoryFile>();

impl MemoryFiles {
    pub fn shelf(&self) -> MutexGuard<'_, Shelf> {
        lock(&self.0)
    }
}

/// A change that would take the files past `limit` bytes is `ErrorKind::OutOfMemory`.
impl Shelf {
    pub fn create(&mut self, limit: usize) -> io::Result<MemoryFileId> {
        self.claim(OVERHEAD, limit)?;
        self.created += 1;
        self.files.insert(MemoryFileId(self.created), MemoryFile::default());
        Ok(MemoryFileId(self.created))
    }

    pub fn get(&mut self, id: MemoryFileId) -> io::Result<&mut MemoryFile> {
        self.files.get_mut(&id).ok_or_else(|| ErrorKind::NotFound.into())
    }

    pub fn free(&mut self, id: MemoryFileId) {
        self.bytes_held -= self.files.remove(&id).map_or(0, |it| OVERHEAD + it.bytes.len());
    }

    /// Puts `bytes` in the place of as much of `range` as the file has.
    pub fn replace(
        &mut self,
        id: MemoryFileId,
        range: Range<usize>,
        bytes: &[u8],
        limit: usize,
    ) -> io::Result<()> {
        let length = self.get(id)?.bytes.len();
        let range = range.start.min(length)..range.end.min(length);
        self.claim(bytes.len().saturating_sub(range.len()), limit)?;
        self.bytes_held -= range.len().saturating_sub(bytes.len());
        let file = self.get(id)?;
        if range.start < file.bookmark.1 {
            file.bookmark = (0, 0);
        }
        file.bytes.splice(range, bytes.iter().copied());
        if file.bytes.len() < file.bytes.capacity() / 4 {
            file.bytes.shrink_to_fit();
        }
        Ok(())
    }

    fn claim(&mut self, bytes: usize, limit: usize) -> io::Result<()> {
        if bytes > limit.saturating_sub(self.bytes_held) {
            return Err(ErrorKind::OutOfMemory.into());
        }
        self.bytes_held += bytes;
        Ok(())
    }
}

/// A memory file that is open.
pub struct Cursor {
    pub files: MemoryFiles,
    pub id: MemoryFileId,
    pub offset: usize,
    /// What is written moves the rest along, and does not overwrite it.
    pub inserts: bool,
    pub frees_on_close: bool,
    /// The most bytes in all the files.
    pub limit: usize,
}

impl Read for Cursor {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut shelf = self.files.shelf();
        let length = shelf.get(self.id)?.bytes.get(self.offset..).unwrap_or(&[]).read(buffer)?;
        self.offset += length;
        Ok(length)
    }
}

impl Write for Cursor {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let end = self.offset + bytes.len();
        let replaced = self.offset..if self.inserts { self.offset } else { end };
        self.files.shelf().replace(self.id, replaced, bytes, self.limit)?;
        self.offset = end;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for Cursor {
    fn seek(&mut self, target: SeekFrom) -> io::Result<u64> {
        let length = self.metadata()?.length;
        let offset = match target {
            SeekFrom::Start(offset) => Some(offset),
            SeekFrom::Current(step) => (self.offset as u64).checked_add_signed(step),
            SeekFrom::End(step) => length.checked_add_signed(step),
        };
        let offset = offset.filter(|&it| it <= length).ok_or(ErrorKind::InvalidInput)?;
        self.offset = offset as usize;
        Ok(offset)
    }
}

impl Source for Cursor {}

impl File for Cursor {
    fn metadata(&self) -> io::Result<Metadata> {
        let length = self.files.shelf().get(self.id)?.bytes.len() as u64;
        Ok(Metadata { kind: FileKind::Regular, length, modified: None })
    }

    fn set_length(&mut self, length: u64) -> io::Result<()> {
        self.files.shelf().replace(self.id, length as usize..usize::MAX, &[], self.limit)
    }

    fn try_lock(&self, _: Lock) -> io::Result<bool> {
        Ok(true)
    }
}

impl Drop for Cursor {
    fn drop(&mut self) {
        let mut shelf = self.files.shelf();
        if self.frees_on_close {
            shelf.free(self.id);
        } else if let Ok(file) = shelf.get(self.id) {
            file.stream = None;
        }
    }
}
