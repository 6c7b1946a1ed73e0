//! `herbrand explain`. `UPDATE_EXPECT=1 cargo test explain` rewrites the snapshots.

use std::fs;

use expect_test::expect_file;
use serde_json::{Value, json};

use crate::support::Folder;

fn folder() -> Folder {
    Folder::with("a.pl", include_str!("explain.pl"))
}

/// Each case is a goal, and after any ` -- ` its options.
#[track_caller]
fn assert_views(view: &str, cases: &[&str]) {
    assert_transcript(view, &folder(), view, cases);
}

/// The same for the programs that loop, prune and call goals.
#[track_caller]
fn assert_hard_views(view: &str, cases: &[&str]) {
    let folder = Folder::with("a.pl", include_str!("explain_hard.pl"));
    assert_transcript(&format!("hard_{view}"), &folder, view, cases);
}

#[track_caller]
fn assert_transcript(snapshot: &str, folder: &Folder, view: &str, cases: &[&str]) {
    let transcript = |case: &&str| {
        let (goal, options) = case.split_once(" -- ").unwrap_or((case, ""));
        let mut arguments = vec!["explain", view, "a.pl", "-e", goal];
        arguments.extend(options.split_whitespace());
        let run = folder.run(&arguments);
        format!("-------- {case}\n{}{}status {}\n\n", run.stdout, run.stderr, run.status.unwrap())
    };
    expect_file![format!("snapshots/{snapshot}.txt")]
        .assert_eq(&cases.iter().map(transcript).collect::<String>());
}

#[test]
fn trees_show_every_kind_of_step_and_leaf() {
    assert_views(
        "tree",
        &[
            "ancestor(bea, W)",
            "max(3, 1, M)",
            "first(X)",
            "sign(-1, S)",
            "childless(X)",
            "( parent(ann, X) *-> true ; X = none )",
            "( X = 1 ; X = 2 ), same(X, Y)",
            "same(A, B)",
            "phrase(pair, [a, b])",
            "length(L, 2), L = [a|_]",
            "dif(X, bea), parent(ann, X)",
            "nat(N) -- --depth 2",
            "nat(N) -- --max-nodes 4",
            "nat(N) -- --limit 2",
            "path(ann, W)",
            "catch(throw(up), Ball, true)",
            "broken",
            "parnet(ann, X)",
            "wrap(A, A)",
            "X",
            "write(hello), halt",
        ],
    );
}

#[test]
fn proofs_cite_their_clauses() {
    assert_views(
        "proof",
        &[
            "ancestor(ann, dov)",
            "childless(X), max(1, 2, M)",
            "phrase(pair, [a, b])",
            "parent(dov, _)",
        ],
    );
}

#[test]
fn failures_name_the_nearest_miss() {
    assert_views(
        "failure",
        &[
            "ancestor(ann, dav)",
            "adult(bo)",
            "wrap(A, A) -- --occurs-check",
            "len([a], 1)",
            "X = 2, X * X > 5",
            "3 is 1 + 1",
            "childless(bea)",
            "forall(parent(ann, X), parent(X, _))",
            "grade(11, pass)",
            "retract(left(_)), left(X)",
            "path(dov, W)",
            "nat(N), N == a -- --depth 20",
            "max(1, 2, M)",
        ],
    );
}

#[test]
fn trees_name_what_pruned_and_look_inside_calls() {
    assert_hard_views(
        "tree",
        &[
            "( n(X) -> true ; X = 0 ), once(n(Y))",
            "\\+ r(X), q(X)",
            "\\+ n(_)",
            "X \\= a, X = b",
            "findall(X, n(X), L)",
            "bagof(X, edge(X, Y), L)",
            "setof(X, Y^edge(X, Y), L)",
            "aggregate_all(count, n(_), C)",
            "forall(n(X), X < 2)",
            "doubles([1, 2], L)",
            "foldl([X, A, B]>>(B is A + X), [1], 0, S)",
            "include([_]>>n(_), [1], L)",
            "maplist(\\X^Y^(Y = X), [1], L)",
            "findall(X, path(a, X), _) ; findall(Y, n(Y), L)",
            "findall(X, up(1), _) -- --depth 2",
            "phrase(s, [the, dog, sleeps])",
            "path(a, c) ; write(x), assertz(a)",
            "fact(1, _) ; true -- --depth 2",
            "count(-1) ; true -- --depth 1",
            "X = f(X), a = b",
            "parent(X, Y), n(Z) -- --select rightmost --labels number",
            "anc(ann, W) -- --select rightmost --depth 3",
            "big(X) -- --select rightmost",
            "dif(X, 2), n(X)",
            "findall(X, q(X), [a])",
            "bagof(X, edge(X, Y), [b]), Y == c",
        ],
    );
}

#[test]
fn proofs_show_calls_and_grammar_rules() {
    assert_hard_views(
        "proof",
        &[
            "doubles([1, 2], L), findall(X, n(X), M)",
            "phrase(s, [the, cat, sleeps])",
            "path(b, c) -- --labels number",
            "n(X) -- --select rightmost",
            "other(X, Y) -- --limit 1",
        ],
    );
}

#[test]
fn failures_name_the_loop_or_the_cut() {
    assert_hard_views(
        "failure",
        &[
            "path(a, c)",
            "fact(3, F) -- --depth 50",
            "anc(ann, zed) -- --depth 50",
            "count(20000)",
            "count(20000), fail",
            "big(X)",
            "once(n(X)), X > 1",
            "( n(X) -> X > 1 )",
            "assertz(c(1)), big(X)",
            "n(X), !, X > 2",
            "doubles([1, -2, 3], L)",
            "forall(n(X), double(1, X))",
            "\\+ r(X), q(X)",
            "phrase(s, [the, cow, sleeps])",
            "phrase(s, [a, cow])",
            "dif(X, a), r(X)",
            "aggregate_all(count, n(_), 0)",
            "freeze(X, path(a, c)), X = 1 -- --max-nodes 100",
            "freeze(X, path(a, c)), n(X) -- --max-nodes 100",
            "more(N), N < 0 -- --max-nodes 100",
        ],
    );
}

#[test]
fn loops_are_sliced() {
    assert_hard_views(
        "loop",
        &[
            "anc(ann, W)",
            "path(a, c)",
            "fact(3, F)",
            "f2(3, F), F < 0",
            "walk(a, c, [], P)",
            "conn(a, c)",
            "rev(X, [a, b])",
            "phrase(expr, [1, +, 2])",
            "ite(a)",
            "dis(b)",
            "findall(X, path(a, X), L)",
            "length(L, N), N < 0",
            "count(-1) -- --depth 50",
            "up(1) -- --depth 50",
            "tick -- --depth 50",
            "append(X, [a], X) -- --max-nodes 100",
            "count(20000)",
            "half(0.0)",
            "n(X), atom_length(_, X)",
            "anc(ann, W) -- --limit 1",
            "f2(1000, _)",
            "typo(a, c)",
            "phrase(blanks_again, [a])",
            "halve(8)",
            "male(a)",
            "unless(b)",
            "maplist(q, L) -- --max-nodes 100",
        ],
    );
}

#[test]
fn each_step_that_unifies_has_a_derivation_in_the_page() {
    let page = |view, goal| {
        folder().run(&["explain", view, "a.pl", "--format", "html", "-e", goal]).stdout
    };
    for (view, goal, text) in [
        ("tree", "f(X) = f(a)", "f(X) = f(a)}"),
        ("proof", "f(X) = f(a)", "f(X) = f(a)}"),
        ("failure", "f(b) = f(a)", "f(b) = f(a)}"),
        ("proof", "ancestor(bea, W)", "ancestor(X₁, Y₁) = ancestor(bea, W)"),
        ("tree", "numlist(1, 80, L), same(L, _)", "Eliminate"),
        ("tree", "wrap(A, A)", "this makes a cyclic term"),
        ("tree", "A = f(A), same(A, _)", "One of the terms is cyclic"),
    ] {
        assert!(page(view, goal).contains(text), "{view} {goal}");
    }
}

#[test]
fn every_format_of_a_failure_has_the_callers_and_the_other_clauses() {
    let folder = Folder::with("a.pl", "p :- n(0).\nn(1). n(2). n(3). n(4). n(5). n(6).\n");
    for format in ["text", "svg", "dot", "html"] {
        let drawn =
            folder.run(&["explain", "failure", "a.pl", "-e", "p", "--format", format]).stdout;
        assert!(["p fails.", "in p", "and 2 more"].iter().all(|it| drawn.contains(it)), "{drawn}");
    }
}

#[test]
fn a_goal_that_repeats_after_an_effect_is_no_loop() {
    assert_eq!(
        folder().explained("tree", "drain ; left(_) ; X = done", &["a.pl"]),
        ("X = done.\n".into(), true)
    );
}

#[test]
fn a_branch_that_is_cut_short_decides_no_negation_or_cut() {
    for goal in [
        "\\+ (nat(N), N == s(s(s(0))))",
        "( nat(N), N == s(s(s(0))) -> true ; X = wrong )",
        "( nat(N), N == s(s(s(0))), ! ; X = wrong )",
    ] {
        assert_eq!(
            folder().explained("tree", goal, &["a.pl", "--depth", "2"]),
            ("false.\n".into(), false),
            "{goal}"
        );
    }
}

#[test]
fn json_has_the_documented_keys() {
    let object = |view, goal| {
        let run = folder().run(&["explain", view, "a.pl", "--format", "json", "-e", goal]);
        serde_json::from_str::<Value>(&run.stdout).unwrap()
    };
    let step = json!({
        "parent": 0, "kind": "success", "answer": ["X = dov"], "step": "a.pl:3", "mgu": ["X/dov"],
        "negation": false, "file": "a.pl", "line": 3,
    });
    let nodes = json!([{ "parent": null, "kind": "goals", "goals": ["parent(bea, X)"] }, step]);
    let whole = json!({ "query": "parent(bea, X)", "answers": ["X = dov"], "complete": true, "notes": [], "nodes": nodes });
    assert_eq!(object("tree", "parent(bea, X)"), whole);
    let clause = &object("failure", "write(noise), parent(bea, dav)")["misses"][0]["clauses"][0];
    assert_eq!(
        [&clause["outcome"], &clause["argument"], &clause["line"]],
        [&json!("clash"), &json!(2), &json!(3)]
    );
}

#[test]
fn the_extension_chooses_the_format_and_the_program_is_never_overwritten() {
    let folder = folder();
    for (file, start) in
        [("t.svg", "<svg"), ("t.dot", "digraph"), ("t.tex", "\\documentclass"), ("t.html", "<html")]
    {
        folder.run(&["explain", "tree", "a.pl", "-e", "first(X)", "-o", file]).gives(0, "");
        assert!(folder.read(file).contains(start), "{file}");
    }
    folder.run(&["explain", "tree", "a", "-e", "first(X)", "-o", "a.pl"]).reports(
        2,
        "",
        &["overwrite"],
    );
    folder.run(&["explain", "tree", "a.pl", "-e", "first(X)", "-o", "no/t.svg"]).reports(
        2,
        "",
        &["cannot write no/t.svg"],
    );
}

#[test]
fn the_predicates_print_the_same_and_give_way_to_a_program() {
    for (predicate, view) in [("tree", "tree"), ("proof", "proof"), ("why_not", "failure")] {
        let expected =
            folder().run(&["explain", view, "a.pl", "-e", "childless(X)"]).stdout + "true.\n";
        folder().run(&["a.pl", "-e", &format!("{predicate}(childless(X))")]).gives(0, &expected);
    }
    Folder::with("b.pl", "tree(nil).").run(&["b.pl", "-e", "tree(T)"]).gives(0, "T = nil.\n");
}

#[test]
fn a_search_that_is_cut_short_runs_its_cleanups() {
    let goal =
        "setup_call_cleanup(true, member(_, [1, 2]), write(user_error, done)), n(_), !, fail";
    let folder = Folder::with("a.pl", "n(s(X)) :- n(X), true.");
    for bound in [["--depth", "0"], ["--max-nodes", "2"], ["--depth", "50"]] {
        let run = folder.run(&[&["explain", "tree", "a.pl", "-e", goal], &bound[..]].concat());
        assert_eq!((run.status, &*run.stderr), (Some(1), "done"), "{bound:?}");
    }
}

#[test]
fn huge_and_cyclic_terms_are_cut_short() {
    let goal = "numlist(1, 200000, _L), X = f(X), same(_L-X, _M), same(_M, [])";
    for view in ["tree", "proof", "failure"] {
        let run = folder().run(&["explain", view, "a.pl", "-e", goal]);
        assert!(run.stderr.is_empty() && (50..20_000).contains(&run.stdout.len()), "{run:?}");
    }
}

#[test]
fn collecting_garbage_at_every_call_changes_no_explanation() {
    let goal = "numlist(1, 3, L), same(L-X, M), \\+ same(X, a), same(M, [])";
    for view in ["tree", "proof", "failure", "loop"] {
        let run = |flags: &[&str]| {
            folder().run(&[&["explain", view, "a.pl", "-e", goal], flags].concat())
        };
        assert_eq!(run(&["--stress-collector"]).stdout, run(&[]).stdout);
    }
}

#[test]
fn the_bundled_examples_have_the_same_answers_when_explained() {
    let mut compared = 0;
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/programs")).unwrap() {
        let Ok(text) = fs::read_to_string(entry.unwrap().path()) else { continue };
        let folder = Folder::with("a.pl", &text);
        for example in text.split("\n%?-").skip(1) {
            let goal = example.split("\n%@").next().unwrap().replace("\n%", "\n");
            // The answers are compared apart from what the goal writes.
            let goal = format!(
                "open_null_stream(_Null), set_output(_Null), ({})",
                goal.trim().trim_end_matches('.')
            );
            for check in ["--occurs-check=false", "--occurs-check=true"] {
                let run = folder.run(&["a.pl", check, "--limit", "50", "-e", &goal]);
                let options = [
                    "a.pl",
                    check,
                    "--limit",
                    "50",
                    "--depth",
                    "1000000",
                    "--max-nodes",
                    "10000000",
                ];
                assert_eq!(
                    folder.explained("proof", &goal, &options).0,
                    run.stdout,
                    "{goal} {check}"
                );
                compared += 1;
            }
        }
    }
    assert!(compared > 200, "only {compared} examples");
}
