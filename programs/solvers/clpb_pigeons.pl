% Refutation, one clause at a time: 7 pigeons do not fit into 6 holes.

:- use_module(library(clpb)).

top :-
    \+ housed(7, 6),
    housed(4, 4).

% A pigeon is a list, with a variable for each hole.
housed(PigeonCount, HoleCount) :-
    length(Pigeons, PigeonCount),
    length(Holes, HoleCount),
    maplist(same_length(Holes), Pigeons),
    maplist(in_some_hole, Pigeons),
    all_apart(Pigeons).

in_some_hole(Pigeon) :-
    sat(+Pigeon).

all_apart([]).
all_apart([Pigeon|Others]) :-
    maplist(maplist(not_both, Pigeon), Others),
    all_apart(Others).

not_both(X, Y) :-
    sat(~X + ~Y).

%?- top.
%@ true.
