//! An explanation as an outline for a terminal.

use unicode_width::UnicodeWidthStr;

use super::marks::{Mark, Remark};
use crate::explain::diagram::{Citation, Diagram, Edge, Excerpt, Kind, Node, Role, View};
use crate::explain::explanation::Explanation;
use crate::explain::miss::{Miss, Tried};

/// Past this many levels of indentation, a line gives their number and keeps the innermost.
const MAX_LEVELS: usize = 40;
/// A column is padded to at most this width, so that one long cell does not stretch every row.
const MAX_COLUMN: usize = 60;

pub fn render(explanation: &Explanation) -> String {
    let diagram = &explanation.diagram;
    let key = diagram.key.iter().map(|it| vec![format!("({})", it.number), it.text.clone()]);
    let mut sections =
        vec![Vec::from_iter(diagram.verdict.clone()), aligned(&key.collect::<Vec<_>>())];
    match diagram.view {
        View::Tree => sections.push(tree(diagram)),
        View::Proof => sections.push(proofs(diagram)),
        View::Failure => sections.extend(explanation.misses.iter().zip(1..).map(miss_lines)),
        View::Loop if diagram.slice.is_empty() => {}
        View::Loop => sections.extend([slice(&diagram.slice), tree(diagram)]),
    }
    sections.push(diagram.notes.clone());
    sections.retain(|it| !it.is_empty());
    sections.join(&String::new()).iter().map(|line| format!("{}\n", line.trim_end())).collect()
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
        let described = described(node, diagram);
        let Some(edge) = &node.edge else { return lines.push(described) };
        let mgu = edge.bindings.first().map(|_| format!(" {{{}}}", edge.bindings.join(", ")));
        if node.parts.is_empty() && node.kind != Kind::Success {
            lines.push(format!("{first}{}{described}", label(edge)));
        } else {
            lines.push(format!("{first}{}{}", label(edge), mgu.unwrap_or_default()));
            lines.push(format!("{rest}{described}"));
        }
    });
    lines
}

fn label(edge: &Edge) -> String {
    edge.rule.iter().fold(edge.label.clone(), |label, rule| format!("{label}  {rule}"))
}

fn described(node: &Node, diagram: &Diagram) -> String {
    let mut text = node.parts.join(", ");
    if node.kind == Kind::Success && diagram.view == View::Tree {
        text = format!("{} {text}", Mark::SUCCESS).trim_end().into();
    }
    for Remark { mark, text: words } in Remark::all(node, diagram) {
        text += &match mark {
            Some(Mark::LOOP) => format!("  {} loop: {words}", Mark::LOOP),
            Some(mark) => format!("  {mark} {words}"),
            None => format!("  ({words})"),
        };
    }
    text
}

fn proofs(diagram: &Diagram) -> Vec<String> {
    let mut rows = Vec::new();
    walk(diagram, false, |node, first, _| match &node.edge {
        Some(edge) => rows.push(vec![format!("{first}{}", described(node, diagram)), label(edge)]),
        None => {
            rows.extend(rows.first().map(|_| Vec::new()));
            rows.push(vec![described(node, diagram)]);
        }
    });
    aligned(&rows)
}

/// Each line beside its place, with `+` under what is added and `~` under what is struck out.
fn slice(excerpts: &[Excerpt]) -> Vec<String> {
    let mut rows = Vec::new();
    for (index, excerpt) in excerpts.iter().enumerate() {
        let unplaced = if index == 0 { "query" } else { "asserted" };
        let mut place = Some(excerpt.citation.as_ref().map_or(unplaced.into(), Citation::address));
        for line in &excerpt.lines {
            let sign = |role| match role {
                Role::Kept => " ",
                Role::Struck => "~",
                Role::Inserted => "+",
            };
            let signs: String =
                line.iter().map(|it| sign(it.role).repeat(it.text.width())).collect();
            rows.push((
                place.take().unwrap_or_default(),
                line.iter().map(|it| &*it.text).collect(),
            ));
            rows.extend((!signs.trim().is_empty()).then(|| (String::new(), signs)));
        }
    }
    let width = rows.iter().map(|it| it.0.width()).max().unwrap_or(0);
    let line = |(place, text): &(String, String)| {
        format!("{}{place} | {text}", " ".repeat(width - place.width()))
    };
    let heading = "The failure slice, where each added `false` (+) cuts off what follows it (~):";
    [heading.into(), String::new()].into_iter().chain(rows.iter().map(line)).collect()
}

fn miss_lines((miss, number): (&Miss, usize)) -> Vec<String> {
    let row = |it: &Tried| vec![it.text.label(), it.head.clone(), it.verdict.sentence()];
    let mut details = vec![miss.place()];
    details.extend(miss.warning.iter().map(|it| format!("{} {it}", Mark::FLOUNDER)));
    details.extend(aligned(&miss.clauses.iter().map(row).collect::<Vec<_>>()));
    details.extend(miss.others());
    let heading = format!("{number}. {} {}", miss.goal, miss.verdict);
    [heading].into_iter().chain(details.iter().map(|line| format!("   {line}"))).collect()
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
