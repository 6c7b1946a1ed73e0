% Tests of library(random).

% Numbers.
%?- random(_X), _X > 0, _X < 1.
%@ true.
%?- setof(X, N^(between(1, 200, N), random_between(1, 3, X)), Seen).
%@ Seen = [1, 2, 3].
%?- setof(X, N^(between(1, 200, N), random(1, 3, X)), Seen).
%@ Seen = [1, 2].
%?- random(1.0, 2.0, _X), float(_X), _X >= 1, _X < 2.
%@ true.
%?- random_between(2, 1, _).
%@ false.
%?- maybe(1), \+ maybe(0), maybe(2, 2), \+ maybe(0, 2).
%@ true.
%?- getrand(_State), random(_X), setrand(_State), random(_X).
%@ true.

% Lists.
%?- setof(X, N^(between(1, 200, N), random_member(X, [a, b])), Seen).
%@ Seen = [a, b].
%?- random_member(_, []).
%@ false.
%?- setof(X-R, N^(between(1, 200, N), random_select(X, [a, b], R)), Seen).
%@ Seen = [a-[b], b-[a]].
%?- setof(L, N^(between(1, 200, N), random_select(a, L, [b])), Seen).
%@ Seen = [[a, b], [b, a]].
%?- setof(L, N^(between(1, 200, N), random_permutation([a, b], L)), Seen).
%@ Seen = [[a, b], [b, a]].
%?- setof(L, N^R^(between(1, 200, N), random_subseq([a, b], L, R)), Seen).
%@ Seen = [[], [a], [a, b], [b]].
%?- setof(L, N^(between(1, 200, N), randset(2, 3, L)), Seen).
%@ Seen = [[1, 2], [1, 3], [2, 3]].
%?- randseq(4, 4, _List), msort(_List, Sorted).
%@ Sorted = [1, 2, 3, 4].
%?- randset(3, 2, _).
%@ false.
%?- random_numlist(1, 1, 3, List).
%@ List = [1, 2, 3].

% Errors.
%?- catch(random_between(1.0, 2, _), error(E, _), true).
%@ E = type_error(integer, 1.0).
%?- catch(random(1, 1, _), error(E, _), true).
%@ E = domain_error(not_less_than_one, 0).
%?- catch(random_permutation(_, _), error(E, _), true).
%@ E = instantiation_error.
%?- catch(maybe(2), error(E, _), true).
%@ E = type_error(between(0.0, 1.0), 2).
