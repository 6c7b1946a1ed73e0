% Sudoku, by constraints. The program states the rules, and library(clpfd) does the reasoning.

:- use_module(library(clpfd)).

% A grid is a list of nine rows, with a variable for each empty square.
solved(Rows) :-
    append(Rows, Squares),
    Squares ins 1..9,
    transpose(Rows, Columns),
    findall(Box, between(0, 8, Box), Numbers),
    maplist(box(Rows), Numbers, Boxes),
    append([Rows, Columns, Boxes], Groups),
    maplist(all_distinct, Groups),
    labeling([ff], Squares).

% The boxes are numbered in reading order.
box(Rows, Number, Squares) :-
    Down is Number // 3,
    Across is Number mod 3,
    third(Down, Rows, Band),
    maplist(third(Across), Band, Parts),
    append(Parts, Squares).

third(0, [A, B, C, _, _, _, _, _, _], [A, B, C]).
third(1, [_, _, _, A, B, C, _, _, _], [A, B, C]).
third(2, [_, _, _, _, _, _, A, B, C], [A, B, C]).

% A puzzle is written a row to an atom, with dots for the empty squares.
solution(Puzzle, Solution) :-
    maplist(row, Puzzle, Rows),
    solved(Rows),
    maplist(atomic_list_concat, Rows, Solution).

row(Atom, Squares) :-
    atom_chars(Atom, Characters),
    maplist(square, Characters, Squares).

square('.', _) :- !.
square(Digit, Value) :- atom_number(Digit, Value).

puzzle(['.2.......', '..94..5..', '3...5.6.1', '81..72...', '2.......8', '.....5.7.', '...784.9.', '.5.......', '......2.7']).

%?- puzzle(_Puzzle), solution(_Puzzle, Rows).
%@ Rows = ['521638749', '689417523', '347259681', '814372956', '275196438', '936845172', '162784395', '753921864', '498563217'].

% all_distinct/1 sees what all_different/1 does not: X and Y use up 1 and 2 between them.
%?- [X, Y] ins 1..2, Z in 1..3, all_distinct([X, Y, Z]).
%@ Z = 3, X in 1..2, all_distinct([X, Y, 3]), Y in 1..2.
