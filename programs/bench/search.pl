% Backtracking: finds every ring of the numbers 1 to 10 in which neighbours add up to a prime,
% and every way to lay out pairs of 1 to 8 with N places between the two Ns.

top :-
    findall(Ring, prime_ring(10, Ring), Rings),
    length(Rings, 96),
    findall(Row, spaced_pairs(8, Row), Rows),
    length(Rows, 300).

prime_ring(Size, [1|Ring]) :-
    numlist(2, Size, Free),
    continue_ring(Free, 1, Ring).

continue_ring([], Last, []) :-
    prime_sum(Last, 1).
continue_ring(Free, Last, [Next|Ring]) :-
    pick(Free, Next, Rest),
    prime_sum(Last, Next),
    continue_ring(Rest, Next, Ring).

pick([X|Rest], X, Rest).
pick([Y|Ys], X, [Y|Rest]) :-
    pick(Ys, X, Rest).

prime_sum(X, Y) :-
    Sum is X + Y,
    prime(Sum).

prime(3).  prime(5).  prime(7).  prime(11).  prime(13).  prime(17).  prime(19).

spaced_pairs(Largest, Row) :-
    Length is 2 * Largest,
    length(Row, Length),
    place_pairs(Largest, Row).

place_pairs(0, _) :- !.
place_pairs(N, Row) :-
    after(Row, N, Later),
    skip_places(N, Later, [N|_]),
    M is N - 1,
    place_pairs(M, Row).

after([X|Later], X, Later).
after([_|Row], X, Later) :-
    after(Row, X, Later).

skip_places(0, Row, Row) :- !.
skip_places(N, [_|Row], Later) :-
    M is N - 1,
    skip_places(M, Row, Later).

%?- top.
%@ true.
