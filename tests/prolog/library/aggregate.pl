% Tests of library(aggregate).

% Over all solutions.
%?- aggregate_all(count, member(_, [a, b]), Count).
%@ Count = 2.
%?- aggregate_all(sum(X * 2), member(X, [1, 2.5]), Sum).
%@ Sum = 7.0.
%?- aggregate_all(max(X), member(X, [1+2, 2]), Max).
%@ Max = 3.
%?- aggregate_all(min(X), member(X, [2, 1, 3]), Min).
%@ Min = 1.
%?- aggregate_all(max(X, W), member(X-W, [1-a, 2-b, 2-c]), Max).
%@ Max = max(2, b).
%?- aggregate_all(min(X, W), member(X-W, [2-a, 1-b, 1-c]), Min).
%@ Min = min(1, b).
%?- aggregate_all(bag(X), Y^member(X-Y, [b-1, a-2, b-3]), Bag).
%@ Bag = [b, a, b].
%?- aggregate_all(r(count, set(X), max(X)), member(X, [2, 1, 2]), Result).
%@ Result = r(3, [1, 2], 2).
%?- aggregate_all(r(count, sum(X), bag(X)), fail, Result).
%@ Result = r(0, 0, []).
%?- aggregate_all(max(_), fail, _).
%@ false.
%?- aggregate_all(count, X, member(X, [a, b, a]), Count).
%@ Count = 2.

% Each call has a counter of its own.
%?- between(1, 2, N), aggregate_all(count, between(1, N, _), Count).
%@ N = Count, Count = 1.
%@ N = Count, Count = 2.

% By group.
%?- aggregate(count, member(X, [a, b, a]), Count).
%@ X = a, Count = 2.
%@ X = b, Count = 1.
%?- aggregate(sum(N), member(Key-N, [a-1, b-2, a-3]), Sum).
%@ Key = a, Sum = 4.
%@ Key = b, Sum = 2.
%?- aggregate(max(N, Key), member(Key-N, [a-1, b-2]), Max).
%@ Max = max(2, b).
%?- aggregate(count, Key^N^member(Key-N, [a-1, b-2]), Count).
%@ Count = 2.
%?- aggregate(count, Y, member(X-Y, [a-2, b-1, a-3, a-2]), Count).
%@ X = a, Count = 2.
%@ X = b, Count = 1.
%?- aggregate(count, fail, _).
%@ false.

% Errors.
%?- catch(aggregate_all(_, true, _), error(E, _), true).
%@ E = instantiation_error.
%?- catch(aggregate_all(foo, true, _), error(E, _), true).
%@ E = domain_error(aggregate_template, foo).
%?- catch(aggregate_all(r(1), true, _), error(E, _), true).
%@ E = type_error(aggregate_template, 1).
%?- catch(aggregate_all(max(X), member(X, [a]), _), error(E, _), true).
%@ E = type_error(evaluable, a/0).

% Conjunctions and free variables.
%?- length(List, 2), foreach(member(X, [a, b]), member(X, List)).
%@ List = [a, b].
%@ List = [b, a].
%?- foreach(member(X, [1, 2]), Y = X).
%@ false.
%?- foreach(fail, fail).
%@ true.
%?- free_variables((A^f(A, B), \+ g(C), setof(D, h(D, E), F)), F, [Z], Variables).
%@ Variables = [B, E, Z].
