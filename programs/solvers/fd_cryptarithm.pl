% Long sums: states two cryptarithms, and shows that each has one solution.

:- include('support/fd.pl').

top :-
    findall(Digits, send_more(Digits), [[9, 5, 6, 7, 1, 0, 8, 2]]),
    findall(Digits, cross_roads(Digits), [[9, 6, 2, 3, 5, 1, 8, 7, 4]]).

send_more(Digits) :-
    Digits = [S, E, N, D, M, O, R, Y],
    within(Digits, 0, 9),
    different(Digits),
    S #> 0, M #> 0,
    1000*S + 100*E + 10*N + D + 1000*M + 100*O + 10*R + E
        #= 10000*M + 1000*O + 100*N + 10*E + Y,
    leftmost_first(Digits).

cross_roads(Digits) :-
    Digits = [C, R, O, S, A, D, N, G, E],
    within(Digits, 0, 9),
    different(Digits),
    C #> 0, R #> 0, D #> 0,
    10000*C + 1000*R + 100*O + 10*S + S + 10000*R + 1000*O + 100*A + 10*D + S
        #= 100000*D + 10000*A + 1000*N + 100*G + 10*E + R,
    leftmost_first(Digits).

%?- top.
%@ true.
