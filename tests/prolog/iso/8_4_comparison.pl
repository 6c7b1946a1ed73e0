% 8.4 Term comparison.

:- include('support.inc').

% 8.4.1 The order is variables, floats, integers, atoms and compound terms.
%?- _ @< 9.0, 9 @< a, z @< a(a).
%@ true.
%?- 9.0 @< 1.
%@ true.
%?- 1.0e30 @< -100000000000000000000.
%@ true.
%?- 'Z' @< a, ab @< abc, abc @< b.
%@ true.
%?- z(z) @< a(a, a), a(z) @< b(a), f(a, z) @< f(b, a).
%@ true.
%?- k @=< k, k @>= k, m @> k, \+ k @> k.
%@ true.
%?- f(_X) == f(_X), f(_X) \== f(_), 3 \== 3.0.
%@ true.

% 8.4.2 compare/3.
%?- compare(A, k, m), compare(B, k, k), compare(C, 3, 3.0).
%@ A = (<), B = (=), C = (>).
%?- compare(>, k, m).
%@ false.
%?- error(compare(4, k, m), E).
%@ E = type_error(atom, 4).
%?- error(compare(less, k, m), E).
%@ E = domain_error(order, less).

% 8.4.3 sort/2.
%?- sort([m, 2, f(k), 3.0, m, 2.0, 2], L).
%@ L = [2.0, 3.0, 2, m, f(k)].
%?- sort([], L).
%@ L = [].
%?- sort([m, k], [X|T]).
%@ X = k, T = [m].
%?- error(sort([k|_], _), E).
%@ E = instantiation_error.
%?- error(sort([k|m], _), E).
%@ E = type_error(list, [k|m]).
%?- error(sort([k], [k|m]), E).
%@ E = type_error(list, [k|m]).

% 8.4.4 keysort/2 is stable and keeps duplicates.
%?- keysort([m-2, k-9, m-1, k-9], L).
%@ L = [k-9, k-9, m-2, m-1].
%?- error(keysort([k-1|_], _), E).
%@ E = instantiation_error.
%?- error(keysort([k-1, _], _), E).
%@ E = instantiation_error.
%?- error(keysort(k, _), E).
%@ E = type_error(list, k).
%?- error(keysort([k+1], _), E).
%@ E = type_error(pair, k+1).
%?- error(keysort([k-1], m), E).
%@ E = type_error(list, m).
%?- error(keysort([k-1], [m|_]), E).
%@ E = type_error(pair, m).
