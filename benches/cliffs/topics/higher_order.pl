% Mapping and folding, with named predicates and with lambda expressions.

:- use_module(library(yall)).

workload(maplist_1, N) :- numlist(1, N, L), timed(maplist(integer, L)).
workload(maplist_2, N) :- numlist(1, N, L), timed(maplist(add(1), L, [2|_])).
workload(maplist_3, N) :- numlist(1, N, L), timed(maplist(add, L, L, [2|_])).
workload(maplist_wide, N) :-
    numlist(1, N, L),
    timed(( maplist(add, L, L, L, [3|_]), maplist(add, L, L, L, L, [4|_]), maplist(add, L, L, L, L, L, [5|_]) )).
workload(maplist_small, N) :- repeated(N, maplist(add(1), [1, 2], [2, 3])).
workload(maplist_nested, N) :- copies(N, [1, 2, 3], Rows), timed(maplist(maplist(succ), Rows, [[2, 3, 4]|_])).
workload(maplist_unify, N) :- length(L, N), timed(maplist(=(0), L)), last(L, 0).
workload(convlist, N) :- numlist(1, N, L), timed(convlist(half, L, [1, 2|_])).
workload(include, N) :- numlist(1, N, L), timed(( include(even, L, [2|_]), exclude(even, L, [1|_]) )).
workload(include_comparison, N) :- numlist(1, N, L), timed(include(<(5), L, [6|_])).
workload(partition, N) :-
    numlist(1, N, L), timed(( partition(even, L, [2|_], _), partition(against(5), L, _, [5], _) )).
workload(foldl, N) :- numlist(1, N, L), timed(foldl(add, L, 0, Sum)), sum_list(L, Sum).
workload(foldl_wide, N) :-
    numlist(1, N, L),
    timed(( foldl(add, L, L, 0, A), foldl(add, L, L, L, 0, B), foldl(add, L, L, L, L, 0, C) )), A < B, B < C.
workload(scanl, N) :-
    numlist(1, N, L),
    timed(( scanl(add, L, 0, [0, 1|_]), scanl(add, L, L, 0, [0, 2|_]), scanl(add, L, L, L, 0, [0, 3|_]),
            scanl(add, L, L, L, L, 0, [0, 4|_]) )).
workload(lambda_map, N) :- numlist(1, N, L), timed(maplist([X, Y]>>(Y is 2 * X), L, [2|_])).
workload(lambda_fold, N) :- numlist(1, N, L), timed(foldl([X, A, B]>>(B is A + X), L, 0, S)), S > N.
workload(lambda_conjunction, N) :-
    numlist(1, N, L), timed(include([X]>>( Y is X mod 3, Y > 0, X > 1 ), L, [2, 4|_])).
workload(lambda_with_free_variable, N) :-
    numlist(1, N, L), timed(maplist({N}/[X, Y]>>(Y is N - X), L, M)), last(M, 0).
workload(lambda_over_large_term, N) :-
    numlist(1, N, L), Array =.. [a|L], timed(maplist({Array}/[I, X]>>arg(I, Array, X), L, M)), M == L.
workload(lambda_built_at_run_time, N) :-
    numlist(1, N, L), doubler(Lambda), timed(maplist(Lambda, L, [2|_])).
workload(lambda_called, N) :- each(I, N, >>([X], X > 0, I)).
workload(lambda_without_parameters, N) :- each(I, N, /({I}, add(1, I), Y)), Y > N.
workload(lambda_with_hats, N) :- each(I, N, ( \(X^(X > 0), I), ^(Y, Y > 0, I) )).
workload(lambda_calls, N) :-
    doubler(Lambda), repeated(N, ( is_lambda(Lambda), lambda_calls(Lambda, [1, _], _), lambda_calls(>>([X], atom(X), a), _) )).

doubler([X, Y]>>(Y is 2 * X)).

add(A, B, Sum) :- Sum is A + B.
add(A, B, C, Sum) :- Sum is A + B + C.
add(A, B, C, D, Sum) :- Sum is A + B + C + D.
add(A, B, C, D, E, Sum) :- Sum is A + B + C + D + E.

even(X) :- X mod 2 =:= 0.

half(X, Half) :- even(X), Half is X // 2.

against(Pivot, X, Order) :- compare(Order, X, Pivot).
