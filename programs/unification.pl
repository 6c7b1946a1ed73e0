% Unification: making two terms equal by binding their variables.

% Compound terms unify when their names, arities and arguments do.
%?- point(X, 2) = point(1, Y).
%@ X = 1, Y = 2.
%?- point(X, X) = point(1, 2).
%@ false.
%?- point(X, Y) = point(1, 2, 3).
%@ false.

% A binding reaches every occurrence of the variable.
%?- f(X, g(X)) = f(h(Y), g(h(a))).
%@ X = h(a), Y = a.

% Unification binds no more than it must: it finds the most general unifier.
%?- f(X, b) = f(Y, b).
%@ X = Y.

% Arithmetic expressions are ordinary terms until is/2 evaluates them.
%?- 1 + 2 = 3.
%@ false.
%?- Left + Right = 1 + 2 * 3.
%@ Left = 1, Right = 2*3.

% Calling a predicate unifies the goal with the head of a clause, so a fact can do real work.
upright(line(point(X, _), point(X, _))).
level(line(point(_, Y), point(_, Y))).

%?- upright(line(point(3, 0), point(X, 7))).
%@ X = 3.
%?- upright(Line).
%@ Line = line(point(_A, _), point(_A, _)).
%?- upright(Line), level(Line).
%@ Line = line(point(_A, _B), point(_A, _B)).

% No finite term equals a term that strictly contains it. The test for this is the occurs check.
% By default Prolog skips it, and builds a cyclic term.
%?- _X = f(_X).
%@ true.
%?- unify_with_occurs_check(X, f(X)).
%@ false.

% A flag turns the check on for every unification, those with the heads of clauses too.
wrapped(X, box(X)).

%?- wrapped(_X, _X).
%@ true.
%?- set_prolog_flag(occurs_check, true).
%@ true.
%?- wrapped(_X, _X).
%@ false.
