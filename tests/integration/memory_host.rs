//! A machine on a host in memory: its files, standard streams, environment and clock.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use herbrand::{Builder, ErrorKind, Machine, MemoryHost, Permission};

use crate::support::answers;

fn on(host: &MemoryHost) -> Builder {
    Machine::builder().host(host).allow(Permission::Files).allow(Permission::Environment)
}

/// A host whose clock moves on by a millisecond whenever it is read.
fn ticking() -> MemoryHost {
    let readings = AtomicU64::new(0);
    MemoryHost::with_clock(move || Duration::from_millis(readings.fetch_add(1, Ordering::Relaxed)))
}

fn ending(machine: &mut Machine, goal: &str) -> ErrorKind {
    machine.query(goal).unwrap().next().expect(goal).expect_err(goal).kind().clone()
}

fn error(machine: &mut Machine, goal: &str) -> String {
    answers(machine, &format!("catch(({goal}), error(E, _), true)")).concat()
}

#[test]
fn files_are_written_appended_to_updated_and_read() {
    let host = MemoryHost::new();
    let goal = "forall(member(_Mode-_Text, [write-gone, write-abc, append-def, update-'X']),
                       (open(notes, _Mode, _Out), write(_Out, _Text), close(_Out))),
                open(notes, read, _In), get_char(_In, _), stream_property(_In, position(_Here)),
                read_string(_In, _, Rest), set_stream_position(_In, _Here), get_char(_In, Again),
                size_file(notes, Size)";
    assert_eq!(answers(&mut on(&host).build(), goal), ["Rest = \"bcdef\", Again = b, Size = 6."]);
    assert_eq!(host.read_file("/notes").unwrap(), b"Xbcdef");
    assert!(!std::path::Path::new("notes").exists());
}

#[test]
fn folders_are_made_listed_moved_and_entered() {
    let host = MemoryHost::new();
    host.write_file("a/b/one", "1").unwrap();
    host.write_file("a.pl", "").unwrap();
    let mut machine = on(&host).build();
    let goal = "make_directory('a/c'), rename_file(a, z), working_directory(Old, 'z/b'),
                directory_files('..', Names), absolute_file_name(one, Path), exists_file('../b/one')";
    assert_eq!(
        answers(&mut machine, goal),
        ["Old = (/), Names = ['.', .., b, c], Path = '/z/b/one'."]
    );
    for (goal, expected) in [
        ("open('/a/b/one', read, _)", "existence_error(source_sink, '/a/b/one')"),
        ("open('one/two', write, _)", "existence_error(source_sink, 'one/two')"),
        ("open('/z', read, _)", "permission_error(open, source_sink, '/z')"),
        ("delete_directory('/z')", "permission_error(delete, directory, '/z')"),
        ("delete_file('/z')", "permission_error(delete, file, '/z')"),
        ("make_directory(one)", "permission_error(create, directory, one)"),
        ("rename_file('/z', '/z/b/z')", "permission_error(rename, file, '/z')"),
        ("rename_file(one, '/z/c')", "permission_error(rename, file, one)"),
    ] {
        assert_eq!(error(&mut machine, goal), format!("E = {expected}."));
    }
    assert!(host.write_file("/z", "").is_err() && host.write_file("/a.pl/x", "").is_err());
}

#[test]
fn programs_load_each_other_and_make_sees_a_change_while_the_clock_stands() {
    let host = MemoryHost::new();
    host.write_file("app/main.pl", ":- include(part). p(X) :- q(X).").unwrap();
    host.write_file("app/part.pl", "q(1).").unwrap();
    let mut machine = on(&host).build();
    machine.consult_file("app/main.pl").unwrap();
    assert_eq!(answers(&mut machine, "p(X)"), ["X = 1."]);
    host.write_file("app/part.pl", "q(2).").unwrap();
    assert_eq!(answers(&mut machine, "make, p(X)"), ["X = 2."]);
}

#[test]
fn temporary_files_go_with_their_machine() {
    let host = MemoryHost::new();
    let mut machine = on(&host).build();
    let mut found = machine.query("tmp_file_stream(text, File, _Out), close(_Out)").unwrap();
    let file: String = found.next().unwrap().unwrap().get("File").unwrap();
    drop(found);
    assert!(host.read_file(&file).is_ok());
    drop(machine);
    assert!(host.read_file(&file).is_err());
}

#[test]
fn a_file_cannot_outgrow_the_host() {
    let goal =
        "open(big, write, _S), set_stream_position(_S, '$stream_position'(0, 1, 0, 1000000000)),
                write(_S, x), close(_S)";
    let found = error(&mut on(&MemoryHost::new()).build(), goal);
    assert!(found.starts_with("E = io_error(write"), "{found}");
}

#[test]
fn the_sandbox_holds_and_the_real_system_is_out_of_reach() {
    let host = MemoryHost::new();
    host.write_file("p.pl", "p.").unwrap();
    host.set_variable("USER", "ann");
    let mut strict = Machine::builder().host(&host).build();
    assert_eq!(error(&mut strict, "consult(p)"), "E = permission_error(access, file, p).");
    assert!(error(&mut strict, "getenv('USER', _)").contains("permission_error"));
    strict.consult_file("p.pl").unwrap();
    assert_eq!(answers(&mut strict, "p"), ["true."]);

    let mut free = on(&host).allow(Permission::Processes).allow(Permission::Halt).build();
    assert_eq!(answers(&mut free, r"getenv('USER', X), \+ getenv('PATH', _)"), ["X = ann."]);
    assert_eq!(error(&mut free, "shell(true)"), "E = permission_error(access, process, true).");
    for goal in ["process_create(path(true), [], [])", "open(pipe(true), read, _)"] {
        assert_eq!(error(&mut free, goal), "E = permission_error(access, process, true).");
    }
    assert_eq!(ending(&mut free, "halt(3)"), ErrorKind::Halt(3));
}

#[test]
fn the_standard_streams_are_the_host_s() {
    let host = MemoryHost::new();
    host.feed("one. two");
    host.end_input();
    let goal =
        "read(_X), write(_X), read_string(user_input, _, _Y), write(user_error, _Y), read(Z)";
    assert_eq!(answers(&mut on(&host).build(), goal), ["Z = end_of_file."]);
    assert_eq!((host.take_output(), host.take_error_output()), (b"one".into(), b" two".into()));
    assert_eq!(host.take_output(), b"");
}

#[test]
fn the_clock_moves_only_when_it_is_told_to() {
    let host = MemoryHost::with_clock(|| Duration::from_secs(86_400));
    let mut machine = on(&host).build();
    assert_eq!(answers(&mut machine, "get_time(T)"), ["T = 86400.0."]);
    host.advance(Duration::from_secs(60));
    let goal = "sleep(3600), get_time(_T), format_time(atom(A), '%F %R %Z', _T), C is cputime";
    assert_eq!(answers(&mut machine, goal), ["A = '1970-01-02 01:01 UTC', C = 0.0."]);
}

#[test]
fn random_numbers_follow_from_the_first_reading_of_the_clock() {
    let draw = |seconds| {
        let host = MemoryHost::with_clock(move || Duration::from_secs(seconds));
        answers(&mut on(&host).build(), "X is random(1 << 100)")
    };
    assert_eq!(draw(1), draw(1));
    assert_ne!(draw(1), draw(2));
}

/// Calls, solutions of built-ins, tabling, one long built-in, and a wait.
const ENDLESS: [&str; 6] = [
    "spin",
    "repeat, fail",
    "between(1, 1000000000000, _), fail",
    "count(_), fail",
    "doubled(100, _E), _ is _E",
    "sleep(1.0e9)",
];

const LOOPS: &str = "
    spin :- spin.
    :- table count/1.
    count(0).
    count(N) :- count(M), N is M + 1.
    doubled(0, 1.0) :- !.
    doubled(N, E + E) :- M is N - 1, doubled(M, E).
";

#[test]
fn the_machine_s_time_limit_is_found_by_polling() {
    let mut machine = on(&ticking()).time_limit(Duration::from_millis(50)).build();
    machine.consult_text("loops", LOOPS).unwrap();
    for goal in ENDLESS {
        let goal = format!("catch(({goal}), _, true)");
        assert_eq!(ending(&mut machine, &goal), ErrorKind::TimeLimit, "{goal}");
    }
}

#[test]
fn a_program_s_time_limits_are_found_by_polling() {
    let mut machine = on(&ticking()).build();
    machine.consult_text("loops", LOOPS).unwrap();
    for goal in ENDLESS {
        let goal = format!(
            "catch(call_with_time_limit(0.2, (catch(call_with_time_limit(0.05, ({goal})), A, true),
                                              nb_setval(inner, A), spin)), B, nb_getval(inner, A))"
        );
        let expected = "A = B, B = time_limit_exceeded.";
        assert_eq!(answers(&mut machine, &goal), [expected], "{goal}");
    }
}

#[test]
fn a_deadline_cuts_a_sleep_short_at_its_own_time() {
    let goal = "catch(call_with_time_limit(2, sleep(10)), E, true), get_time(T)";
    let found = answers(&mut on(&MemoryHost::new()).build(), goal);
    assert_eq!(found, ["E = time_limit_exceeded, T = 2.0."]);
}

#[test]
fn slow_arithmetic_needs_no_thread() {
    assert_eq!(answers(&mut on(&ticking()).build(), "X is msb(4 ** 600000)"), ["X = 1200000."]);
}
