//! The ways to write a model. Text and LaTeX set the same sheet.

#[cfg(feature = "cli")]
mod json;
mod sheet;

#[cfg(feature = "cli")]
pub use json::render as json;

use super::account::Model;
use sheet::Medium;

pub fn text(model: &Model) -> String {
    sheet::of(model, Medium::Text).to_text()
}

/// A document, whose body needs no package.
pub fn latex(model: &Model) -> String {
    let body = sheet::of(model, Medium::Latex).to_latex();
    format!("\\documentclass{{article}}\n\\begin{{document}}\n{body}\\end{{document}}\n")
}
