% Search under all_different/1: solves a sudoku that takes thousands of guesses, and shows that it has
% one solution. Systems break ties between cells in their own ways, so it is also solved turned and mirrored.

:- include('support/fd.pl').

top :-
    findall(First, ( puzzle(Rows), image(Rows, Image), sudoku(Image), Rows = [First|_] ), Firsts),
    length(Firsts, 8),
    sort(Firsts, [[6, 4, 7, 8, 3, 2, 1, 9, 5]]).

image(Rows, Image) :-
    ( Turned = Rows ; columns(Rows, Turned) ),
    ( Flipped = Turned ; reverse(Turned, Flipped) ),
    ( Image = Flipped ; maplist(reverse, Flipped, Image) ).

puzzle(
    [ [_, _, _, _, _, _, _, 9, _],
      [5, _, _, _, _, _, _, 2, _],
      [3, _, 1, 6, _, _, _, _, _],
      [_, _, _, _, 9, _, 5, _, _],
      [_, _, 6, _, _, _, _, 8, _],
      [_, _, _, 7, _, 8, 9, _, _],
      [_, _, 2, _, 4, _, _, 5, _],
      [_, 6, _, 2, _, _, _, 7, _],
      [4, 7, _, _, 6, _, _, _, 2]
    ]).

sudoku(Rows) :-
    flatten(Rows, Cells),
    within(Cells, 1, 9),
    maplist(different, Rows),
    columns(Rows, Columns),
    maplist(different, Columns),
    bands(Rows),
    fewest_first(Cells).

columns([[]|_], []) :- !.
columns(Rows, [Column|Columns]) :-
    maplist(first_and_rest, Rows, Column, Rests),
    columns(Rests, Columns).

first_and_rest([First|Rest], First, Rest).

bands([]).
bands([Top, Middle, Bottom|Rows]) :-
    boxes(Top, Middle, Bottom),
    bands(Rows).

boxes([], [], []).
boxes([A, B, C|Top], [D, E, F|Middle], [G, H, I|Bottom]) :-
    different([A, B, C, D, E, F, G, H, I]),
    boxes(Top, Middle, Bottom).

%?- top.
%@ true.
