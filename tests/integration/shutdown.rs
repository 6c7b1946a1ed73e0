//! However a run ends, what it wrote arrives or the status says that it did not.

use std::fs::File;
use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use crate::support::{Folder, run};

fn start(mut command: Command) -> Child {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn kill(child: &Child, signal: &str) {
    let line = format!("kill -{signal} {}", child.id());
    assert!(Command::new("sh").args(["-c", &line]).status().unwrap().success());
}

fn read_line(source: &mut impl Read) -> String {
    let mut line = String::new();
    BufReader::new(source).read_line(&mut line).unwrap();
    line
}

#[test]
fn a_signal_ends_the_run_after_its_output_is_written() {
    // The script signals itself, after the last write and without any call that flushes.
    let script = "
        work(Signal, Goal) :-
            open('log.txt', write, Log), writeln(Log, kept), tmp_file_stream(text, Temporary, _),
            current_prolog_flag(pid, Pid), format(atom(Kill), 'read _ < go; kill -~w ~w', [Signal, Pid]),
            format(atom(Line), 'mkfifo go; (~w) &', [Kill]), shell(Line),
            writeln(Temporary), write(partial), open(go, write, Go), nl(Go), close(Go), Goal.";
    for (name, number, goal) in
        [("INT", 2, "(repeat, fail)"), ("TERM", 15, "sleep(600)"), ("HUP", 1, "(repeat, fail)")]
    {
        let folder = Folder::with("a.pl", script);
        let goal = format!("work('{name}', {goal})");
        let output = start(folder.command(&["a.pl", "-g", &goal])).wait_with_output().unwrap();
        let stdout = String::from_utf8(output.stdout).unwrap();
        let (temporary, rest) = stdout.split_once('\n').unwrap();
        assert_eq!((output.status.signal(), rest), (Some(number), "partial"));
        assert_eq!(folder.read("log.txt"), "kept\n");
        assert!(!Path::new(temporary).exists());
    }
}

#[test]
fn a_signal_saves_the_files_though_nobody_reads_standard_output() {
    let folder = Folder::empty();
    let goal = "open('log.txt', write, S), writeln(S, kept), writeln(user_error, ready), \
                repeat, write(more), fail";
    let mut child = start(folder.command(&["-g", goal]));
    assert_eq!(read_line(child.stderr.as_mut().unwrap()), "ready\n");
    kill(&child, "TERM");
    assert_eq!(child.wait().unwrap().signal(), Some(15));
    assert_eq!(folder.read("log.txt"), "kept\n");
}

#[test]
fn a_program_can_handle_a_signal_throw_for_one_and_ignore_one() {
    let script = "
        seen(Name) :- writeln(Name), writeln(user_error, seen).
        main :-
            on_signal(usr1, default, seen), on_signal(hup, _, ignore), on_signal(term, _, throw),
            catch((writeln(user_error, ready), repeat, fail), error(Error, _), true), print(Error).";
    let folder = Folder::with("a.pl", script);
    let mut child = start(folder.command(&["a.pl", "-g", "main", "-t", "halt"]));
    assert_eq!(read_line(child.stderr.as_mut().unwrap()), "ready\n");
    kill(&child, "HUP");
    kill(&child, "USR1");
    assert_eq!(read_line(child.stderr.as_mut().unwrap()), "seen\n");
    kill(&child, "TERM");
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*output.stdout), (Some(0), &b"usr1\nsignal(term,15)"[..]));
}

#[test]
fn a_handler_runs_while_a_read_waits_and_the_read_loses_nothing() {
    let script = "
        seen(_) :- numlist(1, 1000, _), garbage_collect, writeln(user_error, seen).
        main(Read) :- on_signal(usr1, _, seen), Kept = kept(_), writeln(user_error, ready),
            ( Read == term -> read(Got) ; Read == line -> read_line_to_string(user_input, Got)
            ; json_read(user_input, Got) ),
            Kept = kept(Got), print(Kept).";
    let asked_directly = "on_signal(usr1, _, seen), writeln(user_error, ready), \
                          read_line_to_string(user_input, Got), print(Got)";
    for (goal, shown) in [
        ("main(term)", "kept([1,2])"),
        ("main(line)", "kept(\"[1,2].\")"),
        ("main(json)", "kept([1,2])"),
        (asked_directly, "\"[1,2].\""),
    ] {
        let folder = Folder::with("a.pl", script);
        let mut child = start(folder.command(&["a.pl", "-g", goal, "-t", "halt"]));
        child.stdin.as_mut().unwrap().write_all(b"[1,").unwrap();
        assert_eq!(read_line(child.stderr.as_mut().unwrap()), "ready\n");
        // The first may come before the read has begun.
        for _ in 0..3 {
            kill(&child, "USR1");
            assert_eq!(read_line(child.stderr.as_mut().unwrap()), "seen\n");
        }
        child.stdin.as_mut().unwrap().write_all(b"2].\n").unwrap();
        assert_eq!(String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap(), shown);
    }
}

#[test]
fn an_alarm_ends_the_wait_for_a_program() {
    let goal = "process_create(path(sleep), ['600'], [process(_P)]), alarm(0.05, throw(late), _), \
                catch(process_wait(_P, _), Ball, true), process_kill(_P)";
    run(&["-e", goal]).gives(0, "Ball = late.\n");
}

#[test]
fn an_interrupted_run_still_gives_its_profile() {
    let folder = Folder::with("a.pl", "spin :- spin.\ngo :- writeln(user_error, ready), spin.\n");
    let mut child = start(folder.command(&["--profile", "a.pl", "-g", "go"]));
    assert_eq!(read_line(child.stderr.as_mut().unwrap()), "ready\n");
    kill(&child, "INT");
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8(output.stderr).unwrap().contains("a.pl:2"));
}

#[test]
fn a_signal_that_was_ignored_stays_so() {
    let mut command = Command::new("sh");
    let line =
        "trap '' HUP; exec \"$0\" -g 'writeln(user_error, ready), read(X), write(X)' -t halt";
    command.args(["-c", line, env!("CARGO_BIN_EXE_herbrand")]);
    let mut child = start(command);
    assert_eq!(read_line(child.stderr.as_mut().unwrap()), "ready\n");
    kill(&child, "HUP");
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*output.stdout), (Some(0), &b"end_of_file"[..]));
}

#[test]
fn temporary_files_are_private_and_go_with_the_run() {
    let goal = "tmp_file_stream(text, A, _), tmp_file(mine, B), open(B, write, _), \
                atom_concat('stat -c %a ', A, Command), shell(Command), writeln(A), writeln(B), halt(3)";
    let run = run(&["-g", goal]);
    let lines: Vec<&str> = run.stdout.lines().collect();
    assert_eq!((run.status, lines.len(), lines[0]), (Some(3), 3, "600"));
    assert!(lines[1..].iter().all(|file| !Path::new(file).exists()));
}

#[test]
fn a_failure_to_write_at_the_end_is_an_error() {
    let closed = "setup_call_cleanup(open('/dev/full', write, S), (member(X, [1, 2]), write(S, X)), close(S))";
    run(&["-g", closed, "-g", "halt(0)"]).reports(2, "", &["close/1", "No space left"]);
    run(&["-g", &closed.replace("write(S, X)", "write(S, X), halt")]).reports(
        2,
        "",
        &["No space left"],
    );
    run(&["--limit", "1", "-e", &closed.replace('S', "_S")]).reports(
        2,
        "X = 1.\n",
        &["No space left"],
    );
    run(&["-g", "open('/dev/full', write, S), write(S, a), halt(0)"]).reports(
        2,
        "",
        &["cannot write /dev/full: No space left"],
    );
}

#[test]
fn every_command_notices_a_full_standard_output() {
    let folder = Folder::with("a.pl", "p(X).\n%?- p(1).\n%@ true.\n");
    for arguments in [
        &["--help"][..],
        &["--version"],
        &["unify", "--help"],
        &["unify", "X = a"],
        &["subst", "apply", "{X/a}", "f(X)"],
        &["check", "--format", "json", "a.pl"],
        &["test", "a.pl"],
        &["explain", "tree", "a.pl", "-e", "p(1)"],
        &["-e", "true"],
        &["-g", "write(a)", "-t", "halt"],
    ] {
        let full = File::create("/dev/full").unwrap();
        let output = folder.command(arguments).stdout(full).output().unwrap();
        let stderr = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(2), "{arguments:?}");
        assert!(stderr.contains("No space left"), "{arguments:?}: {stderr}");
    }
}

#[test]
fn access_file_asks_what_this_user_may_do() {
    const NOBODY: u32 = 65534;
    let goal = "findall(F-M, (member(F, ['/etc/passwd', '/etc/new', '/etc']), \
                member(M, [read, write, search]), access_file(F, M)), L)";
    let folder = Folder::empty();
    let mut command = folder.command(&["-e", goal]);
    if std::os::unix::fs::MetadataExt::uid(&folder.path().metadata().unwrap()) == 0 {
        // Root may do anything. Its binary may lie where nobody else can reach it.
        let copy = folder.path().join("herbrand");
        Command::new("cp").arg(env!("CARGO_BIN_EXE_herbrand")).arg(&copy).status().unwrap();
        let open = std::os::unix::fs::PermissionsExt::from_mode(0o755);
        std::fs::set_permissions(folder.path(), open).unwrap();
        command = Command::new(copy);
        command.args(["-e", goal]).uid(NOBODY).gid(NOBODY).current_dir("/");
    }
    let stdout = String::from_utf8(command.output().unwrap().stdout).unwrap();
    assert_eq!(stdout, "L = ['/etc/passwd'-read, '/etc'-read, '/etc'-search].\n");
}
