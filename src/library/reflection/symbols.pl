% Enumerating the names that the system knows.

:- module(reflection_symbols, [current_atom/1, current_functor/2, current_flag/1]).

%! current_atom(?Atom) is nondet.
%  Atom is in the atom table.
current_atom(Atom) :-
    ( var(Atom) -> '$atoms'(Atoms), member(Atom, Atoms) ; atom(Atom) ).

%! current_functor(?Name, ?Arity) is nondet.
%  A predicate Name/Arity is built in, defined or called in some module. There is no table of the
%  functors of data, and a warning says so when Name/Arity is not such a predicate or is not given.
current_functor(Name, Arity) :-
    '$functors'(Name, Found),
    sort(Found, Functors),
    (   ground(Name/Arity), memberchk(Name/Arity, Functors)
    ->  true
    ;   '$warn_once'("current_functor/2 finds the functors of predicates, and not those of data"),
        member(Name/Arity, Functors)
    ).

%! current_flag(?Key) is nondet.
%  flag/3 has given Key a value. A compound key comes with unbound arguments.
current_flag(Key) :-
    '$counters'(Found),
    msort(Found, Keys),
    member(Key, Keys).
