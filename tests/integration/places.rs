//! An error is shown at the goal that raised it, whatever made the clause.

use crate::support::Folder;

/// `«…»` marks the text that the message for `query` must underline.
#[track_caller]
fn blames(program: &str, query: &str) {
    let (before, rest) = program.split_once('«').unwrap();
    let (marked, after) = rest.split_once('»').unwrap();
    let text = format!(":- style_check(-singleton).\n{before}{marked}{after}\nok.\n");
    let stderr = Folder::with("a.pl", &text).run(&["a.pl", "-e", query]).stderr;
    let (line, column) =
        (2 + before.matches('\n').count(), before.rsplit('\n').next().unwrap().len());
    let underline = format!("| {}{} in a ", " ".repeat(column), "^".repeat(marked.len()));
    let address = format!("--> a.pl:{line}:{}\n", column + 1);
    assert!(stderr.contains(&address) && stderr.contains(&underline), "{program}\n{stderr}");
}

#[test]
fn goals_that_are_compiled_away_shift_nothing() {
    blames("p(X) :- ( fail, _ is 7 + X ; true ), Y is «X + 2», write(Y).", "p(a)");
    blames("p :- ( fail, missing ; true ), «missing», missing.", "p");
    blames("p(X, Y) :- X < 1, Y < 2, !.\np(X, Y) :- X >= 1, «Y > 2».", "p(2, a)");
    blames(":- use_module(library(clpfd)).\np(X) :- Y #= 1 + 1, _ is «X + Y», ok.", "p(a)");
}

#[test]
fn goals_inside_others_have_their_own_places() {
    blames("p(L) :- findall(Y, (member(X, L), Y is «X * 2»), _), ok.", "p([a])");
    blames("p :- forall(ok, «missing»), missing.", "p");
    blames("p :- ( ok -> «missing» ; missing ), ok.", "p");
    blames("p :- ok, maplist(«missing», [1]), ok.", "p");
    blames("p(G) :- ok, «G», G.", "p(_)");
    blames("m:q(X) :- ok, «atom_length(X, _)», ok.", "m:q(_)");
    blames(":- dynamic p/1.\np(X) :- ok, «X > 1», ok.", "p(a)");
}

#[test]
fn a_unification_keeps_its_place_whatever_follows_it() {
    let flag = ":- set_prolog_flag(occurs_check, error).\n";
    for rest in ["", ", ok", ", !", ", ok, ok"] {
        for goal in ["X = Y", "X = f(Y)", "X = [Y|_]"] {
            blames(&format!("{flag}p(X, Y) :- nonvar(Y), «{goal}»{rest}."), "p(X, f(X))");
        }
    }
}

#[test]
fn grammar_rules_keep_their_places() {
    let words = "\nname --> [bob].";
    blames(&format!("p --> name, «missing», missing.{words}"), "phrase(p, [bob])");
    blames(
        &format!("p --> [hi], name, {{ «atom_length(_, _)» }}, name.{words}"),
        "phrase(p, [hi, bob])",
    );
    blames("p --> \\+ [a], ( [b] | { «missing» } ), [c].", "phrase(p, [c])");
    blames("goal_expansion(none, ok).\np --> {none}, «missing», missing.", "phrase(p, [])");
}

#[test]
fn an_expanded_goal_is_shown_as_it_was_written() {
    let hook = "goal_expansion(inc(A, B), B is A + 1).\n";
    blames(&format!("{hook}p(X) :- «inc(X, Y)», Z is 5 + 6 * X, write(Y-Z)."), "p(a)");
    blames(&format!("{hook}p(X) :- inc(1, Y), Z is «Y + X», write(Z)."), "p(a)");
    blames(&format!("{hook}p :- \\+ inc(1, 0), «missing», missing."), "p");
    blames("goal_expansion((missing, ok), (ok, missing)).\np :- nl, «missing, ok».", "p");
}

#[test]
fn a_term_hook_keeps_the_places_of_what_it_passes_on() {
    let hook = "term_expansion((logged(H) :- B), (H :- atom_length(H, _), B)).\n";
    blames(&format!("{hook}logged(p) :- ok, «atom_length(_, _)», ok."), "p");
    blames(&format!("{hook}«logged(p(_)) :- atom_length(a, _), ok»."), "p(1)");
}

#[test]
fn single_sided_rules_keep_their_places() {
    blames("p(a) => «missing».", "p(a)");
    blames("p(a), «missing» => missing.", "p(a)");
    blames("p(X), X > 0 => ok, _ is «foo + X», ok.", "p(1)");
}

#[test]
fn the_dot_of_a_dict_has_its_own_place() {
    blames("p(D) :- ok, write(D.a), write(«D.b»), ok.", "p(t{a:1})");
    blames("p(D) :- _ = D.a, «atom_length(f(D.a), _)», ok.", "p(t{a:1})");
    blames("p(D) :- findall(X, (X = D.a, X > «D.b»), _), ok.", "p(t{a:1})");
    blames("p(D) :- ( D.a > 0 -> «missing» ; missing ), ok.", "p(t{a:1})");
    blames("p(D) --> { ok }, q(«D.b»), [].\nq(_) --> [].", "phrase(p(t{}), [])");
    blames("p(D), «D.b» > 0 => ok.", "p(t{})");
}

#[test]
fn a_woken_goal_is_not_blamed_on_the_goal_that_waited_for_it() {
    blames("«p(X) :- freeze(X, _ is foo + 1), X = 1, ok, ok».", "p(_)");
    blames("p(X) :- freeze(X, _ is foo + 1), «member(X, [1])», ok.", "p(_)");
}

#[test]
fn a_clause_is_placed_after_its_operators_have_gone() {
    blames(":- op(700, xfx, likes).\np :- ok, «a likes b», ok.\n:- op(0, xfx, likes).", "p");
}

#[test]
fn running_code_keeps_the_text_that_it_was_compiled_from() {
    let rewrite = "open('a.pl', write, S), write(S, 'ok.'), close(S), consult('a.pl')";
    blames(&format!("p :- {rewrite}, «missing», ok."), "p");
}
