% Tests of library(occurs).

% By unification.
%?- sub_term(Sub, f(a, g(b))).
%@ Sub = f(a, g(b)).
%@ Sub = a.
%@ Sub = g(b).
%@ Sub = b.
%?- contains_term(g(X), f(g(a), g(b))).
%@ X = a.
%?- free_of_term(c, f(a, g(b))), \+ free_of_term(c, f(_)).
%@ true.
%?- occurrences_of_term(f(X), g(f(a), f(b), Y), Count).
%@ Count = 3.

% By identity.
%?- contains_var(X, f(g(X))), free_of_var(X, f(Y)).
%@ true.
%?- occurrences_of_var(X, f(X, Y, g(X)), Count).
%@ Count = 2.
%?- sub_term_shared_variables(g(X, Y), f(g(X, Y), X), Variables).
%@ Variables = [X].
%?- _Sub = g(X, Y), sub_term_shared_variables(_Sub, f([a, _Sub], Y), One),
%       sub_term_shared_variables(_Sub, f(_Sub, h(_Sub)), _Both), length(_Both, Count).
%@ One = [Y], Count = 2.
