% What random systems do not reach: answers, errors, waiting constraints, and other solvers.

:- use_module(library(clpq)).
:- use_module(library(clpr), []).
:- use_module(library(clpqr/dump)).

:- dynamic kept/2.

error_of(Goal, Error) :- catch(Goal, error(Error, _), true).
hide(Var) :- '$clpqr_solver':project_attributes([], [Var]).
refused(Var, Goal) :- {Var > 0}, error_of(Goal, Error), subsumes_term(permission_error(_, _, _), Error).
dumped(Goal, Vars, Names, Found) :- findall(Cs, ( Goal, dump(Vars, Names, Cs) ), [Found]).

% Equations, bounds and hidden equations.
%?- {X + Y = 3, X - Y = 2}.
%@ X = 5r2, Y = 1r2.
%?- {X = 0.1 + 1/5}.
%@ X = 3r10.
%?- {X + Y =< 2, X >= 1, Y >= 1, Z = X + 2 * Y}.
%@ X = Y, Y = 1, Z = 3.
%?- {X + Y =< 2, X > 1, Y >= 1}.
%@ false.
%?- {X >= Y, Y >= Z, Z >= X, X =\= Z}.
%@ false.
%?- {X + X - 2 * X + Y = 1 + 0 * Z}.
%@ Y = 1.
%?- {X = 1 ; <=(X, 0), X >= 0}.
%@ X = 1.
%@ X = 0.

% Answers.
%?- {X = 2 * Y - Z + 1}.
%@ {X=1+2*Y-Z}.
%?- {X =< 5, X > 1, X =\= 2, Y < 0}.
%@ {X=\=2, X>1, X=<5}, {Y<0}.
%?- {X + Y = 10, X >= 0, Y >= 0}.
%@ {X>=0, X=<10, Y=10-X}.
%?- {2 * X + Y =< 16, X >= 0, Y >= 0, X + Y =< 100}.
%@ {X>=0, Y>=0, X+1r2*Y=<8}.
%?- {X > Y + Z}, ordering([Z, Y]).
%@ {Z+Y-X<0}.
%?- ordering(Z < Y), {X = Y + Z}.
%@ {X=Z+Y}.
%?- dumped({X > Y, Y >= Z + 1, Z > 0}, [X], [x], Found).
%@ Found = [x>1].
%?- dumped({X = A + 1, Y = 2 * A}, [X, Y], [x, y], Found).
%@ Found = [y= -2+2*x].
%?- dumped({X >= Y, Y >= 0, Y =\= 0}, [X], [x], Found).
%@ Found = [_A=\=0, _A>=0, x-_A>=0].
%?- dumped({X * Y = 2, Y > 1}, [X], [x], Found).
%@ Found = [_A>1, -2+_A*x=0].
%?- findall(Goals, ( {X > Y, Y > 1}, hide(Y), copy_term(X, x, Goals) ), All).
%@ All = [[{x>1}]].
%?- \+ \+ ( {X > Y, Y > 1, Z = 2 * X}, projecting_assert(kept(X, Z)) ), kept(2, Twice), \+ kept(1, _).
%@ Twice = 4.

% Unification.
%?- {X = Y + 1}, [X, Y] = [3, 2].
%@ X = 3, Y = 2.
%?- {X = Y + 1}, [X, Y] = [2, 3].
%@ false.
%?- {X >= 1, Y =< 1}, X = Y.
%@ X = Y, Y = 1.
%?- {X = Y + 1, Z >= 0}, f(X, Y) = f(1, Z).
%@ X = 1, Y = Z, Z = 0.
%?- freeze(Z, Woken = yes), {X = Y + 1}, f(X, Y) = f(1, Z).
%@ Z = Y, Y = 0, Woken = yes, X = 1.
%?- {X >= 0, X = Y - 1}, freeze(X, {Z = X + Y}), {Y =< 1}.
%@ X = 0, Y = Z, Z = 1.

% A copy is independent of its original, and can be combined with it.
%?- {X = 2 * Y}, copy_term(X-Y, A-B), {X + A = 6, Y - B = 1}.
%@ X = 4, Y = A, A = 2, B = 1.
%?- findall(X-Y, {X + Y = 3, X >= 1 ; X = Y}, [A-B, C-D]), {A + C = 6, D = 5}.
%@ A = 1, B = 2, C = D, D = 5.
%?- catch(( {X > Y}, throw(X-Y) ), A-B, true), \+ A = B, A = 1, B = 0.
%@ A = 1, B = 0.

% Constraints that are not linear.
%?- {X * Y = Z}.
%@ {Y*X-Z=0}.
%?- {(X + 1) * Y = 6, X + Z = 3}, Z = 1.
%@ X = Y, Y = 2, Z = 1.
%?- {X * Y - Y * Y + Z = 1}, X = Y, X = 5.
%@ X = Y, Y = 5, Z = 1.
%?- {4 = 12 / X, 2 = 8 / (Y + 1), 8 = 2 ^ Z, -27r8 = W ^ 3}.
%@ X = Y, Y = Z, Z = 3, W = -3r2.
%?- {X = min(A, 3) + max(A, 3) * abs(B), Y = pow(A, -2) + exp(4, 3r2)}, A = 2, B = -1.
%@ X = 5, A = 2, B = -1, Y = 33r4.
%?- {X = Y / Z}, Z = 0.
%@ false.
%?- {X * Y > 6}, X = 2, \+ Y = 3, Y = 4.
%@ X = 2, Y = 4.
%?- {Y >= 3}, minimize(X * Y), X = 2.
%@ Y = 3, X = 2.

% Optimisation.
%?- {X > 1}, inf(X, Inf), \+ minimize(X), \+ sup(X, _).
%@ Inf = 1, {X>1}.
%?- {X >= 1, Y >= X + 2}, inf(Y, Inf, [X, X + Y], Vertex), minimize(Y).
%@ X = 1, Y = Inf, Inf = 3, Vertex = [1, 4].
%?- {X > 1, Y > X, Y =\= 3}, bb_inf([X, Y], X + Y, Inf, [X, Y]).
%@ X = 2, Y = 4, Inf = 6.
%?- {X > 1, X < 2}, bb_inf([X], X, _).
%@ false.
%?- {X > 1}, entailed((X > 0, X =\= 1)), entailed((X < 5 ; X > 4)), \+ entailed(X > 2).
%@ {X>1}.

% Floats.
%?- clpr:{X = 2 * Y + 1, Y = 3}.
%@ X = 7.0, Y = 3.0.
%?- clpr:{X = 0.1 + 0.2, X = 0.3, Y = X - 0.3}.
%@ X = 0.30000000000000004, Y = 0.0.
%?- clpr:{F = 9 * C / 5 + 32}, F = 95.
%@ F = 95, C = 35.0.
%?- clpr:{X * X = 4}.
%@ X = 2.0.
%@ X = -2.0.
%?- clpr:{sin(X) = 0, cos(Y + 1) = 1, Z = tan(X) + 2 ^ W, W ^ 0.5 = 2}.
%@ X = 0.0, Y = -1.0, Z = 16.0, W = 4.0.
%?- clpr:({X >= 1.5}, inf(2 * X, 3), bb_inf([X], X, Inf, Vertex, 0.01)).
%@ Inf = 2.0, Vertex = [2], clpr:{X>=1.5}.

% Errors.
%?- error_of({_}, A), error_of({foo}, B).
%@ A = instantiation_error, B = type_error(clpq_constraint, foo).
%?- error_of({_ = 2 ** 3}, A), error_of(clpr:{_ = a}, B).
%@ A = type_error(clpq_expression, 2**3), B = type_error(clpr_expression, a).
%?- error_of(( {X > 0}, X = 2.5 ), A), error_of(( clpr:{X > 0}, X = a ), B).
%@ A = type_error(rational, 2.5), B = type_error(real, a).
%?- forall(member(Goal, [clpr:{X > 2}, clpr:{X = 2}, ( clpr:{Y > 2}, X = Y )]), refused(X, Goal)).
%@ true.
%?- error_of(dump([1], _, _), A), error_of(bb_inf([a], 0, _), B), error_of(ordering(foo), C).
%@ A = uninstantiation_error(1), B = type_error(clpq_expression, a), C = type_error(list, foo).
%?- {X > 0}, clp_type(X, Type), \+ clp_type(_, _), X = 1.
%@ X = 1, Type = clpq.
