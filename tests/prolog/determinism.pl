% det/1, $/1 and $/0, and => rules that are asserted.

:- det(colour/2).
colour(sky, blue).
colour(sea, blue).
colour(sea, green).

%?- colour(sky, C).
%@ C = blue.
%?- colour(sea, _).
%@ error: colour/2 is declared det, but it left a choice point
%?- catch(colour(grass, _), error(E, _), true).
%@ E = determinism_error(colour/2, det, fail, property).

% A loop of last calls needs one check, and so no more room than any other.
:- det(down/1).
down(N) :- ( N =:= 0 -> statistics(stack, Bytes), Bytes < 1_000_000 ; M is N - 1, down(M) ).
%?- down(20_000).
%@ true.

%?- $(X = 1).
%@ X = 1.
%?- catch($(member(_, [a, b])), error(E, _), true).
%@ E = determinism_error(member(a, [a, b]), det, nondet, goal).

first(X, Y) :- member(X, [1, 2]), $, Y is X + 1, Y > 1.
first(0, 0).
broken(X) :- $, X > 1.
%?- first(X, Y).
%@ X = 1, Y = 2.
%?- broken(0).
%@ error: `$` expects `0>1` to succeed exactly once, but it failed

%?- set_prolog_flag(determinism_error, silent), findall(_C, colour(sea, _C), Cs), \+ colour(grass, _).
%@ Cs = [blue, green].

%?- assertz((size([], N) => N = 0)), assertz((size([_|T], N), is_list(T) => length([_|T], N))), size([a, b], S).
%@ S = 2.
%?- catch(size([a|b], _), error(existence_error(What, _), _), true).
%@ What = matching_rule.
%?- catch(size(L, _), error(existence_error(What, _), _), true).
%@ What = matching_rule.
%?- size([], 1).
%@ false.
%?- forall(between(1, 2000, _), size([a], 1)), catch(size(x, _), error(existence_error(What, _), _), true).
%@ What = matching_rule.
%?- listing(size/2).
%@ :- dynamic size/2.
%@
%@ size([], A) =>
%@     A=0.
%@ size([_|A], B), is_list(A) =>
%@     length([_|A], B).
%@
%@ true.
%?- catch(assertz(size(x, 0)), error(E, _), true).
%@ E = permission_error(assert, procedure, size/2).
%?- once(retract((size([], _) => _))), aggregate_all(count, rule(size(_, _), _), Left).
%@ Left = 1.

% Rules are found, and removed, by their heads as they were written.
:- dynamic ruled/2.
ruled(1, X) => X = one.
ruled(f(A, A), X) => X = same.
ruled(f(_, _), X) => X = pair.
ruled(2, X) => X = two.
%?- retractall(ruled(2, _)), ruled(1, X), catch(ruled(2, _), error(existence_error(What, _), _), true).
%@ X = one, What = matching_rule.
%?- retractall(ruled(f(a, b), _)), ruled(f(c, c), X), aggregate_all(count, rule(ruled(_, _), _), Left).
%@ X = same, Left = 2.
%?- retractall(ruled(_, _)), catch(ruled(1, _), error(existence_error(What, _), _), true).
%@ What = matching_rule.
%?- forall(between(1, 600, _I), assertz(( ruled(_I, _X) => _X = _I ))),
%   call_with_inference_limit(ruled(600, X), 50, Result).
%@ X = 600, Result = !.
%?- retract(( ruled(599, _) => _Body )), catch(ruled(599, _), error(existence_error(What, _), _), true).
%@ What = matching_rule.
