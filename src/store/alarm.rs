//! The one test that the engine makes at each call.
//!
//! The engine compares the heap top with a threshold. Whatever else needs its attention (an
//! interrupt, a deadline, a woken goal, a stack that has grown) drops the threshold to zero, so a
//! single comparison serves them all.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::{Address, Atom, Exception, Exit, Fault, Outcome, Resource};

#[derive(Debug, Default)]
pub struct Alarm {
    threshold: AtomicUsize,
    /// Another thread has something to say: an interrupt, or that a deadline has come.
    is_signalled: AtomicBool,
    interrupted: AtomicBool,
    /// Innermost last.
    deadlines: Mutex<Vec<Option<Deadline>>>,
    /// Why the query must end, and from when. It is raised again and again until it is lifted, so
    /// nothing that handles errors can lose it.
    ending: Mutex<Option<(Exit, Instant)>>,
}

/// Dropping the sender ends the thread that waits for the time.
type Deadline = (Instant, Sender<()>);

/// How often work on another thread looks for a signal.
const POLL: Duration = Duration::from_millis(20);

impl Alarm {
    #[inline(always)]
    pub fn is_ringing(&self, heap_top: Address) -> bool {
        heap_top.index() >= self.threshold.load(Ordering::Relaxed)
    }

    pub fn ring(&self) {
        self.threshold.store(0, Ordering::SeqCst);
    }

    /// Silences the alarm until the heap reaches `threshold`, unless a signal is waiting.
    pub fn set(&self, threshold: Address) {
        if self.threshold.load(Ordering::Relaxed) != threshold.index() {
            self.threshold.store(threshold.index(), Ordering::SeqCst);
        }
        if self.is_signalled.load(Ordering::SeqCst) {
            self.ring();
        }
    }

    pub fn signal(&self) {
        self.is_signalled.store(true, Ordering::SeqCst);
        self.ring();
    }

    /// Asks the running query to stop. Any thread may call this.
    pub fn interrupt(&self) {
        self.interrupted.store(true, Ordering::SeqCst);
        self.signal();
    }

    /// Ends the query now. Any thread may call this.
    pub fn end_query(&self, exit: Exit) {
        *self.ending.lock().unwrap_or_else(PoisonError::into_inner) = Some((exit, Instant::now()));
        self.signal();
    }

    /// Ends the query at the first signal from `time` on, unless it is to end for another reason.
    pub fn set_time_limit(&self, time: Option<Instant>) {
        let mut ending = self.ending.lock().unwrap_or_else(PoisonError::into_inner);
        if ending.is_none_or(|(exit, _)| exit == Exit::TimeLimit) {
            *ending = time.map(|time| (Exit::TimeLimit, time));
        }
    }

    /// Lifts the ending of a query, and forgets the deadlines that it set itself.
    pub fn reset(&self) {
        *self.ending.lock().unwrap_or_else(PoisonError::into_inner) = None;
        self.deadlines.lock().unwrap_or_else(PoisonError::into_inner).clear();
    }

    /// The flag that a loop with no other way out may watch. [`Alarm::check`] then says why it is set.
    pub fn flag(&self) -> &AtomicBool {
        &self.is_signalled
    }

    /// Raises what a signal asks for. A built-in that may run long calls this as it goes.
    #[inline]
    pub fn check(&self) -> Outcome {
        if self.is_signalled.load(Ordering::Relaxed) { self.take_signal() } else { Ok(()) }
    }

    #[cold]
    fn take_signal(&self) -> Outcome {
        self.is_signalled.store(false, Ordering::SeqCst);
        let ending = *self.ending.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((exit, _)) = ending.filter(|(_, time)| *time <= Instant::now()) {
            self.signal();
            return Err(exit.into());
        }
        if self.interrupted.swap(false, Ordering::SeqCst) {
            return Err(Exit::Interrupt.into());
        }
        let mut deadlines = self.deadlines.lock().unwrap_or_else(PoisonError::into_inner);
        let passed =
            deadlines.iter_mut().filter_map(|it| it.take_if(|(time, _)| *time <= Instant::now()));
        if passed.count() == 0 {
            Ok(())
        } else {
            Err(Exception::Ball(Atom::TIME_LIMIT.into()).into())
        }
    }

    /// Has `time_limit_exceeded` thrown after `time`, unless [`Alarm::pop_deadline`] comes first.
    pub fn push_deadline(self: &Arc<Self>, time: Duration) -> Outcome {
        let (alarm, (sender, cancelled)) = (Arc::clone(self), mpsc::channel());
        let mut deadlines = self.deadlines.lock().unwrap_or_else(PoisonError::into_inner);
        let deadline = Instant::now().checked_add(time).map(|deadline| (deadline, sender));
        let wait = move || {
            (cancelled.recv_timeout(time) == Err(RecvTimeoutError::Timeout)).then(|| alarm.signal())
        };
        thread::Builder::new()
            .stack_size(64 << 10)
            .spawn(wait)
            .map_err(|_| Fault::Resource(Resource::Nesting))?;
        deadlines.push(deadline);
        Ok(())
    }

    /// Whether a time limit that is still in force has been exceeded.
    pub fn has_passed_deadline(&self) -> bool {
        self.deadlines.lock().unwrap_or_else(PoisonError::into_inner).iter().any(Option::is_none)
    }

    pub fn pop_deadline(&self) {
        self.deadlines.lock().unwrap_or_else(PoisonError::into_inner).pop();
    }

    /// Runs work that cannot watch the alarm itself. After a signal its thread is left to finish.
    pub fn wait_for<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Outcome<T> {
        let (sender, result) = mpsc::channel();
        thread::Builder::new()
            .spawn(move || sender.send(work()).ok())
            .map_err(|_| Fault::Resource(Resource::Memory))?;
        loop {
            match result.recv_timeout(POLL) {
                Ok(value) => return Ok(value),
                Err(RecvTimeoutError::Timeout) => self.check()?,
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(Fault::Resource(Resource::Memory).into());
                }
            }
        }
    }
}
