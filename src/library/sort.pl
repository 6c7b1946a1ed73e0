% Sorting text. predsort/3 is in library(lists).

:- module(sort, [locale_sort/2]).

%! locale_sort(+Texts, -Sorted) is det.
%  Sorts Texts as the C locale does, by character code, and keeps duplicates.
%      ?- locale_sort([b, "a", 'C'], Sorted).
locale_sort(Texts, Sorted) :-
    map_list_to_pairs(atom_codes, Texts, Pairs),
    keysort(Pairs, InOrder),
    pairs_values(InOrder, Sorted).
