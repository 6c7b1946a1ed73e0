//! What a machine may ask of a host's files and folders.

use std::io::{self, Read, Seek, Write};
use std::path::{Component, Path, PathBuf};
use std::time::Duration;

use super::connection::Connection;

/// A tree of files, with a working directory from which relative paths start.
pub trait Files: Send + Sync {
    fn open(&self, path: &Path, opening: Opening) -> io::Result<Box<dyn File>>;

    /// That of the file at the end of any links.
    fn metadata(&self, path: &Path) -> io::Result<Metadata>;

    fn permits(&self, path: &Path, access: Access) -> bool;

    /// The names in a folder, in any order.
    fn list(&self, folder: &Path) -> io::Result<Vec<String>>;

    /// What a symbolic link holds. `None` for anything else.
    fn read_link(&self, path: &Path) -> Option<PathBuf>;

    /// The path from the root. The file need not exist.
    fn absolute(&self, path: &Path) -> io::Result<PathBuf>;

    /// The one absolute path of an existing file that has no links.
    fn canonical(&self, path: &Path) -> io::Result<PathBuf>;

    fn rename(&self, old: &Path, new: &Path) -> io::Result<()>;

    fn remove_file(&self, path: &Path) -> io::Result<()>;

    fn make_folder(&self, path: &Path) -> io::Result<()>;

    fn remove_folder(&self, path: &Path) -> io::Result<()>;

    fn set_working_folder(&self, path: &Path) -> io::Result<()>;

    /// Changes something other than a file's contents, where files have more than those.
    fn amend(&self, _path: &Path, _amendment: Amendment<'_>) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }

    /// `None` if nothing is there.
    fn kind(&self, path: &Path) -> Option<FileKind> {
        self.metadata(path).ok().map(|it| it.kind)
    }

    /// The path from the root, without `.` and `..`. Links are not followed.
    fn normalised(&self, path: &Path) -> PathBuf {
        let mut normal = PathBuf::new();
        for part in self.absolute(path).unwrap_or(path.into()).components() {
            if part == Component::ParentDir {
                normal.pop();
            } else {
                normal.push(part);
            }
        }
        normal
    }
}

#[derive(Clone, Copy)]
pub enum Amendment<'a> {
    /// Unix's bits become those of the old ones that are `kept`, and those that are `added`.
    Permissions { kept: u32, added: u32 },
    /// By the calendar clock.
    Modified(Duration),
    /// The path is new, and becomes another name of this file.
    HardLink(&'a Path),
    /// The path is new, and becomes a link that holds this one.
    SymbolicLink(&'a Path),
}

/// Bytes that may be slow to come.
///
/// A source that has none yet, and cannot wait for them, gives `ErrorKind::WouldBlock`.
pub trait Source: Read + Send {
    /// Whether a read would return at once, or comes to do so within `patience`. A source that
    /// cannot tell says that it would.
    fn becomes_readable(&self, _patience: Duration) -> bool {
        true
    }
}

/// An open file.
pub trait File: Source + Write + Seek {
    fn metadata(&self) -> io::Result<Metadata>;

    /// Drops what lies beyond `length` bytes. A shorter file on a disk gets zeros up to there.
    fn set_length(&mut self, length: u64) -> io::Result<()>;

    /// Takes a lock, and says so, unless another process stands in the way.
    fn try_lock(&self, lock: Lock) -> io::Result<bool>;

    /// The same open file for another program, if it is one of the system's.
    fn share(&self) -> io::Result<Connection> {
        Err(io::ErrorKind::Unsupported.into())
    }

    fn is_regular(&self) -> bool {
        self.metadata().is_ok_and(|it| it.kind == FileKind::Regular)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Read,
    Write,
    Append,
    /// Writes from the start, and keeps what it does not write over.
    Update,
}

/// How to open a file. Every mode but `Read` makes one that is missing.
#[derive(Clone, Copy, Default)]
pub struct Opening {
    pub mode: Mode,
    /// It is an error if the file exists.
    pub must_be_new: bool,
    /// Unix's bits for a file that is made.
    pub permissions: Option<u32>,
}

#[derive(Clone, Copy)]
pub struct Metadata {
    pub kind: FileKind,
    pub length: u64,
    /// By the calendar clock.
    pub modified: Option<Duration>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FileKind {
    Regular,
    Folder,
    /// A pipe, a terminal or the like.
    Device,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
    /// Run a file, or look up names in a folder.
    Execute,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lock {
    Shared,
    Exclusive,
}
