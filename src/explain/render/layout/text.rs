//! Lines of text, and how words and goals are broken into them. Lengths are in pixels.

use super::font::Font;
use super::look::Ink;

/// Text that needs more lines than this ends in an ellipsis.
const MAX_LINES: usize = 24;
/// A proportional font that stands in for Helvetica may be so many per cent of its width.
const WIDEST_STAND_IN: i64 = 115;

/// Whether a format can show a character. The others are written as Prolog escapes.
pub type Repertoire = fn(char) -> bool;

/// The characters that XML allows and that leave a mark or a space.
pub fn is_printable(character: char) -> bool {
    !character.is_control() && !matches!(character, '\u{fffe}' | '\u{ffff}')
}

pub fn spelled(text: &str, repertoire: Repertoire) -> String {
    let mut spelled = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            _ if repertoire(character) => spelled.push(character),
            '\n' => spelled += "\\n",
            '\t' => spelled += "\\t",
            _ => spelled += &format!("\\x{:X}\\", u32::from(character)),
        }
    }
    spelled
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Plain,
    /// The goal that the next step resolves.
    Selected,
    /// The sign before a remark.
    Mark,
    /// The number of a line or a clause, or the name of a file.
    Margin,
    Struck,
    Inserted,
}

impl Style {
    pub fn ink(self) -> Option<Ink> {
        match self {
            Self::Plain | Self::Selected | Self::Mark => None,
            Self::Margin => Some(Ink::MUTED),
            Self::Struck => Some(Ink::FAINT),
            Self::Inserted => Some(Ink::ALERT),
        }
    }
}

pub struct Run {
    pub style: Style,
    pub text: String,
}

pub struct Line {
    pub font: Font,
    /// `None` for that of the box that it is in.
    pub ink: Option<Ink>,
    pub runs: Vec<Run>,
}

impl Line {
    pub fn new(font: Font) -> Self {
        Self { font, ink: None, runs: Vec::new() }
    }

    pub fn push(&mut self, style: Style, text: &str) {
        match self.runs.last_mut() {
            _ if text.is_empty() => {}
            Some(last) if last.style == style => last.text += text,
            _ => self.runs.push(Run { style, text: text.into() }),
        }
    }

    /// In hundredths of the font's size.
    fn measure(&self) -> i64 {
        self.runs.iter().map(|run| self.font.measure(&run.text)).sum()
    }

    pub fn width(&self) -> i64 {
        (self.measure() * self.font.size() + 99) / 100
    }

    /// The width that is kept free for it, since not every reader can hold a line to a width.
    fn room(&self) -> i64 {
        self.width() * if self.font.is_monospace() { 100 } else { WIDEST_STAND_IN } / 100
    }
}

#[derive(Default)]
pub struct Block {
    pub lines: Vec<Line>,
}

impl Block {
    pub fn add(&mut self, lines: Vec<Line>, ink: Option<Ink>) {
        self.lines.extend(lines.into_iter().map(|line| Line { ink, ..line }));
    }

    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    pub fn width(&self) -> i64 {
        self.lines.iter().map(Line::room).max().unwrap_or(0)
    }

    pub fn height(&self) -> i64 {
        self.lines.iter().map(|line| line.font.line_height()).sum()
    }

    /// Each line, with how far its baseline is below the top of the block.
    pub fn baselines(&self) -> impl Iterator<Item = (&Line, i64)> {
        self.lines.iter().scan(0, |bottom, line| {
            *bottom += line.font.line_height();
            Some((line, *bottom - line.font.size() / 3))
        })
    }
}

/// What text is set in, and how wide its lines may be.
#[derive(Clone, Copy)]
pub struct Column {
    pub font: Font,
    pub width: i64,
    pub repertoire: Repertoire,
}

impl Column {
    /// In hundredths of the font's size.
    fn limit(self) -> i64 {
        self.width * 100 / self.font.size()
    }

    pub fn prose(self, text: &str) -> Vec<Line> {
        self.parts(&[text], None)
    }

    /// Fills lines with the parts and commas between them. Only a part that no line holds is broken.
    pub fn parts(self, parts: &[impl AsRef<str>], selected: Option<usize>) -> Vec<Line> {
        let mut lines: Vec<Line> = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            let part = spelled(part.as_ref(), self.repertoire);
            let style = if selected == Some(index) { Style::Selected } else { Style::Plain };
            if let Some(line) = lines.last_mut() {
                line.push(Style::Plain, ",");
                let spaced = format!(" {part}");
                if line.measure() + self.font.measure(&spaced) <= self.limit() {
                    line.push(Style::Plain, " ");
                    line.push(style, &part);
                    continue;
                }
            }
            let mut remainder = part.as_str();
            while !remainder.is_empty() {
                if let Some(last) = lines.get_mut(MAX_LINES - 1) {
                    last.push(Style::Plain, "…");
                    return lines;
                }
                let (piece, mut line);
                (piece, remainder) = self.first_line(remainder);
                line = Line::new(self.font);
                line.push(style, piece);
                lines.push(line);
            }
        }
        lines
    }

    /// Breaks after a separator, unless that leaves the line mostly empty. A break stands for one
    /// space, and the rest of a run of them is kept.
    fn first_line(self, text: &str) -> (&str, &str) {
        let (mut used, mut separator) = (0, None);
        for (at, character) in text.char_indices() {
            used += self.font.advance(character);
            if used > self.limit() && at > 0 {
                let (line, rest) = text.split_at(separator.unwrap_or(at));
                return match line.strip_suffix(' ') {
                    Some(line) => (line, rest),
                    None => (line, rest.strip_prefix(' ').unwrap_or(rest)),
                };
            }
            let opens_arguments = character == '(' && self.font.is_monospace();
            let is_separator = opens_arguments || matches!(character, ' ' | ',' | ';' | '|');
            if is_separator && used > self.limit() / 3 {
                separator = Some(at + 1);
            }
        }
        (text, "")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wrapped(parts: &[&str], columns: i64) -> Vec<String> {
        let column = Column { font: Font::Goal, width: 9 * columns, repertoire: is_printable };
        let run = |Run { style, text }: &Run| match style {
            Style::Selected => format!("<{text}>"),
            _ => text.clone(),
        };
        let lines = column.parts(parts, Some(0));
        lines.iter().map(|line| line.runs.iter().map(run).collect()).collect()
    }

    #[test]
    fn lines_break_between_parts_and_then_after_separators() {
        assert_eq!(wrapped(&["p(X)", "q(X)", "r(X,Y)"], 12), ["<p(X)>, q(X),", "r(X,Y)"]);
        assert_eq!(wrapped(&["p(abc,defgh)", "q"], 10), ["<p(abc,>", "<defgh)>, q"]);
    }

    #[test]
    fn a_break_takes_only_one_of_a_run_of_spaces() {
        assert_eq!(wrapped(&["'ab    cd'"], 6), ["<'ab  >", "< cd'>"]);
    }

    #[test]
    fn wide_characters_fill_a_line_sooner() {
        assert_eq!(wrapped(&["日本語"], 4), ["<日本>", "<語>"]);
        let column = Column { font: Font::Remark, width: 120, repertoire: is_printable };
        assert_eq!(["i", "W"].map(|it| column.prose(&it.repeat(30)).len()), [1, 3]);
    }

    #[test]
    fn endless_text_ends_in_an_ellipsis() {
        let lines = wrapped(&[&"a".repeat(1000)], 2);
        assert_eq!(lines[MAX_LINES - 1..], ["<aa>…"]);
    }

    #[test]
    fn control_characters_become_escapes() {
        assert_eq!(spelled("a\0\n\u{ffff}é", is_printable), "a\\x0\\\\n\\xFFFF\\é");
    }
}
