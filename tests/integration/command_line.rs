//! The options, queries on standard input, and the exit status.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::support::{FAMILY, Folder, run};

fn family() -> Folder {
    Folder::with("family.pl", FAMILY)
}

#[test]
fn a_query_prints_every_answer() {
    family().run(&["family.pl", "-e", "parent(ann, C)"]).gives(0, "C = bea.\nC = cal.\n");
}

#[test]
fn a_query_without_answers_prints_false_with_status_1() {
    family().run(&["family.pl", "--query", "parent(dov, _)"]).gives(1, "false.\n");
}

#[test]
fn an_answer_starts_on_a_fresh_line() {
    run(&["-e", "write(hello)"]).gives(0, "hello\ntrue.\n");
}

#[test]
fn the_limit_ends_an_endless_query() {
    run(&["-e", "between(1, inf, N)", "--limit", "2"]).gives(0, "N = 1.\nN = 2.\n");
}

#[test]
fn json_has_a_line_for_each_answer() {
    let lines = r#"{"bindings":{"Y":"f(a)","X":"1"}}
{"bindings":{"Y":"\"s\"","X":"1"}}
"#;
    run(&["--format", "json", "-e", r#"member(Y, [f(a), "s"]), X = 1"#]).gives(0, lines);
    run(&["--format", "json", "-e", "true"]).gives(0, "{\"bindings\":{}}\n");
    run(&["--format", "json", "-e", "fail"]).gives(1, "");
}

#[test]
fn an_uncaught_error_keeps_earlier_answers_and_has_status_2() {
    run(&["-e", "X = 1 ; X is foo + 1"]).reports(2, "X = 1.\n", &["foo/0"]);
}

#[test]
fn goals_run_once_each_and_in_order() {
    run(&["-g", "member(X, [a, b]), write(X)", "-g", "write(c)", "-t", "halt"]).gives(0, "ac");
}

#[test]
fn a_failed_goal_ends_the_run_with_status_1() {
    run(&["-g", "fail", "-g", "write(late)"]).reports(1, "", &["`fail` failed"]);
}

#[test]
fn a_goal_that_throws_ends_the_run_with_status_2() {
    run(&["-g", "throw(oops)", "-g", "write(late)"]).reports(2, "", &["oops"]);
}

#[test]
fn the_toplevel_goal_replaces_the_queries() {
    Folder::empty().run_with_input(&["-t", "write(top)"], "write(query).\n").gives(0, "top");
}

#[test]
fn halt_sets_the_status_flushes_output_and_cannot_be_caught() {
    run(&["-g", "write(bye), catch(halt(7), _, true)"]).gives(7, "bye");
}

#[test]
fn script_arguments_reach_the_argv_flag() {
    let goal = "current_prolog_flag(argv, [_|Words])";
    family().run(&["-e", goal, "family.pl", "a", "-b"]).gives(0, "Words = [a, '-b'].\n");
    family()
        .run(&["-e", goal, "family.pl", "--", "-b", "c.pl"])
        .gives(0, "Words = ['-b', 'c.pl'].\n");
}

#[test]
fn the_occurs_check_option_selects_each_mode() {
    run(&["--occurs-check=false", "-e", "X = f(X)"]).gives(0, "X = f(X).\n");
    run(&["--occurs-check", "-e", "X = f(X)"]).gives(1, "false.\n");
    run(&["--occurs-check=error", "-e", "X = f(X)"]).reports(2, "", &["occurs check"]);
}

#[test]
fn the_iso_option_changes_quotes_and_division() {
    run(&["--iso", "-e", r#"X = "a", Y is 4 / 2"#]).gives(0, "X = [97], Y = 2.0.\n");
}

#[test]
fn wrong_usage_has_status_2() {
    run(&["--nonsense"]).reports(2, "", &["--nonsense"]);
    run(&["--limit", "0"]).reports(2, "", &["--limit"]);
    run(&["--stack-limit", "lots"]).reports(2, "", &["expected a size"]);
}

#[test]
fn the_version_is_the_crate_s() {
    run(&["--version"]).gives(0, concat!("herbrand ", env!("CARGO_PKG_VERSION"), "\n"));
}

#[test]
fn piped_queries_may_span_and_share_lines() {
    let queries = "parent(bea,\n  X).\nY = 1. Z = 2.\n% the end\n";
    family().run_with_input(&["-q", "family.pl"], queries).gives(0, "X = dov.\nY = 1.\nZ = 2.\n");
}

#[test]
fn a_piped_query_that_fails_leaves_the_status_0() {
    Folder::empty().run_with_input(&[], "fail.\n").gives(0, "false.\n");
}

#[test]
fn piped_queries_go_on_after_an_error() {
    let run = Folder::empty().run_with_input(&[], "missing.\nf(a b).\nX = 1.\n");
    run.reports(2, "X = 1.\n", &["missing/0", "query:1:"]);
}

#[test]
fn a_piped_query_reads_the_input_that_follows_it() {
    let run = Folder::empty().run_with_input(&[], "read(X).\ndata(1).\nhalt.\nY = 1.\n");
    run.gives(0, "X = data(1).\n");
}

#[test]
fn a_piped_query_is_answered_before_the_input_ends() {
    let folder = Folder::empty();
    let mut command = folder.command(&[]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    writeln!(child.stdin.as_ref().unwrap(), "X is 6 * 7.").unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert_eq!(lines.next().unwrap().unwrap(), "X = 42.");
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let folder = Folder::empty();
    for goal in ["repeat", "repeat, writeln('true.'), fail"] {
        let mut command = folder.command(&["-e", goal]);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let first = BufReader::new(child.stdout.take().unwrap()).lines().next();
        assert_eq!(first.unwrap().unwrap(), "true.");
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &*output.stderr), (Some(0), &[][..]));
    }
}

#[test]
fn measurements_go_to_standard_error() {
    run(&["-e", "time(X = 1)"]).reports(0, "X = 1.\n", &["inferences", "Lips"]);
    run(&["-e", "statistics"]).reports(0, "true.\n", &["garbage collections"]);
}

#[test]
fn options_after_a_script_argument_belong_to_the_script() {
    let goal = "current_prolog_flag(argv, [_|Words]), print(Words), nl";
    Folder::with("s.pl", "")
        .run(&["-g", goal, "-t", "halt", "s.pl", "x", "-y", "--limit"])
        .gives(0, "[x,'-y','--limit']\n");
}

#[test]
fn settings_may_come_before_the_test_command() {
    Folder::with("t.pl", "%?- X = f(X).\n%@ false.\n")
        .run(&["--occurs-check", "test", "t.pl"])
        .gives(0, "1 passed, 0 failed\n");
}

#[test]
fn goals_of_the_program_run_between_those_of_the_options() {
    let folder = Folder::with("a.pl", ":- initialization(write(b), program).\n:- write(a).\n");
    folder.run(&["a.pl", "-g", "write(g)", "-t", "write(t)"]).gives(0, "agbt");
    folder.run(&["-g", "true", "-t", "consult(a)"]).gives(0, "ab");
}

#[test]
fn an_unknown_option_after_the_file_starts_the_script_s_arguments() {
    let folder =
        Folder::with("s.pl", ":- initialization(main, main).\nmain(Words) :- print(Words).\n");
    folder.run(&["s.pl", "--by", "month", "-q"]).gives(0, "['--by',month,'-q']");
    folder.run(&["s.pl", "-q", "--no-tty", "-force"]).gives(0, "['-force']");
    folder.run(&["s.pl", "-c", "-o", "x"]).gives(0, "['-c','-o',x]");
    folder.run(&["--by", "s.pl"]).reports(2, "", &["--by"]);
}

#[test]
fn the_spellings_of_swipl_are_taken() {
    let words = "-f none -F none -O --quiet --nosignals --no_tty --packs=no --nodebug --no-threads \
                 --stack_limit=32m -Dsize=3 -D no-colour -Dname=a.b -t halt -g";
    let goal = "forall(member(F, [optimise, verbose, packs, stack_limit, size, colour, name]), \
                (current_prolog_flag(F, V), print(V), nl))";
    run(&[words.split_whitespace().collect(), vec![goal]].concat())
        .gives(0, "true\nsilent\nfalse\n33554432\n3\nfalse\n'a.b'\n");
    run(&["--iso", "-O", "--quiet", "--on-error=halt", "-t", "halt"]).gives(0, "");
}

#[test]
fn an_option_that_is_not_honoured_draws_a_warning() {
    for (words, name) in [
        (&["--table-space=1m"][..], "table_space"),
        (&["--pldoc"], "--pldoc"),
        (&["--threads"], "--threads"),
        (&["-F", "site"], "-F site"),
    ] {
        run(&[words, &["--on-warning=status", "-t", "halt"]].concat()).reports(
            0,
            "",
            &[name, "no effect"],
        );
    }
}

#[cfg(unix)]
#[test]
fn the_options_of_a_hash_bang_line_come_as_one_word() {
    let line = "--swipl -q -g main -t halt";
    Folder::with("tool", &format!("#!/usr/bin/herbrand {line}\nmain(Words) :- print(Words).\n"))
        .run(&[line, "tool", "-q", "a b"])
        .gives(0, "['-q','a b']");
}

#[test]
fn a_piped_query_can_use_an_earlier_answer() {
    let queries = "X = 2.\nX is $X * 3.\nY = f($X, $X).\nZ = $W.\n";
    let answers = "X = 2.\nX = 6.\nY = f(6, 6).\nZ = $W.\n";
    Folder::empty().run_with_input(&[], queries).reports(
        0,
        answers,
        &["no earlier answer has given `W`"],
    );
}

#[test]
fn a_script_can_ask_for_the_prompt_after_its_main_goal() {
    let script = "\
:- initialization(main, main).
opt_type(Flag, Name, Type) :- cli_debug_opt_type(Flag, Name, Type).
main(Words) :-
    argv_options(Words, _, Options), cli_parse_debug_options(Options, []), debug(steps, begun, []).
";
    let folder = Folder::with("s.pl", script);
    folder.run_with_input(&["s.pl", "--debug=steps"], "X = 1.\n").reports(0, "", &["begun"]);
    folder.run_with_input(&["s.pl", "--interactive"], "X = 1.\n").gives(0, "X = 1.\n");
}

#[test]
fn a_search_path_serves_a_program_that_has_its_own() {
    let main = "user:file_search_path(library, own).\n:- use_module(library(a)), use_module(library(b)).\n";
    Folder::with("main.pl", main)
        .and("given/a.pl", ":- module(a, []).\n:- write(given).\n")
        .and("own/a.pl", ":- module(a, []).\n:- write(hidden).\n")
        .and("own/b.pl", ":- module(b, []).\n:- write(own).\n")
        .run(&["main.pl", "-p", "library=given"])
        .gives(0, "givenown");
}

#[test]
fn switches_show_in_the_flags() {
    let goal =
        "forall(member(F, [signals, packs, traditional]), (current_prolog_flag(F, V), print(V)))";
    run(&["-g", goal]).gives(0, "truetruefalse");
    run(&["--no-signals", "--no-packs", "--traditional", "-g", goal]).gives(0, "falsefalsetrue");
}

#[test]
fn optparse_does_not_take_the_program_s_name_for_an_argument() {
    let words = ["-g", "opt_arguments([], _, Words), print(Words)", "-t", "halt", "--", "a"];
    run(&words).gives(0, "[a]");
    run(&[&["--swipl"], &words[..]].concat()).gives(0, "[a]");
}
