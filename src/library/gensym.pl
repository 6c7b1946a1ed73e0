% New atoms, made of a base and a counter.

:- module(gensym, [gensym/2, reset_gensym/0, reset_gensym/1]).

% last_number(Base, Number): the latest atom made from Base ends in Number.
:- dynamic last_number/2.

%! gensym(+Base, -Atom) is det.
%  Atom is Base followed by 1 at the first call, by 2 at the second, and so on.
%      ?- gensym(node, First), gensym(node, Second).
gensym(Base, Atom) :-
    base_name(Base, Name),
    (   retract(last_number(Name, Last))
    ->  Number is Last + 1
    ;   Number = 1
    ),
    assertz(last_number(Name, Number)),
    atom_concat(Name, Number, Atom).

base_name(Base, Name) :-
    must_be(atomic, Base),
    atom_concat(Base, '', Name).

%! reset_gensym is det.
%! reset_gensym(+Base) is det.
%  Starts again from 1, for every base or for Base.
reset_gensym :-
    retractall(last_number(_, _)).

reset_gensym(Base) :-
    base_name(Base, Name),
    retractall(last_number(Name, _)).
