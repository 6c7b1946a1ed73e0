//! Correct text, and the terms that it stands for.

use super::*;
use crate::term::Number;

#[track_caller]
fn assert_reads(syntax: &Syntax, cases: &[(&str, &str)]) {
    assert_rewrites(syntax, WriteOptions { ignore_ops: true, ..quoted() }, cases);
}

#[test]
fn operators_group_by_priority_and_associativity() {
    let cases = [
        ("1-2-3*4", "-(-(1,2),*(3,4))"),
        ("a^b^c", "^(a,^(b,c))"),
        (r"h :- \+ a, b ; c", r":-(h,;(','(\+(a),b),c))"),
        ("- a = b", "=(-(a),b)"),
        (":- dynamic a/1, b/2", ":-(dynamic(','(/(a,1),/(b,2))))"),
        ("(a | b)", "'|'(a,b)"),
    ];
    assert_reads(&default(), &cases);
}

#[test]
fn a_bracket_after_an_infix_operator_holds_one_operand() {
    let cases =
        [("a-(b,c)", "-(a,','(b,c))"), ("a= -(b,c)", "=(a,-(b,c))"), ("- (a,b)", "-(','(a,b))")];
    assert_reads(&default(), &cases);
}

#[test]
fn a_minus_is_a_sign_only_where_an_operand_is_due() {
    assert_reads(
        &default(),
        &[("-1", "-1"), ("- 1", "-(1)"), ("a -1", "-(a,1)"), ("- -1", "-(-1)")],
    );
    assert_reads(&iso(), &[("- 2", "-2"), ("-(2)", "-(2)")]);
}

#[test]
fn operators_can_be_atoms() {
    let cases = [
        ("f(+, :-)", "f(+,:-)"),
        ("- = *", "=(-,*)"),
        ("- * a", "*(-,a)"),
        ("- * - a", "*(-,-(a))"),
        (r"\+ , a", r"','(\+,a)"),
        ("dynamic is/2", "dynamic(/(is,2))"),
        ("'-' - 1", "-(-,1)"),
    ];
    assert_reads(&default(), &cases);
}

#[test]
fn a_name_can_be_both_infix_and_postfix() {
    let syntax =
        with_operators(default(), &[(200, Specifier::Xf, "e"), (200, Specifier::Xfx, "e")]);
    assert_reads(&syntax, &[("1 e 2", "e(1,2)"), ("1 e", "e(1)"), ("1 e = 2", "=(e(1),2)")]);
}

#[test]
fn only_a_comma_ends_an_argument() {
    assert_reads(
        &default(),
        &[("f(a :- b, c | d)", "f(:-(a,b),'|'(c,d))"), ("[a;b|c]", "[;(a,b)|c]")],
    );
}

#[test]
fn lists_and_braces_are_ordinary_terms() {
    let cases = [
        ("[x,y|z]", "'.'(x,'.'(y,z))"),
        ("{x}", "{}(x)"),
        ("[ /**/ ]", "[]"),
        ("{ }(x,y)", "{}(x,y)"),
    ];
    assert_reads(&iso(), &cases);
}

#[test]
fn numbers_come_in_many_notations() {
    let cases = [
        (r"[0'a, 0''', 0' , 0'\n, -0'é]", "[97,39,32,10,-233]"),
        ("[0xff, 0o17, 0b101, 36'z, 1_000, 2 000]", "[255,15,5,35,1000,2000]"),
        ("[1.5, 1e3, 2.5E-3, -1.0Inf]", "[1.5,1000.0,0.0025,-1.0Inf]"),
        ("0x10000000000000000", "18446744073709551616"),
    ];
    assert_reads(&default(), &cases);
    assert_eq!(
        term("-9223372036854775808", &default()),
        Term::leaf(crate::term::Symbol::Number(i64::MIN.into()))
    );
}

#[test]
fn escapes_are_decoded() {
    let text = "'\\x41\\\\102\\\\u00e9\\s\\e''\\\n   a\\c \n b'";
    assert_eq!(term(text, &default()), Term::function("ABé \x1b'ab", []));
}

#[test]
fn the_flags_give_quoted_text_its_meaning() {
    let meanings = [
        (Quoted::Codes, "[104,105]"),
        (Quoted::Chars, "[h,i]"),
        (Quoted::Atom, "hi"),
        (Quoted::String, "\"hi\""),
    ];
    for (meaning, expected) in meanings {
        let (mut double, mut back) = (default(), default());
        double.conventions.double_quotes = meaning;
        back.conventions.back_quotes = meaning;
        assert_reads(&double, &[("\"hi\"", expected)]);
        assert_eq!(written(&term("`hi`", &back), &default(), quoted()), expected);
    }
}

#[test]
fn names_variables_and_spaces_may_be_unicode() {
    assert_reads(&default(), &[("город(Имя,\u{a0}日本, →)", "город(Имя,日本,→)")]);
}

#[test]
fn a_script_line_is_skipped() {
    assert_reads(&default(), &[("#!/usr/bin/env herbrand\nmain", "main")]);
}

#[test]
fn iso_rejects_the_extensions() {
    for text in ["f(a:-b)", "+ = a", "2e3", "1_000", "8'7", r"'\s'", "`a`", "(a|b)", "'a\nb'"] {
        assert!(parse(text, &default()).is_ok(), "{text}");
        assert!(parse(text, &iso()).is_err(), "{text}");
    }
}

#[test]
fn nodes_are_in_postfix_order_and_span_their_subterms() {
    let text = "(a+b) * c - f([X, 1])";
    let parsed = parse(text, &default()).unwrap();
    let spans: Vec<_> = parsed.nodes.iter().map(|node| &text[node.span.range()]).collect();
    let list = "[X, 1]";
    assert_eq!(
        spans,
        ["a", "b", "a+b", "c", "(a+b) * c", "X", "1", list, "1]", list, "f([X, 1])", text]
    );
    assert_eq!(parsed.span().range(), 0..text.len());
}

#[test]
fn variables_are_listed_by_first_occurrence() {
    let parsed = parse("f(B, _, A, B, _)", &default()).unwrap();
    let found: Vec<_> =
        parsed.variables.iter().map(|v| (v.name, v.occurrences, v.span.start)).collect();
    assert_eq!(found, [("B", 2, 2), ("_", 1, 5), ("A", 1, 8), ("_", 1, 14)]);
}

#[test]
fn reading_stops_just_past_the_end_token() {
    let text = "a. b.% done\n";
    let read = |start| read_term(text, start, &default(), Ending::FullStop);
    assert_eq!((read(0).end, read(2).end), (2, 5));
    assert!(matches!(read(5).term, Ok(None)));
}

#[test]
fn a_clause_is_complete_only_at_its_end_token() {
    for text in ["", "a", "X = 1.5", "a('b.\n", "a /* b.\n", "a % b.\n", "X =.. ", "X = 0'. "] {
        assert_eq!(clause_end(text, &default()), None, "{text}");
    }
    assert_eq!(clause_end("a(]. b.", &default()), Some(4));
    assert_eq!(clause_end("a('b).\n", &iso()), Some(6));
}

#[test]
fn an_open_comment_is_not_blank() {
    assert!(is_blank(" % a\n/* b */\u{a0}"));
    assert!(!is_blank("/* b"));
}

#[test]
fn a_number_on_its_own_may_follow_layout_but_not_precede_it() {
    assert_eq!(read_number(" /**/ -12", &default()), Ok(Number::from(-12)));
    assert_eq!(read_number("+0'a", &default()), Ok(Number::from(97)));
    for text in ["", "1 ", "1.", "- 1", "--1", "1a", "a", "'"] {
        assert_eq!(read_number(text, &default()).unwrap_err().kind.name(), "illegal_number");
    }
}
