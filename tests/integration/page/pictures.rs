//! The formats that are not interactive, and what all formats have in common.

use super::browser::drive;
use super::{drawn, page};

const DRAWINGS: [&str; 4] = ["html", "svg", "dot", "latex"];

#[test]
fn the_legend_is_the_table_of_marks_in_the_manual() {
    let manual = include_str!("../../../docs/explain.md");
    let (_, table) = manual.split_once("| Mark | Meaning |\n|---|---|\n").unwrap();
    let rows: Vec<&str> = table.lines().take_while(|line| line.starts_with('|')).collect();
    let page = page("", "tree", "true", &[]);
    let (_, legend) = page.split_once("<dl id=\"legend\"").unwrap();
    let entry = |html: &str| {
        let (sign, meaning) = html.split_once('>')?.1.split_once("</dt><dd>")?;
        let is_mark = sign.chars().count() == 1 && !sign.is_ascii();
        is_mark.then_some(format!("| {sign} | {} |", meaning.split_once("</dd>")?.0))
    };
    let entries: Vec<String> = legend.split("<dt").skip(1).filter_map(entry).collect();
    assert_eq!(entries, rows.iter().map(|row| row.replace('`', "")).collect::<Vec<_>>());
}

#[test]
fn every_format_has_the_same_marks() {
    let program = "p(1) :- q.\np(2) :- fail.\np(3) :- n(s(s(s(s(s(0)))))).\np(4) :- l.\np(5) :- throw(e).\n\
                   q :- !.\nq.\nl :- l.\nn(s(X)) :- n(X).\n";
    let signs = ["□", "✗", "✂", "↻", "⋯", "⚠"];
    let macros = ["emptyclause}", "failmark}", "cutmark}", "loopmark}", "cdots", "errormark}"];
    for format in ["text"].iter().chain(&DRAWINGS) {
        let trees = ["1", "2", "3", "4", "5"]
            .map(|it| drawn(format, program, "tree", &format!("p({it})"), &["--depth", "4"]));
        // The page's legend has them all in any case.
        let trees = trees.each_ref().map(|it| it.split("</main>").next().unwrap()).concat();
        for mark in if *format == "latex" { macros } else { signs } {
            assert!(trees.contains(mark), "no {mark} in {format}");
        }
    }
}

#[test]
fn every_format_names_the_callers_of_a_miss_and_counts_the_other_clauses() {
    let program = "top :- n(0).\nn(1). n(2). n(3). n(4). n(5). n(6).\n";
    for format in ["text"].iter().chain(&DRAWINGS) {
        let drawing = drawn(format, program, "failure", "top", &[]).replace("\\ ", " ");
        let drawing = drawing.split("</main>").next().unwrap();
        for words in ["top fails.", "in top", "and 2 more"] {
            assert!(drawing.contains(words), "no {words} in {drawing}");
        }
    }
}

#[test]
fn latex_keeps_cyrillic_and_has_nothing_that_breaks_a_frame() {
    let latex = drawn("latex", "дед(иван, '#1').", "tree", "дед(Кто, _)", &[]);
    for word in ["дед", "иван", "Кто"] {
        assert!(latex.contains(&format!("{{\\cyrillic {word}}}")), "{latex}");
    }
    let (_, picture) = latex.split_once("\\begin{tikzpicture}").unwrap();
    assert!(picture.contains("\\def\\cyrillic") && picture.contains("\\linewidth"), "{latex}");
    assert!(!picture.contains('#'), "{latex}");
}

#[test]
#[ignore = "needs Chromium"]
fn a_picture_keeps_its_spaces_and_holds_wide_letters_in_any_font() {
    let atoms = ["W", "M", "語", "😀", "Щ", "⟹"].map(|it| format!("'{}'", it.repeat(24)));
    let program: String = atoms.iter().map(|it| format!("w({it}).\n")).collect();
    let pictures = [
        drawn("svg", "", "tree", "X = 'a     b'", &[]),
        drawn("svg", &program, "tree", "w(X)", &[]),
        drawn("svg", &program, "failure", &format!("w({})", atoms[0].replace("W'", "X'")), &[]),
    ];
    let script = r##"
        const spaced = findAll("text").filter((it) => it.textContent.includes("a     b"));
        see("spaces", spaced.length > 0 && spaced.every((it) => it.getNumberOfChars() === it.textContent.length));
        for (const style of ["", "font-family: serif; font-weight: bold"]) {
          const lines = findAll(".box text");
          for (const line of lines) line.style = style;
          const outside = lines.filter((it) => !isWithin(it, it.parentNode.querySelector("rect")));
          see("outside", outside.map((it) => it.textContent));
        }
    "##;
    assert_eq!(drive(&pictures.concat(), script), "spaces: true\noutside: \noutside: \n");
}
