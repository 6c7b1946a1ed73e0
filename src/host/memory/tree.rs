//! The files and folders of a host in memory. There are no links, owners or devices.

use std::collections::BTreeMap;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::ops::Bound;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::Duration;

use super::clock::MemoryClock;
use super::contents::{Contents, Space};
use crate::host::files::{Access, File, FileKind, Files, Lock, Metadata, Mode, Opening, Source};
use crate::host::lock::lock;
use crate::host::time::Clock;

const ROOT: &str = "/";
pub const TEMPORARY_FOLDER: &str = "/tmp";

pub struct Tree {
    /// By normalised path. **Invariant:** the parent of each, but for the root, is a folder here.
    nodes: Mutex<Nodes>,
    working_folder: Mutex<PathBuf>,
    clock: Arc<MemoryClock>,
    space: Space,
}

/// An open file shares its node, so it outlives its name.
type Nodes = BTreeMap<PathBuf, Arc<Mutex<Node>>>;

struct Node {
    kind: FileKind,
    contents: Contents,
    modified: Duration,
}

impl Node {
    fn metadata(&self) -> Metadata {
        let length = self.contents.bytes().len() as u64;
        Metadata { kind: self.kind, length, modified: Some(self.modified) }
    }

    /// The time changes even if the clock stands still, so that `make/0` sees every change.
    fn touch(&mut self, clock: &MemoryClock) {
        let next = self.modified.saturating_add(Duration::from_nanos(1));
        self.modified = clock.read(Clock::Calendar).max(next);
    }
}

/// The space that a name takes, so that empty files cannot fill the memory.
fn cost(path: &Path) -> usize {
    const OVERHEAD: usize = 256;
    OVERHEAD + path.as_os_str().len()
}

/// The paths at any depth inside `folder`. They sort straight after it.
fn inside<'a>(nodes: &'a Nodes, folder: &'a Path) -> impl Iterator<Item = &'a PathBuf> {
    let later = nodes.range::<Path, _>((Bound::Excluded(folder), Bound::Unbounded));
    later.map(|(path, _)| path).take_while(move |path| path.starts_with(folder))
}

/// Checks that what is at `path` is of the kind that is `wanted`.
fn expect(nodes: &Nodes, path: &Path, wanted: FileKind) -> io::Result<()> {
    match lock(nodes.get(path).ok_or(ErrorKind::NotFound)?).kind {
        kind if kind == wanted => Ok(()),
        FileKind::Folder => Err(ErrorKind::IsADirectory.into()),
        _ => Err(ErrorKind::NotADirectory.into()),
    }
}

fn expect_parent(nodes: &Nodes, path: &Path) -> io::Result<()> {
    expect(nodes, path.parent().ok_or(ErrorKind::NotFound)?, FileKind::Folder)
}

impl Tree {
    pub fn new(clock: Arc<MemoryClock>, space: Space) -> Self {
        let working_folder = Mutex::new(ROOT.into());
        let tree = Self { nodes: Mutex::default(), working_folder, clock, space };
        for folder in [ROOT, TEMPORARY_FOLDER] {
            tree.insert(&mut lock(&tree.nodes), folder.into(), FileKind::Folder)
                .expect("a new host has room");
        }
        tree
    }

    fn locate(&self, path: &Path) -> (PathBuf, MutexGuard<'_, Nodes>) {
        (self.normalised(path), lock(&self.nodes))
    }

    fn insert(&self, nodes: &mut Nodes, path: PathBuf, kind: FileKind) -> io::Result<()> {
        self.space.claim(cost(&path))?;
        let (contents, modified) = (Contents::new(&self.space), self.clock.read(Clock::Calendar));
        nodes.insert(path, Arc::new(Mutex::new(Node { kind, contents, modified })));
        Ok(())
    }

    fn create(&self, nodes: &mut Nodes, path: &Path, kind: FileKind) -> io::Result<()> {
        if nodes.contains_key(path) {
            return Err(ErrorKind::AlreadyExists.into());
        }
        expect_parent(nodes, path)?;
        self.insert(nodes, path.into(), kind)
    }

    fn remove(&self, nodes: &mut Nodes, path: &Path, kind: FileKind) -> io::Result<()> {
        expect(nodes, path, kind)?;
        if path.parent().is_none() || inside(nodes, path).next().is_some() {
            return Err(ErrorKind::DirectoryNotEmpty.into());
        }
        nodes.remove(path);
        self.space.release(cost(path));
        Ok(())
    }
}

impl Files for Tree {
    fn open(&self, path: &Path, opening: Opening) -> io::Result<Box<dyn File>> {
        let ((path, mut nodes), mode) = (self.locate(path), opening.mode);
        if opening.must_be_new || (mode != Mode::Read && !nodes.contains_key(&path)) {
            self.create(&mut nodes, &path, FileKind::Regular)?;
        }
        expect(&nodes, &path, FileKind::Regular)?;
        let (node, clock) = (Arc::clone(&nodes[&path]), Arc::clone(&self.clock));
        let mut file = OpenFile { node, clock, mode, position: 0 };
        if mode == Mode::Write {
            file.set_length(0)?;
        }
        Ok(Box::new(file))
    }

    fn metadata(&self, path: &Path) -> io::Result<Metadata> {
        let (path, nodes) = self.locate(path);
        Ok(lock(nodes.get(&path).ok_or(ErrorKind::NotFound)?).metadata())
    }

    fn permits(&self, path: &Path, access: Access) -> bool {
        self.kind(path).is_some_and(|kind| access != Access::Execute || kind == FileKind::Folder)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<String>> {
        let (folder, nodes) = self.locate(folder);
        expect(&nodes, &folder, FileKind::Folder)?;
        let own = inside(&nodes, &folder).filter(|path| path.parent() == Some(&folder));
        Ok(own.filter_map(|path| Some(path.file_name()?.to_string_lossy().into())).collect())
    }

    fn read_link(&self, _: &Path) -> Option<PathBuf> {
        None
    }

    fn absolute(&self, path: &Path) -> io::Result<PathBuf> {
        if path.as_os_str().is_empty() {
            return Err(ErrorKind::NotFound.into());
        }
        Ok(lock(&self.working_folder).join(path).components().collect())
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        self.metadata(path).map(|_| self.normalised(path))
    }

    fn rename(&self, old: &Path, new: &Path) -> io::Result<()> {
        let (new, (old, mut nodes)) = (self.normalised(new), self.locate(old));
        let kind = lock(nodes.get(&old).ok_or(ErrorKind::NotFound)?).kind;
        if new.starts_with(&old) {
            return if new == old { Ok(()) } else { Err(ErrorKind::InvalidInput.into()) };
        }
        expect_parent(&nodes, &new)?;
        let depth = old.components().count();
        let moved =
            |path: &PathBuf| new.components().chain(path.components().skip(depth)).collect();
        let moves: Vec<(PathBuf, PathBuf)> =
            inside(&nodes, &old).chain([&old]).map(|path| (path.clone(), moved(path))).collect();
        let claimed = moves.iter().map(|(_, to)| cost(to)).fold(0, usize::saturating_add);
        self.space.claim(claimed)?;
        if nodes.contains_key(&new) {
            self.remove(&mut nodes, &new, kind).inspect_err(|_| self.space.release(claimed))?;
        }
        for (from, to) in moves {
            self.space.release(cost(&from));
            let node = nodes.remove(&from);
            nodes.extend(node.map(|node| (to, node)));
        }
        Ok(())
    }

    fn remove_file(&self, path: &Path) -> io::Result<()> {
        let (path, mut nodes) = self.locate(path);
        self.remove(&mut nodes, &path, FileKind::Regular)
    }

    fn make_folder(&self, path: &Path) -> io::Result<()> {
        let (path, mut nodes) = self.locate(path);
        self.create(&mut nodes, &path, FileKind::Folder)
    }

    fn remove_folder(&self, path: &Path) -> io::Result<()> {
        let (path, mut nodes) = self.locate(path);
        self.remove(&mut nodes, &path, FileKind::Folder)
    }

    fn set_working_folder(&self, path: &Path) -> io::Result<()> {
        let (path, nodes) = self.locate(path);
        expect(&nodes, &path, FileKind::Folder)?;
        *lock(&self.working_folder) = path;
        Ok(())
    }
}

struct OpenFile {
    node: Arc<Mutex<Node>>,
    clock: Arc<MemoryClock>,
    mode: Mode,
    position: usize,
}

impl Read for OpenFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let node = lock(&self.node);
        let length = node.contents.bytes().get(self.position..).unwrap_or_default().read(buffer)?;
        self.position += length;
        Ok(length)
    }
}

impl Write for OpenFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut node = lock(&self.node);
        if self.mode == Mode::Append {
            self.position = node.contents.bytes().len();
        }
        node.contents.write_at(self.position, bytes)?;
        node.touch(&self.clock);
        self.position += bytes.len();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for OpenFile {
    fn seek(&mut self, target: SeekFrom) -> io::Result<u64> {
        let position = match target {
            SeekFrom::Start(offset) => Some(offset),
            SeekFrom::Current(step) => (self.position as u64).checked_add_signed(step),
            SeekFrom::End(step) => self.metadata()?.length.checked_add_signed(step),
        };
        self.position =
            position.and_then(|it| it.try_into().ok()).ok_or(ErrorKind::InvalidInput)?;
        Ok(self.position as u64)
    }
}

impl Source for OpenFile {}

impl File for OpenFile {
    fn metadata(&self) -> io::Result<Metadata> {
        Ok(lock(&self.node).metadata())
    }

    fn set_length(&mut self, length: u64) -> io::Result<()> {
        let mut node = lock(&self.node);
        node.contents.set_length(length.try_into().unwrap_or(usize::MAX))?;
        node.touch(&self.clock);
        Ok(())
    }

    /// Only another process could stand in the way, and there is none.
    fn try_lock(&self, _: Lock) -> io::Result<bool> {
        Ok(true)
    }
}
