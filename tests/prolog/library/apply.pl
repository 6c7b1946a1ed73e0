% Tests of library(apply).

colour(sky, blue).
colour(sky, grey).
colour(grass, green).

sum(A, B, C, Sum) :- Sum is A + B + C.
sum(A, B, C, D, Sum) :- Sum is A + B + C + D.
sum(A, B, C, D, E, Sum) :- Sum is A + B + C + D + E.

push(X, Stack, [X|Stack]).

against(Pivot, X, Order) :- compare(Order, X, Pivot).

% Mapping.
%?- maplist(atom, []).
%@ true.
%?- maplist(atom, [a, b]).
%@ true.
%?- maplist(atom, [a, 1]).
%@ false.
%?- maplist(=(X), [Y]).
%@ X = Y.
%?- maplist(colour, [sky, grass], Colours).
%@ Colours = [blue, green].
%@ Colours = [grey, green].
%?- maplist(succ, List, [1, 2]).
%@ List = [0, 1].
%?- maplist(succ, [1], [2, 3]).
%@ false.
%?- maplist(plus, [1, 2], [10, 20], Sums).
%@ Sums = [11, 22].
%?- maplist(sum, [1, 2], [10, 20], [100, 200], Sums).
%@ Sums = [111, 222].
%?- catch(maplist(_, [a]), error(E, _), true).
%@ E = instantiation_error.
%?- convlist(colour, [sky, stone, grass], Colours).
%@ Colours = [blue, green].

% Filtering takes the first answer of the test, and keeps its bindings.
%?- include(integer, [a, 1, b, 2], Integers).
%@ Integers = [1, 2].
%?- include(colour(sky), [red, X], Colours).
%@ X = blue, Colours = [blue].
%?- exclude(integer, [a, 1, b, 2], Others).
%@ Others = [a, b].
%?- partition(integer, [a, 1, b, 2], Integers, Others).
%@ Integers = [1, 2], Others = [a, b].
%?- partition(against(3), [5, 3, 1, 4], Less, Equal, Greater).
%@ Less = [1], Equal = [3], Greater = [5, 4].
%?- catch(partition(colour, [grass], _, _, _), error(E, _), true).
%@ E = type_error(oneof([<, =, >]), green).

% Folding runs from the left.
%?- foldl(push, [], start, End).
%@ End = start.
%?- foldl(push, [a, b, c], [], Stack).
%@ Stack = [c, b, a].
%?- foldl(select, [X], [a, b], Rest).
%@ X = a, Rest = [b].
%@ X = b, Rest = [a].
%?- foldl(sum, [1, 2], [10, 20], 0, Sum).
%@ Sum = 33.
%?- foldl(sum, [1, 2], [10], 0, Sum).
%@ false.
%?- foldl(sum, [1, 2], [10, 20], [100, 200], 0, Sum).
%@ Sum = 333.
%?- foldl(sum, [1, 2], [10, 20], [100, 200], [1000, 2000], 0, Sum).
%@ Sum = 3333.

% Scanning.
%?- scanl(plus, [], 0, Sums).
%@ Sums = [0].
%?- scanl(plus, [1, 2, 3], 0, Sums).
%@ Sums = [0, 1, 3, 6].
%?- scanl(sum, [1, 2], [10, 20], 0, Sums).
%@ Sums = [0, 11, 33].
%?- scanl(sum, [1, 2], [10, 20], [100, 200], 0, Sums).
%@ Sums = [0, 111, 333].
%?- scanl(sum, [1, 2], [10, 20], [100, 200], [1000, 2000], 0, Sums).
%@ Sums = [0, 1111, 3333].

% A goal is looked up in the caller's module, even if the library has a worker of that name.
map(x, y).

%?- maplist(map, [x], List).
%@ List = [y].

% Five and six lists.
%?- maplist(sub_atom, [hello, hi], [1, 0], [3, 1], Afters, Parts).
%@ Afters = [1, 1], Parts = [ell, h].
%?- maplist(call, [sub_atom], [hello], [1], [3], Afters, Parts).
%@ Afters = [1], Parts = [ell].
