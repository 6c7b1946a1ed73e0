% Applying a goal to the elements of lists.
%
% A goal is qualified with its module once, on entry. The recursion is then left to a worker
% that takes the lists first, so that indexing leaves no choice point.
%
% The sample add_product goals stand for a predicate that adds the product of its first
% arguments to the state.

:- module(apply,
    [ maplist/2, maplist/3, maplist/4, maplist/5, maplist/6, maplist/7, convlist/3,
      include/3, exclude/3, partition/4, partition/5,
      foldl/4, foldl/5, foldl/6, foldl/7,
      scanl/4, scanl/5, scanl/6, scanl/7
    ]).

:- meta_predicate
    maplist(1, ?),
    maplist(2, ?, ?),
    maplist(3, ?, ?, ?),
    maplist(4, ?, ?, ?, ?),
    maplist(5, ?, ?, ?, ?, ?),
    maplist(6, ?, ?, ?, ?, ?, ?),
    convlist(2, +, -),
    include(1, +, -),
    exclude(1, +, -),
    partition(1, +, -, -),
    partition(2, +, -, -, -),
    foldl(3, +, +, -),
    foldl(4, +, +, +, -),
    foldl(5, +, +, +, +, -),
    foldl(6, +, +, +, +, +, -),
    scanl(3, +, +, -),
    scanl(4, +, +, +, -),
    scanl(5, +, +, +, +, -),
    scanl(6, +, +, +, +, +, -).

%! maplist(:Goal, ?Xs) is nondet.
%  Goal holds for every element of Xs.
%      ?- maplist(atom, [a, b]).
maplist(Goal, Xs) :-
    map(Xs, Goal).

map([], _).
map([X|Xs], Goal) :-
    call(Goal, X),
    map(Xs, Goal).

%! maplist(:Goal, ?Xs, ?Ys) is nondet.
%  Goal holds for the elements at each position of two lists of the same length.
%      ?- maplist(succ, [1, 2], List).
maplist(Goal, Xs, Ys) :-
    map(Xs, Ys, Goal).

map([], [], _).
map([X|Xs], [Y|Ys], Goal) :-
    call(Goal, X, Y),
    map(Xs, Ys, Goal).

%! maplist(:Goal, ?Xs, ?Ys, ?Zs) is nondet.
%  Goal holds for the elements at each position of three lists of the same length.
%      ?- maplist(plus, [1, 2], [10, 20], Sums).
maplist(Goal, Xs, Ys, Zs) :-
    map(Xs, Ys, Zs, Goal).

map([], [], [], _).
map([X|Xs], [Y|Ys], [Z|Zs], Goal) :-
    call(Goal, X, Y, Z),
    map(Xs, Ys, Zs, Goal).

%! maplist(:Goal, ?Xs, ?Ys, ?Zs, ?Ws) is nondet.
%  Goal holds for the elements at each position of four lists of the same length.
%      ?- maplist(call, [plus, plus], [1, 2], [10, 20], Sums).
maplist(Goal, Xs, Ys, Zs, Ws) :-
    map(Xs, Ys, Zs, Ws, Goal).

map([], [], [], [], _).
map([X|Xs], [Y|Ys], [Z|Zs], [W|Ws], Goal) :-
    call(Goal, X, Y, Z, W),
    map(Xs, Ys, Zs, Ws, Goal).

%! maplist(:Goal, ?Xs, ?Ys, ?Zs, ?Ws, ?Vs) is nondet.
%  Goal holds for the elements at each position of five lists of the same length.
%      ?- maplist(sub_atom, [hello], [1], [3], Afters, Parts).
maplist(Goal, Xs, Ys, Zs, Ws, Vs) :-
    map(Xs, Ys, Zs, Ws, Vs, Goal).

map([], [], [], [], [], _).
map([X|Xs], [Y|Ys], [Z|Zs], [W|Ws], [V|Vs], Goal) :-
    call(Goal, X, Y, Z, W, V),
    map(Xs, Ys, Zs, Ws, Vs, Goal).

%! maplist(:Goal, ?Xs, ?Ys, ?Zs, ?Ws, ?Vs, ?Us) is nondet.
%  Goal holds for the elements at each position of six lists of the same length.
%      ?- maplist(call, [sub_atom], [hello], [1], [3], Afters, Parts).
maplist(Goal, Xs, Ys, Zs, Ws, Vs, Us) :-
    map(Xs, Ys, Zs, Ws, Vs, Us, Goal).

map([], [], [], [], [], [], _).
map([X|Xs], [Y|Ys], [Z|Zs], [W|Ws], [V|Vs], [U|Us], Goal) :-
    call(Goal, X, Y, Z, W, V, U),
    map(Xs, Ys, Zs, Ws, Vs, Us, Goal).

%! convlist(:Goal, +Xs, -Ys) is det.
%  Ys holds the first Y of call(Goal, X, Y) for each X in Xs that has one.
%      ?- convlist(arg(2), [f(a), g(b, c)], Seconds).
convlist(Goal, Xs, Ys) :-
    convert(Xs, Goal, Ys).

convert([], _, []).
convert([X|Xs], Goal, Ys) :-
    (   call(Goal, X, Y)
    ->  Ys = [Y|Rest],
        convert(Xs, Goal, Rest)
    ;   convert(Xs, Goal, Ys)
    ).

%! include(:Test, +List, -Passed) is det.
%  Passed holds the elements of List for which Test succeeds.
%      ?- include(integer, [a, 1, b, 2], Integers).
include(Test, List, Passed) :-
    passing(List, Test, Passed).

passing([], _, []).
passing([X|Xs], Test, Passed) :-
    (   call(Test, X)
    ->  Passed = [X|Rest],
        passing(Xs, Test, Rest)
    ;   passing(Xs, Test, Passed)
    ).

%! exclude(:Test, +List, -Failed) is det.
%  Failed holds the elements of List for which Test fails.
%      ?- exclude(integer, [a, 1, b, 2], Others).
exclude(Test, List, Failed) :-
    failing(List, Test, Failed).

failing([], _, []).
failing([X|Xs], Test, Failed) :-
    (   call(Test, X)
    ->  failing(Xs, Test, Failed)
    ;   Failed = [X|Rest],
        failing(Xs, Test, Rest)
    ).

%! partition(:Test, +List, -Passed, -Failed) is det.
%  Splits List into the elements for which Test succeeds and those for which it fails.
%      ?- partition(integer, [a, 1, b, 2], Integers, Others).
partition(Test, List, Passed, Failed) :-
    split_by_test(List, Test, Passed, Failed).

split_by_test([], _, [], []).
split_by_test([X|Xs], Test, Passed, Failed) :-
    (   call(Test, X)
    ->  Passed = [X|Rest],
        split_by_test(Xs, Test, Rest, Failed)
    ;   Failed = [X|Rest],
        split_by_test(Xs, Test, Passed, Rest)
    ).

%! partition(:Compare, +List, -Less, -Equal, -Greater) is nondet.
%  Splits List three ways, as call(Compare, X, Order) gives <, = or > for each element.
%      ?- partition(=, [<, >, =, <], Less, Equal, Greater).
partition(Compare, List, Less, Equal, Greater) :-
    split_by_order(List, Compare, Less, Equal, Greater).

split_by_order([], _, [], [], []).
split_by_order([X|Xs], Compare, Less, Equal, Greater) :-
    call(Compare, X, Order),
    (   Order = (<)
    ->  Less = [X|Rest],
        split_by_order(Xs, Compare, Rest, Equal, Greater)
    ;   Order = (=)
    ->  Equal = [X|Rest],
        split_by_order(Xs, Compare, Less, Rest, Greater)
    ;   Order = (>)
    ->  Greater = [X|Rest],
        split_by_order(Xs, Compare, Less, Equal, Rest)
    ;   type_error(oneof([<, =, >]), Order)
    ).

%! foldl(:Goal, ?Xs, +Start, -End) is nondet.
%  Threads a state through Xs from the left, by call(Goal, X, Before, After).
%      ?- foldl(plus, [1, 2, 3], 0, Sum).
foldl(Goal, Xs, Start, End) :-
    fold(Xs, Goal, Start, End).

fold([], _, End, End).
fold([X|Xs], Goal, Before, End) :-
    call(Goal, X, Before, After),
    fold(Xs, Goal, After, End).

%! foldl(:Goal, ?Xs, ?Ys, +Start, -End) is nondet.
%  As foldl/4, over two lists of the same length.
%      ?- foldl(add_product, [1, 2], [3, 4], 0, Sum).
foldl(Goal, Xs, Ys, Start, End) :-
    fold(Xs, Ys, Goal, Start, End).

fold([], [], _, End, End).
fold([X|Xs], [Y|Ys], Goal, Before, End) :-
    call(Goal, X, Y, Before, After),
    fold(Xs, Ys, Goal, After, End).

%! foldl(:Goal, ?Xs, ?Ys, ?Zs, +Start, -End) is nondet.
%  As foldl/4, over three lists of the same length.
%      ?- foldl(add_product, [1, 2], [3, 4], [5, 6], 0, Sum).
foldl(Goal, Xs, Ys, Zs, Start, End) :-
    fold(Xs, Ys, Zs, Goal, Start, End).

fold([], [], [], _, End, End).
fold([X|Xs], [Y|Ys], [Z|Zs], Goal, Before, End) :-
    call(Goal, X, Y, Z, Before, After),
    fold(Xs, Ys, Zs, Goal, After, End).

%! foldl(:Goal, ?Xs, ?Ys, ?Zs, ?Ws, +Start, -End) is nondet.
%  As foldl/4, over four lists of the same length.
%      ?- foldl(add_product, [1], [2], [3], [4], 0, Sum).
foldl(Goal, Xs, Ys, Zs, Ws, Start, End) :-
    fold(Xs, Ys, Zs, Ws, Goal, Start, End).

fold([], [], [], [], _, End, End).
fold([X|Xs], [Y|Ys], [Z|Zs], [W|Ws], Goal, Before, End) :-
    call(Goal, X, Y, Z, W, Before, After),
    fold(Xs, Ys, Zs, Ws, Goal, After, End).

%! scanl(:Goal, ?Xs, +Start, -States) is nondet.
%  States holds Start and every later state that foldl/4 passes through.
%      ?- scanl(plus, [1, 2, 3], 0, Sums).
scanl(Goal, Xs, Start, [Start|States]) :-
    scan(Xs, Goal, Start, States).

scan([], _, _, []).
scan([X|Xs], Goal, Before, [After|States]) :-
    call(Goal, X, Before, After),
    scan(Xs, Goal, After, States).

%! scanl(:Goal, ?Xs, ?Ys, +Start, -States) is nondet.
%  As scanl/4, over two lists of the same length.
%      ?- scanl(add_product, [1, 2], [3, 4], 0, Sums).
scanl(Goal, Xs, Ys, Start, [Start|States]) :-
    scan(Xs, Ys, Goal, Start, States).

scan([], [], _, _, []).
scan([X|Xs], [Y|Ys], Goal, Before, [After|States]) :-
    call(Goal, X, Y, Before, After),
    scan(Xs, Ys, Goal, After, States).

%! scanl(:Goal, ?Xs, ?Ys, ?Zs, +Start, -States) is nondet.
%  As scanl/4, over three lists of the same length.
%      ?- scanl(add_product, [1, 2], [3, 4], [5, 6], 0, Sums).
scanl(Goal, Xs, Ys, Zs, Start, [Start|States]) :-
    scan(Xs, Ys, Zs, Goal, Start, States).

scan([], [], [], _, _, []).
scan([X|Xs], [Y|Ys], [Z|Zs], Goal, Before, [After|States]) :-
    call(Goal, X, Y, Z, Before, After),
    scan(Xs, Ys, Zs, Goal, After, States).

%! scanl(:Goal, ?Xs, ?Ys, ?Zs, ?Ws, +Start, -States) is nondet.
%  As scanl/4, over four lists of the same length.
%      ?- scanl(add_product, [1], [2], [3], [4], 0, Sums).
scanl(Goal, Xs, Ys, Zs, Ws, Start, [Start|States]) :-
    scan(Xs, Ys, Zs, Ws, Goal, Start, States).

scan([], [], [], [], _, _, []).
scan([X|Xs], [Y|Ys], [Z|Zs], [W|Ws], Goal, Before, [After|States]) :-
    call(Goal, X, Y, Z, W, Before, After),
    scan(Xs, Ys, Zs, Ws, Goal, After, States).
