//! Wrong text: what is reported, where, and how much of the file survives.

use super::SyntaxErrorKind::*;
use super::*;

/// The clauses that load from `text`, and the errors.
fn load(text: &str) -> (Vec<String>, Vec<SyntaxError>) {
    let (syntax, mut start) = (default(), 0);
    let (mut clauses, mut errors) = (Vec::new(), Vec::new());
    loop {
        let read = read_term(text, start, &syntax, Ending::FullStop);
        match read.term {
            Ok(None) => return (clauses, errors),
            Ok(Some(parsed)) => clauses.push(written(&parsed.to_term(), &syntax, quoted())),
            Err(error) => errors.push(error),
        }
        start = read.end;
    }
}

/// Each text has one error, at the place between `«` and `»`.
#[track_caller]
fn assert_faults(cases: &[(&str, SyntaxErrorKind)]) {
    for &(marked, kind) in cases {
        let span = Span::new(marked.find('«').unwrap(), marked.find('»').unwrap() - '«'.len_utf8());
        assert_eq!(load(&marked.replace(['«', '»'], "")).1, [kind.at(span)], "{marked}");
    }
}

#[test]
fn bad_tokens_are_pinpointed() {
    assert_faults(&[
        (r"a('one«\q»two').", UndefinedEscape),
        (r"a('«\xd800\»').", IllegalCharacterCode),
        ("a(«1e999»).", FloatOverflow),
        ("a(«\x01»).", IllegalCharacter('\x01')),
        ("a(«\u{200b}»b).", IllegalCharacter('\u{200b}')),
    ]);
}

#[test]
fn what_is_left_open_is_reported_where_it_opens() {
    assert_faults(&[
        ("a(«'»one).\na(two).", UnclosedQuote('\'')),
        ("a(«'»one).\na('two').", NewlineInQuotes('\'')),
        ("a(«\"»one).\na(\"~w\").", NewlineInQuotes('"')),
        ("a.\n«/*» note\n", UnclosedComment),
        ("a«(»b(c), d.", UnclosedBracket { open: '(', close: ')' }),
        ("a(«[»b, c).", UnclosedBracket { open: '[', close: ']' }),
        ("a(«]»).", UnopenedBracket(']')),
    ]);
}

#[test]
fn text_over_several_lines_is_not_blamed_for_a_later_fault() {
    assert_faults(&[("a('One.\nTwo.\n', b «c»).", OperatorExpected)]);
}

#[test]
fn misplaced_operators_and_punctuation_are_told_apart() {
    assert_faults(&[
        ("a(2 «3»).", OperatorExpected),
        ("X is 1 «+» .", OperandExpected),
        ("a «=» b = c.", PriorityClash),
        ("a(b,«,» c).", TermExpected),
        ("a :- b, «,» c.", TermExpected),
        ("[a|b«,»c].", ListTail),
        ("a(2«)»\n", EndOfFile),
    ]);
}

#[test]
fn faults_in_dicts_and_quasi_quotations_are_named() {
    assert_faults(&[
        ("t{a:1, b:2, «a»:3}.", DuplicateKey),
        ("t{a«:-»1}.", ColonExpected),
        ("t{a:f(1, 2), «X»:1}.", KeyExpected),
        ("t{«1152921504606846976»:1}.", KeyExpected),
        ("a({|b«||»c).", UnclosedQuotation),
    ]);
    let in_iso = |text| parse(text, &iso()).unwrap_err().kind;
    assert_eq!(
        ["t{a:1}", "X.a", "{|a||b|}"].map(in_iso),
        [OperatorExpected, JoinedFullStop, TermExpected]
    );
}

#[test]
fn a_dot_that_joins_clauses_is_told_from_that_of_a_dict() {
    let dot =
        |text| joined_full_stop(text, &parse(text, &default()).unwrap()).map(|it| it.span.start);
    assert_eq!(["a(b).a(c)", "p :- q, r.s", "a.b :- c"].map(dot), [Some(4), Some(9), Some(1)]);
    assert_eq!(["p(X) :- X.goal", "p(a.b)", "M.f() := 1"].map(dot), [None; 3]);
}

#[test]
fn common_mistakes_are_named() {
    assert_faults(&[
        ("a(b«)»\na(c).", MissingFullStop),
        ("p :-\n  q(X«)»\n  r(X).", MissingComma),
        ("«likes» (a, b).", SpaceBeforeBracket),
        ("«Likes»(a, b).", VariableAsFunctor),
        ("a :- b«.»c :- d.", JoinedFullStop),
        ("p :- X «<=» 3.", ForeignOperator { written: "<=", intended: "=<" }),
        ("p :- X «!=» 3.", ForeignOperator { written: "!=", intended: "\\=" }),
        ("p :- «not» q.", ForeignOperator { written: "not", intended: "\\+" }),
        ("name(«‘»Ann’).", CurlyQuote('‘')),
        ("p :«–» q.", TypographicDash('–')),
    ]);
}

#[test]
fn loading_goes_on_at_the_next_clause() {
    for fault in ["a(2 3).", "a(]).", "a(b.", "a('b).", "a(\"b). % c", r"a('\q. ').", "/* b", "."] {
        let (clauses, errors) = load(&format!("one.\n{fault}\ntwo('B').\nthree.\n"));
        assert_eq!(clauses, ["one", "two('B')", "three"], "{fault}");
        assert_eq!(errors.len(), 1, "{fault}");
    }
}
