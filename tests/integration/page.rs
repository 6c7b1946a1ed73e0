//! The drawings of `herbrand explain`. The page is worked by keys and clicks in headless Chromium.
//!
//! Those tests need `chromium`, `chromium-browser` or `google-chrome` on the path, so they are
//! ignored. Run them with `cargo test --test integration page:: -- --ignored`.

mod browser;
mod panes;
mod pictures;

use expect_test::expect;

use crate::support::Folder;
use browser::{drive, drive_in_both};

/// The comment puts the offsets of bytes, characters and UTF-16 units out of step.
const PROGRAM: &str = "\
% Größe 😀
parent(ann, bea).
parent(ann, cal).
parent(bea, dov).
grandparent(X, Z) :- parent(X, Y), parent(Y, Z).
";
const GOAL: &str = "grandparent(ann, Who)";

fn drawn(format: &str, program: &str, view: &str, goal: &str, options: &[&str]) -> String {
    let arguments = [&["explain", view, "case.pl", "-e", goal, "--format", format], options];
    let run = Folder::with("case.pl", program).run(&arguments.concat());
    assert!(!run.stdout.is_empty(), "{run:?}");
    run.stdout
}

fn page(program: &str, view: &str, goal: &str, options: &[&str]) -> String {
    drawn("html", program, view, goal, options)
}

fn drive_family_tree(script: &str) -> String {
    drive(&page(PROGRAM, "tree", GOAL, &[]), script)
}

#[test]
#[ignore = "needs Chromium"]
fn stepping_follows_the_search_and_lights_the_clause() {
    let seen = drive_family_tree(
        r##"
        const look = (name) =>
          see(name, [text("#counter"), findAll(".node.ahead").length, text("mark")].join(" | "));
        look("opened");
        for (const key of ["ArrowRight", "ArrowRight", "ArrowLeft", "n", "End", "ArrowUp", "Home"]) {
          press(key);
          look(key);
        }
        click("#forward");
        look("button");
        slideTo(3);
        look("slider");
        see("answer", text("#goals"));
        "##,
    );
    expect![[r#"
        opened: 1 / 5 | 0 | 
        ArrowRight: 2 / 5 | 3 | grandparent(X, Z) :- parent(X, Y), parent(Y, Z)
        ArrowRight: 3 / 5 | 2 | parent(ann, bea)
        ArrowLeft: 2 / 5 | 3 | grandparent(X, Z) :- parent(X, Y), parent(Y, Z)
        n: 4 / 5 | 1 | parent(bea, dov)
        End: 5 / 5 | 0 | parent(ann, cal)
        ArrowUp: 2 / 5 | 0 | grandparent(X, Z) :- parent(X, Y), parent(Y, Z)
        Home: 1 / 5 | 4 | 
        button: 2 / 5 | 3 | grandparent(X, Z) :- parent(X, Y), parent(Y, Z)
        slider: 4 / 5 | 1 | parent(bea, dov)
        answer: □ Who = dov
    "#]]
    .assert_eq(&seen);
}

#[test]
#[ignore = "needs Chromium"]
fn folding_hides_a_subtree_and_closes_the_space() {
    let seen = drive_family_tree(
        r##"
        const spread = () => box(3).bottom - box(0).top;
        const open = spread();
        see("open", drawnNodes().length);
        press("ArrowDown", "ArrowDown", " ");
        see("folded", `${drawnNodes().length}, ${text(".folded .tab")}`);
        press("ArrowRight");
        see("stepped over", text("#counter"));
        click(".folded .tab rect");
        see("unfolded", `${drawnNodes().length}, as before: ${Math.abs(spread() - open) < 1}`);
        press("Home", "f", "n");
        see("an answer unfolds", `${drawnNodes().length}, ${text("#counter")}`);
        "##,
    );
    expect![[r#"
        open: 5
        folded: 4, +1
        stepped over: 5 / 5
        unfolded: 5, as before: true
        an answer unfolds: 5, 4 / 5
    "#]]
    .assert_eq(&seen);
    let program = "t(X) :- wide(X).\nt(last).\nwide(1). wide(2). wide(3). wide(4). wide(5).\n";
    let script = r##"
        const gap = () => box(7).left - box(1).right;
        const open = gap();
        press("ArrowDown", " ");
        see("closer", gap() < open / 2);
        see("overlaps", overlaps());
    "##;
    assert_eq!(drive(&page(program, "tree", "t(X)", &[]), script), "closer: true\noverlaps: 0\n");
}

#[test]
#[ignore = "needs Chromium"]
fn folding_keeps_the_zoom_and_the_place() {
    let script = r##"
        const place = () => [scale(), box(1).x, box(1).y].map((it) => it.toFixed(2)).join();
        function fold(name) {
          const before = place();
          press(" ");
          const folded = [drawnNodes().length, place() === before];
          press(" ");
          see(name, [...folded, drawnNodes().length, place() === before]);
        }
        press("ArrowDown", "+", "+");
        fold("near");
        press(...Array(12).fill("-"));
        fold("distant");
        press(...Array(12).fill("Shift+ArrowLeft"));
        fold("out of view");
    "##;
    let expected = "near: 2,true,5,true\ndistant: 2,true,5,true\nout of view: 2,true,5,true\n";
    assert_eq!(drive_in_both(&page(PROGRAM, "tree", GOAL, &[]), script), expected);
}

#[test]
#[ignore = "needs Chromium"]
fn keys_mouse_and_touch_pan_and_zoom() {
    let seen = drive_family_tree(
        r##"
        function measure(name, act) {
          const [before, { x, y }] = [scale(), box(0)];
          act();
          const move = `by ${Math.round(box(0).x - x)} ${Math.round(box(0).y - y)}`;
          see(name, scale() === before ? move : `times ${(scale() / before).toFixed(1)}`);
        }
        measure("plus", () => press("+"));
        measure("minus", () => click("#zoomOut"));
        measure("shift", () => press("Shift+ArrowLeft", "Shift+ArrowDown"));
        measure("wheel", () => point("wheel", 300, 300, { deltaY: -100 }));
        measure("drag", () => {
          point("pointerdown", 100, 200);
          point("pointermove", 150, 230);
          point("pointerup", 150, 230);
        });
        measure("pinch", () => {
          point("pointerdown", 100, 200, { pointerId: 1 });
          point("pointerdown", 200, 200, { pointerId: 2 });
          point("pointermove", 300, 200, { pointerId: 2 });
        });
        see("all in view", drawnNodes().every(isInView));
        press("0");
        see("after fitting", drawnNodes().every(isInView));
        "##,
    );
    expect![[r#"
        plus: times 1.3
        minus: times 0.8
        shift: by 120 -120
        wheel: times 1.2
        drag: by 50 30
        pinch: times 2.0
        all in view: false
        after fitting: true
    "#]]
    .assert_eq(&seen);
}

#[test]
#[ignore = "needs Chromium"]
fn an_edge_opens_its_derivation() {
    let seen = drive_family_tree(
        r##"
        const isOpen = () => isDrawn(find("#derivation"));
        see("open", isOpen());
        click('.node[data-index="2"] .label text');
        see("clicked", isOpen());
        for (const row of findAll("#derivation tbody tr")) {
          see("row", [...row.cells].map((cell) => cell.textContent).join(" | "));
        }
        press("Escape");
        see("Escape", isOpen());
        press("Enter");
        see("Enter", isOpen());
        "##,
    );
    expect![[r#"
        open: false
        clicked: true
        row:  |  | {parent(ann, bea) = parent(ann, Y₁)}
        row: Decompose | parent(ann, bea) = parent(ann, Y₁) | {ann = ann, bea = Y₁}
        row: Delete | ann = ann | {bea = Y₁}
        row: Orient | bea = Y₁ | {Y₁ = bea}
        Escape: false
        Enter: true
    "#]]
    .assert_eq(&seen);
}

#[test]
#[ignore = "needs Chromium"]
fn keys_list_themselves_and_switch_the_theme() {
    let script = r##"
        const paper = () => getComputedStyle(find(".box rect")).fill;
        const before = paper();
        press("t", "?");
        see("recoloured", paper() !== before);
        see("help", find("#help").open);
        press("?");
        see("help", find("#help").open);
    "##;
    assert_eq!(drive_family_tree(script), "recoloured: true\nhelp: true\nhelp: false\n");
}

#[test]
#[ignore = "needs Chromium"]
fn proofs_and_failures_are_pages_too() {
    let script = r##"
        press("End");
        see("lit", findAll("mark").length);
        see("overlaps", overlaps());
        see("in view", drawnNodes().every(isInView));
    "##;
    for (view, goal) in
        [("proof", "parent(ann, _), grandparent(_, _)"), ("failure", "parent(cal, _)")]
    {
        let seen = drive(&page(PROGRAM, view, goal, &[]), script);
        assert_eq!(seen, "lit: 1\noverlaps: 0\nin view: true\n", "{view}");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn two_thousand_nodes_can_be_stepped_and_folded() {
    let program = "bits([]).\nbits([0|T]) :- bits(T).\nbits([1|T]) :- bits(T).\n";
    let page = page(program, "tree", "bits([_,_,_,_,_,_,_,_,_,_])", &["--max-nodes", "5000"]);
    let script = r##"
        see("large", drawnNodes().length > 2000);
        slideTo(1500);
        see("overlaps", overlaps());
        press(...Array(50).fill("ArrowRight"));
        see("step", text("#counter").split(" ")[0]);
        see("followed", isInView(find(".current .box rect")));
        press("Home", " ");
        see("folded", drawnNodes().length);
        press("a", "0");
        see("fitted", drawnNodes().every(isInView));
    "##;
    let expected =
        "large: true\noverlaps: 0\nstep: 1551\nfollowed: true\nfolded: 1\nfitted: true\n";
    assert_eq!(drive(&page, script), expected);
}

#[test]
#[ignore = "needs Chromium"]
fn atoms_stay_text() {
    let program = r#"t('</script><b>&amp;', '<!--<script>', '"\\${x}`', '\x1\{data}')."#;
    let seen = drive(
        &page(program, "tree", "t(A, B, C, D), A \\== '</title><b>'", &[]),
        r##"
        press("ArrowRight", "Enter");
        see("title", document.title);
        see("clause", text("mark"));
        press("End");
        see("answer", text("#goals"));
        see("box", findAll(".current .box text").map((line) => line.textContent).join(" "));
        see("elements", `${findAll("b").length} bold, ${findAll("script").length} scripts`);
        "##,
    );
    expect![[r#"
        title: Search tree of t(A, B, C, D), A\=='</title><b>'
        clause: t('</script><b>&amp;', '<!--<script>', '"\\${x}`', '\x1\{data}')
        answer: □ A = '</script><b>&amp;', B = '<!--<script>', C = '"\\${x}`', D = '\x1\{data}'
        box: □ A = '</script><b>&amp;', B = '<!--<script>', C = '"\\${x}`', D = '\x1\{data}'
        elements: 0 bold, 3 scripts
    "#]]
    .assert_eq(&seen);
}
