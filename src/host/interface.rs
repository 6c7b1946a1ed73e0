//! What a machine may ask of its host.
//!
//! **Invariant:** whatever needs a permission lies behind [`Host::files`], [`Host::sources`],
//! [`Host::environment`], [`Host::processes`] or [`Host::exit`]. A built-in cannot forget to ask, because asking is the
//! only way to get at them.

use std::io::Write;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use jiff::tz::TimeZone;

use super::connection::Standard;
use super::files::{Files, Source};
use super::processes::Processes;
use super::time::{Clock, Time};

pub trait Host: Send + Sync {
    fn read_clock(&self, clock: Clock) -> Duration;

    /// Returns when [`Clock::Steady`] has moved on by `length`.
    fn sleep(&self, length: Duration);

    /// The zone of this name, or without a name the local one.
    fn time_zone(&self, name: Option<&str>) -> Option<TimeZone>;

    /// A seed for random numbers, different at each call.
    fn entropy(&self) -> u64;

    /// Whether another thread can wait for a deadline, or do slow work.
    fn has_threads(&self) -> bool;

    /// Whether the engine shares its thread with an event loop, and so must call [`Host::give_way`].
    fn has_event_loop(&self) -> bool {
        false
    }

    /// Lets the event loop have a turn, if one is due. It may then ask that the query end.
    fn give_way(&self) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }

    fn processors(&self) -> usize;

    fn process_id(&self) -> u32;

    fn temporary_folder(&self) -> PathBuf;

    fn standard_input(&self) -> Box<dyn Source>;

    fn standard_output(&self, which: Standard) -> Box<dyn Write + Send>;

    fn is_terminal(&self, which: Standard) -> bool;

    /// The rows and columns of the terminal that standard output goes to.
    fn terminal_size(&self) -> Option<[u16; 2]> {
        None
    }

    /// `None` if the program may not use them, as for the next two.
    fn files(&self) -> Option<Arc<dyn Files>>;

    fn environment(&self) -> Option<Arc<dyn Environment>>;

    fn processes(&self) -> Option<Arc<dyn Processes>>;

    /// The files that the loader may read. A sandbox may offer some, though it withholds [`Host::files`].
    fn sources(&self) -> Option<Arc<dyn Files>> {
        self.files()
    }

    /// The function that ends the process with a status, if the program may do that.
    fn exit(&self) -> Option<fn(i32) -> !>;

    fn now(&self) -> Time {
        Time(self.read_clock(Clock::Steady))
    }
}

/// What the process was started with.
pub trait Environment: Send + Sync {
    fn variable(&self, name: &str) -> Option<String>;

    fn arguments(&self) -> Vec<String>;

    fn executable(&self) -> Option<PathBuf>;
}
