//! The ways to draw an explanation, one file each. The prompt needs only text.

#[cfg(feature = "drawings")]
pub mod dot;
#[cfg(feature = "drawings")]
pub mod html;
#[cfg(feature = "drawings")]
pub mod json;
#[cfg(feature = "drawings")]
pub mod latex;
#[cfg(feature = "drawings")]
mod layout;
mod marks;
#[cfg(feature = "drawings")]
pub mod svg;
#[cfg(all(test, feature = "cli"))]
mod tests;
mod text;

pub use text::render as text;

#[cfg(feature = "cli")]
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// An outline
    Text,
    /// One object
    Json,
    /// A graph for Graphviz
    Dot,
    /// A picture
    Svg,
    /// A document with a TikZ picture
    Latex,
    /// A page to step through, with the source and each unification
    Html,
}

#[cfg(feature = "cli")]
impl Format {
    pub fn render(self, explanation: &super::explanation::Explanation) -> String {
        match self {
            Self::Text => text(explanation),
            Self::Json => json::render(explanation),
            Self::Dot => dot::render(&explanation.diagram),
            Self::Svg => svg::render(&explanation.diagram),
            Self::Latex => latex::render(&explanation.diagram),
            Self::Html => html::render(&explanation.diagram),
        }
    }

    /// The format that a file's extension stands for.
    pub fn of_extension(extension: &str) -> Option<Self> {
        match extension {
            "tex" => Some(Self::Latex),
            "gv" => Some(Self::Dot),
            "htm" => Some(Self::Html),
            other => clap::ValueEnum::from_str(other, true).ok(),
        }
    }
}
