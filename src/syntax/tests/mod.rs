//! Tests of the reader and the writer through their public faces, a file a topic.

mod errors;
mod properties;
mod reading;
mod scale;
mod writing;

use super::*;
use crate::term::{Owned, Term};

fn default() -> Syntax {
    Syntax::new(Dialect::Default)
}

fn iso() -> Syntax {
    Syntax::new(Dialect::Iso)
}

fn with_operators(mut syntax: Syntax, operators: &[(i64, Specifier, &str)]) -> Syntax {
    for &(priority, specifier, name) in operators {
        syntax.operators.define(name, specifier, Priority::new(priority).unwrap()).unwrap();
    }
    syntax
}

fn parse<'t>(text: &'t str, syntax: &Syntax) -> Result<Parsed<'t>, SyntaxError> {
    read_term(text, 0, syntax, Ending::Optional).term.map(Option::unwrap)
}

#[track_caller]
fn term(text: &str, syntax: &Syntax) -> Term {
    match parse(text, syntax) {
        Ok(parsed) => parsed.to_term(),
        Err(error) => panic!("{text}: {error:?}"),
    }
}

fn quoted() -> WriteOptions<'static> {
    WriteOptions { quoted: true, ..WriteOptions::default() }
}

fn written(term: &Term, syntax: &Syntax, options: WriteOptions<'_>) -> String {
    let mut out = String::new();
    write_term(&mut out, Owned, term, syntax, options);
    out
}

/// Checks that each text is read, and then written under `options`, as the text beside it.
#[track_caller]
fn assert_rewrites(syntax: &Syntax, options: WriteOptions<'_>, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(written(&term(text, syntax), syntax, options), *expected, "from {text}");
    }
}
