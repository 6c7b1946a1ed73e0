//! Reading from a terminal on a program's behalf.

use std::io::{self, ErrorKind, Read};
use std::sync::Arc;
use std::sync::atomic::Ordering;

use console::{Key, Term};

use crate::store::Alarm;

/// Standard input, where Ctrl-C ends a wait with `ErrorKind::Interrupted`.
pub struct Interruptible(pub Arc<Alarm>);

#[cfg(unix)]
impl Read for Interruptible {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        use rustix::event::{PollFd, PollFlags, Timespec, poll};
        const PATIENCE: Timespec = Timespec { tv_sec: 0, tv_nsec: 20_000_000 };
        let input = io::stdin();
        while !self.0.flag().load(Ordering::Relaxed) {
            match poll(&mut [PollFd::new(&input, PollFlags::IN)], Some(&PATIENCE)) {
                Ok(0) | Err(rustix::io::Errno::INTR) => {}
                _ => return Ok(rustix::io::read(&input, buffer)?),
            }
        }
        Err(ErrorKind::Interrupted.into())
    }
}

#[cfg(not(unix))]
impl Read for Interruptible {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = io::stdin().read(buffer)?;
        if self.0.flag().load(Ordering::Relaxed) {
            Err(ErrorKind::Interrupted.into())
        } else {
            Ok(length)
        }
    }
}

/// One key, without its echo. `None` if there is no terminal to read it from, or for Ctrl-D.
pub fn read_key() -> io::Result<Option<char>> {
    const CTRL_D: char = '\x04';
    let Some(terminal) = [Term::stdout(), Term::stderr()].into_iter().find(Term::is_term) else {
        return Ok(None);
    };
    loop {
        return Ok(match terminal.read_key_raw()? {
            Key::Char(CTRL_D) => None,
            Key::Char(character) => Some(character),
            Key::Enter => Some('\r'),
            Key::Tab => Some('\t'),
            Key::Escape => Some('\x1b'),
            Key::CtrlC => return Err(ErrorKind::Interrupted.into()),
            _ => continue,
        });
    }
}
