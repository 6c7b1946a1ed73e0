% Rational numbers.

% They are atomic, and always in lowest terms.
%?- X = 2r6, Y = 4r2, Z = -1_000r3.
%@ X = 1r3, Y = 2, Z = -1000r3.
%?- X = 1r3, number(X), rational(X), atomic(X), \+ integer(X), \+ float(X), \+ string(X).
%@ X = 1r3.
%?- rational(-2r6, N, D), rational(5, M, E), \+ rational(0.5, _, _).
%@ N = -1, D = 3, M = 5, E = 1.
%?- catch(term_to_atom(_, '1r0'), error(E, _), true).
%@ E = syntax_error(illegal_number).
%?- atom_number('-2r4', X), atom_length(X, N), number_codes(Y, `1r3`), atom_concat(a, Y, A).
%@ X = -1r2, N = 4, Y = 1r3, A = a1r3.
%?- format(string(S), "~q ~q ~q", [-(1r2), 1 - -1r2, 1r2^2]).
%@ S = "- 1r2 1- -1r2 1r2^2".
%?- must_be(rational, 1r3), \+ is_of_type(integer, 1r3).
%@ true.

error(Expression, Error) :- catch(_ is Expression, error(Error, _), true).

%?- X is 1r3 + 1 rdiv 6, Y is 1r3 * 3, Z is 1r2 + 0.25, W is 1r2 / 3.
%@ X = 1r2, Y = 1, Z = 0.75, W = 1r6.
%?- X is rational(0.25), Y is rationalize(0.1), Z is rationalize(-pi).
%@ X = 1r4, Y = 1r10, Z = -245850922r78256779.
%?- X is 8 ** 2r3, Y is -8 ** 1r3, Z is 4r9 ^ -1r2, W is 2 ** 1r2, V is -8.0 ** 1r3.
%@ X = 4, Y = -2, Z = 3r2, W = 1.4142135623730951, V = -2.0.
%?- forall(member(_E, [0.0002 ** 1r3, -0.0002 ** 1r3, 7 ** -2r3]), (rational(roundtoward(_E, to_negative)) < rational(_E), rational(_E) < rational(roundtoward(_E, to_positive)))).
%@ true.
%?- X is round(-5r2), Y is max(1r3, 0.1), Z is min(1r2, 0.5), W is copysign(1r2, -0.0).
%@ X = -3, Y = 1r3, Z = 0.5, W = -1r2.
%?- error(1r2 mod 2, A), error(1.0 rdiv 2, B), error(1r2 / 0, C), error(0 ** -1r2, D).
%@ A = type_error(integer, 1r2), B = type_error(rational, 1.0), C = D, D = evaluation_error(zero_divisor).
%?- error(-4 ** 1r2, A), error(rational(inf), B), error(2r3 ** (10 ** 30), C).
%@ A = evaluation_error(undefined), B = evaluation_error(rational_overflow), C = resource_error(memory).
%?- sum_list([1r2, 1r3, 1], S), max_list([1r2, 2r3], M), aggregate_all(sum(X), member(X, [1r4, 3r4]), T).
%@ S = 11r6, M = 2r3, T = 1.

% Arithmetic rounds a fraction that meets a float. The standard order and cmpr/2 do not.
%?- 1r3 =:= 1 / 3.0, 1r3 @> 0.3333333333333333, X is cmpr(1r3, 1 / 3.0).
%@ X = 1.
%?- msort([1, a, 1r2, 0.5, -1r3, "s", 0, 1r2], L), sort(L, S).
%@ L = [-1r3, 0, 0.5, 1r2, 1r2, 1, "s", a], S = [-1r3, 0, 0.5, 1r2, 1, "s", a].

%?- format(string(S), "~25f ~0f ~2f ~3e ~g ~2e", [1r3, 5r2, -1r8, 200r3, 1r3, 1 rdiv 10**400]).
%@ S = "0.3333333333333333333333333 3 -0.13 6.667e+01 0.333333 1.00e-400".

% Compiled type tests and indexes tell them from the other boxed values.
kind(X, integer) :- integer(X).
kind(X, float) :- float(X).
kind(X, string) :- string(X).
kind(X, fraction) :- number(X), \+ integer(X), \+ float(X).
half_is(Kind) :- X is 1 rdiv 2 + 0, ( integer(X) -> Kind = integer ; float(X) -> Kind = float ; Kind = fraction ).

part(1r2, half).
part(0.5, float).
part(1r3, third).
part(-1r2, negative).
part(1r100000000000000000000000, tiny).

%?- findall(K, kind(1r2, K), Ks), half_is(H).
%@ Ks = [fraction], H = fraction.
%?- X is 2 rdiv 4, findall(N, part(X, N), Ns), Y is 1 rdiv 10**23, findall(N, part(Y, N), Ms).
%@ X = 1r2, Ns = [half], Y = 1r100000000000000000000000, Ms = [tiny].

:- table harmonic/2.
harmonic(0, 0).
harmonic(N, H) :- N > 0, M is N - 1, harmonic(M, G), H is G + 1 rdiv N.

:- dynamic kept/1.

%?- harmonic(50, _H), assertz(kept(_H)), garbage_collect, retract(kept(X)), X == _H.
%@ X = 13943237577224054960759r3099044504245996706400.
%?- _X is 2 rdiv 6, term_hash(_X, _A), term_hash(1r3, _A), \+ term_hash(-1r3, _A).
%@ true.

with_flag(Flag, Value, Goal) :-
    ( current_prolog_flag(Flag, Old) -> true ; Old = infinite ),
    setup_call_cleanup(set_prolog_flag(Flag, Value), once(Goal), set_prolog_flag(Flag, Old)).

%?- with_flag(prefer_rationals, true, (X is 2 / 6, Y is 2 ** -2, Z is 4 / 2, W is 1 / 2.0)), V is 2 / 8.
%@ X = 1r3, Y = 1r4, Z = 2, W = 0.5, V = 0.25.
%?- with_flag(max_rational_size, 16, (X is 1 rdiv 2**63, error(1 rdiv 2**64, E))).
%@ X = 1r9223372036854775808, E = resource_error(tripwire(max_rational_size, 1r18446744073709551616)).
%?- with_flag(max_rational_size, 16, with_flag(max_rational_size_action, float, X is 1 rdiv 2**64)).
%@ X = 5.421010862427522e-20.
%?- with_flag(max_integer_size, 1000, (X is msb(1 << 7000), error(1 << 9000, E))).
%@ X = 7000, E = resource_error(tripwire(max_integer_size, 1000)).
%?- with_flag(rational_syntax, natural, (term_string(X, "f(2/4, 1/2.0, 1/ 2, a/2)"), format(string(S), "~q ~k", [X, 1r2]))).
%@ X = f(1r2, 1/2.0, 1/2, a/2), S = "f(1/2,1/ 2.0,1/ 2,a/2) 1r2".
