% Reification: finds the series of 24 numbers in which the one at each place, from 0, says how often
% that place's own number occurs.

:- include('support/fd.pl').

top :-
    findall(Series, magic_series(24, Series), [[20, 2, 1|_]]).

magic_series(Length, Series) :-
    length(Series, Length),
    Most is Length - 1,
    within(Series, 0, Most),
    counts(Series, 0, Series),
    fewest_first(Series).

counts([], _, _).
counts([Count|Counts], Number, Series) :-
    occurrences(Series, Number, Sum),
    Count #= Sum,
    Next is Number + 1,
    counts(Counts, Next, Series).

occurrences([], _, 0).
occurrences([X|Xs], Number, Sum + Truth) :-
    equals(X, Number, Truth),
    occurrences(Xs, Number, Sum).

%?- magic_series(7, Series).
%@ Series = [3, 2, 1, 1, 0, 0, 0].
