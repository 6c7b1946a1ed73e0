% Asking about the program: its predicates, clauses and files.

:- module(reflection,
    [ predicate_property/2, current_predicate/2, clause/3, nth_clause/3, source_file/2,
      '$clause'/3
    ]).

:- meta_predicate
    predicate_property(:, ?), current_predicate(?, :), clause(:, ?, ?), nth_clause(:, ?, ?),
    source_file(:, ?), '$clause'(:, ?, ?).

%! predicate_property(:Head, ?Property) is nondet.
%  The predicate is defined, visible, built_in, system, static, dynamic, multifile, tabled or
%  discontiguous, or has number_of_clauses/1, imported_from/1, meta_predicate/1, file/1 or
%  line_count/1.
predicate_property(Qualified, Property) :-
    strip_module(Qualified, Module, Head),
    (   ( var(Head) ; Head = Owner:_, var(Owner) )
    ->  current_predicate(_, Qualified),
        predicate_property(Qualified, Property)
    ;   callable(Head),
        '$properties'(Module:Head, Properties),
        ( nonvar(Property) -> memberchk(Property, Properties) ; member(Property, Properties) )
    ).

%! current_predicate(?Name, :Head) is nondet.
%  Head is the most general goal for a predicate that the program defines.
current_predicate(Name, Qualified) :-
    strip_module(Qualified, Default, Term),
    ( nonvar(Term), Term = Module:Head -> true ; Module = Default, Head = Term ),
    ( nonvar(Head) -> functor(Head, Name, Arity) ; true ),
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity).

%! clause(:Head, ?Body, ?Reference) is nondet.
%  As clause/2, with a reference that erase/1 takes.
clause(Qualified, Body, Reference) :-
    (   var(Reference)
    ->  '$clause_and_reference'(Qualified, Body-Reference)
    ;   strip_module(Qualified, _, Head),
        '$referent'(Reference, _:Head, Body)
    ).

%! nth_clause(:Head, ?Position, ?Reference) is nondet.
%  Reference stands for the clause at Position, counted from 1.
nth_clause(Qualified, Position, Reference) :-
    strip_module(Qualified, Module, Head),
    ( var(Head) -> '$referent'(Reference, Owner:Found, _) ; Owner:Found = Module:Head ),
    functor(Found, Name, Arity),
    functor(Head, Name, Arity),
    functor(General, Name, Arity),
    findall(Each, clause(Owner:General, _, Each), References),
    nth1(Position, References, Reference).

%! source_file(:Head, ?File) is nondet.
%  The predicate was loaded from File.
source_file(Head, File) :-
    predicate_property(Head, file(File)).

%! '$clause'(:Head, ?Body, -Names) is nondet.
%  As clause/2, with the Name = Variable pairs of the clause's source, if it has one.
'$clause'(Qualified, Body, Names) :-
    clause(Qualified, _, Reference),
    '$referent'(Reference, _:Head, Body),
    (   '$clause_text'(Reference, Written, Names),
        translated(Written, Clause),
        Clause =@= (Head :- Body)
    ->  Clause = (Head :- Body)
    ;   Names = []
    ),
    strip_module(Qualified, _, Head).

translated((Head --> Body), Clause) :- !,
    dcg_translate_rule((Head --> Body), Translated),
    translated(Translated, Clause).
translated((Head :- Body), (Head :- Body)) :- !.
translated(Fact, (Fact :- true)).
