//! Flags and options of reading and writing: the warnings, and what outlasts a file.

use crate::support::{Folder, run};

#[test]
fn a_flag_that_is_not_honoured_warns_and_keeps_its_value() {
    let goal =
        "set_prolog_flag(table_subsumptive, true), current_prolog_flag(table_subsumptive, V)";
    run(&["-e", goal]).reports(0, "V = false.\n", &["warning", "table_subsumptive"]);
    let goal = "set_prolog_flag(max_table_answer_size, 1000)";
    run(&["-e", goal]).reports(0, "true.\n", &["max_table_answer_size"]);
}

#[test]
fn every_flag_can_be_given_its_own_value_in_silence() {
    let goal = "forall(current_prolog_flag(_F, _V), \
                catch(set_prolog_flag(_F, _V), error(permission_error(modify, flag, _F), _), true))";
    run(&["-e", goal]).gives(0, "true.\n");
}

#[test]
fn a_harmless_flag_is_silent() {
    let goal = "set_prolog_flag(optimise, on), current_prolog_flag(optimise, V)";
    run(&["-e", goal]).gives(0, "V = true.\n");
}

#[test]
fn the_strict_dialect_has_none_of_the_other_flags() {
    let goal = "catch(set_prolog_flag(gc, false), error(E, _), true)";
    run(&["--iso", "-e", goal]).gives(0, "E = domain_error(prolog_flag, gc).\n");
}

#[test]
fn a_flag_of_syntax_ends_with_a_module_and_outlasts_a_plain_file() {
    let text = ":- set_prolog_flag(var_prefix, true).\nname(Ann).\n";
    let folder =
        Folder::with("plain.pl", text).and("m.pl", format!(":- module(m, [name/1]).\n{text}"));
    folder.run(&["m.pl", "-e", "name(Who)"]).gives(0, "Who = 'Ann'.\n");
    folder.run(&["plain.pl", "-e", "atom(Bea)"]).gives(0, "true.\n");
}

#[test]
fn a_flag_that_a_module_sets_holds_only_there() {
    Folder::with("m.pl", ":- module(m, []).\n:- set_prolog_flag(unknown, fail).\n")
        .run(&["m.pl", "-e", "\\+ m:absent, catch(absent, error(E, _), true)"])
        .gives(0, "E = existence_error(procedure, absent/0).\n");
}

#[test]
fn the_option_module_chooses_the_operators() {
    let goal = "forall(member(_M, [m, other]), (write_term(likes(a, b), [module(_M)]), nl))";
    Folder::with("m.pl", ":- module(m, []).\n:- op(700, xfx, likes).\n")
        .run(&["m.pl", "-e", goal])
        .gives(0, "a likes b\nlikes(a,b)\ntrue.\n");
}

#[test]
fn a_private_operator_still_serves_a_file_a_query_and_read_with_a_warning() {
    let folder = Folder::with("units.pl", ":- module(units, []).\n:- op(200, xfx, --).\n")
        .and("roads.pl", ":- use_module(units).\nroad(3 -- km).\n");
    let warning = ["`--` is private to module units"];
    folder.run(&["roads.pl", "-e", "road(X)"]).reports(0, "X = --(3, km).\n", &warning);
    for goal in ["X = 3 -- km", "term_to_atom(X, '3 -- km')"] {
        folder.run(&["units.pl", "-e", goal]).reports(0, "X = --(3, km).\n", &warning);
    }
    folder.run(&["units.pl", "-e", "X = 3 -- -- km"]).reports(2, "", &["syntax error"]);
}

#[test]
fn a_syntax_error_that_is_skipped_is_reported() {
    let goal = "open_string(\"a.\\nb c. f(X).\", _S), read(_S, _), \
                read_term(_S, T, [syntax_errors(dec10), singletons(warning)])";
    run(&["-e", goal]).reports(0, "T = f(_).\n", &["syntax error on line 2", "singleton"]);
    let goal = "term_string(_, \"b c\", [syntax_errors(fail)])";
    run(&["-e", goal]).reports(1, "false.\n", &["syntax error"]);
    let goal = "open_string(\"b c. d.\", _S), read_clause(_S, T, [])";
    run(&["-e", goal]).reports(0, "T = d.\n", &["syntax error"]);
}

#[test]
fn answers_follow_their_flag_and_say_that_they_call_no_hook() {
    let program = ":- set_prolog_flag(answer_write_options, [max_depth(3), portray(true)]).\n";
    let folder = Folder::with("a.pl", program).and("p.pl", "portray(_) :- fail.\n");
    folder.run(&["a.pl", "-e", "L = ['A', b, c]"]).gives(0, "L = [A,b|...].\n");
    folder.run(&["a.pl", "p.pl", "-e", "X = a"]).reports(0, "X = a.\n", &["portray(true)"]);
}
