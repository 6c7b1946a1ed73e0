% Place N queens on an N by N board so that no two share a row, a column or a diagonal.
%
% A board is a list that gives, for each row, the column of its queen. That rules out shared rows.
% Taking each column from a shrinking supply rules out shared columns. Only diagonals need a test.

queens(N, Board) :-
    numlist(1, N, Columns),
    place(Columns, [], Board).

% place(Free, Above, Board): Above holds the queens placed so far, nearest row first.
% Testing each queen as it is placed abandons a bad start before anything is built on it.
place([], _, []).
place(Free, Above, [Column|Board]) :-
    select(Column, Free, StillFree),
    off_diagonals(Above, Column, 1),
    place(StillFree, [Column|Above], Board).

% Two queens share a diagonal when they are as many columns apart as rows.
off_diagonals([], _, _).
off_diagonals([Other|Above], Column, RowsApart) :-
    abs(Other - Column) =\= RowsApart,
    Further is RowsApart + 1,
    off_diagonals(Above, Column, Further).

%?- queens(3, Board).
%@ false.
%?- queens(4, Board).
%@ Board = [2, 4, 1, 3].
%@ Board = [3, 1, 4, 2].
%?- findall(_Board, queens(8, _Board), _Boards), length(_Boards, Count).
%@ Count = 92.

draw(Board) :-
    length(Board, N),
    forall(member(Queen, Board), draw_row(N, Queen)).

draw_row(N, Queen) :-
    forall(between(1, N, Column), ( Column =:= Queen -> write('Q') ; write('-') )),
    nl.

%?- once(queens(6, Board)), draw(Board).
%@ -Q----
%@ ---Q--
%@ -----Q
%@ Q-----
%@ --Q---
%@ ----Q-
%@ Board = [2, 4, 6, 1, 3, 5].
