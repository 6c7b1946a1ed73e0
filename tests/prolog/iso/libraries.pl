% Libraries that must not count on what the standard leaves out: arg/3 with an unbound position, and
% the rounding of an integer.

:- use_module(library(clpq)).
:- use_module(library(reif)).

kind(X, Kind) :- if_(X = a, ( Found = vowel, Kind = Found ), Kind = other).

%?- kind(a, First), kind(b, Second).
%@ First = vowel, Second = other.
%?- {X = Y ^ 2}, Y = 3.
%@ X = 9, Y = 3.
%?- {2 * X >= 3}, bb_inf([X], X, Inf, [X]).
%@ X = Inf, Inf = 2.
