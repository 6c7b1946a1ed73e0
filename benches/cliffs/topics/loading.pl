% Loading programs, with the first call, which pays for any compiling that was put off.

:- use_module(library(main)).
:- use_module(library(plunit)).

workload(facts, N) :- program(N, I, fact(I, word, [a, b])), timed(( consult(program), solve(fact(N, _, _)) )).
workload(rules, N) :-
    program(N, I, ( rule(I, X, Y) :- X > I, !, Y is X - I )), timed(( [program], solve(rule(1, 3, 2)) )).
workload(grammar_rules, N) :-
    program(N, I, ( word(I) --> [I], ( "s" ; [] ) )), timed(( load_files(program), solve(word(_, [N], [])) )).
workload(small_predicates, N) :-
    write_file('program.pl', ( forall(between(1, N, I), ( J is I - 1, format("p~d(X, Y) :- Z is X + 1, p~d(Z, Y).~n", [I, J]) )),
                               writeln('p0(X, X).') )),
    atom_concat(p, N, Top), timed(( load_files(program, []), call(Top, 0, N) )).
workload(small_tables, N) :-
    write_file('program.pl', forall(between(1, N, I), ( T is I // 100, format("t~d(w~d, ~d, f(a, b)).~n", [T, I, I]) ))),
    timed(( consult(program), forall(between(1, N, I), ( T is I // 100, atom_concat(t, T, Name), call(Name, _, I, _) )) )).
workload(directives, N) :- program(N, I, (:- nb_setval(last, I))), timed(consult(program)), nb_getval(last, N).
workload(initialization, N) :-
    program(N, I, (:- initialization(nb_setval(last, I)))), timed(consult(program)), nb_getval(last, N).
workload(long_clause, N) :-
    findall(succ(I, J), ( between(1, N, I), J is I + 1 ), Goals), comma_list(Body, Goals), program(1, _, (long :- Body)),
    timed(( consult(program), solve(long) )).
workload(large_fact, N) :- numlist(1, N, L), program(1, _, data(L)), timed(( consult(program), solve(data(L)) )).
workload(large_term_in_clause, N) :-
    numlist(1, 1000, L), program(1, _, (data(I, X) :- Array =.. [a|L], arg(I, Array, X))), consult(program),
    repeated(N, solve(data(7, 7))).
workload(consult_again, N) :- program(3, I, fact(I, a, b)), repeated(N, consult(program)).
workload(already_loaded, N) :-
    program(3, I, fact(I, a, b)), consult(program),
    repeated(N, ( ensure_loaded(program), exists_source(program), use_module(library(lists)),
                  use_module(library(lists), [append/3]), autoload(library(lists)), autoload(library(lists), [append/3]) )).
workload(make, N) :- program(3, I, fact(I, a, b)), consult(program), repeated(N, make).
workload(module_directives, N) :-
    repeated(N, consult_directives(( module(unit, []), encoding(utf8), set_module(base(system)), style_check(-singleton),
                                     reexport(library(pairs)), reexport(library(lists), [last/2]), dynamic(own/1),
                                     export(own/1), prolog_load_context(module, unit), source_location(_, _),
                                     initialization(true), initialization(true, now) ))).
workload(unit_tests, N) :-
    write_file('suite.pl', ( writeln(':- begin_tests(suite).'), forall(between(1, N, I), format("test(t~d, X == 1) :- X = 1.~n", [I])),
                             writeln(':- end_tests(suite).') )),
    timed(( consult(suite), run_tests, run_tests(suite) )).
workload(unit_test_reflection, N) :-
    repeated(N, ( consult_directives(( begin_tests(a), end_tests(a), begin_tests(b, []), end_tests(b) )), set_test_options([]),
                  load_test_files([]), current_test_unit(a, _), \+ current_test(a, _, _, _, _), run_tests(a, []) )).
workload(expand_term, N) :- repeated(N, expand_term(( p(X) :- q(X), \+ r(X) ), Clause)), Clause = (_ :- _).
workload(expand_goal, N) :- repeated(N, expand_goal(( q(X), findall(Y, r(X, Y), _) ), Goal)), Goal = (_, _).
workload(dcg_translate_rule, N) :- repeated(N, dcg_translate_rule(( s --> [a], t, { u }, ( v ; "w" ) ), Clause)), Clause = (_ :- _).
workload(argv_options, N) :-
    repeated(N, ( argv_options(['--depth=3', file], [file], O), argv_options([file], [file], [], []) )), O = [depth(3)|_].

% A file with an instance of Clause for each I from 1 to N.
program(N, I, Clause) :-
    write_file('program.pl', forall(between(1, N, I), ( numbervars(Clause, 0, _), format("~q.~n", [Clause]) ))).

% Calls a predicate that is not defined when this file is loaded.
solve(Goal) :- Goal.

:- meta_predicate consult_directives(0).

consult_directives(_:Conjunction) :-
    comma_list(Conjunction, Goals),
    write_file('unit.pl', forall(member(Goal, Goals), format(":- ~q.~n", [Goal]))),
    consult(unit).
