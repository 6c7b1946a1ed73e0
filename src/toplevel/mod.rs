//! Queries as text and answers as text: what the prompt, the test runner and the Rust API share.

mod answer;
mod earlier;
mod printing;
mod query;

pub use answer::Answer;
pub use printing::{output_failure, print_answers_as_text, print_each_answer, print_fresh};
pub use query::{ReadQuery, Shown, Stopped, TextQuery, answer, read_query};
