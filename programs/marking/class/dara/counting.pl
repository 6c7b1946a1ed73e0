:- module(counting, [count/3]).

:- meta_predicate count(1, +, -).

count(Test, List, Count) :- foldl(add_if(Test), List, 0, Count).

add_if(Test, Item, Before, After) :- ( call(Test, Item) -> After is Before + 1 ; After = Before ).
