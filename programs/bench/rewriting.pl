% Symbolic rewriting: multiplies out a power of a sum, and checks that its value is unchanged.

top :-
    power(8, x + y + 2, Product),
    expand(Product, Sum),
    value(Sum, Value),
    Value =:= (3 + 5 + 2) ^ 8.

power(1, Base, Base) :- !.
power(N, Base, Base * Rest) :-
    M is N - 1,
    power(M, Base, Rest).

expand(A + B, SumA + SumB) :- !, expand(A, SumA), expand(B, SumB).
expand(A * B, Sum) :- !, expand(A, SumA), expand(B, SumB), distribute(SumA, SumB, Sum).
expand(Leaf, Leaf).

distribute(A + B, C, AC + BC) :- !, distribute(A, C, AC), distribute(B, C, BC).
distribute(A, B + C, AB + AC) :- !, distribute(A, B, AB), distribute(A, C, AC).
distribute(A, B, A * B).

value(x, 3).
value(y, 5).
value(2, 2).
value(A + B, Value) :- value(A, X), value(B, Y), Value is X + Y.
value(A * B, Value) :- value(A, X), value(B, Y), Value is X * Y.

%?- top.
%@ true.
