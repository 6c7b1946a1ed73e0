//! A sheet as data, for a page to lay out. `Block` in the npm package's `workbench.ts` is its type.

use serde_json::{Value, json};

use super::{Block, Line, Piece, Sheet};

impl Sheet {
    pub fn to_json(&self) -> Value {
        let row = |cells: &[Line]| cells.iter().map(line).collect::<Value>();
        let blocks = self.blocks.iter().filter_map(|block| {
            Some(match block {
                Block::Paragraph(text) => json!({ "kind": "paragraph", "line": line(text) }),
                Block::Heading(text) => json!({ "kind": "heading", "text": text }),
                Block::Table { rows, .. } => {
                    json!({ "kind": "table", "rows": rows.iter().map(|it| row(it)).collect::<Value>() })
                }
                Block::Fields(rows) => {
                    json!({ "kind": "fields", "rows": rows.iter().map(|it| row(it)).collect::<Value>() })
                }
                Block::Gap | Block::NewPage => return None,
            })
        });
        blocks.collect()
    }
}

fn line(Line(pieces): &Line) -> Value {
    let piece = |piece: &Piece| {
        let (style, text) = match piece {
            Piece::Words(text) => ("words", text),
            Piece::Math(text) => ("math", text),
            Piece::Underlined(text) => ("underlined", text),
        };
        json!({ "style": style, "text": text })
    };
    pieces.iter().map(piece).collect()
}
