% Testing, building and taking apart terms.

% The type tests, compiled and called.
passes(var, X) :- var(X).
passes(nonvar, X) :- nonvar(X).
passes(atom, X) :- atom(X).
passes(integer, X) :- integer(X).
passes(float, X) :- float(X).
passes(number, X) :- number(X).
passes(string, X) :- string(X).
passes(atomic, X) :- atomic(X).
passes(compound, X) :- compound(X).
passes(callable, X) :- callable(X).
passes(ground, X) :- ground(X).
passes(is_list, X) :- is_list(X).
types(X, Tests) :-
    findall(Test, passes(Test, X), Tests),
    findall(Test, ( clause(passes(Test, _), _), call(Test, X) ), Tests).
%?- member(_X, [_, a, 1, 100000000000000000000, 1.0, "s", f(_), [a], [a|_]]), types(_X, L).
%@ L = [var].
%@ L = [nonvar, atom, atomic, callable, ground].
%@ L = [nonvar, integer, number, atomic, ground].
%@ L = [nonvar, integer, number, atomic, ground].
%@ L = [nonvar, float, number, atomic, ground].
%@ L = [nonvar, string, atomic, ground].
%@ L = [nonvar, compound, callable].
%@ L = [nonvar, compound, callable, ground, is_list].
%@ L = [nonvar, compound, callable].

% The empty list is an atom, and a list cell is '.'/2.
%?- types([], L), [] == '[]'.
%@ L = [nonvar, atom, atomic, callable, ground, is_list].
%?- [a|b] =.. L, functor(T, '.', 2).
%@ L = ['.', a, b], T = [_|_].

% functor/3, arg/3 and =../2.
%?- functor(f(a, b), N, A), functor(T, g, 3), functor(1.5, M, B), functor(U, "s", 0).
%@ N = f, A = 2, T = g(_, _, _), M = 1.5, B = 0, U = "s".
%?- catch(functor(_, _, 1), error(E, _), true).
%@ E = instantiation_error.
%?- catch(functor(_, f(a), 1), error(E, _), true).
%@ E = type_error(atomic, f(a)).
%?- catch(functor(_, f, a), error(E, _), true).
%@ E = type_error(integer, a).
%?- arg(2, f(a, b), X), \+ arg(0, f(a), _), \+ arg(2, f(a), _).
%@ X = b.
%?- arg(N, f(a, b, a), a).
%@ N = 1.
%@ N = 3.
%?- catch(arg(a, f(a), _), error(E, _), true).
%@ E = type_error(integer, a).
%?- catch(arg(1, a, _), error(E, _), true).
%@ E = type_error(compound, a).
%?- f(a, X) =.. L, T =.. [g, 1], U =.. [1.5].
%@ L = [f, a, X], T = g(1), U = 1.5.
%?- catch(_ =.. [f|_], error(E, _), true).
%@ E = instantiation_error.
%?- catch(_ =.. [f(a), b], error(E, _), true).
%@ E = type_error(atom, f(a)).

% Copies and variables.
%?- copy_term(f(X, Y, X, 1.5, "s"), C).
%@ C = f(_A, _, _A, 1.5, "s").
%?- term_variables(f(X, g(Y, X), [Z]), L).
%@ L = [X, Y, Z].
%?- _T = f(_X, _, _X), numbervars(_T, 25, End), print(_T).
%@ f(Z,A1,Z)
%@ End = 27.

% length/2.
%?- length([a, b], N), length(L, 2), length([a|T], 2).
%@ N = 2, L = [_, _], T = [_].
%?- length(L, N), ( N =:= 2 -> ! ; true ).
%@ L = [], N = 0.
%@ L = [_], N = 1.
%@ L = [_, _], N = 2.
%?- catch(length(_, -1), error(E, _), true).
%@ E = domain_error(not_less_than_zero, -1).
%?- catch(length([a|b], _), error(E, _), true).
%@ E = type_error(list, [a|b]).
%?- catch(length(_, a), error(E, _), true).
%@ E = type_error(integer, a).

% arg/3 finds its solutions one by one, and leaves no choice point after the last.
%?- call_cleanup(arg(N, f(a, b, a, c), a), Last = true).
%@ N = 1.
%@ N = 3, Last = true.

% arg/3 gives each argument in turn, and leaves no choice point after the last.
%?- call_cleanup(arg(N, f(a, _, g(b)), X), Last = true).
%@ N = 1, X = a.
%@ N = 2.
%@ N = 3, X = g(b), Last = true.
%?- arg(N, f(2, 2, 3), N).
%@ N = 2.
%@ N = 3.

%?- functor(f(x), _, _, A), functor(a, _, _, B), functor(1, _, _, C), functor(T, a, 0, callable), \+ functor(1, _, _, callable).
%@ A = compound, B = atom, C = atomic, T = a.
