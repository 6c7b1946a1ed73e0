//! Characters, and sets of them. Case is folded here, so that it does not affect `\w` or `\p{Lu}`.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::escapes::Escaped;
use super::translate::{Parsed, Refusal, Translator};

const UNCLOSED: Refusal = Refusal::Invalid("missing terminating ] for character class");
const BAD_RANGE: Refusal = Refusal::Invalid("invalid range in character class");

const HORIZONTAL: &str = r"\t\x{20}\x{a0}\x{1680}\x{180e}\x{2000}-\x{200a}\x{202f}\x{205f}\x{3000}";
const VERTICAL: &str = r"\n-\r\x{85}\x{2028}\x{2029}";
const SPACES: &str = r"\p{Z}\t-\r\x{85}\x{180e}";
const WORD: &str = r"\p{L}\p{N}_";

/// Each name, with its characters in ASCII and in Unicode.
const POSIX: &[(&str, &str, &str)] = &[
    ("alnum", "0-9A-Za-z", r"\p{L}\p{N}"),
    ("alpha", "A-Za-z", r"\p{L}"),
    ("ascii", r"\x00-\x7f", r"\x00-\x7f"),
    ("blank", r"\t\x20", HORIZONTAL),
    ("cntrl", r"\x00-\x1f\x7f", r"\p{Cc}"),
    ("digit", "0-9", r"\p{Nd}"),
    ("graph", r"\x21-\x7e", r"\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}"),
    ("lower", "a-z", r"\p{Ll}"),
    ("print", r"\x20-\x7e", r"\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Zs}"),
    ("punct", r"\x21-\x2f\x3a-\x40\x5b-\x60\x7b-\x7e", r"\p{P}\x24\x2b\x3c-\x3e\x5e\x60\x7c\x7e"),
    ("space", r"\t-\r\x20", SPACES),
    ("upper", "A-Z", r"\p{Lu}"),
    ("word", "0-9A-Z_a-z", WORD),
    ("xdigit", "0-9A-Fa-f", "0-9A-Fa-f"),
];

fn set(members: &str, is_negated: bool) -> String {
    format!("[{}{members}]", if is_negated { "^" } else { "" })
}

fn spelt(character: char) -> String {
    match character {
        _ if character.is_ascii_alphanumeric() => character.into(),
        _ => format!(r"\x{{{:x}}}", u32::from(character)),
    }
}

impl<'p> Translator<'p> {
    pub fn literal(&mut self, character: char) {
        if self.modes.is_caseless {
            self.atom(&set(
                &self.members(vec![ClassUnicodeRange::new(character, character)]),
                false,
            ));
        } else {
            self.atom(&spelt(character));
        }
    }

    fn members(&self, ranges: Vec<ClassUnicodeRange>) -> String {
        let mut class = ClassUnicode::new(ranges);
        if self.modes.is_caseless {
            class.case_fold_simple();
        }
        class.iter().map(|it| format!("{}-{}", spelt(it.start()), spelt(it.end()))).collect()
    }

    fn posix_members(&self, name: &str) -> Option<&'static str> {
        let is_folded = self.modes.is_caseless
            && !self.settings.is_unicode
            && matches!(name, "lower" | "upper");
        let name = if is_folded { "alpha" } else { name };
        let &(_, ascii, unicode) = POSIX.iter().find(|(own, ..)| *own == name)?;
        Some(if self.settings.is_unicode { unicode } else { ascii })
    }

    pub fn word_characters(&self) -> String {
        set(self.posix_members("word").unwrap_or(WORD), false)
    }

    /// The set that a backslash and `letter` begin. A capital negates it.
    pub fn lettered_set(&mut self, letter: char) -> Parsed<Option<String>> {
        let is_negated = letter.is_ascii_uppercase();
        let members = match letter.to_ascii_lowercase() {
            'd' => self.posix_members("digit"),
            's' => self.posix_members("space"),
            'w' => self.posix_members("word"),
            'h' => Some(HORIZONTAL),
            'v' => Some(VERTICAL),
            'p' => return self.property(is_negated).map(Some),
            _ => None,
        };
        Ok(members.map(|it| set(it, is_negated)))
    }

    fn property(&mut self, is_negated: bool) -> Parsed<String> {
        let name = if self.eat("{") {
            self.until("}").map(String::from)
        } else {
            self.next().map(String::from)
        };
        let name = name.unwrap_or_default();
        let (name, is_negated) =
            name.strip_prefix('^').map_or((&*name, is_negated), |it| (it, !is_negated));
        let is_known = |it: &String| regex_syntax::parse(it).is_ok();
        let members = match name {
            "Any" => r"\x00-\x{10ffff}".into(),
            "L&" => r"\p{Lu}\p{Ll}\p{Lt}".into(),
            "Xan" => r"\p{L}\p{N}".into(),
            "Xsp" | "Xps" => SPACES.into(),
            "Xwd" => WORD.into(),
            // To PCRE, a script includes the characters that it shares with others.
            _ => [format!(r"\p{{scx={name}}}"), format!(r"\p{{{name}}}")]
                .into_iter()
                .find(is_known)
                .ok_or(Refusal::Invalid(r"unknown property after \P or \p"))?,
        };
        Ok(set(&members, is_negated))
    }

    /// Takes the rest of `[:name:]`, after the `[`, if that is what comes.
    fn posix_name(&mut self) -> Parsed<Option<&'p str>> {
        let Some(mark @ (':' | '.' | '=')) = self.rest.chars().next() else { return Ok(None) };
        let inside = self.rest[1..].split_inclusive(['[', ']']).next().unwrap_or("");
        let Some(name) = inside.strip_suffix(']').and_then(|it| it.strip_suffix(mark)) else {
            return Ok(None);
        };
        self.rest = &self.rest[1 + inside.len()..];
        let refusal = Refusal::Invalid("POSIX collating elements are not supported");
        if mark == ':' { Ok(Some(name)) } else { Err(refusal) }
    }

    /// Goes on after `[`.
    pub fn class(&mut self) -> Parsed {
        if self.posix_name()?.is_some() {
            return Err(Refusal::Invalid("POSIX named classes are supported only within a class"));
        }
        let is_negated = self.eat("^");
        let (mut ranges, mut sets) = (Vec::new(), String::new());
        let mut parts = self.class_parts()?.into_iter().peekable();
        while let Some(part) = parts.next() {
            // A `-` that ends the class is a character.
            let is_range = matches!(parts.peek(), Some(Part::Dash)) && parts.len() > 1;
            let last = if is_range { parts.nth(1) } else { None };
            match (part.character(), last.map(|it| it.character())) {
                (Ok(only), None) => ranges.push(ClassUnicodeRange::new(only, only)),
                (Ok(first), Some(Ok(last))) if first <= last => {
                    ranges.push(ClassUnicodeRange::new(first, last));
                }
                (Err(set), None) => sets += &set,
                _ => return Err(BAD_RANGE),
            }
        }
        self.atom(&set(&(self.members(ranges) + &sets), is_negated));
        Ok(())
    }

    /// Takes all up to the `]` that closes the class.
    fn class_parts(&mut self) -> Parsed<Vec<Part>> {
        let mut parts = Vec::new();
        loop {
            parts.push(match self.next().ok_or(UNCLOSED)? {
                ']' if !parts.is_empty() => return Ok(parts),
                ' ' | '\t' if self.modes.skips_layout_in_classes => continue,
                '-' => Part::Dash,
                '[' if let Some(name) = self.posix_name()? => {
                    let members = self.posix_members(name.strip_prefix('^').unwrap_or(name));
                    let members = members.ok_or(Refusal::Invalid("unknown POSIX class name"))?;
                    Part::Other(Escaped::Set(set(members, name.starts_with('^'))))
                }
                '\\' if self.eat("E") => continue,
                '\\' if self.eat("Q") => {
                    let quoted = self.until_or_all(r"\E").chars();
                    parts.extend(quoted.map(|it| Part::Other(Escaped::Character(it))));
                    continue;
                }
                '\\' => Part::Other(self.escaped()?),
                character => Part::Other(Escaped::Character(character)),
            });
        }
    }
}

/// A piece of a class.
enum Part {
    /// A `-` that is not escaped, and so may make a range.
    Dash,
    Other(Escaped),
}

impl Part {
    /// The one character that it stands for, or else its set.
    fn character(self) -> Result<char, String> {
        match self {
            Self::Dash => Ok('-'),
            Self::Other(Escaped::Character(character)) => Ok(character),
            Self::Other(Escaped::Set(set)) => Err(set),
        }
    }
}
