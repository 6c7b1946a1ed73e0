% Small built-ins that are written in Prolog.

% Terms.
%?- atomic_concat(1, 2, Atom).
%@ Atom = '12'.
%?- catch(atomic_concat(_, 2, a2), error(E, _), true).
%@ E = instantiation_error.
%?- current_output(_S), findall(T, (member(X, [a, [], 'ж', _S, "s", _]), blob(X, T)), Types).
%@ Types = [text, reserved_symbol, ucs_text, stream].
%?- var_number('$VAR'(3), Number), \+ var_number(_, _).
%@ Number = 3.
%?- include(is_most_general_term, [a, f(_, _), f(X, X), f(a), [_], [_|_], 1], Terms).
%@ Terms = [a, f(_, _), [_]].
%?- freeze(X, true), _Loop = [_|_Loop], member(Term, [f(X), [Y, _, Y], _Loop]), is_most_general_term(Term).
%@ false.
%?- copy_term([X], f(X, Y), [new], Copy).
%@ Copy = f(new, Y).
%?- write_length(f('A'), Length, [quoted(true)]), \+ write_length(abcd, _, [max_length(3)]).
%@ Length = 6.

% Control.
increment(Before, After) :- After is Before + 1.
%?- call_dcg((increment, increment), 0, State).
%@ State = 2.
%?- call_dcg([], state, State).
%@ State = state.
%?- catch_with_backtrace(throw(ball), Ball, true).
%@ Ball = ball.
%?- call_cleanup(true, Catcher, true).
%@ Catcher = exit.
%?- message_to_string(format("a~w", [b]), String).
%@ String = "ab".

% Numbers.
%?- _Infinity is inf, maplist(float_class, [0.0, 1.0, 1.0e-320, _Infinity], Classes).
%@ Classes = [zero, normal, subnormal, infinite].
%?- nth_integer_root_and_remainder(3, -30, Root, Remainder).
%@ Root = Remainder, Remainder = -3.
%?- _Large is 10^40 - 1, nth_integer_root_and_remainder(2, _Large, Root, Remainder).
%@ Root = 99999999999999999999, Remainder = 199999999999999999998.
%?- catch(nth_integer_root_and_remainder(2, -1, _, _), error(E, _), true).
%@ E = evaluation_error(undefined).
