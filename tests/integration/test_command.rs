//! `herbrand test`.

use crate::support::{FAMILY, Folder};

fn family_with(examples: &str) -> Folder {
    Folder::with("family.pl", &format!("{FAMILY}{examples}"))
}

#[test]
fn an_example_may_span_lines_and_expect_output_failure_or_an_error() {
    let folder = family_with(
        "%?- parent(bea,\n%      C), writeln(hi).\n%@ hi\n%@ C = dov.\n\
         %?- parent(dov, _).\n%@ false.\n%?- throw(up).\n%@ error: uncaught exception: up\n",
    );
    folder.run(&["test", "family.pl"]).gives(0, "3 passed, 0 failed\n");
}

#[test]
fn a_wrong_answer_shows_its_place_and_a_diff() {
    let report = "\
FAILED family.pl:4
  ?- parent(ann, C).
              C = bea.
  - expected  C = dov.
  + got       C = cal.

0 passed, 1 failed
";
    let folder = family_with("%?- parent(ann, C).\n%@ C = bea.\n%@ C = dov.\n");
    folder.run(&["test", "family.pl"]).gives(1, report);
}

#[test]
fn endless_extra_answers_fail_the_example() {
    let run = family_with("%?- repeat.\n%@ true.\n").run(&["test", "family.pl"]);
    assert_eq!(run.status, Some(1));
    assert!(run.stdout.ends_with("0 passed, 1 failed\n"), "{run:?}");
}

#[test]
fn each_file_under_a_folder_has_a_machine_of_its_own() {
    let text = "%?- assertz(seen), findall(x, seen, L).\n%@ L = [x].\n";
    let folder = Folder::with("all/a.pl", text).and("all/more/b.pl", text).and("all/c.txt", text);
    folder.run(&["test", "all"]).gives(0, "2 passed, 0 failed\n");
}

#[test]
fn a_loading_error_fails_the_run_though_the_examples_pass() {
    let run = family_with("p(.\n%?- true.\n%@ true.\n").run(&["test", "family.pl"]);
    run.reports(2, "1 passed, 0 failed\n", &["family.pl:4"]);
}

#[test]
fn having_nothing_to_test_is_an_error() {
    let folder = family_with("");
    folder.run(&["test", "family.pl"]).reports(2, "0 passed, 0 failed\n", &["no examples"]);
    folder.run(&["test", "absent.pl"]).reports(2, "0 passed, 0 failed\n", &["absent.pl"]);
}

#[test]
fn the_stress_option_collects_at_every_call() {
    let text = "down(0) :- !.\ndown(N) :- M is N - 1, down(M).\n\
        %?- down(100), statistics(garbage_collection, [_N|_]), _N >= 100.\n%@ true.\n";
    let run = Folder::with("down.pl", text).run(&["test", "--stress-collector", "down.pl"]);
    run.gives(0, "1 passed, 0 failed\n");
}

#[test]
fn a_query_after_a_space_is_an_example_only_if_answers_follow() {
    let folder = family_with(
        "% ?- halt.\n% ?- prose without a full stop\n%%  ?- parent(bea,\n%   C).\n%@ C = dov.\n",
    );
    folder.run(&["test", "family.pl"]).gives(0, "1 passed, 0 failed\n");
}

#[test]
fn answers_may_be_written_as_a_prompt_shows_them() {
    let passes = |query: &str, lines: &[&str]| {
        let folder = family_with(&format!("%?- {query}.\n%@ {}\n", lines.join("\n%@ ")));
        folder.run(&["test", "family.pl"]).status == Some(0)
    };
    assert!(passes("parent(ann, C)", &["C = bea ;", "C = cal."]));
    assert!(passes("parent(ann, C)", &["C = bea ;", "C = cal ;", "false."]));
    assert!(passes("parent(ann, C), N = 1", &["C = bea,", "N = 1 ;", "C = cal,", "N = 1."]));
    assert!(passes("between(1, inf, N)", &["N = 1 ;", "N = 2 ."]));
    assert!(!passes("parent(ann, C)", &["C = bea ;", "false."]));
    assert!(!passes("parent(ann, C)", &["C = bea ;", "C = cal ;"]));
    assert!(!passes("parent(ann, C)", &["C = bea ;", "C = cal.", "false."]));
}

#[test]
fn a_file_whose_tests_are_all_blocked_has_tests() {
    let folder = family_with(":- begin_tests(u).\ntest(a, blocked(later)).\n:- end_tests(u).\n");
    folder.run(&["test", "family.pl"]).gives(0, "0 passed, 0 failed\n");
}

const UNIT: &str =
    ":- begin_tests(u).\ntest(child, C == dov) :- parent(bea, C).\n:- end_tests(u).\n";

#[test]
fn a_lone_file_of_unit_tests_tests_the_programs_that_are_named_with_it() {
    let own = ":- begin_tests(own).\ntest(once) :- true.\n:- end_tests(own).\n";
    let folder = family_with(own).and("hidden.plt", UNIT);
    folder.run(&["test", "family.pl", "hidden.plt"]).gives(0, "2 passed, 0 failed\n");
    folder.run(&["test", "hidden.plt", "family.pl"]).gives(0, "2 passed, 0 failed\n");
    assert_eq!(folder.run(&["test", "hidden.plt"]).status, Some(1));
}

#[test]
fn what_is_under_test_never_comes_from_a_library() {
    let tests = ":- use_module(library(lists)).\n:- under_test([last/2, plus/3, digits//1]).\n";
    let folder = Folder::with("tests.plt", tests);
    for goal in ["last([a], _)", "plus(1, 2, _)", "phrase(digits(_), `1`)"] {
        folder.run(&["tests.plt", "-e", goal]).reports(2, "", &["unknown procedure"]);
    }
    folder.run(&["tests.plt", "-e", "lists:last([a], X)"]).gives(0, "X = a.\n");
    folder.run(&["-e", "under_test([is/2])"]).reports(2, "", &["no permission"]);
}

#[test]
fn each_test_has_the_limits_to_itself() {
    let tests = ":- dynamic dirty/0.\nspin :- spin.\n:- begin_tests(u).\n\
        test(a, cleanup(retractall(user:dirty))) :- assertz(user:dirty), spin.\n\
        test(b, fail) :- dirty.\n:- end_tests(u).\n%?- spin.\n%@ true.\n%?- true.\n%@ true.\n";
    let run = Folder::with("t.pl", tests).run(&[
        "test",
        "t.pl",
        "--inference-limit=50000",
        "--format=csv",
    ]);
    let table = "submission,passed,failed,u:a,u:b,?- spin.,?- true.\n\
        t.pl,2,2,time_limit,passed,time_limit,passed\n";
    run.reports(2, table, &["inference limit"]);
}

#[test]
fn json_has_the_expected_and_the_actual_answer() {
    let folder = family_with("%?- parent(bea, C).\n%@ C = eve.\n")
        .and("family.plt", UNIT.replace("dov", "eve"));
    let run = folder.run(&["test", "family.pl", "--format", "json"]);
    let report: serde_json::Value = serde_json::from_str(&run.stdout).unwrap();
    let expected = serde_json::json!([
        { "name": "u:child", "file": "family.plt", "line": 2, "result": "failed", "expected": "eve", "actual": "dov" },
        { "name": "?- parent(bea, C).", "file": "family.pl", "line": 4, "result": "failed", "expected": "C = eve.", "actual": "C = dov." },
    ]);
    assert_eq!((run.status, &report["submissions"][0]["tests"]), (Some(1), &expected));
}
