//! Repeating a search on a changed program, to test a guess about the real one.
//!
//! A trial writes nothing, and gives up at any goal that could have another effect.

use std::collections::BTreeSet;

use super::branch::{Committer, Origin};
use super::clause_text::ClauseKey;
use super::visits::{Visit, clause_of};

pub enum Trial {
    /// Only these points of the program can be passed. It looks for a loop.
    Slice(Points),
    /// All points but this one can be passed. It looks for another loop.
    Without(Point),
    /// These remove nothing. It looks for an answer.
    Sparing(Vec<CommitSite>),
}

/// A goal in the program's text, by its number in its clause. `None` is the query.
pub type Site = (Option<ClauseKey>, usize);

/// A place at which a slice can have `false`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Point {
    /// Just after the head.
    Clause(ClauseKey),
    /// Just before a goal.
    Call(Site),
    /// Just after it.
    Exit(Site),
}

/// Those at which it has none.
pub type Points = BTreeSet<Point>;

/// A cut, a condition or a `once/1`.
pub type CommitSite = (Site, Committer);

pub fn site(visits: &[Visit], origin: Origin) -> Site {
    (clause_of(visits, origin).map(|it| it.key), origin.index)
}

impl Trial {
    pub fn allows(&self, point: Point) -> bool {
        match self {
            Self::Slice(points) => points.contains(&point),
            Self::Without(barred) => point != *barred,
            Self::Sparing(_) => true,
        }
    }

    pub fn spares(&self, commit: CommitSite) -> bool {
        matches!(self, Self::Sparing(sites) if sites.contains(&commit))
    }
}
