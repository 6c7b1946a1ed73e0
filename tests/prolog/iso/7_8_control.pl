% 7.8 Control constructs.

:- include('support.inc').

digit(1).
digit(2).

cut_in_branch(X) :- ( digit(X), ! ; X = branch ).
cut_in_branch(clause).

cut_in_condition(X) :- ( !, fail -> X = then ; X = else ).
cut_in_condition(clause).

cut_in_then(X) :- digit(X), ( true -> ! ; true ).
cut_in_then(clause).

cut_in_else(X) :- digit(X), ( fail -> true ; ! ).
cut_in_else(clause).

% 7.8.1 true/0 and 7.8.2 fail/0.
%?- true, true.
%@ true.
%?- true, fail.
%@ false.

% 7.8.3 call/1 is opaque to cut, and checks the whole goal before it runs any of it.
%?- call(digit(X)).
%@ X = 1.
%@ X = 2.
%?- digit(X), call(!).
%@ X = 1.
%@ X = 2.
%?- call((digit(X), !)).
%@ X = 1.
%?- error(call(_), E).
%@ E = instantiation_error.
%?- error(call(2.5), E).
%@ E = type_error(callable, 2.5).
%?- error(call((write(no), 4)), E).
%@ E = type_error(callable, (write(no), 4)).
%?- error(call((true ; 4)), E).
%@ E = type_error(callable, (true;4)).
%?- error(call((fail -> 4)), E).
%@ E = type_error(callable, (fail->4)).
%?- error(call((true, _)), E).
%@ E = instantiation_error.
%?- call((fail, _)).
%@ false.

% 7.8.4 Cut.
%?- cut_in_branch(X).
%@ X = 1.
%?- digit(_), !, digit(Y).
%@ Y = 1.
%@ Y = 2.

% 7.8.5 Conjunction.
%?- findall(_X-_Y, (digit(_X), digit(_Y)), L).
%@ L = [1-1, 1-2, 2-1, 2-2].

% 7.8.6 Disjunction.
%?- digit(X) ; X = 3.
%@ X = 1.
%@ X = 2.
%@ X = 3.
%?- call((!, fail ; true)).
%@ false.
%?- call((_G = (true -> X = 1), (_G ; X = 2))).
%@ X = 1.
%@ X = 2.

% 7.8.7 If-then.
%?- digit(X) -> true.
%@ X = 1.
%?- true -> digit(X).
%@ X = 1.
%@ X = 2.
%?- digit(3) -> true.
%@ false.

% 7.8.8 If-then-else.
%?- digit(3) -> true ; digit(X).
%@ X = 1.
%@ X = 2.
%?- digit(_) -> fail ; true.
%@ false.
%?- _X = 1, fail -> true ; var(_X).
%@ true.
%?- cut_in_condition(X).
%@ X = else.
%@ X = clause.
%?- cut_in_then(X).
%@ X = 1.
%?- cut_in_else(X).
%@ X = 1.

% 7.8.9 catch/3.
%?- catch(digit(X), _, true).
%@ X = 1.
%@ X = 2.
%?- digit(X), catch(!, _, true).
%@ X = 1.
%@ X = 2.
%?- digit(X), catch(throw(k), k, !).
%@ X = 1.
%@ X = 2.
%?- catch(_, error(E, _), true).
%@ E = instantiation_error.
%?- catch(4, error(E, _), true).
%@ E = type_error(callable, 4).
%?- error(catch(throw(k), k, 4), E).
%@ E = type_error(callable, 4).
%?- catch(true, _, 4).
%@ true.
%?- catch((catch(digit(_), _, W = inner), throw(k)), k, W = outer).
%@ W = outer.
%?- catch((digit(_X), _X > 1, throw(at(_X))), B, var(_X)).
%@ B = at(2).

% 7.8.10 throw/1.
%?- error(throw(_), E).
%@ E = instantiation_error.
%?- catch(throw(f(_X)), f(_Y), true), _X \== _Y.
%@ true.
%?- catch(catch(throw(p), q, W = inner), p, W = outer).
%@ W = outer.
