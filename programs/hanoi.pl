% The towers of Hanoi, and output with format/2.
%
% Move a tower of discs to another peg, one disc at a time, never putting a disc on a smaller one.
% To move N discs: move N-1 out of the way, move the largest, and move the N-1 back on top of it.

moves(0, _, _, _) --> [].
moves(Disc, From, To, Spare) -->
    { Disc > 0, Smaller is Disc - 1 },
    moves(Smaller, From, Spare, To),
    [move(Disc, From, To)],
    moves(Smaller, Spare, To, From).

solution(Discs, Moves) :-
    phrase(moves(Discs, left, right, middle), Moves).

%?- solution(2, Moves).
%@ Moves = [move(1, left, middle), move(2, left, right), move(1, middle, right)].

% Printing is kept apart from solving, so the solution can be counted or checked as well.
% In a format, ~d writes an integer, ~w writes any term, and ~n ends the line.
hanoi(Discs) :-
    solution(Discs, Moves),
    forall(nth1(Step, Moves, move(Disc, From, To)),
           format('~d: disc ~d from ~w to ~w~n', [Step, Disc, From, To])).

%?- hanoi(3).
%@ 1: disc 1 from left to right
%@ 2: disc 2 from left to middle
%@ 3: disc 1 from right to middle
%@ 4: disc 3 from left to right
%@ 5: disc 1 from middle to left
%@ 6: disc 2 from middle to right
%@ 7: disc 1 from left to right
%@ true.

% Each extra disc doubles the work. ~D groups the digits in threes.
report(Discs) :-
    solution(Discs, Moves),
    length(Moves, Count),
    format('~d discs take ~D moves~n', [Discs, Count]).

%?- maplist(report, [4, 8, 12]).
%@ 4 discs take 15 moves
%@ 8 discs take 255 moves
%@ 12 discs take 4,095 moves
%@ true.
