//! The columns of `format/2`.
//!
//! A column ends at a *stop*, `~|` or `~+`. If its text falls short of the stop, the padding is shared
//! out among its *fills*, the places where `~t` stood. Text after a fill is held back until then.

use std::iter::repeat_n;

use crate::stream::column_after;

/// The text that a template has made so far.
pub struct Page {
    text: String,
    /// The position on the line at the end of `text`, if no column has run past its stop.
    pub position: usize,
    /// The position of the last stop, from which `~+` counts.
    pub last_stop: usize,
    /// Where in `text` the padding of the current column may go, and with which character.
    fills: Vec<(usize, char)>,
}

impl Page {
    pub fn at(position: usize) -> Self {
        Self { text: String::with_capacity(128), position, last_stop: 0, fills: Vec::new() }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text that no padding can change.
    pub fn settled(&self) -> &str {
        &self.text[..self.fills.first().map_or(self.text.len(), |&(start, _)| start)]
    }

    /// The rest: each fill, and the text that follows it.
    pub fn held(&self) -> impl Iterator<Item = (char, &str)> {
        let ends = self.fills.iter().skip(1).map(|&(start, _)| start).chain([self.text.len()]);
        self.fills.iter().zip(ends).map(|(&(start, fill), end)| (fill, &self.text[start..end]))
    }

    /// Adds the text of an argument. After a fill, it is as wide as its last line.
    pub fn push(&mut self, text: &str) {
        self.text.push_str(text);
        self.position = match self.fills[..] {
            [] => column_after(self.position, text),
            _ => self.position + column_after(0, text),
        };
    }

    /// Adds text of the template itself. As in SWI-Prolog, a tab there counts one place short.
    pub fn push_literal(&mut self, text: &str) {
        self.text.push_str(text);
        self.position = text.chars().fold(self.position, |position, character| match character {
            '\n' | '\r' => 0,
            '\t' => (position + 1) | 7,
            '\x08' => position.saturating_sub(1),
            _ => position + 1,
        });
    }

    pub fn push_repeated(&mut self, character: char, times: usize) {
        self.push_literal(&character.to_string().repeat(times));
    }

    pub fn push_fill(&mut self, fill: char) {
        self.fills.push((self.text.len(), fill));
    }

    /// Goes on to a new line, and takes the last fill along to its start.
    pub fn wrap(&mut self) {
        let last = self.fills.drain(..).next_back();
        self.push_literal("\n");
        self.push_fill(last.map_or(' ', |(_, fill)| fill));
    }

    /// Ends the current column at `stop`. One that has run past it pushes the later ones along.
    pub fn stop_at(&mut self, stop: usize) {
        if self.fills.is_empty() {
            self.push_fill(' ');
        }
        let padding = stop.saturating_sub(self.position);
        let mut padded = String::new();
        for (index, (fill, text)) in self.held().enumerate() {
            // What cannot be shared out evenly goes to the last fills.
            padded.extend(repeat_n(fill, (padding + index) / self.fills.len()));
            padded.push_str(text);
        }
        self.text.truncate(self.settled().len());
        self.text.push_str(&padded);
        self.fills.clear();
        (self.position, self.last_stop) = (stop, stop);
    }
}
