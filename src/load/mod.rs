//! Bringing a program into the database: from files, from the libraries, and by `assertz/1`.

mod autoload;
mod clause;
mod consult;
mod grammar;
mod modules;
mod paths;
mod warnings;

pub use autoload::autoload;
pub use clause::Head;
pub use consult::Reload;
pub use grammar::{translate_body, translate_rule};
