% 8.15 Logic and control.

:- include('support.inc').

digit(1).
digit(2).

seven(A, B, C, D, E, F, [A, B, C, D, E, F]).

% 8.15.1 (\+)/1.
%?- \+ digit(3).
%@ true.
%?- \+ digit(_).
%@ false.
%?- \+ \+ digit(_X), var(_X).
%@ true.
%?- digit(X), \+ (!, fail).
%@ X = 1.
%@ X = 2.
%?- error(\+ _, E).
%@ E = instantiation_error.
%?- error(\+ 7, E).
%@ E = type_error(callable, 7).
%?- error(\+ (fail, 7), E).
%@ E = type_error(callable, (fail, 7)).

% 8.15.2 once/1.
%?- once(digit(X)).
%@ X = 1.
%?- digit(X), once(!).
%@ X = 1.
%@ X = 2.
%?- once(digit(3)).
%@ false.
%?- error(once(_), E).
%@ E = instantiation_error.
%?- error(once(7), E).
%@ E = type_error(callable, 7).

% 8.15.3 repeat/0.
%?- reading(pqr, (repeat, get_char(in, _C), write(_C), _C == r)).
%@ pqr
%@ true.

% 8.15.4 call/2 to call/8.
%?- call(digit, X).
%@ X = 1.
%@ X = 2.
%?- call(seven, 1, 2, 3, 4, 5, 6, L).
%@ L = [1, 2, 3, 4, 5, 6].
%?- call(call, call(seven(1, 2), 3), 4, 5, 6, L).
%@ L = [1, 2, 3, 4, 5, 6].
%?- call(',', digit(X), !).
%@ X = 1.
%?- call(;, (digit(X) -> true), X = 3).
%@ X = 1.
%?- error(call(_, k), E).
%@ E = instantiation_error.
%?- error(call(7, k), E).
%@ E = type_error(callable, 7).
%?- error(call(',', fail, 7), E).
%@ E = type_error(callable, (fail, 7)).
%?- error(call(digit, 1, 2), E).
%@ E = existence_error(procedure, digit/2).

% 8.15.5 false/0.
%?- false.
%@ false.
