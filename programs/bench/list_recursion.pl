% Deterministic list recursion: reverses a list by appending, and rotates it a full turn.

top :-
    numlist(1, 400, Numbers),
    slow_reverse(Numbers, Reversed),
    Reversed = [400|_],
    slow_reverse(Reversed, Restored),
    rotate_each(Numbers, Restored, Rotated),
    Rotated == Numbers.

slow_reverse([], []).
slow_reverse([X|Xs], Reversed) :-
    slow_reverse(Xs, Front),
    join(Front, [X], Reversed).

rotate_each([], List, List).
rotate_each([_|Turns], [X|Xs], Rotated) :-
    join(Xs, [X], Next),
    rotate_each(Turns, Next, Rotated).

join([], Back, Back).
join([X|Front], Back, [X|List]) :-
    join(Front, Back, List).

%?- top.
%@ true.
