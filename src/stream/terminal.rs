//! Standard input, when a person types it.
//!
//! Lines reach `user_input` through the terminal, which echoes them. Keys that come while the echo
//! is off, because they were typed or pasted ahead of their turn, wait here. They are shown when a
//! read takes them as a line, so the screen looks as if they had been typed then.

use std::collections::VecDeque;
use std::io;

use super::Output;

/// Turns the echo off and waits for keys. It calls its argument once it is ready for them, and then
/// now and again: `true` from that ends the wait with `ErrorKind::Interrupted`.
pub type Keyboard = fn(&mut dyn FnMut() -> bool) -> io::Result<String>;

const END_OF_INPUT: char = '\x04';
const ERASERS: [char; 2] = ['\x7f', '\x08'];

pub struct Terminal {
    keyboard: Keyboard,
    pub typed_ahead: VecDeque<char>,
    /// What `prompt1/1` has asked to show, once, in place of the prompt.
    pub next_prompt: Option<String>,
}

impl Terminal {
    pub(super) fn new(keyboard: Keyboard) -> Self {
        Self { keyboard, typed_ahead: VecDeque::new(), next_prompt: None }
    }

    /// The first line that was typed ahead, or as much of it as there is. It is empty for Ctrl-D.
    pub fn line_typed_ahead(&mut self) -> Option<String> {
        let mut line = String::new();
        while let Some(key) = self.typed_ahead.pop_front() {
            match key {
                '\r' | '\n' => {
                    self.typed_ahead.pop_front_if(|next| (key, *next) == ('\r', '\n'));
                    return Some(line + "\n");
                }
                END_OF_INPUT => return Some(line),
                _ if ERASERS.contains(&key) => drop(line.pop()),
                _ => line.push(key),
            }
        }
        (!line.is_empty()).then_some(line)
    }

    /// Shows the prompt, if a line is about to begin. Gives that line if it was typed ahead.
    pub(super) fn invite_line(&mut self, screen: &mut Output, prompt: &str) -> Option<String> {
        let once = self.next_prompt.take();
        // A failure to write shows at the program's next write.
        if screen.column() == 0 {
            screen.write(once.as_deref().unwrap_or(prompt)).ok();
        }
        self.line_typed_ahead().inspect(|line| drop(screen.write(line)))
    }

    /// The key that types a character.
    pub(super) fn key_for(character: char) -> char {
        if character == '\n' { '\r' } else { character }
    }

    pub(super) fn next_key(
        &mut self,
        screen: &mut Output,
        is_cancelled: &mut dyn FnMut() -> bool,
    ) -> io::Result<Option<char>> {
        if self.typed_ahead.is_empty() {
            // The question is shown only now, or a quick answer would be echoed.
            let keys = (self.keyboard)(&mut || {
                screen.show();
                is_cancelled()
            })?;
            self.typed_ahead.extend(keys.chars());
        }
        Ok(self.typed_ahead.pop_front().filter(|&key| key != END_OF_INPUT).map(Self::key_for))
    }
}
