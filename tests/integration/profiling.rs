//! `--profile` and `profile/1`. Calls are exact, and time is checked only on a clock that the test moves.

use std::collections::BTreeMap;
use std::time::Duration;

use herbrand::{Machine, MemoryHost};

use crate::support::{Folder, Run, run};

const KINDS: &str = "\
go :- count(3), stored(_), fib(10, _), phrase(greeting, [hello, world]), sign(1, _), other:far.
count(0) :- !.
count(N) :- M is N - 1, count(M).
:- dynamic stored/1.
stored(X) :- assertz(made(1)), made(X).
:- table fib/2.
fib(0, 0).
fib(1, 1).
fib(N, F) :- N > 1, A is N - 1, B is N - 2, fib(A, X), fib(B, Y), F is X + Y.
greeting --> [hello], name.
name --> [world].
sign(X, S), X > 0 => S = plus.
other:far :- maplist(user:count, [0, 0]), lists:append([a], [b], _).
";

/// The calls and the place of each predicate in the last table.
fn rows(run: &Run) -> BTreeMap<&str, (&str, String)> {
    let table = run.stderr.rsplit_once("Defined at\n").expect(&run.stderr).1;
    let lines = table.lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
    let rows = lines.filter(|words| words.len() > 7 && words[1] == "s");
    rows.map(|words| (words[7], (words[6], words[8..].join(" ")))).collect()
}

#[track_caller]
fn assert_rows(run: &Run, expected: &[(&str, &str, &str)]) {
    let rows = rows(run);
    for &(name, calls, place) in expected {
        assert_eq!(rows.get(name), Some(&(calls, place.into())), "{name} in\n{}", run.stderr);
    }
}

#[test]
fn every_kind_of_predicate_has_its_calls_and_its_place() {
    let expected = [
        ("go/0", "1", "a.pl:1"),
        ("count/1", "6", "a.pl:2"),
        ("stored/1", "1", "a.pl:5"),
        ("made/1", "1", "(dynamic)"),
        ("assertz/1", "1", "(built in)"),
        ("fib/2", "19", "a.pl:7"),
        ("phrase/2", "1", "(built in)"),
        ("greeting/2", "1", "a.pl:10"),
        ("name/2", "1", "a.pl:11"),
        ("sign/2", "1", "a.pl:12"),
        ("other:far/0", "1", "a.pl:13"),
        ("maplist/2", "1", "library(apply)"),
        ("append/3", "1", "library(lists)"),
    ];
    let folder = Folder::with("a.pl", KINDS);
    assert_rows(&folder.run(&["--profile", "a.pl", "-e", "go"]), &expected);
    let run = folder.run(&["a.pl", "-e", "profile(go)"]);
    run.reports(0, "true.\n", &["% Profile: 36 calls in"]);
    assert_rows(&run, &expected);
}

#[test]
fn calls_stay_exact_in_long_loops_and_deep_recursion() {
    let program = "\
        even(0) :- !.\neven(N) :- M is N - 1, odd(M).\nodd(N) :- M is N - 1, even(M).\n\
        size([], 0).\nsize([_|T], N) :- size(T, M), N is M + 1.\n\
        :- dynamic turn/1.\nturn(N) :- ( N > 0 -> M is N - 1, turn(M) ; true ).\n";
    let folder = Folder::with("a.pl", program);
    let run =
        folder.run(&["--stack-limit=1m", "a.pl", "-e", "profile((even(600000), turn(300000)))"]);
    run.reports(0, "true.\n", &[]);
    assert_rows(&run, &[("even/1", "300,001", "a.pl:1"), ("turn/1", "300,001", "a.pl:7")]);
    let run = folder.run(&["a.pl", "-e", "length(_L, 500000), profile(size(_L, N))"]);
    run.reports(0, "N = 500000.\n", &[]);
    assert_rows(&run, &[("size/2", "500,001", "a.pl:4")]);
}

#[test]
fn the_report_comes_however_the_goal_ends() {
    let folder = Folder::with("a.pl", "p(Goal) :- Goal, q.\nq.\n");
    for (goal, status) in [("halt(7)", 7), ("fail", 1), ("atom_length(_, _)", 2), ("abort", 2)] {
        let whole = folder.run(&["--profile", "a.pl", "-g", &format!("p({goal})")]);
        let one = folder.run(&["a.pl", "-g", &format!("profile(p({goal}))")]);
        for run in [whole, one] {
            run.reports(status, "", &[]);
            assert_rows(&run, &[("p/1", "1", "a.pl:1")]);
        }
    }
    folder.run(&["a.pl", "-g", "profile(p(_))"]).reports(2, "", &["--> a.pl:1:12"]);
}

#[test]
fn a_profile_keeps_bindings_and_counts_inferences_as_usual() {
    run(&["-e", "profile(member(X, [a, b]))"]).reports(0, "X = a.\n", &["member/2"]);
    let folder = Folder::with("a.pl", KINDS);
    let goal = "go, statistics(inferences, _A), go, statistics(inferences, _B), N is _B - _A, \
                call_with_inference_limit(count(100), 50, R)";
    let plain = folder.run(&["a.pl", "-e", goal]).stdout;
    assert!(plain.ends_with("R = inference_limit_exceeded.\n"), "{plain}");
    folder.run(&["--profile", "a.pl", "-e", goal]).reports(0, &plain, &[]);
}

#[test]
fn an_inner_profile_also_counts_in_the_outer() {
    let run =
        Folder::with("a.pl", KINDS).run(&["a.pl", "-e", "profile((count(1), profile(count(4))))"]);
    run.reports(0, "true.\n", &["% Profile: 5 calls in", "% Profile: 8 calls in"]);
    assert_rows(&run, &[("count/1", "7", "a.pl:2")]);
}

#[test]
fn options_are_honoured_or_reported() {
    let folder = Folder::with("a.pl", KINDS);
    let with =
        |options: &str| folder.run(&["a.pl", "-e", &format!("profile(count(1), {options})")]);
    with("[top(0), time(wall)]").reports(0, "true.\n", &["of real time", "% 1 more not shown"]);
    with("[ports(true)]").reports(0, "true.\n", &["profile/2 ignores the option `ports(true)`"]);
    for wrong in ["top(a)", "time(moon)", "sample_rate(0)", "cumulative(1)"] {
        with(&format!("[{wrong}]")).reports(2, "", &[wrong]);
    }
}

#[test]
fn time_goes_to_the_running_predicate_and_to_all_its_callers() {
    // Without threads the clock is polled, so each pause is followed by enough calls for a sample.
    let program = "
        main :- wrapper, \\+ failing, catch(thrower, _, recovery), even(4).
        wrapper :- pause(1).
        failing :- ( true ; pause(2) ), fail.
        thrower :- throw(up).
        recovery :- pause(3).
        even(0) :- !, pause(4).
        even(N) :- M is N - 1, odd(M).
        odd(N) :- M is N - 1, even(M).
        pause(Seconds) :- sleep(Seconds), spin(2000).
        spin(0) :- !.
        spin(N) :- M is N - 1, spin(M).";
    let host = MemoryHost::new();
    let mut machine = Machine::builder().host(&host).build();
    machine.consult_text("a", program).unwrap();
    let goal = "profile(main, [time(wall), cumulative(true)])";
    assert_eq!(machine.query(goal).unwrap().count(), 1);
    let report = String::from_utf8(host.take_error_output()).unwrap();
    let seconds = |name: &str| {
        let line = report.lines().find(|line| line.contains(&format!(" {name} "))).expect(&report);
        let words: Vec<_> = line.split_whitespace().collect();
        [words[0], words[3]].map(|it| Duration::from_secs_f64(it.parse().unwrap()).as_secs())
    };
    let expected = [
        ("spin/1", [10, 10]),
        ("main/0", [0, 10]),
        ("wrapper/0", [0, 1]),
        ("failing/0", [0, 2]),
        ("thrower/0", [0, 0]),
        ("recovery/0", [0, 3]),
        ("even/1", [0, 4]),
        ("odd/1", [0, 4]),
    ];
    assert_eq!(expected.map(|(name, _)| (name, seconds(name))), expected, "{report}");
    assert!(report.find("main/0") < report.find("odd/1"), "{report}");
}

#[test]
fn a_flame_graph_shows_names_as_text() {
    // It runs until it has used enough time to be sampled.
    let program = "'<b>&;\\n' :- statistics(cputime, Start), repeat, \
                   statistics(cputime, Now), Now > Start + 0.2, !.\ngo :- '<b>&;\\n'.\n";
    let folder = Folder::with("a.pl", program);
    folder.run(&["--profile=a.svg", "a.pl", "-g", "go, halt"]).reports(0, "", &["a.pl:2"]);
    let svg = folder.read("a.svg");
    assert!(svg.contains("<title>go/0 (") && !svg.contains("<b>"), "{svg}");
    assert!(svg.contains(r"<title>&apos;&lt;b&gt;&amp;\x3B\\n&apos;/0 ("), "{svg}");
}

#[test]
fn a_graph_that_cannot_be_written_is_an_error_before_the_run() {
    run(&["--profile=no/a.svg", "-e", "true"]).reports(2, "", &["cannot write no/a.svg"]);
    run(&["--profile=a.pl", "-e", "true"]).reports(2, "", &["ends in .svg"]);
}
