//! A sheet as plain text, with its columns aligned.

use unicode_width::UnicodeWidthStr;

use super::{Block, Line, Piece, Sheet};

/// A column is padded to at most this width, so that one long cell does not stretch every row.
const MAX_COLUMN: usize = 48;

impl Line {
    pub fn to_text(&self) -> String {
        let pieces = self.0.iter();
        pieces.map(|(Piece::Words(it) | Piece::Math(it) | Piece::Underlined(it))| &**it).collect()
    }
}

impl Sheet {
    pub fn to_text(&self) -> String {
        let lines = self.blocks.iter().flat_map(|block| match block {
            Block::Paragraph(line) => vec![line.to_text()],
            Block::Table { rows, .. } => aligned(rows.iter().map(Vec::as_slice)),
            Block::Fields(rows) => aligned(rows.iter().map(|row| row.as_slice())),
            Block::Gap | Block::NewPage => vec![String::new()],
            Block::Heading(text) => vec![text.clone()],
        });
        lines.map(|line| line + "\n").collect()
    }
}

fn aligned<'a>(rows: impl Iterator<Item = &'a [Line]>) -> Vec<String> {
    let rows: Vec<Vec<String>> = rows.map(|row| row.iter().map(Line::to_text).collect()).collect();
    let width = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.width()).max()
    };
    let widths: Vec<usize> = (0..).map_while(width).map(|width| width.min(MAX_COLUMN)).collect();
    let line = |row: &Vec<String>| {
        let padded = row.iter().zip(&widths).map(|(cell, width)| {
            cell.clone() + &" ".repeat(2 + width.saturating_sub(cell.width()))
        });
        padded.collect::<String>().trim_end().to_owned()
    };
    rows.iter().map(line).collect()
}
