% A module with rules of its own, some of them in an included file.

:- module(chr_sets, [element/1]).
:- use_module(library(chr)).
:- chr_constraint element/1, count/1.
:- include('chr_sets.inc').

element(_) ==> count(1).
count(A), count(B) <=> Sum is A + B, count(Sum).
