//! Bringing a program into the database: from files, from the libraries, and by `assertz/1`.

mod autoload;
mod clause;
mod conditions;
mod consult;
mod errors;
mod expand;
mod files;
mod grammar;
mod inspector;
mod library;
mod modules;
mod paths;
mod probes;
mod suggest;
mod warnings;
mod written;

pub use autoload::autoload;
pub use clause::{
    Head, assert, check_definable, check_own, dynamic_predicate, erase_clauses, head_of,
    make_dynamic, notice_assignments_in, split_clause, static_procedure,
};
pub use consult::source_module;
pub use errors::{Origin, explain_exception, explain_fault, locate_interrupt, warn_once};
pub use expand::expand_query;
pub use files::{Reload, load, load_file, load_source, make, read_source};
pub use grammar::{translate_body, translate_rule};
pub use inspector::Inspector;
pub use library::Library;
pub use modules::{declare_module, export, import, import_all, import_operators};
pub use paths::{Location, directive_folder, locate, path_text};
pub use suggest::{Adviser, indicator_text, internal_predicates, known_predicates};
pub use warnings::singletons;
