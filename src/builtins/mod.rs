//! The built-in predicates, one file a topic.
//!
//! A built-in is a function and a row in its file's table. The function takes its arguments as an
//! array; it succeeds with `Ok(())`, and `?` passes on both a failed unification and an error.
//! Names that start with `$` are private to the libraries and the compiler.

mod arguments;
mod arithmetic;
mod arithmetic_flags;
mod assignment;
mod atoms;
mod attributes;
mod bytes;
mod calendar;
mod character_types;
mod characters;
mod clauses;
mod compare;
mod constraints;
mod control;
mod counters;
mod dates;
mod declarations;
mod development;
mod dict_functions;
mod dicts;
mod environment;
mod events;
mod expansion;
mod files;
mod flag_table;
mod flag_values;
mod flags;
mod format;
mod format_columns;
mod format_number;
mod format_predicates;
mod format_time;
mod halting;
mod hashes;
pub mod help;
mod json;
mod limits;
mod lines;
mod links;
mod lists;
mod load_options;
mod memory_files;
mod modules;
mod numbers;
mod open;
mod operators;
mod options;
mod predicate_properties;
mod processes;
mod profile;
mod profile_report;
mod program;
mod read;
mod read_options;
mod references;
mod reflection;
#[cfg_attr(not(feature = "regex"), path = "regex_absent.rs")]
mod regex;
mod solutions;
mod staging;
mod statistics;
mod stream_access;
mod stream_pairs;
mod stream_positions;
mod stream_properties;
mod streams;
mod strings;
mod subtext;
mod system;
mod tabling;
mod term_hashes;
mod terms;
mod text;
mod tries;
mod unification;
mod uris;
mod variables;
mod wildcards;
mod write;
mod write_options;
mod xml;

pub use arguments::{GoalArguments, TermArguments};
pub use attributes::has_residue;
pub use development::Prompt;
pub use flag_table::VERSION;
pub use flags::check_answer_options;
pub use halting::{Halting, run_halt_hooks, run_last_halt_hooks};
#[cfg(feature = "cli")]
pub use operators::{priority_argument, specifier_argument};
pub use profile_report::{Layout, Profile};
pub use staging::{Phase, Shipper, Stage, in_stage};
pub use stream_access::StreamAccess;
pub use system::is_silent;

use crate::engine::{Builtin, Machine};
use crate::store::Cell;

/// A heading of the manual, and its rows.
pub type Topic = (&'static str, &'static [Builtin]);

pub static TOPICS: &[Topic] = &[
    ("Control", control::TABLE),
    ("Ending the run", halting::TABLE),
    ("Signals and alarms", events::TABLE),
    ("Limits", limits::TABLE),
    ("All solutions", solutions::TABLE),
    ("Unifying and comparing", compare::TABLE),
    ("Looking at a unification", unification::TABLE),
    ("Terms", terms::TABLE),
    ("Variables", variables::TABLE),
    ("Hashes of terms", term_hashes::TABLE),
    ("Assignment", assignment::TABLE),
    ("Attributed variables", attributes::TABLE),
    ("Arithmetic", arithmetic::TABLE),
    ("The parts of numbers", numbers::TABLE),
    ("Constraints, with the operators of library(clpfd)", constraints::TABLE),
    ("Lists", lists::TABLE),
    ("Dicts", dicts::TABLE),
    ("Functions on dicts", dict_functions::TABLE),
    ("Converting text", atoms::TABLE),
    ("Joining and splitting text", subtext::TABLE),
    ("Strings", strings::TABLE),
    ("Classes of characters", character_types::TABLE),
    ("Clauses", clauses::TABLE),
    ("References to clauses", references::TABLE),
    ("Predicates", reflection::TABLE),
    ("Modules", modules::TABLE),
    ("Declarations", declarations::TABLE),
    ("Tables", tabling::TABLE),
    ("Tries", tries::TABLE),
    ("Loading", program::TABLE),
    ("Loading with options", load_options::TABLE),
    ("Expansion", expansion::TABLE),
    ("Shipping", staging::TABLE),
    ("Streams", streams::TABLE),
    ("Properties of streams", stream_properties::TABLE),
    ("Positions in streams", stream_positions::TABLE),
    ("Pairs of streams", stream_pairs::TABLE),
    ("Characters and bytes", characters::TABLE),
    ("Lines and keys", lines::TABLE),
    ("Reading terms", read::TABLE),
    ("Writing terms", write::TABLE),
    ("Formatted output", format::TABLE),
    ("Directives of a program's own", format_predicates::TABLE),
    ("Operators", operators::TABLE),
    ("Flags", flags::TABLE),
    ("Counters", counters::TABLE),
    ("Files", files::TABLE),
    ("Symbolic links", links::TABLE),
    ("Patterns for file names", wildcards::TABLE),
    ("Bytes", bytes::TABLE),
    ("Hashes", hashes::TABLE),
    ("URIs", uris::TABLE),
    ("Memory files", memory_files::TABLE),
    ("JSON", json::TABLE),
    ("XML", xml::TABLE),
    ("Regular expressions", regex::TABLE),
    ("Processes", processes::TABLE),
    ("Dates", dates::TABLE),
    ("The environment", environment::TABLE),
    ("Time and memory", system::TABLE),
    ("Profiling", profile::TABLE),
    ("The prompt", development::TABLE),
    ("Help", help::TABLE),
];

/// Declares a file's built-ins: for each its kind (see `Run`), mode line, help and function.
macro_rules! table {
    ($($kind:ident $modes:literal $help:literal => $function:expr;)*) => {
        pub(super) static TABLE: &[$crate::engine::Builtin] = &[$($crate::engine::Builtin::new(
            $modes,
            $help,
            $crate::engine::Run::$kind(|machine, arguments| {
                $crate::builtins::apply(machine, arguments, $function)
            }),
        )),*];
    };
}
pub(crate) use table;

#[inline(always)]
pub fn apply<const N: usize, T>(
    machine: &mut Machine,
    arguments: &[Cell],
    function: impl FnOnce(&mut Machine, [Cell; N]) -> T,
) -> T {
    function(machine, Builtin::arguments(arguments))
}
