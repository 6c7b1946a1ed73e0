% Optimisation: finds the shortest ruler with 8 marks on which no two pairs are equally far apart.

:- include('support/fd.pl').

top :-
    ruler(8, [0, 1, 4, 9, 15, 22, 32, 34]).

ruler(Count, Ruler) :-
    length(Marks, Count),
    Longest is Count * Count,
    within(Marks, 0, Longest),
    Marks = [0|_],
    distances(Marks, Longest, Distances),
    different(Distances),
    % Of a ruler and its mirror image, the one that starts with the shorter distance is enough.
    Distances = [First|_],
    last(Distances, Last),
    First #< Last,
    last(Marks, Length),
    minimum(Marks, Length),
    Ruler = Marks.

distances([], _, []).
distances([Mark|Marks], Longest, Distances) :-
    distances_from(Marks, Mark, Longest, Distances, Rest),
    distances(Marks, Longest, Rest).

distances_from([], _, _, Rest, Rest).
distances_from([Later|Marks], Mark, Longest, [Distance|Distances], Rest) :-
    within([Distance], 1, Longest),
    Later #= Mark + Distance,
    distances_from(Marks, Mark, Longest, Distances, Rest).

%?- ruler(5, Marks).
%@ Marks = [0, 1, 4, 9, 11].
