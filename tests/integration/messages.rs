//! Messages as they are rendered. `UPDATE_EXPECT=1 cargo test messages` rewrites the snapshots.

use expect_test::expect_file;
use serde_json::{Value, json};

use crate::support::{Folder, renumbered};

/// Compares what each program and query makes the binary say with a snapshot.
#[track_caller]
fn assert_messages(snapshot: &str, cases: &[(&str, &str)]) {
    // Machine code counts towards the limit, and so can change which call of a loop is the one to pass it.
    let tier = if snapshot == "overflow" { "--native=never" } else { "--native=auto" };
    let transcript = |&(program, query): &(&str, &str)| {
        let run =
            Folder::with("a.pl", program).run(&[tier, "--stack-limit=4m", "a.pl", "-e", query]);
        format!("-------- a.pl\n{program}\n-------- {query}\n{}\n", renumbered(&run.stderr))
    };
    expect_file![format!("snapshots/{snapshot}.txt")]
        .assert_eq(&cases.iter().map(transcript).collect::<String>());
}

#[test]
fn syntax_errors_name_the_cause() {
    let programs = [
        "likes(a, b)\nlikes(c, d).",
        "a(1).\na(2)",
        "p(X) :-\n    q(X)\n    r(X).",
        "likes (a, b).",
        "Likes(a, b).",
        "a('one).\na(two).",
        "a([1, 2).",
        "a(1)).",
        "/* note\na(2).",
        "p(X) :- X <= 3.",
        "p(X) :- X != 3.",
        "p(X) :- X /= 3.",
        "p(X) :- not q(X).",
        "# it's a comment\na.",
        "p :-\n    q, // a comment\n    r.",
        "p(X) :- X #= 1.",
        "name(‘Ann’).",
        "p :– q.",
        "p(_{a: 1, a: 2}).",
        "a(1).a(2).",
        ":- if(true).\na.",
    ];
    assert_messages("syntax", &programs.map(|program| (program, "true")));
}

#[test]
fn warnings_point_at_their_clause() {
    let programs = ["p(Child) :- q(Chlid).", "a(1).\nb.\na(2).", ":- member(x, [])."];
    assert_messages("warnings", &programs.map(|program| (program, "true")));
}

#[test]
fn errors_name_the_goal_and_its_callers() {
    let sums = "top :- sum([1], S), write(S).\nsum([], 0).\nsum([X|Xs], S) :- _ is X + 1, S is X + T, sum(Xs, T).";
    assert_messages(
        "errors",
        &[
            (sums, "top"),
            ("p(X) :- atom_length(a, _), atom_length(X, _).", "p(_)"),
            ("p(X) :- X > 0, !.", "p(a)"),
            ("p(X, Y) :- X > 0, Y > 0, !.\np(X, _) :- X =< 0.", "p(1, a)"),
            ("p(X) :- arg(1, X, _).\nq :- p(a), nl.", "q"),
            ("p(L) :- maplist(atom_length, L, _).", "p([_])"),
            ("p :- setup_call_cleanup(true, q, true), nl.\nq :- _ is 1 / 0.", "p"),
            ("g --> [a], { _ is foo + 1 }.", "phrase(g, [a])"),
            ("p :- throw(ball).\n:- p.", "assertz((q :- atom_length(_, _))), q"),
            (":- initialization(main).", "X = 1, atom_length(_, X)"),
            ("sign(0) => true.", "sign(_)"),
            ("a, b.\nfact.", "assertz(fact)"),
            (":- use_module(library(pce)).", "thread_join(_)"),
        ],
    );
}

#[test]
fn an_unknown_procedure_suggests_others() {
    let family = "parent(a, b).\ngo :- parnet(a, _).";
    let queries = ["go", "parent(a)", "lenght([], _)", "likes(a, b)", "p :- q"];
    assert_messages("unknown", &queries.map(|query| (family, query)));
}

#[test]
fn an_overflow_names_the_recursion() {
    assert_messages(
        "overflow",
        &[
            ("path(X, Y) :- path(X, Z), edge(Z, Y).\nedge(a, b).", "path(a, _)"),
            ("down(0, 0).\ndown(N, S) :- M is N - 1, down(M, T), S is T + 1.", "down(-1, _)"),
            ("fact(N, F) :- fact(N - 1, G), F is N * G.", "fact(3, _)"),
            ("e(a, a).\nwalk(X, Seen) :- e(X, Y), walk(Y, [X|Seen]).", "walk(a, [])"),
        ],
    );
}

const FAULTY: &str = "\
:- initialization(writeln(ran)).
:- op(700, xfx, likes), writeln(ran).
:- dynamic seen/1.
term_expansion(_, _) :- writeln(ran), fail.
ann likes Wine.
go :- seen(_), assertz(made(1)), made(_), append(_, _, _), forall(true, helper(1)).
go :- maplist(dubble, [1], _), phrase((word, [a], {missing}), _).
double(X, Y) :- Y is 2 * X.
word --> [].
";

#[test]
fn check_finds_faults_without_running_a_goal() {
    let run = Folder::with("a.pl", FAULTY).run(&["check", "a.pl"]);
    assert_eq!((run.status, &*run.stdout), (Some(1), ""));
    expect_file!["snapshots/check.txt"].assert_eq(&run.stderr);
}

#[test]
fn check_is_silent_on_the_example_programs() {
    for name in ["family", "grammar", "higher_order", "meta_interpreter", "database"] {
        let path = format!("{}/programs/{name}.pl", env!("CARGO_MANIFEST_DIR"));
        Folder::empty().run(&["check", &path]).gives(0, "");
    }
    Folder::empty().run(&["check", "absent.pl"]).reports(2, "", &["absent.pl"]);
}

#[test]
fn check_gives_editors_json() {
    let run =
        Folder::with("a.pl", "goal :-\n    gaol.").run(&["check", "--format", "json", "a.pl"]);
    let expected = json!({
        "severity": "warning", "message": "gaol/0 is not defined", "help": ["did you mean goal/0?"],
        "file": "a.pl", "line": 2, "column": 5, "end_line": 2, "end_column": 9,
    });
    assert_eq!(serde_json::from_str::<Value>(&run.stdout).unwrap(), expected);
}

#[test]
fn a_clause_that_has_returned_is_not_blamed() {
    let folder = Folder::with(
        "a.pl",
        "hi :- format(\"hi~n\").\nrun(G) :- call(G), nl.\neach(L) :- maplist(call, L), nl.\n",
    );
    let runs = [
        folder.run_with_input(&["a.pl"], "hi.\nfoo(1).\n"),
        folder.run(&["a.pl", "-e", "hi, foo(1), hi"]),
        folder.run(&["a.pl", "-e", "run(hi), run(atom_length(_, _))"]),
        folder.run(&["a.pl", "-e", "maplist(call, [hi, foo(1), hi])"]),
        folder.run(&["a.pl", "-e", "each([hi]), each([foo(1)])"]),
        folder.run(&["a.pl", "-e", "hi ; foo(1)"]),
        folder.run(&["a.pl", "-e", "forall(member(G, [hi, foo(1)]), G)"]),
    ];
    for run in runs {
        assert!(run.stderr.contains("error:") && !run.stderr.contains("hi/0"), "{}", run.stderr);
    }
}

#[test]
fn a_cleanup_is_not_blamed_for_the_error_of_its_goal() {
    let program = "quiet :- catch(throw(x), _, true).\ngo :- call_cleanup(foo(1), quiet), nl.\n";
    let run = Folder::with("a.pl", program).run(&["a.pl", "-e", "go"]);
    run.reports(2, "", &["unknown procedure foo/1", "in a clause of go/0"]);
    assert!(!run.stderr.contains("quiet/0"), "{}", run.stderr);
}

#[test]
fn a_namesake_in_the_query_is_not_blamed() {
    let folder = Folder::with("a.pl", "divide :- G = (X = 1, _ is X / 0), G.\n");
    let run = folder.run(&["a.pl", "-e", "_ is 1 + 1, divide"]);
    run.reports(2, "", &["division by zero", "| ^^^^^^^^^^^^^^^^^^"]);
}

#[test]
fn the_clause_that_wakes_a_goal_is_not_blamed_for_its_error() {
    let program = "set(X) :- X = 1, atom_length(abc, _), nl.\n";
    let run =
        Folder::with("a.pl", program).run(&["a.pl", "-e", "freeze(X, atom_length(_, _)), set(X)"]);
    run.reports(2, "", &["in a waiting goal that set/1 woke"]);
}
