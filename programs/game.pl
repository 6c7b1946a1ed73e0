% Who wins a game in which a player with no move has lost, even if play can go round in circles.
%
% A position is won if some move leads to one that is not. The definition depends on itself through a
% negation, so tnot/1 gives it the well-founded semantics: a position is won, lost, or neither, a draw.

:- dynamic move/2 as incremental.
:- table wins/1 as incremental.

wins(Position) :-
    move(Position, Next),
    tnot(wins(Next)).

move(hall, garden).
move(garden, hall).
move(garden, kitchen).
move(kitchen, cellar).

%! outcome(+Position, -Outcome) is det.
outcome(Position, Outcome) :-
    findall(Condition, call_delays(wins(Position), Condition), Conditions),
    (   Conditions == [] -> Outcome = lost
    ;   Conditions == [true] -> Outcome = won
    ;   Outcome = drawn
    ).

%?- maplist(outcome, [cellar, kitchen, garden], Outcomes).
%@ Outcomes = [lost, won, drawn].

% The tables follow the moves.
%?- assertz(move(cellar, tunnel)), maplist(outcome, [cellar, kitchen, garden, hall], Outcomes).
%@ Outcomes = [won, lost, won, lost].
