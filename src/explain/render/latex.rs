//! A diagram as a LaTeX document that holds one TikZ picture.
//!
//! The picture needs no TikZ library and chooses its own fonts, so it can be pasted into any
//! document. A tree that TeX cannot hold is scaled down or cut short, and says so.

mod text;

use super::layout::{
    BINDING_INK, Block, Border, CUT_MARK, Card, EDGE_INK, FRAME_INK, FRAME_PAPER, Figure,
    LABEL_INDENT, LABEL_INK, Layout, Look, Point, Rectangle, Stroke,
};
use crate::explain::diagram::Diagram;

/// At this scale a column of the layout is as wide as a character of 10-point typewriter type.
const POINTS_PER_PIXEL: f64 = 5.25 / 9.0;
/// A PDF page ends at 14,400 points, and TeX's dimensions at 16,384.
const MAX_POINTS: f64 = 14_000.0;
/// How many words of pdfTeX's memory the picture may take. TeX Live leaves about 3 million free.
const MAX_WORDS: usize = 2_600_000;
/// What the TikZ nodes and paths of a figure take, without their text.
const WORDS_PER_FIGURE: usize = 1400;
/// What the mark of a cut and the frame of a side tree add to that.
const WORDS_PER_ORNAMENT: usize = 900;

pub fn render(diagram: &Diagram) -> String {
    let layout = affordable_layout(diagram);
    let points = layout.width.max(layout.height) as f64 * POINTS_PER_PIXEL;
    let pen = Pen { scale: (MAX_POINTS / points).min(1.0) };
    let mut latex = String::from("\\documentclass[tikz]{standalone}\n\\begin{document}\n");
    if pen.scale < 1.0 {
        latex += &format!("% Scaled by {:.3} to fit the largest page that TeX makes.\n", pen.scale);
    }
    if layout.figures.len() < diagram.nodes.len() {
        latex += &format!("% {}\n", shortfall(layout.figures.len(), diagram));
    }
    latex += "\\begin{tikzpicture}[x=1pt, y=-1pt]\n";
    latex += text::MACROS;
    latex += &pen.common_styles();
    latex.extend(looks(&layout).into_iter().map(|look| pen.box_style(look)));
    latex + &pen.picture(&layout) + "\\end{tikzpicture}\n\\end{document}\n"
}

/// TeX holds the whole picture in a memory of fixed size, so the last nodes may have to go.
fn affordable_layout(diagram: &Diagram) -> Layout {
    let mut cards = Card::all(diagram, text::can_set);
    let mut words = 0;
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

    fn line(&self, ink: &str, border: Border) -> String {
        let (width, pattern) = match border {
            Border::Thin => (0.9, ""),
            Border::Thick => (2.0, ""),
            Border::Dashed => (0.9, ", dashed"),
            Border::Dotted => (1.4, ", dotted"),
        };
        format!("draw={ink}, line width={}pt{pattern}", self.length(width))
    }

    fn panel(&self, name: &str, border: Border) -> String {
        let line = self.line(&format!("{name}-ink"), border);
        format!("{line}, fill={name}-paper, rounded corners={}pt", self.length(5.0))
    }

    fn common_styles(&self) -> String {
        let node = format!("inner sep=0pt, outer sep=0pt, scale={:.4}", self.scale);
        [
            colour("edge-ink", EDGE_INK),
            colour("label-ink", LABEL_INK),
            colour("binding-ink", BINDING_INK),
            colour("frame-ink", FRAME_INK),
            colour("frame-paper", FRAME_PAPER),
            style("every node", &node),
            style("caption", "anchor=north west, text=label-ink"),
            style("step edge", &self.line("edge-ink", Border::Thin)),
            style("cut edge", &self.line("edge-ink", Border::Dashed)),
            style("aside edge", &self.line("edge-ink", Border::Dotted)),
            style("cut mark", &self.line("edge-ink", Border::Thick)),
            style("frame", &self.panel("frame", Border::Thin)),
        ]
        .concat()
    }

    fn box_style(&self, &Look { name, ink, paper, border, .. }: &Look) -> String {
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
        latex + &self.caption(&layout.notes, layout.notes_corner)
    }

    fn edge(&self, figure: &Figure) -> Option<String> {
        let (Card { stroke, label, .. }, stem_top) = (&figure.card, figure.stem_top()?);
        let mut latex = format!("\\path[{} edge] {};\n", stroke.name(), self.path(&figure.edge?));
        if *stroke == Stroke::Cut {
            let strokes = CUT_MARK.map(|ends| self.path(&ends.map(|end| stem_top + end)));
            latex += &format!("\\path[cut mark] {};\n", strokes.join(" "));
        }
        Some(latex + &self.caption(label, stem_top + Point { x: LABEL_INDENT, y: 1 }))
    }

    fn caption(&self, block: &Block, corner: Point) -> String {
        if block.lines.is_empty() {
            return String::new();
        }
        format!("\\node[caption] at {} {{{}}};\n", self.point(corner), text::lines(block))
    }

    fn node_box(&self, Figure { card, anchor, .. }: &Figure) -> String {
        // The scale of a node applies to its size.
        let [width, height] = [card.width(), card.height()].map(|it| it as f64 * POINTS_PER_PIXEL);
        format!(
            "\\node[{} box, minimum width={width:.1}pt, minimum height={height:.1}pt]\n  \
             at {} {{{}}};\n",
            card.look.name,
            self.point(*anchor),
            text::lines(&card.body)
        )
    }
}
