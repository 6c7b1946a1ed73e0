//! Groups, their names, and references to them.

use super::settings::Modes;
use super::translate::{OpenGroup, Parsed, Refusal, Translator};

pub const RECURSION: Refusal = Refusal::Unsupported("recursion and calls of groups");
const NO_SUCH_GROUP: Refusal = Refusal::Invalid("reference to non-existent subpattern");

/// The matcher's parser refuses much more, and it needs a few levels for the translation of `\b`.
const MAX_NESTING: usize = 50;

/// PCRE's bound is higher, but finding a name takes a search of them all.
const MAX_GROUPS: usize = 5_000;

impl Translator<'_> {
    /// Goes on after `(`.
    pub fn open_group(&mut self) -> Parsed {
        let mut group = OpenGroup {
            start: self.output.len(),
            outer_modes: self.modes,
            looks_around: false,
            branches: None,
        };
        let is_extended = self.eat("?");
        let opening = match self.rest.as_bytes() {
            [b'*', b'A'..=b'Z' | b'a'..=b'z' | b':', ..] if !is_extended => {
                let fails = self.eat("*FAIL)") || self.eat("*F)");
                self.mark("(*FAIL)");
                return fails.then_some(()).ok_or(Refusal::Unsupported("verbs such as (*SKIP)"));
            }
            _ if !is_extended && self.modes.names_captures => "(?:".into(),
            _ if !is_extended => self.capture(None)?,
            _ if self.eat("#") => {
                return self
                    .until(")")
                    .map(drop)
                    .ok_or(Refusal::Invalid("missing ) after (?# comment"));
            }
            _ if let Some(kind) =
                [":", "=", "!", "<=", "<!", ">"].iter().find(|it| self.eat(it)) =>
            {
                group.looks_around = kind.ends_with(['=', '!']);
                format!("(?{kind}")
            }
            _ if self.eat("<") || self.eat("P<") => self.named_capture(">")?,
            _ if self.eat("'") => self.named_capture("'")?,
            _ if self.eat("P=") => return self.reference_until(")"),
            _ if self.eat("(") => {
                group.branches = Some(0);
                format!("(?({})(?:", self.condition()?)
            }
            [b'R' | b'&' | b'+' | b'0'..=b'9', ..] | [b'P', b'>', ..] | [b'-', b'0'..=b'9', ..] => {
                return Err(RECURSION);
            }
            [b'|', ..] => return Err(Refusal::Unsupported("groups that reset their numbers, (?|")),
            [b'C', ..] => return Err(Refusal::Unsupported("callouts")),
            _ if self.change_modes()? == ')' => {
                self.operand = None;
                return Ok(());
            }
            _ => "(?:".into(),
        };
        if self.open.len() == MAX_NESTING {
            return Err(Refusal::Unsupported("groups that are nested over 50 deep"));
        }
        self.open.push(group);
        self.mark(&opening);
        Ok(())
    }

    pub fn close_group(&mut self) -> Parsed {
        let group = self.open.pop().ok_or(Refusal::Invalid("unmatched closing parenthesis"))?;
        self.output.push_str(if group.branches.is_some() { "))" } else { ")" });
        (self.modes, self.operand) = (group.outer_modes, Some(group.start));
        Ok(())
    }

    pub fn branch(&mut self) -> Parsed {
        match self.open.last_mut().and_then(|it| it.branches.as_mut()) {
            None => self.mark("|"),
            Some(count @ 0) => {
                *count = 1;
                self.mark(")|(?:");
            }
            Some(_) => {
                return Err(Refusal::Invalid(
                    "conditional subpattern contains more than two branches",
                ));
            }
        }
        Ok(())
    }

    /// Takes letters such as `im-s`, and gives the `)` or `:` after them.
    fn change_modes(&mut self) -> Parsed<char> {
        if self.eat("^") {
            let Modes { is_ungreedy, allows_same_names, .. } = self.modes;
            self.modes = Modes { is_ungreedy, allows_same_names, ..Modes::default() };
        }
        let mut is_on = true;
        loop {
            match self.next() {
                Some(end @ (')' | ':')) => return Ok(end),
                Some('-') if is_on => is_on = false,
                Some('i') => self.modes.is_caseless = is_on,
                Some('m') => self.modes.is_multiline = is_on,
                Some('s') => self.modes.dot_matches_all = is_on,
                Some('n') => self.modes.names_captures = is_on,
                Some('U') => self.modes.is_ungreedy = is_on,
                Some('J') => self.modes.allows_same_names = is_on,
                Some('x') => {
                    self.modes.skips_layout = is_on;
                    self.modes.skips_layout_in_classes = self.eat("x") && is_on;
                }
                _ => return Err(Refusal::Invalid("unrecognized character after (? or (?-")),
            }
        }
    }

    fn capture(&mut self, name: Option<&str>) -> Parsed<String> {
        if self.names.len() > MAX_GROUPS {
            return Err(Refusal::Unsupported("over 5,000 groups"));
        }
        self.names.push(name.map(String::from));
        Ok("(".into())
    }

    fn named_capture(&mut self, end: &str) -> Parsed<String> {
        let is_name = |name: &&str| {
            name.starts_with(|it: char| !it.is_ascii_digit())
                && name.chars().all(|it| it.is_alphanumeric() || it == '_')
        };
        let name = self.until(end).filter(is_name);
        let name = name.ok_or(Refusal::Invalid("syntax error in subpattern name"))?;
        if !self.modes.allows_same_names && self.names.iter().flatten().any(|it| it == name) {
            return Err(Refusal::Invalid("two named subpatterns have the same name"));
        }
        self.capture(Some(name))
    }

    /// The group that `(?(` asks about.
    fn condition(&mut self) -> Parsed<usize> {
        let text = self.until(")").ok_or(NO_SUCH_GROUP)?;
        let is_special = text.starts_with(['?', '*'])
            || ["R", "DEFINE", "VERSION"].iter().any(|it| text.starts_with(it));
        if is_special {
            return Err(Refusal::Unsupported("conditions other than whether a group has matched"));
        }
        self.group_number(text.trim_matches(['<', '>', '\'']))
    }

    /// The group with this name, number or relative number.
    fn group_number(&mut self, text: &str) -> Parsed<usize> {
        if let Ok(number) = text.parse::<isize>() {
            let number = match text.as_bytes()[0] {
                b'-' => self.names.len().checked_add_signed(number),
                b'+' => (self.names.len() - 1).checked_add_signed(number),
                _ => number.try_into().ok(),
            };
            return number.filter(|it| (1..=MAX_GROUPS).contains(it)).ok_or(NO_SUCH_GROUP);
        }
        let Some(names) = &self.known_names else {
            self.refers_by_name = true;
            return Ok(1);
        };
        let mut numbers = (0..names.len()).filter(|&it| names[it].as_deref() == Some(text));
        match (numbers.next(), numbers.next()) {
            (_, Some(_)) => Err(Refusal::Unsupported("references to a name that two groups have")),
            (number, None) => number.ok_or(NO_SUCH_GROUP),
        }
    }

    /// Matches again what a group has.
    pub fn reference(&mut self, group: &str) -> Parsed {
        let number = self.group_number(group)?;
        self.atom(&format!(r"(?{}:\k<{number}>)", if self.modes.is_caseless { "i" } else { "" }));
        Ok(())
    }

    pub fn reference_until(&mut self, end: &str) -> Parsed {
        let group = self.until(end).ok_or(NO_SUCH_GROUP)?;
        self.reference(group)
    }
}
