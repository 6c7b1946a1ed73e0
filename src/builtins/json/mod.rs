//! JSON, for `library(json)`, which checks the options and runs the hooks.
//!
//! | File | Job |
//! |---|---|
//! | `scanner` | From text that comes in pieces to a flat list of items |
//! | `read` | From the items to a term |
//! | `write` | From a term to text, in SWI-Prolog's layout |

mod read;
mod scanner;
mod write;

use super::table;

table! {
    Inline "$json_read(+Stream, +Constants, +Shape, -Term)" "Reads one value, and fails if only layout is left." => read::read;
    Inline "$json_write(+Stream, +Term, +Constants, +Layout)" "Writes Term as JSON." => write::write;
}

/// The most arrays and objects inside one another.
const MAX_DEPTH: usize = 10_000;

/// In the order in which the library gives the terms that stand for them.
const CONSTANTS: [&str; 3] = ["null", "true", "false"];
