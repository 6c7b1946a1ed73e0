% On seeded random graphs, tabled closures and distances equal what a plain search finds.

:- dynamic edge/3.
:- table left/2, right/2, double/2, odd/2, even/2, distance(_, _, min).

left(X, Y) :- left(X, Z), edge(Z, Y, _).
left(X, Y) :- edge(X, Y, _).
right(X, Y) :- edge(X, Y, _).
right(X, Y) :- edge(X, Z, _), right(Z, Y).
double(X, Y) :- double(X, Z), double(Z, Y).
double(X, Y) :- edge(X, Y, _).
odd(X, Y) :- edge(X, Y, _) ; edge(X, Z, _), even(Z, Y).
even(X, Y) :- odd(X, Z), edge(Z, Y, _).
mutual(X, Y) :- setof(X-Y, ( odd(X, Y) ; even(X, Y) ), Pairs), member(X-Y, Pairs).

distance(X, Y, D) :- edge(X, Y, D).
distance(X, Y, D) :- distance(X, Z, A), distance(Z, Y, B), D is A + B.

%?- disagreement(300, Seed, Goal).
%@ false.

disagreement(Rounds, Seed, Goal) :-
    between(1, Rounds, Seed),
    new_graph(Seed),
    findall(X-Y-D, ( between(1, 7, X), nearest(X, Y, D) ), Paths),
    % Tables are kept from one goal to the next, so complete and new ones mix.
    between(1, 8, _),
    random_member(Goal, [left(X, Y), right(X, Y), double(X, Y), mutual(X, Y), distance(X, Y, D)]),
    ( maybe -> random_between(1, 7, X) ; true ),
    ( maybe -> random_between(1, 7, Y) ; true ),
    findall(Goal, member(X-Y-D, Paths), Expected),
    findall(Goal, Goal, Found),
    \+ ( msort(Expected, Sorted), msort(Found, Sorted) ).

new_graph(Seed) :-
    set_random(seed(Seed)),
    abolish_all_tables,
    retractall(edge(_, _, _)),
    random_between(0, 14, Count),
    forall(between(1, Count, _),
           ( maplist(random_between(1, 7), [X, Y, D]), assertz(edge(X, Y, D)) )).

% Dijkstra's algorithm.
nearest(Start, Node, Distance) :-
    findall(D-Y, edge(Start, Y, D), Frontier),
    settle(Frontier, [], Settled),
    member(Node-Distance, Settled).

settle([], Settled, Settled).
settle([First|Others], Before, Settled) :-
    msort([First|Others], [Distance-Node|Rest]),
    (   memberchk(Node-_, Before)
    ->  settle(Rest, Before, Settled)
    ;   findall(D-Y, ( edge(Node, Y, Step), D is Distance + Step ), Frontier, Rest),
        settle(Frontier, [Node-Distance|Before], Settled)
    ).
