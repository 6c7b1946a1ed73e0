parent(ann, bea).
anc(X, Y) :- parent(X, Y).
anc(X, Y) :- anc(X, Z), parent(Z, Y).
edge(a, b).
edge(b, a).
edge(b, c).
path(X, Y) :- edge(X, Z), path(Z, Y).
path(X, Y) :- edge(X, Y).
fact(0, 1).
fact(N, F) :- fact(N-1, G), F is N*G.
n(1).
n(2).
big(X) :- n(X), !, X > 1.
double(X, Y) :- X > 0, Y is 2 * X.
doubles(Xs, Ys) :- maplist(double, Xs, Ys).
f2(0, 1).
f2(N, F) :-
    M is N - 1,
    f2(M, G),
    F is N * G.
walk(X, X, P, P).
walk(X, Y, P, Q) :- edge(X, Z), walk(Z, Y, [Z|P], Q).
conn(X, Y) :- edge(X, Z), conn(Z, Y).
conn(X, Y) :- conn(Y, X).
rev([], []).
rev([H|T], R) :- rev(T, RT), append(RT, [H], R).
count(0) :- !.
count(N) :- M is N - 1, count(M).
up(N) :- N > 0, M is N + 1, up(M).
expr --> expr, [+], term.
expr --> term.
term --> [X], { number(X) }.
s --> np, vp.
np --> [the], noun.
noun --> ( [cat] ; [dog] ).
vp --> [sleeps], \+ [x], !.
r(a).
q(b).
:- dynamic c/1.
c(0).
tick :- retract(c(N)), M is N+1, assertz(c(M)), tick.
half(X) :- Y is X + 0.5, Y < 3, half(Y).
ite(X) :- ( X == stop -> true ; q(Y), ite(Y) ).
dis(X) :- ( r(X), q(X) ; q(X), dis(X), r(X) ; r(X) ), q(X).
other(X, Y) :- X \== Y, n(X), n(Y).
typo(X, Y) :- edge(X, _), typo(X, Y).
blanks --> [].
blanks_again --> blanks, blanks_again.
halve(N) :- M is N // 2, halve(M).
male(X) :- \+ female(X).
female(X) :- \+ male(X).
unless(X) :- \+ r(X), unless(X).
:- table more/1.
more(0).
more(N) :- more(M), N is M + 1.
