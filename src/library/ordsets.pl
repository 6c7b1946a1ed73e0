% Sets as lists in the standard order of terms, without duplicates, as sort/2 makes them.
%
% The operations on two sets walk both at once, in linear time. Each has a worker that holds
% the head X of the first set apart, and takes the second set first for indexing.

:- module(ordsets,
    [ is_ordset/1, list_to_ord_set/2, ord_empty/1, ord_seteq/2,
      ord_memberchk/2, ord_add_element/3, ord_del_element/3, ord_selectchk/3,
      ord_subset/2, ord_disjoint/2, ord_intersect/2, ord_intersect/3,
      ord_intersection/2, ord_intersection/3, ord_intersection/4,
      ord_union/2, ord_union/3, ord_union/4, ord_subtract/3, ord_symdiff/3
    ]).

%! is_ordset(@Term) is semidet.
%  Term is a list whose elements strictly ascend.
is_ordset(Term) :-
    is_list(Term),
    (   Term = [X|Xs]
    ->  ascending(Xs, X)
    ;   true
    ).

ascending([], _).
ascending([X|Xs], Previous) :-
    Previous @< X,
    ascending(Xs, X).

%! list_to_ord_set(+List, -Set) is det.
%  Set holds the elements of List.
list_to_ord_set(List, Set) :-
    sort(List, Set).

%! ord_empty(?Set) is semidet.
%  Set has no elements.
ord_empty([]).

%! ord_seteq(+Set1, +Set2) is semidet.
%  The sets have identical elements.
ord_seteq(Set1, Set2) :-
    Set1 == Set2.

%! ord_memberchk(@Element, +Set) is semidet.
%  Set has an element identical to Element.
ord_memberchk(X, [Y|Ys]) :-
    (   X @> Y
    ->  ord_memberchk(X, Ys)
    ;   X == Y
    ).

%! ord_add_element(+Set0, @Element, -Set) is det.
%  Set is Set0 with Element.
%      ?- ord_add_element([a, c], b, Set).
ord_add_element([], X, [X]).
ord_add_element([Y|Ys], X, Set) :-
    (   X @> Y
    ->  Set = [Y|Rest],
        ord_add_element(Ys, X, Rest)
    ;   X == Y
    ->  Set = [Y|Ys]
    ;   Set = [X, Y|Ys]
    ).

%! ord_del_element(+Set0, @Element, -Set) is det.
%  Set is Set0 without Element.
ord_del_element([], _, []).
ord_del_element([Y|Ys], X, Set) :-
    (   X @> Y
    ->  Set = [Y|Rest],
        ord_del_element(Ys, X, Rest)
    ;   X == Y
    ->  Set = Ys
    ;   Set = [Y|Ys]
    ).

%! ord_selectchk(@Element, ?Set, ?Rest) is semidet.
%  As ord_del_element/3, but fails unless Element is in Set. One of the sets must be given.
ord_selectchk(X, Set, Rest) :-
    var(Set),
    !,
    \+ ord_memberchk(X, Rest),
    ord_add_element(Rest, X, Set).
ord_selectchk(X, [Y|Ys], Rest) :-
    (   X @> Y
    ->  Rest = [Y|Rest1],
        ord_selectchk(X, Ys, Rest1)
    ;   X == Y,
        Rest = Ys
    ).

%! ord_subset(+Part, +Whole) is semidet.
%  Every element of Part is in Whole.
ord_subset([], _).
ord_subset([X|Xs], Ys) :-
    subset_from(Ys, X, Xs).

subset_from([Y|Ys], X, Xs) :-
    (   X @> Y
    ->  subset_from(Ys, X, Xs)
    ;   X == Y,
        ord_subset(Xs, Ys)
    ).

%! ord_disjoint(+Set1, +Set2) is semidet.
%  The sets have no element in common.
ord_disjoint(Set1, Set2) :-
    \+ ord_intersect(Set1, Set2).

%! ord_intersect(+Set1, +Set2) is semidet.
%  The sets have an element in common.
ord_intersect([X|Xs], Ys) :-
    meets(Ys, X, Xs).

meets([Y|Ys], X, Xs) :-
    (   X @< Y
    ->  meets(Xs, Y, Ys)
    ;   X == Y
    ->  true
    ;   meets(Ys, X, Xs)
    ).

%! ord_intersect(+Set1, +Set2, -Common) is det.
%  An older name for ord_intersection/3.
ord_intersect(Set1, Set2, Common) :-
    ord_intersection(Set1, Set2, Common).

%! ord_intersection(+Sets, -Common) is semidet.
%  Common holds the elements that are in all of Sets; fails if there are no Sets.
ord_intersection(Sets, Common) :-
    must_be(list, Sets),
    Sets = [First|Others],
    foldl(ord_intersection, Others, First, Common).

%! ord_intersection(+Set1, +Set2, -Common) is det.
%  Common holds the elements that are in both sets.
%      ?- ord_intersection([a, b, c], [b, d], Common).
ord_intersection([], _, []).
ord_intersection([X|Xs], Ys, Common) :-
    common(Ys, X, Xs, Common).

common([], _, _, []).
common([Y|Ys], X, Xs, Common) :-
    (   X @< Y
    ->  common(Xs, Y, Ys, Common)
    ;   X == Y
    ->  Common = [X|Rest],
        ord_intersection(Xs, Ys, Rest)
    ;   common(Ys, X, Xs, Common)
    ).

%! ord_intersection(+Set1, +Set2, -Common, -Others) is det.
%  As ord_intersection/3, and Others holds the elements that are only in Set2.
ord_intersection(Set1, Set2, Common, Others) :-
    ord_intersection(Set1, Set2, Common),
    ord_subtract(Set2, Common, Others).

%! ord_union(+Sets, -Union) is det.
%  Union holds the elements that are in any of Sets.
ord_union(Sets, Union) :-
    append(Sets, Elements),
    sort(Elements, Union).

%! ord_union(+Set1, +Set2, -Union) is det.
%  Union holds the elements that are in either set.
%      ?- ord_union([a, c], [b, c], Union).
ord_union([], Union, Union).
ord_union([X|Xs], Ys, Union) :-
    united(Ys, X, Xs, Union).

united([], X, Xs, [X|Xs]).
united([Y|Ys], X, Xs, [Least|Union]) :-
    (   X @< Y
    ->  Least = X,
        united(Xs, Y, Ys, Union)
    ;   X == Y
    ->  Least = X,
        ord_union(Xs, Ys, Union)
    ;   Least = Y,
        united(Ys, X, Xs, Union)
    ).

%! ord_union(+Set1, +Set2, -Union, -New) is det.
%  As ord_union/3, and New holds the elements that are only in Set2.
ord_union(Set1, Set2, Union, New) :-
    ord_union(Set1, Set2, Union),
    ord_subtract(Set2, Set1, New).

%! ord_subtract(+Set, +Unwanted, -Rest) is det.
%  Rest holds the elements of Set that are not in Unwanted.
%      ?- ord_subtract([a, b, c], [b, d], Rest).
ord_subtract([], _, []).
ord_subtract([X|Xs], Ys, Rest) :-
    remaining(Ys, X, Xs, Rest).

remaining([], X, Xs, [X|Xs]).
remaining([Y|Ys], X, Xs, Rest) :-
    (   X @< Y
    ->  Rest = [X|Rest1],
        ord_subtract(Xs, [Y|Ys], Rest1)
    ;   X == Y
    ->  ord_subtract(Xs, Ys, Rest)
    ;   remaining(Ys, X, Xs, Rest)
    ).

%! ord_symdiff(+Set1, +Set2, -Difference) is det.
%  Difference holds the elements that are in exactly one of the sets.
ord_symdiff([], Difference, Difference).
ord_symdiff([X|Xs], Ys, Difference) :-
    unshared(Ys, X, Xs, Difference).

unshared([], X, Xs, [X|Xs]).
unshared([Y|Ys], X, Xs, Difference) :-
    (   X @< Y
    ->  Difference = [X|Rest],
        unshared(Xs, Y, Ys, Rest)
    ;   X == Y
    ->  ord_symdiff(Xs, Ys, Difference)
    ;   Difference = [Y|Rest],
        unshared(Ys, X, Xs, Rest)
    ).
