//! An explanation as an outline for a terminal.

use unicode_width::UnicodeWidthStr;

use crate::explain::diagram::{Diagram, Edge, Kind, Node, View};
use crate::explain::explanation::Explanation;
use crate::explain::failure::Miss;

/// Past this many levels of indentation, a line gives their number and keeps the innermost.
const MAX_LEVELS: usize = 40;
/// A column is padded to at most this width, so that one long cell does not stretch every row.
const MAX_COLUMN: usize = 60;

pub fn render(explanation: &Explanation) -> String {
    let diagram = &explanation.diagram;
    let mut lines = match diagram.view {
        View::Tree => tree(diagram),
        View::Proof => proofs(diagram),
        View::Failure | View::Loop => failure(explanation),
    };
    lines.extend(diagram.notes.first().map(|_| String::new()));
    lines.extend(diagram.notes.iter().cloned());
    lines.iter().map(|line| format!("{}\n", line.trim_end())).collect()
}

/// Visits the nodes from top to bottom, each with what goes before its first line and its others.
/// With `keeps_chains_flat`, an only child stands right under its parent.
fn walk(diagram: &Diagram, keeps_chains_flat: bool, mut visit: impl FnMut(&Node, &str, &str)) {
    let children = diagram.children();
    let mut waiting: Vec<_> = diagram.roots().map(|root| (root, 0, "", None)).collect();
    let mut rails: Vec<&str> = Vec::new();
    waiting.reverse();
    while let Some((id, level, joint, rail)) = waiting.pop() {
        rails.truncate(level);
        let hidden = level - level % MAX_LEVELS;
        let margin = if hidden > 0 { format!("(+{hidden}) ") } else { String::new() }
            + &rails[hidden..].concat();
        visit(&diagram[id], &(margin.clone() + joint), &(margin + rail.unwrap_or_default()));
        rails.extend(rail);
        let own = &children[id.0];
        let is_aside =
            |child| diagram[child].edge.as_ref().is_some_and(|it: &Edge| it.aside.is_some());
        waiting.extend(own.iter().enumerate().rev().map(|(index, &child)| {
            let (joint, rail) = match index + 1 == own.len() {
                true if keeps_chains_flat && own.len() == 1 && !is_aside(child) => ("│ ", None),
                true => ("└─ ", Some("   ")),
                false => ("├─ ", Some("│  ")),
            };
            (child, rails.len(), joint, rail)
        }));
    }
}

fn tree(diagram: &Diagram) -> Vec<String> {
    let mut lines = Vec::new();
    walk(diagram, true, |node, first, rest| {
        let Some(Edge { label, bindings, .. }) = &node.edge else {
            return lines.push(described(node));
        };
        let mgu = if bindings.is_empty() {
            String::new()
        } else {
            format!(" {{{}}}", bindings.join(", "))
        };
        if node.parts.is_empty() && node.kind != Kind::Success {
            lines.push(format!("{first}{label}{}", described(node)));
        } else {
            lines.extend([format!("{first}{label}{mgu}"), format!("{rest}{}", described(node))]);
        }
    });
    lines
}

fn described(node: &Node) -> String {
    let (parts, remark) = (node.parts.join(", "), node.remark.as_deref());
    match node.kind {
        Kind::Goals => parts,
        Kind::Success => format!("□ {parts}"),
        Kind::Failure => format!("{parts}  ✗ {}", remark.unwrap_or("fails")),
        Kind::Pruned => format!("{parts}  ✂ {}", remark.unwrap_or_default()),
        Kind::Loop => format!("{parts}  ↻ loop: {}", remark.unwrap_or_default()),
        Kind::Unexplored => format!("{parts}  ⋯ {}", remark.unwrap_or_default()),
        Kind::Error => format!("{parts}  ⚠ {}", remark.unwrap_or_default()),
    }
}

fn proofs(diagram: &Diagram) -> Vec<String> {
    let mut rows = Vec::new();
    walk(diagram, false, |node, first, _| match &node.edge {
        Some(edge) => rows.push(vec![format!("{first}{}", described(node)), edge.label.clone()]),
        None => {
            rows.extend(rows.first().map(|_| Vec::new()));
            rows.push(vec![if node.kind == Kind::Success {
                node.parts.join(", ")
            } else {
                described(node)
            }]);
        }
    });
    aligned(&rows)
}

fn failure(explanation: &Explanation) -> Vec<String> {
    let query = &explanation.diagram.query;
    let verdict = match (explanation.answers.first(), explanation.is_complete) {
        (Some(answer), _) if answer == "true" => {
            return vec![format!("{query} succeeds, so there is no failure to explain.")];
        }
        (Some(answer), _) => {
            return vec![format!(
                "{query} succeeds with {answer}, so there is no failure to explain."
            )];
        }
        (None, true) => "fails",
        (None, false) => "found no answer",
    };
    let invitation =
        if explanation.misses.len() > 1 { " The nearest misses come first." } else { "" };
    let misses =
        explanation.misses.iter().zip(1..).flat_map(|(miss, number)| miss_lines(miss, number));
    [format!("{query} {verdict}.{invitation}")].into_iter().chain(misses).collect()
}

fn miss_lines(miss: &Miss, number: usize) -> Vec<String> {
    let mut place =
        miss.citation.as_ref().map_or("in the query".into(), |it| format!("at {}", it.address()));
    for (caller, link) in miss.callers.iter().zip(["in", "from"].into_iter().cycle()) {
        place += &format!(", {link} {caller}");
    }
    if miss.count > 1 {
        place += &format!(" (the nearest of {} failures there)", miss.count);
    }
    let row = |it: &crate::explain::failure::Tried| {
        vec![it.text.label(), it.head.clone(), it.verdict.sentence()]
    };
    let mut details = vec![place];
    details.extend(aligned(&miss.clauses.iter().map(row).collect::<Vec<_>>()));
    details.extend(
        (miss.other_clauses > 0).then(|| format!("and {} more, no nearer", miss.other_clauses)),
    );
    let heading = [String::new(), format!("{number}. {} {}", miss.goal, miss.verdict)];
    heading.into_iter().chain(details.iter().map(|line| format!("   {line}"))).collect()
}

fn aligned(rows: &[Vec<String>]) -> Vec<String> {
    let width = |column: usize| {
        let padded = rows.iter().filter(|row| column + 1 < row.len());
        padded.map(|row| row[column].width()).filter(|&it| it <= MAX_COLUMN).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(width).collect();
    let pad = |(cell, width): (&String, &usize)| {
        cell.clone() + &" ".repeat(2 + width.saturating_sub(cell.width()))
    };
    rows.iter().map(|row| row.iter().zip(&widths).map(pad).collect()).collect()
}
