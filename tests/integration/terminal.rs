//! Running the binary in a pseudo-terminal.
//!
//! Each key is sent only after the output that shows the program is ready for it. The line editor
//! echoes what is typed, so no expected answer is part of its query's text.

use std::process::Command;

use rexpect::process::WaitStatus;
use rexpect::session::{PtySession, spawn_command};

use crate::support::{FAMILY, Folder};

/// Only a test that is failing waits this long.
const PATIENCE_MS: u64 = 60_000;

pub const CTRL_C: &str = "\x03";
pub const CTRL_D: &str = "\x04";
pub const ENTER: &str = "\r";
pub const UP: &str = "\x1b[A";

pub struct Terminal {
    pty: PtySession,
    pub folder: Folder,
}

impl Terminal {
    pub fn start(arguments: &[&str]) -> Self {
        Self::start_in(Folder::with("family.pl", FAMILY), arguments, "1")
    }

    pub fn start_in(folder: Folder, arguments: &[&str], no_colour: &str) -> Self {
        let command = folder.command(arguments);
        Self::spawn(folder, command, no_colour)
    }

    pub fn spawn(folder: Folder, mut command: Command, no_colour: &str) -> Self {
        command.env("TERM", "xterm").env("NO_COLOR", no_colour).env("HERBRAND_HISTORY", "history");
        Self { pty: spawn_command(command, Some(PATIENCE_MS)).unwrap(), folder }
    }

    pub fn press(&mut self, keys: &str) -> &mut Self {
        self.pty.send(keys).and_then(|_| self.pty.flush()).unwrap();
        self
    }

    /// Waits for `text`, and returns what came before it.
    #[track_caller]
    pub fn until(&mut self, text: &str) -> String {
        self.pty.exp_string(&text.replace('\n', "\r\n")).unwrap()
    }

    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        self.until(text);
        self
    }

    #[track_caller]
    pub fn ask(&mut self, query: &str) -> &mut Self {
        self.shows("?- ").press(&format!("{query}{ENTER}"))
    }

    #[track_caller]
    pub fn exits_with(&mut self, expected: i32) {
        self.pty.exp_eof().unwrap();
        let status = self.pty.process().wait().unwrap();
        assert!(matches!(status, WaitStatus::Exited(_, code) if code == expected), "{status:?}");
    }
}
