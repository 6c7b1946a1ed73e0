//! How each kind of node and edge is drawn, in every format.
//!
//! Colour is never the only difference between two kinds. Colours are `RRGGBB`.

use crate::explain::diagram::{Kind, Node};

/// A colour, with the name that style sheets and TikZ know it by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ink {
    pub name: &'static str,
    pub hex: &'static str,
}

impl Ink {
    pub const TEXT: Self = Self { name: "text", hex: "1F2328" };
    /// For edges and their labels.
    pub const MUTED: Self = Self { name: "muted", hex: "57606A" };
    /// For what Prolog never reaches, and what a slice does without.
    pub const FAINT: Self = Self { name: "faint", hex: "7D848D" };
    pub const BINDING: Self = Self { name: "binding", hex: "0B4FA8" };
    pub const ALERT: Self = Self { name: "alert", hex: "B33B00" };
    pub const ALL: [Self; 5] = [Self::TEXT, Self::MUTED, Self::FAINT, Self::BINDING, Self::ALERT];
}

pub const FRAME_INK: &str = "A9A0CF";
pub const FRAME_PAPER: &str = "F7F5FD";

pub struct Look {
    /// For style sheets and TikZ styles.
    pub name: &'static str,
    pub ink: &'static str,
    pub paper: &'static str,
    pub border: Border,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Border {
    None,
    Thin,
    Thick,
    Dashed,
    Dotted,
}

impl Look {
    pub const UNREACHED: Self =
        Self { name: "unreached", ink: Ink::FAINT.hex, paper: "F0F1F3", border: Border::None };

    pub fn of(kind: Kind) -> Self {
        use Border::{Dashed, Dotted, Thick, Thin};
        let (name, ink, paper, border) = match kind {
            Kind::Goals => ("goals", Ink::TEXT.hex, "FFFFFF", Thin),
            Kind::Success => ("success", "116329", "E6F6EA", Thick),
            Kind::Failure => ("failure", "A4202B", "FDF0EF", Thin),
            Kind::Pruned => ("pruned", "656D76", "F6F8FA", Dashed),
            Kind::Loop => ("loop", "7D4E00", "FFF6D6", Thin),
            Kind::Unexplored => ("unexplored", Ink::MUTED.hex, "FFFFFF", Dotted),
            Kind::Error => ("error", "8A1C7C", "FCEEFA", Thick),
        };
        Self { name, ink, paper, border }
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
