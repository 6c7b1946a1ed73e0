//! `--sandbox`, `--time-limit` and `--inference-limit`.

use std::process::Stdio;

use crate::support::{Folder, run};

const SPIN: &str = "spin :- spin.\n";

#[test]
fn no_program_catches_a_limit_or_outlasts_it() {
    let folder = Folder::with("spin.pl", SPIN);
    let goals = [
        "catch(spin, _, writeln(caught))",
        "setup_call_cleanup(true, spin, (writeln(cleanup), halt(0)))",
        "at_halt(writeln(hook)), spin",
        "at_halt(spin), halt",
        "at_halt(spin)",
        "setup_call_cleanup(true, halt, spin)",
        "catch(call_with_time_limit(1000, spin), _, true)",
        "call_with_inference_limit(spin, 1000000000000, _)",
    ];
    for (option, words) in
        [("--time-limit=0.2", "time limit"), ("--inference-limit=9999", "inference limit")]
    {
        for goal in goals {
            folder.run(&[option, "spin.pl", "-g", goal]).reports(2, "", &[words]);
        }
    }
}

#[test]
fn a_limit_holds_for_directives_piped_queries_and_every_command() {
    let folder =
        Folder::with("spin.pl", SPIN).and("load.pl", format!("{SPIN}:- spin.\n:- writeln(on).\n"));
    let limit = "--inference-limit=9999";
    let commands: [&[&str]; 4] = [
        &[limit, "load.pl"],
        &["--swipl", limit, "--sandbox", "-g", "spin", "spin.pl"],
        &["explain", "tree", limit, "load.pl", "-e", "true"],
        &["--profile", limit, "spin.pl", "-g", "spin"],
    ];
    for command in commands {
        folder.run(command).reports(2, "", &["inference limit", "9999"]);
    }
    let piped = folder.run_with_input(&[limit, "spin.pl"], "X = 1.\nspin.\nX = 2.\n");
    piped.reports(2, "X = 1.\n", &["spin.pl:1"]);
    folder.run(&[limit, "--time-limit=600", "-e", "X = 1"]).gives(0, "X = 1.\n");
}

#[test]
fn a_time_limit_ends_a_sleep_a_read_and_a_write_that_wait() {
    for goal in ["sleep(1000)", "read(_)", "repeat, writeln(never_read), fail"] {
        let mut command = Folder::empty().command(&["--time-limit=0.2", "-g", goal]);
        command.current_dir(".").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut child = command.spawn().unwrap();
        let _open = child.stdin.take();
        assert_eq!(child.wait().unwrap().code(), Some(2), "{goal}");
    }
}

#[test]
fn a_limit_must_be_above_zero() {
    for option in ["--time-limit=0", "--time-limit=-1", "--time-limit=nan", "--inference-limit=0"] {
        run(&[option, "-e", "true"]).reports(2, "", &["invalid value"]);
    }
}

#[test]
fn the_sandbox_loads_the_named_files_and_the_sources_beside_them() {
    let folder = Folder::with("app/main.pl", ":- use_module(lib/a).\n:- include(b).\n")
        .and("app/lib/a.pl", ":- module(a, [a/1]).\na(1).\n")
        .and("app/b.pl", "b(2).\n")
        .and("app/main.plt", "secret(1).\n")
        .and("outside.pl", "secret(2).\n");
    let ask = |goal| folder.run(&["--sandbox", "app/main", "-e", goal]);
    ask("a(X), b(Y), last([X, Y], Z)").gives(0, "X = 1, Y = Z, Z = 2.\n");
    let denied = [
        "consult(outside)",
        "consult('app/../outside')",
        "consult('app/main.plt')",
        "open('app/b.pl', read, _)",
        "tell(new)",
        "shell(true)",
        "getenv('PATH', _)",
        "qsave_program(new, [])",
        "set_prolog_flag(stack_limit, 4000000000)",
    ];
    denied.into_iter().for_each(|goal| ask(goal).reports(2, "", &["no permission"]));
    assert!(!folder.path().join("new").exists());
    folder.run(&["check", "--sandbox", "app/main.pl"]).gives(0, "");
    folder.run(&["--sandbox", "absent.pl"]).reports(2, "", &["cannot find"]);
    folder.run(&["--sandbox", "-c", "app/main.pl"]).reports(2, "", &["cannot be used with"]);
}
