//! The text around the trees: the heading, the listing of a slice or of numbered clauses, the notes.

use std::sync::Arc;

use super::font::{COLUMN, Font};
use super::look::Ink;
use super::text::{Block, Column, Line, Repertoire, Run, Style, spelled};
use crate::explain::diagram::{Citation, Diagram, Excerpt, Piece, Role, View};

/// In a picture, a longer line of a listing goes on in the next.
const LISTING_COLUMNS: i64 = 90;
/// A picture shows so many lines of a listing. TeX holds them all in one box.
const MAX_LISTING_LINES: usize = 600;

pub fn heading(diagram: &Diagram, width: i64, repertoire: Repertoire) -> Block {
    // The other views have the query at their root.
    let of_proofs =
        || (diagram.view == View::Proof).then(|| format!("Proofs of {}", diagram.query));
    let text = diagram.verdict.clone().or_else(of_proofs);
    paragraphs(text.as_slice(), Column { font: Font::Heading, width, repertoire })
}

pub fn notes(notes: &[String], width: i64, repertoire: Repertoire) -> Block {
    paragraphs(notes, Column { font: Font::Note, width, repertoire })
}

fn paragraphs(texts: &[String], column: Column) -> Block {
    let mut block = Block::default();
    for line in texts.iter().flat_map(|text| text.lines()) {
        block.add(column.prose(line), Some(Ink::TEXT));
    }
    block
}

/// A line of a listing, however long.
#[derive(Default)]
pub struct Row<'a> {
    /// Its number, padded to the width of all the others. A row that names a file has none.
    pub margin: String,
    pub runs: Vec<Run>,
    /// The clause that it is a line of.
    pub citation: Option<&'a Citation>,
}

/// The slice, and then the numbered clauses.
pub fn rows(diagram: &Diagram) -> Vec<Row<'_>> {
    let (mut rows, mut file) = (Vec::new(), None);
    for Excerpt { citation, lines } in &diagram.slice {
        let source = citation.as_ref().map(|it| &it.source);
        if source.map(Arc::as_ptr) != file {
            rows.extend(rows.first().map(|_| Row::default()));
            let name = source.map(|it| Run { style: Style::Margin, text: it.name().into() });
            rows.extend(name.map(|name| Row { runs: vec![name], ..Row::default() }));
            file = source.map(Arc::as_ptr);
        }
        let first = citation.as_ref().map(|it| it.line());
        rows.extend(lines.iter().enumerate().map(|(index, pieces)| Row {
            margin: first.map_or(" ".into(), |first| (first + index).to_string()),
            runs: runs(pieces),
            citation: citation.as_ref(),
        }));
    }
    rows.extend(diagram.key.iter().map(|clause| Row {
        margin: format!("({})", clause.number),
        runs: vec![Run { style: Style::Plain, text: clause.text.clone() }],
        citation: clause.citation.as_ref(),
    }));
    let width = rows.iter().map(|row| row.margin.len()).max().unwrap_or(0);
    for row in rows.iter_mut().filter(|row| !row.margin.is_empty()) {
        row.margin = format!("{:>width$} ", row.margin);
    }
    rows
}

/// The spaces around a piece are neither struck nor underlined.
fn runs(pieces: &[Piece]) -> Vec<Run> {
    let mut line = Line::new(Font::Listing);
    for Piece { text, role } in pieces {
        let style = match role {
            Role::Kept => Style::Plain,
            Role::Struck => Style::Struck,
            Role::Inserted => Style::Inserted,
        };
        let (indent, rest) = text.split_at(text.len() - text.trim_start().len());
        let (words, gap) = rest.split_at(rest.trim_end().len());
        line.push(Style::Plain, indent);
        line.push(style, words);
        line.push(Style::Plain, gap);
    }
    line.runs
}

pub fn listing(diagram: &Diagram, repertoire: Repertoire) -> Block {
    let mut lines = Vec::new();
    for row in rows(diagram) {
        lines.extend(fold(&row, repertoire));
    }
    if lines.len() > MAX_LISTING_LINES {
        let mut last = Line::new(Font::Listing);
        last.push(Style::Margin, &format!("and {} more lines", lines.len() - MAX_LISTING_LINES));
        lines.splice(MAX_LISTING_LINES.., [last]);
    }
    let mut block = Block::default();
    block.add(lines, Some(Ink::TEXT));
    block
}

fn fold(Row { margin, runs, .. }: &Row, repertoire: Repertoire) -> Vec<Line> {
    let (mut lines, mut line, mut used) = (Vec::new(), Line::new(Font::Listing), 0);
    line.push(Style::Margin, margin);
    for Run { style, text } in runs {
        for word in spelled(text, repertoire).split_inclusive([' ', ',']) {
            if used + Font::Listing.measure(word) > LISTING_COLUMNS * COLUMN && used > 0 {
                lines.push(std::mem::replace(&mut line, Line::new(Font::Listing)));
                line.push(Style::Plain, &" ".repeat(margin.len() + 4));
                used = 0;
            }
            let shown: String = word.chars().take(LISTING_COLUMNS as usize).collect();
            line.push(*style, &shown);
            line.push(*style, if shown.len() < word.len() { "…" } else { "" });
            used += Font::Listing.measure(word);
        }
    }
    lines.push(line);
    lines
}
