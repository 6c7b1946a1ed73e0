% 8.5 Term creation and decomposition.

:- include('support.inc').

% 8.5.1 functor/3.
%?- functor(pt(1, 2), N, A).
%@ N = pt, A = 2.
%?- functor([k], N, A).
%@ N = '.', A = 2.
%?- functor(2.5, N, A).
%@ N = 2.5, A = 0.
%?- functor(T, pt, 2).
%@ T = pt(_, _).
%?- functor(T, 7, 0).
%@ T = 7.
%?- error(functor(_, _, 2), E).
%@ E = instantiation_error.
%?- error(functor(_, pt, _), E).
%@ E = instantiation_error.
%?- error(functor(_, pt(1), 0), E).
%@ E = type_error(atomic, pt(1)).
%?- error(functor(_, pt(1), 2), E).
%@ E = type_error(atomic, pt(1)).
%?- error(functor(_, 7, 2), E).
%@ E = type_error(atom, 7).
%?- error(functor(_, pt, 2.0), E).
%@ E = type_error(integer, 2.0).
%?- error(functor(_, pt, -2), E).
%@ E = domain_error(not_less_than_zero, -2).
%?- error(functor(_, pt, 100000000000000000000), E).
%@ E = representation_error(max_arity).

% 8.5.2 arg/3.
%?- arg(2, [p, q], X).
%@ X = [q].
%?- arg(1, pt(X), k).
%@ X = k.
%?- arg(0, pt(1), _) ; arg(2, pt(1), _) ; arg(100000000000000000000, pt(1), _).
%@ false.
%?- error(arg(_, pt(1), _), E).
%@ E = instantiation_error.
%?- error(arg(1, _, _), E).
%@ E = instantiation_error.
%?- error(arg(k, pt(1), _), E).
%@ E = type_error(integer, k).
%?- error(arg(1, pt, _), E).
%@ E = type_error(compound, pt).
%?- error(arg(-1, pt(1), _), E).
%@ E = domain_error(not_less_than_zero, -1).

% 8.5.3 (=..)/2.
%?- pt(1, 2) =.. L.
%@ L = [pt, 1, 2].
%?- T =.. ['.', k, []].
%@ T = [k].
%?- T =.. [2.5].
%@ T = 2.5.
%?- error(_ =.. [pt|_], E).
%@ E = instantiation_error.
%?- error(_ =.. [_, 1], E).
%@ E = instantiation_error.
%?- error(_ =.. [pt|k], E).
%@ E = type_error(list, [pt|k]).
%?- error(pt(1) =.. k, E).
%@ E = type_error(list, k).
%?- error(_ =.. [7, 1], E).
%@ E = type_error(atom, 7).
%?- error(_ =.. [pt(1), 1], E).
%@ E = type_error(atom, pt(1)).
%?- error(_ =.. [pt(1)], E).
%@ E = type_error(atomic, pt(1)).
%?- error(_ =.. [], E).
%@ E = domain_error(non_empty_list, []).

% 8.5.4 copy_term/2.
%?- copy_term(p(_X, _, _X, k), T).
%@ T = p(_A, _, _A, k).
%?- copy_term(p(_X), p(k)), var(_X).
%@ true.
%?- copy_term(p(_X, _X), p(1, 2)).
%@ false.

% 8.5.5 term_variables/2.
%?- term_variables(p(Y, q(X, Y), Z), [1, 2, 3]).
%@ Y = 1, X = 2, Z = 3.
%?- term_variables(k, L).
%@ L = [].
%?- error(term_variables(p(_), [k|m]), E).
%@ E = type_error(list, [k|m]).
