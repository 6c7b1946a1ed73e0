% Pairs of terms to unify. Each predicate is Family(+Size, -Left, -Right).

% Nothing to do: what the benchmark's own loop costs.
baseline(_, a, a).

% A list of variables against a list of numbers.
list(Size, Variables, Numbers) :-
    length(Variables, Size),
    numlist(1, Size, Numbers).

% Two balanced trees, with variables at the leaves of one and compound terms at those of the other.
tree(1, _, leaf(_)) :- !.
tree(Size, node(A, B), node(C, D)) :-
    Half is Size // 2,
    tree(Half, A, C),
    tree(Half, B, D).

% One binding, of a variable inside a term, to a long list that the occurs check must search.
binding(Size, f(_), f(List)) :-
    length(List, Size).

% x1 = g(x0, x0), ..., xn = g(xn-1, xn-1), the same for y, and xn = yn. Written out as a tree, the
% unifier has 2^n leaves.
exponential(Size, t(Xs, Ys, X), t(Gs, Hs, Y)) :-
    chain(Size, _, X, Xs, Gs),
    chain(Size, _, Y, Ys, Hs).

chain(0, Last, Last, [], []) :- !.
chain(N, Previous, Last, [X|Xs], [g(Previous, Previous)|Gs]) :-
    M is N - 1,
    chain(M, X, Last, Xs, Gs).
