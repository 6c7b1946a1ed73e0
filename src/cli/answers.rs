//! Printing all the answers to a query, as text or as JSON.

use std::num::NonZeroUsize;

use super::output::Format;
use super::status::Status;
use crate::engine::Machine;
use crate::toplevel::{Answer, Stopped, TextQuery, print_answers_as_text, print_each_answer};

/// Prints a line for each answer. As text, it prints `false.` if there is none.
pub fn print_answers(
    machine: &mut Machine,
    text: &str,
    limit: Option<NonZeroUsize>,
    format: Format,
) -> Result<Status, Stopped> {
    let (mut query, mut count) = (TextQuery::open(machine, text)?, 0);
    let printed = match format {
        Format::Text => print_answers_as_text(machine, &mut query, limit, &mut count),
        Format::Json => print_each_answer(machine, &mut query, limit, to_json, &mut count),
    };
    query.close_after(machine, printed)?;
    Ok(if count == 0 { Status::No } else { Status::Success })
}

fn to_json(answer: &Answer) -> String {
    let bindings: serde_json::Map<_, _> =
        answer.bindings().map(|(name, text)| (name.into(), text.into())).collect();
    let mut object = serde_json::json!({ "bindings": bindings });
    if !answer.residuals().is_empty() {
        object["residuals"] = answer.residuals().into();
    }
    if answer.is_undefined {
        object["undefined"] = true.into();
    }
    object.to_string()
}
