% Adding, removing and inspecting clauses.

:- dynamic n/1, declared/0.
:- dynamic([listed/1]).

reset(Numbers) :- retractall(n(_)), forall(member(N, Numbers), assertz(n(N))).
numbers(Numbers) :- findall(N, n(N), Numbers).
static(1).

% Order, copying and rules.
%?- reset([2]), asserta(n(1)), assert(n(3)), asserta(n(0)), numbers(L).
%@ L = [0, 1, 2, 3].
%?- assertz(pair(X, X, _)), X = 1, pair(A, B, C).
%@ X = 1, A = B.
%?- assertz((sign(_X, plus) :- _X > 0, !)), assertz(sign(_, other)), sign(1, A), sign(0, B).
%@ A = plus, B = other.
%?- assertz((run(_G) :- _G)), clause(run(X), Body).
%@ Body = call(X).
%?- declared ; listed(_).
%@ false.

% The logical update view: a call sees the clauses that there were when it started.
%?- reset([1, 2]), forall(n(_X), ( _Y is _X + 10, assertz(n(_Y)) )), numbers(L).
%@ L = [1, 2, 11, 12].
%?- reset([1, 2]), forall(n(_X), asserta(n(_X))), numbers(L).
%@ L = [2, 1, 1, 2].
%?- reset([1, 2, 3]), n(X), retractall(n(_)).
%@ X = 1.
%@ X = 2.
%@ X = 3.
%?- reset([1, 2]), retract(n(X)), assertz(n(X)).
%@ X = 1.
%@ X = 2.
%?- reset([1, 2]), clause(n(X), true), assertz(n(3)).
%@ X = 1.
%@ X = 2.

% A clause that removes itself runs to its end.
%?- assertz((brief(_X) :- retractall(brief(_)), garbage_collect, _X = f("done"))), brief(X),
%       \+ brief(_).
%@ X = f("done").

% Removing.
%?- reset([1, 2, 1]), once(retract(n(1))), numbers(L).
%@ L = [2, 1].
%?- reset([1]), assertz((n(2) :- declared)), \+ retract(n(2)), retract((n(2) :- Body)).
%@ Body = declared.
%?- retractall(created(_)), \+ created(_).
%@ true.
%?- assertz(doomed(1)), abolish(doomed/1),
%       \+ catch(doomed(_), error(existence_error(_, _), _), fail).
%@ true.

% Inspecting.
%?- current_predicate(static/N), \+ current_predicate(absent/_).
%@ N = 1.
%?- clause(numbers(X), Body).
%@ Body = findall(_A, n(_A), X).
%?- clause(absent, _).
%@ false.

% Errors.
%?- catch(assertz(_), error(E, _), true).
%@ E = instantiation_error.
%?- catch(assertz((foo :- 1)), error(E, _), true).
%@ E = type_error(callable, 1).
%?- catch(assertz(atom(_)), error(E, _), true).
%@ E = permission_error(modify, static_procedure, atom/1).
%?- catch(assertz(static(2)), error(E, _), true).
%@ E = permission_error(modify, static_procedure, static/1).
%?- catch(retract(static(1)), error(E, _), true).
%@ E = permission_error(modify, static_procedure, static/1).
%?- catch(clause(_, _), error(E, _), true).
%@ E = instantiation_error.
%?- catch(clause(atom(_), _), error(E, _), true).
%@ E = permission_error(access, private_procedure, atom/1).

% retractall/1 unifies each head, and binds nothing.
%?- forall(member(_C, [pair(1, 1), pair(1, 2), pair(f(_), f(a)), ( pair(3, 3) :- fail )]), assertz(_C)),
%   retractall(pair(X, X)), findall(_A-_B, clause(pair(_A, _B), _), L).
%@ L = [1-2].
%?- assertz(odd(1)), assertz(odd(2)), freeze(_X, _X > 1), retractall(odd(_X)), findall(_Y, odd(_Y), L).
%@ L = [1].
