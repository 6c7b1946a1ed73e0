% The dynamic database: asserts a graph, looks it up by either argument, counts by retracting
% and asserting, and clears it.

:- dynamic(edge/2).
:- dynamic(count/1).

% Multiplying modulo the prime 5003 permutes the nodes, so each has one edge in and one out.
top :-
    forall(between(1, 5002, From), ( To is From * 1237 mod 5003, assertz(edge(From, To)) )),
    assertz(count(0)),
    forall(( between(1, 5002, Node), edge(_, Node), edge(Node, _) ), increment),
    retract(count(Total)),
    retractall(edge(_, _)),
    Total =:= 5002.

increment :-
    retract(count(Old)),
    New is Old + 1,
    assertz(count(New)).

%?- top.
%@ true.
