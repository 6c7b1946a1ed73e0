% Declaring tables, and choosing among the answers of those with modes.
%
% The engine does the rest: see engine/tabling.

:- module(tabling, [(table)/1, untable/1, current_table/2, '$improve'/4, '$improve'/5]).

:- meta_predicate table(:), untable(:), current_table(:, -).

%! table(:Predicates) is det.
%  Remembers the answers of these predicates, each given as Name/Arity, Name//Arity, or a head whose
%  arguments are _ or a mode: min, max, first, last, sum, lattice(Name/3) or po(Name/2). After
%  `as incremental`, the answers follow changes to predicates that are dynamic `as incremental`.
%      :- table path/2, distance(_, _, min).
table(Module:Predicates) :-
    must_be(acyclic, Predicates),
    each_predicate(Predicates, Module, [], declare).

%! untable(:Predicates) is det.
%  Undoes table/1.
untable(Module:Predicates) :-
    must_be(acyclic, Predicates),
    each_predicate(Predicates, Module, [], undeclare).

%! current_table(:Goal, -Table) is nondet.
%  A variant of Goal has a table. If Goal is unbound, it is each call in its module that has one. Table
%  only names it, and is no trie.
current_table(Qualified, '$table'(Module:Goal)) :-
    strip_module(Qualified, Module, Goal),
    (   nonvar(Goal), atom(Module)
    ->  '$has_table'(Module:Goal)
    ;   current_predicate(Module:Name/Arity),
        functor(Head, Name, Arity),
        '$tabled_calls'(Module:Head, Calls),
        member(Module:Goal, Calls)
    ).

each_predicate(Predicates, _, _, _) :-
    var(Predicates), !,
    instantiation_error(Predicates).
each_predicate([], _, _, _) :- !.
each_predicate([First|Rest], Module, Options, Action) :- !,
    each_predicate((First, Rest), Module, Options, Action).
each_predicate((First, Rest), Module, Options, Action) :- !,
    each_predicate(First, Module, Options, Action),
    each_predicate(Rest, Module, Options, Action).
each_predicate(Module:Predicates, _, Options, Action) :- !,
    must_be(atom, Module),
    each_predicate(Predicates, Module, Options, Action).
each_predicate(Predicates as Options, Module, Outer, Action) :- !,
    each_predicate(Predicates, Module, [Options|Outer], Action).
each_predicate(Predicate, Module, Options, Action) :-
    pattern(Predicate, Pattern),
    call(Action, Module, Pattern, Options).

pattern(Name/Arity, Pattern) :- !,
    must_be(atom, Name),
    must_be(nonneg, Arity),
    functor(Pattern, Name, Arity).
pattern(Name//Arity, Pattern) :- !,
    must_be(nonneg, Arity),
    Full is Arity + 2,
    pattern(Name/Full, Pattern).
pattern(Pattern, Pattern) :-
    (   callable(Pattern)
    ->  true
    ;   type_error(table_declaration, Pattern)
    ).

declare(Module, Pattern, Options) :-
    Pattern =.. [Name|Written],
    modes(Written, Module, Arguments, Modes),
    Head =.. [Name|Arguments],
    options(Options, Module:Head),
    '$table'(Module:Head, Modes).

undeclare(Module, Pattern, _) :-
    '$untable'(Module:Pattern).

options([], _).
options([Option|Options], Module:Head) :-
    must_be(nonvar, Option),
    (   Option = (First, Second)
    ->  options([First, Second], Module:Head)
    ;   Option == (dynamic)
    ->  functor(Head, Name, Arity),
        dynamic(Module:Name/Arity)
    ;   memberchk(Option, [incremental, monotonic])
    ->  '$incremental'(Module:Head)
    ;   memberchk(Option, [variant, subsumptive, shared, private, opaque, lazy])
    ->  true
    ;   memberchk(Option, [max_answers(_), subgoal_abstract(_), answer_abstract(_)])
    ->  '$ignore_option'(Option, (table)/1)
    ;   domain_error(table_option, Option)
    ),
    options(Options, Module:Head).

modes([], _, [], []).
modes([Written|More], Module, [Argument|Arguments], Modes) :-
    (   ( var(Written) ; Written == index ; Written == (+) )
    ->  Modes = Rest
    ;   mode(Written, Module, Argument)
    ->  Modes = [Argument|Rest]
    ;   domain_error(tabled_mode, Written)
    ),
    modes(More, Module, Arguments, Rest).

mode(min, _, min).
mode(max, _, max).
mode(first, _, first).
mode(-, _, first).
mode(last, _, last).
mode(sum, _, sum).
mode(lattice(Join), Module, lattice(Closure)) :- closure(Join, Module, 3, Closure).
mode(po(Order), Module, po(Closure)) :- closure(Order, Module, 2, Closure).

closure(Written, Default, Arity, Module:Name) :-
    strip_module(Default:Written, Module, Plain),
    callable(Plain),
    ( Plain = Name/Arity -> atom(Name) ; atom(Plain) -> Name = Plain ; functor(Plain, Name, Arity) ).

%! '$improve'(+Modes, +Old, +New, -Best) is semidet.
%  Best is the answer that the modes make of two with the same key. It fails if that is Old.
'$improve'([Mode], answer(Old), answer(New), answer(Best)) :- !,
    combine(Mode, Old, New, Best),
    Best \=@= Old.
'$improve'(Modes, Old, New, Best) :-
    functor(Old, Name, Arity),
    functor(Best, Name, Arity),
    reverse(Modes, Backwards),
    combine_from(Arity, Backwards, Old, New, Best),
    Best \=@= Old.

%! '$improve'(+Modes, +Old, +New, -Best, +Delays) is semidet.
%  The same if Old is conditional, and has been delayed. Delays, those of New, suffice if that is Best.
'$improve'(Modes, Old, New, Best, Delays) :-
    '$improve'(Modes, Old, New, Best),
    ( Best =@= New -> '$delays'(_, Delays) ; true ).

% The arguments with modes come last.
combine_from(0, _, _, _, _) :- !.
combine_from(Position, Modes, Old, New, Best) :-
    arg(Position, Old, OldValue),
    arg(Position, New, NewValue),
    arg(Position, Best, BestValue),
    (   Modes = [Mode|Rest]
    ->  combine(Mode, OldValue, NewValue, BestValue)
    ;   Rest = [],
        OldValue = NewValue,
        BestValue = OldValue
    ),
    Previous is Position - 1,
    combine_from(Previous, Rest, Old, New, Best).

combine(min, Old, New, Best) :- ( New @< Old -> Best = New ; Best = Old ).
combine(max, Old, New, Best) :- ( New @> Old -> Best = New ; Best = Old ).
combine(first, Old, _, Old).
combine(last, _, New, New).
combine(sum, Old, New, Best) :- Best is Old + New.
combine(lattice(Join), Old, New, Best) :- once(call(Join, Old, New, Best)).
combine(po(Order), Old, New, Best) :- ( call(Order, Old, New) -> Best = Old ; Best = New ).
