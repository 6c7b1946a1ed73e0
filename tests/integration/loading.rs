//! Consulting files: errors, warnings, reloading and modules.

use crate::support::{FAMILY, Folder, run};

#[test]
fn a_syntax_error_gives_its_place_and_loading_goes_on() {
    let folder = Folder::with("bad.pl", "p(1).\np(2 3).\np(4).\n  p(é, ]).\np(5).\n");
    let run = folder.run(&["bad.pl", "-e", "p(X)"]);
    run.reports(2, "X = 1.\nX = 4.\nX = 5.\n", &["bad.pl:2:5", "bad.pl:4:8"]);
    assert!(!run.stderr.contains('\x1b'), "colour without a terminal");
}

#[test]
fn a_missing_file_is_named() {
    run(&["nowhere.pl", "-e", "true"]).reports(2, "", &["nowhere.pl"]);
}

#[test]
fn warnings_leave_the_status_0() {
    let folder = Folder::with("odd.pl", "p(Lone).\nq.\np(2).\n:- fail.\n");
    let parts = ["singleton variable `Lone`", "p/1 are not together", "odd.pl:4"];
    folder.run(&["odd.pl", "-e", "q"]).reports(0, "true.\n", &parts);
}

#[test]
fn declarations_silence_the_warnings() {
    let text = ":- discontiguous p/1.\n:- mode(p(+)).\np(_Lone).\nq.\np(2).\n";
    Folder::with("ok.pl", text).run(&["ok.pl", "-e", "q"]).gives(0, "true.\n");
}

#[test]
fn an_error_in_a_directive_gives_its_place_and_loading_goes_on() {
    let folder = Folder::with("bad.pl", "p.\n:- missing.\nq.\n");
    folder.run(&["bad.pl", "-e", "q"]).reports(2, "true.\n", &["bad.pl:2", "missing/0"]);
}

#[test]
fn a_core_built_in_cannot_be_redefined() {
    let folder = Folder::with("bad.pl", "atom_length(_, 0).\n");
    folder.run(&["bad.pl", "-e", "atom_length(ab, N)"]).reports(2, "N = 2.\n", &["atom_length/2"]);
}

#[test]
fn initialization_waits_for_the_end_of_the_file() {
    let text = ":- initialization(main).\n:- write(first).\nmain :- write(second).\n";
    Folder::with("main.pl", text).run(&["main.pl"]).gives(0, "firstsecond");
}

#[test]
fn consulting_again_does_not_double_the_clauses() {
    let run = Folder::with("family.pl", FAMILY)
        .run_with_input(&["family.pl"], "[family].\nparent(bea, X).\n");
    run.gives(0, "true.\nX = dov.\n");
}

#[test]
fn consulting_a_changed_file_replaces_what_it_held() {
    let folder = Folder::with("p.pl", "p(old).\ngone.\n").and("user_of_p.pl", "q(X) :- p(X).\n");
    let edit = "q(old), open('p.pl', write, S), writeln(S, 'p(new).'), close(S), consult(p)";
    let goal = "q(X), catch(gone, error(E, _), true)";
    let run = folder.run(&["p.pl", "user_of_p.pl", "-g", edit, "-e", goal]);
    run.gives(0, "X = new, E = existence_error(procedure, gone/0).\n");
}

#[test]
fn ensure_loaded_loads_once_and_looks_beside_the_loading_file() {
    let folder = Folder::with("app/main.pl", ":- ensure_loaded(part).\n:- ensure_loaded(part).\n")
        .and("app/part.pl", ":- write(loaded).\n");
    folder.run(&["app/main.pl"]).gives(0, "loaded");
}

#[test]
fn a_second_file_replaces_a_predicate_unless_it_is_multifile() {
    let folder = Folder::with("a.pl", ":- multifile m/1.\nm(a).\np(a).\n")
        .and("b.pl", ":- multifile m/1.\nm(b).\np(b).\n");
    let run = folder.run(&["a.pl", "b.pl", "-e", "m(M), p(P)"]);
    run.reports(0, "M = a, P = b.\nM = P, P = b.\n", &["replaces the definition of p/1"]);
}

#[test]
fn a_module_shows_only_its_exports() {
    let module = ":- module(shapes, [area/2, op(200, xfx, by)]).\n\
        area(W by H, A) :- times(W, H, A).\ntimes(X, Y, Z) :- Z is X * Y.\n";
    let folder = Folder::with("shapes.pl", module)
        .and("main.pl", ":- use_module(shapes).\n:- use_module(library(lists)).\n");
    folder.run(&["main.pl", "-e", "area(2 by 3, A)"]).gives(0, "A = 6.\n");
    folder.run(&["main.pl", "-e", "shapes:times(2, 4, A)"]).gives(0, "A = 8.\n");
    folder.run(&["main.pl", "-e", "times(2, 4, _)"]).reports(2, "", &["times/3"]);
}

#[test]
fn a_meta_predicate_calls_back_into_its_caller_s_module() {
    let twice = ":- module(twice, [twice/1]).\n:- meta_predicate twice(0).\n\
        twice(G) :- G, G.\nsay :- write(wrong).\n";
    let main = ":- module(main, [go/0]).\n:- use_module(twice).\n\
        go :- twice(say).\nsay :- write(right).\n";
    let folder = Folder::with("twice.pl", twice).and("main.pl", main);
    folder.run(&["main.pl", "-g", "go"]).gives(0, "rightright");
}

#[test]
fn a_second_file_for_one_module_and_a_clash_of_imports_have_their_places() {
    let folder = Folder::with("a.pl", ":- module(a, [p/0]).\np.\n")
        .and("again.pl", ":- module(a, [q/0]).\nq.\n")
        .and("b.pl", ":- module(b, [p/0]).\np.\n")
        .and("main.pl", ":- use_module(a).\n:- use_module(b).\n");
    let run = folder.run(&["a.pl", "again.pl", "-e", "q"]);
    run.reports(0, "true.\n", &["has declared the module `a` too", "again.pl:1"]);
    folder.run(&["main.pl", "-g", "halt(0)"]).reports(0, "", &["is not imported", "main.pl:2"]);
}

#[test]
fn only_the_file_of_the_option_s_is_a_script() {
    let asks = ":- prolog_load_context(script, Is), writeln(Is).\n";
    let folder = Folder::with("a.pl", &format!("{asks}:- consult(b).\n")).and("b.pl", asks);
    folder.run(&["-s", "a.pl", "-t", "halt"]).gives(0, "true\nfalse\n");
    folder.run(&["a.pl", "-t", "halt"]).gives(0, "false\nfalse\n");
}

#[test]
fn a_stack_limit_beyond_the_greatest_is_lowered_with_a_warning() {
    let goal = "set_prolog_flag(stack_limit, 200_000_000_000), current_prolog_flag(stack_limit, L)";
    Folder::empty().run(&["-e", goal]).reports(
        0,
        "L = 25769803776.\n",
        &["the most that it can be"],
    );
}

#[test]
fn an_export_without_a_definition_is_unknown() {
    let folder = Folder::with("m.pl", ":- module(m, [p/0]).\n");
    folder.run(&["m.pl", "-e", "p"]).reports(2, "", &["unknown procedure p/0"]);
    folder.run(&["m.pl", "-e", "m:p"]).reports(2, "", &["unknown procedure m:p/0"]);
}

#[test]
fn loading_a_file_again_drops_its_tables_and_its_declarations() {
    let goal = "findall(_X, p(_X), A), copy_file('more.pl', 'p.pl'), consult(p), \
                findall(_X, p(_X), B), copy_file('plain.pl', 'p.pl'), consult(p), \
                findall(_X, p(_X), C)";
    Folder::with("p.pl", ":- table p/1.\np(1).\np(1).\n")
        .and("more.pl", ":- table p/1.\np(2).\np(2).\n")
        .and("plain.pl", "p(3).\np(3).\n")
        .run(&["p.pl", "-e", goal])
        .gives(0, "A = [1], B = [2], C = [3, 3].\n");
}

#[test]
fn a_file_that_includes_itself_is_refused_once_for_each_directive() {
    let run = Folder::with("a.pl", ":- include(a).\n:- include(a).\n").run(&["a.pl", "-t", "halt"]);
    run.reports(2, "", &["a.pl:1:", "a.pl:2:"]);
    assert_eq!(run.stderr.matches("error:").count(), 2, "{}", run.stderr);
}

#[test]
fn a_huge_clause_has_its_messages_like_any_other() {
    let list = "a, ".repeat(100_000);
    let text = format!(
        "% Data.\np([{list}Lone]) .\nq :- p(_), atom_length([{list}a], _).\nr([{list}a b]).\nlast.\n"
    );
    let run = Folder::with("a.pl", &text).run(&[
        "a.pl",
        "-e",
        "last, predicate_property(p(_), line_count(2)), q",
    ]);
    run.reports(2, "", &["singleton variable `Lone`", "--> a.pl:4:300006", "--> a.pl:3:12"]);
}

#[test]
fn a_hook_sees_the_beginning_of_a_file() {
    Folder::with("hook.pl", "term_expansion(begin_of_file, item(first)).\n")
        .and("a.pl", "item(second).\n")
        .run(&["hook.pl", "a.pl", "-e", "findall(_X, item(_X), Items)"])
        .gives(0, "Items = [first, second].\n");
    Folder::with("hook.pl", "term_expansion(other, other).\n")
        .and("a.pl", "a.\n")
        .run(&["hook.pl", "a.pl", "-e", "current_predicate(begin_of_file/0)"])
        .gives(1, "false.\n");
}

#[test]
fn a_check_follows_the_search_paths_that_a_directive_adds() {
    let main = ":- prolog_load_context(directory, D), asserta(user:file_search_path(app, D)).\n\
        user:file_search_path(parts, app(src)).\n\
        user:file_search_path(parts, _) :- halt(7).\n\
        :- use_module(parts(greet)).\ngo :- hello.\n";
    Folder::with("main.pl", main)
        .and("src/greet.pl", ":- module(greet, [hello/0]).\nhello.\n")
        .run(&["check", "main.pl"])
        .gives(0, "");
}
