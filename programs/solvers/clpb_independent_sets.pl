% Counting and optimising: the sets of squares on a 9 by 9 board of which no two are neighbours,
% and the largest of those.

:- use_module(library(clpb)).

top :-
    board(9, Squares, Independent),
    sat_count(Independent, 770548397261707),
    sat(Independent),
    findall(1, member(_, Squares), Weights),
    findall(Size, weighted_maximum(Weights, Squares, Size), [41]).

board(Size, Squares, *([+[1|Squares]|Constraints])) :-
    length(Rows, Size),
    maplist(same_length(Rows), Rows),
    append(Rows, Squares),
    phrase(rows_apart(Rows), Constraints).

rows_apart([]) --> [].
rows_apart([Row|Rows]) -->
    { Row = [_|Right] },
    apart(Row, Right),
    ( { Rows = [Below|_] } -> apart(Row, Below) ; [] ),
    rows_apart(Rows).

apart(_, []) --> !.
apart([X|Xs], [Y|Ys]) --> [~(X * Y)], apart(Xs, Ys).

%?- top.
%@ true.
