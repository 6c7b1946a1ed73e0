//! The signs and the words that every format puts on a node. `docs/explain.md` has the same table.

use std::fmt;

use crate::explain::diagram::{Diagram, Kind, Node};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mark {
    pub sign: char,
    /// For a legend.
    pub meaning: &'static str,
}

impl Mark {
    pub const SUCCESS: Self = Self::new('□', "The empty resolvent, with the answer");
    pub const FAILURE: Self = Self::new('✗', "The selected goal has no solution");
    pub const PRUNED: Self =
        Self::new('✂', "A branch that a cut, a condition or a negation removed");
    pub const LOOP: Self = Self::new(
        '↻',
        "The goal does again what an ancestor did, with no effect but output in between",
    );
    pub const UNEXPLORED: Self = Self::new('⋯', "A branch that was cut short, or never tried");
    pub const ERROR: Self = Self::new('⚠', "An exception");
    pub const FLOUNDER: Self = Self::new('⚑', "A negation that flounders");

    const fn new(sign: char, meaning: &'static str) -> Self {
        Self { sign, meaning }
    }

    pub fn of(kind: Kind) -> Option<Self> {
        match kind {
            Kind::Goals => None,
            Kind::Success => Some(Self::SUCCESS),
            Kind::Failure => Some(Self::FAILURE),
            Kind::Pruned => Some(Self::PRUNED),
            Kind::Loop => Some(Self::LOOP),
            Kind::Unexplored => Some(Self::UNEXPLORED),
            Kind::Error => Some(Self::ERROR),
        }
    }
}

impl fmt::Display for Mark {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.sign.fmt(formatter)
    }
}

/// Words under the goals of a node.
pub struct Remark {
    pub mark: Option<Mark>,
    pub text: String,
}

impl Remark {
    /// All that is said about a node, from the top down.
    pub fn all(node: &Node, diagram: &Diagram) -> Vec<Self> {
        let usual = match node.kind {
            Kind::Goals | Kind::Success => None,
            Kind::Failure => Some("fails"),
            Kind::Pruned => Some("pruned"),
            Kind::Loop => Some("loop"),
            Kind::Unexplored => Some("not explored"),
            Kind::Error => Some("error"),
        };
        let marked = |mark, text: &str| Self { mark, text: text.into() };
        let mark = usual.and(Mark::of(node.kind));
        let mut all = Vec::from_iter(node.remark.as_deref().or(usual).map(|it| marked(mark, it)));
        all.extend(node.details.iter().map(|it| marked(None, it)));
        all.extend(node.warning.iter().map(|it| marked(Some(Mark::FLOUNDER), it)));
        // Grey is enough between the start of such a branch and its answers.
        let follows_reached = node.edge.as_ref().is_none_or(|it| diagram[it.parent].is_reached);
        if !node.is_reached && (follows_reached || node.kind == Kind::Success) {
            all.push(marked(None, "never reached"));
        }
        all
    }
}
