% Planning by iterative deepening: measure water with a 3-litre jug and a 5-litre jug.
%
% A state is Small-Large, the litres in each jug. move(Name, Before, After) lists the actions.

move(fill_small, _-Large, 3-Large).
move(fill_large, Small-_, Small-5).
move(empty_small, _-Large, 0-Large).
move(empty_large, Small-_, Small-0).
move(small_to_large, Small0-Large0, Small-Large) :-
    Poured is min(Small0, 5 - Large0),
    Small is Small0 - Poured,
    Large is Large0 + Poured.
move(large_to_small, Small0-Large0, Small-Large) :-
    Poured is min(Large0, 3 - Small0),
    Small is Small0 + Poured,
    Large is Large0 - Poured.

% A plan is a list of moves, and foldl/4 carries the state through it.
%?- foldl(move, [fill_large, large_to_small], 0-0, State).
%@ State = 3-2.

% Depth-first search could fill and empty one jug for ever. Fixing the length of the plan first
% makes each search finite, and trying the lengths in order finds a shortest plan.
measure(Litres, Plan) :-
    between(0, 6, Length),
    length(Plan, Length),
    foldl(move, Plan, 0-0, _-Litres),
    !.

%?- measure(3, Plan).
%@ Plan = [fill_small, small_to_large].
%?- measure(4, Plan).
%@ Plan = [fill_large, large_to_small, empty_small, large_to_small, fill_large, large_to_small].
%?- measure(6, Plan).
%@ false.
