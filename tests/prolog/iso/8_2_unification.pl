% 8.2 Term unification.

:- include('support.inc').

% 8.2.1 (=)/2.
%?- p(X, b) = p(a, Y).
%@ X = a, Y = b.
%?- p(X, Y, 3) = p(Y, Z, Z).
%@ X = Y, Y = Z, Z = 3.
%?- p(_X, _X) = p(a, b).
%@ false.
%?- p(a) = p(a, a).
%@ false.
%?- 3 = 3.0.
%@ false.
%?- 100000000000000000000 = 100000000000000000000.
%@ true.

% 8.2.2 unify_with_occurs_check/2.
%?- unify_with_occurs_check(p(X, [X]), p(k, Y)).
%@ X = k, Y = [k].
%?- unify_with_occurs_check(_X, _X).
%@ true.
%?- unify_with_occurs_check(_X, [k|_X]).
%@ false.
%?- unify_with_occurs_check(p(_X, _Y), p(s(_Y), s(_X))).
%@ false.

% 8.2.3 (\=)/2 binds nothing.
%?- p(_X, a) \= p(k, b), var(_X).
%@ true.
%?- p(_) \= p(k).
%@ false.

% 8.2.4 subsumes_term/2 binds nothing.
%?- subsumes_term(p(_X, _Y), p(k, _)), var(_X).
%@ true.
%?- subsumes_term(p(k), p(_)).
%@ false.
%?- subsumes_term(p(_X, _X), p(_, _)).
%@ false.
%?- subsumes_term(p(_X, _Y), p(_Y, _X)).
%@ false.
%?- subsumes_term(_X, s(_X)).
%@ false.
%?- subsumes_term(p(_X, _), p(_X, _X)).
%@ true.
