% A sieve in which each number removes its multiples. No index helps: the time goes to scanning the
% store and to the guard.

:- use_module(library(chr)).
:- chr_constraint count_down/1, prime/1.

count_down(1) <=> true.
count_down(N) <=> prime(N), M is N - 1, count_down(M).
prime(Divisor) \ prime(N) <=> N mod Divisor =:= 0 | true.

top :-
    \+ \+ ( count_down(2500),
            aggregate_all(count, find_chr_constraint(prime(_)), 367)
          ).

%?- top.
%@ true.
