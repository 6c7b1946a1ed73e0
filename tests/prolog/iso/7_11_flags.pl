% 7.11 Flags.

:- include('support.inc').

% 7.11.1 The flags of integer arithmetic cannot be changed.
%?- current_prolog_flag(bounded, X).
%@ X = false.
%?- current_prolog_flag(integer_rounding_function, X).
%@ X = toward_zero.
%?- error(set_prolog_flag(bounded, true), E).
%@ E = permission_error(modify, flag, bounded).
%?- error(set_prolog_flag(max_integer, 9), E).
%@ E = permission_error(modify, flag, max_integer).
%?- error(set_prolog_flag(min_integer, -9), E).
%@ E = permission_error(modify, flag, min_integer).
%?- error(set_prolog_flag(integer_rounding_function, down), E).
%@ E = permission_error(modify, flag, integer_rounding_function).

% 7.11.2.1 char_conversion.
%?- current_prolog_flag(char_conversion, X).
%@ X = on.
%?- error(set_prolog_flag(char_conversion, true), E).
%@ E = domain_error(flag_value, char_conversion+true).

% 7.11.2.2 debug.
%?- current_prolog_flag(debug, X).
%@ X = off.
%?- flagged(debug, on, current_prolog_flag(debug, X)).
%@ X = on.

% 7.11.2.3 max_arity.
%?- current_prolog_flag(max_arity, _X), integer(_X).
%@ true.
%?- error(set_prolog_flag(max_arity, 9), E).
%@ E = permission_error(modify, flag, max_arity).

% 7.11.2.4 unknown.
%?- current_prolog_flag(unknown, X).
%@ X = error.
%?- flagged(unknown, fail, absent).
%@ false.
%?- error(flagged(unknown, error, absent), E).
%@ E = existence_error(procedure, absent/0).
%?- flagged(unknown, warning, current_prolog_flag(unknown, X)).
%@ X = warning.

% 7.11.2.5 double_quotes.
%?- flagged(double_quotes, chars, parse("\"hi\".", X)).
%@ X = [h, i].
%?- flagged(double_quotes, atom, parse("\"hi\".", X)).
%@ X = hi.
%?- flagged(double_quotes, codes, parse("\"hi\".", X)).
%@ X = [104, 105].
%?- error(set_prolog_flag(double_quotes, string), E).
%@ E = domain_error(flag_value, double_quotes+string).
