% Tabled recursion and dynamic programming.

:- dynamic edge/2, plain/1.
:- table reach/2, reach_right/2, chain_length/2, routes/3, shortest(_, _, min), longest(_, lattice(longer/3)),
         wins/1, square/2, even/1, odd/1, state/2, common/3.

workload(left_recursion, N) :- ring(N), timed(aggregate_all(count, reach(1, _), N)).
workload(right_recursion, N) :- side(N, S), ring(S), timed(aggregate_all(count, reach_right(1, _), S)).
workload(all_pairs, N) :- side(N, S), ring(S), timed(aggregate_all(count, reach(_, _), Count)), Count =:= S * S.
workload(deep_memo, N) :- abolish_all_tables, timed(chain_length(N, Length)), Length == N.
workload(grid_memo, N) :- abolish_all_tables, side(N, S), timed(routes(S, S, Count)), Count >= 0.
workload(mutual_recursion, N) :- abolish_all_tables, timed(even(N)).
workload(complete_table, N) :- abolish_all_tables, square(7, _), repeated(N, square(7, 49)).
workload(many_tables, N) :- abolish_all_tables, each(I, N, square(I, X)), X =:= N * N.
workload(list_keys, N) :- abolish_all_tables, each(I, N, state([a, b, c, d, e, f, g, I], X)), X == 8.
workload(suffix_keys, N) :-
    abolish_all_tables, Rounds is N // 10, each(I, Rounds, common([a, b, c, I], [b, d, c, I], 3)).
workload(least_answer, N) :- ring(N), timed(shortest(1, N, Distance)), Distance =:= N - 1.
workload(lattice_answer, N) :- abolish_all_tables, timed(longest(N, Best)), Best == N.
workload(tnot, N) :- abolish_all_tables, timed(tnot(wins(N))).
workload(abolish_all_tables, N) :- each(I, N, ( square(I, _), abolish_all_tables )).
workload(abolish_table_subgoals, N) :- each(I, N, ( square(I, _), abolish_table_subgoals(square(_, _)) )).
workload(table_and_untable, N) :- repeated(N, ( table(plain/1), untable(plain/1) )).

ring(N) :-
    abolish_all_tables, retractall(edge(_, _)),
    forall(between(1, N, From), ( To is From mod N + 1, assertz(edge(From, To)) )).

reach(X, Y) :- reach(X, Z), edge(Z, Y).
reach(X, Y) :- edge(X, Y).

reach_right(X, Y) :- edge(X, Y).
reach_right(X, Y) :- edge(X, Z), reach_right(Z, Y).

chain_length(0, 0).
chain_length(N, Length) :- N > 0, M is N - 1, chain_length(M, Rest), Length is Rest + 1.

routes(X, Y, Count) :-
    (   X * Y =:= 0
    ->  Count = 1
    ;   Left is X - 1, Up is Y - 1, routes(Left, Y, A), routes(X, Up, B), Count is (A + B) mod 1000003
    ).

even(0).
even(N) :- N > 0, M is N - 1, odd(M).

odd(N) :- N > 0, M is N - 1, even(M).

square(X, Y) :- Y is X * X.

state(List, Length) :- length(List, Length).

% The length of the longest common subsequence.
common(Xs, Ys, Length) :-
    (   Xs = [X|Xs1], Ys = [Y|Ys1]
    ->  (   X == Y
        ->  common(Xs1, Ys1, Rest), Length is Rest + 1
        ;   common(Xs1, Ys, A), common(Xs, Ys1, B), Length is max(A, B)
        )
    ;   Length = 0
    ).

shortest(X, Y, 1) :- edge(X, Y).
shortest(X, Y, Distance) :- shortest(X, Z, Before), edge(Z, Y), Distance is Before + 1.

longest(N, I) :- between(1, N, I).

longer(A, B, Best) :- Best is max(A, B).

wins(N) :- N > 0, M is N - 1, tnot(wins(M)).
