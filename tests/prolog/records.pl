% Clause references, the recorded database and counters.

:- dynamic item/1.

%?- assertz(item(b), _R), asserta(item(a), _), clause(H, B, _R).
%@ H = item(b), B = true.
%?- clause(item(X), true, _R), nth_clause(_, N, _R).
%@ X = a, N = 1.
%@ X = b, N = 2.
%?- nth_clause(item(_), 2, _R), erase(_R), findall(_X, item(_X), L).
%@ L = [a].
%?- assertz(( item(_X) :- _X = 1 ), _R), instance(_R, Clause), erase(_R).
%@ Clause = (item(_A):-_A=1).
%?- assertz(item(c), _R), instance(_R, Clause), erase(_R).
%@ Clause = (item(c):-true).
%?- assertz(item(c), _R), retract(item(c)), \+ catch(clause(_, _, _R), _, fail).
%@ true.
%?- catch(erase(_), error(E, _), true).
%@ E = instantiation_error.
%?- catch(erase(item), error(E, _), true).
%@ E = type_error(db_reference, item).
%?- catch(assertz(item(d), taken), error(E, _), true).
%@ E = uninstantiation_error(taken).

% A call that is under way skips no clause when one is erased.
%?- assertz(item(y), _R), assertz(item(z)), item(X), ( X == y -> erase(_R) ; true ).
%@ X = a.
%@ X = y.
%@ X = z.

%?- recordz(k, b), recorda(k, a), recordz(k, c(_)), recorded(k, X).
%@ X = a.
%@ X = b.
%@ X = c(_).
%?- recorded(k, b, _R), instance(_R, T), erase(_R), findall(_X, recorded(k, _X), L).
%@ T = b, L = [a, c(_)].
%?- recordz(7, seven, _R), recorded(K, V, _R).
%@ K = 7, V = seven.
% Only the name and the arity of a key count.
%?- recordz(f(1), one), recorded(f(2), X), \+ recorded(f, _).
%@ X = one.
%?- recorded(absent, _).
%@ false.
%?- catch(recordz(_, a), error(E, _), true).
%@ E = instantiation_error.

%?- flag(n, A, A + 1), flag(n, B, B * 5), get_flag(n, C).
%@ A = 0, B = 1, C = 5.
%?- ( flag(n, _, done), fail ; flag(n, X, X) ).
%@ X = done.
%?- set_flag(n, 1.5), get_flag(n, X).
%@ X = 1.5.
%?- catch(flag(_, _, 1), error(E, _), true).
%@ E = instantiation_error.

% A record keeps the constraints on its variables.
%?- dif(_X, _Y), recordz(pair, _X-_Y), recorded(pair, A-B).
%@ dif(A, B).
%?- recorded(pair, a-a).
%@ false.
%?- recorded(pair, a-b, _R), instance(_R, A-B).
%@ dif(A, B).

%?- recordz(shelf(1), a), recordz(shelf(2), b), findall(x, current_key(shelf(_)), Xs), \+ current_key(shelf).
%@ Xs = [x].
