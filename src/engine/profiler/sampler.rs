//! Saying when it is time for a sample, and how much time that sample stands for.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use crate::host::{Clock, Deadlines, Host};

/// If no timer watches the deadline, the clock is read after so many calls.
const CALLS_PER_POLL: u32 = 1000;

/// Which time is measured, and how much of it passes between two samples.
#[derive(Clone, Copy)]
pub struct Sampling {
    pub clock: Clock,
    pub interval: Duration,
}

impl Default for Sampling {
    fn default() -> Self {
        Self { clock: Clock::Processor, interval: Duration::from_millis(1) }
    }
}

pub struct Sampler {
    host: Arc<dyn Host>,
    sampling: Sampling,
    has_rung: Arc<AtomicBool>,
    deadline: Arc<Deadlines<()>>,
    /// The reading of the clock at the last sample.
    last: Duration,
    calls: u32,
}

impl Sampler {
    pub fn start(host: Arc<dyn Host>, sampling: Sampling) -> Self {
        let has_rung = Arc::new(AtomicBool::new(false));
        let bell = Arc::clone(&has_rung);
        let deadline =
            Deadlines::new(Arc::clone(&host), move || bell.store(true, Ordering::Relaxed));
        let last = host.read_clock(sampling.clock);
        let sampler = Self { host, sampling, has_rung, deadline, last, calls: 0 };
        sampler.ring_in(sampling.interval);
        sampler
    }

    #[inline(always)]
    pub fn has_rung(&self) -> bool {
        self.has_rung.load(Ordering::Relaxed)
    }

    #[inline(always)]
    pub fn count_call(&mut self) {
        self.calls = self.calls.wrapping_add(1);
        if self.calls.is_multiple_of(CALLS_PER_POLL) && !self.host.has_threads() {
            self.deadline.watch();
        }
    }

    /// The time of a sample. The timer runs on while the program waits, and the processor's clock does
    /// not, so a ring may come too early. The wait must not be charged for the work before it.
    pub fn sample(&mut self) -> Option<Duration> {
        let passed = self.host.read_clock(self.sampling.clock).saturating_sub(self.last);
        let left = self.sampling.interval.checked_sub(passed);
        self.ring_in(left.unwrap_or(self.sampling.interval));
        left.is_none().then(|| self.lap())
    }

    /// The time since the last sample, which is not counted again.
    pub fn lap(&mut self) -> Duration {
        let now = self.host.read_clock(self.sampling.clock);
        now.saturating_sub(std::mem::replace(&mut self.last, now))
    }

    fn ring_in(&self, wait: Duration) {
        self.has_rung.store(false, Ordering::Relaxed);
        self.deadline.set((), self.host.now().checked_add(wait));
    }
}
