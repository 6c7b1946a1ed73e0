% Tests of library(lists).

% Membership.
%?- member(X, [a, b, a]).
%@ X = a.
%@ X = b.
%@ X = a.
%?- member(a, []).
%@ false.
%?- member(f(X), [f(1), g(2), f(3)]).
%@ X = 1.
%@ X = 3.
%?- once(member(a, List)).
%@ List = [a|_].
%?- memberchk(b-X, [a-1, b-2, b-3]).
%@ X = 2.
%?- memberchk(c, [a, b]).
%@ false.
%?- memberchk(b, [a|Tail]).
%@ Tail = [b|_].
%?- catch(memberchk(a, [b|c]), error(E, _), true).
%@ E = type_error(list, c).
%?- nextto(X, Y, [1, 2, 3]).
%@ X = 1, Y = 2.
%@ X = 2, Y = 3.
%?- last([a, b, c], X).
%@ X = c.
%?- last([], X).
%@ false.

% Joining and splitting.
%?- append([a], [b, c], List).
%@ List = [a, b, c].
%?- append(Front, Back, [a, b, c]).
%@ Front = [], Back = [a, b, c].
%@ Front = [a], Back = [b, c].
%@ Front = [a, b], Back = [c].
%@ Front = [a, b, c], Back = [].
%?- append([], X, Y).
%@ X = Y.
%?- append([[a], [], [b, c]], List).
%@ List = [a, b, c].
%?- append([Front, [x], Back], [a, x, b, x]).
%@ Front = [a], Back = [b, x].
%@ Front = [a, x, b], Back = [].
%?- catch(append(_, _), error(E, _), true).
%@ E = instantiation_error.
%?- catch(append(a, _), error(E, _), true).
%@ E = type_error(list, a).
%?- prefix(Front, [a, b]).
%@ Front = [].
%@ Front = [a].
%@ Front = [a, b].

% Removing and replacing.
%?- select(X, [a, b, c], Rest).
%@ X = a, Rest = [b, c].
%@ X = b, Rest = [a, c].
%@ X = c, Rest = [a, b].
%?- select(x, List, [a, b]).
%@ List = [x, a, b].
%@ List = [a, x, b].
%@ List = [a, b, x].
%?- selectchk(a, [a, b, a], Rest).
%@ Rest = [b, a].
%?- selectchk(a, [a, b, a], [a, b]).
%@ false.
%?- select(a, [a, b, a], x, List).
%@ List = [x, b, a].
%@ List = [a, b, x].
%?- selectchk(a, [a, b, a], x, List).
%@ List = [x, b, a].
%?- delete([a, b, a], a, Rest).
%@ Rest = [b].
%?- delete([f(1), g, f(2)], f(X), Rest).
%@ Rest = [g].

% Positions.
%?- nth0(1, [a, b, c], X).
%@ X = b.
%?- nth1(1, [a, b, c], X).
%@ X = a.
%?- nth0(Index, [a, b], X).
%@ Index = 0, X = a.
%@ Index = 1, X = b.
%?- nth1(Index, [a, b, a], a).
%@ Index = 1.
%@ Index = 3.
%?- nth0(2, [a, b], X).
%@ false.
%?- nth0(-1, [a], X).
%@ false.
%?- nth1(0, [a], X).
%@ false.
%?- nth0(2, List, x).
%@ List = [_, _, x|_].
%?- catch(nth0(a, [a], _), error(E, _), true).
%@ E = type_error(integer, a).
%?- catch(nth1(1.0, [a], _), error(E, _), true).
%@ E = type_error(integer, 1.0).
%?- nth0(Index, [a, b], X, Rest).
%@ Index = 0, X = a, Rest = [b].
%@ Index = 1, X = b, Rest = [a].
%?- nth1(Index, List, x, [a]).
%@ Index = 1, List = [x, a].
%@ Index = 2, List = [a, x].
%?- nth0(1, List, x, [a, b]).
%@ List = [a, x, b].
%?- nth1(2, [a, b, c], X, Rest).
%@ X = b, Rest = [a, c].
%?- catch(nth0(-1, [a], _, _), error(E, _), true).
%@ E = type_error(nonneg, -1).
%?- catch(nth1(0, [a], _, _), error(E, _), true).
%@ E = type_error(positive_integer, 0).

% Length and order.
%?- same_length([a, b], List).
%@ List = [_, _].
%?- same_length(List, [a]).
%@ List = [_].
%?- same_length([a], []).
%@ false.
%?- proper_length([a, b], Length).
%@ Length = 2.
%?- proper_length([a|_], Length).
%@ false.
%?- reverse([a, b, c], List).
%@ List = [c, b, a].
%?- reverse(List, [a, b, c]).
%@ List = [c, b, a].
%?- permutation([1, 2, 3], List).
%@ List = [1, 2, 3].
%@ List = [1, 3, 2].
%@ List = [2, 1, 3].
%@ List = [2, 3, 1].
%@ List = [3, 1, 2].
%@ List = [3, 2, 1].
%?- permutation(List, [1, 2, 3]).
%@ List = [1, 2, 3].
%@ List = [1, 3, 2].
%@ List = [2, 1, 3].
%@ List = [3, 1, 2].
%@ List = [2, 3, 1].
%@ List = [3, 2, 1].
%?- permutation([a], [a, b]).
%@ false.
%?- catch(permutation(a, _), error(E, _), true).
%@ E = type_error(list, a).

% Nesting and runs.
%?- flatten([a, [b, [c], []], d], List).
%@ List = [a, b, c, d].
%?- flatten([X, [a|Y]], List).
%@ List = [X, a, Y].
%?- flatten(a, List).
%@ List = [a].
%?- flatten([[a]], [[a]]).
%@ false.
%?- clumped([a, a, b, a], Counts).
%@ Counts = [a-2, b-1, a-1].
%?- clumped([X, X, Y], Counts).
%@ Counts = [X-2, Y-1].

% Extremes and sorting.
by_length(Order, X, Y) :-
    atom_length(X, M),
    atom_length(Y, N),
    compare(Order, M, N).

%?- max_member(Max, [b, f(x), 3]).
%@ Max = f(x).
%?- min_member(Min, [b, f(x), 3]).
%@ Min = 3.
%?- max_member(Max, []).
%@ false.
%?- max_member(=<, Max, [1+4, 2*3, 6]).
%@ Max = 2*3.
%?- min_member(=<, Min, [1+4, 2*2, 4]).
%@ Min = 2*2.
%?- predsort(compare, [c, a, b, a], Sorted).
%@ Sorted = [a, b, c].
%?- predsort(by_length, [three, one, four, two, a], Sorted).
%@ Sorted = [a, one, four, three].
%?- predsort(by_length, [], Sorted).
%@ Sorted = [].
%?- catch(predsort(compare, _, _), error(E, _), true).
%@ E = instantiation_error.

% Numbers.
%?- sum_list([], Sum).
%@ Sum = 0.
%?- sum_list([1, 2, 3.5], Sum).
%@ Sum = 6.5.
%?- sumlist([1, 2, 3], Sum).
%@ Sum = 6.
%?- catch(sum_list([a], _), error(E, _), true).
%@ E = type_error(evaluable, a/0).
%?- max_list([2, 7, 1], Max).
%@ Max = 7.
%?- min_list([2, 7, 1.5], Min).
%@ Min = 1.5.
%?- max_list([], Max).
%@ false.
%?- numlist(-1, 2, List).
%@ List = [-1, 0, 1, 2].
%?- numlist(3, 3, List).
%@ List = [3].
%?- numlist(3, 2, List).
%@ false.
%?- catch(numlist(1, _, _), error(E, _), true).
%@ E = instantiation_error.
%?- catch(numlist(a, 3, _), error(E, _), true).
%@ E = type_error(integer, a).

% Sets.
%?- is_set([a, b, _, _]).
%@ true.
%?- is_set([a, b, a]).
%@ false.
%?- is_set([a|_]).
%@ false.
%?- list_to_set([b, a, b, 1, 1.0, a], Set).
%@ Set = [b, a, 1, 1.0].
%?- list_to_set([X, Y, X], Set).
%@ Set = [X, Y].
%?- catch(list_to_set([a|_], _), error(E, _), true).
%@ E = instantiation_error.
%?- intersection([a, b, c, a], [c, a], Common).
%@ Common = [a, c, a].
%?- union([a, b], [c, a], Union).
%@ Union = [b, c, a].
%?- subtract([a, b, c, b], [c, a], Rest).
%@ Rest = [b, b].
%?- subset([c, a], [a, b, c]).
%@ true.
%?- subset([d], [a, b, c]).
%@ false.
%?- catch(subtract(_, [a], _), error(existence_error(Kind, _), _), true).
%@ Kind = matching_rule.

% Subsequences.
%?- subseq([a, b], Chosen, Rest).
%@ Chosen = [], Rest = [a, b].
%@ Chosen = [b], Rest = [a].
%@ Chosen = [a], Rest = [b].
%@ Chosen = [a, b], Rest = [].
%?- subseq(List, [a], [b]).
%@ List = [b, a].
%@ List = [a, b].
