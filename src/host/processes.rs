//! What a machine may ask of a host that runs other programs.

use std::io;
use std::path::PathBuf;

use super::connection::Connection;
use super::files::File;
use crate::term::Name;

pub trait Processes: Send + Sync {
    /// Runs a program to its end.
    fn run(&self, launch: Launch) -> io::Result<Ending>;

    fn start(&self, launch: Launch) -> io::Result<Box<dyn Child>>;

    /// The absolute path of the program that `name` stands for.
    fn find(&self, name: &str, search: Search<'_>) -> Option<PathBuf>;

    /// A new pipe: the end that is read, and the end that is written.
    fn pipe(&self) -> io::Result<[Box<dyn File>; 2]>;

    /// The number of a signal, by its name in lower case and without `sig`.
    fn signal_number(&self, name: &str) -> Option<i32>;

    /// `ErrorKind::NotFound` if there is no such process, and `InvalidInput` if no such signal.
    fn signal(&self, process: u32, reach: Reach, signal: i32) -> io::Result<()>;
}

/// Where a program is looked for.
#[derive(Clone, Copy)]
pub enum Search<'a> {
    WorkingFolder,
    /// In the folders of this value of `PATH`, or else of the inherited one.
    Path(Option<&'a str>),
}

/// Whom a signal goes to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    Process,
    /// The group that the process leads.
    Group,
}

/// How to start a program.
#[derive(Default)]
pub struct Launch {
    pub program: PathBuf,
    pub arguments: Vec<Name>,
    /// Windows passes the arguments on without quoting them, as `cmd` needs.
    pub is_verbatim: bool,
    pub folder: Option<PathBuf>,
    /// It has only the `variables`, and inherits none.
    pub clears_environment: bool,
    /// Each is set or removed.
    pub variables: Vec<(Name, Option<Name>)>,
    /// Its standard input, output and error.
    pub connections: [Connection; 3],
    /// It leads a group of its own, which the terminal's signals do not reach.
    pub is_detached: bool,
    /// Unix's niceness.
    pub priority: Option<i32>,
}

impl Launch {
    /// Has the system's shell run a line.
    pub fn of_shell(line: Name) -> Self {
        let (program, arguments) = if cfg!(windows) {
            // With `/S`, `cmd` takes off the outer quotes and leaves those of the line alone.
            ("cmd", vec!["/S".into(), "/C".into(), format!("\"{line}\"").into()])
        } else {
            ("sh", vec!["-c".into(), line])
        };
        Self { program: program.into(), arguments, is_verbatim: true, ..Self::default() }
    }
}

/// A program that has been started.
pub trait Child: Send {
    fn id(&self) -> u32;

    /// `None` while it runs.
    fn ending(&mut self) -> io::Result<Option<Ending>>;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// With this status.
    Exited(i32),
    /// By this signal.
    Killed(i32),
}
