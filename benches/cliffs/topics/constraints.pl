% Constraints over integers. A global constraint is posted many times on a few variables, or once
% on as many as make its input of size N.

:- use_module(library(clpfd)).

workload(known_integers, N) :- each(I, N, ( X #= I * 2 + 1, X #> I, I #< X, X #\= I, X #>= I, I #=< X )).
workload(count_down, N) :- timed(size_of(L, N)), length(L, N).
workload(solve_backwards, N) :- each(I, N, I + 3 #= X + 1), X =:= N + 2.
workload(domains, N) :- length(L, N), timed(( L ins 0..9, X in 1..3 \/ 5 )), fd_size(X, 4).
workload(reflection, N) :-
    X in 1..9, repeated(N, ( fd_var(X), fd_inf(X, 1), fd_sup(X, 9), fd_size(X, 9), fd_dom(X, 1..9) )).
workload(chain_of_equations, N) :- length(L, N), timed(( foldl(successor, L, First, Last), First = 0 )), Last == N.
workload(many_holes, N) :- High is 2 * N, X in 0..High, numlist(1, N, L), timed(maplist(not_twice(X), L)), fd_size(X, S), S =:= N + 1.
workload(many_on_one, N) :- length(L, N), timed(( maplist(#\=(X), L), X = 0 )).
workload(non_linear, N) :- repeated(N, ( [X, Y] ins 1..50, X * Y #= 391, X #< Y, abs(X - Y) mod 4 #= 2, label([X]) )), X == 17.
workload(label, N) :- length(L, N), L ins 0..9, timed(label(L)), sum_list(L, 0).
workload(label_first_fail, N) :- side(N, S), length(L, S), L ins 0..9, timed(labeling([ff], L)), sum_list(L, 0).
workload(label_all, N) :- X in 1..N, timed(aggregate_all(count, indomain(X), N)).
workload(label_optimum, N) :- repeated(N, ( [X, Y] ins 0..5, X + Y #= 7, labeling([max(X * Y)], [X, Y]) )), X * Y =:= 12.
workload(sum, N) :- length(L, N), L ins 0..1, timed(( sum(L, #=, S), S = N )), ground(L).
workload(sum_and_label, N) :- side(N, S), length(L, S), L ins 0..9, timed(( sum(L, #=, S), label(L) )).
workload(long_expression, N) :- length(L, N), L ins 0..1, foldl(plus_term, L, 0, E), timed(E #= N), ground(L).
workload(scalar_product, N) :- length(L, N), L ins 0..1, numlist(1, N, F), timed(scalar_product(F, L, #=, 0)), ground(L).
workload(all_different, N) :- side(N, S), length(L, S), L ins 1..S, timed(( all_different(L), label(L) )), last(L, S).
workload(all_distinct, N) :- repeated(N, ( length(L, 5), L ins 1..5, all_distinct(L), label(L) )), last(L, 5).
workload(reification, N) :-
    repeated(N, ( X #> 3 #<==> B, B #==> C, D #<== C, D #/\ #\ E, E #\/ F, F #\ G, X = 5 )), G == 0.
workload(count_reified, N) :- length(L, N), timed(( maplist(is_zero, L, Bs), maplist(=(0), L) )), sum_list(Bs, N).
workload(zcompare, N) :- each(I, N, ( zcompare(Order, X, 0), X = I )), Order == (>).
workload(element, N) :- shuffled(N, L), timed(( element(I, L, V), V = N )), nth1(I, L, N).
workload(tuples_in, N) :- findall([I, I], between(1, N, I), Rows), timed(( tuples_in([[X, Y]], Rows), X = N )), Y == N.
workload(global_cardinality, N) :-
    repeated(N, ( length(L, 3), global_cardinality(L, [1-2, 2-_]), global_cardinality(L, [1-_, 2-1], []), label(L) )).
workload(chain, N) :- length(L, N), timed(( chain(L, #=<), L = [0|_] )).
workload(lex_chain, N) :- copies(N, [_, _], Rows), timed(lex_chain(Rows)).
workload(circuit, N) :- repeated(N, ( length(L, 4), circuit(L), label(L) )).
workload(automaton, N) :-
    length(L, N), timed(automaton(L, [source(a), sink(a)], [arc(a, 0, b), arc(b, 1, a)])), last(L, 1).
workload(serialized, N) :- side(N, S), length(L, S), copies(S, 2, D), L ins 0..N, timed(serialized(L, D)).
workload(disjoint2, N) :- repeated(N, ( [X, Y] ins 0..2, disjoint2([r(0, 2, 0, 2), r(X, 1, Y, 1)]), label([X, Y]) )).
workload(cumulative, N) :-
    repeated(N, ( [A, B] ins 0..3, Tasks = [task(A, 2, _, 1, _), task(B, 2, _, 1, _)], cumulative(Tasks),
                  cumulative(Tasks, [limit(2)]), label([A, B]) )), B == 2.
workload(transpose, N) :- side(N, S), numlist(1, S, Row), copies(S, Row, M), timed(transpose(M, [[1, 1|_]|_])).
workload(fdset_from_list, N) :-
    shuffled(N, L), maplist(twice, L, M),
    timed(( list_to_fdset(M, S), fdset_to_list(S, [2|_]), fdset_size(S, N), forall(fdset_member(X, S), X > 0) )).
workload(negation, N) :- repeated(N, ( X in 1..5, #\ X #= 3, fd_degree(X, _) )).
workload(fdset_operations, N) :-
    repeated(N, ( range_to_fdset(1..5 \/ 9, A), fdset_complement(A, B), fdset_union(A, B, U), fdset_subtract(U, B, C),
                  fdset_intersection(B, C, E), empty_fdset(E), X in_set C, fd_set(X, S), fdset_to_range(S, _) )).

size_of([], 0).
size_of([_|Xs], N) :- N #> 0, M #= N - 1, size_of(Xs, M).

successor(Next, Before, Next) :- Next #= Before + 1.

twice(X, Y) :- Y is 2 * X.

not_twice(X, I) :- X #\= 2 * I - 1.

plus_term(X, Sum, Sum + X).

is_zero(X, Truth) :- X #= 0 #<==> Truth.
