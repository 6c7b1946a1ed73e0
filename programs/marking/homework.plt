% The tests of the assignment in homework.pl. The students do not see this file.

:- under_test([last/2, count/3]).

even(Number) :- Number mod 2 =:= 0.

:- begin_tests(hw).

test(last, all(Item == [c])) :- last([a, b, c], Item).
test(empty, fail) :- last([], _).
test(count, [nondet, Count == 2]) :- count(even, [1, 2, 3, 4], Count).

:- end_tests(hw).
