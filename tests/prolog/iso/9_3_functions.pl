% 9.3 The other arithmetic functors.

:- include('support.inc').

near(Expression, Value) :- X is Expression, float(X), abs(X - Value) < 1.0e-6.

% 9.3.1 (**)/2 gives a float.
%?- A is 3 ** 2, B is 4 ** -1, C is -3 ** 3, D is 0 ** 0.
%@ A = 9.0, B = 0.25, C = -27.0, D = 1.0.
%?- error(_ is -8 ** 0.5, E).
%@ E = evaluation_error(undefined).
%?- error(_ is 0 ** -2, E).
%@ E = evaluation_error(undefined).
%?- error(_ is 10.0 ** 400, E).
%@ E = evaluation_error(float_overflow).

% 9.3.2 sin/1, 9.3.3 cos/1 and 9.3.4 atan/1.
%?- near(sin(2), 0.909297), near(cos(2), -0.416147), near(atan(2), 1.107149).
%@ true.
%?- error(_ is sin(_), E).
%@ E = instantiation_error.
%?- error(_ is cos(k), E).
%@ E = type_error(evaluable, k/0).

% 9.3.5 exp/1.
%?- near(exp(2), 7.389056).
%@ true.
%?- error(_ is exp(1000), E).
%@ E = evaluation_error(float_overflow).

% 9.3.6 log/1.
%?- near(log(2), 0.693147).
%@ true.
%?- error(_ is log(0), E).
%@ E = evaluation_error(undefined).
%?- error(_ is log(-2.0), E).
%@ E = evaluation_error(undefined).

% 9.3.7 sqrt/1.
%?- X is sqrt(49).
%@ X = 7.0.
%?- error(_ is sqrt(-4), E).
%@ E = evaluation_error(undefined).

% 9.3.8 max/2 and 9.3.9 min/2.
%?- A is max(4, 2.5), B is min(4, 2.5), C is max(-4, -7).
%@ A = 4, B = 2.5, C = -4.
%?- error(_ is min(4, _), E).
%@ E = instantiation_error.

% 9.3.10 (^)/2 gives an integer for integers.
%?- A is 3 ^ 4, B is 0 ^ 0, C is -1 ^ -3, D is 2.0 ^ -2.
%@ A = 81, B = 1, C = -1, D = 0.25.
%?- X is 2 ^ 70.
%@ X = 1180591620717411303424.
%?- X is -1 ^ (10^20).
%@ X = 1.
%?- error(_ is 3 ^ -2, E).
%@ E = type_error(float, 3).
%?- error(_ is 0 ^ -2, E).
%@ E = evaluation_error(undefined).
%?- error(_ is -8.0 ^ 0.5, E).
%@ E = evaluation_error(undefined).

% 9.3.11 asin/1 and 9.3.12 acos/1.
%?- near(asin(0.5), 0.523599), near(acos(0.5), 1.047198).
%@ true.
%?- error(_ is asin(1.5), E).
%@ E = evaluation_error(undefined).
%?- error(_ is acos(-1.5), E).
%@ E = evaluation_error(undefined).

% 9.3.13 atan2/2.
%?- near(atan2(2, -2), 2.356194), near(atan2(-2, 0), -1.570796).
%@ true.
%?- error(_ is atan2(0.0, 0), E).
%@ E = evaluation_error(undefined).

% 9.3.14 tan/1 and 9.3.15 pi/0.
%?- near(tan(2), -2.185040), near(pi, 3.141593).
%@ true.

% 9.3 Functors outside the standard are not evaluable.
%?- error(_ is e, E).
%@ E = type_error(evaluable, e/0).
%?- error(_ is gcd(4, 6), E).
%@ E = type_error(evaluable, gcd/2).
