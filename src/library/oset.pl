% The older names of the operations in library(ordsets).

:- module(oset,
    [ oset_is/1, oset_union/3, oset_int/3, oset_diff/3, oset_dunion/2, oset_dint/2,
      oset_addel/3, oset_delel/3, oset_power/2
    ]).

%! oset_is(@Term) is semidet.
%  The same as is_ordset/1.
oset_is(Term) :- is_ordset(Term).

%! oset_union(+A, +B, -Set) is det.
%! oset_int(+A, +B, -Set) is det.
%! oset_diff(+A, +B, -Set) is det.
%  The union, the intersection and the difference of two sets.
oset_union(A, B, Set) :- ord_union(A, B, Set).
oset_int(A, B, Set) :- ord_intersection(A, B, Set).
oset_diff(A, B, Set) :- ord_subtract(A, B, Set).

%! oset_dunion(+Sets, -Set) is det.
%! oset_dint(+Sets, -Set) is semidet.
%  The union of a list of sets, and the intersection of a list that is not empty.
oset_dunion(Sets, Set) :- ord_union(Sets, Set).
oset_dint([First|Sets], Set) :- ord_intersection([First|Sets], Set).

%! oset_addel(+Set0, +Element, -Set) is det.
%! oset_delel(+Set0, +Element, -Set) is det.
%  Set is Set0 with or without Element.
oset_addel(Set0, Element, Set) :- ord_add_element(Set0, Element, Set).
oset_delel(Set0, Element, Set) :- ord_del_element(Set0, Element, Set).

%! oset_power(+Set, -Subsets) is det.
%  Subsets is the set of all the subsets of Set.
%      ?- oset_power([a, b], Subsets).
oset_power([], [[]]).
oset_power([First|Others], [[]|Subsets]) :-
    oset_power(Others, [[]|Without]),
    maplist(append([First]), [[]|Without], With),
    append(With, Without, Subsets).
