% A solver for a partial order finds that all the variables in a ring of inequalities are equal.
% Its constraints have unbound arguments, and wake when two of those are unified.

:- use_module(library(chr)).
:- chr_constraint below/2.

below(X, X) <=> true.
below(X, Y), below(Y, X) <=> X = Y.
below(X, Y) \ below(X, Y) <=> true.
below(X, Y), below(Y, Z) ==> below(X, Z).

top :-
    length(Others, 69),
    foldl(step, Others, First, Last),
    below(Last, First),
    maplist(==(First), Others),
    \+ find_chr_constraint(_).

step(Next, Previous, Next) :-
    below(Previous, Next).

%?- top.
%@ true.
