% Arithmetic, random numbers and dates.

:- use_module(library(random)).
:- use_module(library(date)).
:- use_module(library(arithmetic)).

workload(integers, N) :- each(I, N, X is (I * 3 + 7) mod 11 - I // 5 + abs(I) + max(I, 2)), integer(X).
workload(comparisons, N) :- each(I, N, ( I > 0, I >= 1, I < N + 1, I =< N, I =:= I, I =\= 0 )).
workload(bits, N) :- each(I, N, X is (I << 3 xor I >> 1) /\ 255 \/ msb(I) + popcount(I)), X > 0.
workload(floats, N) :- each(I, N, X is I * 0.5 + sqrt(I) / 3.0 - sin(I) * exp(0.1)), float(X).
workload(rounding, N) :- each(I, N, X is truncate(I / 3.0) + round(I * 0.1) + ceiling(log(I))), integer(X).
workload(powers, N) :- each(I, N, X is I ** 2 + 2 ^ (I mod 30) + gcd(I, 360)), X > N.
workload(evaluate_term, N) :- numlist(1, N, L), foldl(sum_term, L, 0, Sum), timed(X is Sum), X > N.
workload(evaluate_small_term, N) :- sum_term(2 * 3, 4, Sum), repeated(N, X is Sum), X == 10.
workload(words_of_64_bits, N) :-
    each(I, N, X is (I * 6364136223846793005 + 1442695040888963407) /\ 0xffffffffffffffff), X > 0.
workload(near_63_bits, N) :- each(I, N, X is (1 << 62 + I) xor (1 << 61) - I), X > 0.
workload(modular_product, N) :- each(I, N, X is (I + 123456789012) * 987654321098 mod 1000000000039), X >= 0.
workload(big_addition, N) :- Big is 7 ^ 500, each(I, N, X is Big + Big + I), X > Big.
workload(big_product, N) :- Big is 7 ^ 500, each(I, N, X is Big * (Big + I) // Big), X > Big.
workload(big_gcd, N) :- A is 7 ^ 200, B is 11 ^ 150, each(I, N, X is gcd(A + I, B)), X > 0.
workload(big_to_text, N) :- Big is 7 ^ 1000, repeated(N, ( number_codes(Big, Codes), number_codes(X, Codes) )), X == Big.
workload(big_bit_set, N) :- Set is 1 << 2000 - 1, each(I, N, Set >> (I mod 2000) /\ 1 =:= 1).
workload(succ_and_plus, N) :- each(I, N, ( succ(I, J), succ(K, J), plus(K, D, J) )), D == 1.
workload(divmod, N) :- each(I, N, divmod(I, 7, Q, R)), Q * 7 + R =:= N.
workload(float_class, N) :- repeated(N, float_class(1.5, normal)).
workload(integer_root, N) :- each(I, N, nth_integer_root_and_remainder(2, I, Root, Rest)), Root ^ 2 + Rest =:= N.
workload(arithmetic_expression_value, N) :- each(I, N, arithmetic_expression_value(I * 2 + 1, X)), X > N.

workload(random_function, N) :- repeated(N, X is random(100) + random_float), X < 101.
workload(random, N) :- repeated(N, ( random(X), random(1, 10, Y) )), X < Y.
workload(random_between, N) :- repeated(N, random_between(1, 6, X)), X =< 6.
workload(maybe, N) :- repeated(N, ( maybe, maybe(0.5), maybe(1, 2), random_perm2(a, b, a, b) ; true )).
workload(random_state, N) :- each(I, N, ( set_random(seed(I)), getrand(State), setrand(State) )).
workload(random_member, N) :- numlist(1, 50, L), repeated(N, ( random_member(X, L), random_select(Y, L, _) )), X + Y =< 100.
workload(random_permutation, N) :- numlist(1, N, L), timed(random_permutation(L, P)), msort(P, L).
workload(random_subseq, N) :- numlist(1, N, L), timed(random_subseq(L, A, B)), ord_union(A, B, L).
workload(random_numlist, N) :- timed(random_numlist(0.5, 1, N, L)), is_ordset(L).
workload(randseq, N) :- K is N // 2, timed(( randset(K, N, A), randseq(K, N, B) )), same_length(A, B).

workload(clocks, N) :- repeated(N, ( get_time(T), statistics(cputime, _), statistics(inferences, _) )), T > 0.
workload(stamp_date_time, N) :- each(I, N, ( stamp_date_time(I, D, 'UTC'), date_time_stamp(D, T) )), T =:= N.
workload(local_time, N) :- each(I, N, ( stamp_date_time(I, D, local), date_time_value(year, D, Y) )), Y < 1971.
workload(format_time, N) :-
    each(I, N, ( format_time(atom(A), '%F %T', I), format_time(atom(A), '%F %T', I, posix) )).
workload(days, N) :- repeated(N, ( day_of_the_week(date(2024, 2, 29), 4), day_of_the_year(date(2024, 2, 29), 60) )).
workload(parse_time, N) :- repeated(N, ( parse_time('2024-02-29T12:00:00Z', T), parse_time('2024-02-29T12:00:00Z', _, T) )).

sum_term(X, Sum, Sum + X).
