//! What the marks and the other conventions of a drawing mean.

use crate::explain::diagram::{Diagram, Kind, Node, Role};
use crate::explain::render::layout::{Card, Look};
use crate::explain::render::marks::Mark;
use crate::explain::render::svg::escape;

#[derive(Clone, Copy)]
enum Entry {
    Kind(Kind),
    Flounder,
    Unreached,
    SideTree,
    Piece(Role),
}

const ENTRIES: [Entry; 11] = [
    Entry::Kind(Kind::Success),
    Entry::Kind(Kind::Failure),
    Entry::Kind(Kind::Pruned),
    Entry::Kind(Kind::Loop),
    Entry::Kind(Kind::Unexplored),
    Entry::Kind(Kind::Error),
    Entry::Flounder,
    Entry::Unreached,
    Entry::SideTree,
    Entry::Piece(Role::Struck),
    Entry::Piece(Role::Inserted),
];

pub fn whole() -> String {
    ENTRIES.iter().filter_map(|entry| entry.html()).collect()
}

/// The entries that a diagram has use for.
pub fn of(diagram: &Diagram) -> String {
    ENTRIES.iter().filter(|entry| entry.is_in(diagram)).filter_map(|entry| entry.html()).collect()
}

impl Entry {
    fn is_in(self, diagram: &Diagram) -> bool {
        let any = |holds: &dyn Fn(&Node) -> bool| diagram.nodes.iter().any(holds);
        match self {
            Self::Kind(Kind::Success) => any(&|it| Card::opening_mark(it, diagram.view).is_some()),
            Self::Kind(kind) => any(&|it| it.kind == kind),
            Self::Flounder => any(&|it| it.warning.is_some()),
            Self::Unreached => any(&|it| !it.is_reached),
            Self::SideTree => any(&|it| it.edge.as_ref().is_some_and(|edge| edge.aside.is_some())),
            Self::Piece(role) => diagram
                .slice
                .iter()
                .flat_map(|it| it.lines.iter().flatten())
                .any(|it| it.role == role),
        }
    }

    fn html(self) -> Option<String> {
        let marked = |class, mark: Mark| (class, mark.to_string(), mark.meaning);
        let (class, sample, meaning) = match self {
            Self::Kind(kind) => marked(Look::of(kind).name, Mark::of(kind)?),
            Self::Flounder => marked("flounder", Mark::FLOUNDER),
            Self::Unreached => (Look::UNREACHED.name, "p".into(), "Prolog never gets here"),
            Self::SideTree => {
                ("side-tree", String::new(), "A side tree, which has no answers of the query")
            }
            Self::Piece(Role::Struck) => {
                ("piece", "<del>p</del>".into(), "The loop does not need it")
            }
            Self::Piece(_) => ("piece", "<ins>false</ins>".into(), "Added by the slice"),
        };
        Some(format!("<div><dt class=\"{class}\">{sample}</dt><dd>{}</dd></div>", escape(meaning)))
    }
}
