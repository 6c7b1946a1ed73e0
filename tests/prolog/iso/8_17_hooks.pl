% 8.17 Implementation-defined hooks.

:- include('support.inc').

% 8.17.1 set_prolog_flag/2 is not undone by backtracking.
%?- flagged(debug, off, (set_prolog_flag(debug, on), fail ; current_prolog_flag(debug, X))).
%@ X = on.
%?- error(set_prolog_flag(_, on), E).
%@ E = instantiation_error.
%?- error(set_prolog_flag(debug, _), E).
%@ E = instantiation_error.
%?- error(set_prolog_flag(7, on), E).
%@ E = type_error(atom, 7).
%?- error(set_prolog_flag(colour, red), E).
%@ E = domain_error(prolog_flag, colour).
%?- error(set_prolog_flag(unknown, 7), E).
%@ E = domain_error(flag_value, unknown+7).

% 8.17.2 current_prolog_flag/2.
%?- current_prolog_flag(_F, toward_zero), _F == integer_rounding_function.
%@ true.
%?- current_prolog_flag(debug, red).
%@ false.
%?- error(current_prolog_flag(f(k), _), E).
%@ E = type_error(atom, f(k)).
%?- error(current_prolog_flag(colour, _), E).
%@ E = domain_error(prolog_flag, colour).

% 8.17.4 halt/1.
%?- error(halt(_), E).
%@ E = instantiation_error.
%?- error(halt(soon), E).
%@ E = type_error(integer, soon).
%?- error(halt(1.0), E).
%@ E = type_error(integer, 1.0).
