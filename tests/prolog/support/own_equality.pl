% A module that takes if_/3 from library(reif), and has an (=)/3 of its own.

:- module(own_equality, [same_number/3]).
:- use_module(library(reif), [if_/3]).

same_number(X, Y, Answer) :- if_(X = Y, Answer = yes, Answer = no).

=(X, Y, Truth) :- ( X =:= Y -> Truth = true ; Truth = false ).
