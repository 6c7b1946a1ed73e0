% Tests of library(arithmetic).

:- arithmetic_function(factorial/1).
:- arithmetic_function(ten/0).

factorial(0, 1) :- !.
factorial(N, Product) :- Product is N * factorial(N - 1).

ten(10).

nested(Value) :- Value is 1 + factorial(ten - 7).

is_large(N) :- factorial(N) > ten.

%?- nested(Value).
%@ Value = 7.
%?- include(is_large, [3, 4], Large).
%@ Large = [4].
%?- arithmetic_expression_value(factorial(4) + ten, Value).
%@ Value = 34.
