//! The one test that the engine makes at each call.
//!
//! The engine compares the heap top with a threshold. Whatever else needs its attention (an
//! interrupt, a woken goal, a stack that has grown) drops the threshold to zero, so a single
//! comparison serves them all.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use super::Address;

#[derive(Debug, Default)]
pub struct Alarm {
    threshold: AtomicUsize,
    interrupted: AtomicBool,
}

impl Alarm {
    #[inline(always)]
    pub fn is_ringing(&self, heap_top: Address) -> bool {
        heap_top.index() >= self.threshold.load(Ordering::Relaxed)
    }

    pub fn ring(&self) {
        self.threshold.store(0, Ordering::SeqCst);
    }

    /// Silences the alarm until the heap reaches `threshold`, unless an interrupt is waiting.
    pub fn set(&self, threshold: Address) {
        self.threshold.store(threshold.index(), Ordering::SeqCst);
        if self.interrupted.load(Ordering::SeqCst) {
            self.ring();
        }
    }

    /// Asks the running query to stop. Any thread may call this.
    pub fn interrupt(&self) {
        self.interrupted.store(true, Ordering::SeqCst);
        self.ring();
    }

    pub fn take_interrupt(&self) -> bool {
        self.interrupted.swap(false, Ordering::SeqCst)
    }
}
