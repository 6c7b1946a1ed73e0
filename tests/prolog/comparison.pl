% Unifiability, identity, variants and the standard order.

order(X, Y, Order) :-
    compare(Order, X, Y),
    findall(Name, holds(Name, X, Y), Names),
    findall(Name, ( member(Name, [@<, @=<, ==, \==, @>=, @>]), call(Name, X, Y) ), Names),
    implies(Order, Names).

holds(@<, X, Y) :- X @< Y.
holds(@=<, X, Y) :- X @=< Y.
holds(==, X, Y) :- X == Y.
holds(\==, X, Y) :- X \== Y.
holds(@>=, X, Y) :- X @>= Y.
holds(@>, X, Y) :- X @> Y.

implies(<, [@<, @=<, \==]).
implies(=, [@=<, ==, @>=]).
implies(>, [\==, @>=, @>]).

% Between types.
%?- msort([f(a), a, "s", 2, 1.5, _], L).
%@ L = [_, 1.5, 2, "s", a, f(a)].

% Numbers go by value, and a float comes before the equal integer.
%?- order(1.0, 1, <), order(1, 1.5, <), order(-0.0, 0.0, <),
%       order(100000000000000000000, 1.0e19, >).
%@ true.
%?- order(100000000000000000000, 100000000000000000000, =), order(1.5, 1.5, =).
%@ true.

% Text goes by character code.
%?- order(ab, b, <), order(a, ab, <), order('Z', a, <), order(z, é, <), order("a", "a", =).
%@ true.

% Compound terms go by arity, then name, then arguments from the left.
%?- order(z(a), a(a, a), <), order(a(z), b(a), <), order(f(g(a), z), f(g(b), a), <).
%@ true.

% Two variables keep their order through a collection.
%?- length(_L, 2), _L = [_X, _Y], order(_X, _Y, _O), garbage_collect, order(_X, _Y, _O), _O \== (=).
%@ true.
%?- catch(compare(less, 1, 2), error(E, _), true).
%@ E = domain_error(order, less).

% Unification.
%?- f(X, g(Y), Y) = f(a, Z, b).
%@ X = a, Y = b, Z = g(b).
%?- 1 \= 1.0, a \= "a", f(a) \= f(a, a), f(X, X) \= f(a, b), \+ X \= a.
%@ true.

% Variants and instances.
%?- f(X, Y) =@= f(Y, X), f(X, X) \=@= f(X, Y), f(X, Y) \=@= f(X, X), f(X) \=@= f(a).
%@ true.
%?- subsumes_term(f(X, Y), f(Z, Z)), \+ subsumes_term(f(Z, Z), f(X, Y)), \+ subsumes_term(X, f(X)).
%@ true.
