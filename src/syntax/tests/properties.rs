//! Laws that hold for every term and every text, tried on seeded random ones.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use super::Specifier::*;
use super::*;
use crate::term::{Number, Symbol};

/// Every specifier at one priority, so that associativity alone has to decide.
const OPERATORS: &[(i64, Specifier, &str)] = &[
    (200, Fy, "pre"),
    (200, Fx, "once"),
    (200, Yf, "post"),
    (200, Xf, "!"),
    (200, Yfx, "e"),
    (200, Xfy, "A b"),
];

#[rustfmt::skip]
const NAMES: &[&str] = &[
    "a", "é", "", "[]", "{}", ".", ",", "|", ";", "!", "-", "+", "*", "^", "=", ":-", "\\+", "#",
    "/*", "mod", "dynamic", "pre", "once", "post", "e", "A b", "$", "$dot", "$dict", "$no_arguments",
];

#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "a", "X", "_", "é", "0", "1", "0'", "0x", "1.0", "e", "'", "\"", "`", "\\", "\\x", "\\u", "(",
    ")", "[", "]", "{", "}", ",", "|", ".", ". ", " ", "\n", "%", "/*", "*/", "-", ":-", "=", "!",
    "‘", "\u{a0}", "\u{200b}", "\0", "#!", "post", ":", "{|", "||", "|}",
];

fn terms() -> impl Strategy<Value = Term> {
    let leaf = prop_oneof![
        4 => select(NAMES).prop_map(|name| Term::function(name, [])),
        1 => vec(any::<char>(), 0..3).prop_map(|name| Term::function(&String::from_iter(name), [])),
        3 => (-2..3_i64).prop_map(|value| Term::leaf(Symbol::Number(value.into()))),
        1 => any::<f64>().prop_map(|value| Term::leaf(Symbol::Number(Number::Float(value)))),
        1 => Just(Term::variable("X")),
    ];
    leaf.prop_recursive(5, 24, 2, |inner| {
        (select(NAMES), vec(inner, 1..4))
            .prop_map(|(name, arguments)| Term::function(name, arguments))
    })
}

/// Definitions of any kind for any name, with few priorities so that they often tie.
fn definitions() -> impl Strategy<Value = Vec<(i64, Specifier, &'static str)>> {
    let priority = select(&[0, 1, 200, 200, 200, 201, 700, 999, 1000, 1001, 1200]);
    vec((priority, select(&[Xfx, Xfy, Yfx, Fy, Fx, Xf, Yf]), select(NAMES)), 0..24)
}

const PROGRAM: &str = include_str!("../../../programs/prover.pl");

/// Reads every clause, and checks that the reader moves on and blames real places.
fn read_all(text: &str) -> Result<(), TestCaseError> {
    for syntax in syntaxes() {
        let _ = (clause_end(text, &syntax), read_number(text, &syntax), comments(text, &syntax));
        let mut start = 0;
        while start < text.len() {
            let read = read_term(text, start, &syntax, Ending::FullStop);
            prop_assert!(read.end > start && text.is_char_boundary(read.end));
            prop_assert!(read.term.err().is_none_or(|e| text.get(e.span.range()).is_some()));
            start = read.end;
        }
    }
    Ok(())
}

fn syntaxes() -> [Syntax; 2] {
    [default(), iso()].map(|syntax| with_operators(syntax, OPERATORS))
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(13211),
        failure_persistence: None,
        ..ProptestConfig::with_cases(3000)
    })]

    #[test]
    fn quoted_output_reads_back(original in terms(), spaced: bool, ignore_ops: bool) {
        for syntax in syntaxes() {
            let text = written(&original, &syntax, WriteOptions { spaced, ignore_ops, ..quoted() });
            let read = parse(&text, &syntax).map(|parsed| parsed.to_term());
            prop_assert_eq!(read, Ok(original.clone()), "{} in {:?}", text, syntax.dialect);
        }
    }

    #[test]
    fn quoted_output_reads_back_under_any_operators(original in terms(), definitions in definitions()) {
        for mut syntax in [default(), iso()] {
            for &(priority, specifier, name) in &definitions {
                // The table refuses what `op/3` would.
                syntax.operators.define(name, specifier, Priority::new(priority).unwrap()).ok();
            }
            let text = written(&original, &syntax, quoted());
            let read = parse(&text, &syntax).map(|parsed| parsed.to_term());
            prop_assert_eq!(read, Ok(original.clone()), "{} in {:?}", text, syntax.dialect);
        }
    }

    #[test]
    fn any_text_is_read_to_its_end(fragments in vec(select(FRAGMENTS), 0..16)) {
        read_all(&fragments.concat())?;
    }

    #[test]
    fn any_bytes_are_read_to_their_end(bytes in vec(any::<u8>(), 0..48)) {
        read_all(&String::from_utf8_lossy(&bytes))?;
    }

    #[test]
    fn a_damaged_program_is_read_to_its_end(edits in vec((any::<Index>(), 0..4_usize, select(FRAGMENTS)), 1..6)) {
        let mut text: Vec<char> = PROGRAM.chars().collect();
        for (place, removed, inserted) in edits {
            let start = place.index(text.len() - removed);
            text.splice(start..start + removed, inserted.chars());
        }
        read_all(&String::from_iter(text))?;
    }
}
