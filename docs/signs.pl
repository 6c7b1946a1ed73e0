sign(N, minus) :- N < 0.
sign(0, zero).
sign(N, plus) :- N > 0.

%?- sign(5, Sign).
%@ Sign = plus.
