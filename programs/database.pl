% Changing the program while it runs.
%
% assertz/1 adds a clause to a dynamic predicate, and retract/1 removes one. Unlike bindings,
% these changes survive backtracking and last from one query to the next.

:- dynamic(stock/2).

stock(nails, 40).
stock(hinges, 6).

take(Item, Wanted) :-
    stock(Item, Count),
    Count >= Wanted,
    retract(stock(Item, Count)),
    Left is Count - Wanted,
    assertz(stock(Item, Left)).

%?- take(nails, 15).
%@ true.
%?- take(hinges, 10).
%@ false.
%?- stock(Item, Count).
%@ Item = hinges, Count = 6.
%@ Item = nails, Count = 25.

% A running goal sees the clauses as they were when it began, so this loop ends.
%?- forall(stock(_Item, _), assertz(stock(spare(_Item), 1))).
%@ true.
%?- stock(spare(Item), Count).
%@ Item = hinges, Count = 1.
%@ Item = nails, Count = 1.

% Memoisation stores each result, so that it is worked out only once.
% ways(Steps, Ways) counts the ways to climb a staircase one, two or three steps at a time.
% Without known_ways/2, fifty steps would take trillions of calls.
:- dynamic(known_ways/2).

ways(Steps, Ways) :-
    (   Steps < 0
    ->  Ways = 0
    ;   Steps =:= 0
    ->  Ways = 1
    ;   known_ways(Steps, Known)
    ->  Ways = Known
    ;   maplist(ways_after(Steps), [1, 2, 3], Counts),
        sum_list(Counts, Total),
        assertz(known_ways(Steps, Total)),
        Ways = Total
    ).

ways_after(Steps, Stride, Ways) :-
    Left is Steps - Stride,
    ways(Left, Ways).

%?- ways(4, Ways).
%@ Ways = 7.
%?- known_ways(Steps, Ways), Steps > 2.
%@ Steps = 3, Ways = 4.
%@ Steps = 4, Ways = 7.
%?- ways(50, Ways).
%@ Ways = 10562230626642.
%?- retractall(known_ways(_, _)), known_ways(Steps, Ways).
%@ false.
