//! Ending a query from outside: by a limit, or from another thread.

use std::sync::Weak;
use std::time::Duration;

use crate::engine::Machine;
use crate::host::Time;
use crate::store::{Exit, InterruptFlag};

/// How long the cleanups of a query that was ended may take, at most.
const GRACE: Duration = Duration::from_secs(1);

/// Ends a machine's query from another thread.
///
/// ```
/// use herbrand::{ErrorKind, Machine};
///
/// let mut machine = Machine::new();
/// let canceller = machine.canceller();
/// let mut answers = machine.query("repeat, fail")?;
/// std::thread::spawn(move || canceller.cancel());
/// assert_eq!(answers.next().unwrap().unwrap_err().kind(), &ErrorKind::Cancelled);
/// # Ok::<(), herbrand::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Canceller(pub(super) Weak<InterruptFlag>);

impl Canceller {
    /// Ends the query that is open, or the consult that is running. If there is none, it does nothing.
    pub fn cancel(&self) {
        if let Some(interrupt) = self.0.upgrade() {
            interrupt.end_query(Exit::Cancelled);
        }
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Limits {
    pub inferences: Option<u64>,
    pub time: Option<Duration>,
    /// What the open query has not used of them.
    inferences_left: Option<u64>,
    time_left: Option<Duration>,
    /// Set while the query's clock runs.
    deadline: Option<Time>,
}

impl Limits {
    /// Gives a new query its allowances.
    pub fn renew(&mut self, machine: &mut Machine) {
        machine.state.store.interrupt.reset();
        machine.state.meter.allow(self.inferences);
        (self.inferences_left, self.time_left) = (self.inferences, self.time);
    }

    /// Gives the cleanups of a query that was ended theirs.
    pub fn grant_grace(&mut self, machine: &mut Machine) {
        self.renew(machine);
        self.time_left = Some(self.time.map_or(GRACE, |time| time.min(GRACE)));
    }

    /// Runs `work` on the query's clock.
    pub fn timed<T>(&mut self, machine: &mut Machine, work: impl FnOnce(&mut Machine) -> T) -> T {
        self.start(machine);
        let result = work(machine);
        self.stop(machine);
        result
    }

    /// Holds the machine to what the query has left, until [`Limits::stop`].
    pub fn start(&mut self, machine: &mut Machine) {
        machine.state.meter.allow(self.inferences_left);
        self.deadline =
            self.time_left.and_then(|time| machine.host.outside.now().checked_add(time));
        if self.deadline.is_some() {
            machine.state.store.interrupt.set_time_limit(self.deadline);
        }
    }

    pub fn stop(&mut self, machine: &mut Machine) {
        self.inferences_left = machine.state.meter.allowance();
        if let Some(deadline) = self.deadline.take() {
            machine.state.store.interrupt.set_time_limit(None);
            self.time_left = Some(deadline.since(machine.host.outside.now()));
        }
    }
}
