//! A tidy layout of a diagram, after Reingold and Tilford.
//!
//! Subtrees are built from the leaves up and pushed together until their outlines nearly touch. An
//! edge fans out from its parent and then drops down a vertical stem, with its label to the right.
//! Fans, stems and labels are all part of the outline, so nothing overlaps. Lengths are in pixels.
//!
//! The page lays itself out in the same way when a subtree is folded: see `html/layout.js`.

pub mod captions;
mod card;
mod font;
mod geometry;
mod look;
mod outline;
mod text;

pub use card::Card;
pub use font::Font;
pub use geometry::{Point, Rectangle};
pub use look::{Border, FRAME_INK, FRAME_PAPER, Ink, Look, Stroke};
pub use text::{Block, Line, Repertoire, Run, Style, is_printable, spelled};

use crate::explain::diagram::{Diagram, Node};
use outline::Outline;

const MARGIN: i64 = 16;
const SIBLING_GAP: i64 = 16;
const TREE_GAP: i64 = 40;
const FRAME_PADDING: i64 = 10;
/// From a stem to its label. It leaves room for the mark of a cut.
pub const LABEL_INDENT: i64 = 9;
/// The trees of a forest go side by side up to this width, and then start another row.
const ROW_WIDTH: i64 = 1400;
const MIN_PROSE_WIDTH: i64 = 560;
const MAX_PROSE_WIDTH: i64 = 900;
/// The shape of the space under the title of a slide.
const SLIDE: Point = Point { x: 8, y: 5 };

pub struct Layout {
    /// One for each node, by its index.
    pub figures: Vec<Figure>,
    /// Each with its top left corner.
    pub captions: Vec<(Block, Point)>,
    pub width: i64,
    pub height: i64,
}

/// A node with its place.
pub struct Figure {
    pub card: Card,
    /// The middle of the top of the box.
    pub anchor: Point,
    /// From the parent to the top of the stem, and down to the box.
    pub edge: Option<[Point; 3]>,
    /// Around the side tree that starts here.
    pub frame: Option<Rectangle>,
}

/// Where a node is, relative to the anchor of its parent.
#[derive(Clone, Copy, Default)]
struct Offset {
    anchor: Point,
    stem_top: i64,
    /// Relative to the node's own anchor.
    frame: Option<Rectangle>,
}

impl Layout {
    pub fn new(diagram: &Diagram, repertoire: Repertoire) -> Self {
        Self::of(Card::all(diagram, repertoire), diagram, &diagram.notes, repertoire)
    }

    /// Lays out as many of the first nodes as there are cards.
    pub fn of(
        cards: Vec<Card>,
        diagram: &Diagram,
        notes: &[String],
        repertoire: Repertoire,
    ) -> Self {
        let nodes = &diagram.nodes[..cards.len()];
        let mut offsets = vec![Offset::default(); nodes.len()];
        let trees = build_trees(nodes, &cards, &mut offsets);
        let forest = arrange_in_rows(&trees, &mut offsets);
        let listing = captions::listing(diagram, repertoire);
        let Places { forest, listing: listing_corner, size } =
            Places::of(forest, &listing, diagram);
        let prose_width = (size.x * 7 / 8).clamp(MIN_PROSE_WIDTH, MAX_PROSE_WIDTH);
        let heading = captions::heading(diagram, prose_width, repertoire);
        let notes = captions::notes(notes, prose_width, repertoire);

        let with_gap = |block: &Block| if block.is_empty() { 0 } else { block.height() + MARGIN };
        let origin = Point { x: MARGIN, y: MARGIN + with_gap(&heading) };
        for (root, _) in &trees {
            offsets[*root].anchor = offsets[*root].anchor + origin + forest;
        }
        let width = size.x.max(heading.width()).max(notes.width()) + 2 * MARGIN;
        let height = origin.y + size.y + with_gap(&notes) + MARGIN;
        let captions = vec![
            (heading, Point { x: MARGIN, y: MARGIN }),
            (listing, origin + listing_corner),
            (notes, origin + Point { x: 0, y: size.y + MARGIN }),
        ];
        Self { figures: figures(nodes, cards, &offsets), captions, width, height }
    }
}

/// The top left corners of the forest and the listing, and the size of the two together.
struct Places {
    forest: Point,
    listing: Point,
    size: Point,
}

impl Places {
    /// A slice goes to the left of its calls. Numbered clauses go to the right of the forest or
    /// under it, whichever leaves the picture larger on a slide.
    fn of(forest: Point, listing: &Block, diagram: &Diagram) -> Self {
        let (corner, width, height) = (Point::default(), listing.width(), listing.height());
        let beside = Point { x: forest.x + TREE_GAP + width, y: forest.y.max(height) };
        let under = Point { x: forest.x.max(width), y: forest.y + MARGIN + height };
        let slides = |size: Point| (size.x * SLIDE.y).max(size.y * SLIDE.x);
        let (forest, listing, size) = if listing.is_empty() {
            (corner, corner, forest)
        } else if !diagram.slice.is_empty() {
            (Point { x: width + TREE_GAP, y: 0 }, corner, beside)
        } else if slides(beside) <= slides(under) {
            (corner, Point { x: forest.x + TREE_GAP, y: 0 }, beside)
        } else {
            (corner, Point { x: 0, y: forest.y + MARGIN }, under)
        };
        Self { forest, listing, size }
    }
}

impl Figure {
    pub fn stem_top(&self) -> Option<Point> {
        self.edge.map(|[_, top, _]| top)
    }
}

/// The two strokes across the stem of a pruned branch, relative to the top of the stem.
pub const CUT_MARK: [[Point; 2]; 2] = [
    [Point { x: -6, y: 10 }, Point { x: 6, y: 4 }],
    [Point { x: -6, y: 15 }, Point { x: 6, y: 9 }],
];

impl std::ops::Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

/// For each node, whether it is in a side tree.
pub fn in_side_trees(diagram: &Diagram) -> Vec<bool> {
    let mut all: Vec<bool> = Vec::new();
    for node in &diagram.nodes {
        all.push(node.edge.as_ref().is_some_and(|edge| edge.aside.is_some() || all[edge.parent.0]));
    }
    all
}

/// A finished subtree, by the index of its root.
type Subtree = (usize, Outline);

/// Children come after their parents, so going backwards finishes each subtree before it is needed.
fn build_trees(nodes: &[Node], cards: &[Card], offsets: &mut [Offset]) -> Vec<Subtree> {
    let mut finished: Vec<Vec<Subtree>> = nodes.iter().map(|_| Vec::new()).collect();
    let mut trees = Vec::new();
    for (index, (node, card)) in nodes.iter().zip(cards).enumerate().rev() {
        let mut children = std::mem::take(&mut finished[index]);
        children.reverse();
        let mut outline = hang(children, card.height(), cards, offsets);
        outline.cap(card.height(), -card.width() / 2, card.width() / 2);
        match &node.edge {
            Some(edge) => {
                offsets[index].frame = edge.aside.is_some().then(|| outline.frame(FRAME_PADDING));
                finished[edge.parent.0].push((index, outline));
            }
            None => trees.push((index, outline)),
        }
    }
    trees.reverse();
    trees
}

/// Places siblings under a box of the given height, and gives their outline with that of the edges.
fn hang(children: Vec<Subtree>, height: i64, cards: &[Card], offsets: &mut [Offset]) -> Outline {
    let indices: Vec<usize> = children.iter().map(|(index, _)| *index).collect();
    let inset = |offset: &Offset| offset.frame.map_or(0, |frame| -frame.top);
    let stems = indices.iter().map(|&it| cards[it].stem_height() + inset(&offsets[it]));
    let Some(stem) = stems.max() else { return Outline::default() };
    let (mut row, mut span) = (Outline::default(), 0);
    for (index, mut outline) in children {
        let reach = LABEL_INDENT + cards[index].label.width();
        outline.cap(stem - inset(&offsets[index]), -LABEL_INDENT, reach);
        span = row.append(outline, SIBLING_GAP);
        offsets[index].anchor.x = span;
    }
    // A wide fan is also tall, or its edges would run together.
    let fan = if span == 0 { 6 } else { (span / 12).max(24) };
    for index in indices {
        let offset = &mut offsets[index];
        offset.stem_top = height + fan;
        offset.anchor = Point { x: offset.anchor.x - span / 2, y: height + fan + stem };
    }
    row.cap(fan, 0, span);
    row.move_by(-span / 2);
    row
}

/// Places the roots, and gives the size of the forest.
fn arrange_in_rows(trees: &[Subtree], offsets: &mut [Offset]) -> Point {
    let (mut next, mut corner) = (Point::default(), Point::default());
    for (root, outline) in trees {
        let bounds = outline.bounds();
        if next.x > 0 && next.x + bounds.width > ROW_WIDTH {
            next = Point { x: 0, y: corner.y + TREE_GAP };
        }
        offsets[*root].anchor = Point { x: next.x - bounds.left, y: next.y };
        corner.x = corner.x.max(next.x + bounds.width);
        corner.y = corner.y.max(next.y + bounds.height);
        next.x += bounds.width + TREE_GAP;
    }
    corner
}

fn figures(nodes: &[Node], cards: Vec<Card>, offsets: &[Offset]) -> Vec<Figure> {
    let mut figures: Vec<Figure> = Vec::with_capacity(nodes.len());
    for ((node, card), offset) in nodes.iter().zip(cards).zip(offsets) {
        let parent = node.edge.as_ref().map(|edge| &figures[edge.parent.0]);
        let anchor = parent.map_or(Point::default(), |parent| parent.anchor) + offset.anchor;
        let edge = parent.map(|parent| {
            let start = parent.anchor + Point { x: 0, y: parent.card.height() };
            [start, Point { x: anchor.x, y: parent.anchor.y + offset.stem_top }, anchor]
        });
        let frame = offset.frame.map(|frame| Rectangle {
            left: anchor.x + frame.left,
            top: anchor.y + frame.top,
            ..frame
        });
        figures.push(Figure { card, anchor, edge, frame });
    }
    figures
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::explain::diagram::{Aside, Edge, Kind, NodeId, View};

    fn random_forest(size: usize, mut parent_of: impl FnMut(usize) -> Option<usize>) -> Diagram {
        let mut random = fastrand::Rng::with_seed(size as u64);
        let mut node = |index| {
            let edge = parent_of(index).map(|parent| Edge {
                aside: (random.u8(..8) == 0).then_some(Aside::Negation),
                label: "l".repeat(random.usize(..12)),
                bindings: vec!["b".repeat(random.usize(1..40)); random.usize(..3)],
                ..Edge::from(NodeId(parent))
            });
            Node::new(edge, Kind::Goals, vec!["p".repeat(random.usize(1..60)); random.usize(..3)])
        };
        let nodes = (0..size).map(&mut node).collect();
        Diagram::new(View::Tree, String::new(), nodes)
    }

    fn bounds(Figure { card, anchor, .. }: &Figure) -> Rectangle {
        let (width, height) = (card.width(), card.height());
        Rectangle { left: anchor.x - width / 2, top: anchor.y, width, height }
    }

    /// The boxes, the stems with their labels, and the fans.
    fn areas(layout: &Layout) -> Vec<Rectangle> {
        let mut areas: Vec<Rectangle> = layout.figures.iter().map(bounds).collect();
        for Figure { card, edge, .. } in &layout.figures {
            let Some([start, stem, _]) = *edge else { continue };
            let (width, height) = (LABEL_INDENT + card.label.width(), card.label.height());
            areas.push(Rectangle { left: stem.x, top: stem.y, width, height });
            if stem.x < start.x {
                let (width, height) = (2 * (start.x - stem.x), stem.y - start.y);
                if !areas.iter().any(|it| it.top == start.y && it.left + it.width / 2 == start.x) {
                    areas.push(Rectangle { left: stem.x, top: start.y, width, height });
                }
            }
        }
        areas
    }

    fn overlap(a: &Rectangle, b: &Rectangle) -> bool {
        a.left.max(b.left) < (a.left + a.width).min(b.left + b.width)
            && a.top.max(b.top) < (a.top + a.height).min(b.top + b.height)
    }

    #[test]
    fn nothing_overlaps_or_leaves_the_picture() {
        let mut random = fastrand::Rng::with_seed(1930);
        for size in 0..120 {
            let diagram = random_forest(size, |index| {
                (index % 50 > 0).then(|| random.usize(index.saturating_sub(6)..index))
            });
            let layout = Layout::new(&diagram, is_printable);
            let areas = areas(&layout);
            for (index, area) in areas.iter().enumerate() {
                assert!(area.left >= 0 && area.left + area.width <= layout.width);
                assert!(area.top >= 0 && area.top + area.height <= layout.height);
                assert!(!areas[..index].iter().any(|other| overlap(area, other)), "{size} nodes");
            }
        }
    }

    #[test]
    fn a_very_deep_tree_needs_no_stack() {
        let comb = random_forest(100_000, |index| index.checked_sub(1).map(|it| it & !1));
        let layout = Layout::new(&comb, is_printable);
        assert!(layout.figures[99_999].anchor.y > layout.figures[99_997].anchor.y);
    }
}
