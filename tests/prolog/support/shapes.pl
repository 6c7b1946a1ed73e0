% A module that exports predicates, a grammar rule and an operator.

:- module(shapes, [sides/2, corners/2, shape//1, op(700, xfx, has)]).

sides(Shape, N) :- Shape has N.
corners(Shape, N) :- Shape has N.
shape(Shape) --> [Shape], { Shape has _ }.

square has 4.
