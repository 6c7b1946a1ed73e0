//! A host that is all in memory. It uses no threads, and nothing else of the operating system.

mod clock;
mod console;
mod contents;
mod tree;

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use jiff::tz::TimeZone;

use super::connection::Standard;
use super::files::{Files, Mode, Opening, Source};
use super::interface::{Environment, Host};
use super::lock::lock;
use super::processes::Processes;
use super::time::Clock;
use clock::MemoryClock;
use console::{Collected, Fed};
use contents::Space;
use tree::{TEMPORARY_FOLDER, Tree};

/// Files, standard streams, environment variables and a clock, all in memory, for
/// [`Builder::host`](crate::Builder::host). Its clones are handles on the same host.
///
/// ```
/// use herbrand::{Machine, MemoryHost, Permission};
///
/// let host = MemoryHost::new();
/// host.write_file("lib/greet.pl", "greet :- read(Name), format('Hello, ~w.', [Name]).")?;
/// host.feed("ann. ");
///
/// let mut machine = Machine::builder().host(&host).allow(Permission::Files).build();
/// machine.query("consult(lib/greet), greet")?.next().unwrap()?;
/// assert_eq!(host.take_output(), b"Hello, ann.");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct MemoryHost(Arc<Parts>);

struct Parts {
    clock: Arc<MemoryClock>,
    files: Arc<Tree>,
    input: Fed,
    output: Collected,
    error_output: Collected,
    variables: Mutex<BTreeMap<String, String>>,
    seeds: Mutex<fastrand::Rng>,
}

impl MemoryHost {
    /// A host whose clock stands at the start of 1970 until [`MemoryHost::advance`] or `sleep/1` moves
    /// it. Its random numbers are the same in every run.
    pub fn new() -> Self {
        Self::with_clock(|| Duration::ZERO)
    }

    /// A host that asks `clock` for the time since the start of 1970. The first reading also seeds
    /// its random numbers.
    pub fn with_clock(clock: impl Fn() -> Duration + Send + Sync + 'static) -> Self {
        let (clock, space) = (Arc::new(MemoryClock::new(Box::new(clock))), Space::default());
        let seed = clock.read(Clock::Calendar).as_nanos() as u64;
        Self(Arc::new(Parts {
            files: Arc::new(Tree::new(Arc::clone(&clock), space.clone())),
            clock,
            input: Fed::default(),
            output: Collected::new(&space),
            error_output: Collected::new(&space),
            variables: Mutex::default(),
            seeds: Mutex::new(fastrand::Rng::with_seed(seed)),
        }))
    }

    /// Moves the clock on.
    pub fn advance(&self, length: Duration) {
        self.0.clock.advance(length);
    }

    /// Makes or replaces a file, and any folders above it. The working directory starts as `/`.
    ///
    /// # Errors
    ///
    /// If a file and a folder would have the same path, or the host is full.
    pub fn write_file(&self, path: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> io::Result<()> {
        let (files, opening) = (&self.0.files, Opening { mode: Mode::Write, ..Opening::default() });
        let path = files.normalised(path.as_ref());
        for folder in Vec::from_iter(path.ancestors().skip(1)).into_iter().rev() {
            if files.kind(folder).is_none() {
                files.make_folder(folder)?;
            }
        }
        files.open(&path, opening)?.write_all(bytes.as_ref())
    }

    /// What a file holds.
    ///
    /// # Errors
    ///
    /// If there is no such file.
    pub fn read_file(&self, path: impl AsRef<Path>) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.0.files.open(path.as_ref(), Opening::default())?.read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// Sets an environment variable.
    pub fn set_variable(&self, name: &str, value: &str) {
        lock(&self.0.variables).insert(name.into(), value.into());
    }

    /// Adds to standard input. A read that needs more than has been fed pauses its query: see
    /// [`Answers::run_for`](crate::Answers::run_for).
    pub fn feed(&self, bytes: impl AsRef<[u8]>) {
        self.0.input.add(bytes.as_ref());
    }

    /// Ends standard input after what has been fed, until more is.
    pub fn end_input(&self) {
        self.0.input.end();
    }

    /// Takes what has been written to standard output.
    pub fn take_output(&self) -> Vec<u8> {
        self.0.output.take()
    }

    /// Takes what has been written to standard error.
    pub fn take_error_output(&self) -> Vec<u8> {
        self.0.error_output.take()
    }
}

impl Default for MemoryHost {
    fn default() -> Self {
        Self::new()
    }
}

impl std::fmt::Debug for MemoryHost {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("MemoryHost").finish_non_exhaustive()
    }
}

impl Host for MemoryHost {
    fn read_clock(&self, clock: Clock) -> Duration {
        self.0.clock.read(clock)
    }

    /// Nothing could happen during a wait, so it is skipped.
    fn sleep(&self, length: Duration) {
        self.advance(length);
    }

    fn time_zone(&self, name: Option<&str>) -> Option<TimeZone> {
        name.is_none().then_some(TimeZone::UTC)
    }

    fn entropy(&self) -> u64 {
        lock(&self.0.seeds).u64(..)
    }

    fn has_threads(&self) -> bool {
        false
    }

    fn processors(&self) -> usize {
        1
    }

    fn process_id(&self) -> u32 {
        1
    }

    fn temporary_folder(&self) -> PathBuf {
        TEMPORARY_FOLDER.into()
    }

    fn standard_input(&self) -> Box<dyn Source> {
        Box::new(self.0.input.clone())
    }

    fn standard_output(&self, which: Standard) -> Box<dyn Write + Send> {
        Box::new(match which {
            Standard::Output => self.0.output.clone(),
            Standard::Error => self.0.error_output.clone(),
        })
    }

    fn is_terminal(&self, _: Standard) -> bool {
        false
    }

    fn files(&self) -> Option<Arc<dyn Files>> {
        Some(self.0.files.clone())
    }

    fn environment(&self) -> Option<Arc<dyn Environment>> {
        Some(self.0.clone())
    }

    fn processes(&self) -> Option<Arc<dyn Processes>> {
        None
    }

    fn exit(&self) -> Option<fn(i32) -> !> {
        None
    }
}

impl Environment for Parts {
    fn variable(&self, name: &str) -> Option<String> {
        lock(&self.variables).get(name).cloned()
    }

    fn arguments(&self) -> Vec<String> {
        Vec::new()
    }

    fn executable(&self) -> Option<PathBuf> {
        None
    }
}
