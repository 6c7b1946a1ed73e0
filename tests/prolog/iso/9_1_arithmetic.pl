% 9.1 The simple arithmetic functors.

:- include('support.inc').

% 9.1.3 Integer operations.
%?- A is 8 + -3, B is 8 - 11, C is 8 * -3, D is -(8), F is +(8).
%@ A = 5, B = -3, C = -24, D = -8, F = 8.
%?- X is 9223372036854775807 + 1.
%@ X = 9223372036854775808.
%?- X is 4294967296 * 4294967296.
%@ X = 18446744073709551616.
%?- X is -9223372036854775808 // -1.
%@ X = 9223372036854775808.
%?- A is -9 // 4, B is -9 rem 4, C is 9 rem -4.
%@ A = -2, B = -1, C = 1.
%?- A is -9 div 4, B is -9 mod 4.
%@ A = -3, B = 3.
%?- A is -(10^20) div 3, B is -(10^20) mod 3.
%@ A = -33333333333333333334, B = 2.
%?- A is abs(-8), B is sign(-8), C is sign(0).
%@ A = 8, B = -1, C = 0.
%?- error(_ is 9 // 0, E).
%@ E = evaluation_error(zero_divisor).
%?- error(_ is 9 rem 0, E).
%@ E = evaluation_error(zero_divisor).
%?- error(_ is 9 div 0, E).
%@ E = evaluation_error(zero_divisor).
%?- error(_ is 10^20 mod 0, E).
%@ E = evaluation_error(zero_divisor).
%?- error(_ is 9.0 // 4, E).
%@ E = type_error(integer, 9.0).
%?- error(_ is 9 rem 4.0, E).
%@ E = type_error(integer, 4.0).
%?- error(_ is 9.0 mod 4, E).
%@ E = type_error(integer, 9.0).
%?- error(_ is 9 div 4.0, E).
%@ E = type_error(integer, 4.0).

% 9.1.4 Float operations.
%?- A is 1.5 + 0.25, B is 1.5 * 4.0, C is 1.5 / 0.5.
%@ A = 1.75, B = 6.0, C = 3.0.
%?- A is abs(-1.5), B is sign(-1.5).
%@ A = 1.5, B = -1.0.
%?- A is float_integer_part(-3.25), B is float_fractional_part(-3.25).
%@ A = -3.0, B = -0.25.
%?- error(_ is 1.5 / 0.0, E).
%@ E = evaluation_error(zero_divisor).
%?- error(_ is 1.0e308 * 10.0, E).
%@ E = evaluation_error(float_overflow).
%?- error(_ is 1.0e308 + 1.0e308, E).
%@ E = evaluation_error(float_overflow).
%?- error(_ is float_integer_part(3), E).
%@ E = type_error(float, 3).
%?- error(_ is float_fractional_part(3), E).
%@ E = type_error(float, 3).

% 9.1.5 Mixed operations give floats, and so does (/)/2.
%?- A is 2 + 0.5, B is 3 * 1.0, C is 8 / 2, D is -9 / 4.
%@ A = 2.5, B = 3.0, C = 4.0, D = -2.25.
%?- error(_ is 9 / 0, E).
%@ E = evaluation_error(zero_divisor).
%?- error(_ is 10^400 + 0.5, E).
%@ E = evaluation_error(float_overflow).

% 9.1.6 Conversions: round(X) is floor(X + 1/2).
%?- A is floor(-3.25), B is ceiling(3.25), C is truncate(-3.75).
%@ A = -4, B = 4, C = -3.
%?- A is round(3.5), B is round(-3.5).
%@ A = 4, B = -3.
%?- X is round(0.49999999999999994).
%@ X = 0.
%?- X is truncate(1.0e20).
%@ X = 100000000000000000000.
%?- X is float(8).
%@ X = 8.0.
%?- error(_ is float(10^400), E).
%@ E = evaluation_error(float_overflow).
%?- error(_ is floor(3), E).
%@ E = type_error(float, 3).
%?- error(_ is ceiling(3), E).
%@ E = type_error(float, 3).
%?- error(_ is round(3), E).
%@ E = type_error(float, 3).
%?- error(_ is truncate(3), E).
%@ E = type_error(float, 3).
%?- error(_ is round(_), E).
%@ E = instantiation_error.
