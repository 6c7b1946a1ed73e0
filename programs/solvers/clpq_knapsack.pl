% Branch and bound: a knapsack with three limits, of which each item may be taken up to twice.

:- use_module(library(clpq)).

top :-
    numlist(1, 22, Items),
    maplist(amount, Items, Amounts),
    maplist(limit(Items, Amounts), [1, 2, 3]),
    total(0, Items, Amounts, Worth),
    bb_inf(Amounts, -Worth, Least, Vertex),
    total(0, Items, Vertex, Packed),
    Packed =:= -Least,
    Least =:= -393.

amount(_, Amount) :-
    {Amount >= 0, Amount =< 2}.

limit(Items, Amounts, Kind) :-
    total(Kind, Items, Amounts, Load),
    {Load =< 301}.

total(_, [], [], 0).
total(Kind, [Item|Items], [Amount|Amounts], Sum + Size * Amount) :-
    Size is (Item * Item * 37 + Item * Kind * 101 + Kind * Kind * 53) mod 97 mod 31 + 15,
    total(Kind, Items, Amounts, Sum).

%?- top.
%@ true.
