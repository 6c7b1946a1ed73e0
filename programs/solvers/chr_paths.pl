% The shortest paths between all pairs of nodes, by propagation.

:- use_module(library(chr)).
:- chr_option(optimize, full).
:- chr_constraint road(+, +, +), route(+, +, +).

route(From, To, Short) \ route(From, To, Long) <=> Short =< Long | true.
road(From, To, Length) ==> route(From, To, Length).
road(From, Via, First), route(Via, To, Rest) ==> Length is First + Rest, route(From, To, Length).

top :-
    \+ \+ ( numlist(0, 99, Towns),
            maplist(roads, Towns),
            aggregate_all(count, find_chr_constraint(route(_, _, _)), 10000),
            aggregate_all(max(Length), find_chr_constraint(route(_, _, Length)), 33)
          ).

roads(Town) :-
    Next is (Town + 1) mod 100,
    Far is (Town * 7 + 3) mod 100,
    Toll is Town mod 5 + 2,
    road(Town, Next, 3),
    road(Town, Far, Toll).

%?- top.
%@ true.
