//! What the page shows around the tree, on a desktop and on a phone.

use expect_test::expect;

use super::browser::{Window, drive_in_both};
use super::{PROGRAM, page};

const APPEND: &str = "app([], Ys, Ys).\napp([X|Xs], Ys, [X|Zs]) :- app(Xs, Ys, Zs).\n";

#[test]
#[ignore = "needs Chromium"]
fn answers_are_counted_and_stepped_through_both_ways() {
    let script = r##"
        const ways = () => findAll("#answers button:enabled").map((it) => it.textContent);
        const look = () => see(text("#answer-count"), ways());
        look();
        for (const way of ["next", "next", "next", "previous"]) {
          click(`#${way}Answer`);
          look();
        }
        press("ArrowRight");
        look();
    "##;
    let goal = "app(X, _, [a, b, c]), \\+ X = [a]";
    expect![[r#"
        3 answers found: Next
        Answer 1 of 3: Next
        Answer 2 of 3: Previous,Next
        Answer 3 of 3: Previous
        Answer 2 of 3: Previous,Next
        3 answers found: Previous,Next
    "#]]
    .assert_eq(&drive_in_both(&page(APPEND, "tree", goal, &[]), script));

    let script = r##"see("count", text("#answer-count")); press("End", "p"); see("then", text("#answer-count"));"##;
    let of_proofs = |goal| Window::Desktop.drive(&page(APPEND, "proof", goal, &[]), script);
    assert_eq!(of_proofs(goal), "count: Answer 1 of 3\nthen: Answer 2 of 3\n");
    assert_eq!(of_proofs("app([a], _, [])"), "count: No answers found\nthen: No answers found\n");
}

#[test]
#[ignore = "needs Chromium"]
fn the_legend_opens_with_every_mark() {
    let script = r##"
        click("#openHelp");
        const marks = findAll("#legend dt").filter((it) => isWithin(it, find("#help")));
        see("marks", marks.slice(0, 7).map((it) => it.textContent).join(" "));
        see("in use", findAll("#short-legend dt").map((it) => it.textContent).join(" "));
    "##;
    let seen = drive_in_both(&page(PROGRAM, "tree", "grandparent(ann, _)", &[]), script);
    assert_eq!(seen, "marks: □ ✗ ✂ ↻ ⋯ ⚠ ⚑\nin use: □ ✗\n");
}

#[test]
#[ignore = "needs Chromium"]
fn a_derivation_can_be_read_on_a_phone() {
    let script = r##"
        see("width", innerWidth);
        click('.node[data-index="1"] .label text');
        const pane = find("#derivation");
        const cells = findAll("#derivation td:last-child");
        see("steps in view", cells.filter((it) => isWithin(it, pane)).length >= 4);
        see("scrolls sideways", pane.scrollWidth > pane.clientWidth);
        see("equations take the width", cells.every((it) => it.clientWidth > 320));
        see("size", getComputedStyle(cells[0]).fontSize);
        see("node in view", isInView(find(".current .box rect")));
    "##;
    expect![[r#"
        width: 375
        steps in view: true
        scrolls sideways: false
        equations take the width: true
        size: 13px
        node in view: true
    "#]]
    .assert_eq(&Window::Phone.drive(&page(APPEND, "tree", "app([a, b], [c], L)", &[]), script));
}

#[test]
#[ignore = "needs Chromium"]
fn every_view_fits_the_window_with_each_pane_open() {
    let script = r##"
        press("End");
        for (const pane of ["details", "program", "derivation"]) {
          if (pane === "derivation") press("Enter");
          else openTab(pane);
          const parts = [find(`#${pane}`), ...findAll("header button, nav button").filter(isDrawn)];
          const { scrollWidth, scrollHeight } = document.documentElement;
          const fits = scrollWidth <= innerWidth && scrollHeight <= innerHeight;
          see(pane, fits && parts.every((it) => isWithin(it, document.body)));
        }
    "##;
    let long = "a_name_that_goes_on".repeat(6);
    for view in ["tree", "proof", "failure", "loop"] {
        let page =
            page(PROGRAM, view, &format!("grandparent(ann, X), X \\== {long}, X = {long}"), &[]);
        let seen = drive_in_both(&page, script);
        assert_eq!(seen, "details: true\nprogram: true\nderivation: true\n", "{view}");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn the_program_is_shown_though_no_clause_is_cited() {
    let script = r##"
        openTab("program");
        see(find("#source-name").value, isDrawn(find("#source-text")) && text("#source-text"));
    "##;
    let seen = drive_in_both(&page(APPEND, "tree", "1 < 2", &[]), script);
    assert_eq!(seen, format!("case.pl: {APPEND}\n"));
}

#[test]
#[ignore = "needs Chromium"]
fn what_pruned_a_branch_is_lit_apart_from_its_clause() {
    let program = "p(1) :- true, !.\np(2).\n";
    let script = r##"
        press("End");
        openTab("program");
        const marks = findAll("mark").filter((it) => isWithin(it, find("#source")));
        for (const mark of marks) see(mark.className, mark.textContent);
        see("alike", new Set(marks.map((it) => getComputedStyle(it).outlineStyle)).size === 1);
        see("place", text("#cause"));
    "##;
    let seen = drive_in_both(&page(program, "tree", "p(X)", &[]), script);
    assert_eq!(seen, "cause: !\ncited: p(2)\nalike: false\nplace: pruned at case.pl:1\n");
}

#[test]
#[ignore = "needs Chromium"]
fn what_lies_after_a_loop_is_grey_and_no_answer() {
    let script = r##"
        see("count", text("#answer-count"));
        const grey = findAll(".box.unreached");
        see("grey", grey.map((it) => [...it.querySelectorAll("text")].map((line) => line.textContent)));
        see("border", getComputedStyle(grey[0].querySelector("rect")).strokeWidth);
        press("n", "n");
        see("last", text("#goals"));
    "##;
    let seen =
        drive_in_both(&page("p(1).\np(X) :- l.\np(3).\nl :- l.\n", "tree", "p(X)", &[]), script);
    assert_eq!(
        seen,
        "count: 1 answer found\ngrey: □,X = 3,never reached\nborder: 0px\nlast: □ X = 1\n"
    );
}

#[test]
#[ignore = "needs Chromium"]
fn a_loop_opens_on_its_slice_and_what_to_change() {
    let program = "path(X, Y) :- path(X, Z), edge(Z, '<b>', Y).\nedge(a, _, b).\n";
    let script = r##"
        const shown = (selector) => findAll(selector).filter((it) => isWithin(it, find("#listing")));
        see("struck", shown("#listing del").map((it) => it.textContent).join(""));
        see("added", shown("#listing ins").map((it) => it.textContent).join(""));
        see("notes", findAll("footer p").every((it) => isWithin(it, find("footer"))));
        see("advice", text("footer").includes("table path/2"));
        see("calls", drawnNodes().every(isInView));
    "##;
    expect![[r#"
        struck: , edge(Z, '<b>', Y)
        added: , false, false
        notes: true
        advice: true
        calls: true
    "#]]
    .assert_eq(&drive_in_both(&page(program, "loop", "path(a, _)", &[]), script));
}

#[test]
#[ignore = "needs Chromium"]
fn numbered_clauses_are_listed_and_lit() {
    let script = r##"
        openTab("listing");
        press("End");
        for (const row of findAll("#listing div").filter(isDrawn)) see(row.matches(".cited"), row.textContent);
    "##;
    let seen =
        drive_in_both(&page(APPEND, "tree", "app([a], [], L)", &["--labels", "number"]), script);
    expect![[r#"
        true: (1) app([], Ys, Ys).
        false: (2) app([X|Xs], Ys, [X|Zs]) :- app(Xs, Ys, Zs).
    "#]]
    .assert_eq(&seen);
}

#[test]
#[ignore = "needs Chromium"]
fn an_edge_says_why_it_has_no_derivation_or_how_it_ends() {
    let script = r##"
        press("Enter");
        for (const _ of findAll(".node").slice(1)) {
          press("ArrowRight");
          see(text("#step"), `${findAll("#derivation tbody tr").length > 0} ${text("#derivation-note")}`);
        }
    "##;
    let goal = "numlist(1, 5000, L), p(L), X = f(X)";
    let seen = Window::Desktop.drive(&page("p([_|_]) :- !.\np(_).\n", "tree", goal, &[]), script);
    expect![[r#"
        numlist/3: false This step unifies neither a clause's head nor the sides of =.
        case.pl:1: false The terms of this unification are too large to show its steps.
        cut: false This step unifies neither a clause's head nor the sides of =.
        case.pl:2: false This branch is not taken, so it unifies nothing.
        (=)/2: true Without the occurs check, this makes a cyclic term.
    "#]]
    .assert_eq(&seen);
}
