//! From a pattern in PCRE's syntax to one for `fancy-regex`.
//!
//! The two look alike, and differ in many details: `\h`, `\v`, `\<`, `$`, `[a&&b]`, `a{,2}`, and
//! whether `\w` is ASCII. So no text is passed on as it stands. The whole pattern is parsed, and written
//! again with numbered groups, explicit sets of characters, and no modes. What cannot be is refused.

use regex_syntax::hir::Hir;

use super::settings::{Modes, Settings};

#[derive(Clone, Copy)]
pub enum Refusal {
    /// PCRE would not take the pattern either.
    Invalid(&'static str),
    /// What PCRE has and the matcher lacks.
    Unsupported(&'static str),
}

pub type Parsed<T = ()> = Result<T, Refusal>;

/// The name of each group that has one, by its number.
pub type Names = Vec<Option<String>>;

/// A group whose closing bracket has not come yet.
pub struct OpenGroup {
    /// Where it starts in the output.
    pub start: usize,
    pub outer_modes: Modes,
    pub looks_around: bool,
    /// For a conditional group, how many `|` it has had.
    pub branches: Option<usize>,
}

pub struct Translator<'p> {
    pub rest: &'p str,
    pub output: String,
    pub settings: Settings,
    pub modes: Modes,
    pub names: Names,
    /// All the names, if an earlier pass has found them.
    pub known_names: Option<Names>,
    /// A name may come before its group, so this calls for a second pass.
    pub refers_by_name: bool,
    pub open: Vec<OpenGroup>,
    /// Where in the output the thing starts that a quantifier would repeat.
    pub operand: Option<usize>,
}

/// PCRE's bound on the counts in `{m,n}`.
const MAX_COUNT: u32 = 65_535;

pub fn translate(pattern: &str, settings: Settings) -> Parsed<(String, Names)> {
    let mut pass = Translator::run(pattern, settings, None)?;
    if pass.refers_by_name {
        pass = Translator::run(pattern, settings, Some(pass.names))?;
    }
    let end = if settings.must_reach_end { r"\z" } else { "" };
    Ok((format!("(?:{}){end}", pass.output), pass.names))
}

impl<'p> Translator<'p> {
    fn run(rest: &'p str, settings: Settings, known_names: Option<Names>) -> Parsed<Self> {
        let mut it = Self {
            rest,
            output: String::new(),
            settings,
            modes: settings.modes,
            names: vec![None],
            known_names,
            refers_by_name: false,
            open: Vec::new(),
            operand: None,
        };
        if settings.is_literal {
            std::mem::take(&mut it.rest).chars().for_each(|character| it.literal(character));
        }
        loop {
            if it.eat("(*UCP)") {
                it.settings.is_unicode = true;
            } else if !it.eat("(*UTF)") && !it.eat("(*UTF8)") {
                break;
            }
        }
        while let Some(character) = it.next() {
            it.item(character)?;
        }
        if it.open.is_empty() {
            Ok(it)
        } else {
            Err(Refusal::Invalid("missing closing parenthesis"))
        }
    }

    pub fn next(&mut self) -> Option<char> {
        let character = self.rest.chars().next()?;
        self.rest = &self.rest[character.len_utf8()..];
        Some(character)
    }

    pub fn eat(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).inspect(|rest| self.rest = rest).is_some()
    }

    /// Takes at most `most` digits.
    pub fn digits(&mut self, radix: u32, most: usize) -> &'p str {
        let length = self.rest.chars().take(most).take_while(|it| it.is_digit(radix)).count();
        let (digits, rest) = self.rest.split_at(length);
        self.rest = rest;
        digits
    }

    /// Takes the text before `end`, and `end` too. `None` if there is no `end`.
    pub fn until(&mut self, end: &str) -> Option<&'p str> {
        let (text, rest) = self.rest.split_once(end)?;
        self.rest = rest;
        Some(text)
    }

    /// The same, but without an `end` it takes all that is left.
    pub fn until_or_all(&mut self, end: &str) -> &'p str {
        self.until(end).unwrap_or_else(|| std::mem::take(&mut self.rest))
    }

    /// Writes something that a quantifier may follow.
    pub fn atom(&mut self, text: &str) {
        self.operand = Some(self.output.len());
        self.output.push_str(text);
    }

    /// Writes something that none may.
    pub fn mark(&mut self, text: &str) {
        self.operand = None;
        self.output.push_str(text);
    }

    fn skips(&self, character: char) -> bool {
        (self.modes.skips_layout || self.modes.skips_layout_in_classes)
            && matches!(
                character,
                '\t'..='\r'
                    | ' '
                    | '#'
                    | '\u{85}'
                    | '\u{200e}'
                    | '\u{200f}'
                    | '\u{2028}'
                    | '\u{2029}'
            )
    }

    fn item(&mut self, character: char) -> Parsed {
        match character {
            '#' if self.skips(character) => drop(self.until_or_all("\n")),
            _ if self.skips(character) => {}
            '\\' => self.escape()?,
            '[' => self.class()?,
            '(' => self.open_group()?,
            ')' => self.close_group()?,
            '|' => self.branch()?,
            '.' => self.atom(if self.modes.dot_matches_all { "(?s:.)" } else { "." }),
            '^' => self.mark(self.line_start()),
            '$' => self.mark(self.line_end()),
            '*' => self.repeat("*")?,
            '+' => self.repeat("+")?,
            '?' => self.repeat("?")?,
            '{' if let Some(counts) = self.counts()? => self.repeat(&counts)?,
            _ => self.literal(character),
        }
        Ok(())
    }

    fn line_start(&self) -> &'static str {
        match (self.modes.is_multiline, self.settings.starts_in_line) {
            (false, false) => r"\A",
            (false, true) => "(*FAIL)",
            (true, false) if !self.settings.has_final_newline => "(?m:^)",
            (true, false) => r"(?:\A|(?<=\n)(?!\z))",
            (true, true) => r"(?<=\n)(?!\z)",
        }
    }

    fn line_end(&self) -> &'static str {
        match (self.modes.is_multiline, self.settings.ends_in_line) {
            (false, false) if self.settings.dollar_is_end => r"\z",
            (false, false) => self.text_end(),
            (false, true) => "(*FAIL)",
            (true, false) => "(?m:$)",
            (true, true) => r"(?=\n)",
        }
    }

    /// The end of the text, or the place before its final newline.
    pub fn text_end(&self) -> &'static str {
        if self.settings.has_final_newline { r"(?=\n?\z)" } else { r"\z" }
    }

    /// The rest of `{m}`, `{m,}` or `{m,n}`. Any other `{` is a character.
    fn counts(&mut self) -> Parsed<Option<String>> {
        let before = self.rest;
        let least = self.digits(10, usize::MAX);
        let most = if self.eat(",") { self.digits(10, usize::MAX) } else { least };
        if least.is_empty() || !self.eat("}") {
            self.rest = before;
            return Ok(None);
        }
        let count = |digits: &str| {
            let count = digits.parse().ok().filter(|&it: &u32| it <= MAX_COUNT);
            count.ok_or(Refusal::Invalid("number too big in {} quantifier"))
        };
        let least = count(least)?;
        Ok(Some(match Some(most).filter(|it| !it.is_empty()).map(count).transpose()? {
            Some(most) if most < least => {
                return Err(Refusal::Invalid("numbers out of order in {} quantifier"));
            }
            Some(most) => format!("{{{least},{most}}}"),
            None => format!("{{{least},}}"),
        }))
    }

    fn repeat(&mut self, quantifier: &str) -> Parsed {
        let start = self.operand.take();
        let start =
            start.ok_or(Refusal::Invalid("quantifier does not follow a repeatable item"))?;
        while let Some(character) = self.rest.chars().next().filter(|&it| self.skips(it)) {
            self.next();
            self.item(character)?;
        }
        // PCRE ends a loop with a round that matches nothing, and so does the backtracking matcher.
        // The automaton has no such round. A look-ahead that always holds keeps the loop from that.
        let operand = &self.output[start..];
        let takes_some = |it: Hir| it.properties().minimum_len() != Some(0);
        if operand.starts_with('(') && !regex_syntax::parse(operand).is_ok_and(takes_some) {
            self.output.insert_str(start, "(?:");
            self.output.push_str("(?!(*FAIL)))");
        }
        self.output.push_str(quantifier);
        if self.eat("+") {
            self.output.insert_str(start, "(?>");
            self.output.push(')');
        } else if self.eat("?") != self.modes.is_ungreedy {
            self.output.push('?');
        }
        Ok(())
    }
}
