% A module that passes on part of another.

:- module(palette, [neutral/1]).
:- reexport(colours, [warm/1 as hot]).

neutral(grey).
