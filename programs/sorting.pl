% Three ways to sort numbers, and the sorts that come with Prolog.

% Insertion sort: put each number into its place among those already sorted.
insertion_sort(Numbers, Sorted) :-
    foldl(insert, Numbers, [], Sorted).

insert(X, [], [X]).
insert(X, [Y|Ys], [X, Y|Ys]) :- X =< Y.
insert(X, [Y|Ys], [Y|Zs]) :- X > Y, insert(X, Ys, Zs).

%?- insertion_sort([5, 2, 8, 2, 1], Sorted).
%@ Sorted = [1, 2, 2, 5, 8].

% Quicksort: split around the first number. call(>(Pivot), X) tests Pivot > X.
quicksort([], []).
quicksort([Pivot|Numbers], Sorted) :-
    partition(>(Pivot), Numbers, Smaller, Others),
    quicksort(Smaller, Front),
    quicksort(Others, Back),
    append(Front, [Pivot|Back], Sorted).

%?- quicksort([5, 2, 8, 2, 1], Sorted).
%@ Sorted = [1, 2, 2, 5, 8].

% Merge sort: deal the numbers into two piles, sort each, and merge them.
merge_sort([], []).
merge_sort([X], [X]).
merge_sort([X, Y|Rest], Sorted) :-
    deal([X, Y|Rest], Left, Right),
    merge_sort(Left, SortedLeft),
    merge_sort(Right, SortedRight),
    merge_piles(SortedLeft, SortedRight, Sorted).

deal([], [], []).
deal([X|Rest], [X|Left], Right) :- deal(Rest, Right, Left).

merge_piles([], Ys, Ys).
merge_piles([X|Xs], [], [X|Xs]).
merge_piles([X|Xs], [Y|Ys], [X|Zs]) :- X =< Y, merge_piles(Xs, [Y|Ys], Zs).
merge_piles([X|Xs], [Y|Ys], [Y|Zs]) :- X > Y, merge_piles([X|Xs], Ys, Zs).

%?- merge_sort([5, 2, 8, 2, 1], Sorted).
%@ Sorted = [1, 2, 2, 5, 8].

% The built-in sorts take any terms. sort/2 drops duplicates, and msort/2 keeps them.
%?- sort([pear, 2, f(x), apple, 2], Sorted).
%@ Sorted = [2, apple, pear, f(x)].
%?- msort([pear, 2, f(x), apple, 2], Sorted).
%@ Sorted = [2, 2, apple, pear, f(x)].

% To sort by some property, make it the key of a pair. Equal keys keep their order.
by_length(Words, Sorted) :-
    map_list_to_pairs(atom_length, Words, Pairs),
    keysort(Pairs, SortedPairs),
    pairs_values(SortedPairs, Sorted).

%?- by_length([plum, cherry, fig, lime], Sorted).
%@ Sorted = [fig, plum, lime, cherry].
