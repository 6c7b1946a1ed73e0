% A lambda that is compiled with its clause does what a copy of it would.

scaled(N, Xs, Ys) :- maplist([X, Y]>>(Y is N * X), Xs, Ys).
tagged(Tag, Xs, Ys) :- maplist([X, Tag-X]>>true, Xs, Ys).
shared(Tag, Xs, Ys) :- maplist({Tag}/[X, Tag-X]>>true, Xs, Ys).
partly_shared(A, Pair, Ys) :- maplist({A}/[Y]>>(Y = Pair), Ys).
same_names(Ys, Sum) :- maplist([X, Y]>>succ(X, Y), [1, 2], Ys), foldl([X, Y, Z]>>(Z is X + Y), Ys, 0, Sum).
bound_parameter(X, Ys) :- include([X]>>true, [1, 2, 1], Ys).
nested(N, Rows, Result) :- maplist([Row, New]>>maplist([X, Y]>>(Y is X + N), Row, New), Rows, Result).
own_cut(Y) :- member(X, [1, 2]), call([Z]>>( member(Z, [a, b]), ! ), Z), Y = X-Z.
late_goal(Goal, X) :- call([Y]>>( member(Y, [a, b]), Goal ), X).
more_arguments(N) :- call([X]>>atom_length(X), abc, N).
unconstrained(X) :- dif(V, 1), call([Y]>>(V = 1, Y = V), X).
aliased(X) :- call([a, Y]>>(Y = X), X, _).
inside(L) :- findall(Ys, ( member(N, [1, 2]), \+ maplist([X]>>(X > N), [1]), maplist([Y]>>(Y = N), Ys), Ys = [_], ! ), L).

% A variable that has a value lends it, and one that has none is not bound.
%?- scaled(3, [1, 2], A), scaled(1 + 1, [1, 2], B).
%@ A = [3, 6], B = [2, 4].
%?- tagged(f(V), [1, 2], [f(a)-1, f(b)-2]), var(V).
%@ true.
%?- shared(Tag, [1, 2], [a-1, Second]).
%@ Tag = a, Second = a-2.
%?- partly_shared(A, A-B, [1-2, C-3]), var(B).
%@ A = C, C = 1.
%?- same_names(Ys, Sum).
%@ Ys = [2, 3], Sum = 5.
%?- bound_parameter(1, A), bound_parameter(_, B).
%@ A = [1, 1], B = [1, 2, 1].
%?- nested(10, [[1, 2], [3]], Result).
%@ Result = [[11, 12], [13]].
%?- unconstrained(X).
%@ X = 1.
%?- aliased(X).
%@ X = a.

% Control.
%?- own_cut(Y).
%@ Y = 1-a.
%@ Y = 2-a.
%?- late_goal(!, X).
%@ X = a.
%?- more_arguments(N).
%@ N = 3.
%?- inside(L).
%@ L = [[1]].
%?- catch(scaled(a, [1], _), error(E, _), true).
%@ E = type_error(evaluable, a/0).

% The clause is still as it was written.
%?- scaled(1, [], _), clause(scaled(_, _, _), maplist(_Lambda, _, _)), is_lambda(_Lambda).
%@ true.

% A program's own predicate gets the lambda itself.
own:exclude(Parameters>>_, _, Parameters).
parameters(P) :- own:exclude([a]>>true, [], P).
%?- parameters(P).
%@ P = [a].
