//! What follows a backslash.

use super::groups::RECURSION;
use super::translate::{Parsed, Refusal, Translator};

const UNKNOWN: Refusal = Refusal::Invalid("unrecognized character follows \\");

/// What an escape stands for that may also be in a class.
pub enum Escaped {
    Character(char),
    /// In the matcher's syntax.
    Set(String),
}

impl Translator<'_> {
    /// Goes on after a backslash that is in no class.
    pub fn escape(&mut self) -> Parsed {
        let before = self.rest;
        match self.next() {
            Some('Q') => self.until_or_all(r"\E").chars().for_each(|it| self.literal(it)),
            Some('E') => {}
            Some('A') => self.mark(r"\A"),
            Some('z') => self.mark(r"\z"),
            Some('Z') => self.mark(self.text_end()),
            Some('G') => self.mark(r"\G"),
            Some('K') if self.open.iter().any(|it| it.looks_around) => {
                return Err(Refusal::Invalid(r"\K is not allowed in lookarounds"));
            }
            Some('K') => self.mark(r"\K"),
            Some('b') if self.settings.has_ascii_text => self.mark(r"\b"),
            Some('B') if self.settings.has_ascii_text => self.mark(r"\B"),
            Some(letter @ ('b' | 'B')) => {
                let word = self.word_characters();
                let (after_word, after_other) = if letter == 'b' { ('!', '=') } else { ('=', '!') };
                self.mark(&format!(
                    "(?:(?<={word})(?{after_word}{word})|(?<!{word})(?{after_other}{word}))"
                ));
            }
            Some('N') if !self.rest.starts_with("{U+") => self.atom("."),
            Some('R') if self.settings.has_few_line_ends => self.atom(r"(?>\r\n|[\r\n])"),
            Some('R') => self.atom(r"(?>\r\n|[\n-\r\x{85}\x{2028}\x{2029}])"),
            Some('X' | 'C') => return Err(Refusal::Unsupported(r"\X and \C")),
            Some('g') if self.rest.starts_with(['<', '\'']) => return Err(RECURSION),
            Some('g' | 'k') if self.eat("{") => self.reference_until("}")?,
            Some('k') if self.eat("<") => self.reference_until(">")?,
            Some('k') if self.eat("'") => self.reference_until("'")?,
            Some('g') => {
                let sign = ["-", "+"].into_iter().find(|it| self.eat(it)).unwrap_or("");
                let digits = self.digits(10, usize::MAX);
                self.reference(&format!("{sign}{digits}"))?;
            }
            first => {
                self.rest = before;
                let digits = self.digits(10, usize::MAX);
                // Any other number is a character's code, in octal.
                let is_group =
                    |number: usize| number < self.names.len().max(10) || first > Some('7');
                if first != Some('0') && digits.parse().is_ok_and(is_group) {
                    return self.reference(digits);
                }
                self.rest = before;
                match self.escaped()? {
                    Escaped::Character(character) => self.literal(character),
                    Escaped::Set(set) => self.atom(&set),
                }
            }
        }
        Ok(())
    }

    /// Goes on after a backslash, for an escape that stands for one character.
    pub fn escaped(&mut self) -> Parsed<Escaped> {
        if self.rest.starts_with(|it: char| it.is_digit(8)) {
            return coded(self.digits(8, 3), 8);
        }
        let letter = self.next().ok_or(Refusal::Invalid(r"\ at end of pattern"))?;
        Ok(Escaped::Character(match letter {
            'a' => '\x07',
            'b' => '\x08',
            'e' => '\x1b',
            'f' => '\x0c',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'c' => {
                let key = self.next().filter(|it| matches!(it, ' '..='~')).ok_or(UNKNOWN)?;
                char::from(key.to_ascii_uppercase() as u8 ^ 0x40)
            }
            'o' if self.eat("{") => return coded(self.until("}").unwrap_or(""), 8),
            'x' if self.eat("{") => return coded(self.until("}").unwrap_or(""), 16),
            'N' if self.eat("{U+") => return coded(self.until("}").unwrap_or(""), 16),
            'x' => return coded(&format!("0{}", self.digits(16, 2)), 16),
            _ if let Some(set) = self.lettered_set(letter)? => return Ok(Escaped::Set(set)),
            _ if letter.is_ascii_alphabetic() => return Err(UNKNOWN),
            _ => letter,
        }))
    }
}

fn coded(digits: &str, radix: u32) -> Parsed<Escaped> {
    let code = u32::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'));
    let character = code.and_then(char::from_u32).map(Escaped::Character);
    character.ok_or(Refusal::Invalid("an escape has no valid character code"))
}
