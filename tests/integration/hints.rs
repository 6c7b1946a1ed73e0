//! The hints for slips that do not always make a syntax error.

use crate::support::{Folder, run};

const AT_LEAST: &str = "greater or equal as `>=`";
const NECK: &str = "remove the space, and write `:-`";
const MOD: &str = "write `mod`";

#[test]
fn a_slip_in_a_file_is_named_by_a_run_and_by_check() {
    for (program, hint, place) in [
        ("go(X) :- X => 3.", AT_LEAST, "1:12"),
        ("go(X) :- X > 0, \\+ X + 1 => 3, nl.", AT_LEAST, "1:26"),
        ("go(X) :- ( X => 3 -> true ; nl ).", AT_LEAST, "1:14"),
        ("go(X) : - atom(X).", NECK, "1:7"),
        ("go(X) : - atom(X), nl.", NECK, "1:7"),
        ("go(X): -X > 1.", NECK, "1:6"),
        ("go(X) : - \\+ atom(X).", NECK, "1:7"),
        ("main : - nl.", NECK, "1:6"),
        (": - initialization(nl).", NECK, "1:1"),
        (": - dynamic p/1.", NECK, "1:1"),
        ("go(X) :- X > = 3.", "write `>=`", "1:12"),
        ("go(X) :- 0 is X % 2.", MOD, "1:17"),
        ("go(X) :- Y is X%2,\n  write(Y).", MOD, "1:16"),
        ("go(X) :- ( X % 2 =:= 0 -> true ; nl ).\na.", MOD, "1:14"),
        ("go(X) :- ( X % 2 =:= 0\n  -> write(X) ; nl ).", MOD, "1:14"),
        ("go(X) :- ( 0 is X % 2\n  -> write(X) ; nl ).", MOD, "1:19"),
        (":- [g.pl].", "write `'g.pl'`", "1:5"),
        ("go(_) :- consult(lab/g-1.pl).", "write `'lab/g-1.pl'`", "1:18"),
        ("go(_) :- consult(Family.pl).", "write `'Family.pl'`", "1:18"),
        (":- consult(../g.pl).", "write `'../g.pl'`", "1:12"),
        ("go(_) :- exit.", "write `halt.`", "1:10"),
        ("DOMAINS\n  name = symbol\nCLAUSES\n  go(1).", "Turbo Prolog", "1:1"),
        ("go(1).\ngoal\n  go(X).", "initialization", "2:1"),
    ] {
        let folder = Folder::with("a.pl", program);
        for command in [&["a.pl", "-e", "go(1)"][..], &["check", "a.pl"]] {
            let stderr = folder.run(command).stderr;
            let is_named = stderr.contains(hint) && stderr.contains(&format!("a.pl:{place}\n"));
            assert!(is_named, "{command:?} on {program}:\n{stderr}");
        }
    }
}

#[test]
fn a_slip_in_a_query_is_named() {
    for (query, hint) in [
        ("X = 4, X => 3", AT_LEAST),
        ("findall(X, (member(X, [1]), X => 3), _)", AT_LEAST),
        ("p(X) => q(X)", "this is a clause"),
        ("assertz((p(X) : - q(X)))", NECK),
        ("X is 7 % 2", MOD),
        ("X = 7, X % 2 =:= 1", MOD),
        ("write(7 % 2)", MOD),
        ("consult(g.pl)", "write `'g.pl'`"),
        ("[g.pl]", "write `'g.pl'`"),
        ("exit", "write `halt.`"),
        ("quit", "write `halt.`"),
        ("domains", "Turbo Prolog"),
    ] {
        let stderr = run(&["-e", query]).stderr;
        assert!(stderr.contains(hint), "{query}:\n{stderr}");
    }
}

#[test]
fn the_clause_after_a_slip_is_not_lost() {
    for slip in ["p(X) :- X % 2 =:= 0.\n", "domains\n  n = integer*\npredicates\n  q(n)\nclauses\n"]
    {
        let run = Folder::with("a.pl", &format!("{slip}  q(1).\n")).run(&["a.pl", "-e", "q(X)"]);
        assert_eq!(
            (&*run.stdout, run.stderr.matches("error:").count()),
            ("X = 1.\n", 2),
            "{}",
            run.stderr
        );
    }
}

#[test]
fn a_hint_does_not_change_the_error_that_a_program_catches() {
    let goal = "catch(term_to_atom(_, 'p :- X => 3'), error(syntax_error(E), _), true)";
    run(&["-e", goal]).gives(0, "E = operator_clash.\n");
}

#[test]
fn correct_code_gets_no_hint() {
    let program = "\
:- op(700, xfx, <=).
sign(X, S), X > 0 => S = 1.
sign(_, S) => S = 0.
implies((A => B), A, B).
user: -flies(tux).
r1: -a <= b.
pair(key: -1).
total(A, B, T) :-
    T is A % 1
       + B, % 2
    (   T > 0 % T is positive
    ->  true
    ;   A =:= 0   % 0
    ;   B > A % B > A
    ).
row([1 % 1
    ,2 % 2
    ]).
path(Dict, Dict.pl, Dict.files.txt).
exit.
domains(a).
goal :- exit.
";
    Folder::with("a.pl", program).run(&["check", "a.pl"]).gives(0, "");
    run(&["-e", "X is 7 % seven days"]).gives(0, "X = 7.\n");
}
