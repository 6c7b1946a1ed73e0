//! The text of a node and of its edge, broken into lines and measured.
//!
//! Widths are those of a monospace font, whose characters are 0.6 of its size across. Prose is set
//! in a proportional font, which is narrower.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::look::{Look, Stroke};
use crate::explain::diagram::{Diagram, Edge, Kind, Node, View};

const BOX_COLUMNS: usize = 40;
const REMARK_COLUMNS: usize = 36;
const LABEL_COLUMNS: usize = 26;
/// Text that needs more lines than this ends in an ellipsis.
const MAX_LINES: usize = 24;
const SIDE_PADDING: i64 = 9;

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
pub enum Font {
    Goal,
    Remark,
    Label,
    Binding,
    Note,
}

impl Font {
    pub fn size(self) -> i64 {
        match self {
            Self::Goal => 15,
            Self::Note => 13,
            Self::Remark | Self::Label | Self::Binding => 12,
        }
    }

    pub fn line_height(self) -> i64 {
        self.size() * 4 / 3
    }

    pub fn is_monospace(self) -> bool {
        matches!(self, Self::Goal | Self::Binding)
    }
}

pub struct Line {
    pub font: Font,
    /// The selected goal, or the piece of it that is on this line. It comes before `rest`.
    pub selected: String,
    pub rest: String,
}

impl Line {
    fn columns(&self) -> usize {
        self.selected.width() + self.rest.width()
    }
}

#[derive(Default)]
pub struct Block {
    pub lines: Vec<Line>,
}

impl Block {
    pub fn notes(notes: &[String], width: i64, repertoire: Repertoire) -> Self {
        let columns = (width * 5 / (3 * Font::Note.size())) as usize;
        let lines = notes.iter().flat_map(|note| prose(note, Font::Note, columns, repertoire));
        Self { lines: lines.collect() }
    }

    pub fn width(&self) -> i64 {
        let width = |line: &Line| (line.columns() as i64 * line.font.size() * 3 + 4) / 5;
        self.lines.iter().map(width).max().unwrap_or(0)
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

pub struct Card {
    pub look: Look,
    pub stroke: Stroke,
    /// What the box holds.
    pub body: Block,
    /// What stands beside the edge.
    pub label: Block,
}

impl Card {
    /// Above and below the body.
    pub const PADDING: i64 = 5;

    pub fn all(diagram: &Diagram, repertoire: Repertoire) -> Vec<Self> {
        let card = |node: &Node| Self {
            look: Look::of(node.kind),
            stroke: Stroke::to(node),
            body: body(node, diagram.view, repertoire),
            label: node.edge.as_ref().map(|edge| label(edge, repertoire)).unwrap_or_default(),
        };
        diagram.nodes.iter().map(card).collect()
    }

    /// It is even, so that the box can be centred.
    pub fn width(&self) -> i64 {
        2 * ((self.body.width() + 1) / 2 + SIDE_PADDING)
    }

    pub fn height(&self) -> i64 {
        self.body.height() + 2 * Self::PADDING
    }

    /// The least that holds the label and the mark of a cut.
    pub fn stem_height(&self) -> i64 {
        (self.label.height() + 6).max(if self.stroke == Stroke::Cut { 22 } else { 14 })
    }
}

fn body(node: &Node, view: View, repertoire: Repertoire) -> Block {
    let mut lines = Vec::new();
    if node.kind == Kind::Success && (view == View::Tree || node.parts.is_empty()) {
        lines.push(Line { font: Font::Goal, selected: String::new(), rest: "□".into() });
    }
    let selects = view == View::Tree
        && matches!(node.kind, Kind::Goals | Kind::Failure | Kind::Loop | Kind::Error);
    let parts = node.parts.iter().map(|part| spelled(part, repertoire));
    lines.extend(wrap(parts.collect(), Font::Goal, BOX_COLUMNS, selects));
    let Look { sign, verdict, .. } = Look::of(node.kind);
    let remark = format!("{sign} {}", node.remark.as_deref().unwrap_or(verdict));
    lines.extend(prose(remark.trim(), Font::Remark, REMARK_COLUMNS, repertoire));
    Block { lines }
}

fn label(edge: &Edge, repertoire: Repertoire) -> Block {
    let mut lines = prose(without_folders(edge), Font::Label, LABEL_COLUMNS, repertoire);
    let mut bindings: Vec<_> = edge.bindings.iter().map(|it| spelled(it, repertoire)).collect();
    if let Some(first) = bindings.first_mut() {
        first.insert(0, '{');
    }
    if let Some(last) = bindings.last_mut() {
        last.push('}');
    }
    lines.extend(wrap(bindings, Font::Binding, LABEL_COLUMNS, false));
    Block { lines }
}

/// A whole path on every edge would crowd out the tree.
fn without_folders(edge: &Edge) -> &str {
    let folders = edge.citation.as_ref().and_then(|citation| {
        let path = citation.source.name();
        Some(&path[..=path.rfind(std::path::is_separator)?])
    });
    folders.and_then(|folders| edge.label.strip_prefix(folders)).unwrap_or(&edge.label)
}

fn prose(text: &str, font: Font, columns: usize, repertoire: Repertoire) -> Vec<Line> {
    wrap(vec![spelled(text, repertoire)], font, columns, false)
}

/// Fills lines with the parts and commas between them. Only a part that no line holds is broken.
fn wrap(parts: Vec<String>, font: Font, columns: usize, selects_first: bool) -> Vec<Line> {
    let mut lines: Vec<Line> = Vec::new();
    for (index, part) in parts.iter().enumerate() {
        if let Some(line) = lines.last_mut() {
            line.rest.push(',');
            if line.columns() + 1 + part.width() <= columns {
                line.rest += &format!(" {part}");
                continue;
            }
        }
        let mut remainder = part.as_str();
        while !remainder.is_empty() {
            if let Some(last) = lines.get_mut(MAX_LINES - 1) {
                last.rest.push('…');
                return lines;
            }
            let (piece, after) = remainder.split_at(line_break(remainder, columns));
            let (piece, empty) = (piece.trim_end().to_owned(), String::new());
            let is_selected = selects_first && index == 0;
            let (selected, rest) = if is_selected { (piece, empty) } else { (empty, piece) };
            lines.push(Line { font, selected, rest });
            remainder = after.strip_prefix(' ').unwrap_or(after);
        }
    }
    lines
}

/// Where the first line of `text` ends: after a separator, unless that leaves it mostly empty.
fn line_break(text: &str, columns: usize) -> usize {
    let (mut used, mut separator) = (0, None);
    for (at, character) in text.char_indices() {
        used += character.width().unwrap_or(0);
        if used > columns && at > 0 {
            return separator.unwrap_or(at);
        }
        if matches!(character, ' ' | ',' | ';' | '|' | '(') && used > columns / 3 {
            separator = Some(at + 1);
        }
    }
    text.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wrapped(parts: &[&str], columns: usize) -> Vec<String> {
        let lines = wrap(parts.iter().map(|&it| it.into()).collect(), Font::Goal, columns, true);
        lines.iter().map(|line| format!("<{}>{}", line.selected, line.rest)).collect()
    }

    #[test]
    fn lines_break_between_parts_and_then_after_separators() {
        assert_eq!(wrapped(&["p(X)", "q(X)", "r(X,Y)"], 12), ["<p(X)>, q(X),", "<>r(X,Y)"]);
        assert_eq!(wrapped(&["p(abc,defgh)", "q"], 10), ["<p(abc,>", "<defgh)>, q"]);
    }

    #[test]
    fn wide_characters_take_two_columns() {
        assert_eq!(wrapped(&["日本語"], 4), ["<日本>", "<語>"]);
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
