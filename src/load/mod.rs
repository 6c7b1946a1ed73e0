//! Bringing a program into the database: from files, from the libraries, and by `assertz/1`.

mod autoload;
mod check;
mod clause;
mod conditions;
mod consult;
mod errors;
mod files;
mod goals;
mod grammar;
mod library;
mod modules;
mod paths;
mod suggest;
mod warnings;

pub use autoload::autoload;
pub use clause::Head;
pub use errors::Origin;
pub use files::{Reload, read_source};
pub use goals::{Subterm, goals};
pub use grammar::{translate_body, translate_rule};
pub use library::Library;
pub use paths::{Location, path_text};
pub use warnings::singletons;
