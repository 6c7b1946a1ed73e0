//! Bringing a program into the database: from files, from the libraries, and by `assertz/1`.

mod autoload;
mod clause;
mod conditions;
mod consult;
mod files;
mod grammar;
mod library;
mod modules;
mod paths;
mod warnings;

pub use autoload::autoload;
pub use clause::Head;
pub use files::Reload;
pub use grammar::{translate_body, translate_rule};
pub use library::Library;
pub use paths::path_text;
