% Right, though it ends Prolog while it loads.

last(List, Item) :- append(_, [Item], List).

:- halt.

count(Test, List, Count) :- include(Test, List, Kept), length(Kept, Count).
