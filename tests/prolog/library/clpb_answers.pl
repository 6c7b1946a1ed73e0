% How pending Boolean constraints are shown, and the flags.

:- use_module(library(clpb)).
:- include('../support/raises.pl').

with_flag(Flag, Value, Goal) :-
    current_prolog_flag(Flag, Old),
    setup_call_cleanup(set_prolog_flag(Flag, Value), once(Goal), set_prolog_flag(Flag, Old)).

%?- sat(X + Y).
%@ sat(X=\=X*Y#Y).
%?- sat(X >= Y).
%@ sat(Y=:=Y*X).
%?- sat(card([0, 1], [X, Y, Z])).
%@ sat(1#X*Y#X*Z#Y*Z).
%?- sat(1 # b # X # a).
%@ sat(X=:=a#b).
%?- taut(X * ~X, T).
%@ T = 0, sat(X=:=X).

% Conjuncts are split where they can be, and joined where they have the same variables.
%?- sat(X =< Y * Z).
%@ sat(X=:=X*Y), sat(X=:=X*Z).
%?- sat(Y + Z), sat(X + Y), sat(~X + ~Y).
%@ sat(Y=\=X), sat(Y=\=Y*Z#Z).

% A quantified variable is not the one of that name outside.
%?- sat(X^(X * Y + ~X * Z)), X = 1.
%@ X = 1, sat(Y=\=Y*Z#Z).
%?- sat(_P # Y), _P = _X^(_X * Z), _X = 0.
%@ sat(Y=\=Z).

% This has 4,095 products.
%?- length(_Xs, 12), sat(+_Xs), copy_term(_Xs, _Copy, [clpb:sat(+_List)]), _List == _Copy.
%@ true.

% The prompt shows what follows for the query's own variables.
in_order(X, Z) :- sat(X =< Y), sat(Y =< Z).

nand(X, Y, Z) :- sat(Z =:= ~(X * Y)).
nand_xor(X, Y, Z) :- nand(X, Y, A), nand(X, A, B), nand(Y, A, C), nand(B, C, Z).

%?- in_order(X, Y), in_order(Y, Z).
%@ sat(X=:=X*Y), sat(Y=:=Y*Z).
%?- nand_xor(X, Y, Z).
%@ sat(X=:=Y#Z).
%?- nand_xor(x, y, Z).
%@ sat(Z=:=x#y).
%?- sat(X + _).
%@ sat(X=:=X).

%?- with_flag(clpb_residuals, bdd, ( sat(_X =< _Y), copy_term(_X-_Y, X-Y, [clpb:'$clpb_bdd'(Nodes)]) )).
%@ Nodes = [node(2)-(v(X, 0)->node(1);true), node(1)-(v(Y, 1)->true;false)].

%?- with_flag(clpb_monotonic, true, sat(v(X) =:= 1 # 1)).
%@ X = 0.
%?- with_flag(clpb_monotonic, true, ( sat(v(_X) # v(_Y)), copy_term(_X-_Y, X-Y, Goals) )).
%@ Goals = [clpb:sat(v(X)=\=v(Y))].
%?- with_flag(clpb_monotonic, true, ( raises(sat(_), A), sat(v(_X) + v(_)), raises(_X = 1 + 0, B) )).
%@ A = instantiation_error, B = domain_error(clpb_expr, v(1+0)).
