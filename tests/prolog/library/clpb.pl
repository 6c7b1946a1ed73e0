% What random problems do not reach: errors, copies, other constraints, and the order of solutions.

:- use_module(library(clpb)).
:- include('../support/raises.pl').

solutions(Vars, Solutions) :- findall(Vars, labeling(Vars), Solutions).

%?- sat(X * ~Y).
%@ X = 1, Y = 0.
%?- taut(_X + ~_X, Always), taut(_X * ~_X, Never).
%@ Always = 1, Never = 0.
%?- taut(_X + _Y, _).
%@ false.
%?- sat(_X # _Y), sat(_Y # _Z), _X == _Z.
%@ true.

% Unification.
%?- sat(X + Y), X = Y.
%@ X = Y, Y = 1.
%?- sat(_X =< Y), _X = _A + _B, _A = 0, _B = 1.
%@ Y = 1.
%?- sat(A # B), sat(_C # _D), sat(_E # _F), [B, _D, _F] = [_C, _E, 1].
%@ A = 0, B = 1.
%?- sat(_X + _), raises(_X = 2, Error).
%@ Error = domain_error(clpb_expr, 2).

% Atoms are inputs.
%?- sat(a + b).
%@ false.
%?- sat(X =:= a), sat(_Y =\= a), sat(Z =\= _Y).
%@ X = Z, Z = a.
%?- sat(X + a), labeling([X]).
%@ X = 1.
%?- sat(_X # _Y # a), sat_count(+[1, _X], One), sat_count(+[1, _X, _Y], Both).
%@ One = 2, Both = 0.

% Labeling goes by the age of the variables, and not by the list.
%?- sat(_X + _Y), solutions([_Y, _X], All).
%@ All = [[1, 0], [0, 1], [1, 1]].
%?- sat((_X > _Y) + (_X < _Y)), solutions([_X, _Y], All).
%@ All = [[1, 0], [0, 1]].
%?- sat(+[1, _A, _B, _C, _D]), sat(_A # _C), sat(_B # _D), solutions([_A, _B, _C, _D], All).
%@ All = [[0, 0, 1, 1], [0, 1, 1, 0], [1, 0, 0, 1], [1, 1, 0, 0]].
%?- sat(_X # _Y), solutions([_Y, _, _X, 1], All).
%@ All = [[1, 0, 0, 1], [0, 0, 1, 1], [1, 1, 0, 1], [0, 1, 1, 1]].
%?- sat(card([1], [_X, _Y, _Z])), findall(_X-_N, ( labeling([_X]), sat_count(+[1, _Y, _Z], _N) ), All).
%@ All = [0-2, 1-1].

% Other constraints see each binding, and may post more.
%?- sat(_X + _Y), dif(_X, _Y), solutions([_X, _Y], All).
%@ All = [[0, 1], [1, 0]].
%?- freeze(_X, sat(~_Y)), sat(_X + _Y + _Z), solutions([_X, _Y, _Z], All).
%@ All = [[0, 0, 1], [1, 0, 0], [1, 0, 1]].
%?- freeze(_W, solutions([_Y, _Z], All)), sat(card([1], [_X, _Y, _Z])), _W-_X = 0-0.
%@ All = [[0, 1], [1, 0]].
%?- sat(_X + Y), frozen(_X, _), _X = 0.
%@ Y = 1.

% A copy is independent, and can be constrained together with its original.
%?- sat(X # Y), copy_term(X-Y, A-B), X = 0, A = 1.
%@ X = B, B = 0, Y = A, A = 1.
%?- sat(_X =< _Y), findall(_X-_Y, true, [_A-_B]), sat(_X # _A), findall([_X, _Y, _A, _B], labeling([_B, _A, _Y, _X]), _All), msort(_All, All).
%@ All = [[0, 0, 1, 1], [0, 1, 1, 1], [1, 1, 0, 0], [1, 1, 0, 1]].
%?- catch(( sat(_X # _Y), throw(_X-_Y) ), A-B, A = 0).
%@ A = 0, B = 1.

%?- sat(A # B), weighted_maximum([1, 2, 1], [A, B, C], Maximum).
%@ A = 0, B = C, C = 1, Maximum = 3.
%?- sat(A + B), weighted_maximum([-1, -1], [A, B], Maximum).
%@ A = 0, B = 1, Maximum = -1.
%@ A = 1, B = 0, Maximum = -1.
%?- weighted_maximum([4, -2], [X, X], Maximum).
%@ X = 1, Maximum = 2.
%?- length(_Xs, 70), sat_count(+_Xs, Count).
%@ Count = 1180591620717411303423.
%?- length(_Xs, 20), length(_Ys, 20), random_labeling(7, _Xs), random_labeling(7, _Ys), _Xs == _Ys.
%@ true.

%?- raises(sat(1 + f(x)), A), raises(taut(a^1, _), B), raises(sat_count([], _), C).
%@ A = domain_error(clpb_expr, 1+f(x)), B = domain_error(clpb_expr, a^1), C = domain_error(clpb_expr, []).
%?- raises(sat(+_), A), raises(sat(*(a)), B), raises(sat(card([_], [])), C), raises(sat(card([1-a], [])), D).
%@ A = C, C = instantiation_error, B = type_error(list, a), D = type_error(integer, a).
%?- _X = ~_X, raises(sat(_X), domain_error(Domain, _)).
%@ Domain = acyclic_term.
%?- raises(labeling(_), A), raises(labeling([2]), B), raises(random_labeling(a, []), C).
%@ A = instantiation_error, B = domain_error(clpb_variable, 2), C = type_error(seed, a).
%?- raises(weighted_maximum([a], [_], _), A), raises(weighted_maximum([1], [1], _), B).
%@ A = type_error(integer, a), B = uninstantiation_error(1).
