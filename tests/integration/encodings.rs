//! Source files as people save them.

use encoding_rs::{WINDOWS_1251, WINDOWS_1252};

use crate::support::{Folder, Run};

const PROGRAM: &str = "% Städte\nstadt('Köln').\n";
const ANSWER: &str = "X = 'Köln'.\n";

fn load(bytes: impl AsRef<[u8]>, options: &[&str]) -> Run {
    Folder::empty().and("a.pl", bytes).run(&[options, &["a.pl", "-e", "stadt(X)"]].concat())
}

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn marks_line_ends_and_spaces_make_no_difference() {
    let marked = format!("\u{feff}{PROGRAM}");
    for text in
        [&marked, PROGRAM.trim_end(), &format!("{PROGRAM}\x1a"), &PROGRAM.replace("(", "(\u{a0}")]
    {
        load(text, &[]).gives(0, ANSWER);
    }
    for line_end in ["\r\n", "\r", "\u{2028}"] {
        load(PROGRAM.replace('\n', line_end), &[]).gives(0, ANSWER);
    }
    for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        load(utf16(&marked, to_bytes), &[]).gives(0, ANSWER);
        load(utf16(PROGRAM, to_bytes), &[]).reports(0, ANSWER, &["read as UTF-16"]);
    }
}

#[test]
fn a_code_page_is_guessed_with_a_warning_or_named_without_one() {
    let bytes = WINDOWS_1252.encode(PROGRAM).0;
    load(&bytes, &[]).reports(0, ANSWER, &["warning", "windows-1252", "a.pl:1:5"]);
    load([b":- encoding(iso_latin_1).\n", &*bytes].concat(), &[]).gives(0, ANSWER);
    load(WINDOWS_1251.encode("stadt(омск).").0, &["--encoding", "windows-1251"])
        .gives(0, "X = омск.\n");
}

#[test]
fn a_doubtful_file_is_never_read_in_silence() {
    load(PROGRAM, &["--encoding", "latin1"]).reports(0, "X = 'KÃ¶ln'.\n", &["looks like UTF-8"]);
    load([PROGRAM.as_bytes(), b"stadt('G\xf6ttingen')."].concat(), &[]).reports(
        2,
        "",
        &["stops being UTF-8", "a.pl:3:9"],
    );
    load(b"PK\x03\x04\0\0\0\0", &[]).reports(2, "", &["no text file"]);
    load(PROGRAM, &["--encoding", "klingon"]).reports(2, "", &["windows-1252"]);
}

#[test]
fn a_path_may_have_spaces_and_accents() {
    let folder = Folder::with("Übung 1/städte.pro", PROGRAM);
    folder.run(&["Übung 1/städte.pro", "-e", "stadt(X)"]).gives(0, ANSWER);
    folder.run(&["-e", "['Übung 1/städte'], stadt(X)"]).gives(0, ANSWER);
}

#[test]
fn clauses_can_be_piped_in_as_the_file_user() {
    let input = "[user].\np(1).\np(2).\nend_of_file.\np(X).\n";
    Folder::empty().run_with_input(&[], input).gives(0, "true.\nX = 1.\nX = 2.\n");
}
