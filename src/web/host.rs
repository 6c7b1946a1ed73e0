//! The host in a browser or in Node: files in memory, and JavaScript's clock, output and input.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read, Write};
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::Arc;
use std::task::Poll;
use std::time::Duration;

use jiff::tz::TimeZone;

use super::bridge::{self, Channel, Reason};
use crate::engine::Machine;
use crate::host::{Clock, Environment, Files, Host, MemoryHost, POLL, Processes, Source, Standard};
use crate::store::Outcome;

pub struct WebHost(pub MemoryHost);

impl Host for WebHost {
    fn read_clock(&self, clock: Clock) -> Duration {
        match clock {
            Clock::Processor => bridge::time_run(),
            Clock::Steady | Clock::Calendar => self.0.read_clock(clock),
        }
    }

    fn sleep(&self, length: Duration) {
        bridge::wait(Reason::Sleep, length);
    }

    fn has_event_loop(&self) -> bool {
        true
    }

    fn give_way(&self) -> ControlFlow<()> {
        bridge::give_way()
    }

    fn standard_input(&self) -> Box<dyn Source> {
        Box::new(Typed::default())
    }

    fn standard_output(&self, which: Standard) -> Box<dyn Write + Send> {
        Box::new(match which {
            Standard::Output => Channel::Output,
            Standard::Error => Channel::Error,
        })
    }

    // The rest is as in memory.

    fn time_zone(&self, name: Option<&str>) -> Option<TimeZone> {
        self.0.time_zone(name)
    }

    fn entropy(&self) -> u64 {
        self.0.entropy()
    }

    fn has_threads(&self) -> bool {
        false
    }

    fn processors(&self) -> usize {
        self.0.processors()
    }

    fn process_id(&self) -> u32 {
        self.0.process_id()
    }

    fn temporary_folder(&self) -> PathBuf {
        self.0.temporary_folder()
    }

    fn is_terminal(&self, _: Standard) -> bool {
        false
    }

    fn files(&self) -> Option<Arc<dyn Files>> {
        self.0.files()
    }

    fn environment(&self) -> Option<Arc<dyn Environment>> {
        self.0.environment()
    }

    fn processes(&self) -> Option<Arc<dyn Processes>> {
        None
    }

    fn exit(&self) -> Option<fn(i32) -> !> {
        None
    }
}

impl Write for Channel {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        bridge::write(*self, bytes);
        Ok(bytes.len())
    }

    /// The bridge sends what it holds before anything else can happen.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// What `onInput` has given and the stream has not taken. An empty piece is the end of the input.
#[derive(Default)]
struct Typed(RefCell<Option<VecDeque<u8>>>);

impl Typed {
    fn has_arrived(&self) -> bool {
        let (mut arrived, mut buffer) = (self.0.borrow_mut(), [0; 4096]);
        if arrived.is_none() {
            let length = bridge::read(Reason::Line, &mut buffer);
            *arrived = length.map(|it| buffer[..it].iter().copied().collect());
        }
        arrived.is_some()
    }
}

impl Source for Typed {
    /// If the engine cannot be suspended, the read is let go ahead, and pauses the query.
    fn becomes_readable(&self, patience: Duration) -> bool {
        let cannot_wait = || !patience.is_zero() && !bridge::wait(Reason::Line, patience);
        self.has_arrived() || cannot_wait() || self.has_arrived()
    }
}

impl Read for Typed {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Some(arrived) = self.0.get_mut() else {
            // A program sees these words only if its query does not pause.
            let words = "this JavaScript engine can wait for input only in a query, not in a load or an explanation";
            return Err(io::Error::new(ErrorKind::WouldBlock, words));
        };
        let length = arrived.read(buffer)?;
        self.0.get_mut().take_if(|it| it.is_empty());
        Ok(length)
    }
}

/// The tracer's next key. A reply is a line, of which the first character counts.
pub fn key_for_tracer(m: &Machine) -> Outcome<Poll<Option<char>>> {
    let mut buffer = [0; 4096];
    loop {
        m.state.store.interrupt.poll();
        m.state.store.interrupt.check()?;
        if let Some(length) = bridge::read(Reason::Trace, &mut buffer) {
            return Ok(Poll::Ready(buffer[..length].first().map(|&key| key.into())));
        } else if !bridge::wait(Reason::Trace, POLL) {
            return Ok(Poll::Pending);
        }
    }
}
