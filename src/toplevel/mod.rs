//! Queries as text and answers as text: what the prompt, the test runner and the Rust API share.

mod answer;
mod earlier;
mod query;

pub use answer::Answer;
pub use query::{ReadQuery, Stopped, TextQuery, answer, read_query};
