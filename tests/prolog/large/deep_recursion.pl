% Recursions a million deep, and one without end.

size([], 0).
size([_|Rest], N) :- size(Rest, M), N is M + 1.
%?- numlist(1, 1000000, _L), size(_L, N).
%@ N = 1000000.

% A million choice points.
choices(0) :- !.
choices(N) :- ( true ; fail ), M is N - 1, choices(M).
%?- choices(1000000).
%@ true.

% Control constructs do not nest on the native stack.
through(_, 0) :- !.
through(catch, N) :- M is N - 1, catch(through(catch, M), other, true), integer(M).
through(findall, N) :- M is N - 1, findall(x, through(findall, M), [x]).
through(negation, N) :- M is N - 1, Goal = (\+ \+ through(negation, M)), call(Goal).
%?- member(Way, [catch, findall, negation]), through(Way, 200000).
%@ Way = catch.
%@ Way = findall.
%@ Way = negation.

% The machine works as before once it has reached the default stack limit.
endless(A, B, C, D) :- endless(A, B, C, D), size([A, B, C, D], _).
%?- catch(endless(a, b, c, d), error(resource_error(_), _), size([a], N)).
%@ N = 1.
