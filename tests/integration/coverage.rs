//! `herbrand test --coverage`.

use crate::support::{Folder, Run};

const COLOURS: &str = "\
colour(red).
colour(green).
'warm, bright'(C) :- colour(C), C \\== red.
%?- colour(red), \\+ 'warm, bright'(red).
%@ true.
";

/// The places of the clauses of which the warnings say this.
fn places<'a>(run: &'a Run, fate: &str) -> Vec<&'a str> {
    let warnings = run.stderr.split("warning: ").filter_map(|it| it.split_once('\n'));
    let wanted = warnings.filter(|(headline, _)| headline.ends_with(fate));
    wanted
        .map(|(_, rest)| rest.split_whitespace().nth(1).unwrap().rsplit_once(':').unwrap().0)
        .collect()
}

#[track_caller]
fn assert_gaps(run: &Run, unentered: &[&str], failing: &[&str]) {
    assert_eq!(run.status, Some(0), "{run:?}");
    assert_eq!(places(run, "never entered"), unentered, "{}", run.stderr);
    assert_eq!(places(run, "never succeeded"), failing, "{}", run.stderr);
}

fn cover(program: &str) -> Run {
    Folder::with("a.pl", program).run(&["test", "--coverage", "--stack-limit=4m", "a.pl"])
}

#[test]
fn gaps_are_warnings_and_lcov_has_the_counts() {
    let folder = Folder::with("a.pl", COLOURS);
    let run = folder.run(&["test", "--coverage=lcov.info", "a.pl"]);
    let summary = "1 of 3 clauses succeeded, 1 never succeeded, 1 never entered";
    let first = "warning: this clause of colour/1 was never entered\n --> a.pl:2:1";
    run.reports(0, &format!("{summary}\n1 passed, 0 failed\n"), &[first, "^ entered once"]);
    let path = folder.path().join("a.pl").canonicalize().unwrap();
    let name = r"'warm\x2C\ bright'/1";
    let expected = format!(
        "TN:\nSF:{}\nFN:1,colour/1\nFN:3,{name}\nFNDA:2,colour/1\nFNDA:1,{name}\nFNF:2\nFNH:2\n\
         BRDA:1,0,0,1\nBRDA:2,1,0,-\nBRDA:3,2,0,0\nBRF:3\nBRH:1\n\
         DA:1,2\nDA:2,0\nDA:3,1\nLF:3\nLH:2\nend_of_record\n",
        path.display()
    );
    assert_eq!(folder.read("lcov.info"), expected);
}

#[test]
fn every_kind_of_clause_is_counted() {
    let run = cover(
        "\
:- dynamic stored/1.
stored(1).
stored(2) :- fail.
stored(3).
:- table path/2.
path(X, Y) :- path(X, Z), edge(Z, Y).
path(X, Y) :- edge(X, Y).
path(X, X) :- edge(X, X).
edge(a, b).
edge(b, c).
digits --> \"1\", digits.
digits --> { fail }.
digits --> [].
size([], N) => N = 0.
size([_], N) => N is 1 / 0.
size(_, _) => true.
other:far(1).
other:far(2).
positive(X) :- X > 0.
%?- stored(1), \\+ stored(2), retract(stored(3)), path(a, c), once(phrase(digits, `1`)), size([], _),
%   catch(size([a], _), _, true), other:far(1), \\+ positive(0).
%@ true.
",
    );
    assert_gaps(
        &run,
        &["a.pl:4", "a.pl:16", "a.pl:18"],
        &["a.pl:3", "a.pl:8", "a.pl:12", "a.pl:15", "a.pl:19"],
    );
}

#[test]
fn unit_tests_and_other_files_add_up() {
    let folder = Folder::with("p.pl", ":- module(p, [p/1]).\np(1).\np(2).\np(3).\n")
        .and(
            "p.plt",
            ":- begin_tests(p).\ntest(one) :- p(1).\ntest(no, fail) :- p(4).\n:- end_tests(p).\n",
        )
        .and("q.pl", ":- use_module(p).\n%?- p(2).\n%@ true.\n")
        .and("unused.pl", "unused.\n");
    let run = folder.run(&["test", "--coverage", "."]);
    let summary = "2 of 3 clauses succeeded, 0 never succeeded, 1 never entered";
    let parts = ["clause of p:p/1 was never entered", "p.pl:4:1", "no test loads ./unused.pl"];
    run.reports(0, &format!("{summary}\n3 passed, 0 failed\n"), &parts);
}

#[test]
fn a_loop_still_runs_in_constant_space() {
    let run = cover(
        "\
down(N) :- N > 0, !, M is N - 1, down(M).
down(N) :- N =< 0.
ping(N) :- ( N > 0 -> M is N - 1, call(pong, M) ; true ).
:- dynamic pong/1.
pong(N) :- ping(N).
doomed(N) :- N > 0, M is N - 1, doomed(M).
%?- down(1000000), ping(1000000), \\+ doomed(1000000).
%@ true.
",
    );
    assert_gaps(&run, &[], &["a.pl:6"]);
}

#[test]
fn a_clause_whose_guard_fails_has_been_entered() {
    let run = cover(
        "\
sign(N, minus) :- N < 0.
sign(N, plus) :- N > 0.
sign(N, zero) :- N =:= 0.
:- begin_tests(sign).
test(plus) :- sign(5, plus).
test(minus) :- sign(-5, Sign), Sign == minus.
:- end_tests(sign).
%?- sign(5, Sign).
%@ Sign = plus.
",
    );
    assert_gaps(&run, &[], &["a.pl:3"]);
    assert!(!format!("{run:?}").contains("choice point"), "{run:?}");
}

#[test]
fn an_inner_success_counts_though_the_outer_call_fails() {
    let run =
        cover("p(N) :- ( N > 0 -> M is N - 1, p(M), fail ; true ).\n%?- p(50000).\n%@ false.\n");
    assert_gaps(&run, &[], &[]);
}

#[test]
fn the_program_sees_its_clauses_as_they_were_written() {
    let run = cover(
        "p(1).\np(X) :- X = 2.\n%?- clause(p(X), Body).\n%@ X = 1, Body = true.\n%@ Body = (X=2).\n\
         %?- predicate_property(p(_), number_of_rules(N)).\n%@ N = 1.\n",
    );
    assert_gaps(&run, &["a.pl:1", "a.pl:2"], &[]);
}

#[test]
fn interpreted_clauses_are_counted() {
    let long = "atom_length(abc, _), ".repeat(5000);
    let run = cover(&format!(
        "big(1) :- {long}true.\nbig(2) :- {long}fail.\nbig(3) :- {long}true.\n\
         deep(1).\ndeep(2) :- fail.\ndeep(3).\n\
         %?- big(1), \\+ big(2), call_with_depth_limit((deep(1), \\+ deep(2)), 5, _).\n%@ true.\n"
    ));
    assert_gaps(&run, &["a.pl:3", "a.pl:6"], &["a.pl:2", "a.pl:5"]);
}

#[test]
fn a_large_table_gets_few_warnings() {
    let facts: String = (1..=1000).map(|it| format!("row({it}).\n")).collect();
    let run = cover(&(facts + "%?- row(1).\n%@ true.\n"));
    let summary = "1 of 1000 clauses succeeded, 0 never succeeded, 999 never entered";
    run.reports(0, &format!("{summary}\n1 passed, 0 failed\n"), &["for 989 more of its clauses"]);
    assert_eq!(places(&run, "never entered").len(), 10);
}

#[test]
fn a_file_that_cannot_be_written_is_an_error() {
    let folder = Folder::with("a.pl", COLOURS);
    let run = folder.run(&["test", "--coverage=no/lcov.info", "a.pl"]);
    assert!(run.status == Some(2) && run.stderr.contains("cannot write no/lcov.info"), "{run:?}");
    folder.run(&["test", "--coverage=a.pl", "a.pl"]).reports(2, "", &["such as lcov.info"]);
}
