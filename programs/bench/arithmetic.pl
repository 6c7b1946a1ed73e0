% Integer arithmetic in three shapes of recursion: branching, deep, and a loop.

top :-
    choose(16, 8, 12870),
    sum_of_squares(30000, Sum),
    Sum =:= 30000 * 30001 * 60001 // 6,
    longest_hailstone(300, 0, 127).

choose(N, K, Ways) :-
    (   ( K =:= 0 ; K =:= N )
    ->  Ways = 1
    ;   M is N - 1,
        J is K - 1,
        choose(M, J, With),
        choose(M, K, Without),
        Ways is With + Without
    ).

sum_of_squares(0, 0).
sum_of_squares(N, Sum) :-
    N > 0,
    M is N - 1,
    sum_of_squares(M, Rest),
    Sum is Rest + N * N.

longest_hailstone(0, Longest, Longest) :- !.
longest_hailstone(N, Longest0, Longest) :-
    hailstone(N, 0, Steps),
    Longest1 is max(Longest0, Steps),
    M is N - 1,
    longest_hailstone(M, Longest1, Longest).

hailstone(1, Steps, Steps) :- !.
hailstone(N, Steps0, Steps) :-
    (   N mod 2 =:= 0
    ->  Next is N // 2
    ;   Next is 3 * N + 1
    ),
    Steps1 is Steps0 + 1,
    hailstone(Next, Steps1, Steps).

%?- top.
%@ true.
