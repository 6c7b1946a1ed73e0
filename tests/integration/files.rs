//! Reading and writing files and the standard streams.

use crate::support::{Folder, run};

#[test]
fn each_writer_takes_a_stream() {
    let folder = Folder::empty();
    let goal = "open(out, write, S), write(S, 'a b'), tab(S, 2), writeq(S, 'a b'), nl(S), \
        put_char(S, é), put_code(S, 0'x), writeln(S, y), write_canonical(S, 1 + 2), \
        write_term(S, 'A', [quoted(true)]), format(S, '~w', [z]), flush_output(S), close(S)";
    folder.run(&["-g", goal]).gives(0, "");
    assert_eq!(folder.read("out"), "a b  'a b'\néxy\n+(1,2)'A'z");
}

#[test]
fn appended_text_is_flushed_when_the_run_ends() {
    let folder = Folder::with("log", "old ");
    folder.run(&["-g", "open(log, append, S), set_output(S), write(new)"]).gives(0, "");
    assert_eq!(folder.read("log"), "old new");
}

#[test]
fn each_reader_takes_a_stream() {
    let goal = "open(data, read, _S), peek_char(_S, A), get_char(_S, A), peek_code(_S, B), \
        get_code(_S, B), read(_S, C), read_term(_S, f(1, _), [variable_names([D = _|_])]), \
        read(_S, E), close(_S), \\+ is_stream(_S)";
    let run = Folder::with("data", "éa one. f(1, Name).\n").run(&["-e", goal]);
    run.gives(0, "A = é, B = 97, C = one, D = 'Name', E = end_of_file.\n");
}

#[test]
fn closing_the_current_input_restores_standard_input() {
    let goal =
        "open(data, read, _S), set_input(_S), current_input(_S), read(A), close(_S), read(B)";
    let run = Folder::with("data", "file.\n").run_with_input(&["-e", goal], "user.\n");
    run.gives(0, "A = file, B = user.\n");
}

#[test]
fn read_stops_right_after_the_full_stop() {
    let goal = "read_term(T, []), get_char(A), peek_char(B), get_code(C), peek_code(D)";
    let run = Folder::empty().run_with_input(&["-e", goal], "t.%x");
    run.gives(0, "T = t, A = '%', B = x, C = 120, D = -1.\n");
}

#[test]
fn user_error_is_standard_error() {
    run(&["-g", "write(user_error, note)"]).reports(0, "", &["note"]);
}

#[test]
fn a_missing_file_is_an_existence_error() {
    run(&["-e", "catch(open(absent, read, _), error(E, _), true)"])
        .gives(0, "E = existence_error(source_sink, absent).\n");
}

#[cfg(target_os = "linux")]
#[test]
fn output_that_cannot_be_flushed_at_the_end_is_reported() {
    run(&["-g", "open('/dev/full', write, S), write(S, lost), halt"]).reports(
        2,
        "",
        &["cannot write"],
    );
}

#[test]
fn output_is_flushed_after_an_error() {
    let folder = Folder::empty();
    folder.run(&["-g", "open(out, write, S), write(S, kept), throw(ball)"]).reports(
        2,
        "",
        &["ball"],
    );
    assert_eq!(folder.read("out"), "kept");
}
