//! `explain` and `check` through the public API.

use herbrand::{Bounds, ErrorKind, Machine, MemoryHost, Permission, Severity, View};

use crate::support::{FAMILY, answers, machine_with};

#[test]
fn each_view_explains_a_goal() {
    let mut machine = machine_with("p(1).\np(2).\nq(X) :- q(X).");
    assert_eq!(machine.explain(View::Tree, "p(X)").unwrap().answers(), ["X = 1", "X = 2"]);
    for (view, goal, words) in [
        (View::Proof, "p(2)", ":2"),
        (View::Failure, "p(3)", "p(3)"),
        (View::Loop, "q(1)", "q(X) :-"),
    ] {
        let text = machine.explain(view, goal).unwrap().to_string();
        assert!(text.contains(words), "{text}");
    }
}

#[test]
fn bounds_cut_a_search_short() {
    let mut machine = machine_with("n(0).\nn(s(N)) :- n(N).");
    let mut count =
        |bounds| machine.explain_within(View::Tree, "n(X)", bounds).unwrap().answers().len();
    assert_eq!(count(Bounds::default().answers(4)), 4);
    assert_eq!(count(Bounds::default().answers(0)), 1);
    assert_eq!(count(Bounds::default().depth(3)), 3);
    assert!(count(Bounds::default().nodes(10)) < 10);
}

#[test]
fn an_explanation_has_every_format() {
    let tree = machine_with(FAMILY).explain(View::Tree, "parent(ann, C)").unwrap();
    let json: serde_json::Value = serde_json::from_str(&tree.to_json()).unwrap();
    assert_eq!(json["answers"][0], "C = bea");
    assert!(tree.to_svg().contains("<svg") && tree.to_html().starts_with("<!DOCTYPE html>"));
    assert!(tree.to_latex().contains("tikzpicture") && tree.to_dot().contains("digraph"));
}

#[test]
fn an_exception_is_explained_and_a_limit_is_an_error() {
    let mut machine = Machine::builder().inference_limit(200_000).build();
    let raised = machine.explain(View::Tree, "member(X, [1, a]), _ is X + 1").unwrap();
    assert_eq!(
        (raised.answers().len(), raised.error().map(|it| it.severity())),
        (1, Some(Severity::Error))
    );
    let mut kind = |goal| machine.explain(View::Failure, goal).unwrap_err().kind().clone();
    assert_eq!(kind("p("), ErrorKind::Syntax);
    assert_eq!(kind("halt(3)"), ErrorKind::Halt(3));
    assert_eq!(kind("between(1, inf, _), fail"), ErrorKind::InferenceLimit);
    assert_eq!(answers(&mut machine, "X = 1"), ["X = 1."]);
}

#[test]
fn check_follows_loads_and_runs_no_goal() {
    let host = MemoryHost::new();
    host.write_file("main.pl", ":- ensure_loaded(lib).\n:- write(ran).\np :- q, r.").unwrap();
    host.write_file("lib.pl", "q.\nq(1 2).").unwrap();
    let faults =
        Machine::builder().host(&host).allow(Permission::Files).check(["main.pl"]).unwrap();
    let places: Vec<_> =
        faults.iter().map(|it| it.span().map(|it| (it.file, it.line)).unwrap()).collect();
    assert_eq!(places, [("lib.pl", 2), ("main.pl", 3)]);
    assert_eq!(host.take_output(), b"");
}

#[test]
fn check_needs_a_file_and_the_permission_to_read_it() {
    let host = MemoryHost::new();
    host.write_file("main.pl", "p.").unwrap();
    let denied = Machine::builder().host(&host).check(["main.pl"]).unwrap_err();
    assert!(denied.to_string().contains("permission"), "{denied}");
    let missing = Machine::builder().host(&host).allow(Permission::Files).check(["other.pl"]);
    assert_eq!(missing.unwrap_err().kind(), &ErrorKind::Load);
}
