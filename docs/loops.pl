edge(a, b).
edge(b, a).
edge(b, c).

path(X, Y) :- edge(X, Z), path(Z, Y).
path(X, Y) :- edge(X, Y).
