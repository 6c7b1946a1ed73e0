//! A bar on standard error, if that is a terminal, for how much of the class has been marked.

use std::io::{self, IsTerminal, Write};

const WIDTH: usize = 30;

pub struct Progress {
    total: usize,
    is_wanted: bool,
    /// Whether the report goes to a terminal too.
    is_in_the_way: bool,
    /// The bar that is on the screen.
    shown: String,
}

impl Progress {
    pub fn new(total: usize) -> Self {
        let (is_wanted, is_in_the_way) = (io::stderr().is_terminal(), io::stdout().is_terminal());
        Self { total, is_wanted, is_in_the_way, shown: String::new() }
    }

    pub fn show(&mut self, done: usize) {
        if self.is_wanted {
            let filled = "#".repeat(WIDTH * done / self.total);
            self.draw(format!("Marking [{filled:-<WIDTH$}] {done}/{}", self.total));
        }
    }

    /// Clears the line for the report.
    pub fn make_way(&mut self) {
        if self.is_in_the_way {
            self.draw(String::new());
        }
    }

    fn draw(&mut self, bar: String) {
        if bar != self.shown {
            // A bar that cannot be drawn is no loss.
            io::stderr().write_all(format!("\r{bar:0$}\r", self.shown.len()).as_bytes()).ok();
            self.shown = bar;
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.draw(String::new());
    }
}
