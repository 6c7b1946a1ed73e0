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
    for view in ["tree", "proof", "failure"] {
        let page =
            page(PROGRAM, view, &format!("grandparent(ann, X), X \\== {long}, X = {long}"), &[]);
        let seen = drive_in_both(&page, script);
        assert_eq!(seen, "details: true\nprogram: true\nderivation: true\n", "{view}");
    }
}
