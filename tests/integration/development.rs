//! Editing, reloading, breaking and tracing.

use crate::support::{Folder, Run};
use crate::terminal::{CTRL_C, CTRL_D, ENTER, Terminal};

const CALLS: &str = "\
top :- middle, done.
middle :-
    done,
    bottom,
    done.
bottom :- backtrace(5).
done.
spin :- writeln(begun), flush_output, loop, done.
loop :- loop.
";

/// The editor prints its arguments, one on a line.
fn edited(folder: &Folder, editor: &str, words: &[&str]) -> Run {
    Run::of(folder.command(words).env("VISUAL", "").env("EDITOR", editor), "")
}

#[test]
fn edit_finds_a_file_or_a_predicate_and_quotes_its_name() {
    let name = "it's $(a) `b`; c.pl";
    let folder = Folder::with(name, CALLS).and("other.pl", ":- module(named, []).\n");
    let root = folder.path().canonicalize().unwrap();
    for (goal, line, file) in [
        ("edit(bottom)", 6, name),
        ("edit(middle/0)", 2, name),
        ("edit", 1, name),
        ("edit(other)", 1, "other.pl"),
        ("use_module(other), edit(named)", 1, "other.pl"),
        ("edit(file('new.pl'))", 1, "new.pl"),
    ] {
        edited(&folder, "printf '%s\\n'", &[name, "-g", goal])
            .gives(0, &format!("+{line}\n{}\n", root.join(file).display()));
    }
    edited(&folder, "true", &["-g", "edit(append/3)"]).reports(
        1,
        "",
        &["no file, module or predicate"],
    );
    edited(&folder, "false", &["-g", "edit(other)"]).reports(1, "", &["ended with status 1"]);
}

#[test]
fn edit_loads_what_has_changed_and_says_so() {
    let folder = Folder::with("a.pl", "p(old).\n")
        .and("editor", "echo 'p(new).' > \"$2\"; touch -t 200001010000 \"$2\"\n");
    edited(&folder, "sh editor", &["a.pl", "-e", "edit(p/1), p(X)"]).reports(
        0,
        "X = new.\n",
        &["% Loaded a.pl again"],
    );
}

#[test]
fn a_backtrace_lists_the_callers() {
    let run = Folder::with("a.pl", CALLS).run(&["a.pl", "-g", "top"]);
    assert_eq!(
        run.stderr,
        "  [3] bottom/0 at a.pl:6\n  [2] middle/0 at a.pl:4\n  [1] top/0 at a.pl:1\n"
    );
}

#[test]
fn trace_prints_the_chosen_ports_of_the_chosen_predicates() {
    let goal = "trace(q/1), trace(q/1, -redo), p(2), trace(q/1, -all), p(1)";
    let run =
        Folder::with("a.pl", "p(N) :- q(N), \\+ q(3).\nq(1).\nq(2).\n").run(&["a.pl", "-g", goal]);
    let expected = "\
% Tracing q/1: call, exit, redo, fail, exception
% Tracing q/1: call, exit, fail, exception
 T Call: (2) q(2)
 T Exit: (2) q(2)
 T Call: (3) q(3)
 T Fail: (3) q(3)
% Not tracing q/1
";
    assert_eq!((run.status, &*run.stderr), (Some(0), expected));
}

#[test]
fn a_break_answers_queries_in_the_middle_of_one() {
    let mut terminal = Terminal::start(&[]);
    terminal.ask("X is 6 * 7, break, kept(Y).").shows("Break level 1").shows("[1] ");
    terminal.ask("missing.").shows("unknown procedure").ask("assertz(kept(inner)).").shows("true.");
    terminal.shows("?- ").press(CTRL_D).shows("X = 42,\nY = inner.\n");
    terminal.ask("Z is $X + 1.").shows("Z = 43.\n").ask("break.").ask("halt(3).").exits_with(3);
}

#[test]
fn ctrl_c_says_where_the_program_was() {
    let mut terminal = Terminal::start_in(Folder::with("a.pl", CALLS), &["a.pl"], "1");
    terminal.ask("spin.").shows("begun\n").press(CTRL_C).shows("interrupted").shows("a.pl:");
    terminal.shows("spin/0");
}

#[test]
fn without_terminal_control_the_prompt_reads_lines() {
    let mut terminal = Terminal::start(&["--no-tty"]);
    terminal.ask("between(1, 3, N).").shows("N = 1 ").press(";").press(ENTER).shows("N = 2 ");
    terminal.press(ENTER).shows("?- ").press(CTRL_D).exits_with(0);
}
