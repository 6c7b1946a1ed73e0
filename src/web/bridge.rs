//! The functions that JavaScript supplies, and when it is given a turn.

use std::ops::ControlFlow;
use std::sync::{Mutex, MutexGuard};
use std::time::Duration;

use crate::host::lock;

/// How long the engine runs before other tasks get a turn.
const TURN: Duration = Duration::from_millis(20);
/// Output is held back until the next turn, or until there is so much of it.
const MOST_HELD: usize = 32 << 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Channel {
    Output,
    Error,
    Message,
    Reply,
    Panic,
}

/// Why the engine waits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reason {
    /// Other tasks are to have a turn.
    Breath,
    /// For a line of input.
    Line,
    /// For a key at one of the tracer's ports.
    Trace,
    Sleep,
}

#[expect(unsafe_code, reason = "JavaScript reads and writes the engine's memory")]
mod imports {
    #[link(wasm_import_module = "herbrand")]
    unsafe extern "C" {
        /// Milliseconds since the start of 1970.
        pub safe fn now() -> f64;
        /// Gives 0 after the wait, 1 if the call is to stop, and 2 if the engine cannot be suspended.
        pub safe fn wait(reason: u32, milliseconds: f64) -> u32;
        fn receive(buffer: *mut u8, length: usize);
        fn send(channel: u32, bytes: *const u8, length: usize);
        /// Gives the number of bytes, or -1 if none has come yet.
        fn read(reason: u32, buffer: *mut u8, room: usize) -> isize;
    }

    pub fn receive_into(buffer: &mut [u8]) {
        // SAFETY: it writes only the buffer, and keeps no reference to it.
        unsafe { receive(buffer.as_mut_ptr(), buffer.len()) }
    }

    pub fn send_bytes(channel: u32, bytes: &[u8]) {
        // SAFETY: it only reads the bytes, and keeps no reference to them.
        unsafe { send(channel, bytes.as_ptr(), bytes.len()) }
    }

    pub fn read_into(reason: u32, buffer: &mut [u8]) -> isize {
        // SAFETY: it writes only the buffer, and keeps no reference to it.
        unsafe { read(reason, buffer.as_mut_ptr(), buffer.len()) }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stop {
    NotAsked,
    Asked,
    /// The engine has been told once. Telling it again would end the cleanups too.
    Passed,
}

struct State {
    held: Vec<u8>,
    held_for: Channel,
    stop: Stop,
    /// A turn was due, and the engine could not be suspended for it.
    owes_turn: bool,
    /// When the engine last got the thread, and how long it had had it before.
    running_since: Duration,
    run_before: Duration,
}

fn state() -> MutexGuard<'static, State> {
    static STATE: Mutex<State> = Mutex::new(State {
        held: Vec::new(),
        held_for: Channel::Output,
        stop: Stop::NotAsked,
        owes_turn: false,
        running_since: Duration::ZERO,
        run_before: Duration::ZERO,
    });
    lock(&STATE)
}

impl State {
    fn flush(&mut self) {
        if !self.held.is_empty() {
            imports::send_bytes(self.held_for as u32, &self.held);
            self.held.clear();
        }
    }

    fn running_for(&self) -> Duration {
        now().saturating_sub(self.running_since)
    }

    fn leave(&mut self) {
        self.flush();
        self.run_before += self.running_for();
    }
}

/// The time since the start of 1970.
pub fn now() -> Duration {
    Duration::from_nanos((imports::now() * 1e6) as u64)
}

/// The time that the engine has had the thread for.
pub fn time_run() -> Duration {
    let state = state();
    state.run_before + state.running_for()
}

pub fn begin_request(length: usize) -> Vec<u8> {
    let (mut request, mut state) = (vec![0; length], state());
    imports::receive_into(&mut request);
    (state.stop, state.owes_turn, state.running_since) = (Stop::NotAsked, false, now());
    request
}

pub fn end_request(reply: &str) {
    state().leave();
    send(Channel::Reply, reply);
}

/// Sends `text` whole, after the output that is held back.
pub fn send(channel: Channel, text: &str) {
    // A panic may come while the state is locked.
    if channel != Channel::Panic {
        state().flush();
    }
    imports::send_bytes(channel as u32, text.as_bytes());
}

pub fn write(channel: Channel, bytes: &[u8]) {
    let mut state = state();
    if state.held_for != channel || state.held.len() >= MOST_HELD {
        state.flush();
    }
    state.held_for = channel;
    state.held.extend_from_slice(bytes);
}

/// `None` if nothing has come yet. No bytes are the end of the input.
pub fn read(reason: Reason, buffer: &mut [u8]) -> Option<usize> {
    imports::read_into(reason as u32, buffer).try_into().ok()
}

/// Waits for input, or for at most `length`. It says whether the engine could be suspended for that.
pub fn wait(reason: Reason, length: Duration) -> bool {
    state().leave();
    let ending = imports::wait(reason as u32, length.as_secs_f64() * 1e3);
    if ending == 1 {
        ask_to_stop();
    }
    let mut state = state();
    state.running_since = now();
    state.owes_turn |= ending == 2;
    ending != 2
}

pub fn ask_to_stop() {
    let mut state = state();
    if state.stop == Stop::NotAsked {
        state.stop = Stop::Asked;
    }
}

/// Gives JavaScript its turn, if one is due, and passes on any request to stop.
pub fn give_way() -> ControlFlow<()> {
    if state().running_for() >= TURN {
        wait(Reason::Breath, Duration::ZERO);
    }
    let mut state = state();
    if state.stop != Stop::Asked {
        return ControlFlow::Continue(());
    }
    state.stop = Stop::Passed;
    ControlFlow::Break(())
}

/// Whether a query that can pause should do so.
pub fn owes_turn() -> bool {
    state().owes_turn
}
