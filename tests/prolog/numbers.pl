% The parts of numbers, and the functions for numerical work.

error(Goal, Error) :- catch(Goal, error(Error, _), true).

%?- X is powm(3, 201, 1000), Y is powm(2, 10**30, 10**20 + 39), Z is powm(2, 0, 1).
%@ X = 3, Y = 2897948064927857104, Z = 0.
%?- error(_ is powm(2, -1, 5), A), error(_ is powm(2, 1, 0), B), error(_ is powm(2.0, 1, 5), C).
%@ A = domain_error(not_less_than_zero, -1), B = domain_error(not_less_than_one, 0), C = type_error(integer, 2.0).
%?- abs(erf(1) - 0.842700792949715) < 1e-15, abs(erf(1) + erfc(1) - 1) < 1e-15, abs(lgamma(5) - log(24)) < 1e-15.
%@ true.
%?- X is nexttoward(1, 2) - 1, X =:= epsilon, Y is nexttoward(0, -1).
%@ X = 2.220446049250313e-16, Y = -5.0e-324.
%?- A is maxr(1.0, 1), B is minr(nan, 2), C is minr(0.0, -0.0), D is cmpr(2**53 + 1, 2.0**53).
%@ A = D, D = 1, B = 2, C = -0.0.

% The mode of roundtoward/2 holds only within it, in a compiled clause too, and after an error.
thirds(N, Low, High) :- Low is roundtoward(N / 3.0, to_negative), High is roundtoward(N / 3.0, to_positive).

%?- thirds(1, L, H), X is roundtoward(roundtoward(1 / 3.0, to_positive) - 1 / 3.0, to_zero).
%@ L = 0.3333333333333333, H = 0.33333333333333337, X = 5.551115123125783e-17.
%?- error(_ is roundtoward(foo, to_positive), A), error(_ is roundtoward(1, up), B), current_prolog_flag(float_rounding, R).
%@ A = type_error(evaluable, foo/0), B = domain_error(round, up), R = to_nearest.

%?- nth_integer_root_and_remainder(3, -10, R, M), error(nth_integer_root_and_remainder(2, -1, _, _), E).
%@ R = M, M = -2, E = evaluation_error(undefined).
%?- _N is 4**1009 - 1, nth_integer_root_and_remainder(1009, _N, R, _).
%@ R = 3.
%?- maplist(float_class, [0.0, 1.0, 5.0e-324, 1.0Inf, 1.5NaN], Classes).
%@ Classes = [zero, normal, subnormal, infinite, nan].
%?- float_parts(-12.0, M, B, E).
%@ M = -0.75, B = 2, E = 4.
%?- bounded_number(L, H, 1.0), bounded_number(A, B, -1), bounded_number(0, 1, 1r2), \+ bounded_number(_, _, 1.0Inf).
%@ L = 0.9999999999999999, H = 1.0000000000000002, A = -2, B = 0.

%?- current_arithmetic_function(sin(_)), \+ current_arithmetic_function(sin(_, _)).
%@ true.
%?- findall(N, (current_arithmetic_function(_F), functor(_F, N, 3)), Names).
%@ Names = [powm].
%?- random_property(state(_S)), _X is random(10**20), set_random(state(_S)), _X =:= random(10**20).
%@ true.

%?- X = 0b1000 0001, Y = 0o1 77.
%@ X = 129, Y = 127.

% A number may be in the digits of any one script.
%?- X = ١٢, Y = -१.५e२, atom_number('１r３', Z), W = 𝟡𝟠.
%@ X = 12, Y = -150.0, Z = 1r3, W = 98.
%?- \+ atom_number('١2', _), \+ atom_number('½', _), \+ atom_number('፩', _).
%@ true.
%?- set_prolog_flag(float_overflow, infinity), atom_number('1.0e999', X), set_prolog_flag(float_overflow, error).
%@ X = 1.0Inf.

%?- findall(P, evaluable_property(1 mod 2, P), Ps), \+ evaluable_property(gcd(_, _), iso).
%@ Ps = [built_in, template(integer mod integer, integer), iso].
%?- evaluable_property(cos(1), template(_, Type)), \+ evaluable_property(foo(1), _).
%@ Type = float.
