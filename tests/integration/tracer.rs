//! The tracer without a terminal. Its keys are tested in `prompt`.

use expect_test::expect_file;

use crate::support::{Folder, renumbered};

#[test]
fn ports_follow_the_box_model() {
    let transcript = |goal: &str| {
        let run = Folder::with("a.pl", include_str!("explain.pl")).run(&["a.pl", "-e", goal]);
        format!("-------- {goal}\n{}{}\n", run.stderr, run.stdout)
    };
    let goals = [
        "trace, ancestor(bea, W)",
        "trace, max(3, 1, M), notrace, parent(bea, _)",
        "trace, member(X, [1, 2]), X > 1",
        "trace, maplist(age, [bo], Ages)",
        "trace, catch(throw(up), up, true)",
        "spy(parent/2), max(1, 2, _), ancestor(bea, dov), !",
        "spy(parent), nospy(parent), parent(bea, X)",
        "visible([call, fail]), trace, adult(bo)",
        "spy(parnet), debugging",
        "leash(+sideways)",
    ];
    expect_file!["snapshots/trace.txt"]
        .assert_eq(&goals.map(|goal| renumbered(&transcript(goal))).concat());
}

#[test]
fn tracing_starts_inside_a_clause_and_leaves_loading_alone() {
    let folder =
        Folder::with("a.pl", "go :- trace, p(1), consult(b).\np(1).").and("b.pl", ":- p(_).");
    let run = folder.run(&["a.pl", "-e", "go"]);
    let ports =
        "   Call: (1) p(1)\n   Exit: (1) p(1)\n   Call: (1) consult(b)\n   Exit: (1) consult(b)\n";
    assert_eq!((&*run.stderr, &*run.stdout), (ports, "true.\n"));
}
