//! `-c`, and the executables that it writes.

use std::fs;
use std::process::Command;

use crate::support::{Folder, Run};

const ECHO: &str = ":- initialization(main, main).\nmain(Words) :- print(Words).\n";

#[track_caller]
fn shipped(sources: Folder, options: &[&str]) -> Folder {
    let build = sources.run(options);
    assert_eq!(build.status, Some(0), "{}", build.stderr);
    moved(sources)
}

/// Moves `tool` to a new folder, and removes the sources.
fn moved(sources: Folder) -> Folder {
    let away = Folder::empty();
    fs::rename(sources.path().join("tool"), away.path().join("tool")).unwrap();
    away
}

fn tool(folder: &Folder, arguments: &[&str]) -> Run {
    let mut command = Command::new(folder.path().join("tool"));
    Run::of(command.current_dir(folder.path()).args(arguments).env("HOME", folder.path()), "")
}

#[test]
fn the_executable_holds_all_that_was_loaded_and_takes_every_argument() {
    let main = "\
:- use_module(parts/greet).
:- include(facts).
:- read_file_to_terms('data/numbers.txt', Terms, []), maplist(assertz, Terms).
:- expand_file_name('plugins/*.pl', Files), maplist(consult, Files).
:- initialization(main, main).
main(Words) :- greet, fact(F), number_of(N), plugin(P), print([F, N, P|Words]).
";
    let sources = Folder::with("main.pl", main)
        .and("parts/greet.pl", ":- module(greet, [greet/0]).\n:- ensure_loaded('../word').\ngreet :- word(W), write(W).\n")
        .and("word.pl", "word(hello).\n")
        .and("facts.pl", "fact(f).\n")
        .and("data/numbers.txt", "number_of(7).\n")
        .and("plugins/one.pl", "plugin(p).\n");
    // Files of the same names where it runs are not the program's.
    let away = shipped(sources, &["-o", "tool", "-c", "main.pl"])
        .and("main.pl", "")
        .and("facts.pl", "fact(other).\n");
    tool(&away, &["--help", "-g", "x.pl", "--"]).gives(0, "hello[f,7,p,'--help','-g','x.pl',--]");
}

#[test]
fn search_paths_and_installed_packs_go_with_it() {
    let main = "\
:- prolog_load_context(directory, Here), asserta(user:file_search_path(app, Here)).
:- use_module(app(a)), use_module(library(b)), autoload(library(c)).
main :- a, b, c.
";
    let module = |name| format!(":- module({name}, [{name}/0]).\n{name} :- write({name}).\n");
    let sources = Folder::with("src/main.pl", main)
        .and("src/a.pl", module("a"))
        .and("lib/b.pl", module("b"))
        .and("data/swi-prolog/pack/c/pack.pl", "name(c).\n")
        .and("data/swi-prolog/pack/c/prolog/c.pl", module("c"));
    let mut build =
        sources.command(&["-p", "library=lib", "-o", "tool", "-g", "main", "-c", "src/main"]);
    Run::of(build.env("XDG_DATA_HOME", sources.path().join("data")), "").gives(0, "");
    tool(&moved(sources), &[]).gives(0, "abc");
}

#[test]
fn directives_are_silent_and_initialization_is_heard() {
    let main = "\
:- initialization(write(restore), restore_state).
:- write(directive), print_message(warning, format(noise)).
:- initialization(write(init)).
:- initialization(assertz(prepared), prepare_state).
:- initialization(main).
:- at_halt(write(bye)).
main :- write(main).
go :- prepared, write(go).
singleton(X).
";
    let sources = Folder::with("main.pl", main);
    let options = ["-o", "tool", "-c", "main.pl", "--goal=go", "--stand_alone=true"];
    sources.run(&options).reports(0, "directiveinitbye", &["singleton"]);
    tool(&sources, &[]).gives(0, "initmainrestoregobye");
}

#[test]
fn the_program_at_work_sees_its_own_folder_and_what_was_included() {
    let main = "\
:- read_file_to_string('input.txt', _, []).
main :-
    consult(plugins/late), late,
    forall(member(File, ['input.txt', 'plugins/a.txt']), ( read_file_to_string(File, S, []), write(S) )),
    ( exists_file('main.pl') -> write(source) ; true ).
";
    let sources = Folder::with("main.pl", main)
        .and("input.txt", "built")
        .and("plugins/late.pl", "late :- write(late).\n")
        .and("plugins/a.txt", "held");
    let away =
        shipped(sources, &["-o", "tool", "--include", "plugins", "-g", "main", "-c", "main.pl"]);
    tool(&away, &[]).reports(2, "late", &["input.txt"]);
    tool(&away.and("input.txt", "own"), &[]).gives(0, "lateownheld");
}

#[test]
fn the_rules_of_swipl_go_with_the_program() {
    let sources =
        Folder::with("main.pl", "go :- current_prolog_flag(argv, Words), print(Words), fail.\n");
    let away = shipped(sources, &["--swipl", "-o", "tool", "-c", "main.pl", "--goal=go"]);
    tool(&away, &["a"]).reports(1, "[a]", &["failed"]);
}

#[test]
fn qsave_program_ships_the_loaded_files() {
    let sources =
        Folder::with("main.pl", ":- [part].\n").and("part.pl", "go(Word) :- write(Word).\n");
    let goal = "qsave_program(tool, [goal(go('a b')), toplevel(halt)])";
    tool(&shipped(sources, &["--swipl", "-f", "main.pl", "-g", goal, "-t", "halt"]), &[])
        .gives(0, "a b");
    Folder::with("a.pl", ":- qsave_program(tool).\n").run(&["a.pl"]).reports(
        2,
        "",
        &["-c main.pl"],
    );
}

#[test]
fn a_build_that_goes_wrong_writes_nothing() {
    let folder = Folder::with("main.pl", ECHO)
        .and("error.pl", "p(.\n")
        .and("warning.pl", "p(X).\n")
        .and("halts.pl", ":- halt.\n")
        .and("script", ECHO)
        .and("tool", "old");
    for (words, reason) in [
        ("-o tool -c error.pl", "has errors"),
        ("-o tool -c missing.pl", "cannot find"),
        ("-o tool -g go( -c main.pl", "syntax error"),
        ("-o tool --on-warning=status -c warning.pl", "has warnings"),
        ("-o tool -c halts.pl", "a directive ended the run"),
        ("-o tool --include missing -c main.pl", "cannot include"),
        ("-o main.pl -c main.pl", "source file"),
        ("-o ./script -c script", "made from that file"),
        ("-o . -c main.pl", "not a regular file"),
        ("-o missing/tool -c main.pl", "cannot write"),
    ] {
        folder.run(&Vec::from_iter(words.split(' '))).reports(2, "", &[reason]);
    }
    assert_eq!(["tool", "main.pl", "script"].map(|it| folder.read(it)), ["old", ECHO, ECHO]);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 6);
}

#[test]
fn errors_that_the_build_lets_pass_are_not_shown_again() {
    let sources = Folder::with("main.pl", &format!(":- use_module(missing).\n{ECHO}"));
    tool(&shipped(sources, &["--on-error=print", "-o", "tool", "-c", "main.pl"]), &["a"])
        .gives(0, "[a]");
}

#[test]
fn an_error_that_only_a_start_meets_is_shown() {
    let sources = Folder::with(
        "main.pl",
        ":- current_prolog_flag(argv, [_, _]) -> atom_length(_, _) ; true.\n",
    );
    tool(&shipped(sources, &["-o", "tool", "-c", "main.pl"]), &["a"]).reports(
        2,
        "",
        &["main.pl:1"],
    );
}

#[test]
fn a_directive_that_writes_a_file_draws_a_warning() {
    Folder::with("main.pl", ":- open(log, write, S), close(S).\n").run(&["-c", "main.pl"]).reports(
        0,
        "",
        &["a directive changed", "log"],
    );
}

/// Another process changes the file. If this one held it open, a test that forks would make it busy.
#[cfg(target_os = "linux")]
fn overwrite(file: &std::path::Path, from_end: u64, conversion: &str) {
    let place = fs::metadata(file).unwrap().len() - from_end;
    let line = format!("printf X | dd of=\"$0\" bs=1 seek={place} {conversion}");
    Run::of(Command::new("sh").args(["-c", &line]).arg(file), "").reports(0, "", &[]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_damaged_executable_says_so() {
    let away = shipped(Folder::with("main.pl", ECHO), &["-o", "tool", "-c", "main.pl"]);
    for (from_end, how, reason) in [
        (40, "conv=notrunc", "checksum"),
        (16, "conv=notrunc", "version 88"),
        (20, "", "end is missing"),
    ] {
        overwrite(&away.path().join("tool"), from_end, how);
        tool(&away, &[]).reports(2, "", &[reason]);
    }
}
