//! How terms look when they are written.

use super::*;
use crate::term::{CONS, Terms, View};

#[track_caller]
fn assert_unchanged(syntax: &Syntax, texts: &[&str]) {
    for text in texts {
        assert_rewrites(syntax, quoted(), &[(text, text)]);
    }
}

#[test]
fn brackets_appear_only_where_needed() {
    let texts =
        ["1-2-3", "1-(2-3)", "(a:-b):-c", "f((a,b))", "[(a:-b)|c]", "{a,b}", "a=(\\+)", "f(-)"];
    assert_unchanged(&default(), &texts);
}

#[test]
fn spaces_appear_only_where_needed() {
    let texts =
        ["1- -1", "- 1", "- -a", "-a", "\\+ (a,b)", "a is b mod (c+d)", "f(x)is[a]", "- {a}"];
    assert_unchanged(&default(), &texts);
}

#[test]
fn atoms_are_quoted_only_where_needed() {
    let texts =
        ["[a,'A','a b',[],{},!,;,',','|','','.',..,'/*',é]", r"'it\'s\n\x1B\'", r#""a\"b""#];
    assert_unchanged(&default(), &texts);
    assert_rewrites(&default(), WriteOptions::default(), &[("f('A b', \"c\")", "f(A b,c)")]);
}

#[test]
fn iso_has_its_own_signs_and_escapes() {
    assert_unchanged(&iso(), &["- (2)", "- (2^3)", "- -2", r"'it''s\1\'"]);
}

#[test]
fn floats_are_as_short_as_reads_back() {
    let values = [1e20, 1e10, 0.1 + 0.2, -0.0, 1.5e-7, f64::NEG_INFINITY, f64::NAN];
    let texts =
        ["1.0e+20", "10000000000.0", "0.30000000000000004", "-0.0", "1.5e-7", "-1.0Inf", "1.5NaN"];
    assert_eq!(values.map(float_text), texts);
}

#[test]
fn answers_are_spaced_and_bracketed() {
    let options = WriteOptions { spaced: true, priority: Priority::new(699), ..quoted() };
    let cases = [("f(A,[1,2|B])", "f(A, [1, 2|B])"), ("a,b", "(a, b)"), ("-", "(-)")];
    assert_rewrites(&default(), options, &cases);
}

#[test]
fn numbered_variables_become_letters() {
    let options = WriteOptions { number_vars: true, ..quoted() };
    assert_rewrites(
        &default(),
        options,
        &[("['$VAR'(1),'$VAR'(27),'$VAR'(a)]", "[B,B1,'$VAR'(a)]")],
    );
}

#[test]
fn a_depth_limit_abbreviates() {
    let options = WriteOptions { max_depth: Some(4), ..quoted() };
    let cases =
        [("f(g(h(i(j))))", "f(g(h(i(...))))"), ("[[1,2,3],[4,5,6]]", "[[1,2|...],[4|...]]")];
    assert_rewrites(&default(), options, &cases);
}

#[test]
fn a_depth_limit_ends_on_a_cyclic_term() {
    /// The term `X` of `X = [X|X]`.
    #[derive(Clone, Copy)]
    struct Knot;

    impl Terms<'static> for Knot {
        type Handle = ();

        fn view(self, (): ()) -> View<'static> {
            View::Compound { name: CONS, arity: 2 }
        }

        fn argument(self, (): (), _: usize) {}
    }

    let mut out = String::new();
    write_term(&mut out, Knot, (), &default(), WriteOptions { max_depth: Some(2), ..quoted() });
    assert_eq!(out, "[[...|...]|...]");
}
