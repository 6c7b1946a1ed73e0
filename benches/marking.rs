//! Marks classes of small submissions against ten tests, and prints the time and the memory that each takes.
//!
//! `cargo bench --bench marking -- SIZE...` takes other sizes of class.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

const TESTS: &str = "\
:- under_test([last/2, reverse/2, total/2, insert/3]).
:- begin_tests(hw).
test(last_of_one, X == a) :- last([a], X).
test(last_of_many, all(X == [c])) :- last([a, b, c], X).
test(last_of_none, fail) :- last([], _).
test(reverse_of_none, R == []) :- reverse([], R).
test(reverse, R == [3, 2, 1]) :- reverse([1, 2, 3], R).
test(reverse_twice, R == L) :- numlist(1, 50, L), reverse(L, Once), reverse(Once, R).
test(total, T == 5050) :- numlist(1, 100, L), total(L, T).
test(total_of_atom, error(type_error(_, _))) :- total([a], _).
test(insert, set(L == [[x, a], [a, x]])) :- insert(x, [a], L).
test(insert_counts, [forall(between(0, 3, N)), Count =:= N + 1]) :-
    length(L, N), aggregate_all(count, insert(x, L, _), Count).
:- end_tests(hw).
";

const RECURSIVE: &str = "\
last([X], X).
last([_|T], X) :- last(T, X).
reverse(L, R) :- onto(L, [], R).
onto([], R, R).
onto([H|T], A, R) :- onto(T, [H|A], R).
total([], 0).
total([H|T], S) :- total(T, R), S is R + H.
insert(X, L, [X|L]).
insert(X, [H|T], [H|R]) :- insert(X, T, R).
";

const WITH_LIBRARIES: &str = "\
last(L, X) :- append(_, [X], L).
reverse(L, R) :- foldl(push, L, [], R).
push(X, L, [X|L]).
total(L, S) :- sum_list(L, S).
insert(X, L, R) :- select(X, R, L).
";

const FAULTY: &str = "\
last([X|_], X).
reverse([], []).
reverse([H|T], R) :- reverse(T, Rest), append(Rest, [H], R).
total([H|T], S) :- total(T, R) S is R + H.
insert(X, L, [X|L]).
:- halt.
";

/// Each with how many of the tests it passes.
const KINDS: [(&str, usize); 3] = [(RECURSIVE, 10), (WITH_LIBRARIES, 10), (FAULTY, 5)];

/// The most memory that a running process has had, where the system tells.
fn peak_memory(process: u32) -> Option<String> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    Some(status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.trim().into())
}

fn measure(folder: &Path, size: usize) {
    fs::create_dir(folder.join("class")).unwrap();
    fs::write(folder.join("tests.plt"), TESTS).unwrap();
    for (number, (text, _)) in (0..size).zip(KINDS.iter().cycle()) {
        let text = format!("student({number}).\n{text}");
        fs::write(folder.join(format!("class/{number:07}.pl")), text).unwrap();
    }
    let mut command = Command::new(env!("CARGO_BIN_EXE_herbrand"));
    command.args(["test", "tests.plt", "--submissions", "class", "--format", "csv"]);
    let start = Instant::now();
    let mut child = command.current_dir(folder).stdout(Stdio::piped()).spawn().unwrap();
    let (mut rows, mut peak) = (0, None);
    let lines = BufReader::new(child.stdout.take().unwrap()).lines().skip(1);
    for (row, (_, passed)) in lines.map(Result::unwrap).zip(KINDS.iter().cycle()) {
        assert_eq!(row.split(',').nth(1), Some(&*passed.to_string()), "{row}");
        rows += 1;
        if rows % 50 == 0 {
            peak = peak_memory(child.id()).or(peak);
        }
    }
    child.wait().unwrap();
    assert_eq!(rows, size);
    let (seconds, peak) = (start.elapsed().as_secs_f64(), peak.unwrap_or("-".into()));
    println!("{size:>11}{seconds:>10.2}{peak:>14}");
}

fn main() {
    let asked: Vec<usize> = std::env::args().filter_map(|word| word.parse().ok()).collect();
    println!("Submissions   Seconds   Peak memory");
    for size in if asked.is_empty() { vec![1000, 10_000] } else { asked } {
        measure(tempfile::tempdir().unwrap().path(), size);
    }
}
