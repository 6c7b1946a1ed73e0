% An older way to keep data between calls: terms recorded under a key.

:- module(records,
    [ recorda/2, recorda/3, recordz/2, recordz/3, recorded/2, recorded/3, instance/2,
      current_key/1
    ]).

:- dynamic record/4.

%! recorda(+Key, +Term) is det.
%! recorda(+Key, +Term, -Reference) is det.
%! recordz(+Key, +Term) is det.
%! recordz(+Key, +Term, -Reference) is det.
%  Keeps a copy of Term before, or after, the others under Key. erase/1 takes it away.
recorda(Key, Term) :-
    entry(Key, Term, Entry),
    asserta(Entry).

recorda(Key, Term, Reference) :-
    entry(Key, Term, Entry),
    asserta(Entry, Reference).

recordz(Key, Term) :-
    entry(Key, Term, Entry),
    assertz(Entry).

recordz(Key, Term, Reference) :-
    entry(Key, Term, Entry),
    assertz(Entry, Reference).

% A clause loses the attributes of its variables, so they are kept beside it. Such a term has to get
% them back before it meets the caller's, and so it stays out of the argument that is indexed.
entry(Key, Term, record(Name, Arity, Plain, Attributes)) :-
    key(Key, Name, Arity),
    term_attvars(Term, Variables),
    (   Variables == []
    ->  Plain = Term,
        Attributes = none
    ;   maplist(get_attrs, Variables, Chains),
        Attributes = attributed(Term, Variables, Chains)
    ).

restored(none, _).
restored(attributed(Stored, Variables, Chains), Term) :-
    maplist(put_attrs, Variables, Chains),
    Term = Stored.

% Of a compound key, only the name and the arity count.
key(Key, Name, Arity) :-
    functor(Key, Name, Arity).

%! recorded(?Key, ?Term) is nondet.
%! recorded(?Key, ?Term, ?Reference) is nondet.
%  Term is recorded under Key.
recorded(Key, Term) :-
    ( var(Key) -> true ; key(Key, Name, Arity) ),
    record(Name, Arity, Term, Attributes),
    restored(Attributes, Term),
    functor(Key, Name, Arity).

recorded(Key, Term, Reference) :-
    ( var(Key) -> true ; key(Key, Name, Arity) ),
    clause(record(Name, Arity, Term, Attributes), true, Reference),
    restored(Attributes, Term),
    functor(Key, Name, Arity).

%! current_key(?Key) is nondet.
%  Something is recorded under Key.
current_key(Key) :-
    ( var(Key) -> true ; key(Key, Name, Arity) ),
    distinct(Name/Arity, record(Name, Arity, _, _)),
    functor(Key, Name, Arity).

%! instance(+Reference, -Term) is semidet.
%  Term is the record or the clause that Reference stands for.
instance(Reference, Term) :-
    '$referent'(Reference, Module:Head, Body),
    (   Module == '$records'
    ->  Head = record(_, _, Term, Attributes),
        restored(Attributes, Term)
    ;   Term = (Head :- Body)
    ).
