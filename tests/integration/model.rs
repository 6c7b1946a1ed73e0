//! `herbrand explain model`.

use serde_json::{Value, json};

use crate::support::{FAMILY, Folder, Run};

const NUMBERS: &str = "nat(0).\nnat(s(X)) :- nat(X).\n";

fn explain(program: &str, options: &[&str]) -> Run {
    Folder::with("p.pl", program).run(&[&["explain", "model", "p.pl"], options].concat())
}

fn object(program: &str, options: &[&str]) -> Value {
    let run = explain(program, &[options, &["--format", "json"]].concat());
    serde_json::from_str(&run.stdout).expect(&run.stderr)
}

/// The atoms of the result, with a space between them.
fn atoms(program: &str, options: &[&str]) -> String {
    let object = object(program, options);
    let extents = object["model"].as_array().unwrap().iter();
    let atoms = extents.flat_map(|it| it["atoms"].as_array().unwrap());
    atoms.map(|it| it.as_str().unwrap().replace(' ', "")).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn shows(run: Run, parts: &[&str]) {
    assert_eq!(run.status, Some(0), "{}", run.stderr);
    parts
        .iter()
        .for_each(|part| assert!(run.stdout.contains(part), "no `{part}` in:\n{}", run.stdout));
}

#[test]
fn an_infinite_model_stops_and_is_not_called_a_fixpoint() {
    shows(explain(NUMBERS, &[]), &["T_P↑10 is not a fixpoint", "was not reached"]);
    shows(explain(NUMBERS, &["--depth", "0"]), &["T_P↑0 is not a fixpoint: T_P↑1 has nat(0)"]);
    assert_eq!(atoms(NUMBERS, &["--depth", "2"]), "nat(0) nat(s(0))");
}

#[test]
fn a_depth_that_is_just_enough_gives_the_fixpoint() {
    shows(explain("p.\nq :- p.\n", &["--depth", "2"]), &["T_P↑3 = T_P↑2, which is a fixpoint"]);
}

#[test]
fn a_step_that_passes_a_bound_is_dropped_whole() {
    let trees = "t(l).\nt(n(A, B)) :- t(A), t(B).\n";
    let model = object(trees, &["--max-nodes", "20"]);
    assert_eq!((&model["size"], &model["strata"][0]["ending"]), (&json!(5), &json!("atoms")));
    let doubling = "t(l).\nt(n(A, A)) :- t(A).\n";
    let model = object(doubling, &["--depth", "99", "--stack-limit", "1m"]);
    assert_eq!(model["strata"][0]["ending"], "memory");
}

#[test]
fn an_atom_with_variables_subsumes_its_instances() {
    let program =
        "p(a, b).\np(X, Y) :- q(X, Y).\np(c, c) :- p(a, b).\nq(a, a).\nq(X, X).\nq(_, b).\n";
    assert_eq!(atoms(program, &[]), "p(A,A) p(_,b) q(A,A) q(_,b)");
    shows(explain(program, &[]), &["it subsumes p(a, b)", "all its ground instances"]);
}

#[test]
fn unification_has_the_occurs_check() {
    let program = "eq(X, X).\na :- eq(X, f(X)).\nb :- X = f(X).\nc :- member(X, [f(X)]).\n";
    assert_eq!(atoms(program, &[]), "eq(A,A)");
}

#[test]
fn the_order_of_a_body_does_not_matter() {
    let program = "n(0). n(2). n(a).
        half(Y) :- Y > 0, Y is 4 / X, X =\\= 0, number(X), n(X).
        pair(X, Y) :- X \\= Y, dif(X, a), X \\== 0, \\+ atom(Y), n(X), n(Y).";
    assert_eq!(atoms(program, &[]), "n(0) n(2) n(a) half(2) pair(2,0)");
}

#[test]
fn an_equation_is_solved_for_its_unknown() {
    let factorial = "f(0, 1).\nf(N, F) :- N > 0, M is N - 1, f(M, G), F is N * G.\n";
    assert_eq!(atoms(factorial, &["--depth", "4"]), "f(0,1) f(1,1) f(2,2) f(3,6)");
    assert_eq!(atoms("h(X) :- member(Y, [3, 4]), Y =:= 10 - 2 * X.", &[]), "h(3)");
}

#[test]
fn control_constructs_and_grammar_rules_are_read_as_logic() {
    let program = "n(X) :- X = 1 ; between(2, 3, X).
        size(X, S) :- n(X), ( X > 2 -> S = big ; S = small ).
        top(X) :- forall(n(Y), Y =< X), call(n, X).
        none :- \\+ n(_).";
    let expected = "n(1) n(2) n(3) size(3,big) size(1,small) size(2,small) top(3)";
    assert_eq!(atoms(program, &[]), expected);
    let grammar = "s --> [a], t.\nt --> [] | [b].\nword(W) :- phrase(s, W).\n";
    assert_eq!(atoms(grammar, &["-e", "word(_)"]), "word([a]) word([a,b])");
}

#[test]
fn declarations_modules_and_missing_predicates() {
    let program = ":- table p/1.\n:- dynamic d/1, e/1.\n:- assertz(d(1)).
        p(X) :- d(X), \\+ e(X), \\+ missing(X).\np(X) :- m:p(X).\nm:p(2).\n";
    assert_eq!(atoms(program, &[]), "m:p(2) d(1) p(1) p(2)");
    shows(
        explain(program, &[]),
        &["missing/1, which is called at p.pl:4, is not defined", "asserted"],
    );
    shows(explain("", &[]), &["fixpoint", "The least Herbrand model is empty."]);
}

#[test]
fn nothing_is_concluded_from_the_absence_of_an_atom_that_may_yet_come() {
    let program = format!("{NUMBERS}n(s(s(s(0)))).\nodd(X) :- n(X), \\+ nat(X).\nq :- \\+ n(0).\n");
    let model = object(&program, &["--depth", "2"]);
    assert_eq!(
        (&model["complete"], &model["strata"][1]["left_out"]),
        (&json!(false), &json!(["odd/1"]))
    );
    assert_eq!(atoms(&program, &["--depth", "2"]), "nat(0) nat(s(0)) n(s(s(s(0)))) q");
}

const GAME: &str =
    "move(a, b). move(b, a). move(b, c). move(c, d).\nwin(X) :- move(X, Y), \\+ win(Y).\n";

#[test]
fn recursion_through_a_negation_gives_the_well_founded_model() {
    let model = object(GAME, &["-e", "win(_)"]);
    assert_eq!(model["model"][0]["atoms"], json!(["win(c)"]));
    assert_eq!(model["model"][0]["undefined"]["atoms"], json!(["win(a)", "win(b)"]));
    assert_eq!(model["strata"][1]["alternation"]["length"], 2);
    shows(
        explain(GAME, &["-e", "win(a)"]),
        &["negation at p.pl:2", "no true atom", "1 atom undefined"],
    );
    assert_eq!(explain(GAME, &["-e", "win(d)"]).status, Some(1));
    shows(
        explain("p :- undefined.\nq :- \\+ p.\n", &[]),
        &["p/0 calls undefined/0", "2 atoms undefined"],
    );
}

#[test]
fn a_call_inside_two_negations_is_positive() {
    let program = "n(1). n(2). n(3). e(1, 2). e(3, 3).\nok(X) :- n(X), forall(e(X, Y), ok(Y)).\n";
    assert_eq!(atoms(program, &["-e", "ok(_)"]), "ok(2) ok(1)");
    shows(explain(program, &[]), &["leaves no atom undefined"]);
}

#[test]
fn a_round_that_is_cut_short_leaves_nothing_undefined() {
    let program = "n(0) :- \\+ stop.\nn(s(X)) :- n(X).\nstop :- \\+ n(0).\n";
    shows(
        explain(program, &[]),
        &["Round 1 did not reach its fixpoint", "It may have more atoms of"],
    );
    assert_eq!(object(program, &[])["complete"], false);
}

#[test]
fn a_clause_that_it_cannot_take_is_named() {
    for (clause, parts) in [
        ("p(X) :- q(X), !.", &["clause of p/1: it has a cut", "p.pl:2:15"][..]),
        ("p(X) :- q(X), write(X).", &["it calls write/1", "side effect", "p.pl:2:15"]),
        ("p(L) :- findall(X, q(X), L).", &["it calls findall/3"]),
        ("p(G) :- q(G), call(G).", &["a goal that is not written in it"]),
        ("p(X) :- X is random(5).", &["random number"]),
        ("p(X) :- ( q(Y) -> X = Y ; X = b ).", &["commits to the first answer", "p.pl:2:11"]),
        ("p(X) => q(X).", &["`=>` rule"]),
        ("p(X) :- \\+ q(X).", &["unsafe negation", "nothing gives `X` a ground value", "p.pl:2:9"]),
        ("p(X) :- r(X), \\+ q(X). r(_).", &["unsafe negation", "an atom of r/1 has a variable"]),
        ("p(X, Y) :- X \\= Y.", &["compares unknown terms"]),
        ("p(X) :- X > 1.", &["arithmetic on unknown values"]),
        ("p(X) :- q(X), X > 1.", &["cannot be evaluated", "`a > 1`"]),
        ("p(X) :- E = random(5), X is E.", &["random number"]),
        ("p(L) :- member(a, L).", &["unknown arguments"]),
    ] {
        explain(&format!("q(a).\n{clause}\n"), &[]).reports(2, "", parts);
    }
    explain(":- table p(min).\np(1).\n", &[]).reports(2, "", &["answer mode"]);
}

#[test]
fn a_goal_chooses_the_predicates_and_the_atoms() {
    let program = format!("{FAMILY}main :- write(hello).\n");
    explain(&program, &[]).reports(2, "", &["-e \"parent(_, _)\""]);
    assert_eq!(atoms(&program, &["-e", "parent(ann, _)"]), "parent(ann,bea) parent(ann,cal)");
    assert_eq!(explain(&program, &["-e", "parent(dov, _)"]).status, Some(1));
    explain(&program, &["-e", "parent(X, Y), main"]).reports(2, "", &["one atom"]);
    explain(&program, &["-e", "parnet(_, _)"]).reports(2, "", &["did you mean parent/2?"]);
}

#[test]
fn the_other_subjects_still_need_a_goal() {
    Folder::with("p.pl", FAMILY).run(&["explain", "tree", "p.pl"]).reports(2, "", &["--query"]);
}

#[test]
fn a_long_closure_is_counted_and_not_listed() {
    let edges: String = (1..200).map(|it| format!("edge({it}, {}).\n", it + 1)).collect();
    let program = edges + "path(X, Y) :- edge(X, Y).\npath(X, Z) :- edge(X, Y), path(Y, Z).\n";
    let run = explain(&program, &[]);
    assert!(run.stdout.lines().count() < 1200);
    shows(run, &["T_P↑201 = T_P↑200", "has 20099 atoms"]);
}

#[test]
fn latex_escapes_the_program_and_pictures_are_refused() {
    let run = explain("p('50%_{').\n", &["--format", "latex"]);
    shows(run, &["\\begin{document}", "$T_{P_{}}{\\uparrow}1$", "50\\%\\_\\{"]);
    explain("p.\n", &["--format", "svg"]).reports(2, "", &["text, json or latex"]);
}
