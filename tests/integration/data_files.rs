//! Data files as people save them, and where a program looks for them.

use crate::support::Folder;

const TEXT: &str = "name('Zoë \\\n日本 😀').\nn(2).\n";
const TERMS: &str = "L = [name('Zoë 日本 😀'), n(2)].\n";

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(unit).collect()
}

fn variants() -> Vec<Vec<u8>> {
    let ways = |text: String| {
        let marked = format!("\u{feff}{text}").into_bytes();
        [utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes), marked, text.into_bytes()]
    };
    [TEXT.into(), TEXT.replace('\n', "\r\n")].into_iter().flat_map(ways).collect()
}

#[test]
fn marks_utf_16_and_crlf_are_read_from_files() {
    for bytes in variants() {
        let folder = Folder::empty().and("data", bytes);
        folder.run(&["-e", "read_file_to_terms(data, L, [])"]).gives(0, TERMS);
        let line = "open(data, read, _S), read_line_to_string(_S, L), line_count(_S, N)";
        folder.run(&["-e", line]).gives(0, "L = \"name('Zoë \\\\\", N = 2.\n");
        folder
            .run(&["-g", "read_file_to_string(data, S, [newline(detect)]), write(S), halt"])
            .gives(0, TEXT);
    }
}

#[cfg(unix)]
#[test]
fn marks_utf_16_and_crlf_are_read_from_a_pipe_that_gives_a_byte_at_a_time() {
    use std::io::Write;
    use std::process::Stdio;

    let goals = ["read_file_to_terms('/dev/stdin', L, [])", "read(_A), read(_B), L = [_A, _B]"];
    for (bytes, goal) in variants().into_iter().flat_map(|it| goals.map(|goal| (it.clone(), goal)))
    {
        let folder = Folder::empty();
        let mut command = folder.command(&["-e", goal]);
        let child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        // The last bytes may not be needed.
        bytes.chunks(1).try_for_each(|byte| child.stdin.as_ref().unwrap().write_all(byte)).ok();
        assert_eq!(String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap(), TERMS);
    }
}

#[test]
fn invalid_bytes_are_reported_with_their_place_and_the_cure() {
    let folder = Folder::empty().and("old_data.txt", b"ok.\n'caf\xe9 \x80'.\n");
    let parts = ["old_data.txt:2:5: 0xe9 is not UTF-8", "`encoding(Name)`"];
    for goal in ["read_file_to_string", "read_file_to_codes", "read_file_to_terms"] {
        folder.run(&["-e", &format!("{goal}('old_data.txt', _, [])")]).reports(2, "", &parts);
    }
    let read = |name| format!("read_file_to_terms('old_data.txt', L, [encoding({name})])");
    folder.run(&["-e", &read("'windows-1252'")]).gives(0, "L = [ok, 'café €'].\n");
    folder.run(&["-e", &read("ascii")]).reports(2, "", &["2:5: 0xe9 is not ASCII"]);
}

#[test]
fn a_source_in_latin_1_is_not_read_as_windows_1252() {
    let source =
        |name: &str| [format!(":- encoding({name}).\n").as_bytes(), b"n('\x80').\n"].concat();
    let code = |name| {
        Folder::empty().and("a.pl", source(name)).run(&["a.pl", "-e", "n(_A), char_code(_A, C)"])
    };
    code("iso_latin_1").gives(0, "C = 128.\n");
    code("'windows-1252'").gives(0, "C = 8364.\n");
}

#[test]
fn data_is_found_from_the_working_directory_while_a_file_loads() {
    let script = "
        show :- read_file_to_string('data.txt', S, []), write(S), absolute_file_name(x, X), same(X).
        same(Path) :- working_directory(D, D), atom_concat(D, Rest, Path), writeln(Rest).
        :- show, absolute_file_name(x, X, []), same(X).
        :- read_file_to_string('only.txt', S, []), write(S).
        :- initialization((show, absolute_file_name(x, X, []), same(X))).";
    let folder = Folder::with("tools/a.pl", script).and("data.txt", "here ");
    let folder = folder.and("tools/data.txt", "wrong ").and("tools/only.txt", "beside\n");
    folder.run(&["tools/a.pl", "-t", "halt"]).gives(0, "here x\ntools/x\nbeside\nhere x\nx\n");
}

#[test]
fn an_option_that_is_not_honoured_is_named_once() {
    let goal = "forall(between(1, 3, _), (open(a, write, S, [locale(default), close_on_abort(true)]), \
                set_stream(S, timeout(5)), close(S))), load_files(a, [dialect(yap), silent(true)])";
    let run = Folder::empty().run(&["-e", goal]);
    run.reports(
        0,
        "true.\n",
        &[
            "open/4 ignores the option `locale(default)`",
            "set_stream/2 ignores the option `timeout(5)`",
            "load_files/2 ignores the option `dialect(yap)`",
        ],
    );
    assert_eq!(run.stderr.matches("warning").count(), 3);
}

#[cfg(unix)]
#[test]
fn a_lock_keeps_another_process_out_and_the_file_whole() {
    let rival = "catch(open(a, write, _, [lock(write), wait(false)]), error(E, _), print(E)), halt";
    let goal = format!(
        "open(a, append, _, [lock(write)]), shell(\"'{}' -g '{rival}'\"), halt",
        env!("CARGO_BIN_EXE_herbrand")
    );
    let folder = Folder::with("a", "precious");
    folder.run(&["-g", &goal]).gives(0, "permission_error(lock,source_sink,a)");
    assert_eq!(folder.read("a"), "precious");
}

#[cfg(unix)]
#[test]
fn a_time_limit_ends_any_wait() {
    let script = "
        late(Goal) :- catch(call_with_time_limit(0.05, Goal), time_limit_exceeded, write(late)).
        go :- shell('mkfifo pipe'), late(open(pipe, read, _)), late(shell('sleep 5 >&- 2>&-')),
            shell('mkfifo slow; (printf \"f(a,\"; read _ < more; echo \"b).\") > slow &'),
            open(slow, read, S), peek_char(S, _), late(read(S, _)), late(read_line_to_string(S, _)),
            open(more, write, More), nl(More), close(More), read(S, Term), write(Term).";
    let folder = Folder::with("a.pl", script);
    folder
        .run(&["a.pl", "-g", "shell('mkfifo more'), go, halt"])
        .gives(0, "latelatelatelatef(a,b)");
}
