//! What `library(pcre)` says in a build without the feature `regex`.

use super::table;
use crate::engine::Machine;
use crate::store::{Cell, Fault, Outcome};

table! {
    Inline "$regex(+Pattern, +Options, +Text, +Wanted, ?Kind, -Groups, -Matches)" "Raises an error." => refuse;
}

fn refuse(m: &mut Machine, _: [Cell; 7]) -> Outcome {
    let parts = ["feature", "regex"].map(|it| m.state.store.new_atom(it));
    let error = Fault::Formal(m.state.store.build_named("existence_error", &parts));
    let words = "library(pcre) needs a build of Herbrand with that Cargo feature";
    Err(Fault::Detailed(Box::new(error), words.into()).into())
}
