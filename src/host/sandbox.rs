//! A host that passes on only what a program is allowed. This is the one place where that is decided.

use std::io::Write;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use jiff::tz::TimeZone;

use super::connection::Standard;
use super::files::{Files, Source};
use super::interface::{Environment, Host};
use super::processes::Processes;
use super::time::Clock;

/// Something that a program may do only if [`Builder::allow`](crate::Builder::allow) says so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Permission {
    /// Read, write and load any file that the process can, and change its working directory.
    Files,
    /// Read environment variables.
    Environment,
    /// Run other programs, which are not confined.
    Processes,
    /// End the process with `halt/0,1`.
    Halt,
}

pub struct Sandbox {
    inner: Arc<dyn Host>,
    files: Option<Arc<dyn Files>>,
    /// What the loader may read, if that is not `files`.
    sources: Option<Arc<dyn Files>>,
    environment: Option<Arc<dyn Environment>>,
    processes: Option<Arc<dyn Processes>>,
    exit: Option<fn(i32) -> !>,
}

impl Sandbox {
    pub fn new(inner: Arc<dyn Host>, allowed: &[Permission]) -> Self {
        let with = |permission| allowed.contains(&permission).then_some(&*inner);
        Self {
            files: with(Permission::Files).and_then(Host::files),
            sources: None,
            environment: with(Permission::Environment).and_then(Host::environment),
            processes: with(Permission::Processes).and_then(Host::processes),
            exit: with(Permission::Halt).and_then(Host::exit),
            inner,
        }
    }

    /// Allows everything, but shows the program other files and variables than those of `inner`.
    pub fn showing(inner: Arc<dyn Host>, view: Arc<impl Files + Environment + 'static>) -> Self {
        let rest = Self::new(inner, &[Permission::Processes, Permission::Halt]);
        Self { files: Some(view.clone()), environment: Some(view), ..rest }
    }

    /// Allows nothing but loading from `sources`.
    pub fn loading(inner: Arc<dyn Host>, sources: Arc<dyn Files>) -> Self {
        Self { sources: Some(sources), ..Self::new(inner, &[]) }
    }
}

impl Host for Sandbox {
    fn files(&self) -> Option<Arc<dyn Files>> {
        self.files.clone()
    }

    fn sources(&self) -> Option<Arc<dyn Files>> {
        self.sources.clone().or_else(|| self.files())
    }

    fn environment(&self) -> Option<Arc<dyn Environment>> {
        self.environment.clone()
    }

    fn processes(&self) -> Option<Arc<dyn Processes>> {
        self.processes.clone()
    }

    fn exit(&self) -> Option<fn(i32) -> !> {
        self.exit
    }

    // The rest needs no permission.

    fn read_clock(&self, clock: Clock) -> Duration {
        self.inner.read_clock(clock)
    }

    fn sleep(&self, length: Duration) {
        self.inner.sleep(length);
    }

    fn time_zone(&self, name: Option<&str>) -> Option<TimeZone> {
        self.inner.time_zone(name)
    }

    fn entropy(&self) -> u64 {
        self.inner.entropy()
    }

    fn has_threads(&self) -> bool {
        self.inner.has_threads()
    }

    fn has_event_loop(&self) -> bool {
        self.inner.has_event_loop()
    }

    fn give_way(&self) -> ControlFlow<()> {
        self.inner.give_way()
    }

    fn processors(&self) -> usize {
        self.inner.processors()
    }

    fn process_id(&self) -> u32 {
        self.inner.process_id()
    }

    fn temporary_folder(&self) -> PathBuf {
        self.inner.temporary_folder()
    }

    fn standard_input(&self) -> Box<dyn Source> {
        self.inner.standard_input()
    }

    fn standard_output(&self, which: Standard) -> Box<dyn Write + Send> {
        self.inner.standard_output(which)
    }

    fn terminal_size(&self) -> Option<[u16; 2]> {
        self.inner.terminal_size()
    }

    fn is_terminal(&self, which: Standard) -> bool {
        self.inner.is_terminal(which)
    }
}
