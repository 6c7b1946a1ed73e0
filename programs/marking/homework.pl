% The model solution of a small assignment on lists. homework.plt has the tests, and class/ what four
% students have handed in.
%
%     herbrand test homework.plt                        tests this file
%     herbrand test homework.plt --submissions class    marks the class

% last(?List, ?Item): Item is the last of List.
last([Item], Item).
last([_|Items], Item) :- last(Items, Item).

% count(:Test, +List, -Count): Test holds for Count items of List.
count(_, [], 0).
count(Test, [Item|Items], Count) :-
    count(Test, Items, Rest),
    ( call(Test, Item) -> Count is Rest + 1 ; Count = Rest ).
