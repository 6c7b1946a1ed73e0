% Arithmetic from nothing but unification.
%
% A natural number is z (zero), or s(N), the successor of a natural number N. So 2 is s(s(z)).

% add(X, Y, Sum): 0 + y = y, and (x + 1) + y = (x + y) + 1.
add(z, Y, Y).
add(s(X), Y, s(Sum)) :-
    add(X, Y, Sum).

% The same two clauses add, subtract, and list the ways to make a sum.
%?- add(s(s(z)), s(z), Sum).
%@ Sum = s(s(s(z))).
%?- add(s(z), Difference, s(s(s(z)))).
%@ Difference = s(s(z)).
%?- add(X, Y, s(s(s(z)))).
%@ X = z, Y = s(s(s(z))).
%@ X = s(z), Y = s(s(z)).
%@ X = s(s(z)), Y = s(z).
%@ X = s(s(s(z))), Y = z.

% multiply(X, Y, Product): 0 * y = 0, and (x + 1) * y = y + x * y.
multiply(z, _, z).
multiply(s(X), Y, Product) :-
    multiply(X, Y, Partial),
    add(Y, Partial, Product).

%?- multiply(s(s(z)), s(s(s(z))), Product).
%@ Product = s(s(s(s(s(s(z)))))).

% New relations come from asking old ones new questions.
below(X, Y) :-
    add(s(_), X, Y).

half(Number, Half) :-
    add(Half, Half, Number).

%?- below(X, s(s(z))).
%@ X = s(z).
%@ X = z.
%?- half(s(s(s(s(z)))), Half).
%@ Half = s(s(z)).
%?- half(s(s(s(z))), Half).
%@ false.

% value(Number, Integer) converts to the built-in integers, which are easier to read.
value(z, 0).
value(s(Number), Integer) :-
    value(Number, Previous),
    Integer is Previous + 1.

%?- _Three = s(s(s(z))), multiply(_Three, _Three, _Square), value(_Square, Integer).
%@ Integer = 9.
