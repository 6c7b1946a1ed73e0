//! The files as a program sees them while it is built, and when it has been shipped.
//!
//! A build sees the disk, and each answer that it gets goes into the archive. What the shipped
//! program sees depends on the [`Phase`]:
//!
//! | Phase | Working directory | Looks at |
//! |---|---|---|
//! | Loading | That of the build | The archive first, so the load goes as it went then |
//! | At work | The real one | The disk first, and then what the archive holds |
//!
//! Writing always goes to the disk.

use std::collections::BTreeSet;
use std::io::{self, Cursor, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard};

use super::archive::{Archive, Entry};
use crate::builtins::{Phase, Stage};
use crate::cli::swipl::is_prolog;
use crate::host::{
    Access, Environment, File, FileKind, Files, Lock, Metadata, Mode, Opening, Source, System, lock,
};

/// The most bytes in one file of an archive.
const LARGEST: u64 = 1 << 30;

pub struct View {
    stage: Stage,
    pub phase: Phase,
    archive: Mutex<Archive>,
    /// The working directory of the load in a shipped program.
    folder: Mutex<PathBuf>,
    /// The files that a build has changed. They are results, so the archive does not hold them.
    written: Mutex<BTreeSet<PathBuf>>,
}

impl View {
    pub fn new(stage: Stage, archive: Archive) -> Arc<Self> {
        let (folder, archive) = (Mutex::new(archive.folder.clone()), Mutex::new(archive));
        Arc::new(Self {
            stage,
            phase: Phase::default(),
            archive,
            folder,
            written: Mutex::default(),
        })
    }

    pub fn archive(&self) -> MutexGuard<'_, Archive> {
        lock(&self.archive)
    }

    pub fn written(&self) -> Vec<PathBuf> {
        lock(&self.written).iter().cloned().collect()
    }

    fn is_replaying(&self) -> bool {
        self.stage == Stage::Restoring && self.phase.is_loading()
    }

    /// Asks the archive about `path`. `None` sends the question on to the disk.
    fn held<T>(&self, path: &Path, ask: impl FnOnce(&Entry) -> Option<T>) -> Option<io::Result<T>> {
        if self.stage == Stage::Building {
            self.record(path, |_| {});
            return None;
        }
        let key = self.normalised(path);
        let archive = self.archive();
        if self.is_replaying() {
            return match archive
                .entries
                .get(&key)
                .filter(|_| !lock(&self.written).contains(&key))?
            {
                Some(entry) => ask(entry).map(Ok),
                None => Some(Err(ErrorKind::NotFound.into())),
            };
        }
        let whole = |key: &Path| {
            archive.entries.get(key)?.as_ref().filter(|it| it.contents.is_some() || it.is_portable)
        };
        let moved = || {
            let inside = key.strip_prefix(System.normalised(Path::new("."))).ok()?;
            whole(&archive.folder.join(inside)).filter(|it| it.is_portable)
        };
        let (own, is_source) = (whole(&key), is_prolog(&key.to_string_lossy()));
        // The program is the one that was built, even where its sources have changed since.
        let entry = match own {
            Some(entry) if is_source && path.is_absolute() => entry,
            _ if System.kind(path).is_some() => return None,
            _ => own.or_else(moved)?,
        };
        ask(entry).map(Ok)
    }

    /// In a build, notes what is at `path`, and lets `add` say more about it.
    fn record(&self, path: &Path, add: impl FnOnce(&mut Entry)) {
        let (key, metadata) = (self.normalised(path), System.metadata(path).ok());
        let is_device = metadata.is_some_and(|it| it.kind == FileKind::Device);
        if self.stage != Stage::Building || is_device || lock(&self.written).contains(&key) {
            return;
        }
        let mut archive = self.archive();
        let entry = archive.entries.entry(key.clone()).or_default();
        if let Some(metadata) = metadata {
            add(entry.get_or_insert_with(|| {
                let canonical = System.canonical(path).unwrap_or(key);
                Entry { metadata, canonical, contents: None, names: None, is_portable: false }
            }));
        }
    }

    /// Has the archive hold a file, if that is a regular one, under both its names.
    fn hold(&self, path: &Path, is_portable: bool) -> io::Result<()> {
        let metadata = System.metadata(path)?;
        if metadata.kind != FileKind::Regular {
            return Ok(());
        } else if metadata.length > LARGEST {
            return Err(ErrorKind::FileTooLarge.into());
        }
        let contents: Arc<[u8]> = std::fs::read(path)?.into();
        for name in [path, &System.canonical(path)?] {
            self.record(name, |entry| {
                entry.contents.get_or_insert_with(|| Arc::clone(&contents));
                entry.is_portable |= is_portable;
            });
        }
        Ok(())
    }

    /// Has the archive hold a file, or all that is under a folder, for the program at work.
    pub fn include(&self, path: &Path) -> io::Result<()> {
        let (mut pending, mut seen) = (vec![path.to_owned()], BTreeSet::new());
        while let Some(path) = pending.pop() {
            if System.metadata(&path)?.kind != FileKind::Folder {
                self.hold(&path, true)?;
            } else if seen.insert(System.canonical(&path)?) {
                // A link that leads nowhere is left out.
                let inside = self.list(&path)?.into_iter().map(|name| path.join(name));
                pending.extend(inside.filter(|it| System.kind(it).is_some()));
                self.record(&path, |entry| entry.is_portable = true);
            }
        }
        Ok(())
    }

    fn changing<'p>(&self, path: &'p Path) -> &'p Path {
        if self.phase.is_loading() {
            let key = self.normalised(path);
            lock(&self.written).insert(key);
        }
        path
    }
}

impl Files for View {
    fn open(&self, path: &Path, opening: Opening) -> io::Result<Box<dyn File>> {
        if opening.mode != Mode::Read {
            return System.open(self.changing(path), opening);
        }
        let open = |entry: &Entry| -> Option<Box<dyn File>> {
            Some(Box::new(HeldFile(Cursor::new(entry.contents.clone()?), entry.metadata)))
        };
        if let Some(file) = self.held(path, open) {
            return file;
        } else if self.stage == Stage::Building {
            self.hold(path, !self.phase.is_loading() && path.is_relative())?;
        }
        System.open(path, opening)
    }

    fn metadata(&self, path: &Path) -> io::Result<Metadata> {
        self.held(path, |it| Some(it.metadata)).unwrap_or_else(|| System.metadata(path))
    }

    fn permits(&self, path: &Path, access: Access) -> bool {
        let permits = |it: &Entry| {
            let is_search = access == Access::Execute && it.metadata.kind == FileKind::Folder;
            (access == Access::Read || is_search).then_some(())
        };
        self.held(path, permits).map_or_else(|| System.permits(path, access), |it| it.is_ok())
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<String>> {
        self.held(folder, |it| it.names.clone()).unwrap_or_else(|| {
            let names = System.list(folder)?;
            self.record(folder, |entry| entry.names = Some(names.clone()));
            Ok(names)
        })
    }

    fn read_link(&self, path: &Path) -> Option<PathBuf> {
        System.read_link(path)
    }

    fn absolute(&self, path: &Path) -> io::Result<PathBuf> {
        match self.is_replaying() {
            true => System.absolute(&lock(&self.folder).join(path)),
            false => System.absolute(path),
        }
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        self.held(path, |it| Some(it.canonical.clone())).unwrap_or_else(|| System.canonical(path))
    }

    fn rename(&self, old: &Path, new: &Path) -> io::Result<()> {
        System.rename(self.changing(old), self.changing(new))
    }

    fn amend(&self, path: &Path, amendment: crate::host::Amendment<'_>) -> io::Result<()> {
        System.amend(self.changing(path), amendment)
    }

    fn remove_file(&self, path: &Path) -> io::Result<()> {
        System.remove_file(self.changing(path))
    }

    fn make_folder(&self, path: &Path) -> io::Result<()> {
        System.make_folder(self.changing(path))
    }

    fn remove_folder(&self, path: &Path) -> io::Result<()> {
        System.remove_folder(self.changing(path))
    }

    fn set_working_folder(&self, path: &Path) -> io::Result<()> {
        if !self.is_replaying() {
            self.record(path, |_| {});
            return System.set_working_folder(path);
        }
        let folder = self.canonical(path)?;
        *lock(&self.folder) = folder;
        Ok(())
    }
}

impl Environment for View {
    /// Only a variable that is unset, or holds a path, is kept. Any other may be a secret.
    fn variable(&self, name: &str) -> Option<String> {
        let value = System.variable(name);
        if self.is_replaying() {
            return self.archive().variables.get(name).cloned().unwrap_or(value);
        } else if self.phase.is_loading()
            && value.as_ref().is_none_or(|it| Path::new(it).is_absolute())
        {
            self.archive().variables.insert(name.into(), value.clone());
        }
        value
    }

    fn arguments(&self) -> Vec<String> {
        System.arguments()
    }

    fn executable(&self) -> Option<PathBuf> {
        System.executable()
    }
}

/// An open file of the archive.
struct HeldFile(Cursor<Arc<[u8]>>, Metadata);

impl Read for HeldFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer)
    }
}

impl Seek for HeldFile {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.0.seek(position)
    }
}

impl Write for HeldFile {
    fn write(&mut self, _: &[u8]) -> io::Result<usize> {
        Err(ErrorKind::ReadOnlyFilesystem.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Source for HeldFile {}

impl File for HeldFile {
    fn metadata(&self) -> io::Result<Metadata> {
        Ok(self.1)
    }

    fn set_length(&mut self, _: u64) -> io::Result<()> {
        Err(ErrorKind::ReadOnlyFilesystem.into())
    }

    fn try_lock(&self, _: Lock) -> io::Result<bool> {
        Ok(true)
    }
}
