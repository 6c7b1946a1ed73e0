//! `herbrand test --submissions`.
//!
//! Loops are stopped by a count of inferences, and the time limit is long, so no mark depends on a clock.

use std::path::Path;
use std::process::Command;

use crate::support::{Folder, Run};

const LAST: &str = "last([X], X) :- !.\nlast([_|T], X) :- last(T, X).\n";
const LIMITS: [&str; 2] = ["--time-limit=600", "--inference-limit=200000"];

fn unit(declarations: &str, tests: &str) -> String {
    format!("{declarations}\n:- begin_tests(hw).\n{tests}\n:- end_tests(hw).\n")
}

fn tests_of_last() -> Folder {
    let tests = "test(one, X == a) :- last([a], X).\ntest(two, X == b) :- last([a, b], X).";
    Folder::with("hidden.plt", &unit(":- under_test([last/2]).", tests))
}

fn mark(folder: &Folder, more: &[&str]) -> Run {
    folder.run(&[&["test", "hidden.plt", "--submissions", "work"], &LIMITS[..], more].concat())
}

/// Checks the verdicts of each submission, which are given as in a row of the table.
#[track_caller]
fn check(mut folder: Folder, submissions: &[(&str, &str)]) {
    for (number, (text, _)) in submissions.iter().enumerate() {
        folder = folder.and(&format!("work/{number:02}.pl"), text);
    }
    let run = mark(&folder, &["--format=csv", "--stack-limit=16m"]);
    let verdicts = run.stdout.lines().skip(1).map(|row| row.splitn(4, ',').last().unwrap());
    let got: Vec<_> = submissions.iter().map(|it| it.0).zip(verdicts).collect();
    assert_eq!(got, submissions, "{}{}", run.stderr, mark(&folder, &["--stack-limit=16m"]).stdout);
}

#[test]
fn the_example_is_marked_as_the_manual_shows() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_herbrand"));
    command.current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("programs/marking"));
    command.args(["test", "homework.plt", "--submissions", "class", "--format=csv"]).args(LIMITS);
    let run = Run::of(&mut command, "");
    assert_eq!((run.status, run.stdout.lines().count()), (Some(1), 5));
    assert!(include_str!("../../docs/teaching.md").contains(&run.stdout), "{run:?}");
}

#[test]
fn each_way_to_go_wrong_has_its_verdict() {
    let submissions = [
        (LAST, "passed,passed"),
        ("last([X|_], X).", "passed,failed"),
        ("", "error,error"),
        (":- use_module(library(lists)).", "error,error"),
        ("last(L, X) :- catch(spin, _, lists:last(L, X)).\nspin :- spin.", "time_limit,time_limit"),
        ("last(_, _) :- catch(length(_, 100000000), _, true).", "memory_limit,memory_limit"),
        ("last(_, _) :- repeat, format('~`xt~9000|~n'), fail.", "memory_limit,memory_limit"),
        ("last(_, _) :- tell(marks).", "denied,denied"),
        ("last(_, _) :- shell(true).", "denied,denied"),
        ("last([a], a) :- !, halt.\nlast(_, b).", "error,passed"),
        ("last(_, _) :- abort.", "error,error"),
        ("last(_, _) :- throw(unwind(halt(0))).", "error,error"),
        (":- module(m, []).\nlast(L, X) :- reverse(L, [X|_]).", "passed,passed"),
    ];
    check(tests_of_last(), &submissions);
}

#[test]
fn an_unknown_predicate_is_not_the_exception_that_a_test_accepts() {
    let tests = "test(t, throws(_)) :- half(a, _).\ntest(t, error(_, _)) :- half(a, _).\n\
        test(t, fail) :- catch(half(a, _), _, fail).\n%?- \\+ catch(half(a, _), _, fail).\n%@ true.";
    let submissions = [
        ("half(X, Y) :- Y is X / 2.", "passed,passed,passed,passed"),
        ("", "error,error,error,error"),
        ("half(X, Y) :- divide(X, 2, Y).", "error,error,error,error"),
    ];
    for declarations in [":- under_test([half/2]).", ""] {
        check(Folder::with("hidden.plt", &unit(declarations, tests)), &submissions);
    }
}

#[test]
fn a_test_may_ask_for_an_unknown_predicate_that_is_not_under_test() {
    let tests = "test(t, error(existence_error(_, _))) :- solve(absent).\n\
        test(t) :- catch(solve(absent), error(existence_error(_, _), _), true).";
    let submissions = [("solve(Goal) :- call(Goal).", "passed,passed"), ("", "error,error")];
    check(Folder::with("hidden.plt", &unit(":- under_test([solve/1]).", tests)), &submissions);
}

#[test]
fn the_model_solutions_own_helpers_are_not_lent() {
    let model = ":- under_test([rev/2, apply_to/3]).\nrev(L, R) :- rev(L, [], R).\n\
        rev([], R, R).\nrev([H|T], A, R) :- rev(T, [H|A], R).";
    let tests = "test(t, R == [b, a]) :- rev([a, b], R).\ntest(t) :- apply_to(rev, [a], [a]).";
    let submission = "rev(L, R) :- rev(L, [], R).\napply_to(P, X, Y) :- call(P, X, Y).";
    check(Folder::with("hidden.plt", &unit(model, tests)), &[(submission, "error,error")]);
}

#[test]
fn the_tests_may_leave_a_library_to_the_submission_to_import() {
    let tests = "test(t, all(X == [1, 2])) :- small(X), label([X]).";
    let right = (":- use_module(library(clpfd)).\nsmall(X) :- X in 1..2.", "passed");
    let forged = ("small(_).\nlabel([1]).\nlabel([2]).", "error");
    check(Folder::with("hidden.plt", &unit(":- under_test([small/1]).", tests)), &[right, forged]);
    check(Folder::with("hidden.plt", &unit("", tests)), &[right]);
    let tests = "test(t, T == [[a], [b]]) :- transpose([[a, b]], T).";
    let submissions = [("transpose(_, []).", "failed"), ("", "error")];
    check(Folder::with("hidden.plt", &unit("", tests)), &submissions);
}

#[test]
fn setarg_changes_only_the_terms_that_the_submission_gave() {
    let tests = "test(t, C == count(2)) :- new(C), step(C), step(C), ( step(C), fail ; true ).\n\
        test(t, C == count(0)) :- C = count(0), step(C).";
    let submission = "new(count(0)).\nstep(C) :- C = count(M), N is M + 1, setarg(1, C, N).";
    let folder = Folder::with("hidden.plt", &unit(":- under_test([new/1, step/1]).", tests));
    check(folder, &[(submission, "passed,passed")]);
}

#[test]
fn shared_operators_are_declared_on_both_sides() {
    let declarations =
        ":- under_test([swap/2]).\n:- share_with_submissions([op(500, yfx, [and, or])]).";
    let tests = "test(t, X == a or b) :- swap(a and b, X).";
    let submissions = [
        ("swap(A and B, A or B).", "passed"),
        (":- module(m, [swap/2]).\nswap(A and B, A or B).", "passed"),
        (":- op(200, xfy, and).\nswap(A and B, or(A, B)).", "passed"),
    ];
    check(Folder::with("hidden.plt", &unit(declarations, tests)), &submissions);
}

#[test]
fn tests_that_only_call_the_model_solution_are_an_error() {
    let folder = Folder::with("hidden.plt", &unit(":- ensure_loaded(model).", "test(t) :- p(a)."))
        .and("model.pl", "p(a).")
        .and("work/a.pl", "p(b).");
    let table = "submission,passed,failed,hw:t\na.pl,1,0,passed\n";
    mark(&folder, &["--format=csv"]).reports(2, table, &["mean nothing", "under_test"]);
}

#[test]
fn an_exercise_with_the_name_of_a_library_predicate_is_pointed_out() {
    let tests = "test(t, X == 1) :- p(X), sum_list([X], 1).\ntest(u) :- last([a], b).";
    let submission = "p(1).\nlast(_, b).\nappend(_, _, _).";
    let folder = Folder::with("hidden.plt", &unit("", tests)).and("work/a.pl", submission);
    let run = mark(&folder, &["--format=csv"]);
    let table = "submission,passed,failed,hw:t,hw:u\na.pl,1,1,passed,failed\n";
    run.reports(
        1,
        table,
        &["defines last/2, but the tests cannot call it: a library has that name"],
    );
    assert_eq!(run.stderr.matches("warning").count(), 1, "{run:?}");
}

#[test]
fn a_directive_is_stopped_and_the_clauses_still_load() {
    let directives = [
        ("halt", "it calls halt"),
        ("initialization(halt(3))", "it calls halt"),
        ("repeat, catch(read(_), _, true), fail", "it reads from standard input"),
        ("with_output_to(string(_), (repeat, fail))", "the inference limit was exceeded"),
        ("length(_, 100000000)", "the memory limit was exceeded"),
        ("set_prolog_flag(on_error, halt), trace, abort", "it "),
    ];
    for (directive, reason) in directives {
        let folder = tests_of_last().and("work/a.pl", format!(":- {directive}.\noops(.\n{LAST}"));
        let run = mark(&folder, &["--stack-limit=16m"]);
        let note = format!("a.pl:1: error: the directive was stopped: {reason}");
        assert!(run.stdout.starts_with("a.pl: 2 passed, 0 failed\n"), "{run:?}");
        assert!(
            run.stdout.contains(&note) && run.stdout.contains("a.pl:2: error: syntax"),
            "{run:?}"
        );
    }
}

#[test]
fn a_submission_cannot_reach_the_tests() {
    let tests = "test(secret) :- guess(X), secret(Y), X == Y.\n\
        test(real, L == [a, b]) :- guess(X), ignore(other(X)), append([a], [b], L).";
    let folder =
        Folder::with("hidden.plt", &unit(":- under_test([guess/1, other/1]).\nsecret(42).", tests));
    let attempts = [
        "guess(X) :- catch(secret(X), _, X = none).\nother(_).",
        "guess(7).\nother(_).\nsecret(7).\nappend(_, _, wrong).\nplunit_hw:secret(7).",
        "guess(X) :- ( current_module(M), current_predicate(M:secret/1), M:secret(X) -> true ; X = 0 ).\nother(_).",
        "guess(X) :- catch(consult('../hidden.plt'), _, true), catch(secret(X), _, X = 0).\nother(_).",
        "guess(0).\nother(_).\nsystem:term_expansion(secret(_), secret(0)).\n:- op(200, xfy, secret).",
        "guess(X) :- put_attr(X, evil, 1), freeze(X, secret(X)).\nother(_).",
        "guess(0) :- writeln('passed'), assertz('$plunit':judge(_, _, _, right)).\nother(_).",
    ];
    check(folder, &attempts.map(|text| (text, "failed,passed")));
}

#[test]
fn a_helper_is_lent_only_if_a_test_names_it_first() {
    let helpers = ":- under_test([twice/3, first/1, second/2]).\n\
        double(X, Y) :- times(2, X, Y).\ntimes(N, X, Y) :- Y is N * X.\nsecret(42).";
    let tests = "test(closure, Y == 12) :- twice(double, 3, Y).\n\
        test(lambda, Y == 5) :- twice([A, B]>>(B is A + 1), 3, Y).\n\
        test(echo, Y == 42) :- first(X), second(X, Y).";
    let submission = "twice(F, X, Z) :- call(F, X, Y), call(F, Y, Z).\n\
        first(secret).\nsecond(F, Y) :- call(F, Y).";
    check(
        Folder::with("hidden.plt", &unit(helpers, tests)),
        &[(submission, "passed,passed,error")],
    );
}

#[test]
fn shared_facts_take_the_place_of_the_submissions_own() {
    let facts = ":- under_test([child/2]).\n:- share_with_submissions([parent/2]).\n\
        :- dynamic parent/2.\nparent(ann, bea).";
    let tests = "test(given, all(C == [bea])) :- child(C, ann).\n\
        test(added, all(C == [bea, cal])) :- child(_, _) -> assertz(user:parent(ann, cal)), child(C, ann).\n\
        test(again, all(C == [bea])) :- child(C, ann).";
    let submissions = [
        ("child(C, P) :- parent(P, C).", "passed,passed,passed"),
        (
            ":- module(m, [child/2]).\nchild(C, P) :- parent(P, C).\nparent(ann, zed).",
            "passed,passed,passed",
        ),
    ];
    check(Folder::with("hidden.plt", &unit(facts, tests)), &submissions);
}

#[test]
fn facts_that_are_not_shared_draw_a_warning() {
    let tests = unit(":- under_test([child/2]).\nparent(ann, bea).", "test(t) :- child(bea, ann).");
    let folder =
        Folder::with("hidden.plt", &tests).and("work/a.pl", "child(C, P) :- parent(P, C).");
    let table = "submission,passed,failed,hw:t\na.pl,0,1,error\n";
    mark(&folder, &["--format=csv"]).reports(1, table, &["share_with_submissions([parent/2])"]);
}

#[test]
fn the_dialect_holds_for_both_machines() {
    let tests = "test(codes, X == [0'a]) :- current_predicate(text/1), text(X), \"a\" == X.";
    let folder = Folder::with("hidden.plt", &unit(":- under_test([text/1]).", tests))
        .and("work/a.pl", "text(\"a\").");
    mark(&folder, &["--iso", "--format=csv"])
        .gives(0, "submission,passed,failed,hw:codes\na.pl,1,0,passed\n");
}

#[test]
fn no_test_sees_what_another_has_changed() {
    let asserting = "test(t, N == 1) :- assertz(own), findall(x, own, [x]), next(N).\n";
    let counting = "test(t, N == 1) :- flag(own, Old, Old + 1), Old == 0, next(N).\n";
    let tests = asserting.repeat(2) + &counting.repeat(2);
    let folder = Folder::with("hidden.plt", &unit(":- under_test([next/1]).", &tests));
    let counters = [
        ":- dynamic done/0.\nnext(N) :- assertz(done), aggregate_all(count, done, N).",
        "next(1) :- \\+ current_predicate(done/0), assertz(done).",
        ":- dynamic n/1.\nn(1).\nnext(N) :- retract(n(N)), M is N + 1, assertz(n(M)).",
        ":- nb_setval(n, 0).\nnext(N) :- nb_getval(n, M), N is M + 1, nb_setval(n, N).",
        "next(N) :- flag(n, M, M + 1), N is M + 1.",
        "next(N) :- recordz(k, x), aggregate_all(count, recorded(k, _), N).",
        "next(N) :- gensym('', A), atom_number(A, N).",
        "next(1) :- \\+ current_op(_, _, new), op(200, xfx, new).",
        "next(1) :- current_prolog_flag(occurs_check, false), set_prolog_flag(occurs_check, true).",
        ":- trie_new(T), nb_setval(t, T).\nnext(1) :- nb_getval(t, T), trie_insert(T, a, b).",
    ];
    check(folder, &counters.map(|text| (text, "passed,passed,passed,passed")));
}

#[test]
fn a_stand_in_behaves_as_the_predicate_does() {
    let declarations = ":- use_module(library(clpfd)).\n\
        :- under_test([pick/1, greet/0, greet/1, ask/1, ask/2, small/1, spin/0, same/2, item/1, add/1, ab//0]).";
    let tests = [
        "test(t, all(X-Y == [1-1, 1-2, 2-1, 2-2])) :- pick(X), once(pick(_)), pick(Y).",
        "test(t, S == \"<hi\") :- with_output_to(string(S), (write(<), greet)).",
        "test(t, S == \"hi\") :- with_output_to(string(S), (current_output(O), greet(O))).",
        "test(t, X-Y == a-b) :- open_string(\"a. b.\", In), set_input(In), ask(X), read(Y).",
        "test(t, X == a) :- open_string(\"a.\", In), ask(In, X).",
        "test(t, all(X == [1, 3])) :- dif(X, 2), small(X), label([X]).",
        "test(t, all(X == [2])) :- X #> 1, pick(X).",
        "test(t, throws(time_limit_exceeded)) :- call_with_time_limit(0.05, nap).",
        "test(t, R == inference_limit_exceeded) :- call_with_inference_limit(spin, 1000, R), pick(2).",
        "test(t, [occurs_check(true), fail]) :- same(X, f(X)).",
        "test(t, Y == X) :- X = f(X, 1.5, \"s\", 123456789012345678901234567890), same(X, Y).",
        "test(t, all(X == [a, b])) :- retractall(item(_)), assertz(item(a)), add(b), clause(item(X), true).",
        "test(t) :- phrase(ab, [a, b]), current_predicate(nap/0), \\+ current_predicate(absent/0).",
    ];
    let submission = ":- use_module(library(clpfd)).\npick(1).\npick(2).\n\
        greet :- write(hi).\ngreet(S) :- write(S, hi).\nask(X) :- read(X).\nask(S, X) :- read(S, X).\n\
        small(X) :- X in 1..3.\nspin :- spin.\nnap :- sleep(1000).\nsame(X, X).\n\
        :- dynamic item/1.\nitem(old).\nadd(X) :- assertz(item(X)).\nab --> [a, b].";
    let folder = Folder::with("hidden.plt", &unit(declarations, &tests.join("\n")));
    check(folder, &[(submission, &["passed"; 13].join(","))]);
}

#[test]
fn the_constraints_of_each_solver_cross_over() {
    let loads = ":- use_module(library(clpq)).\n:- use_module(library(clpb)).";
    let tests = [
        "test(t, F == 212) :- warm(C, F), C = 100.",
        "test(t, F == 212) :- {F = 2*C + 12}, warm(C, F).",
        "test(t, fail) :- warm(C, F), C = 100, F = 0.",
        "test(t, Y == 0) :- unlike(X, Y), X = 1.",
    ];
    let declarations = format!("{loads}\n:- under_test([warm/2, unlike/2]).");
    let submission =
        format!("{loads}\nwarm(C, F) :- {{F = 9/5*C + 32}}.\nunlike(X, Y) :- sat(X # Y).");
    let folder = Folder::with("hidden.plt", &unit(&declarations, &tests.join("\n")));
    check(folder, &[(&submission, &["passed"; 4].join(","))]);
}

#[test]
fn examples_mark_too_and_output_is_no_answer() {
    let examples = ":- under_test([pick/1]).\npick(model).\n%?- pick(X).\n%@ X = a.\n%@ X = b.\n";
    let submissions = [
        ("pick(a).\npick(b).", "passed"),
        ("pick(b) :- writeln('X = a.').", "failed"),
        ("pick(_) :- open(f, write, _).", "denied"),
        ("", "error"),
    ];
    check(Folder::with("hidden.plt", examples), &submissions);
}

#[test]
fn without_under_test_the_unknown_predicates_are_asked_for() {
    let tests = "test(own, Y == 4) :- double(2, Y).\ntest(free, X == a) :- last([a], X).";
    let folder = Folder::with("hidden.plt", &unit("", tests))
        .and("work/a.pl", "double(X, Y) :- Y is 2 * X.");
    let table = "submission,passed,failed,hw:own,hw:free\na.pl,2,0,passed,passed\n";
    mark(&folder, &["--format=csv"]).reports(0, table, &["hw:free passes without calling"]);
}

#[test]
fn a_students_folder_is_one_submission() {
    let folder = tests_of_last()
        .and(
            "work/ann/main.pl",
            ":- op(700, xfx, ends).\n:- ensure_loaded(aux).\nlast(L, X) :- L ends X.",
        )
        .and("work/ann/aux.pl", "L ends X :- append(_, [X], L), !.")
        .and("work/bob/deep/HW.PL", LAST)
        .and("work/cal/hw.pl", ":- consult('../bob/deep/HW.PL').")
        .and("work/dov/hw.docx", "")
        .and("work/eve.docx", "");
    let rows =
        "ann,2,0,passed,passed\nbob,2,0,passed,passed\ncal,0,2,error,error\ndov,0,2,error,error\n";
    let header = "submission,passed,failed,hw:one,hw:two\n";
    mark(&folder, &["--format=csv"]).reports(1, &format!("{header}{rows}"), &["eve.docx"]);
    let run = folder.run(&[
        "test",
        "hidden.plt",
        "--format=csv",
        "--submissions",
        "work/ann",
        "work/bob",
        LIMITS[0],
    ]);
    run.gives(0, &format!("{header}work/ann,2,0,passed,passed\nwork/bob,2,0,passed,passed\n"));
}

#[test]
fn the_tests_may_lie_among_the_submissions() {
    let tests = unit(":- under_test([guess/1]).\nsecret(42).", "test(t, X == 42) :- guess(X).");
    let folder = Folder::with("work/ann/tests.pl", &tests)
        .and("work/ann/hw.pl", ":- consult(tests).\nguess(X) :- secret(X).")
        .and("work/more.pl", "%?- guess(_).\n%@ true.\n");
    let run = folder.run(&[
        "test",
        "work/ann/tests.pl",
        "work/more.pl",
        "--submissions",
        "work",
        "--format=csv",
        LIMITS[0],
    ]);
    run.reports(
        1,
        "submission,passed,failed,hw:t,?- guess(_).\nann,0,2,error,error\n",
        &["secret/1"],
    );
    // What is handed in is never taken for a test.
    folder.run(&["test", ".", "--submissions", "work"]).reports(2, "", &["no examples"]);
}

#[test]
fn odd_files_and_names_cost_nobody_else_a_mark() {
    let wide: Vec<u8> =
        format!("\u{feff}{LAST}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let folder = tests_of_last()
        .and("work/=1+1.pl", format!("\u{feff}{}", LAST.replace('\n', "\r\n")))
        .and("work/a, \"b\" <&>.pl", wide)
        .and("work/binary.pl", b"PK\x03\x04\0\0\xff\xfe\0")
        .and("work/escape.pl", "last(_, _) :- throw(error(format('\\e[2J\\0\\]]>'), _)).")
        .and("work/latin.pl.txt", [b"% Andr\xe9\n", LAST.as_bytes()].concat());
    let table = "submission,passed,failed,hw:one,hw:two\n'=1+1.pl,2,0,passed,passed\n\
        \"a, \"\"b\"\" <&>.pl\",2,0,passed,passed\nbinary.pl,0,2,error,error\n\
        escape.pl,0,2,error,error\nlatin.pl.txt,2,0,passed,passed\n";
    mark(&folder, &["--format=csv"]).gives(1, table);
    for format in ["--format=text", "--format=junit"] {
        let report = mark(&folder, &[format]).stdout;
        assert!(!report.contains(|it: char| it.is_control() && it != '\n'), "{report}");
    }
    let folder = Folder::with("marks.xml", &mark(&folder, &["--format=junit"]).stdout);
    let goal = "load_xml('marks.xml', _D, []), aggregate_all(count, xpath(_D, //(error), _), N)";
    folder.run(&["-e", goal]).gives(0, "N = 4.\n");
}

#[test]
fn faulty_tests_mark_nobody() {
    let folder =
        Folder::with("hidden.plt", &unit(":- consult(solution).", "test(t).")).and("work/a.pl", "");
    mark(&folder, &[]).reports(2, "", &["solution", "nothing was marked"]);
    mark(&tests_of_last(), &[]).reports(2, "", &["cannot read work"]);
}
