% Work that is near-linear. A quadratic or exponential method would not finish these.

% x1 = g(x0, x0), ..., xn = g(xn-1, xn-1), the same for y, and xn = yn.
sides(N, t(Xs, Ys, X), t(Gs, Hs, Y)) :- chain(N, _, X, Xs, Gs), chain(N, _, Y, Ys, Hs).
chain(0, Last, Last, [], []) :- !.
chain(N, Previous, Last, [X|Xs], [g(Previous, Previous)|Gs]) :-
    M is N - 1,
    chain(M, X, Last, Xs, Gs).
%?- sides(200000, _L, _R), _L = _R, _L == _R.
%@ true.
%?- sides(200000, _L, _R), unify_with_occurs_check(_L, _R), acyclic_term(_L).
%@ true.
%?- chain(200000, _First, _Last, _Xs, _Gs), unify_with_occurs_check(_Xs-_First, _Gs-_Last).
%@ false.

% A term of 100 nodes and 2^100 leaves.
%?- chain(100, X, _T, _L, _L), copy_term(_T, _C), _T =@= _C, term_variables(_T, Vs), \+ ground(_T).
%@ Vs = [X].
%?- chain(100, a, _T, _L, _L), findall(_T, true, [_C]), compare(Order, _T, _C), ground(_C).
%@ Order = (=).
