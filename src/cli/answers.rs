//! Printing all the answers to a query, for a reader who is not asked whether to go on.

use std::num::NonZeroUsize;

use super::output::{Format, output_failure, print_fresh};
use super::status::Status;
use crate::engine::Machine;
use crate::toplevel::{Answer, Stopped, TextQuery};

/// Prints a line for each answer, or `false.` if there is none.
pub fn print_answers(
    machine: &mut Machine,
    text: &str,
    limit: Option<NonZeroUsize>,
    format: Format,
) -> Result<Status, Stopped> {
    let mut query = TextQuery::open(machine, text)?;
    let status = print_answers_to(machine, &mut query, limit, format, &mut 0);
    query.close_after(machine, status)
}

/// The same for a query that is open. It adds to `count` for each answer.
pub fn print_answers_to(
    machine: &mut Machine,
    query: &mut TextQuery,
    limit: Option<NonZeroUsize>,
    format: Format,
    count: &mut usize,
) -> Result<Status, Stopped> {
    let mut status = Status::No;
    for _ in 0..limit.map_or(usize::MAX, NonZeroUsize::get) {
        let Some(answer) = query.next(machine)? else { break };
        print_fresh(machine, &(line(&answer, format) + "\n"))?;
        // The search for the next answer may take long, or never end.
        machine.host.streams.user_output.flush().map_err(output_failure)?;
        (status, *count) = (Status::Success, *count + 1);
    }
    if status == Status::No && format == Format::Text {
        print_fresh(machine, "false.\n")?;
    }
    Ok(status)
}

fn line(answer: &Answer, format: Format) -> String {
    match format {
        Format::Text => answer.to_string(),
        Format::Json => {
            let bindings: serde_json::Map<_, _> =
                answer.bindings().map(|(name, text)| (name.into(), text.into())).collect();
            let mut object = serde_json::json!({ "bindings": bindings });
            if !answer.residuals().is_empty() {
                object["residuals"] = answer.residuals().into();
            }
            object.to_string()
        }
    }
}
