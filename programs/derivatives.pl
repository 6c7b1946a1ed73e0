% Symbolic differentiation.
%
% An expression is a term, so each rule of calculus is a clause that matches its shape.

% slope(Expression, X, Slope): Slope is the derivative of Expression with respect to the atom X.
slope(X, X, 1).
slope(Constant, X, 0) :-
    atomic(Constant),
    Constant \== X.
slope(F + G, X, DF + DG) :-
    slope(F, X, DF),
    slope(G, X, DG).
slope(F - G, X, DF - DG) :-
    slope(F, X, DF),
    slope(G, X, DG).
slope(F * G, X, DF * G + F * DG) :-
    slope(F, X, DF),
    slope(G, X, DG).
slope(Applied, X, Outer * Inner) :-      % The chain rule.
    outer_slope(Applied, Argument, Outer),
    slope(Argument, X, Inner).

outer_slope(sin(U), U, cos(U)).
outer_slope(exp(U), U, exp(U)).
outer_slope(log(U), U, 1 / U).
outer_slope(U ^ N, U, N * U ^ M) :-
    integer(N),
    M is N - 1.

% The result is right, but untidy.
%?- slope(3 * x + 5, x, Slope).
%@ Slope = 0*x+3*1+0.

% tidy(Expression, Tidy) works from the leaves up, and tries one rewrite at each node.
tidy(Expression, Tidy) :-
    Expression =.. [Operator|Arguments],
    maplist(tidy, Arguments, TidyArguments),
    Rebuilt =.. [Operator|TidyArguments],
    (   rewrite(Rebuilt, Simpler)
    ->  Tidy = Simpler
    ;   Tidy = Rebuilt
    ).

rewrite(0 + E, E).
rewrite(E + 0, E).
rewrite(E - 0, E).
rewrite(0 * _, 0).
rewrite(_ * 0, 0).
rewrite(1 * E, E).
rewrite(E * 1, E).
rewrite(E ^ 1, E).

derivative(Expression, X, Derivative) :-
    slope(Expression, X, Slope),
    tidy(Slope, Derivative).

%?- derivative(3 * x + 5, x, Derivative).
%@ Derivative = 3.
%?- derivative(x ^ 3 - a * x, x, Derivative).
%@ Derivative = 3*x^2-a.
%?- derivative(x * sin(x), x, Derivative).
%@ Derivative = sin(x)+x*cos(x).
%?- derivative(exp(x ^ 2), x, Derivative).
%@ Derivative = exp(x^2)*(2*x).
%?- derivative(x * y, y, Derivative).
%@ Derivative = x.
