% Cardinality constraints and labeling: finds all 40 ways to place 7 queens, with a variable a square.

:- use_module(library(clpb)).

top :-
    findall(Squares, queens(7, Squares), Solutions),
    length(Solutions, 40).

queens(Size, Squares) :-
    findall(square(Row, Column, _), ( between(1, Size, Row), between(1, Size, Column) ), Board),
    maplist(arg(3), Board, Squares),
    lines(row, [1], Board),
    lines(column, [1], Board),
    lines(rising, [0, 1], Board),
    lines(falling, [0, 1], Board),
    labeling(Squares).

% Each line in this direction has one of Counts queens.
lines(Direction, Counts, Board) :-
    maplist(on_line(Direction), Board, Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Lines),
    maplist(queens_on(Counts), Lines).

on_line(row, square(Row, _, Queen), Row-Queen).
on_line(column, square(_, Column, Queen), Column-Queen).
on_line(rising, square(Row, Column, Queen), Line-Queen) :- Line is Row + Column.
on_line(falling, square(Row, Column, Queen), Line-Queen) :- Line is Row - Column.

queens_on(Counts, _-Queens) :-
    sat(card(Counts, Queens)).

%?- top.
%@ true.
