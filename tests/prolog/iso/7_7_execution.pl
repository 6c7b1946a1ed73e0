% 7.7 Executing a goal.

:- include('support.inc').

edge(a, b).
edge(a, c).
edge(b, d).

path(X, X).
path(X, Z) :- edge(X, Y), path(Y, Z).

% 7.7.7 Clauses are tried in order, depth first, and an unknown procedure is an error.
%?- path(a, X).
%@ X = a.
%@ X = b.
%@ X = d.
%@ X = c.
%?- error(edge(a), E).
%@ E = existence_error(procedure, edge/1).

% 7.7.8 Backtracking undoes bindings, and not side effects.
%?- ( edge(a, _X), write(_X), fail ; var(_X) ).
%@ bc
%@ true.
%?- ( assertz(kept), fail ; kept ).
%@ true.

% 7.7.10 Each use of a clause has new variables.
%?- path(d, X), path(c, Y).
%@ X = d, Y = c.
