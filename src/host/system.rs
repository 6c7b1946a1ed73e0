//! The operating system as a host.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::process;
use std::sync::{Arc, LazyLock};
use std::time::{Duration, Instant, SystemTime};
use std::{env, fs, thread};

use jiff::tz::TimeZone;

use super::connection::{Connection, Standard};
use super::descriptor;
use super::files::{
    Access, Amendment, File, FileKind, Files, Lock, Metadata, Mode, Opening, Source,
};
use super::interface::{Environment, Host};
use super::processes::Processes;
use super::time::Clock;

pub struct System;

impl Host for System {
    fn read_clock(&self, clock: Clock) -> Duration {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        match clock {
            Clock::Steady => START.elapsed(),
            Clock::Calendar => since_1970(SystemTime::now()),
            Clock::Processor => {
                cpu_time::ThreadTime::try_now().map_or(Duration::ZERO, |time| time.as_duration())
            }
        }
    }

    fn sleep(&self, length: Duration) {
        thread::sleep(length);
    }

    fn time_zone(&self, name: Option<&str>) -> Option<TimeZone> {
        name.map_or_else(|| Some(TimeZone::system()), |name| TimeZone::get(name).ok())
    }

    /// The standard library takes its hash keys from the system's source of randomness.
    fn entropy(&self) -> u64 {
        RandomState::new().hash_one(process::id())
    }

    fn has_threads(&self) -> bool {
        true
    }

    fn processors(&self) -> usize {
        thread::available_parallelism().map_or(1, usize::from)
    }

    fn process_id(&self) -> u32 {
        process::id()
    }

    fn temporary_folder(&self) -> PathBuf {
        env::temp_dir()
    }

    fn standard_input(&self) -> Box<dyn Source> {
        Box::new(StandardInput)
    }

    fn standard_output(&self, which: Standard) -> Box<dyn Write + Send> {
        match which {
            Standard::Output => Box::new(io::stdout()),
            Standard::Error => Box::new(io::stderr()),
        }
    }

    #[cfg(unix)]
    fn terminal_size(&self) -> Option<[u16; 2]> {
        rustix::termios::tcgetwinsize(io::stdout()).ok().map(|size| [size.ws_row, size.ws_col])
    }

    fn is_terminal(&self, which: Standard) -> bool {
        match which {
            Standard::Output => io::stdout().is_terminal(),
            Standard::Error => io::stderr().is_terminal(),
        }
    }

    fn files(&self) -> Option<Arc<dyn Files>> {
        Some(Arc::new(Self))
    }

    fn environment(&self) -> Option<Arc<dyn Environment>> {
        Some(Arc::new(Self))
    }

    fn processes(&self) -> Option<Arc<dyn Processes>> {
        Some(Arc::new(Self))
    }

    fn exit(&self) -> Option<fn(i32) -> !> {
        Some(process::exit)
    }
}

fn since_1970(time: SystemTime) -> Duration {
    time.duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default()
}

struct StandardInput;

impl Read for StandardInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        descriptor::read_standard_input(buffer)
    }
}

impl Source for StandardInput {
    fn becomes_readable(&self, patience: Duration) -> bool {
        descriptor::becomes_readable(&io::stdin(), patience)
    }
}

impl Environment for System {
    fn variable(&self, name: &str) -> Option<String> {
        // `var_os` may panic on a name that no variable can have.
        let found = env::vars_os().find(|(key, _)| {
            // Windows ignores the case of a name, and spells one of its own `Path`.
            if cfg!(windows) { key.eq_ignore_ascii_case(name) } else { key == name }
        });
        found.map(|(_, value)| value.to_string_lossy().into())
    }

    fn arguments(&self) -> Vec<String> {
        env::args_os().map(|word| word.to_string_lossy().into()).collect()
    }

    fn executable(&self) -> Option<PathBuf> {
        env::current_exe().ok()
    }
}

impl Files for System {
    fn open(&self, path: &Path, opening: Opening) -> io::Result<Box<dyn File>> {
        let (mut options, mode) = (fs::OpenOptions::new(), opening.mode);
        options.read(mode == Mode::Read).write(mode != Mode::Read).create(mode != Mode::Read);
        options.append(mode == Mode::Append).truncate(mode == Mode::Write);
        #[cfg(unix)]
        if let Some(permissions) = opening.permissions {
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, permissions);
        }
        Ok(Box::new(options.create_new(opening.must_be_new).open(path)?))
    }

    fn metadata(&self, path: &Path) -> io::Result<Metadata> {
        fs::metadata(path).map(describe)
    }

    /// Asks the system, which knows who the user is.
    #[cfg(unix)]
    fn permits(&self, path: &Path, access: Access) -> bool {
        let wanted = match access {
            Access::Read => rustix::fs::Access::READ_OK,
            Access::Write => rustix::fs::Access::WRITE_OK,
            Access::Execute => rustix::fs::Access::EXEC_OK,
        };
        rustix::fs::access(path, wanted).is_ok()
    }

    #[cfg(not(unix))]
    fn permits(&self, path: &Path, access: Access) -> bool {
        path.metadata().is_ok_and(|it| access != Access::Write || !it.permissions().readonly())
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<String>> {
        folder.read_dir()?.map(|entry| Ok(entry?.file_name().to_string_lossy().into())).collect()
    }

    fn read_link(&self, path: &Path) -> Option<PathBuf> {
        path.read_link().ok()
    }

    fn absolute(&self, path: &Path) -> io::Result<PathBuf> {
        std::path::absolute(path)
    }

    #[cfg(not(windows))]
    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        path.canonicalize()
    }

    /// The standard library would put `\\?\` in front, and the path would then equal no absolute one.
    #[cfg(windows)]
    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        dunce::canonicalize(path)
    }

    fn rename(&self, old: &Path, new: &Path) -> io::Result<()> {
        fs::rename(old, new)
    }

    fn amend(&self, path: &Path, amendment: Amendment<'_>) -> io::Result<()> {
        match amendment {
            Amendment::HardLink(original) => fs::hard_link(original, path),
            Amendment::Modified(time) => {
                let time =
                    SystemTime::UNIX_EPOCH.checked_add(time).ok_or(io::ErrorKind::InvalidInput)?;
                // Opening a pipe would wait for its other end.
                if self.metadata(path)?.kind == FileKind::Device {
                    return Err(io::ErrorKind::Unsupported.into());
                }
                open_for_times(path)?.set_modified(time)
            }
            #[cfg(unix)]
            Amendment::SymbolicLink(target) => std::os::unix::fs::symlink(target, path),
            #[cfg(unix)]
            Amendment::Permissions { kept, added } => {
                use std::os::unix::fs::PermissionsExt;
                let old = path.metadata()?.permissions().mode();
                fs::set_permissions(path, fs::Permissions::from_mode(old & kept | added))
            }
            #[cfg(not(unix))]
            _ => Err(io::ErrorKind::Unsupported.into()),
        }
    }

    fn remove_file(&self, path: &Path) -> io::Result<()> {
        fs::remove_file(path)
    }

    fn make_folder(&self, path: &Path) -> io::Result<()> {
        fs::create_dir(path)
    }

    fn remove_folder(&self, path: &Path) -> io::Result<()> {
        fs::remove_dir(path)
    }

    fn set_working_folder(&self, path: &Path) -> io::Result<()> {
        env::set_current_dir(path)
    }
}

#[cfg(not(windows))]
fn open_for_times(path: &Path) -> io::Result<fs::File> {
    fs::File::open(path)
}

/// Setting a time takes a right of its own here, and opening a folder takes a flag.
#[cfg(windows)]
fn open_for_times(path: &Path) -> io::Result<fs::File> {
    use std::os::windows::fs::OpenOptionsExt;
    const FILE_WRITE_ATTRIBUTES: u32 = 0x100;
    const FILE_FLAG_BACKUP_SEMANTICS: u32 = 0x0200_0000;
    let mut options = fs::OpenOptions::new();
    options.access_mode(FILE_WRITE_ATTRIBUTES).custom_flags(FILE_FLAG_BACKUP_SEMANTICS).open(path)
}

fn describe(about: fs::Metadata) -> Metadata {
    let kind = match about.file_type() {
        kind if kind.is_file() => FileKind::Regular,
        kind if kind.is_dir() => FileKind::Folder,
        _ => FileKind::Device,
    };
    Metadata { kind, length: about.len(), modified: about.modified().ok().map(since_1970) }
}

impl Source for fs::File {
    fn becomes_readable(&self, patience: Duration) -> bool {
        descriptor::becomes_readable(self, patience)
    }
}

impl File for fs::File {
    fn metadata(&self) -> io::Result<Metadata> {
        fs::File::metadata(self).map(describe)
    }

    fn share(&self) -> io::Result<Connection> {
        self.try_clone().map(Connection::File)
    }

    fn set_length(&mut self, length: u64) -> io::Result<()> {
        self.set_len(length)
    }

    /// It is the same kind of lock as SWI-Prolog takes.
    #[cfg(unix)]
    fn try_lock(&self, lock: Lock) -> io::Result<bool> {
        use rustix::fs::FlockOperation::{NonBlockingLockExclusive, NonBlockingLockShared};
        use rustix::io::Errno;
        let operation =
            if lock == Lock::Shared { NonBlockingLockShared } else { NonBlockingLockExclusive };
        match rustix::fs::fcntl_lock(self, operation) {
            Ok(()) => Ok(true),
            Err(Errno::AGAIN | Errno::ACCESS) => Ok(false),
            Err(error) => Err(error.into()),
        }
    }

    #[cfg(not(unix))]
    fn try_lock(&self, _: Lock) -> io::Result<bool> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
