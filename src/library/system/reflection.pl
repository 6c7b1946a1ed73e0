% Asking about the program: its predicates, clauses and files.

:- module(reflection,
    [ current_predicate/2, clause/3, nth_clause/3, source_file/2,
      '$predicate_property'/2, '$clause'/3, '$library_clause'/2
    ]).

:- meta_predicate
    current_predicate(?, :), clause(:, ?, ?), nth_clause(:, ?, ?),
    source_file(:, ?), '$clause'(:, ?, ?).

%! '$predicate_property'(+Qualified, ?Property) is nondet.
%  The uses of predicate_property/2 that enumerate heads, properties or clauses.
'$predicate_property'(Qualified, Property) :-
    strip_module(Qualified, Module, Head),
    (   ( var(Head) ; Head = Owner:_, var(Owner) )
    ->  current_predicate(_, Qualified),
        predicate_property(Qualified, Property)
    ;   callable(Head),
        '$properties'(Module:Head, Properties),
        (   nonvar(Property), memberchk(Property, Properties)
        ->  true
        ;   (   var(Property), member(Property, Properties)
            ;   Property = number_of_rules(Count),
                \+ memberchk(built_in, Properties),
                number_of_rules(Module, Head, Count)
            )
        )
    ).

number_of_rules(Module, Head, Count) :-
    functor(Head, Name, Arity),
    functor(General, Name, Arity),
    aggregate_all(count, ( clause(Module:General, Body, _), Body \== true ), Count).

%! current_predicate(?Name, :Head) is nondet.
%  Head is the most general goal for a predicate that the program defines. If Head is given, it
%  may be a built-in.
current_predicate(Name, Qualified) :-
    strip_module(Qualified, Default, Term),
    ( nonvar(Term), Term = Module:Head -> true ; Module = Default, Head = Term ),
    (   nonvar(Head)
    ->  functor(Head, Name, Arity),
        current_predicate(Module:Name/Arity)
    ;   current_predicate(Module:Name/Arity),
        functor(Head, Name, Arity),
        \+ predicate_property(Module:Head, built_in)
    ).

%! clause(:Head, ?Body, ?Reference) is nondet.
%  As clause/2, with a reference that erase/1 takes.
clause(Qualified, Body, Reference) :-
    (   var(Reference)
    ->  '$clause_and_reference'(Qualified, Body-Reference)
    ;   strip_module(Qualified, _, Head),
        '$referent'(Reference, _:Head, Body)
    ).

%! '$library_clause'(+Head, ?Body) is nondet.
%  As clause/2, for a library's predicate. A goal that the program could not call has the library's
%  module in front, so that a meta-interpreter can follow it.
'$library_clause'(Head, Body) :-
    clause(Head, Plain, Reference),
    '$referent'(Reference, Module:_, _),
    callable_outside(Plain, Module, Goals),
    Body = Goals.

callable_outside(Goal, Module, Outside) :-
    (   var(Goal)
    ->  Outside = Goal
    ;   '$construct'(Goal, Declaration),
        Declaration =.. [Connective, 0, 0],
        Goal =.. [_, Left, Right]
    ->  callable_outside(Left, Module, NewLeft),
        callable_outside(Right, Module, NewRight),
        Outside =.. [Connective, NewLeft, NewRight]
    ;   Goal \= _:_,
        '$properties'(Module:Goal, Properties),
        (   memberchk(meta_predicate(_), Properties), memberchk(interpreted, Properties)
        ;   \+ memberchk(built_in, Properties), \+ memberchk(exported, Properties)
        )
    ->  Outside = Module:Goal
    ;   Outside = Goal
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
