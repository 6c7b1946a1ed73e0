% Two older ways to keep data between calls: terms recorded under a key, and counters.

:- module(records,
    [ recorda/2, recorda/3, recordz/2, recordz/3, recorded/2, recorded/3, instance/2,
      flag/3, get_flag/2, set_flag/2
    ]).

:- dynamic record/3, flag_value/3.

%! recorda(+Key, +Term) is det.
%! recorda(+Key, +Term, -Reference) is det.
%! recordz(+Key, +Term) is det.
%! recordz(+Key, +Term, -Reference) is det.
%  Keeps a copy of Term before, or after, the others under Key. erase/1 takes it away.
recorda(Key, Term) :-
    recorda(Key, Term, _).

recorda(Key, Term, Reference) :-
    key(Key, Name, Arity),
    asserta(record(Name, Arity, Term), Reference).

recordz(Key, Term) :-
    recordz(Key, Term, _).

recordz(Key, Term, Reference) :-
    key(Key, Name, Arity),
    assertz(record(Name, Arity, Term), Reference).

% Of a compound key, only the name and the arity count.
key(Key, Name, Arity) :-
    functor(Key, Name, Arity).

%! recorded(?Key, ?Term) is nondet.
%! recorded(?Key, ?Term, ?Reference) is nondet.
%  Term is recorded under Key.
recorded(Key, Term) :-
    recorded(Key, Term, _).

recorded(Key, Term, Reference) :-
    ( var(Key) -> true ; key(Key, Name, Arity) ),
    clause(record(Name, Arity, Term), true, Reference),
    functor(Key, Name, Arity).

%! instance(+Reference, -Term) is semidet.
%  Term is the record or the clause that Reference stands for.
instance(Reference, Term) :-
    '$referent'(Reference, Module:Head, Body),
    (   Module == '$records'
    ->  Head = record(_, _, Term)
    ;   Term = (Head :- Body)
    ).

%! flag(+Key, -Old, +New) is semidet.
%  Old is the value of the counter Key, at first 0. It becomes New, an atom or an expression.
flag(Key, Old, New) :-
    get_flag(Key, Old),
    ( atom(New) -> Value = New ; Value is New ),
    set_flag(Key, Value).

%! get_flag(+Key, -Value) is semidet.
%! set_flag(+Key, +Value) is det.
%  The two halves of flag/3.
get_flag(Key, Value) :-
    key(Key, Name, Arity),
    ( flag_value(Name, Arity, Stored) -> Value = Stored ; Value = 0 ).

set_flag(Key, Value) :-
    key(Key, Name, Arity),
    ( retract(flag_value(Name, Arity, _)) -> true ; true ),
    assertz(flag_value(Name, Arity, Value)).
