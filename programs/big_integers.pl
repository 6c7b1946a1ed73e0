% Integers have no upper limit, so these answers are exact.

%?- Grains is 2 ^ 64 - 1.
%@ Grains = 18446744073709551615.

factorial(N, Factorial) :-
    factorial(N, 1, Factorial).

factorial(0, Product, Product).
factorial(N, Product0, Product) :-
    N > 0,
    Product1 is Product0 * N,
    Next is N - 1,
    factorial(Next, Product1, Product).

% The number of ways to order a pack of cards.
%?- factorial(52, Orders).
%@ Orders = 80658175170943878571660636856403766975289505440883277824000000000000.

digit_count(Number, Count) :-
    number_codes(Number, Digits),
    length(Digits, Count).

%?- factorial(1000, _Factorial), digit_count(_Factorial, Digits).
%@ Digits = 2568.

% Floats keep only about sixteen digits, so they lose what integers keep.
%?- Exact is (10 ^ 20 + 1) - 10 ^ 20, Rounded is (1.0e20 + 1) - 1.0e20.
%@ Exact = 1, Rounded = 0.0.

% power_mod(Base, Exponent, Modulus, Result) halves the exponent at each step, and never builds
% the full power, which could not fit in any computer.
power_mod(_, 0, _, 1).
power_mod(Base, Exponent, Modulus, Result) :-
    Exponent > 0,
    Half is Exponent // 2,
    power_mod(Base, Half, Modulus, Root),
    Result is Root * Root * Base ^ (Exponent mod 2) mod Modulus.

% Fermat's test: if P is a prime above 3, then 3^(P-1) leaves 1 when divided by P.
probably_prime(P) :-
    Exponent is P - 1,
    power_mod(3, Exponent, P, 1).

%?- between(60, 130, N), _Candidate is 2 ^ N - 1, probably_prime(_Candidate).
%@ N = 61.
%@ N = 89.
%@ N = 107.
%@ N = 127.
