//! SIGINT, SIGTERM and SIGHUP: write what the streams hold back, and then die by the signal.
//!
//! A thread of its own does this, so it makes no difference what the engine is doing or waiting for.
//! At the prompt, SIGINT only stops the query. `on_signal/3` can send these and others to the program.
//! SIGHUP lets the goals of `at_halt/1` run first, as in SWI-Prolog.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, MutexGuard, Once, mpsc};
use std::thread;
use std::time::Duration;

use crate::builtins::Halting;
use crate::engine::{Machine, Signals};
use crate::host::lock;
use crate::store::InterruptFlag;
use crate::stream::Remains;

/// How long a pipe gets to take the last output.
const PATIENCE: Duration = Duration::from_secs(2);

struct Watched {
    remains: Option<Remains>,
    prompt: Option<Arc<InterruptFlag>>,
    /// The machine, and whether its program has called `at_halt/1`.
    halting: Option<(Arc<InterruptFlag>, Arc<AtomicBool>)>,
    /// The signals that the program has asked about: each with the machine that handles it, or none to ignore it.
    #[cfg(unix)]
    routes: Vec<(i32, Option<Arc<InterruptFlag>>)>,
    #[cfg(unix)]
    listener: Option<signal_hook::iterator::Handle>,
}

fn watched() -> MutexGuard<'static, Watched> {
    static WATCHED: Mutex<Watched> = Mutex::new(Watched {
        remains: None,
        prompt: None,
        halting: None,
        #[cfg(unix)]
        routes: Vec::new(),
        #[cfg(unix)]
        listener: None,
    });
    lock(&WATCHED)
}

/// Has a signal see to the remains of a new machine, and lets its program ask for signals.
pub fn watch(machine: &mut Machine) {
    static LISTENING: Once = Once::new();
    watched().remains = Some(machine.host.streams.remains.clone());
    let has_hooks = Arc::clone(&machine.host.attachments.get::<Halting>().has_hooks);
    watched().halting = Some((Arc::clone(&machine.state.store.interrupt), has_hooks));
    *machine.host.attachments.get() = FOR_PROGRAMS;
    // Where no thread can be had, signals keep their usual effect.
    LISTENING.call_once(|| drop(listen()));
}

/// Has Ctrl-C interrupt queries from now on.
pub fn interrupt_queries(interrupt: Arc<InterruptFlag>) {
    watched().prompt = Some(interrupt);
}

/// Passes Ctrl-C on to the prompt, and says whether there is one.
fn interrupt() -> bool {
    watched().prompt.as_ref().inspect(|interrupt| interrupt.break_query()).is_some()
}

fn rescue() {
    let remains = watched().remains.clone();
    with_patience(move || remains.iter().for_each(Remains::rescue));
}

/// Does the last writing of a process that is about to end, and gives up if a pipe does not take it.
pub fn with_patience(write: impl FnOnce() + Send + 'static) {
    let (done, has_ended) = mpsc::channel::<()>();
    let work = move || {
        write();
        drop(done);
    };
    if thread::Builder::new().spawn(work).is_ok() {
        has_ended.recv_timeout(PATIENCE).ok();
    }
}

#[cfg(unix)]
fn listen() -> std::io::Result<()> {
    use std::io::stdin;

    use rustix::termios::{OptionalActions, tcgetattr, tcgetpgrp, tcsetattr};
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    let (mut signals, usual_mode) =
        (signal_hook::iterator::Signals::new::<_, i32>([])?, tcgetattr(stdin()));
    let handle = signals.handle();
    thread::Builder::new().stack_size(64 << 10).spawn(move || {
        let is_taken = |signal| pass_on(signal) || (signal == SIGINT && interrupt());
        for signal in signals.forever().filter(|&signal| !is_taken(signal)) {
            if signal == SIGHUP {
                halt_with_hooks(128 + signal);
            }
            rescue();
            // The echo may be off. A process in the background would be stopped for touching that.
            if let Ok(mode) = &usual_mode
                && tcgetpgrp(stdin()) == Ok(rustix::process::getpgrp())
            {
                tcsetattr(stdin(), OptionalActions::Now, mode).ok();
            }
            signal_hook::low_level::emulate_default_handler(signal).ok();
        }
    })?;
    watched().listener = Some(handle.clone());
    let mut wanted = [SIGINT, SIGTERM, SIGHUP].into_iter().filter(|&signal| !is_ignored(signal));
    wanted.try_for_each(|signal| handle.add_signal(signal))
}

/// Asks a program that has hooks to halt. This returns only if it has none, or they take too long.
#[cfg(unix)]
fn halt_with_hooks(status: i32) {
    const LONGEST: Duration = Duration::from_secs(10);
    let halting = watched().halting.clone();
    if let Some((interrupt, _)) =
        halting.filter(|it| it.1.load(std::sync::atomic::Ordering::SeqCst))
    {
        interrupt.end_query(crate::store::Exit::Halt(status));
        thread::sleep(LONGEST);
    }
}

/// What a machine needs for `on_signal/3`.
#[cfg(unix)]
const FOR_PROGRAMS: Signals = {
    use signal_hook::consts::*;
    #[rustfmt::skip]
    const NAMES: &[(&str, u8)] = &[
        ("hup", SIGHUP as u8), ("int", SIGINT as u8), ("quit", SIGQUIT as u8), ("abrt", SIGABRT as u8),
        ("kill", SIGKILL as u8), ("usr1", SIGUSR1 as u8), ("usr2", SIGUSR2 as u8), ("pipe", SIGPIPE as u8),
        ("alrm", SIGALRM as u8), ("term", SIGTERM as u8), ("chld", SIGCHLD as u8), ("cont", SIGCONT as u8),
        ("stop", SIGSTOP as u8), ("tstp", SIGTSTP as u8), ("xcpu", SIGXCPU as u8), ("winch", SIGWINCH as u8),
        ("segv", SIGSEGV as u8), ("fpe", SIGFPE as u8),
    ];
    Signals { names: NAMES, router: Some(route) }
};

#[cfg(not(unix))]
const FOR_PROGRAMS: Signals = Signals { names: &[], router: None };

#[cfg(unix)]
fn route(number: u8, route: crate::engine::Route, machine: &Arc<InterruptFlag>) -> bool {
    use crate::engine::Route;
    use signal_hook::consts::{FORBIDDEN, SIGCHLD, SIGCONT, SIGPIPE, SIGWINCH};

    let (signal, mut watched) = (i32::from(number), watched());
    let is_heard = |it: &signal_hook::iterator::Handle| it.add_signal(signal).is_ok();
    if FORBIDDEN.contains(&signal) || !watched.listener.as_ref().is_some_and(is_heard) {
        return false;
    }
    watched.routes.retain(|&(own, _)| own != signal);
    match route {
        Route::Handled => watched.routes.push((signal, Some(Arc::clone(machine)))),
        // These do not end the process, so there is nothing to rescue.
        Route::Default if ![SIGCHLD, SIGCONT, SIGPIPE, SIGWINCH].contains(&signal) => {}
        Route::Default | Route::Ignored => watched.routes.push((signal, None)),
    }
    true
}

/// Does what the program has asked for a signal, and says whether it has asked.
#[cfg(unix)]
fn pass_on(signal: i32) -> bool {
    let watched = watched();
    let found = watched.routes.iter().find(|&&(own, _)| own == signal);
    found
        .inspect(|(_, machine)| machine.iter().for_each(|it| it.post_event(signal as u8)))
        .is_some()
}

/// Whether the process was started with a signal ignored, as `nohup` does it.
#[cfg(unix)]
#[expect(unsafe_code, reason = "no safe crate asks for the action of a signal")]
fn is_ignored(signal: i32) -> bool {
    // SAFETY: all zeros are a valid `sigaction`, and with no new action the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(not(unix))]
fn listen() -> Result<(), ctrlc::Error> {
    /// What a shell reports for a process that SIGINT has ended.
    const INTERRUPTED: i32 = 130;
    ctrlc::set_handler(|| {
        if !interrupt() {
            rescue();
            std::process::exit(INTERRUPTED);
        }
    })
}
