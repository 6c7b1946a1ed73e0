parent(ann, bea).
parent(ann, cal).
parent(bea, dov).
ancestor(X, Y) :- parent(X, Y).
ancestor(X, Y) :- parent(X, Z), ancestor(Z, Y).
max(X, Y, X) :- X >= Y, !.
max(_, Y, Y).
nat(0).
nat(s(N)) :- nat(N).
path(X, Y) :- path(X, Z), parent(Z, Y).
path(X, Y) :- parent(X, Y).
len([], 0).
len([_|T], N) :- len(T, M), N = M + 1.
pair --> [a], pair, [b].
pair --> [].
age(bo, 17).
adult(P) :-
    age(P, A),
    A >= 18.
childless(X) :- parent(_, X), \+ parent(X, _).
sign(N, S) :- ( N < 0 -> S = minus ; S = plus ).
first(X) :- member(X, [1, 2]), !.
wrap(X, g(X)).
same(X, X).
broken :- parent(ann, X), atom_length(_, X).
grade(N, pass) :- N > 4, !, N < 10.
grade(_, pass).
:- dynamic left/1.
left(3).
drain :- retract(left(N)), N > 0, M is N - 1, assertz(left(M)), drain.
