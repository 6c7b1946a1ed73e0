% Attributed variables, and goals that wait.

:- use_module(library(dif)).
:- use_module(library(when)).

workload(put_attr, N) :- length(L, N), timed(maplist(mark, L)), last(L, X), attvar(X).
workload(get_attr, N) :- mark(X), repeated(N, ( attvar(X), get_attr(X, user, 0) )).
workload(replace_attribute, N) :- mark(X), numlist(1, N, L), timed(maplist(put_attr(X, user), L)), get_attr(X, user, N).
workload(all_attributes, N) :-
    mark(X), repeated(N, ( get_attrs(X, A), put_attrs(Y, A), del_attr(X, user), del_attrs(Y) )), \+ attvar(X).
workload(term_attvars, N) :- marked(N, L), timed(term_attvars(L, Vars)), length(Vars, N).
workload(unify_hook, N) :- marked(N, L), timed(maplist(=(0), L)).
workload(wake_many_at_once, N) :- marked(N, L), numlist(1, N, Numbers), timed(L = Numbers).
workload(copy_attributes, N) :- marked(N, L), timed(copy_term(L, [X|_])), attvar(X).
workload(freeze, N) :- repeated(N, ( freeze(X, Y = 1), X = go )), Y == 1.
workload(freeze_many_on_one, N) :- length(L, N), timed(( maplist(follows(X), L), X = go )), last(L, go).
workload(freeze_chain, N) :- length(L, N), timed(( foldl(chained, L, First, Last), First = go )), Last == go.
workload(freeze_and_alias, N) :- length(L, N), maplist(follows, L, M), timed(( maplist(=(X), L), X = go )), ground(M).
workload(lazy_list, N) :- timed(( naturals(1, L), nth1(N, L, X) )), X == N.
workload(frozen, N) :- follows(X, _), repeated(N, frozen(X, Goal)), Goal \== true.
workload(dif_decided, N) :- each(I, N, dif(I, 0)).
workload(dif, N) :- repeated(N, ( dif(X, Y), X = a, Y = b )).
workload(dif_many_on_one, N) :- numlist(1, N, L), timed(( maplist(dif(X), L), X = 0 )).
workload(dif_all_pairs, N) :- side(N, S), length(L, S), numlist(1, S, M), timed(( all_dif(L), maplist(=, L, M) )).
workload(dif_structures, N) :- repeated(N, ( dif(p(A, B), p(C, D)), A = 1, C = 1, B = 2, D = 3 )).
workload(dif_long_lists, N) :- length(L, N), numlist(1, N, M), timed(( dif(L, M), \+ maplist(=, L, M) )).
workload(dif_growing_lists, N) :- numlist(1, N, M), timed(( dif(L, M), \+ maplist(=, M, L) )).
workload(dif_in_member, N) :- numlist(1, N, L), timed(( dif(X, 0), member(X, L), X == N )).
workload(when_nonvar, N) :- repeated(N, ( when(nonvar(X), Y = 1), X = go )), Y == 1.
workload(when_either, N) :- repeated(N, ( when(( nonvar(X) ; ground(_) ), Y = 1), X = go )), Y == 1.
workload(when_decided, N) :- repeated(N, ( when(?=(X, Z), Y = 1), X = a, Z = b )), Y == 1.
workload(when_ground_list, N) :- length(L, N), timed(( when(ground(L), Y = 1), maplist(=(0), L) )), Y == 1.
workload(when_ground_growing, N) :- numlist(1, N, M), timed(( when(ground(L), Y = 1), maplist(=, M, L) )), Y == 1.
workload(when_many_on_one, N) :- length(L, N), timed(( maplist(awaits(X), L), X = go )), last(L, go).
workload(residual_goals, N) :- length(L, N), maplist(dif(a), L), timed(copy_term(L, _, Goals)), length(Goals, N).
workload(residual_goals_of_one, N) :- numlist(1, N, L), maplist(dif(X), L), timed(copy_term(X, _, Goals)), length(Goals, N).

attr_unify_hook(_, _).

mark(X) :- put_attr(X, user, 0).

marked(N, Vars) :- length(Vars, N), maplist(mark, Vars).

follows(X, Y) :- freeze(X, Y = X).

awaits(X, Y) :- when(nonvar(X), Y = X).

chained(Next, Before, Next) :- follows(Before, Next).

naturals(N, List) :- freeze(List, ( List = [N|Rest], M is N + 1, naturals(M, Rest) )).

all_dif([]).
all_dif([X|Xs]) :- maplist(dif(X), Xs), all_dif(Xs).
