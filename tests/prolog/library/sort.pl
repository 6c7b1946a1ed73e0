% Tests of library(sort).

% By character code, keeping duplicates.
%?- locale_sort([b, 'B', "ab", a, a], Sorted).
%@ Sorted = ['B', a, a, "ab", b].
