% Disequations: finds every way to place 11 queens.

:- include('support/fd.pl').

top :-
    findall(Rows, queens(11, Rows), All),
    length(All, 2680).

queens(Size, Rows) :-
    length(Rows, Size),
    within(Rows, 1, Size),
    at_peace(Rows),
    fewest_first(Rows).

at_peace([]).
at_peace([Row|Rows]) :-
    out_of_reach(Rows, Row, 1),
    at_peace(Rows).

out_of_reach([], _, _).
out_of_reach([Other|Rows], Row, Distance) :-
    Row #\= Other,
    Row #\= Other + Distance,
    Other #\= Row + Distance,
    Further is Distance + 1,
    out_of_reach(Rows, Row, Further).

%?- queens(4, Rows).
%@ Rows = [2, 4, 1, 3].
%@ Rows = [3, 1, 4, 2].
