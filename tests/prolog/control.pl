% Cut, if-then-else, soft cut and negation. Each construct is run compiled and as a meta-call.

digit(1).
digit(2).
digit(3).

% The answers of a compiled case, if calling its body as a term gives the same ones.
both(Name, Answers) :-
    findall(X, case(Name, X), Answers),
    findall(X, ( clause(case(Name, X), Body), call(Body) ), Called),
    Answers =@= Called.

:- discontiguous case/2.

% A cut commits to the choices on its left, through disjunctions and the branches of a condition.
case(cut, X-Y) :- digit(X), !, digit(Y).
case(cut_in_left, X) :- ( digit(X), ! ; X = 9 ).
case(cut_in_right, X-Y) :- digit(X), ( Y = a ; !, Y = b ; Y = c ).
case(cut_in_then, X) :- digit(X), ( X > 1 -> ! ; true ).
case(cut_in_else, X) :- digit(X), ( X < 2 -> true ; ! ).
case(cut_in_soft_then, X) :- ( digit(X) *-> ! ; X = 9 ).
%?- both(cut, L).
%@ L = [1-1, 1-2, 1-3].
%?- both(cut_in_left, L).
%@ L = [1].
%?- both(cut_in_right, L).
%@ L = [1-a, 1-b].
%?- both(cut_in_then, L).
%@ L = [1, 2].
%?- both(cut_in_else, L).
%@ L = [1, 2].
%?- both(cut_in_soft_then, L).
%@ L = [1].

% A cut is local to a condition, a negation and a called goal.
case(cut_in_condition, X-Y) :- digit(X), ( !, fail -> Y = then ; Y = else ).
case(cut_in_soft_condition, X-Y) :- digit(X), ( digit(Y), ! *-> true ; Y = none ).
case(cut_in_negation, X) :- digit(X), \+ ( !, fail ).
case(cut_in_call, X) :- digit(X), call(!).
case(cut_in_once, X) :- digit(X), once(!), ignore(!), catch(!, _, true), forall(!, !).
case(cut_in_findall, X-L) :- digit(X), findall(Y, ( digit(Y), ! ), L).
case(cut_in_variable, X) :- Goal = !, digit(X), Goal.
%?- both(cut_in_condition, L).
%@ L = [1-else, 2-else, 3-else].
%?- both(cut_in_soft_condition, L).
%@ L = [1-1, 2-1, 3-1].
%?- both(cut_in_negation, L).
%@ L = [1, 2, 3].
%?- both(cut_in_call, L).
%@ L = [1, 2, 3].
%?- both(cut_in_once, L).
%@ L = [1, 2, 3].
%?- both(cut_in_findall, L).
%@ L = [1-[1], 2-[1], 3-[1]].
%?- both(cut_in_variable, L).
%@ L = [1, 2, 3].

% Conditions.
case(first_proof, X-Y) :- ( digit(X) -> digit(Y) ; Y = none ).
case(no_else, X) :- digit(X), ( X > 1 -> true ).
case(chain, Y) :- digit(X), ( X =:= 1 -> Y = one ; X =:= 2 -> Y = two ; Y = many ).
case(undone, X) :- ( X = bound, fail -> true ; true ).
case(soft, X) :- ( digit(X) *-> X > 1 ; X = none ).
case(soft_else, X) :- ( digit(4) *-> X = some ; digit(X) ).
case(soft_no_else, X) :- ( digit(X) *-> true ).
case(double_negation, X) :- \+ \+ X = 1.
%?- both(first_proof, L).
%@ L = [1-1, 1-2, 1-3].
%?- both(no_else, L).
%@ L = [2, 3].
%?- both(chain, L).
%@ L = [one, two, many].
%?- both(undone, L).
%@ L = [_].
%?- both(soft, L).
%@ L = [2, 3].
%?- both(soft_else, L).
%@ L = [1, 2, 3].
%?- both(soft_no_else, L).
%@ L = [1, 2, 3].
%?- both(double_negation, L).
%@ L = [_].

% A variable that is first met inside a branch.
case(in_left, R) :- ( X = 1 ; true ), R = X.
case(in_right, R) :- ( true ; digit(X) ), R = f(X, X).
case(in_condition, R) :- ( digit(X), X > 5 -> true ; true ), R = X.
case(in_negation, R) :- \+ ( digit(X), X > 5 ), R = X.
case(in_nested, R) :- ( ( X = 1 ; Y = 2 ) ; X = Y ), digit(1), R = X-Y.
%?- both(in_left, L).
%@ L = [1, _].
%?- both(in_right, L).
%@ L = [f(_A, _A), f(1, 1), f(2, 2), f(3, 3)].
%?- both(in_condition, L).
%@ L = [_].
%?- both(in_negation, L).
%@ L = [_].
%?- both(in_nested, L).
%@ L = [1-_, _-2, _A-_A].

% Guards choose a clause without changing the answers.
size(X, small) :- X < 10.
size(X, large) :- X >= 10.
size(X, round) :- X =:= 10.
larger(X, Y, X) :- X >= Y, !.
larger(_, Y, Y).
%?- member(X, [9, 10, 10.0, 100000000000000000000]), size(X, S).
%@ X = 9, S = small.
%@ X = 10, S = large.
%@ X = 10, S = round.
%@ X = 10.0, S = large.
%@ X = 10.0, S = round.
%@ X = 100000000000000000000, S = large.
%?- _X is nan, size(_X, _).
%@ false.
%?- catch(size(_, _), error(E, _), true).
%@ E = instantiation_error.
%?- larger(2, 1, X), larger(2, 1, 1).
%@ X = 2.

% Arguments that change places in a last call.
rotate(0, A, B, C, [A, B, C]) :- !.
rotate(N, A, B, C, R) :- M is N - 1, rotate(M, B, C, A, R).
%?- rotate(4, a, b, c, R).
%@ R = [b, c, a].

% call/N and its relatives.
seven(A, B, C, D, E, F, [A, B, C, D, E, F]).
%?- call(seven, 1, 2, 3, 4, 5, 6, L), call(seven(1, 2, 3), 4, 5, 6, L).
%@ L = [1, 2, 3, 4, 5, 6].
%?- call(call, call, digit, X).
%@ X = 1.
%@ X = 2.
%@ X = 3.
%?- call(',', digit(X), X > 2).
%@ X = 3.
%?- call(;, X = 1, X = 2).
%@ X = 1.
%@ X = 2.
%?- apply(seven(1, 2), [3, 4, 5, 6, L]).
%@ L = [1, 2, 3, 4, 5, 6].
%?- not(digit(4)), otherwise, \+ false, ignore(fail), once(repeat).
%@ true.
%?- forall(digit(_X), _X < 3).
%@ false.
%?- catch(call(_), error(E, _), true).
%@ E = instantiation_error.
%?- catch(call(1), error(E, _), true).
%@ E = type_error(callable, 1).
%?- catch(call((fail, 1)), error(E, _), true).
%@ E = type_error(callable, (fail, 1)).
%?- catch(call(missing, 1), error(E, _), true).
%@ E = existence_error(procedure, missing/1).

% A module that is bound late makes its goal opaque, as it is in compiled code.
%?- findall(X, call(( member(X, [1, 2]), M = user, M:! )), L).
%@ L = [1, 2].
%?- catch(call(( M = user, M:_ )), error(E, _), true).
%@ E = instantiation_error.

% A called body settles plain tests by itself, and leaves the other cases to their built-ins.
%?- _G = (X is 2 * 3, X > 5, \+ X = a, X \= 7, ( X mod 2 =:= 1 -> Y = odd ; integer(X), X \== 6 -> Y = other ; Y = even )), call(_G).
%@ X = 6, Y = even.
%?- _G = (\+ \+ X is 1, Y is 1 << 62, Y > 1.5, \+ 3 is 1 + 1, f(Z) = f(1), \+ f(Z) \= f(_)), call(_G).
%@ Y = 4611686018427387904, Z = 1.
%?- _G = (freeze(X, fail), X is 1 + 1, true), call(_G).
%@ false.
%?- _G = (true, ( 1 // 0 > 0 -> true ; true )), catch(_G, error(E, _), true).
%@ E = evaluation_error(zero_divisor).

%?- prolog_current_choice(_C), between(1, 3, X), prolog_cut_to(_C).
%@ X = 1.
%?- catch(prolog_cut_to(1), error(E, _), true).
%@ E = type_error(choice, 1).
