//! Regular expressions in PCRE's syntax, for `library(pcre)`. They need the feature `regex`.
//!
//! | File | Job |
//! |---|---|
//! | `settings` | The options |
//! | `translate`, `groups`, `escapes`, `classes` | From PCRE's syntax to that of `fancy-regex` |
//! | `search` | Compiling, the cache, and finding the matches |
//! | `captures` | A match as a term |

mod captures;
mod classes;
mod escapes;
mod groups;
mod search;
mod settings;
mod translate;

use super::table;

table! {
    Inline "$regex(+Pattern, +Options, +Text, +Wanted, ?Kind, -Groups, -Matches)" "Finds the first match or all, tests for any, or only compiles." => search::search;
}
