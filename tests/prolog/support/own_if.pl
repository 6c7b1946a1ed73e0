% A module with an if_/3 of its own, which it defines only after using it.

:- module(own_if, [own_choice/1]).

own_choice(Choice) :- if_(a = a, Choice = reified, Choice = reified).

if_(_, Choice = _, _) :- Choice = own.
