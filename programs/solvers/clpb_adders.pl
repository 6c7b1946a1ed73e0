% Verifying a circuit: a 16-bit adder of NAND gates, with a constraint for each, computes the sum.

:- use_module(library(clpb)).

top :-
    length(Stages, 16),
    foldl(stage, Stages, 0, _),
    foldl(is_right, Stages, 0, _).

stage(stage(A, B, Sum), CarryIn, CarryOut) :-
    half_adder(A, B, Half, NotBoth),
    half_adder(Half, CarryIn, Sum, NotCarried),
    nand(NotBoth, NotCarried, CarryOut).

half_adder(X, Y, Sum, NotCarry) :-
    nand(X, Y, NotCarry),
    nand(X, NotCarry, Left),
    nand(Y, NotCarry, Right),
    nand(Left, Right, Sum).

nand(X, Y, Z) :-
    sat(~(X * Y) =:= Z).

% The carry is an expression in the inputs alone.
is_right(stage(A, B, Sum), Carry, A * B + (A + B) * Carry) :-
    taut(Sum =:= A # B # Carry, 1).

%?- top.
%@ true.
