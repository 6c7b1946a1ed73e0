% An if-then-else that is still right when its condition is not yet known.

:- use_module(library(reif)).

% replaced(Old, New, List, Changed), first with -> and then with if_/3.
hastily_replaced(_, _, [], []).
hastily_replaced(Old, New, [X|Xs], [Y|Ys]) :-
    ( X = Old -> Y = New ; Y = X ),
    hastily_replaced(Old, New, Xs, Ys).

replaced(_, _, [], []).
replaced(Old, New, [X|Xs], [Y|Ys]) :-
    if_(X = Old, Y = New, Y = X),
    replaced(Old, New, Xs, Ys).

% On a known list they agree, and neither leaves a choice point.
%?- replaced(a, z, [a, b, a], Changed).
%@ Changed = [z, b, z].

% Run backwards, -> takes for granted that each element was an `a`, and finds nothing.
%?- hastily_replaced(a, z, List, [z, b]).
%@ false.
%?- replaced(a, z, List, [z, b]).
%@ List = [a, b].
%@ List = [z, b].

% A condition of one's own has its truth as the last argument.
vowel_t(Letter, Truth) :-
    memberd_t(Letter, [a, e, i, o, u], Truth).

%?- tpartition(vowel_t, [l, o, g, i, c], Vowels, Others).
%@ Vowels = [o, i], Others = [l, g, c].
