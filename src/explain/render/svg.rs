//! A diagram as a standalone SVG picture.
//!
//! It is styled by attributes alone, which every converter understands. The classes are for the
//! page, which draws the same boxes and labels in its own colours.

use super::layout::{
    Block, Border, CUT_MARK, Card, FRAME_INK, FRAME_PAPER, Figure, Font, Ink, LABEL_INDENT, Layout,
    Line, Look, Point, Rectangle, Run, Stroke, Style, is_printable, spelled,
};
use crate::explain::diagram::Diagram;

/// The layout relies on the width that these fonts share.
const MONOSPACE: &str = "DejaVu Sans Mono, Menlo, Liberation Mono, Courier New, monospace";
const PROPORTIONAL: &str = "Helvetica, Arial, sans-serif";

pub fn render(diagram: &Diagram) -> String {
    let Layout { figures, captions, width, height } = Layout::new(diagram, is_printable);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"{MONOSPACE}\">\n\
         <title>{}</title>\n<rect width=\"{width}\" height=\"{height}\" fill=\"#FFFFFF\"/>\n",
        escape(&diagram.query)
    );
    svg.extend(figures.iter().filter_map(|figure| figure.frame).map(frame));
    svg.extend(figures.iter().filter_map(edge));
    svg.extend(figures.iter().map(|figure| node_box(&figure.card, figure.anchor) + "\n"));
    svg.extend(captions.iter().map(|(block, corner)| text(block, *corner)));
    svg + "\n</svg>\n"
}

/// Text for XML or HTML, in an element or in an attribute between double quotes.
pub fn escape(text: &str) -> String {
    let text = spelled(text, is_printable);
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn frame(Rectangle { left, top, width, height }: Rectangle) -> String {
    format!(
        "<rect x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{height}\" rx=\"10\" \
         fill=\"#{FRAME_PAPER}\" stroke=\"#{FRAME_INK}\"/>\n"
    )
}

fn edge(figure: &Figure) -> Option<String> {
    let pattern = match figure.card.stroke {
        Stroke::Step => "stroke-width=\"1.2\"",
        Stroke::Cut => "stroke-width=\"1.2\" stroke-dasharray=\"5 4\"",
        Stroke::Aside => "stroke-width=\"2\" stroke-dasharray=\"0.5 4\" stroke-linecap=\"round\"",
    };
    Some(format!(
        "<path d=\"{}\" fill=\"none\" stroke=\"#{}\" {pattern}/>{}\n",
        path(&figure.edge?),
        figure.card.edge_ink.hex,
        edge_label(&figure.card, figure.stem_top()?)
    ))
}

fn path(points: &[Point]) -> String {
    let points: Vec<String> = points.iter().map(|Point { x, y }| format!("{x} {y}")).collect();
    format!("M{}", points.join("L"))
}

/// What stands on and beside a stem.
pub fn edge_label(card: &Card, stem_top: Point) -> String {
    let label = text(&card.label, stem_top + Point { x: LABEL_INDENT, y: 1 });
    if card.stroke != Stroke::Cut {
        return label;
    }
    let mark = CUT_MARK.map(|ends| path(&ends.map(|end| stem_top + end))).concat();
    let ink = card.edge_ink.hex;
    format!("<path class=\"mark\" d=\"{mark}\" stroke=\"#{ink}\" stroke-width=\"2\"/>{label}")
}

/// `anchor` is the middle of the top of the box.
pub fn node_box(card: &Card, anchor: Point) -> String {
    let Look { name, ink, paper, border } = card.look;
    let pattern = match border {
        Border::None => "stroke-width=\"0\"",
        Border::Thin => "stroke-opacity=\"0.6\"",
        Border::Thick => "stroke-width=\"2\"",
        Border::Dashed => "stroke-dasharray=\"5 4\"",
        Border::Dotted => "stroke-dasharray=\"1.5 3\"",
    };
    let (width, height) = (card.width(), card.height());
    format!(
        "<g class=\"box {name}\" fill=\"#{ink}\" text-anchor=\"middle\">\
         <rect x=\"{}\" y=\"{}\" width=\"{width}\" height=\"{height}\" rx=\"5\" \
         fill=\"#{paper}\" stroke=\"#{ink}\" {pattern}/>{}</g>",
        anchor.x - width / 2,
        anchor.y,
        text(&card.body, anchor + Point { x: 0, y: Card::PADDING })
    )
}

fn text(block: &Block, top: Point) -> String {
    block.baselines().map(|(it, y)| line(it, top + Point { x: 0, y })).collect()
}

/// `textLength` holds a line to the width that it was measured at, whatever font stands in. Each
/// line asks for its spaces itself, since browsers do not inherit that from the picture.
fn line(line: &Line, Point { x, y }: Point) -> String {
    let face = match line.font {
        Font::Goal | Font::Binding | Font::Listing => String::new(),
        Font::Remark => format!(" font-family=\"{PROPORTIONAL}\" font-style=\"italic\""),
        Font::Detail | Font::Label | Font::Heading | Font::Note => {
            format!(" font-family=\"{PROPORTIONAL}\"")
        }
    };
    format!(
        "<text x=\"{x}\" y=\"{y}\" font-size=\"{}\"{face}{} textLength=\"{}\" \
         lengthAdjust=\"spacingAndGlyphs\" xml:space=\"preserve\">{}</text>",
        line.font.size(),
        fill(line.ink),
        line.width(),
        line.runs.iter().map(run).collect::<String>()
    )
}

fn run(Run { style, text }: &Run) -> String {
    let attribute = match style {
        Style::Plain => return escape(text),
        Style::Selected | Style::Inserted => " font-weight=\"bold\"",
        Style::Mark => " font-style=\"normal\"",
        Style::Margin => "",
        Style::Struck => " text-decoration=\"line-through\"",
    };
    format!("<tspan{attribute}{}>{}</tspan>", fill(style.ink()), escape(text))
}

fn fill(ink: Option<Ink>) -> String {
    ink.map_or(String::new(), |Ink { name, hex }| format!(" class=\"{name}\" fill=\"#{hex}\""))
}
