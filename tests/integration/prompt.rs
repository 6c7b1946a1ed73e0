//! The `?-` prompt in a pseudo-terminal.

use crate::support::Folder;
use crate::terminal::{CTRL_C, CTRL_D, ENTER, Terminal, UP};

#[test]
fn the_banner_shows_unless_quiet() {
    let banner = concat!("Herbrand ", env!("CARGO_PKG_VERSION"));
    assert!(Terminal::start(&[]).until("?- ").contains(banner));
    assert!(!Terminal::start(&["-q"]).until("?- ").contains(banner));
}

#[test]
fn a_query_may_take_several_lines() {
    let mut terminal = Terminal::start(&[]);
    terminal.ask("X is 6 *").shows("|    ").press("7, Y is -X.").press(ENTER);
    terminal.shows("X = 42,\nY = -42.\n");
}

#[test]
fn a_line_that_only_seems_finished_is_not_waited_on() {
    let mut terminal = Terminal::start(&[]);
    terminal.ask("X is 7 % 2.").shows("write `mod`");
    terminal.ask("exit").shows("write `halt.`");
    terminal.ask("X is 7 % seven.").shows("|    ").press("+ 1.").press(ENTER).shows("X = 8.\n");
}

#[test]
fn a_semicolon_or_a_space_asks_for_another_answer() {
    let mut terminal = Terminal::start(&[]);
    terminal.ask("between(1, 3, N), N < 3.").shows("N = 1 ").press(";");
    terminal.shows(";\nN = 2 ").press(" ").shows(";\nfalse.\n");
}

#[test]
fn enter_accepts_an_answer() {
    let mut terminal = Terminal::start(&["family.pl"]);
    terminal.ask("parent(ann, C).").shows("C = bea ").press(ENTER).shows(".\n");
    assert!(!terminal.until("?- ").contains("cal"));
}

#[test]
fn no_choice_is_offered_when_no_later_clause_can_match() {
    let mut terminal = Terminal::start(&["family.pl"]);
    terminal.ask("parent(ann, C).").shows("C = bea ").press(";").shows("C = cal.\n");
    terminal.ask("parent(P, bea).").shows("P = ann.\n");
    terminal.ask("append([1], [2], L).").shows("L = [1, 2].\n");
    terminal.ask("assertz(d(a, 1)), assertz(d(b, 2)), d(a, N).").shows("N = 1.\n");
}

#[test]
fn a_list_consults_its_files() {
    let mut terminal = Terminal::start(&[]);
    terminal.ask("[family].").shows("true.\n").ask("parent(bea, C).").shows("C = dov.\n");
}

#[test]
fn the_up_arrow_recalls_the_last_query() {
    let mut terminal = Terminal::start(&[]);
    terminal.ask("assertz(n), findall(x, n, L).").shows("L = [x].\n");
    terminal.shows("?- ").press(UP).shows("findall").press(ENTER).shows("L = [x, x].\n");
}

#[test]
fn ctrl_c_stops_a_query_even_inside_catch_and_keeps_the_program() {
    let mut terminal = Terminal::start(&["family.pl"]);
    terminal.ask("X is 6 * 7, writeln(at(X)), flush_output, catch((repeat, fail), _, true).");
    terminal.shows("at(42)").press(CTRL_C).shows("interrupted");
    terminal.ask("parent(bea, C).").shows("C = dov.\n");
}

#[test]
fn ctrl_c_at_the_prompt_drops_the_unfinished_query() {
    let mut terminal = Terminal::start(&[]);
    terminal.ask("unfinished(").shows("|    ").press(CTRL_C);
    terminal.ask("X is 6 * 7.").shows("X = 42.\n");
}

#[test]
fn ctrl_d_leaves_with_status_0_even_after_an_error() {
    let mut terminal = Terminal::start(&[]);
    terminal.ask("missing.").shows("unknown procedure missing/0");
    terminal.shows("?- ").press(CTRL_D).exits_with(0);
}

#[test]
fn halt_leaves_with_its_status() {
    Terminal::start(&[]).ask("halt(3).").exits_with(3);
}

#[test]
fn tab_completes_predicates_and_files() {
    let mut terminal = Terminal::start(&["-q"]);
    terminal.ask("[fam\t].").shows("true.\n");
    terminal.ask("pare\t(bea, X), atom_leng\t(X, N).").shows("X = dov,\nN = 3.\n");
}

#[test]
fn the_matching_bracket_is_lit() {
    let mut terminal = Terminal::start_in(Folder::empty(), &["-q"], "");
    terminal.shows("?- ").press("f(g(a)").shows("f(g\x1b[1;34m(\x1b[0ma)");
}

#[test]
fn history_lasts_between_runs() {
    let mut first = Terminal::start(&["-q"]);
    first.ask("X is 6 * 7.").shows("X = 42.\n").shows("?- ").press(CTRL_D).exits_with(0);
    Terminal::start_in(first.folder, &["-q"], "1").ask(UP).shows("X = 42.\n");
}

#[test]
fn pasted_lines_are_all_read() {
    let mut terminal = Terminal::start(&["-q"]);
    terminal.ask("X is 1 +\r2.\rY is 3 +\r4.").shows("X = 3.\n").shows("Y = 7.\n");
    terminal
        .ask("\x1b[200~X is 5 +\n6.\nY is 7 + 8.\x1b[201~")
        .shows("X = 11.\n")
        .shows("Y = 15.\n");
}

#[test]
fn a_typed_clause_leads_to_the_way_to_add_it() {
    let mut terminal = Terminal::start(&["-q"]);
    terminal.ask("twice(X, Y) :- Y is 2 * X.").shows("after `[user].`");
    terminal
        .ask("[user].")
        .shows("|: ")
        .press("twice(X, Y) :- Y is 2 * X.\r")
        .shows("|: ")
        .press(CTRL_D);
    terminal.ask("twice(4, Y).").shows("Y = 8.\n");
}

#[test]
fn help_and_apropos_describe_predicates() {
    let mut terminal = Terminal::start(&["-q"]);
    terminal.ask("help(append).").shows("List is Front followed by Back.");
    terminal.ask("apropos(list).").shows("sum_list/2");
}

#[test]
fn ctrl_c_stops_a_built_in_that_waits_or_works() {
    let mut terminal = Terminal::start(&["-q", "family.pl"]);
    for goal in ["read(_)", "sleep(1000)", "_ is 7 ** (10 ** 8 + 1), repeat, fail"] {
        terminal
            .ask(&format!("format('be~w~n', [gun]), {goal}."))
            .shows("begun\n")
            .press(CTRL_C)
            .shows("interrupted");
    }
    terminal.ask("parent(bea, X).").shows("X = dov.\n");
}

#[test]
fn the_tracer_obeys_its_keys() {
    let folder = Folder::with("a.pl", include_str!("explain.pl"));
    let mut terminal = Terminal::start_in(folder, &["-q", "a.pl"], "1");
    terminal.ask("trace, ancestor(ann, dov).");
    for (port, key) in [
        ("Call: (1) ancestor(ann, dov)", "c"),
        ("Call: (2) parent(ann, dov)", " "),
        ("Fail: (2) parent(ann, dov)", ENTER),
        ("Redo: (1) ancestor(ann, dov)", "s"),
        ("Exit: (1) ancestor(ann, dov)", "r"),
        ("Call: (1) ancestor(ann, dov)", "?"),
        ("Call: (1) ancestor(ann, dov)", "f"),
        ("Fail: (1) ancestor(ann, dov)", "c"),
    ] {
        let skipped = terminal.until(&format!("{port} ? "));
        assert!(!skipped.contains(": ("), "before {port}: {skipped}");
        terminal.press(key);
    }
    terminal.shows("false.").shows("[trace] ").ask("spy(age), adult(bo).");
    terminal.shows("Call: (1) adult(bo) ? ").press("l").shows("* Call: (2) age(bo, ");
    terminal.shows(" ? ").press("a").shows("interrupted");
    terminal.ask("leash(-all), trace, age(bo, A).").shows("Exit: (1) age(bo, 17)\n");
}

#[test]
fn the_readme_shows_a_real_conversation() {
    let family = include_str!("../../programs/family.pl");
    let mut terminal = Terminal::start_in(Folder::with("family.pl", family), &["family.pl"], "1");
    let block = include_str!("../../README.md").split("```text\n").nth(1).unwrap();
    for line in block.lines().take_while(|&line| line != "```").filter(|line| !line.is_empty()) {
        match (line.strip_prefix("?- "), line.strip_suffix(';')) {
            (Some(query), _) => terminal.ask(query),
            (_, Some(answer)) => terminal.shows(answer).press(";"),
            _ => terminal.shows(&format!("{line}\n")),
        };
    }
    terminal.ask("halt.").exits_with(0);
}
