//! Solutions laid out for reading: paragraphs and tables, which `text` and `latex` render.

mod cyrillic;
mod derivations;
mod display;
mod exercises;
#[cfg(all(feature = "web", target_family = "wasm"))]
mod json;
mod latex;
mod printer;
mod results;
mod steps;
mod text;
mod verdicts;

pub use cyrillic::{cyrillic_font, is_cyrillic};
pub use exercises::Handout;
pub use latex::math_symbol;
pub use printer::Printer;

#[derive(Default)]
pub struct Sheet {
    blocks: Vec<Block>,
}

enum Block {
    Paragraph(Line),
    Table {
        /// The first row holds the headings. The last column may be long.
        rows: Vec<Vec<Line>>,
        /// A column that only repeats what other cells underline. LaTeX leaves it out.
        underlined: Option<usize>,
    },
    /// Rows of a label and a value, which may be long.
    Fields(Vec<[Line; 2]>),
    Gap,
    /// It stays on the page of what follows.
    Heading(String),
    NewPage,
}

/// Words and formulas, which LaTeX sets differently.
#[derive(Clone, Default)]
pub struct Line(Vec<Piece>);

#[derive(Clone)]
enum Piece {
    Words(String),
    Math(String),
    /// A formula, which plain text cannot underline.
    Underlined(String),
}

pub fn words(text: impl Into<String>) -> Line {
    Line::default().words(text)
}

pub fn math(text: impl Into<String>) -> Line {
    Line::default().math(text)
}

impl Line {
    pub fn words(mut self, text: impl Into<String>) -> Self {
        self.0.push(Piece::Words(text.into()));
        self
    }

    pub fn math(mut self, text: impl Into<String>) -> Self {
        self.0.push(Piece::Math(text.into()));
        self
    }

    fn underlined(mut self, text: String) -> Self {
        self.0.push(Piece::Underlined(text));
        self
    }

    pub fn then(mut self, rest: Self) -> Self {
        self.0.extend(rest.0);
        self
    }
}

impl Sheet {
    pub fn say(&mut self, line: Line) {
        self.blocks.push(Block::Paragraph(line));
    }

    pub fn fields(&mut self, rows: impl IntoIterator<Item = [Line; 2]>) {
        self.blocks.push(Block::Fields(rows.into_iter().collect()));
    }

    fn table(
        &mut self,
        headings: &[&str],
        underlined: Option<usize>,
        rows: impl IntoIterator<Item = Vec<Line>>,
    ) {
        let headings = headings.iter().map(|&heading| words(heading)).collect();
        let rows = [headings].into_iter().chain(rows).collect();
        self.blocks.push(Block::Table { rows, underlined });
    }

    pub fn gap(&mut self) {
        self.blocks.push(Block::Gap);
    }
}
