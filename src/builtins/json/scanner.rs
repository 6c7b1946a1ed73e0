//! The grammar of JSON, as a state machine. It takes text in pieces that may end anywhere, so a
//! value can come from a pipe, and it stops at the value's end, so the rest stays in the stream.
//!
//! Like SWI-Prolog, it also takes a comma before a closing bracket, zeros before a number, and
//! control characters in a string.

use super::{CONSTANTS, MAX_DEPTH};

/// A value, in postfix order: an array or an object comes after its parts.
#[derive(Clone, Copy)]
pub enum Item {
    /// Its text ends at this offset in [`Scanner::texts`], as do the next two.
    String(usize),
    Key(usize),
    LongInteger(usize),
    Integer(i64),
    Float(f64),
    /// By its place in `CONSTANTS`.
    Constant(usize),
    /// With the number of elements, or of members.
    Closed(Container, usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Container {
    Array,
    Object,
}

#[derive(Clone, Copy)]
pub enum Problem {
    /// With SWI-Prolog's name for it.
    Syntax(&'static str),
    /// The first letter promised this constant.
    Misspelt(&'static str),
    Number,
    Overflow,
    TooDeep,
    TooLarge,
}

const ILLEGAL: Problem = Problem::Syntax("illegal_json");
const BAD_PAIR: Problem = Problem::Syntax("illegal_surrogate_pair");

#[derive(Clone, Copy)]
enum State {
    /// A value must come.
    Value,
    /// After an opening bracket or a comma: an element, a key or the closing bracket.
    Part,
    Colon,
    /// After a part: a comma or the closing bracket.
    Separator,
    String,
    /// After a backslash.
    Escape,
    /// In `\uXXXX`, with the value and the number of the digits so far.
    Code(u16, u8),
    /// After the first half of a surrogate pair, before the next backslash.
    Half,
    /// Its text starts at this offset in [`Scanner::texts`].
    Number(usize),
    /// With the number of letters so far.
    Constant(usize, usize),
    Done,
}

pub struct Scanner {
    pub items: Vec<Item>,
    /// The text of the strings and the long integers, one after another.
    pub texts: String,
    pub problem: Option<Problem>,
    state: State,
    /// The containers that are open, each with the number of its parts so far.
    open: Vec<(Container, usize)>,
    /// The string that is being read is a key.
    is_key: bool,
    /// The first half of a surrogate pair.
    half: Option<u16>,
    /// The most bytes that the items may take.
    room: usize,
}

impl Scanner {
    pub fn new(room: usize) -> Self {
        let (items, texts, open, state) = (Vec::new(), String::new(), Vec::new(), State::Value);
        Self { items, texts, problem: None, state, open, is_key: false, half: None, room }
    }

    /// Takes the next piece. If the value ends in it, or goes wrong, gives the bytes up to there.
    pub fn feed(&mut self, piece: &str) -> Option<usize> {
        let mut at = 0;
        while at < piece.len() {
            match self.step(&piece[at..]) {
                Ok(length) => at += length,
                Err(problem) => {
                    self.problem = Some(problem);
                    return Some(piece.ceil_char_boundary(at + 1));
                }
            }
            if matches!(self.state, State::Done) {
                return Some(at);
            }
        }
        self.problem = (size_of_val(&*self.items) > self.room).then_some(Problem::TooLarge);
        self.problem.map(|_| at)
    }

    /// There is no more text. Says what is wrong with all that there was, if it was more than layout.
    pub fn finish(&mut self) -> Result<(), Problem> {
        self.problem.map_or(Ok(()), Err)?;
        loop {
            match self.state {
                State::Value if self.open.is_empty() => return Ok(()),
                State::Done => return Ok(()),
                State::String => return Err(Problem::Syntax("eof_in_string")),
                // Anywhere else, the end is as wrong as a character that JSON has no use for.
                _ => self.step("\0")?,
            };
        }
    }

    /// Gives how many bytes it has taken from `text`, which is not empty.
    #[inline]
    fn step(&mut self, text: &str) -> Result<usize, Problem> {
        let (bytes, byte) = (text.as_bytes(), text.as_bytes()[0]);
        let run = |wanted: fn(&u8) -> bool| bytes.iter().take_while(|it| wanted(it)).count();
        let is_layout = |it: &u8| matches!(it, b' ' | b'\t' | b'\n' | b'\r');
        let container = self.open.last().map(|&(container, _)| container);
        let closes = matches!(
            (container, byte),
            (Some(Container::Array), b']') | (Some(Container::Object), b'}')
        );
        match self.state {
            State::Value | State::Part | State::Colon | State::Separator if is_layout(&byte) => {
                return Ok(run(is_layout));
            }
            State::Part | State::Separator if closes => {
                let (container, count) = self.open.pop().ok_or(ILLEGAL)?;
                self.add(Item::Closed(container, count));
            }
            State::Part if container == Some(Container::Object) => match byte {
                b'"' => (self.state, self.is_key) = (State::String, true),
                _ => return Err(ILLEGAL),
            },
            State::Value | State::Part => self.begin(byte)?,
            State::Colon if byte == b':' => self.state = State::Value,
            State::Separator if byte == b',' => self.state = State::Part,
            State::Separator if container == Some(Container::Array) => {
                return Err(Problem::Syntax("illegal_array"));
            }
            State::Separator => return Err(Problem::Syntax("illegal_object")),
            State::String => {
                let length = run(|it| !matches!(it, b'"' | b'\\'));
                self.texts.push_str(&text[..length]);
                match bytes.get(length) {
                    Some(b'"') => self.end_string(),
                    Some(_) => self.state = State::Escape,
                    None => return Ok(length),
                }
                return Ok(length + 1);
            }
            State::Escape => self.escape(byte)?,
            State::Code(code, count) => self.code_digit(code, count, byte)?,
            State::Half if byte == b'\\' => self.state = State::Escape,
            State::Half => return Err(BAD_PAIR),
            State::Number(start) => {
                let length = run(|it| matches!(it, b'0'..=b'9' | b'-' | b'+' | b'.' | b'e' | b'E'));
                self.texts.push_str(&text[..length]);
                if length == 0 {
                    self.end_number(start)?;
                }
                return Ok(length);
            }
            State::Constant(which, count) => match CONSTANTS[which].as_bytes()[count..] {
                [letter] if letter == byte => self.add(Item::Constant(which)),
                [letter, ..] if letter == byte => self.state = State::Constant(which, count + 1),
                _ => return Err(Problem::Misspelt(CONSTANTS[which])),
            },
            State::Colon | State::Done => return Err(ILLEGAL),
        }
        Ok(1)
    }

    /// Takes the first byte of a value.
    fn begin(&mut self, byte: u8) -> Result<(), Problem> {
        self.state = match byte {
            b'"' => State::String,
            b'[' | b'{' if self.open.len() == MAX_DEPTH => return Err(Problem::TooDeep),
            b'[' | b'{' => {
                self.open
                    .push((if byte == b'[' { Container::Array } else { Container::Object }, 0));
                State::Part
            }
            b'-' | b'0'..=b'9' => {
                self.texts.push(byte.into());
                State::Number(self.texts.len() - 1)
            }
            _ => {
                let which = CONSTANTS.iter().position(|it| it.as_bytes()[0] == byte);
                State::Constant(which.ok_or(ILLEGAL)?, 1)
            }
        };
        Ok(())
    }

    /// Adds a value that is complete.
    fn add(&mut self, item: Item) {
        self.items.push(item);
        self.state = self.open.last_mut().map_or(State::Done, |(_, count)| {
            *count += 1;
            State::Separator
        });
    }

    fn end_string(&mut self) {
        if std::mem::take(&mut self.is_key) {
            self.items.push(Item::Key(self.texts.len()));
            self.state = State::Colon;
        } else {
            self.add(Item::String(self.texts.len()));
        }
    }

    fn escape(&mut self, byte: u8) -> Result<(), Problem> {
        self.texts.push(match byte {
            b'u' => {
                self.state = State::Code(0, 0);
                return Ok(());
            }
            _ if self.half.is_some() => return Err(BAD_PAIR),
            b'"' | b'\\' | b'/' => byte.into(),
            b'b' => '\x08',
            b'f' => '\x0c',
            b'n' => '\n',
            b'r' => '\r',
            b't' => '\t',
            _ => return Err(Problem::Syntax("illegal_string_escape")),
        });
        self.state = State::String;
        Ok(())
    }

    fn code_digit(&mut self, code: u16, count: u8, byte: u8) -> Result<(), Problem> {
        let digit = char::from(byte).to_digit(16).ok_or(Problem::Syntax("hexdigit_expected"))?;
        let code = code << 4 | digit as u16;
        self.state = match (count, code, self.half) {
            (..3, ..) => State::Code(code, count + 1),
            (_, 0xd800..0xdc00, None) => {
                self.half = Some(code);
                State::Half
            }
            _ => {
                let decoded = char::decode_utf16(self.half.take().into_iter().chain([code])).next();
                self.texts.push(decoded.and_then(Result::ok).ok_or(BAD_PAIR)?);
                State::String
            }
        };
        Ok(())
    }

    fn end_number(&mut self, start: usize) -> Result<(), Problem> {
        let text = &self.texts[start..];
        let is_digits = |it: &str| !it.is_empty() && it.bytes().all(|it| it.is_ascii_digit());
        let unsigned = text.strip_prefix('-').unwrap_or(text);
        let item = if let Ok(value) = text.parse() {
            Item::Integer(value)
        } else if is_digits(unsigned) {
            self.add(Item::LongInteger(self.texts.len()));
            return Ok(());
        } else {
            // Rust would also take `1.` and `-.5`.
            let mantissa = unsigned.split(['e', 'E']).next().unwrap_or(unsigned);
            let value = text.parse::<f64>().ok().filter(|_| mantissa.split('.').all(is_digits));
            let value = value.ok_or(Problem::Number)?;
            Item::Float(Some(value).filter(|it| it.is_finite()).ok_or(Problem::Overflow)?)
        };
        self.texts.truncate(start);
        self.add(item);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_may_be_cut_anywhere() {
        let text = r#" {"é\ud83d\ude00\n": [true, -12, 2.5e3, null, {}], "b": false} rest"#;
        for cut in (0..=text.len()).filter(|&it| text.is_char_boundary(it)) {
            let (mut scanner, (first, second)) = (Scanner::new(usize::MAX), text.split_at(cut));
            let end = scanner.feed(first).or_else(|| Some(cut + scanner.feed(second)?));
            assert!(scanner.finish().is_ok());
            assert_eq!(&text[end.unwrap()..], " rest");
            assert_eq!((&*scanner.texts, scanner.items.len()), ("é😀\nb", 10));
        }
    }
}
