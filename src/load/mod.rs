//! Bringing a program into the database: from files, from the libraries, and by `assertz/1`.

mod autoload;
mod clause;
mod conditions;
mod consult;
mod errors;
mod expand;
mod exports;
mod faults;
mod files;
mod grammar;
mod growth;
mod hooks;
mod inspector;
mod library;
mod messages;
mod modules;
mod paths;
mod probes;
mod reloading;
mod single_sided;
mod slips;
mod source_stream;
mod suggest;
mod supervisor;
mod syntax;
mod warnings;
mod written;

pub use autoload::autoload;
pub use clause::{
    Head, add_auxiliary, assert, check_definable, check_own, dynamic_predicate, erase_clauses,
    head_of, make_dynamic, notice_mentions_in, split_clause, static_procedure,
};
#[cfg(feature = "cli")]
pub use errors::unknown_procedure_in;
pub use errors::{Origin, explain_exception, explain_fault, locate_interrupt, warn_once};
pub use expand::{expand_query, hook_modules};
pub use files::{
    Destination, Reload, load, load_file, load_source, make, read_source, unload_file,
};
pub use grammar::{translate_body, translate_rule};
pub use growth::{Change, Growth, goals_of, growths};
pub use hooks::{Hook, declare_if_hook, is_hook};
pub use inspector::Inspector;
pub use library::Library;
pub use messages::{announce, offer_exception};
pub use modules::{
    Import, Imports, OperatorPattern, declare_module, export, import, import_all, import_file,
    set_source_module, source_module, typein_module,
};
pub use paths::{Location, directive_folder, locate, path_text, source_at};
pub use slips::{blame_arrow, warn_of_slips_in_query, why_unfinished};
pub use source_stream::{source_stream, stream_position};
pub use suggest::{Adviser, indicator_text, internal_predicates, known_predicates};
pub use supervisor::Supervisor;
pub use syntax::{
    conventions_mut, conventions_of, define_operator, in_syntax, in_syntax_of, reset_conventions,
    syntax_module, with_borrowed_operators,
};
pub use warnings::{indicator, singletons};
