//! The libraries that rest on Rust keep to the memory limit, and say what is wrong with their input.

use crate::support::{Folder, run};

#[track_caller]
fn exhausts_memory(folder: &Folder, goal: &str) {
    let goal = format!("catch(({goal}), error(E, _), (print(E), nl))");
    let run = folder.run(&["--stack-limit", "1m", "-g", &goal, "-t", "halt"]);
    run.gives(0, "resource_error(memory)\n");
}

#[test]
fn memory_files_are_held_to_the_limit() {
    let (folder, open) = (Folder::empty(), "new_memory_file(F), open_memory_file(F, write, Out)");
    exhausts_memory(&folder, "repeat, new_memory_file(_), fail");
    let fill = "repeat, tab(Out, 1000), fail";
    exhausts_memory(&folder, &format!("{open}, call_cleanup(({fill}), free_memory_file(F))"));
}

#[test]
fn a_freed_memory_file_gives_its_room_back() {
    let goal = "forall(between(1, 40, _), ( new_memory_file(F), open_memory_file(F, write, Out), \
        tab(Out, 100000), close(Out), free_memory_file(F) ))";
    run(&["--stack-limit", "1m", "-g", goal, "-t", "halt"]).gives(0, "");
}

#[test]
fn json_is_held_to_the_limit() {
    let folder = Folder::with("long.json", &format!("\"{}", "a".repeat(300_000)))
        .and("many.json", format!("[{}]", "0,".repeat(50_000)));
    exhausts_memory(&folder, "open('long.json', read, In), json_read(In, _)");
    exhausts_memory(&folder, "open('many.json', read, In), json_read(In, _)");
    let shared = "numlist(1, 60, L), foldl([_, A, [A, A]]>>true, L, x, Term)";
    exhausts_memory(&folder, &format!("{shared}, json_write(user_output, Term)"));
}

#[test]
fn a_syntax_error_in_json_has_its_place() {
    let folder = Folder::with("a.json", "{\n  \"a\": [1 2]\n}");
    let run = folder.run(&["-g", "open('a.json', read, In), json_read(In, _)"]);
    run.reports(2, "", &["syntax error in JSON: illegal array, at line 2, column 11"]);
}

#[cfg(feature = "regex")]
#[test]
fn an_option_that_regular_expressions_lack_is_named() {
    let run = run(&["-g", "re_match(a, a, [newline(crlf)])", "-t", "halt"]);
    run.reports(0, "", &["warning", "newline(crlf)"]);
}
