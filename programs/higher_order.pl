% Passing predicates as arguments.
%
% call/N adds arguments to a goal and runs it, so a goal with some arguments missing can be passed
% around as other languages pass a function.

times(Factor, X, Product) :- Product is Factor * X.
even(X) :- X mod 2 =:= 0.

%?- call(times(3), 5, Product).
%@ Product = 15.

% each(Goal, Xs, Ys) relates two lists, element by element. The library calls it maplist/3.
each(_, [], []).
each(Goal, [X|Xs], [Y|Ys]) :-
    call(Goal, X, Y),
    each(Goal, Xs, Ys).

%?- each(times(10), [1, 2, 3], Products).
%@ Products = [10, 20, 30].

% If the goal runs backwards, or has several answers, so does the whole.
%?- maplist(succ, Before, [1, 2, 3]).
%@ Before = [0, 1, 2].
%?- length(Bits, 2), maplist(between(0, 1), Bits).
%@ Bits = [0, 0].
%@ Bits = [0, 1].
%@ Bits = [1, 0].
%@ Bits = [1, 1].

% The library also filters lists, and folds them to one value.
%?- include(even, [1, 2, 3, 4], Evens).
%@ Evens = [2, 4].
%?- foldl(times, [1, 2, 3, 4], 1, Product).
%@ Product = 24.

dot_product(Xs, Ys, Sum) :-
    maplist(times, Xs, Ys, Products),
    sum_list(Products, Sum).

%?- maplist(dot_product([1, 10]), [[1, 2], [3, 4]], Column).
%@ Column = [21, 43].

% Goals are terms, so a list of them is a pipeline.
%?- foldl(call, [succ, times(2), plus(5)], 3, Result).
%@ Result = 13.
