% A module with two exports.

:- module(colours, [warm/1, cold/1]).

warm(red).
cold(blue).
