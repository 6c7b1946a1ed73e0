% 8.7 Arithmetic comparison.

:- include('support.inc').

% 8.7.1 Both sides are evaluated, and integers compare with floats.
%?- 2 + 2 =:= 4.0, 2 =\= 2.5, 0.0 =:= -0.0.
%@ true.
%?- 2 < 2.5, 2.5 > 2, 2 =< 2.0, 2.0 >= 2.
%@ true.
%?- 2 < 2 ; 2 > 2 ; 3 =< 2 ; 2 >= 3 ; 2 =:= 3 ; 2 =\= 2.0.
%@ false.
%?- 10^20 < 10^20 + 1, -(10^20) < 0.5.
%@ true.
%?- error(_ =:= 2, E).
%@ E = instantiation_error.
%?- error(2 =\= _, E).
%@ E = instantiation_error.
%?- error(2 < _ + 1, E).
%@ E = instantiation_error.
%?- error(k > 2, E).
%@ E = type_error(evaluable, k/0).
%?- error(2 =< f(1), E).
%@ E = type_error(evaluable, f/1).
%?- error(2 >= 1 // 0, E).
%@ E = evaluation_error(zero_divisor).

% An integer is converted to a float before it is compared with one.
%?- 36028797018963969 =:= 36028797018963968.0, \+ 36028797018963969 > 36028797018963968.0.
%@ true.
