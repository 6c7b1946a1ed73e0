//! `at_halt/1`, and what the flags `on_error` and `on_warning` do to a run.

use herbrand::ErrorKind;

use crate::support::{Folder, answers, machine_with, run};

#[test]
fn hooks_run_on_every_way_out() {
    let hook = ["-g", "at_halt(write(bye))"];
    for (rest, status) in [
        (&[][..], 0),
        (&["-t", "halt"], 0),
        (&["-t", "true"], 0),
        (&["-g", "halt(7)"], 7),
        (&["-g", "fail"], 1),
        (&["-g", "throw(ball)"], 2),
        (&["-g", "abort"], 2),
        (&["--on-error=halt", "-g", "print_message(error, format(no)), write(late)"], 2),
    ] {
        run(&[&hook, rest].concat()).reports(status, "bye", &[]);
    }
}

#[test]
fn what_a_hook_writes_to_a_file_is_flushed() {
    let folder = Folder::empty();
    folder.run(&["-g", "open(log, write, S), at_halt(write(S, last))", "-t", "halt"]).gives(0, "");
    assert_eq!(folder.read("log"), "last");
}

#[test]
fn a_faulty_hook_is_reported_and_the_others_run() {
    let goal = "at_halt(write(a)), at_halt(fail), at_halt(throw(ball)), at_halt(halt(4)), halt(3)";
    run(&["-g", goal]).reports(3, "a", &["a goal of at_halt/1 failed", "ball"]);
}

#[test]
fn loading_a_file_again_replaces_its_hooks() {
    Folder::with("a.pl", ":- at_halt(write(a)).\n:- at_halt(write(b)).\n")
        .run(&["a.pl", "-g", "consult(a)", "-t", "halt"])
        .gives(0, "ab");
}

#[test]
fn a_hook_can_cancel_a_halt_but_not_for_ever() {
    let goal = "at_halt(cancel_halt(busy)), ( halt(3) ; write(on) )";
    run(&["-g", goal, "-t", "halt(4)"]).reports(4, "on", &["Halt cancelled: busy"]);
    run(&["-g", "at_halt(cancel_halt(busy)), repeat, halt(5)"]).reports(5, "", &[]);
    run(&["-g", "at_halt((write(a), at_halt(write(b))))", "-t", "halt"]).gives(0, "a");
}

#[test]
fn an_embedded_machine_runs_its_hooks_once_at_halt() {
    let mut machine = machine_with(":- dynamic seen/0.\n:- at_halt(assertz(seen)).\n");
    for _ in 0..2 {
        let error = machine.query("halt(3)").unwrap().next().unwrap().unwrap_err();
        assert_eq!(error.kind(), &ErrorKind::Halt(3));
    }
    assert_eq!(answers(&mut machine, "aggregate_all(count, seen, N)"), ["N = 1."]);
}

#[test]
fn the_flags_choose_what_a_message_does() {
    let folder = Folder::with("error.pl", "p(.\n:- write(on).\n")
        .and("warning.pl", "p(X).\n:- write(on).\n");
    for (option, file, status, output) in [
        ("--on-error=print", "error.pl", 0, "on"),
        ("--on-error=status", "error.pl", 2, "on"),
        ("--on-error=halt", "error.pl", 2, ""),
        ("--on-error=halt", "warning.pl", 0, "on"),
        ("--on-warning=status", "warning.pl", 2, "on"),
        ("-Don_warning=halt", "warning.pl", 2, ""),
    ] {
        folder.run(&[option, file, "-t", "halt"]).reports(status, output, &[file]);
    }
}

#[cfg(unix)]
#[test]
fn a_hangup_runs_the_hooks() {
    let goal = "at_halt(write(bye)), current_prolog_flag(pid, Own), \
                format(atom(Line), 'kill -HUP ~d', [Own]), shell(Line), repeat, fail";
    run(&["-g", goal]).gives(129, "bye");
}
