% Relations and operations on lists.
%
% A worker takes its list first, so that indexing leaves no choice point. A worker that
% enumerates elements reads one cell ahead, so that its last answer leaves none either.

:- module(lists,
    [ member/2, memberchk/2, append/2, append/3, prefix/2, nextto/3, last/2,
      select/3, select/4, selectchk/3, selectchk/4, delete/3, subseq/3,
      nth0/3, nth0/4, nth1/3, nth1/4,
      same_length/2, proper_length/2, reverse/2, permutation/2, flatten/2, clumped/2,
      max_member/2, max_member/3, min_member/2, min_member/3, predsort/3,
      sum_list/2, sumlist/2, max_list/2, min_list/2, numlist/3,
      is_set/1, list_to_set/2, intersection/3, union/3, subtract/3, subset/2
    ]).

:- meta_predicate
    max_member(2, -, +),
    min_member(2, -, +),
    predsort(3, +, -).

%! member(?Element, ?List) is nondet.
%  Element is in List.
%      ?- member(X, [a, b]).
member(X, [Y|Ys]) :-
    member_from(Ys, Y, X).

member_from(_, X, X).
member_from([Y|Ys], _, X) :-
    member_from(Ys, Y, X).

%! memberchk(?Element, ?List) is semidet.
%  Unifies Element with the first element of List that matches it.
%      ?- memberchk(b-X, [a-1, b-2, b-3]).
memberchk(X, List) :-
    (   first_match(List, X)
    ->  true
    ;   '$skip_list'(_, List, Tail),
        Tail \== [],
        type_error(list, Tail)
    ).

first_match([Y|Ys], X) :-
    (   X = Y
    ->  true
    ;   first_match(Ys, X)
    ).

%! append(?Front, ?Back, ?List) is nondet.
%  List is Front followed by Back.
%      ?- append(Front, Back, [1, 2]).
append([], Back, Back).
append([X|Front], Back, [X|List]) :-
    append(Front, Back, List).

%! append(+Lists, ?List) is nondet.
%  List is the lists in Lists, one after another.
%      ?- append([[a], [], [b, c]], List).
append(Lists, List) :-
    must_be(list, Lists),
    concatenate(Lists, List).

concatenate([], []).
concatenate([Front|Lists], List) :-
    append(Front, Back, List),
    concatenate(Lists, Back).

%! prefix(?Front, ?List) is nondet.
%  List starts with Front.
%      ?- prefix(Front, [a, b]).
prefix(Front, List) :-
    append(Front, _, List).

%! nextto(?X, ?Y, ?List) is nondet.
%  Y comes directly after X in List.
%      ?- nextto(X, Y, [1, 2, 3]).
nextto(X, Y, [X, Y|_]).
nextto(X, Y, [_|List]) :-
    nextto(X, Y, List).

%! last(?List, ?Last) is nondet.
%  Last is the final element of List.
%      ?- last([a, b, c], X).
last([X|Xs], Last) :-
    last_from(Xs, X, Last).

last_from([], Last, Last).
last_from([X|Xs], _, Last) :-
    last_from(Xs, X, Last).

%! select(?Element, ?List, ?Rest) is nondet.
%  Rest is List without one occurrence of Element.
%      ?- select(X, [a, b, c], Rest).
select(X, [Y|Ys], Rest) :-
    select_from(Ys, Y, X, Rest).

select_from(Rest, X, X, Rest).
select_from([Y|Ys], Skipped, X, [Skipped|Rest]) :-
    select_from(Ys, Y, X, Rest).

%! selectchk(?Element, ?List, ?Rest) is semidet.
%  Rest is List without the first element that matches Element.
%      ?- selectchk(a, [a, b, a], Rest).
selectchk(X, List, Rest) :-
    select(X, List, Found),
    !,
    Rest = Found.

%! select(?X, ?Xs, ?Y, ?Ys) is nondet.
%  Ys is Xs with one occurrence of X replaced by Y.
%      ?- select(b, [a, b, c], x, List).
select(X, Xs, Y, Ys) :-
    replace(Xs, X, Y, Ys).

replace([X|Rest], X, Y, [Y|Rest]).
replace([Same|Xs], X, Y, [Same|Ys]) :-
    replace(Xs, X, Y, Ys).

%! selectchk(?X, ?Xs, ?Y, ?Ys) is semidet.
%  The first answer of select/4.
%      ?- selectchk(a, [a, b, a], x, List).
selectchk(X, Xs, Y, Ys) :-
    replace(Xs, X, Y, Ys),
    !.

%! delete(+List, @Pattern, -Rest) is det.
%  Rest is List without the elements that unify with Pattern, which stays unbound.
%      ?- delete([f(1), g, f(2)], f(_), Rest).
delete([], _, []).
delete([X|Xs], Pattern, Rest) :-
    (   X \= Pattern
    ->  Rest = [X|Rest1],
        delete(Xs, Pattern, Rest1)
    ;   delete(Xs, Pattern, Rest)
    ).

%! subseq(?List, ?Chosen, ?Rest) is nondet.
%  Chosen holds some elements of List and Rest holds the others, both in the order of List.
%      ?- subseq([a, b], Chosen, Rest).
subseq([], [], []).
subseq([X|Xs], Chosen, [X|Rest]) :-
    subseq(Xs, Chosen, Rest).
subseq([X|Xs], [X|Chosen], Rest) :-
    subseq(Xs, Chosen, Rest).

%! nth0(?Index, ?List, ?Element) is nondet.
%  Element is at position Index of List, counting from 0.
%      ?- nth0(1, [a, b, c], X).
nth0(Index, List, X) :-
    nth(Index, 0, List, X).

%! nth1(?Index, ?List, ?Element) is nondet.
%  Element is at position Index of List, counting from 1.
%      ?- nth1(Index, [a, b, c], c).
nth1(Index, List, X) :-
    nth(Index, 1, List, X).

nth(Index, Base, List, X) :-
    (   integer(Index)
    ->  Offset is Index - Base,
        Offset >= 0,
        element_at(List, Offset, X)
    ;   var(Index)
    ->  List = [Y|Ys],
        position_from(Ys, Y, X, Base, Index)
    ;   type_error(integer, Index)
    ).

element_at([Y|Ys], Offset, X) :-
    (   Offset >= 8
    ->  Ys = [_, _, _, _, _, _, _|Rest],
        Next is Offset - 8,
        element_at(Rest, Next, X)
    ;   Offset =:= 0
    ->  X = Y
    ;   Next is Offset - 1,
        element_at(Ys, Next, X)
    ).

position_from(_, X, X, Index, Index).
position_from([Y|Ys], _, X, Here, Index) :-
    Next is Here + 1,
    position_from(Ys, Y, X, Next, Index).

%! nth0(?Index, ?List, ?Element, ?Rest) is nondet.
%  Element is at position Index of List, counting from 0, and Rest holds the others.
%      ?- nth0(1, List, x, [a, b]).
nth0(Index, List, X, Rest) :-
    (   var(Index)
    ->  remove_any(List, X, Rest, 0, Index)
    ;   must_be(nonneg, Index),
        remove_at(List, Index, X, Rest)
    ).

%! nth1(?Index, ?List, ?Element, ?Rest) is nondet.
%  Element is at position Index of List, counting from 1, and Rest holds the others.
%      ?- nth1(2, [a, b, c], X, Rest).
nth1(Index, List, X, Rest) :-
    (   var(Index)
    ->  remove_any(List, X, Rest, 1, Index)
    ;   must_be(positive_integer, Index),
        Offset is Index - 1,
        remove_at(List, Offset, X, Rest)
    ).

remove_at([Y|Ys], Offset, X, Rest) :-
    (   Offset =:= 0
    ->  X = Y,
        Rest = Ys
    ;   Rest = [Y|Rest1],
        Next is Offset - 1,
        remove_at(Ys, Next, X, Rest1)
    ).

remove_any([X|Rest], X, Rest, Index, Index).
remove_any([Y|Ys], X, [Y|Rest], Here, Index) :-
    Next is Here + 1,
    remove_any(Ys, X, Rest, Next, Index).

%! same_length(?Xs, ?Ys) is nondet.
%  Xs and Ys are lists with the same number of elements.
%      ?- same_length([a, b], List).
same_length([], []).
same_length([_|Xs], [_|Ys]) :-
    same_length(Xs, Ys).

%! proper_length(@List, -Length) is semidet.
%  List is a list of Length elements; fails on a partial list or any other term.
%      ?- proper_length([a, b], Length).
proper_length(List, Length) :-
    '$skip_list'(Count, List, Tail),
    Tail == [],
    Length = Count.

%! reverse(?List, ?Reversed) is nondet.
%  Reversed holds the elements of List in the opposite order.
%      ?- reverse([a, b, c], List).
reverse(List, Reversed) :-
    (   is_list(List)
    ->  reverse_onto(List, [], Reversed)
    ;   same_length(List, Reversed),    % Ends the search when only Reversed is known.
        reverse_onto(List, [], Reversed)
    ).

reverse_onto([], Reversed, Reversed).
reverse_onto([X|Xs], Seen, Reversed) :-
    reverse_onto(Xs, [X|Seen], Reversed).

%! permutation(?Xs, ?Ys) is nondet.
%  Ys holds the elements of Xs in some order.
%      ?- permutation([1, 2, 3], List).
permutation(Xs, Ys) :-
    must_be(list_or_partial_list, Xs),
    must_be(list_or_partial_list, Ys),
    same_length(Xs, Ys),
    permute(Xs, Ys).

permute([], []).
permute([X|Xs], [Y|Ys]) :-
    select_from(Xs, X, Y, Rest),
    permute(Rest, Ys).

%! flatten(+Nested, -Flat) is det.
%  Flat holds, from left to right, whatever is not a list in the nested lists of Nested.
%      ?- flatten([a, [b, [c], []], d], List).
flatten(Nested, Flat) :-
    leaves(Nested, Leaves, []),
    Flat = Leaves.

leaves(Term, Leaves, Tail) :-
    (   var(Term)
    ->  Leaves = [Term|Tail]
    ;   Term = [First|Rest]
    ->  leaves(First, Leaves, Middle),
        leaves(Rest, Middle, Tail)
    ;   Term == []
    ->  Leaves = Tail
    ;   Leaves = [Term|Tail]
    ).

%! clumped(+Items, -Counts) is det.
%  Counts has a pair Item-Count for each run of identical elements in Items.
%      ?- clumped([a, a, b, a], Counts).
clumped([], []).
clumped([X|Xs], [X-Count|Counts]) :-
    run_length(Xs, X, 1, Count, Rest),
    clumped(Rest, Counts).

run_length(Items, X, Count0, Count, Rest) :-
    (   Items = [Y|Ys],
        X == Y
    ->  Count1 is Count0 + 1,
        run_length(Ys, X, Count1, Count, Rest)
    ;   Count = Count0,
        Rest = Items
    ).

%! max_member(-Max, +List) is semidet.
%  Max is the last element of List in the standard order of terms; fails if List is empty.
%      ?- max_member(Max, [b, 3, a]).
max_member(Max, List) :-
    complete_list(List, max_member(Max, List)),
    List = [X|Xs],
    greatest(Xs, X, Max).

greatest([], Max, Max).
greatest([X|Xs], Best, Max) :-
    (   X @> Best
    ->  greatest(Xs, X, Max)
    ;   greatest(Xs, Best, Max)
    ).

%! min_member(-Min, +List) is semidet.
%  Min is the first element of List in the standard order of terms; fails if List is empty.
%      ?- min_member(Min, [b, 3, a]).
min_member(Min, List) :-
    complete_list(List, min_member(Min, List)),
    List = [X|Xs],
    least(Xs, X, Min).

least([], Min, Min).
least([X|Xs], Best, Min) :-
    (   X @< Best
    ->  least(Xs, X, Min)
    ;   least(Xs, Best, Min)
    ).

%! max_member(:AtMost, -Max, +List) is semidet.
%  Max is the greatest element of List, where AtMost plays the part of @=</2.
%      ?- max_member(=<, Max, [1+4, 2*3, 4]).
max_member(AtMost, Max, List) :-
    complete_list(List, max_member(AtMost, Max, List)),
    List = [X|Xs],
    greatest_by(Xs, AtMost, X, Max).

greatest_by([], _, Max, Max).
greatest_by([X|Xs], AtMost, Best, Max) :-
    (   call(AtMost, X, Best)
    ->  greatest_by(Xs, AtMost, Best, Max)
    ;   greatest_by(Xs, AtMost, X, Max)
    ).

%! min_member(:AtMost, -Min, +List) is semidet.
%  Min is the least element of List, where AtMost plays the part of @=</2.
%      ?- min_member(=<, Min, [1+4, 2*3, 4]).
min_member(AtMost, Min, List) :-
    complete_list(List, min_member(AtMost, Min, List)),
    List = [X|Xs],
    least_by(Xs, AtMost, X, Min).

least_by([], _, Min, Min).
least_by([X|Xs], AtMost, Best, Min) :-
    (   call(AtMost, Best, X)
    ->  least_by(Xs, AtMost, Best, Min)
    ;   least_by(Xs, AtMost, X, Min)
    ).

%! predsort(:Compare, +List, -Sorted) is semidet.
%  Sorts List by call(Compare, Order, X, Y), keeping the first of elements whose Order is =.
%      ?- predsort(compare, [c, a, b, a], Sorted).
predsort(Compare, List, Sorted) :-
    must_be(list, List),
    length(List, Length),
    sort_front(Length, List, Compare, Result, _),
    !,
    Sorted = Result.

% Merge sorts the first Count elements of List, and leaves the others in Rest.
sort_front(Count, List, Compare, Sorted, Rest) :-
    (   Count > 1
    ->  LeftCount is Count // 2,
        RightCount is Count - LeftCount,
        sort_front(LeftCount, List, Compare, Left, Middle),
        sort_front(RightCount, Middle, Compare, Right, Rest),
        merge_runs(Left, Right, Compare, Sorted)
    ;   Count =:= 1
    ->  List = [X|Rest],
        Sorted = [X]
    ;   Sorted = [],
        Rest = List
    ).

merge_runs([], Ys, _, Ys).
merge_runs([X|Xs], Ys, Compare, Merged) :-
    merge_with(Ys, X, Xs, Compare, Merged).

merge_with([], X, Xs, _, [X|Xs]).
merge_with([Y|Ys], X, Xs, Compare, Merged) :-
    call(Compare, Order, X, Y),
    merge_step(Order, X, Xs, Y, Ys, Compare, Merged).

merge_step(<, X, Xs, Y, Ys, Compare, [X|Merged]) :-
    merge_runs(Xs, [Y|Ys], Compare, Merged).
merge_step(=, X, Xs, _, Ys, Compare, [X|Merged]) :-
    merge_runs(Xs, Ys, Compare, Merged).
merge_step(>, X, Xs, Y, Ys, Compare, [Y|Merged]) :-
    merge_with(Ys, X, Xs, Compare, Merged).

%! sum_list(+Numbers, -Sum) is det.
%  Sum is the total of Numbers.
%      ?- sum_list([1, 2, 3.5], Sum).
sum_list(Numbers, Sum) :-
    complete_list(Numbers, sum_list(Numbers, Sum)),
    add_up(Numbers, 0, Sum).

add_up([], Sum, Sum).
add_up([X|Xs], Sum0, Sum) :-
    Sum1 is Sum0 + X,
    add_up(Xs, Sum1, Sum).

%! sumlist(+Numbers, -Sum) is det.
%  An older name for sum_list/2.
%      ?- sumlist([1, 2, 3], Sum).
sumlist(Numbers, Sum) :-
    sum_list(Numbers, Sum).

%! max_list(+Numbers, -Max) is semidet.
%  Max is the largest of Numbers; fails if there are none.
%      ?- max_list([2, 7, 1], Max).
max_list(Numbers, Max) :-
    complete_list(Numbers, max_list(Numbers, Max)),
    Numbers = [X|Xs],
    largest(Xs, X, Max).

largest([], Max, Max).
largest([X|Xs], Max0, Max) :-
    Max1 is max(Max0, X),
    largest(Xs, Max1, Max).

%! min_list(+Numbers, -Min) is semidet.
%  Min is the smallest of Numbers; fails if there are none.
%      ?- min_list([2, 7, 1], Min).
min_list(Numbers, Min) :-
    complete_list(Numbers, min_list(Numbers, Min)),
    Numbers = [X|Xs],
    smallest(Xs, X, Min).

smallest([], Min, Min).
smallest([X|Xs], Min0, Min) :-
    Min1 is min(Min0, X),
    smallest(Xs, Min1, Min).

%! numlist(+Low, +High, -List) is semidet.
%  List holds the integers from Low to High; fails if High is less than Low.
%      ?- numlist(1, 5, List).
numlist(Low, High, List) :-
    must_be(integer, Low),
    must_be(integer, High),
    Low =< High,
    count_up(List, Low, High).

count_up([Low|Rest], Low, High) :-
    (   Low =:= High
    ->  Rest = []
    ;   Next is Low + 1,
        count_up(Rest, Next, High)
    ).

%! is_set(@Term) is semidet.
%  Term is a list in which no two elements are identical.
%      ?- is_set([a, b, a]).
is_set(Term) :-
    proper_length(Term, Length),
    sort(Term, Distinct),
    length(Distinct, Length).

%! list_to_set(+List, -Set) is det.
%  Set is List with only the first of each group of identical elements.
%      ?- list_to_set([b, a, b, c, a], Set).
list_to_set(List, Set) :-
    must_be(list, List),
    numbered(List, 0, Numbered),
    sort(1, @<, Numbered, Firsts),
    sort(2, @<, Firsts, InOrder),
    pairs_keys(InOrder, Set).

numbered([], _, []).
numbered([X|Xs], Index, [X-Index|Pairs]) :-
    Next is Index + 1,
    numbered(Xs, Next, Pairs).

%! intersection(+Xs, +Ys, -Common) is det.
%  Common holds the elements of Xs that match an element of Ys.
%      ?- intersection([a, b, c], [c, a], Common).
intersection(Xs, Ys, Common) :-
    complete_list(Xs, intersection(Xs, Ys, Common)),
    present(Xs, Ys, Common).

present([], _, []).
present([X|Xs], Ys, Common) :-
    (   memberchk(X, Ys)
    ->  Common = [X|Rest],
        present(Xs, Ys, Rest)
    ;   present(Xs, Ys, Common)
    ).

%! union(+Xs, +Ys, -Union) is det.
%  Union holds the elements of Xs that match no element of Ys, and then Ys.
%      ?- union([a, b], [c, a], Union).
union(Xs, Ys, Union) :-
    complete_list(Xs, union(Xs, Ys, Union)),
    absent(Xs, Ys, Union, Ys).

%! subtract(+Xs, +Ys, -Rest) is det.
%  Rest holds the elements of Xs that match no element of Ys.
%      ?- subtract([a, b, c], [c, a], Rest).
subtract(Xs, Ys, Rest) :-
    complete_list(Xs, subtract(Xs, Ys, Rest)),
    absent(Xs, Ys, Rest, []).

absent([], _, Tail, Tail).
absent([X|Xs], Ys, Kept, Tail) :-
    (   memberchk(X, Ys)
    ->  absent(Xs, Ys, Kept, Tail)
    ;   Kept = [X|Rest],
        absent(Xs, Ys, Rest, Tail)
    ).

%! subset(+Xs, +Ys) is semidet.
%  Every element of Xs matches an element of Ys.
%      ?- subset([c, a], [a, b, c]).
subset(Xs, Ys) :-
    complete_list(Xs, subset(Xs, Ys)),
    all_present(Xs, Ys).

all_present([], _).
all_present([X|Xs], Ys) :-
    memberchk(X, Ys),
    all_present(Xs, Ys).

% Goal needs the whole of List. The error is the one that SWI-Prolog programs expect.
complete_list(List, Goal) :-
    (   is_list(List)
    ->  true
    ;   existence_error(matching_rule, lists:Goal)
    ).
