top :- sum([1, 2], S), write(S).
sum([], 0).
sum([X|Xs], S) :- S is X + T, sum(Xs, T).
