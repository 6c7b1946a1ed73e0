% A submission of two files.

:- use_module(counting).

last(List, Item) :- reverse(List, [Item|_]).
