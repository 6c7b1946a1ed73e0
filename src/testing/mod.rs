//! A program's own tests, one at a time: its `%?-` examples, and the unit tests of library(plunit).
//!
//! `herbrand test` and the JavaScript API each decide what to load, and how to report the marks.

pub mod examples;
pub mod marks;
pub mod transcript;
pub mod units;
