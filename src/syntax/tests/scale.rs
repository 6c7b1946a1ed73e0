//! Huge terms and tokens. Recursion would overflow the stack, and quadratic work would never end.

use super::*;

const SIZE: usize = 1_000_000;

fn assert_survives(text: &str) {
    let syntax = default();
    assert!(written(&term(text, &syntax), &syntax, quoted()) == text);
}

#[test]
fn terms_nest_a_million_deep() {
    for (open, close) in [("f(", ")"), ("[", "]"), ("a*b-(", "+c)")] {
        assert_survives(&format!("{}x{}", open.repeat(SIZE), close.repeat(SIZE)));
    }
}

#[test]
fn lists_and_operator_chains_run_to_a_million() {
    assert_survives(&format!("[{}x]", "1,".repeat(SIZE)));
    for link in ["a,", "a+", "- "] {
        assert_survives(&format!("{}-x", link.repeat(SIZE)).replace("+-", "+"));
    }
}

#[test]
fn a_clause_may_have_many_variables() {
    let variables: Vec<_> = (0..SIZE / 4).map(|index| format!("_{index}")).collect();
    assert_survives(&format!("f({})", variables.join(",")));
}

#[test]
fn tokens_and_layout_may_be_long() {
    assert_survives(&"aé".repeat(SIZE));
    assert_survives(&format!("'{}'", r"a\n".repeat(SIZE)));
    assert!(is_blank(&" %\n/**/".repeat(SIZE)));
}

#[test]
fn an_error_deep_in_a_term_is_found() {
    let text = format!("{}a\nb{}", "[".repeat(SIZE), "]".repeat(SIZE));
    assert_eq!(parse(&text, &default()).unwrap_err().kind, SyntaxErrorKind::MissingComma);
}
