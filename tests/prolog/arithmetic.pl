% Evaluation. Integers are inline up to 61 bits, and cross a second boundary at the 64-bit word.

% The value or error of an expression, if a clause with its function compiled in gives the same.
value(Expression, Value) :-
    outcome(Value0 is Expression, Value0, Value),
    Expression =.. [Function|Operands],
    same_length(Operands, Variables),
    Open =.. [Function|Variables],
    (   clause(compiled(Open, _), _)
    ->  outcome(compiled(Expression, Value1), Value1, Compiled),
        Compiled =@= Value
    ;   true
    ).

outcome(Goal, Value, Outcome) :- catch(( Goal, Outcome = Value ), error(Outcome, _), true).

compiled(X + Y, Z) :- Z is X + Y.
compiled(X - Y, Z) :- Z is X - Y.
compiled(X * Y, Z) :- Z is X * Y.
compiled(X / Y, Z) :- Z is X / Y.
compiled(X // Y, Z) :- Z is X // Y.
compiled(X mod Y, Z) :- Z is X mod Y.
compiled(X rem Y, Z) :- Z is X rem Y.
compiled(X div Y, Z) :- Z is X div Y.
compiled(X << Y, Z) :- Z is X << Y.
compiled(X >> Y, Z) :- Z is X >> Y.
compiled(X /\ Y, Z) :- Z is X /\ Y.
compiled(X \/ Y, Z) :- Z is X \/ Y.
compiled(X xor Y, Z) :- Z is X xor Y.
compiled(X ** Y, Z) :- Z is X ** Y.
compiled(X ^ Y, Z) :- Z is X ^ Y.
compiled(min(X, Y), Z) :- Z is min(X, Y).
compiled(max(X, Y), Z) :- Z is max(X, Y).
compiled(-X, Z) :- Z is -X.
compiled(abs(X), Z) :- Z is abs(X).
compiled(truncate(X), Z) :- Z is truncate(X).

% Constants in a clause.
step(X, [Up, Down, Double, Half, Low]) :-
    Up is X + 1, Down is X - 1, Double is 2 * X, Half is X >> 1, Low is X /\ 255.
%?- step(1152921504606846975, L).
%@ L = [1152921504606846976, 1152921504606846974, 2305843009213693950, 576460752303423487, 255].
%?- step(-1152921504606846976, L).
%@ L = [-1152921504606846975, -1152921504606846977, -2305843009213693952, -576460752303423488, 0].
%?- step(9223372036854775807, L).
%@ L = [9223372036854775808, 9223372036854775806, 18446744073709551614, 4611686018427387903, 255].
never(X) :- fail, X is 1 / 0.
%?- never(_).
%@ false.

% Comparison, compiled and called.
holds(<, X, Y) :- X < Y.
holds(=<, X, Y) :- X =< Y.
holds(=:=, X, Y) :- X =:= Y.
holds(=\=, X, Y) :- X =\= Y.
holds(>=, X, Y) :- X >= Y.
holds(>, X, Y) :- X > Y.
relations(X, Y, Names) :-
    findall(Name, holds(Name, X, Y), Names),
    findall(Name, ( member(Name, [<, =<, =:=, =\=, >=, >]), call(Name, X, Y) ), Names).
%?- relations(1, 2, L).
%@ L = [<, =<, =\=].
%?- relations(1, 1.0, L).
%@ L = [=<, =:=, >=].
%?- relations(2 ** 60, 2 ** 60 - 1, L).
%@ L = [=\=, >=, >].
%?- relations(-(2 ** 64), -1.0e10, L).
%@ L = [<, =<, =\=].
%?- relations(nan, nan, L).
%@ L = [=\=].
%?- catch(holds(<, a, 1), error(E, _), true).
%@ E = type_error(evaluable, a/0).

% A result that fits inline again is the same term as the literal.
%?- _X is 2 ** 64 - (2 ** 64 - 5), _X == 5, 1152921504606846975 is 2 ** 60 - 1, \+ 1 is 1.0.
%@ true.

% Relations on integers.
%?- succ(3, X), succ(Y, 3), succ(1152921504606846975, Z), \+ succ(_, 0).
%@ X = 4, Y = 2, Z = 1152921504606846976.
%?- catch(succ(-1, _), error(E, _), true).
%@ E = domain_error(not_less_than_zero, -1).
%?- catch(succ(a, _), error(E, _), true).
%@ E = type_error(integer, a).
%?- plus(1, 2, X), plus(1, Y, 5), plus(Z, 1, 0).
%@ X = 3, Y = 4, Z = -1.
%?- between(1152921504606846975, 1152921504606846976, X).
%@ X = 1152921504606846975.
%@ X = 1152921504606846976.
%?- between(-1, 1, X), between(X, 0, Y).
%@ X = Y, Y = -1.
%@ X = -1, Y = 0.
%@ X = Y, Y = 0.
%?- findall(X, ( freeze(X, X mod 2 =:= 0), between(1, 6, X) ), Even).
%@ Even = [2, 4, 6].
%?- findall(X-Last, ( call_cleanup(between(1, 2, X), Done = yes), ( Done == yes -> Last = yes ; Last = no ) ), L).
%@ L = [1-no, 2-yes].
%?- findall(X, limit(2, between(9223372036854775807, inf, X)), L).
%@ L = [9223372036854775807, 9223372036854775808].
%?- _E = 4611686018427387904 // 4 * 8 - -(1), X is _E, _F = 1073741824 * 1073741824 * 8 + 1, Y is _F.
%@ X = Y, Y = 9223372036854775809.
%?- between(1, inf, 7), \+ between(2, 1, _), \+ between(1, 3, 4).
%@ true.
%?- catch(between(1, a, _), error(E, _), true).
%@ E = type_error(integer, a).
%?- _X is random(3), between(0, 2, _X), _Y is random_float, _Y > 0, _Y < 1.
%@ true.

% The 61-bit boundary.
%?- value(1152921504606846975 + 1, X).
%@ X = 1152921504606846976.
%?- value(-1152921504606846976 - 1, X).
%@ X = -1152921504606846977.
%?- value(1073741824 * 1073741824, X).
%@ X = 1152921504606846976.
%?- value(-(-1152921504606846976), X).
%@ X = 1152921504606846976.
%?- value(abs(-1152921504606846976), X).
%@ X = 1152921504606846976.
%?- value(-1152921504606846976 // -1, X).
%@ X = 1152921504606846976.
%?- value(1 << 60, X).
%@ X = 1152921504606846976.
%?- value(1152921504606846976 - 1, X).
%@ X = 1152921504606846975.

% The 64-bit boundary.
%?- value(9223372036854775807 + 1, X).
%@ X = 9223372036854775808.
%?- value(-9223372036854775808 - 1, X).
%@ X = -9223372036854775809.
%?- value(4294967296 * 4294967296, X).
%@ X = 18446744073709551616.
%?- value(-9223372036854775808 // -1, X).
%@ X = 9223372036854775808.
%?- value(-9223372036854775808 mod -1, X).
%@ X = 0.
%?- value(abs(-9223372036854775808), X).
%@ X = 9223372036854775808.
%?- value(3 << 63, X).
%@ X = 27670116110564327424.
%?- value(-1 >> 64, X).
%@ X = -1.
%?- value(5 >> 64, X).
%@ X = 0.

% Big integers.
%?- value(2 ** 100, X).
%@ X = 1267650600228229401496703205376.
%?- value(-3 ^ 41, X).
%@ X = -36472996377170786403.
%?- value(2 ** 100 // 3 ** 40, X).
%@ X = 104267600099.
%?- value(-(2 ** 70) mod 1000, X).
%@ X = 576.
%?- value(-(2 ** 70) >> 68, X).
%@ X = -4.
%?- value(-(2 ** 70) /\ (2 ** 72 - 1), X).
%@ X = 3541774862152233910272.
%?- value(gcd(2 ** 70, 6 ** 30), X).
%@ X = 1073741824.
%?- value(2 ** 70 / 2 ** 68, X).
%@ X = 4.
%?- value(truncate(1.0e20), X).
%@ X = 100000000000000000000.
%?- value(float(2 ** 70) / 2 ** 69, X).
%@ X = 2.0.

% Division and signs.
%?- value(4 / 2, X).
%@ X = 2.
%?- value(7 / 2, X).
%@ X = 3.5.
%?- value(-7 // 2, X).
%@ X = -3.
%?- value(-7 div 2, X).
%@ X = -4.
%?- value(-7 mod 2, X).
%@ X = 1.
%?- value(7 mod -2, X).
%@ X = -1.
%?- value(-7 rem 2, X).
%@ X = -1.
%?- value(sign(-3), X).
%@ X = -1.
%?- value(sign(2.5), X).
%@ X = 1.0.
%?- value(2 ** -1, X).
%@ X = 0.5.
%?- value(-1 ^ -3, X).
%@ X = -1.
%?- value(0 ^ 0, X).
%@ X = 1.
%?- value(lcm(4, 6), X).
%@ X = 12.

% Bits.
%?- value(12 /\ 10, X).
%@ X = 8.
%?- value(12 \/ 10, X).
%@ X = 14.
%?- value(12 xor 10, X).
%@ X = 6.
%?- value(\ 5, X).
%@ X = -6.
%?- value(-8 >> 1, X).
%@ X = -4.
%?- value(8 << -1, X).
%@ X = 4.
%?- value(msb(1000), X).
%@ X = 9.
%?- value(lsb(8), X).
%@ X = 3.
%?- value(popcount(255), X).
%@ X = 8.
%?- value(getbit(5, 2), X).
%@ X = 1.

% Floats.
%?- value(0.1 + 0.2, X).
%@ X = 0.30000000000000004.
%?- value(2 * 1.5, X).
%@ X = 3.0.
%?- value(2.0 ** 3, X).
%@ X = 8.0.
%?- value(min(1, 2.0), X).
%@ X = 1.
%?- value(max(1, 2.0), X).
%@ X = 2.0.
%?- value(round(-2.5), X).
%@ X = -3.
%?- value(integer(2.5), X).
%@ X = 3.
%?- value(floor(-0.5), X).
%@ X = -1.
%?- value(ceiling(0.5), X).
%@ X = 1.
%?- value(float_integer_part(-2.5), X).
%@ X = -2.0.
%?- value(float_fractional_part(-2.5), X).
%@ X = -0.5.
%?- value(copysign(2.0, -0.0), X).
%@ X = -2.0.
%?- value(sqrt(16), X).
%@ X = 4.0.
%?- value(exp(0) + log(e), X).
%@ X = 2.0.
%?- value(log2(8) + log10(100) + log(2, 4), X).
%@ X = 7.0.
%?- value(sin(0) + cos(0) + tan(0), X).
%@ X = 1.0.
%?- value(asin(1) + acos(0) - pi, X).
%@ X = 0.0.
%?- value(atan(1) - atan2(1, 1), X).
%@ X = 0.0.
%?- value(sinh(0) + cosh(0) + tanh(0), X).
%@ X = 1.0.
%?- value(asinh(0) + acosh(1) + atanh(0), X).
%@ X = 0.0.
%?- value(epsilon, X).
%@ X = 2.220446049250313e-16.

% Errors.
%?- value(_ + 1, X).
%@ X = instantiation_error.
%?- value(foo + 1, X).
%@ X = type_error(evaluable, foo/0).
%?- value(foo(1, 2), X).
%@ X = type_error(evaluable, foo/2).
%?- value(1 / 0, X).
%@ X = evaluation_error(zero_divisor).
%?- value(1 // 0, X).
%@ X = evaluation_error(zero_divisor).
%?- value(1 mod 0, X).
%@ X = evaluation_error(zero_divisor).
%?- value(2 ** 70 rem 0, X).
%@ X = evaluation_error(zero_divisor).
%?- value(1.0 // 2, X).
%@ X = type_error(integer, 1.0).
%?- value(1 << 1.0, X).
%@ X = type_error(integer, 1.0).
%?- value(1.0e308 * 10, X).
%@ X = evaluation_error(float_overflow).
%?- value(sqrt(-1), X).
%@ X = evaluation_error(undefined).
%?- value(2 ^ -1, X).
%@ X = 0.5.
%?- value(asin(2), X).
%@ X = evaluation_error(undefined).
%?- value(float(10 ** 400), X).
%@ X = evaluation_error(float_overflow).

%?- X is [a], Y is 1.0e22, Z is 1.0e-7.
%@ X = 97, Y = 1.0e+22, Z = 1.0e-7.

% A fraction keeps its digits, however large the two integers are.
%?- value(10 ** 305 / 1000003, X), value(10 ** 302 / 3, Y), value(7 / 2 ** 1010, Z), Z =:= 7 * 2.0 ** -1010.
%@ X = 9.99997000009e+298, Y = 3.3333333333333337e+301, Z = 6.379731767111848e-304.
%?- value(10 ** 400 / (3 * 10 ** 399), X), value(-3 / 2 ** 1075, Y), value(10 ** 400 / 3, Z).
%@ X = 3.3333333333333335, Y = -1.0e-323, Z = evaluation_error(float_overflow).

% An integer that meets a float is compared as a float. The standard order stays exact.
%?- relations(9007199254740993, 9007199254740992.0, L), 9007199254740993 @> 9007199254740992.0.
%@ L = [=<, =:=, >=].
%?- relations(10 ** 400, 1.0e308, L), relations(inf, 10 ** 400, L).
%@ L = [=\=, >=, >].
%?- value(max(9007199254740993, 9007199254740992.0), X), value(min(1, 1.0), Y).
%@ X = 9.007199254740992e+15, Y = 1.0.
%?- value(max(-0.0, 0), X), value(min(0.0, -0.0), Y), value(max(-0.0, 0.0), Z).
%@ X = 0, Y = -0.0, Z = 0.0.

% Results that are integers even if an operand is a float.
%?- maplist(value, [2.5 ** 0, 2 ^ 0.0, 1 ** 2.5, 0 ** 2.5, 3 / 1.0Inf, copysign(2, -0.0)], L).
%@ L = [1, 1, 1, 0, 0, -2].

% The edges of the floats.
%?- maplist(value, [sign(-0.0), float_fractional_part(-2.0), truncate(inf), copysign(inf, -1)], L).
%@ L = [0.0, -0.0, 1.0Inf, -1.0Inf].
%?- maplist(value, [asinh(1.7e308), acosh(1.7e308), acosh(3), atanh(-0.5)], L).
%@ L = [710.4199840737881, 710.4199840737881, 1.762747174039086, -0.5493061443340548].
%?- _X is nan, _Y is -nan, _X == _Y, _X == -1.5NaN.
%@ true.
%?- maplist(value, [log(0), log(0, 2), log(1, 2)], L).
%@ L = [evaluation_error(float_overflow), evaluation_error(undefined), evaluation_error(undefined)].
%?- maplist(value, [msb(0), random(0), popcount(-1)], L).
%@ L = [domain_error(not_less_than_one, 0), domain_error(not_less_than_one, 0), domain_error(not_less_than_zero, -1)].

% The text of a float.
%?- X is 9007199254740993 / 3.0, Y is 2.0 ** 50 + 0.25, Z is 2.0 ** 50, W is 1 / 2.0 ** 14.
%@ X = 3002399751580330.5, Y = 1125899906842624.2, Z = 1.125899906842624e+15, W = 6.103515625e-5.
%?- _X is -inf, atom_concat(_X, '', A), atom_number(A, _X).
%@ A = '-1.0Inf'.

% The flags.
values_under(Flag, Setting, Expressions, Values) :-
    current_prolog_flag(Flag, Old),
    setup_call_cleanup(set_prolog_flag(Flag, Setting),
                       maplist(value, Expressions, Values),
                       set_prolog_flag(Flag, Old)).
%?- values_under(float_overflow, infinity, [1.0e308 * -10, inf + 1, log(0), float(10 ** 400), 1 / 0.0], L).
%@ L = [-1.0Inf, 1.0Inf, -1.0Inf, 1.0Inf, evaluation_error(zero_divisor)].
%?- values_under(float_zero_div, infinity, [1 / 0, 1 / -0.0, 0 ** -1, 1 // 0], L).
%@ L = [1.0Inf, -1.0Inf, 1.0Inf, evaluation_error(zero_divisor)].
%?- values_under(float_undefined, nan, [0 / 0, 0.0 / 0, sqrt(-1), inf - inf], _L), sort(_L, Set).
%@ Set = [1.5NaN].
%?- values_under(float_underflow, error, [1.0e-300 / 1.0e10, 1.0e-300 / 10], L).
%@ L = [evaluation_error(float_underflow), 1.0e-301].
%?- values_under(float_rounding, to_positive, [1 / 3, pi, exp(0), cos(0), float(2 ** 53 + 1)], L).
%@ L = [0.33333333333333337, 3.1415926535897936, 1.0000000000000002, 1.0, 9.007199254740994e+15].
%?- values_under(float_rounding, to_negative, [1.0 - 1.0, 1.0e308 * 10, exp(-1000), float(10 ** 400)], L).
%@ L = [-0.0, 1.7976931348623157e+308, 0.0, evaluation_error(float_overflow)].
%?- setup_call_cleanup(set_prolog_flag(iso, true),
%       maplist(is, L, [4 / 2, 2 ** 3, gcd(4, 6), floor(1)]), set_prolog_flag(iso, false)).
%@ L = [2.0, 8, 2, 1].
%?- catch(set_prolog_flag(float_overflow, nan), error(E, _), true).
%@ E = domain_error(flag_value, float_overflow+nan).
%?- current_prolog_flag(float_min, X), catch(set_prolog_flag(float_max, 1.0), error(E, _), true).
%@ X = 2.2250738585072014e-308, E = permission_error(modify, flag, float_max).
