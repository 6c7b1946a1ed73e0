% Unifying, comparing, inspecting, copying and changing terms.

:- use_module(library(occurs)).
:- use_module(library(terms)).
:- use_module(library(varnumbers)).
:- use_module(library(prolog_code)).

workload(unify_lists, N) :- numlist(1, N, L), length(Vars, N), timed(L = Vars), last(Vars, N).
workload(unify_trees, N) :- two_trees(N, A, B), timed(A = B).
workload(unify_small, N) :- pair(A, B), repeated(N, A = B).
workload(unify_with_occurs_check, N) :- two_trees(N, A, B), timed(unify_with_occurs_check(A, B)).
workload(unify_with_occurs_check_small, N) :- pair(A, B), repeated(N, unify_with_occurs_check(A, B)).
workload(unify_chain_of_variables, N) :-
    length(L, N), L = [_|Later], append(Later, [end], Next), timed(( L = Next, maplist(atom, L) )).
workload(not_unifiable, N) :- two_trees(N, A, B), timed(A-1 \= B-2).
workload(not_unifiable_small, N) :- pair(A, _), each(I, N, A \= f(I, I, I)).
workload(identical, N) :- two_trees(N, A, B), timed(( A == B, A-1 \== B-2 )).
workload(identical_lists, N) :- numlist(1, N, A), numlist(1, N, B), timed(A == B).
workload(compare, N) :- two_trees(N, A, B), timed(compare(=, A, B)).
workload(compare_small, N) :- each(I, N, ( I-a @< I-b, I-b @> I-a, p(I) @=< p(I), I @>= I )).
workload(compare_atoms, N) :- words(2, [A, B]), repeated(N, compare(Order, A, B)), Order \== (=).
workload(compare_early_difference, N) :- numlist(1, N, L), repeated(N, [0|L] @< L).
workload(variant, N) :- open_tree(N, A), open_tree(N, B), timed(A =@= B).
workload(variant_small, N) :- pair(A, B), repeated(N, ( A \=@= B, variant(A, A) )).
workload(subsumes_term, N) :- open_tree(N, A), open_tree(N, B), timed(subsumes_term(A, B)).
workload(subsumes_small, N) :- pair(A, _), repeated(N, ( subsumes_chk(f(_, _, _), A), subsumes(_, A) )).
workload(same_term, N) :- numlist(1, N, L), repeated(N, same_term(L, L)).
workload(decided, N) :- pair(A, B), repeated(N, \+ ?=(A, B)).
workload(unifiable, N) :- numlist(1, N, L), length(Vars, N), timed(unifiable(L, Vars, B)), length(B, N).
workload(unifiable_small, N) :- pair(A, B), repeated(N, unifiable(A, B, [_|_])).
workload(mgu, N) :- numlist(1, N, L), length(Vars, N), timed(mgu(L, Vars, B)), length(B, N).
workload(type_tests, N) :-
    pair(T, _),
    each(I, N, ( nonvar(T), compound(T), callable(T), integer(I), rational(I), number(I), atomic(I),
                 \+ var(I), \+ atom(I), \+ float(I), \+ string(I) )).
workload(blob, N) :- repeated(N, blob(abc, text)).
workload(ground, N) :- number_tree(N, T), timed(ground(T)).
workload(ground_small, N) :- each(I, N, ground(f(I, g(a), [b]))).
workload(ground_early_variable, N) :- numlist(1, N, L), repeated(N, \+ ground([_|L])).
workload(nonground, N) :- number_tree(N, T), timed(nonground(T-X, Var)), Var == X.
workload(cyclic_term, N) :- number_tree(N, T), timed(( acyclic_term(T), \+ cyclic_term(T) )).
workload(functor, N) :- pair(T, _), repeated(N, ( functor(T, Name, Arity), functor(New, Name, Arity) )), T = New.
workload(functor_wide, N) :- timed(functor(T, array, N)), arg(N, T, _).
workload(arg, N) :- array(N, T), each(I, N, arg(I, T, I)).
workload(arg_enumerating, N) :- array(N, T), timed(arg(I, T, N)), I == N.
workload(univ, N) :- pair(T, _), repeated(N, ( T =.. [_|Args], New =.. [g|Args] )), functor(New, g, 3).
workload(univ_wide, N) :- numlist(1, N, L), timed(( T =.. [f|L], T =.. [_|Back] )), Back == L.
workload(compound_name, N) :-
    pair(T, _),
    repeated(N, ( compound_name_arguments(T, F, L), compound_name_arguments(U, F, L),
                  compound_name_arity(U, f, 3) )).
workload(copy_term, N) :- open_tree(N, T), timed(copy_term(T, Copy)), Copy =@= T.
workload(copy_term_ground, N) :- number_tree(N, T), timed(copy_term(T, Copy)), Copy == T.
workload(copy_term_small, N) :- pair(T, _), repeated(N, copy_term(T, Copy)), Copy =@= T.
workload(copy_term_shared, N) :- numlist(1, N, L), foldl(doubled, L, _, T), timed(copy_term(T, f(_, _))).
workload(copy_term_nat, N) :- open_tree(N, T), timed(copy_term_nat(T, Copy)), Copy =@= T.
workload(copy_term_of_variables, N) :- open_tree(N, T), timed(copy_term([X], X-T, _, _-Copy)), Copy == T.
workload(duplicate_term, N) :- number_tree(N, T), timed(duplicate_term(T, Copy)), Copy == T.
workload(term_variables, N) :- open_tree(N, T), timed(term_variables(T, Vars)), length(Vars, N).
workload(term_variables_small, N) :- pair(T, _), repeated(N, term_variables(T, [_, _], [])).
workload(term_singletons, N) :- open_tree(N, T), timed(term_singletons(T, Vars)), length(Vars, N).
workload(numbervars, N) :- open_tree(N, T), timed(numbervars(T, 0, N)).
workload(numbervars_small, N) :- pair(T, _), repeated(N, ( numbervars(T), arg(1, T, V), var_number(V, 0) )).
workload(numbervars_singletons, N) :- open_tree(N, T), timed(numbervars(T, 0, 0, [singletons(true)])).
workload(term_hash, N) :- number_tree(N, T), timed(term_hash(T, Hash)), integer(Hash).
workload(term_hash_small, N) :- each(I, N, term_hash(pos(I, a), Hash)), integer(Hash).
workload(term_hash_to_depth, N) :- each(I, N, term_hash(pos(I, f(_)), 2, 1000, Hash)), Hash < 1000.
workload(variant_hash, N) :- open_tree(N, T), timed(variant_hash(T, Hash)), atomic(Hash).
workload(variant_hash_small, N) :- each(I, N, variant_hash(pos(I, _), Hash)), atomic(Hash).
workload(is_most_general_term, N) :- functor(T, f, N), timed(is_most_general_term(T)).

workload(setarg, N) :- array(N, T), numlist(1, N, L), timed(maplist(negate_argument(T), L)), arg(1, T, -1).
workload(nb_setarg, N) :- array(N, T), each(I, N, nb_setarg(I, T, 0)), arg(1, T, 0).
workload(nb_setarg_compound, N) :- array(N, T), each(I, N, nb_setarg(I, T, p(I, I))), arg(1, T, p(1, 1)).
workload(nb_setarg_float, N) :-
    T = sum(0.0), repeated(N, ( arg(1, T, X), Y is X + 1, nb_setarg(1, T, Y) )), Y =:= N.
workload(nb_linkarg, N) :- array(N, T), each(I, N, nb_linkarg(I, T, a)), arg(1, T, a).
workload(b_setval, N) :- numlist(1, N, L), b_setval(stack, []), timed(maplist(push, L)), b_getval(stack, [N|_]).
workload(nb_setval, N) :- nb_setval(n, 0), repeated(N, ( nb_getval(n, X), Y is X + 1, nb_setval(n, Y) )), Y == N.
workload(nb_setval_compound, N) :- each(I, N, nb_setval(best, path(I, [a, b, c]))), nb_getval(best, path(N, _)).
workload(nb_setval_large, N) :- number_tree(N, T), timed(nb_setval(tree, T)), nb_getval(tree, T).
workload(nb_getval_large, N) :- numlist(1, N, L), nb_setval(list, L), repeated(N, nb_getval(list, [1|_])).
workload(nb_linkval, N) :- each(I, N, nb_linkval(n, I)), nb_getval(n, N).
workload(many_globals, N) :-
    words(N, Keys),
    timed(( maplist(set_to_one, Keys), forall(member(K, Keys), nb_current(K, 1)), maplist(nb_delete, Keys) )).

workload(sub_term, N) :- number_tree(N, T), timed(sub_term(N, T)).
workload(sub_term_of_list, N) :- numlist(1, N, L), timed(findall(X, ( sub_term(X, L), integer(X) ), L)).
workload(contains_term, N) :- number_tree(N, T), timed(( contains_term(N, T), free_of_term(0, T) )).
workload(contains_var, N) :- open_tree(N, T), timed(( sub_var(X, T-X), contains_var(X, T-X), free_of_var(X, T) )).
workload(occurrences, N) :- number_tree(N, T), timed(( occurrences_of_term(1, T, 1), occurrences_of_var(_, T, 0) )).
workload(sub_term_shared_variables, N) :- open_tree(N, T), S = f(X, T), timed(sub_term_shared_variables(S, S-X, [_])).
workload(term_size, N) :- number_tree(N, T), timed(term_size(T, Size)), Size > N.
workload(term_subsumer, N) :-
    number_tree(N, A), shuffled(N, L), tree_of(L, B), timed(term_subsumer(A, B, G)), subsumes_term(G, A).
workload(term_factorized, N) :- two_trees(N, A, B), timed(term_factorized(A-B, X-Y, _)), X == Y.
workload(same_functor, N) :-
    pair(A, B), repeated(N, ( same_functor(A, B), same_functor(A, _, 3), same_functor(_, B, f, 3) )).
workload(mapargs, N) :- array(N, T), timed(mapargs(succ, T, U)), arg(1, U, 2).
workload(mapsubterms, N) :- number_tree(N, T), timed(mapsubterms(next_number, T, U)), U \== T.
workload(mapsubterms_var, N) :- number_tree(N, T), timed(mapsubterms_var(next_number, T, U)), U \== T.
workload(foldsubterms, N) :-
    number_tree(N, T), timed(( foldsubterms(add_number, T, 0, S), foldsubterms(add_number, T, _, 0, S) )).
workload(varnumbers, N) :-
    open_tree(N, T), numbervars(T, 0, _),
    timed(( varnumbers(T, A), varnumbers(T, 0, B), max_var_number(T, 0, Max) )), A =@= B, Max =:= N - 1.
workload(varnumbers_names, N) :-
    words(N, Names), findall('$VAR'(X), member(X, Names), T), timed(varnumbers_names(T, _, B)), length(B, N).
workload(comma_list, N) :-
    words(N, L), timed(( comma_list(C, L), comma_list(C, A), semicolon_list(D, L), semicolon_list(D, B) )), A == B.
workload(goal_builders, N) :-
    repeated(N, ( mkconj(a, b, C), mkdisj(C, c, D), is_control_goal(D), extend_goal(f(a), [b], G),
                  most_general_goal(G, f(_, _)) )).
workload(indicators, N) :-
    repeated(N, ( pi_head(PI, f(a)), is_predicate_indicator(PI), head_name_arity(f(a), f, 1) )).

pair(f(X, g(Y, a), [X, Y]), f(1, g(b, _), [_|_])).

two_trees(N, A, B) :- number_tree(N, A), number_tree(N, B).

open_tree(N, Tree) :- length(Vars, N), tree_of(Vars, Tree).

array(N, Array) :- numlist(1, N, Numbers), Array =.. [array|Numbers].

doubled(_, Term, f(Term, Term)).

negate_argument(Term, I) :- arg(I, Term, X), Y is -X, setarg(I, Term, Y).

push(X) :- b_getval(stack, Stack), b_setval(stack, [X|Stack]).

set_to_one(Key) :- nb_setval(Key, 1).

next_number(X, Y) :- integer(X), Y is X + 1.

add_number(X, Sum0, Sum) :- integer(X), Sum is Sum0 + X.

add_number(X, X, Sum0, Sum) :- add_number(X, Sum0, Sum).
