% 8.10 All solutions.

:- include('support.inc').

sold(pear, mon, 3).
sold(fig, tue, 1).
sold(pear, tue, 2).
sold(fig, tue, 1).

tagged(1, f(_, _)).
tagged(2, f(X, X)).
tagged(3, f(_, _)).
tagged(4, f(X, X)).

% 8.10.1 findall/3.
%?- findall(_N, sold(_, _, _N), L).
%@ L = [3, 1, 2, 1].
%?- findall(_, sold(plum, _, _), L).
%@ L = [].
%?- findall(_X-_X, sold(pear, _, _), L).
%@ L = [_A-_A, _B-_B].
%?- findall(_N, (sold(_, _, _N), !), [X|T]).
%@ X = 3, T = [].
%?- error(findall(_, _, _), E).
%@ E = instantiation_error.
%?- error(findall(_, 7, _), E).
%@ E = type_error(callable, 7).
%?- error(findall(_, write(no), [k|m]), E).
%@ E = type_error(list, [k|m]).
%?- error(findall(_N, _D^sold(_, _D, _N), _), E).
%@ E = existence_error(procedure, (^)/2).

% 8.10.2 bagof/3 makes a list for each binding of the free variables.
%?- bagof(_N, _D^sold(F, _D, _N), L).
%@ F = fig, L = [1, 1].
%@ F = pear, L = [3, 2].
%?- bagof(_N, _F^_D^sold(_F, _D, _N), L).
%@ L = [3, 1, 2, 1].
%?- bagof(_N, [_F, _D]^sold(_F, _D, _N), L).
%@ L = [3, 1, 2, 1].
%?- bagof(_N, sold(pear, _, _N), L).
%@ L = [3].
%@ L = [2].
%?- _G = _D^sold(pear, _D, _N), bagof(_N, _G, L).
%@ L = [3, 2].
%?- bagof(_N, sold(plum, _, _N), _).
%@ false.
%?- bagof(_N, _D^sold(F, _D, _N), [3|_]).
%@ F = pear.
%?- error(bagof(_, _, _), E).
%@ E = instantiation_error.
%?- error(bagof(_, _^_, _), E).
%@ E = instantiation_error.
%?- error(bagof(_, _^7, _), E).
%@ E = type_error(callable, 7).
%?- error(bagof(_, fail, k), E).
%@ E = type_error(list, k).

% 8.10.2 Bindings that are variants of each other share a list.
%?- setof(_L, _W^bagof(_N, tagged(_N, _W), _L), Ls).
%@ Ls = [[1, 3], [2, 4]].
%?- bagof(_X, (_X = _Y ; _X = _Z), _L), _L == [_Y, _Z].
%@ true.
%?- bagof(_X, (_W = f(_X) ; _W = f(_X)), [_P, _Q]), _P == _Q, _W == f(_P).
%@ true.
%?- bagof(_N, (_N = 1, W = 1 ; _N = 2, W = 1.0), L).
%@ W = 1.0, L = [2].
%@ W = 1, L = [1].

% 8.10.3 setof/3.
%?- setof(_N, _D^sold(F, _D, _N), L).
%@ F = fig, L = [1].
%@ F = pear, L = [2, 3].
%?- setof(_F-_Ds, setof(_D, _N^sold(_F, _D, _N), _Ds), L).
%@ L = [fig-[tue], pear-[mon, tue]].
%?- setof(_N, _D^sold(pear, _D, _N), [3, 2]).
%@ false.
%?- setof(_X, (_X = _Y ; _X = _Y), _L), _L == [_Y].
%@ true.
%?- setof(_, fail, _).
%@ false.
%?- error(setof(_, _, _), E).
%@ E = instantiation_error.
%?- error(setof(_, (fail, 7), _), E).
%@ E = type_error(callable, (fail, 7)).
%?- error(setof(_, true, [k|m]), E).
%@ E = type_error(list, [k|m]).
