//! The operating system's processes.

use std::path::{Path, PathBuf};
use std::process::{self, Command, ExitStatus, Stdio};
use std::{env, fs, io};

use super::connection::{Connection, Standard};
use super::files::{Access, File, Files};
use super::processes::{Child, Ending, Launch, Processes, Reach, Search};
use super::system::System;

impl Processes for System {
    fn run(&self, launch: Launch) -> io::Result<Ending> {
        spawn(launch)?.wait().map(ending)
    }

    fn start(&self, launch: Launch) -> io::Result<Box<dyn Child>> {
        Ok(Box::new(spawn(launch)?))
    }

    fn find(&self, name: &str, search: Search<'_>) -> Option<PathBuf> {
        let folders: Vec<PathBuf> = match search {
            Search::WorkingFolder => vec![PathBuf::new()],
            Search::Path(Some(list)) => env::split_paths(list).collect(),
            Search::Path(None) => env::split_paths(&env::var_os("PATH")?).collect(),
        };
        let names = [name.to_owned(), format!("{name}{}", env::consts::EXE_SUFFIX)];
        let mut paths = folders.iter().flat_map(|folder| names.iter().map(|it| folder.join(it)));
        let is_program = |path: &Path| path.is_file() && self.permits(path, Access::Execute);
        self.absolute(&paths.find(|it| is_program(it))?).ok()
    }

    fn pipe(&self) -> io::Result<[Box<dyn File>; 2]> {
        let (reader, writer) = io::pipe()?;
        Ok([Box::new(platform::file(reader)?), Box::new(platform::file(writer)?)])
    }

    fn signal_number(&self, name: &str) -> Option<i32> {
        platform::signal_number(name)
    }

    fn signal(&self, process: u32, reach: Reach, signal: i32) -> io::Result<()> {
        platform::signal(process, reach, signal)
    }
}

impl Child for process::Child {
    fn id(&self) -> u32 {
        self.id()
    }

    fn ending(&mut self) -> io::Result<Option<Ending>> {
        Ok(self.try_wait()?.map(ending))
    }
}

fn ending(status: ExitStatus) -> Ending {
    status.code().map_or_else(|| Ending::Killed(platform::killer(status)), Ending::Exited)
}

fn spawn(launch: Launch) -> io::Result<process::Child> {
    let mut command = Command::new(launch.program);
    for argument in &launch.arguments {
        match launch.is_verbatim {
            #[cfg(windows)]
            true => std::os::windows::process::CommandExt::raw_arg(&mut command, &**argument),
            _ => command.arg(&**argument),
        };
    }
    if let Some(folder) = launch.folder {
        command.current_dir(folder);
    }
    if launch.clears_environment {
        command.env_clear();
    }
    for (name, value) in launch.variables {
        match value {
            Some(value) => command.env(&*name, &*value),
            None => command.env_remove(&*name),
        };
    }
    let [input, output, error] = launch.connections.map(|connection| match connection {
        Connection::Inherited => Stdio::inherit(),
        Connection::Standard(Standard::Output) => io::stdout().into(),
        Connection::Standard(Standard::Error) => io::stderr().into(),
        Connection::Null => Stdio::null(),
        Connection::File(file) => file.into(),
    });
    command.stdin(input).stdout(output).stderr(error);
    platform::spawn(command, launch.is_detached, launch.priority)
}

#[cfg(unix)]
mod platform {
    use std::os::fd::OwnedFd;
    use std::os::unix::process::{CommandExt, ExitStatusExt};

    use rustix::io::Errno;
    use rustix::process::{self as unix, Pid, Signal};

    use super::{Command, ExitStatus, Reach, fs, io, process};

    #[rustfmt::skip]
    const SIGNALS: &[(&str, Signal)] = &[
        ("hup", Signal::HUP), ("int", Signal::INT), ("quit", Signal::QUIT), ("ill", Signal::ILL),
        ("trap", Signal::TRAP), ("abrt", Signal::ABORT), ("bus", Signal::BUS), ("fpe", Signal::FPE),
        ("kill", Signal::KILL), ("usr1", Signal::USR1), ("segv", Signal::SEGV), ("usr2", Signal::USR2),
        ("pipe", Signal::PIPE), ("alrm", Signal::ALARM), ("term", Signal::TERM), ("chld", Signal::CHILD),
        ("cont", Signal::CONT), ("stop", Signal::STOP), ("tstp", Signal::TSTP), ("ttin", Signal::TTIN),
        ("ttou", Signal::TTOU), ("urg", Signal::URG), ("xcpu", Signal::XCPU), ("xfsz", Signal::XFSZ),
        ("vtalrm", Signal::VTALARM), ("prof", Signal::PROF), ("winch", Signal::WINCH), ("sys", Signal::SYS),
    ];

    pub fn file(end: impl Into<OwnedFd>) -> io::Result<fs::File> {
        Ok(end.into().into())
    }

    pub fn killer(status: ExitStatus) -> i32 {
        status.signal().unwrap_or(0)
    }

    pub fn spawn(
        mut command: Command,
        is_detached: bool,
        priority: Option<i32>,
    ) -> io::Result<process::Child> {
        if is_detached {
            command.process_group(0);
        }
        let mut child = command.spawn()?;
        if let Some(priority) = priority
            && let Err(error) = unix::setpriority_process(Some(Pid::from_child(&child)), priority)
            && error != Errno::SRCH
        {
            child.kill()?;
            child.wait()?;
            return Err(error.into());
        }
        Ok(child)
    }

    pub fn signal_number(name: &str) -> Option<i32> {
        SIGNALS.iter().find(|(own, _)| *own == name).map(|(_, signal)| signal.as_raw())
    }

    pub fn signal(process: u32, reach: Reach, number: i32) -> io::Result<()> {
        // To the system, the group 1 means every process.
        let id = i32::try_from(process).ok().filter(|&it| reach == Reach::Process || it > 1);
        let id = id.and_then(Pid::from_raw).ok_or(io::ErrorKind::NotFound)?;
        let sent = match (Signal::from_named_raw(number), reach) {
            (Some(signal), Reach::Process) => unix::kill_process(id, signal),
            (Some(signal), Reach::Group) => unix::kill_process_group(id, signal),
            (None, _) if number != 0 => Err(Errno::INVAL),
            (None, Reach::Process) => unix::test_kill_process(id),
            (None, Reach::Group) => unix::test_kill_process_group(id),
        };
        sent.map_err(
            |it| if it == Errno::SRCH { io::ErrorKind::NotFound.into() } else { it.into() },
        )
    }
}

/// Signals, groups and priorities are Unix's.
#[cfg(not(unix))]
mod platform {
    use super::{Command, ExitStatus, Reach, fs, io, process};

    #[cfg(windows)]
    pub fn file(end: impl Into<std::os::windows::io::OwnedHandle>) -> io::Result<fs::File> {
        Ok(end.into().into())
    }

    #[cfg(not(windows))]
    pub fn file<T>(_: T) -> io::Result<fs::File> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub fn killer(_: ExitStatus) -> i32 {
        0
    }

    pub fn spawn(
        mut command: Command,
        is_detached: bool,
        priority: Option<i32>,
    ) -> io::Result<process::Child> {
        let is_plain = !is_detached && priority.is_none();
        if is_plain { command.spawn() } else { Err(io::ErrorKind::Unsupported.into()) }
    }

    pub fn signal_number(_: &str) -> Option<i32> {
        Some(0)
    }

    pub fn signal(_: u32, _: Reach, _: i32) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
