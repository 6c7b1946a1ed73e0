//! Reading from an input stream, which may mean waiting.
//!
//! A read never waits for more than it needs, so it suits terminals and pipes too. It looks ahead
//! first and consumes afterwards, so one that is interrupted loses nothing. Nor does one that
//! pauses: it ends with `ErrorKind::WouldBlock`, and is made again when more has arrived.

use std::io::{self, ErrorKind};
use std::time::Duration;

use super::input::CHUNK;
use super::{EofAction, Input, Newline, Output, Position, Terminal};
use crate::host::POLL;
use crate::syntax::{self, Encoding, First, Syntax};

/// The most bytes in a term that is read, however high the memory limit is.
const MAX_CLAUSE: usize = 64 << 20;

/// What ends a read that would go on for ever.
pub struct Bounds<'a> {
    /// If it says so, the read ends with `ErrorKind::Interrupted`.
    pub is_cancelled: &'a mut dyn FnMut() -> bool,
    /// So it does if this says so, which is asked only when nothing has arrived for a while.
    pub gives_way: &'a mut dyn FnMut() -> bool,
    /// The most bytes in a text. More are `ErrorKind::OutOfMemory`.
    pub room: usize,
    /// The read is made again after `ErrorKind::WouldBlock`, so it must consume nothing before that.
    pub may_pause: bool,
}

pub struct Reader<'a> {
    pub input: &'a mut Input,
    /// Standard output, which must be shown before any wait.
    pub(super) screen: &'a mut Output,
    /// If the stream is what a person types.
    pub(super) terminal: Option<&'a mut Terminal>,
    pub(super) prompt: &'a str,
    pub(super) bounds: Bounds<'a>,
}

/// The text of a clause as the parser is to see it: converted, and with `\n` for each line end.
pub struct ClauseText {
    pub text: String,
    pub start: Position,
    /// Where the layout and the comments before it end.
    pub first_token: Position,
}

/// What lies some way ahead.
enum Ahead {
    /// A character, and the offset after it.
    Character(char, usize),
    /// So many bytes that are no character.
    Invalid(usize),
    End,
}

impl Reader<'_> {
    /// Waits for more bytes, and says whether any came.
    fn fill(&mut self) -> io::Result<bool> {
        if self.input.is_past_end && self.input.properties.eof_action != EofAction::Reset {
            return Ok(false);
        }
        if let Some(terminal) = &mut self.terminal
            && let Some(line) = terminal.invite_line(self.screen, self.prompt)
        {
            self.input.receive(line.as_bytes());
            return Ok(!line.is_empty());
        }
        if self.input.may_wait() {
            self.screen.show();
        }
        loop {
            if (self.bounds.is_cancelled)() {
                return Err(ErrorKind::Interrupted.into());
            } else if self.input.can_fetch(POLL) {
                break;
            } else if (self.bounds.gives_way)() {
                return Err(ErrorKind::Interrupted.into());
            }
        }
        let has_more = self.input.fetch()?;
        let is_echoed = self.terminal.is_some() || self.input.is_echoed;
        if is_echoed && self.input.unread().ends_with(b"\n") && has_more {
            // The terminal has echoed the end of the line.
            self.screen.properties.position.column = 0;
        }
        Ok(has_more)
    }

    /// Takes more bytes if they can be had at once, and says whether any came.
    fn fill_if_ready(&mut self) -> io::Result<bool> {
        match self.input.can_fetch(Duration::ZERO).then(|| self.fill()) {
            Some(Err(error)) if error.kind() == ErrorKind::WouldBlock => Ok(false),
            filled => filled.unwrap_or(Ok(false)),
        }
    }

    fn may_pause(&self) -> bool {
        self.bounds.may_pause && self.input.may_wait()
    }

    pub fn peek_byte(&mut self) -> io::Result<Option<u8>> {
        if self.input.unread().is_empty() {
            self.fill()?;
        }
        Ok(self.input.unread().first().copied())
    }

    pub fn next_byte(&mut self) -> io::Result<Option<u8>> {
        let byte = self.peek_byte()?;
        (self.input.is_past_end, self.input.expects_mark) = (byte.is_none(), false);
        self.input.consume("", byte.is_some().into());
        Ok(byte)
    }

    /// Consumes a byte-order mark, if one is expected and there, and takes its encoding.
    #[inline]
    pub fn find_mark(&mut self) -> io::Result<()> {
        while self.input.expects_mark {
            match Encoding::marked(self.input.unread()) {
                First::Incomplete if self.fill()? => continue,
                First::Whole(encoding, width) => {
                    let properties = &mut self.input.properties;
                    (properties.encoding, properties.has_mark) = (encoding, true);
                    self.input.consume("", width);
                }
                _ => {}
            }
            self.input.expects_mark = false;
        }
        Ok(())
    }

    #[inline]
    fn look(&mut self, mut offset: usize) -> io::Result<Ahead> {
        loop {
            return Ok(match self.input.character_at(offset) {
                First::Whole(character, width) if self.input.drops(character) => {
                    offset += width;
                    if offset > self.bounds.room {
                        return Err(ErrorKind::OutOfMemory.into());
                    }
                    continue;
                }
                First::Whole(character, width) => Ahead::Character(character, offset + width),
                First::Invalid(length) => Ahead::Invalid(length),
                First::Incomplete if self.fill()? => continue,
                First::Incomplete => match self.input.unread().len() - offset {
                    0 => Ahead::End,
                    length => Ahead::Invalid(length),
                },
            });
        }
    }

    /// Bytes that are no character are an error once, and are then passed over.
    fn refuse(&mut self, length: usize) -> io::Error {
        let error = self.input.misencoded(length);
        self.input.consume("", length);
        error
    }

    /// Whether the text has no character left.
    pub fn is_at_end(&mut self) -> io::Result<bool> {
        self.find_mark()?;
        Ok(match self.input.properties.newline {
            Newline::Posix => self.peek_byte()?.is_none(),
            _ => matches!(self.look(0)?, Ahead::End),
        })
    }

    pub fn peek(&mut self) -> io::Result<Option<char>> {
        self.find_mark()?;
        match self.look(0)? {
            Ahead::Character(character, _) => Ok(Some(character)),
            Ahead::Invalid(length) => Err(self.input.misencoded(length)),
            Ahead::End => Ok(None),
        }
    }

    /// At most so many of the next characters, which stay unread.
    pub fn peek_text(&mut self, most: usize) -> io::Result<String> {
        self.find_mark()?;
        let (mut text, mut offset) = (String::new(), 0);
        for _ in 0..most {
            match self.look(offset)? {
                Ahead::Character(_, after) if after > self.bounds.room => {
                    return Err(ErrorKind::OutOfMemory.into());
                }
                Ahead::Character(character, after) => {
                    text.push(character);
                    offset = after;
                }
                Ahead::Invalid(length) if text.is_empty() => {
                    return Err(self.input.misencoded(length));
                }
                Ahead::Invalid(_) | Ahead::End => break,
            }
        }
        Ok(text)
    }

    pub fn next(&mut self) -> io::Result<Option<char>> {
        self.find_mark()?;
        let character = match self.look(0)? {
            Ahead::Character(character, width) => {
                self.input.consume(character.encode_utf8(&mut [0; 4]), width);
                Some(character)
            }
            Ahead::Invalid(length) => return Err(self.refuse(length)),
            Ahead::End => None,
        };
        self.input.is_past_end = character.is_none();
        Ok(character)
    }

    /// Reads at most so many characters, and stops after one that `ends` the text. Gives that too.
    /// `ends` may be asked about that one twice.
    pub fn next_until(
        &mut self,
        most: usize,
        mut ends: impl FnMut(char) -> bool,
    ) -> io::Result<(String, Option<char>)> {
        self.find_mark()?;
        // The text from `start` on, which takes up `width` bytes, is not consumed yet.
        let (mut text, mut start, mut width) = (String::new(), 0, 0);
        let mut left = most;
        while left > 0 {
            let run = self.input.plain_run(width, CHUNK.min(left - 1), |it| !ends(it));
            text.push_str(run);
            (width, left) = (width + run.len(), left - run.len() - 1);
            let ahead = self.look(width)?;
            self.input.is_past_end = matches!(ahead, Ahead::End);
            match ahead {
                Ahead::Character(character, after) => {
                    text.push(character);
                    width = after;
                    if ends(character) {
                        self.input.consume(&text[start..], width);
                        let end = text.pop();
                        return Ok((text, end));
                    }
                }
                Ahead::Invalid(length) => {
                    self.input.consume(&text[start..], width);
                    return Err(self.refuse(length));
                }
                Ahead::End => break,
            }
            // A long text is not kept twice, unless it may have to be read again.
            if width > CHUNK && (!self.may_pause() || text.len() > self.bounds.room) {
                self.input.consume(&text[start..], width);
                (start, width) = (text.len(), 0);
                if start > self.bounds.room {
                    return Err(ErrorKind::OutOfMemory.into());
                }
            }
        }
        self.input.consume(&text[start..], width);
        Ok((text, None))
    }

    /// Shows `take` the text ahead, piece by piece, until it says how many bytes of one it wants, or
    /// the stream ends. Only then is the text consumed, up to there.
    pub fn scan(&mut self, mut take: impl FnMut(&str) -> Option<usize>) -> io::Result<()> {
        self.find_mark()?;
        let (mut width, mut position) = (0, self.input.properties.position);
        let (last, ending) = loop {
            let (piece, bytes) = self.input.text_at(width, width.clamp(128, CHUNK));
            if let Some(length) = take(&piece) {
                break (piece[..length].to_owned(), None);
            }
            position.advance(&piece, bytes);
            width += bytes;
            if width > self.bounds.room {
                return Err(ErrorKind::OutOfMemory.into());
            } else if bytes == 0 {
                match self.look(width)? {
                    Ahead::Character(..) => {}
                    ending => break (String::new(), Some(ending)),
                }
            }
        };
        self.input.consume("", width);
        self.input.properties.position = position;
        self.input.consume(&last, self.input.width_of(&last));
        if let Some(Ahead::Invalid(length)) = ending { Err(self.refuse(length)) } else { Ok(()) }
    }

    /// Consumes the text that has arrived, and waits for some only if there is none.
    pub fn next_chunk(&mut self) -> io::Result<String> {
        let mut text: String = self.next()?.into_iter().collect();
        let (start, (rest, width)) = (text.len(), self.input.text_at(0, CHUNK));
        text.push_str(&rest);
        self.input.consume(&text[start..], width);
        Ok(text)
    }

    /// Consumes the text up to the next full stop, or else all that is left.
    pub fn next_clause(&mut self, syntax: &Syntax) -> io::Result<ClauseText> {
        self.find_mark()?;
        let (mut text, mut width) = (String::new(), 0);
        loop {
            // Doubling the text keeps the work in proportion to the clause, not to the buffer.
            let most = width.max(128);
            while width > CHUNK
                && self.input.unread().len() < width + most
                && self.fill_if_ready()?
            {}
            let (searched, (piece, bytes)) = (text.len(), self.input.text_at(width, most));
            text.push_str(&piece);
            width += bytes;
            if bytes == 0 {
                match self.look(width)? {
                    Ahead::Character(..) => continue,
                    Ahead::Invalid(length) => return Err(self.refuse_line(&text, width, length)),
                    Ahead::End => {
                        self.input.is_past_end = syntax::is_blank(&text);
                        break;
                    }
                }
            }
            if let Some(end) = clause_length(&text, searched, syntax) {
                text.truncate(end);
                width = self.input.width_of(&text);
                break;
            } else if text.len() > self.bounds.room.min(MAX_CLAUSE) {
                self.input.consume(&text, width);
                return Err(ErrorKind::OutOfMemory.into());
            }
        }
        let (start, (layout, tokens)) =
            (self.input.properties.position, text.split_at(syntax::layout_length(&text)));
        let layout_width = self.input.width_of(layout);
        self.input.consume(layout, layout_width);
        let first_token = self.input.properties.position;
        self.input.consume(tokens, width - layout_width);
        if text.as_bytes().contains(&b'\r') {
            text = text.replace("\r\n", "\n");
        }
        if syntax.conversions.is_active() {
            text = syntax.conversions.apply(&text).into();
        }
        Ok(ClauseText { text, start, first_token })
    }

    /// Gives up on a clause at the invalid bytes after `text`, and goes on to the next line.
    fn refuse_line(&mut self, text: &str, width: usize, length: usize) -> io::Error {
        if self.may_pause()
            && let Err(error) = self.look_past_line(width)
        {
            return error;
        }
        self.input.consume(text, width);
        let error = self.refuse(length);
        let is_invalid = |error: io::Error| error.kind() == ErrorKind::InvalidData;
        while self.next().map_or_else(is_invalid, |it| it.is_some_and(|it| it != '\n')) {}
        error
    }

    /// Has the rest of the line arrive that `offset` is in.
    fn look_past_line(&mut self, mut offset: usize) -> io::Result<()> {
        while offset <= self.bounds.room {
            offset = match self.look(offset)? {
                Ahead::Character('\n', _) | Ahead::End => break,
                Ahead::Character(_, after) => after,
                Ahead::Invalid(length) => offset + length,
            };
        }
        Ok(())
    }

    /// As [`Reader::next_key`] at a terminal, passing by the lines that wait to be read.
    pub fn next_typed_key(&mut self) -> io::Result<Option<char>> {
        let Self { terminal, screen, bounds, .. } = self;
        terminal.as_mut().map_or(Ok(None), |it| it.next_key(screen, bounds.is_cancelled))
    }

    /// One key of a terminal, at once and without its echo. `None` for the end of the input.
    ///
    /// Without a terminal, it is the first character of the next line that is not blank.
    pub fn next_key(&mut self) -> io::Result<Option<char>> {
        if self.may_pause() {
            // Whether the rest of this line is skipped must not depend on how much of it has arrived.
            self.look_past_line(0)?;
        }
        self.input.skip_blank_rest();
        match self.terminal {
            Some(_) if self.input.unread().is_empty() => self.next_typed_key(),
            Some(_) => Ok(self.next()?.map(Terminal::key_for)),
            None => {
                let (line, end) = self.next_until(usize::MAX, |character| character == '\n')?;
                Ok(line.trim_start().chars().next().or(end))
            }
        }
    }
}

/// The bytes in the first clause of `text`, if it is whole. It does not end within `searched`.
fn clause_length(text: &str, searched: usize, syntax: &Syntax) -> Option<usize> {
    // A long text is cut into tokens again only if what is new in it could be a full stop.
    let could_end =
        |pair: &[u8]| pair[0] == b'.' && (pair[1] == b'%' || !pair[1].is_ascii_graphic());
    if searched > CHUNK
        && !syntax.conversions.is_active()
        && !text.as_bytes()[searched - 1..].windows(2).any(could_end)
    {
        return None;
    }
    let converted = syntax.conversions.apply(text);
    // What follows a dot decides whether it is a full stop.
    let end = syntax::clause_end(&converted, syntax).filter(|&end| end < converted.len())?;
    if syntax.conversions.is_active() {
        text.char_indices().nth(converted[..end].chars().count()).map(|(offset, _)| offset)
    } else {
        Some(end)
    }
}
