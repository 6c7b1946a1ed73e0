//! How each kind of node and edge is drawn, in every format.
//!
//! Colour is never the only difference between two kinds. Colours are `RRGGBB`.

use crate::explain::diagram::{Kind, Node};

pub const EDGE_INK: &str = "57606A";
pub const LABEL_INK: &str = "57606A";
pub const BINDING_INK: &str = "0B4FA8";
pub const FRAME_INK: &str = "A9A0CF";
pub const FRAME_PAPER: &str = "F7F5FD";

pub struct Look {
    /// For style sheets and TikZ styles.
    pub name: &'static str,
    pub ink: &'static str,
    pub paper: &'static str,
    pub border: Border,
    /// It goes before the remark.
    pub sign: &'static str,
    /// The remark of a node that has none.
    pub verdict: &'static str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Border {
    Thin,
    Thick,
    Dashed,
    Dotted,
}

impl Look {
    pub fn of(kind: Kind) -> Self {
        use Border::{Dashed, Dotted, Thick, Thin};
        let (name, ink, paper, border, sign, verdict) = match kind {
            Kind::Goals => ("goals", "1F2328", "FFFFFF", Thin, "", ""),
            Kind::Success => ("success", "116329", "E6F6EA", Thick, "", ""),
            Kind::Failure => ("failure", "A4202B", "FDF0EF", Thin, "×", "fails"),
            Kind::Pruned => ("pruned", "656D76", "F6F8FA", Dashed, "", "pruned"),
            Kind::Loop => ("loop", "7D4E00", "FFF6D6", Thin, "∞", "loop"),
            Kind::Unexplored => ("unexplored", "57606A", "FFFFFF", Dotted, "…", "not explored"),
            Kind::Error => ("error", "8A1C7C", "FCEEFA", Thick, "△", "error"),
        };
        Self { name, ink, paper, border, sign, verdict }
    }
}

/// The line of the edge that leads to a node.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stroke {
    Step,
    /// Dashed, and struck through.
    Cut,
    /// Dotted.
    Aside,
}

impl Stroke {
    pub fn to(node: &Node) -> Self {
        match &node.edge {
            Some(_) if node.kind == Kind::Pruned => Self::Cut,
            Some(edge) if edge.aside.is_some() => Self::Aside,
            _ => Self::Step,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Step => "step",
            Self::Cut => "cut",
            Self::Aside => "aside",
        }
    }
}
