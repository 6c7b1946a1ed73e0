% Asking about the program: its predicates, clauses and files.

:- module(reflection,
    [ current_predicate/2, clause/3, nth_clause/3, source_file/2, rule/2, rule/3,
      clause_property/2, copy_predicate_clauses/2,
      '$retract_rule'/1, '$no_matching_rule'/1,
      '$predicate_property'/2, '$rule'/3, '$library_clause'/2
    ]).

:- meta_predicate
    current_predicate(?, :), clause(:, ?, ?), nth_clause(:, ?, ?),
    source_file(:, ?), rule(:, -), rule(:, -, ?), copy_predicate_clauses(:, :),
    '$rule'(:, ?, ?).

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
    ;   strip_module(Qualified, Module, Head),
        '$referent'(Reference, Owner:Own, Body),
        (   nonvar(Head), Head = Prefix:Plain
        ->  Prefix:Plain = Owner:Own
        ;   var(Head), \+ predicate_property(Module:Own, implementation_module(Owner))
        ->  Head = Owner:Own
        ;   Head = Own
        )
    ).

%! clause_property(+Reference, ?Property) is nondet.
%  The clause is erased or a fact, or has predicate/1, module/1, file/1, source/1 or line_count/1.
clause_property(Reference, Property) :-
    (   '$referent'(Reference, Module:Head, Body)
    ->  functor(Head, Name, Arity),
        findall(Each, property_of(Reference, Module:Name/Arity, Body, Each), Properties)
    ;   Properties = [erased]
    ),
    ( nonvar(Property) -> memberchk(Property, Properties) ; '$member'(Property, Properties) ).

property_of(Reference, _, _, Property) :-
    '$clause_place'(Reference, File, Line),
    '$member'(Property, [line_count(Line), file(File), source(File)]).
property_of(_, _, true, fact).
property_of(_, Indicator, _, predicate(Indicator)).
property_of(_, Module:_, _, module(Module)).

%! copy_predicate_clauses(:Source, :Target) is det.
%  Asserts a copy of each clause of one predicate for another. Both are Name/Arity.
copy_predicate_clauses(Source, Target) :-
    pi_head(Source, From),
    pi_head(Target, To),
    strip_module(From, Home, Old),
    strip_module(To, Module, New),
    Old =.. [_|Arguments],
    ( New =.. [_|Arguments] -> true ; domain_error(compatible_target, Target) ),
    dynamic(Target),
    forall(clause(Home:Old, Body), assertz(Home:(Module:New :- Body))).

%! rule(:Head, -Rule) is nondet.
%! rule(:Head, -Rule, ?Reference) is nondet.
%  Rule is a fact, a clause or a => rule of the predicate that Head names, as it was given.
rule(Qualified, Rule) :-
    rule(Qualified, Rule, _).

rule(Qualified, Rule, Reference) :-
    strip_module(Qualified, Module, Head),
    (   nonvar(Reference)
    ->  '$referent'(Reference, _:General, Body),
        ( var(Head) -> Head = General ; true )
    ;   must_be(callable, Head),
        functor(Head, Name, Arity),
        functor(General, Name, Arity),
        clause(Module:General, Body, Reference)
    ),
    (   '$written_rule'(Reference, Written)
    ->  Rule = Written
    ;   Body == true
    ->  Rule = General
    ;   Rule = (General :- Body)
    ).

%! '$retract_rule'(+Qualified) is nondet.
%  What retract/1 does with a => rule.
'$retract_rule'(Qualified) :-
    strip_module(Qualified, Module, Rule),
    Rule = (Left => _),
    ( nonvar(Left), Left = (Head, _) -> true ; Head = Left ),
    copy_term_nat(Head, Pattern),
    clause(Module:Pattern, _, Reference),
    '$written_rule'(Reference, Rule),
    erase(Reference).

%! '$no_matching_rule'(+Goal) is erroneous.
%  What a predicate of `=>` rules does when none of them matches.
'$no_matching_rule'(Goal) :-
    functor(Goal, Name, Arity),
    throw(error(existence_error(matching_rule, Goal), context(Name/Arity, _))).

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

%! '$rule'(:Head, -Rule, -Names) is nondet.
%  Each clause or => rule that Head may match, with the Name = Variable pairs of its source, if it has one.
'$rule'(Qualified, Rule, Names) :-
    strip_module(Qualified, _, Head),
    clause(Qualified, _, Reference),
    (   '$written_rule'(Reference, Rule)
    ->  true
    ;   '$referent'(Reference, _:Own, Body),
        Rule = (Own :- Body)
    ),
    (   '$clause_text'(Reference, Written, Names),
        translated(Written, Clause),
        Clause =@= Rule
    ->  Clause = Rule
    ;   Names = []
    ),
    ( Rule = (Left :- _) -> Left = Head ; true ).

translated((Head --> Body), Clause) :- !,
    dcg_translate_rule((Head --> Body), Translated),
    translated(Translated, Clause).
translated((Head :- Body), (Head :- Body)) :- !.
translated((Left => Body), (Left => Body)) :- !.
translated(Fact, (Fact :- true)).
