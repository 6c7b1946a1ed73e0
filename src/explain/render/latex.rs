//! A diagram as a LaTeX document that holds one TikZ picture.
//!
//! The picture needs no TikZ library, chooses its own fonts, and shrinks to the room that it finds,
//! so it can be pasted into any document or beamer frame. A tree that TeX cannot hold is scaled
//! down or cut short, and says so.

mod text;

use super::layout::{
    Block, Border, CUT_MARK, Card, FRAME_INK, FRAME_PAPER, Figure, Ink, LABEL_INDENT, Layout, Look,
    Point, Rectangle, Stroke, captions,
};
use crate::explain::diagram::Diagram;
use crate::workbench::sheet::is_cyrillic;
use text::Alignment;

/// At this scale a column of the layout is as wide as a character of 10-point typewriter type.
const POINTS_PER_PIXEL: f64 = 5.25 / 9.0;
/// TeX's dimensions end at 16,384 points, and the picture keeps to a share of the greatest height.
const MAX_POINTS: f64 = 12_500.0;
/// How much of the height of the text the picture may take. It leaves a frame room for its title.
const HEIGHT_SHARE: f64 = 0.8;
/// Only this encoding has Cyrillic in typewriter type. The picture makes do without it.
const CYRILLIC_FONTS: &str = "\\IfFileExists{t2aenc.def}{\\usepackage[T2A,OT1]{fontenc}}{}\n";
/// How many words of pdfTeX's memory the picture may take. TeX Live leaves about 3 million free.
const MAX_WORDS: usize = 2_600_000;
/// What the TikZ nodes and paths of a figure take, without their text.
const WORDS_PER_FIGURE: usize = 1150;
/// What the mark of a cut and the frame of a side tree add to that.
const WORDS_PER_ORNAMENT: usize = 900;

pub fn render(diagram: &Diagram) -> String {
    let layout = affordable_layout(diagram);
    let points = layout.width.max(layout.height) as f64 * POINTS_PER_PIXEL;
    let pen = Pen { scale: (MAX_POINTS / points).min(1.0) };
    let picture = pen.picture(&layout);
    let mut latex = String::from("\\documentclass[tikz]{standalone}\n");
    if picture.contains(is_cyrillic) {
        latex += CYRILLIC_FONTS;
    }
    latex += "\\textwidth=16000pt \\textheight=16000pt\n\\begin{document}\n";
    if pen.scale < 1.0 {
        latex += &format!("% Scaled by {:.3} to fit the largest page that TeX makes.\n", pen.scale);
    }
    if layout.figures.len() < diagram.nodes.len() {
        latex += &format!("% {}\n", shortfall(layout.figures.len(), diagram));
    }
    latex += "\\begin{tikzpicture}\n";
    latex += &pen.fit(&layout);
    latex += &text::macros(&picture);
    latex += &pen.common_styles();
    latex.extend(looks(&layout).into_iter().map(|look| pen.box_style(look)));
    latex + &picture + "\\end{tikzpicture}\n\\end{document}\n"
}

/// TeX holds the whole picture in a memory of fixed size, so the last nodes may have to go.
fn affordable_layout(diagram: &Diagram) -> Layout {
    let mut cards = Card::all(diagram, text::can_set);
    let mut words = text::words(&captions::listing(diagram, text::can_set));
    let fits = |card: &&Card| {
        words += WORDS_PER_FIGURE + text::words(&card.body) + text::words(&card.label);
        words += if card.stroke == Stroke::Step { 0 } else { WORDS_PER_ORNAMENT };
        words <= MAX_WORDS
    };
    let count = cards.iter().take_while(fits).count();
    let mut notes = diagram.notes.clone();
    if count < cards.len() {
        cards.truncate(count);
        notes.push(shortfall(count, diagram));
    }
    Layout::of(cards, diagram, &notes, text::can_set)
}

fn shortfall(count: usize, diagram: &Diagram) -> String {
    format!("Only the first {count} of {} nodes fit in the memory of TeX.", diagram.nodes.len())
}

/// Those that the picture uses, each once.
fn looks(layout: &Layout) -> Vec<&Look> {
    let mut looks: Vec<&Look> = layout.figures.iter().map(|figure| &figure.card.look).collect();
    looks.sort_by_key(|look| look.name);
    looks.dedup_by_key(|look| look.name);
    looks
}

fn colour(name: &str, hex: &str) -> String {
    format!("\\definecolor{{{name}}}{{HTML}}{{{hex}}}\n")
}

fn style(name: &str, options: &str) -> String {
    format!("\\tikzset{{{name}/.style={{{options}}}}}\n")
}

/// Scales coordinates before TeX reads them, since TikZ's own scaling would overflow.
struct Pen {
    scale: f64,
}

impl Pen {
    fn length(&self, pixels: f64) -> String {
        format!("{:.2}", pixels * POINTS_PER_PIXEL * self.scale)
    }

    fn point(&self, Point { x, y }: Point) -> String {
        format!("({},{})", self.length(x as f64), self.length(y as f64))
    }

    fn rectangle(&self, Rectangle { left, top, width, height }: Rectangle) -> String {
        let corner = Point { x: left, y: top };
        let opposite = corner + Point { x: width, y: height };
        format!("{} rectangle {}", self.point(corner), self.point(opposite))
    }

    fn path(&self, points: &[Point]) -> String {
        points.iter().map(|&point| self.point(point)).collect::<Vec<_>>().join(" -- ")
    }

    /// Defines `\fit`, the factor by which TeX shrinks the picture to the room that it has.
    fn fit(&self, layout: &Layout) -> String {
        let [width, height] = [layout.width, layout.height].map(|it| self.length(it as f64 + 1.0));
        format!(
            "% To choose the size yourself, give \\fit a number.\n\
             \\pgfmathsetmacro\\fit{{min(1, \\linewidth/{width}, {HEIGHT_SHARE}*\\textheight/{height})}}\n\
             \\tikzset{{x=\\fit pt, y=-\\fit pt}}\n"
        )
    }

    /// A length that is no coordinate, and so is not shrunk with them.
    fn dimension(&self, pixels: f64) -> String {
        format!("{}pt*\\fit", self.length(pixels))
    }

    fn line(&self, border: Border) -> String {
        let (width, pattern) = match border {
            Border::None => return "draw=none".into(),
            Border::Thin => (0.9, ""),
            Border::Thick => (2.0, ""),
            Border::Dashed => (0.9, ", dashed"),
            Border::Dotted => (1.4, ", dotted"),
        };
        format!("line width={}{pattern}", self.dimension(width))
    }

    fn panel(&self, name: &str, border: Border) -> String {
        let (line, radius) = (self.line(border), self.dimension(5.0));
        format!("draw={name}-ink, {line}, fill={name}-paper, rounded corners={radius}")
    }

    fn common_styles(&self) -> String {
        let node = format!("inner sep=0pt, outer sep=0pt, scale={:.4}*\\fit", self.scale);
        let inks = Ink::ALL.map(|ink| colour(&format!("{}-ink", ink.name), ink.hex));
        [
            inks.concat(),
            colour("frame-ink", FRAME_INK),
            colour("frame-paper", FRAME_PAPER),
            style("every node", &node),
            style("caption", "anchor=north west"),
            style("step edge", &self.line(Border::Thin)),
            style("cut edge", &self.line(Border::Dashed)),
            style("aside edge", &self.line(Border::Dotted)),
            style("cut mark", &self.line(Border::Thick)),
            style("frame", &self.panel("frame", Border::Thin)),
        ]
        .concat()
    }

    fn box_style(&self, &Look { name, ink, paper, border }: &Look) -> String {
        let options = format!("anchor=north, text={name}-ink, {}", self.panel(name, border));
        colour(&format!("{name}-ink"), ink)
            + &colour(&format!("{name}-paper"), paper)
            + &style(&format!("{name} box"), &options)
    }

    fn picture(&self, layout: &Layout) -> String {
        let page = Rectangle { left: 0, top: 0, width: layout.width, height: layout.height };
        let mut latex = format!("\\useasboundingbox {};\n", self.rectangle(page));
        let frames = layout.figures.iter().filter_map(|figure| figure.frame);
        latex.extend(frames.map(|frame| format!("\\path[frame] {};\n", self.rectangle(frame))));
        latex.extend(layout.figures.iter().filter_map(|figure| self.edge(figure)));
        latex.extend(layout.figures.iter().map(|figure| self.node_box(figure)));
        latex.extend(layout.captions.iter().map(|(block, corner)| self.caption(block, *corner)));
        latex
    }

    fn edge(&self, figure: &Figure) -> Option<String> {
        let (Card { stroke, label, edge_ink, .. }, stem_top) = (&figure.card, figure.stem_top()?);
        let draw =
            |style: &str, path: &str| format!("\\draw[{style}, {}-ink] {path};\n", edge_ink.name);
        let mut latex = draw(&format!("{} edge", stroke.name()), &self.path(&figure.edge?));
        if *stroke == Stroke::Cut {
            let strokes = CUT_MARK.map(|ends| self.path(&ends.map(|end| stem_top + end)));
            latex += &draw("cut mark", &strokes.join(" "));
        }
        Some(latex + &self.caption(label, stem_top + Point { x: LABEL_INDENT, y: 1 }))
    }

    fn caption(&self, block: &Block, corner: Point) -> String {
        if block.is_empty() {
            return String::new();
        }
        format!(
            "\\node[caption] at {} {{{}}};\n",
            self.point(corner),
            text::lines(block, Alignment::Left)
        )
    }

    fn node_box(&self, Figure { card, anchor, .. }: &Figure) -> String {
        // The scale of a node applies to its size.
        let [width, height] = [card.width(), card.height()].map(|it| it as f64 * POINTS_PER_PIXEL);
        format!(
            "\\node[{} box, minimum width={width:.1}pt, minimum height={height:.1}pt]\n  \
             at {} {{{}}};\n",
            card.look.name,
            self.point(*anchor),
            text::lines(&card.body, Alignment::Centre)
        )
    }
}
