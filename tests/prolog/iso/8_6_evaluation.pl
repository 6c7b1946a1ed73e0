% 8.6 Arithmetic evaluation.

:- include('support.inc').

% 8.6.1 is/2.
%?- X is 2 + 3 * 4.
%@ X = 14.
%?- _E = 2 + 3, X is _E * _E.
%@ X = 25.
%?- 5.0 is 2 + 3.
%@ false.
%?- five is 5.
%@ false.
%?- error(_ is _, E).
%@ E = instantiation_error.
%?- error(_ is five, E).
%@ E = type_error(evaluable, five/0).
%?- error(_ is 1 + twice(2), E).
%@ E = type_error(evaluable, twice/1).
%?- error(_ is [5], E).
%@ E = type_error(evaluable, '.'/2).
%?- error(_ is [], E).
%@ E = type_error(evaluable, []/0).
