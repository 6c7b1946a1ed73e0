//! An input stream. It reads a line at a time, so it never waits for more than it needs.

use std::io::{self, BufRead};

use crate::syntax::{self, Syntax};

pub struct Input {
    reader: Box<dyn BufRead + Send>,
    buffer: String,
    /// How much of the buffer has been consumed.
    position: usize,
}

impl Input {
    pub fn new(reader: impl BufRead + Send + 'static) -> Self {
        Self { reader: Box::new(reader), buffer: String::new(), position: 0 }
    }

    fn unread(&self) -> &str {
        &self.buffer[self.position..]
    }

    /// Reads one more line, and returns its length: 0 at the end.
    fn fill(&mut self) -> io::Result<usize> {
        self.buffer.drain(..std::mem::take(&mut self.position));
        self.reader.read_line(&mut self.buffer)
    }

    pub fn peek(&mut self) -> io::Result<Option<char>> {
        if self.unread().is_empty() {
            self.fill()?;
        }
        Ok(self.unread().chars().next())
    }

    pub fn next(&mut self) -> io::Result<Option<char>> {
        let character = self.peek()?;
        self.position += character.map_or(0, char::len_utf8);
        Ok(character)
    }

    /// Consumes the text up to the next full stop, or else all that is left.
    pub fn next_clause(&mut self, syntax: &Syntax) -> io::Result<String> {
        let mut end = syntax::clause_end(self.unread(), syntax);
        while end.is_none() {
            let added = self.fill()?;
            if added == 0 {
                break;
            }
            if self.buffer[self.buffer.len() - added..].contains('.') {
                end = syntax::clause_end(self.unread(), syntax);
            }
        }
        let text = self.unread()[..end.unwrap_or(self.unread().len())].to_owned();
        self.position += text.len();
        Ok(text)
    }

    /// Drops the rest of the current line if it holds nothing but layout and comments.
    pub fn skip_blank_rest(&mut self) {
        if syntax::is_blank(self.unread()) {
            self.position = self.buffer.len();
        }
    }
}
