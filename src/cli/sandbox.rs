//! The host of a program that is not trusted: no files, processes or environment, but for the source
//! files that the loader may read.

use std::collections::BTreeSet;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use crate::engine::Machine;
use crate::host::{
    self, Access, File, FileKind, Files, Host, Metadata, Mode, Opening, Sandbox, System, lock,
};
use crate::load::source_at;

/// Whether the name is that of a program. Some systems and some people write `HW1.PL`, or `hw1.pl.txt`.
pub fn is_source(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    [".pl", ".pro", ".prolog", ".pl.txt"].iter().any(|ending| name.ends_with(ending))
}

/// The files that may be loaded. No other seems to exist, and none can be changed.
///
/// Paths are compared with their links followed, so neither a link nor `..` leads out of a folder.
#[derive(Default)]
pub struct Loadable {
    files: Mutex<BTreeSet<PathBuf>>,
    /// The source files under these may be loaded too.
    folders: Mutex<Vec<PathBuf>>,
    /// These never may.
    secrets: Arc<BTreeSet<PathBuf>>,
}

impl Loadable {
    /// Nothing may be loaded yet. `secrets` are canonical paths.
    pub fn without(secrets: Arc<BTreeSet<PathBuf>>) -> Self {
        Self { secrets, ..Self::default() }
    }

    pub fn admit_file(&self, path: &Path) {
        lock(&self.files).insert(identity(path));
    }

    pub fn admit_folder(&self, path: &Path) {
        lock(&self.folders).extend(System.canonical(path));
    }

    pub fn host(self: &Arc<Self>) -> Arc<dyn Host> {
        Arc::new(Sandbox::loading(host::native(), self.clone()))
    }

    fn admitted<'p>(&self, path: &'p Path) -> io::Result<&'p Path> {
        let own = identity(path);
        let is_in_folder = || {
            is_source(&own)
                && lock(&self.folders).iter().any(|folder| own.starts_with(folder))
                && System.canonical(path).is_ok()
                && System.kind(path) == Some(FileKind::Regular)
        };
        let is_admitted =
            !self.secrets.contains(&own) && (lock(&self.files).contains(&own) || is_in_folder());
        if is_admitted { Ok(path) } else { refusal() }
    }
}

/// A pipe, such as `/dev/stdin` may be, has no canonical path.
fn identity(path: &Path) -> PathBuf {
    System.canonical(path).unwrap_or_else(|_| System.normalised(path))
}

fn refusal<T>() -> io::Result<T> {
    Err(ErrorKind::PermissionDenied.into())
}

/// If the machine is in a sandbox, lets it load a file that the command line names, and the source files
/// in that one's folder and below.
pub fn admit(machine: &mut Machine, name: &str) {
    let Some(loadable) = machine.host.attachments.get::<Option<Arc<Loadable>>>().clone() else {
        return;
    };
    let path = source_at(machine, &System, Path::new(name)).unwrap_or_else(|| name.into());
    loadable.admit_file(&path);
    if System.kind(&path) == Some(FileKind::Regular) {
        Path::new(".").join(path).parent().inspect(|folder| loadable.admit_folder(folder));
    }
}

impl Files for Loadable {
    fn open(&self, path: &Path, opening: Opening) -> io::Result<Box<dyn File>> {
        if opening.mode == Mode::Read {
            System.open(self.admitted(path)?, opening)
        } else {
            refusal()
        }
    }

    fn metadata(&self, path: &Path) -> io::Result<Metadata> {
        System.metadata(self.admitted(path)?)
    }

    fn permits(&self, path: &Path, access: Access) -> bool {
        access == Access::Read && self.admitted(path).is_ok()
    }

    fn absolute(&self, path: &Path) -> io::Result<PathBuf> {
        System.absolute(path)
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        System.canonical(self.admitted(path)?)
    }

    fn read_link(&self, _: &Path) -> Option<PathBuf> {
        None
    }

    fn list(&self, _: &Path) -> io::Result<Vec<String>> {
        refusal()
    }

    fn rename(&self, _: &Path, _: &Path) -> io::Result<()> {
        refusal()
    }

    fn remove_file(&self, _: &Path) -> io::Result<()> {
        refusal()
    }

    fn make_folder(&self, _: &Path) -> io::Result<()> {
        refusal()
    }

    fn remove_folder(&self, _: &Path) -> io::Result<()> {
        refusal()
    }

    fn set_working_folder(&self, _: &Path) -> io::Result<()> {
        refusal()
    }
}
