//! Counting inferences, and noticing a limit on them.
//!
//! The count runs down towards the nearest limit, so that a call only tests a sign.

use crate::store::{Atom, Exception, Exit, Outcome};

/// Far more inferences than any run makes.
const UNLIMITED: u64 = 1 << 62;

pub struct Meter {
    /// How many inferences are left until the count is `stop`.
    fuel: i64,
    stop: u64,
    /// The count past which `inference_limit_exceeded` is thrown.
    program_limit: Option<u64>,
    /// Whether the program's limit has passed, and no other has been set since.
    has_thrown: bool,
    /// The count past which the query ends.
    host_limit: Option<u64>,
}

impl Meter {
    pub(super) fn new() -> Self {
        Self {
            fuel: UNLIMITED as i64,
            stop: UNLIMITED,
            program_limit: None,
            has_thrown: false,
            host_limit: None,
        }
    }

    pub fn count(&self) -> u64 {
        self.stop.wrapping_sub_signed(self.fuel)
    }

    /// Counts one inference, and says whether that passed a limit.
    #[inline(always)]
    pub(super) fn tick(&mut self) -> bool {
        self.fuel -= 1;
        self.fuel < 0
    }

    /// Counts an inference that is no call, such as the next solution of a built-in.
    #[inline(always)]
    pub(super) fn spend(&mut self) -> Outcome {
        if self.tick() { self.check() } else { Ok(()) }
    }

    pub(super) fn check(&mut self) -> Outcome {
        if self.fuel >= 0 {
            Ok(())
        } else if self.host_limit.is_some_and(|limit| self.count() > limit) {
            Err(Exit::InferenceLimit.into())
        } else {
            self.set_program_limit(None);
            self.has_thrown = true;
            Err(Exception::Ball(Atom::INFERENCE_LIMIT.into()).into())
        }
    }

    pub(super) fn has_thrown(&self) -> bool {
        self.has_thrown
    }

    pub fn program_limit(&self) -> Option<u64> {
        self.program_limit
    }

    pub fn set_program_limit(&mut self, limit: Option<u64>) {
        (self.program_limit, self.has_thrown) = (limit, false);
        self.refuel();
    }

    /// Allows so many more inferences, whatever the program does.
    pub fn allow(&mut self, inferences: Option<u64>) {
        self.host_limit = inferences.map(|more| self.count().saturating_add(more));
        self.refuel();
    }

    fn refuel(&mut self) {
        let limits = [self.program_limit, self.host_limit].into_iter().flatten();
        let (count, stop) = (self.count(), limits.fold(UNLIMITED, u64::min));
        (self.stop, self.fuel) = (stop, stop as i64 - count as i64);
    }
}
