% Tests of library(solution_sequences).

% Counting solutions.
%?- limit(2, between(1, inf, X)).
%@ X = 1.
%@ X = 2.
%?- limit(0, true).
%@ false.
%?- limit(infinite, member(X, [a, b])).
%@ X = a.
%@ X = b.
%?- limit(2, offset(3, between(1, inf, X))).
%@ X = 4.
%@ X = 5.
%?- call_nth(member(X, [a, b]), Nth).
%@ X = a, Nth = 1.
%@ X = b, Nth = 2.
%?- call_nth(member(X, [a, b, c]), 2).
%@ X = b.
%?- call_nth(true, 2).
%@ false.
%?- catch(offset(-1, true), error(E, _), true).
%@ E = domain_error(not_less_than_zero, -1).
%?- catch(call_nth(true, 0), error(E, _), true).
%@ E = domain_error(not_less_than_one, 0).

% Duplicates.
%?- distinct(member(X, [a, b, a])).
%@ X = a.
%@ X = b.
%?- distinct(X, member(X-Y, [f(_)-1, f(_)-2, a-3])).
%@ X = f(_), Y = 1.
%@ X = a, Y = 3.
%?- reduced(X, member(X, [a, b, c, a, a, b]), [size_limit(2)]).
%@ X = a.
%@ X = b.
%@ X = c.
%@ X = a.
%@ X = b.

% Order and groups.
%?- order_by([desc(X), asc(Y)], member(X-Y, [1-b, 2-a, 1-a])).
%@ X = 2, Y = a.
%@ X = 1, Y = a.
%@ X = 1, Y = b.
%?- order_by([desc(X)], member(X-Y, [1-b, 2-a, 1-a])).
%@ X = 2, Y = a.
%@ X = 1, Y = b.
%@ X = 1, Y = a.
%?- catch(order_by([], true), error(E, _), true).
%@ E = domain_error(non_empty_list, []).
%?- catch(order_by([up(a)], true), error(E, _), true).
%@ E = domain_error(order_specifier, up(a)).
%?- group_by(K, V, member(K-V-_, [a-1-x, b-2-y, a-3-z]), Bag).
%@ K = a, Bag = [1, 3].
%@ K = b, Bag = [2].

% Chunks.
%?- findnsols(3, X, between(1, 7, X), List).
%@ List = [1, 2, 3].
%@ List = [4, 5, 6].
%@ List = [7].
%?- findnsols(2, X, member(X, [a, b, c, d]), List).
%@ List = [a, b].
%@ List = [c, d].
%?- findnsols(2, X, (member(X, [a, b]) ; fail), List).
%@ List = [a, b].
%@ List = [].
%?- findnsols(0, X, true, List).
%@ List = [].
%?- once(findnsols(2, X, between(1, inf, X), List, Tail)).
%@ List = [1, 2|Tail].
%?- _Size = count(1), findnsols(_Size, X, between(1, 4, X), List), nb_setarg(1, _Size, 2).
%@ List = [1].
%@ List = [2, 3].
%@ List = [4].
%?- catch(findnsols(-1, _, true, _), error(E, _), true).
%@ E = domain_error(not_less_than_zero, -1).
