//! The text of a node and of its edge, broken into lines and measured.

use super::font::Font;
use super::look::{Ink, Look, Stroke};
use super::text::{Block, Column, Line, Repertoire, Run, Style};
use crate::explain::diagram::{Diagram, Edge, Kind, Node, Selection, View};
use crate::explain::render::marks::{Mark, Remark};

/// Forty characters.
const GOAL_WIDTH: i64 = 360;
const REMARK_WIDTH: i64 = 230;
const LABEL_WIDTH: i64 = 188;
const SIDE_PADDING: i64 = 9;

pub struct Card {
    pub look: Look,
    pub stroke: Stroke,
    pub edge_ink: Ink,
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
            look: if node.is_reached { Look::of(node.kind) } else { Look::UNREACHED },
            stroke: Stroke::to(node),
            edge_ink: ink_for(node, Ink::MUTED),
            body: body(node, diagram, repertoire),
            label: node.edge.as_ref().map(|it| label(it, node, repertoire)).unwrap_or_default(),
        };
        diagram.nodes.iter().map(card).collect()
    }

    /// The mark that comes before the parts. An answer at the root of a proof is no resolvent.
    pub fn opening_mark(node: &Node, view: View) -> Option<Mark> {
        let is_resolvent = view == View::Tree || node.parts.is_empty();
        (node.kind == Kind::Success && is_resolvent).then_some(Mark::SUCCESS)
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

fn remark_lines(remark: &Remark, repertoire: Repertoire) -> Vec<Line> {
    let font = if remark.mark.is_some() { Font::Remark } else { Font::Detail };
    let mut lines = Column { font, width: REMARK_WIDTH, repertoire }.prose(&remark.text);
    if let Some((mark, first)) = remark.mark.zip(lines.first_mut()) {
        first.runs.insert(0, Run { style: Style::Mark, text: format!("{mark} ") });
    }
    lines
}

fn ink_for(node: &Node, if_reached: Ink) -> Ink {
    if node.is_reached { if_reached } else { Ink::FAINT }
}

fn body(node: &Node, diagram: &Diagram, repertoire: Repertoire) -> Block {
    let (mut body, is_tree) = (Block::default(), diagram.view == View::Tree);
    let goals = Column { font: Font::Goal, width: GOAL_WIDTH, repertoire };
    if let Some(mark) = Card::opening_mark(node, diagram.view) {
        body.add(goals.prose(&mark.to_string()), None);
    }
    let selects =
        is_tree && matches!(node.kind, Kind::Goals | Kind::Failure | Kind::Loop | Kind::Error);
    let selected = match diagram.selection {
        Selection::Leftmost => 0,
        Selection::Rightmost => node.parts.len().saturating_sub(1),
    };
    body.add(goals.parts(&node.parts, selects.then_some(selected)), None);
    for remark in Remark::all(node, diagram) {
        let is_warning = remark.mark == Some(Mark::FLOUNDER);
        body.add(remark_lines(&remark, repertoire), is_warning.then(|| ink_for(node, Ink::ALERT)));
    }
    body
}

fn label(edge: &Edge, node: &Node, repertoire: Repertoire) -> Block {
    let column = |font| Column { font, width: LABEL_WIDTH, repertoire };
    let mut bindings = edge.bindings.clone();
    if let Some(first) = bindings.first_mut() {
        first.insert(0, '{');
    }
    if let Some(last) = bindings.last_mut() {
        last.push('}');
    }
    let mut label = Block::default();
    label.add(column(Font::Label).prose(without_folders(edge)), Some(ink_for(node, Ink::MUTED)));
    let rule = edge.rule.iter().flat_map(|it| column(Font::Binding).prose(it));
    label.add(rule.collect(), Some(ink_for(node, Ink::MUTED)));
    let bindings = column(Font::Binding).parts(&bindings, None);
    label.add(bindings, Some(ink_for(node, Ink::BINDING)));
    label
}

/// A whole path on every edge would crowd out the tree.
fn without_folders(edge: &Edge) -> &str {
    let folders = edge.citation.as_ref().and_then(|citation| {
        let path = citation.source.name();
        Some(&path[..=path.rfind(std::path::is_separator)?])
    });
    folders.and_then(|folders| edge.label.strip_prefix(folders)).unwrap_or(&edge.label)
}
