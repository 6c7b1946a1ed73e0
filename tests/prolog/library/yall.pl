% Tests of library(yall).

% Parameters.
%?- maplist([X, Y]>>(Y is 2 * X), [1, 2], Doubles).
%@ Doubles = [2, 4].
%?- foldl([X, S0, S]>>(S is S0 + X), [1, 2, 3], 0, Sum).
%@ Sum = 6.
%?- call([X]>>atom_length(X), abc, Length).
%@ Length = 3.
%?- call([X]>>member(X, [a, b]), Y).
%@ Y = a.
%@ Y = b.
%?- call([f(X)]>>true, g(1)).
%@ false.
%?- call([A, B, C, D, E, F, G]>>(G = A-B-C-D-E-F), 1, 2, 3, 4, 5, 6, Term).
%@ Term = 1-2-3-4-5-6.

% Only the variables in braces are shared.
%?- call([X]>>(X = Y), 1).
%@ true.
%?- call({Y}/[X]>>(X = Y), 1).
%@ Y = 1.
%?- call([]>>(X = 1)).
%@ true.
%?- call({X}/(X = 1, Y = 2)).
%@ X = 1.
%?- call({X}/(=(X)), 2).
%@ X = 2.

% Errors.
%?- catch(call(foo>>true, 1), error(E, _), true).
%@ E = type_error(list, foo).
%?- catch(call([a|_]>>true, 1), error(E, _), true).
%@ E = instantiation_error.
%?- catch(call(a/[_]>>true, 1), error(E, _), true).
%@ E = type_error(lambda_free, a).
%?- catch(call(_/[_]>>true, 1), error(E, _), true).
%@ E = instantiation_error.
%?- catch(call([_, _]>>true, 1), error(domain_error(Domain, _), _), true).
%@ Domain = lambda_parameters.

% Inspection.
%?- is_lambda([X]>>true), is_lambda({X}/true), is_lambda({X}/[Y]>>true).
%@ true.
%?- member(Term, [_, a>>true, [_]>>_, a/[_]>>true]), is_lambda(Term).
%@ false.
%?- lambda_calls([X]>>foo(X), [a, b], Goal).
%@ Goal = foo(a, b).
%?- lambda_calls({Z}/foo(Z), 1, Goal).
%@ Goal = foo(Z, _).
%?- lambda_calls(>>([X], foo(X), a, b), Goal).
%@ Goal = foo(a, b).

% The backslash form.
%?- maplist(\X^Y^(Y is 2 * X), [1, 2], Doubles).
%@ Doubles = [2, 4].
%?- call(\X^atom_length(X), abc, Length).
%@ Length = 3.

% With the library imported, parameters are the lambda's own, unless its body comes later.
:- use_module(library(yall)).

own(X, Y) :- X = outer, call([X, Z]>>(Z = X), inner, Y).
own_with_free(X, Y) :- X = outer, call({Y}/[X]>>(Y = X), inner).
late_body(Doubles) :- Body = (Y is 2 * X), maplist([X, Y]>>Body, [1, 2], Doubles).

%?- own(_, A), own_with_free(_, B), late_body(Doubles).
%@ A = B, B = inner, Doubles = [2, 4].
