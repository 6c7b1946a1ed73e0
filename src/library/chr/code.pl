% The clauses for a program.
%
% An active constraint goes through a chain of predicates, one for each of its occurrences. Each
% takes the constraint's arguments, its State, its suspension and the store. For leq/2:
%
%   leq/2                 checks types, and enters the chain with `new` for a suspension
%   'leq/2 3'             matches the head of occurrence 3
%   'leq/2 3+'            loops over the candidates for its first partner
%   'leq/2 3+?'           narrows those candidates down, by a later partner
%   'leq/2 5'             stores the constraint, if it is new
%
% Storing is put off until something could see the constraint, so one that is removed at once costs
% no memory. Every step goes on to the next by a last call, and so does a rule that removes the
% active constraint to its body.
%
% A context is context(Key, Table, Occurrence, Ground), with the variables that are Ground by mode.

program_clauses(Module-Key, Clauses, Rest) :-
    plan(Key, Constraints, Table, Occurrences),
    foldl(constraint_clauses(Key, Table, Occurrences), Constraints, Plain, []),
    maplist(stock_of(Module, Key), Constraints, Facts, Keys),
    append(Facts, [(:- '$chr':create_store(Key, Keys)), (:- '$chr':mark(Module, Key, Made))|Rest], Tail),
    findall(Name/Arity, ( member((Head :- _), Plain), Head \= _:_, functor(Head, Name, Arity) ), Made),
    foldl(qualified(Module), Plain, Clauses, Tail).

% Messages and the tracer show a constraint as one step, and none of the predicates behind it.
mark(Module, Key, Indicators) :-
    forall(( member(Name/Arity, Indicators), functor(Head, Name, Arity) ),
           ( kept_in(Name, Arity, Module, Key, _) -> '$generated'(Module:Head, false) ; '$generated'(Module:Head, true) )).

% By now all the look-ups have asked for their indexes.
stock_of(Module, Key, constraint(Name/Arity, _, Place, _, _, Keys), Fact, Keys) :-
    Fact = '$chr':kept_in(Name, Arity, Module, Key, Place),
    once(length(Keys, _)).

qualified(Module, Clause, [Module:Clause|Rest], Rest).

constraint_clauses(Key, Table, Occurrences, Description) -->
    { Description = constraint(Name/Arity, Kind, _, _, Watched, _),
      group(Name/Arity, Occurrences, Own),
      with_storing(Own, Key, Steps),
      length(Arguments, Arity),
      Constraint =.. [Name|Arguments],
      activation(Key, Constraint, [], Store, First),
      suspension(Name, Arguments, State, Pattern),
      step_goal(Name/Arity-1, active(Arguments, State, Suspension, Store), Again)
    },
    clause_of(Constraint, [b_getval(Key, Store), First]),
    (   { Watched == [] }
    ->  []
    ;   clause_of('$chr':resume(Kind, Suspension),
                  [Suspension = Pattern, b_getval(Key, Store), Again])
    ),
    steps(Steps, 1, Key, Table, Description).

% Goal makes Constraint active, for a caller that has matched Heads.
activation(Key, Constraint, Heads, Store, Goal) :-
    type_checks(Key, Constraint, Heads, Checks),
    Constraint =.. [Name|Arguments],
    length(Arguments, Arity),
    step_goal(Name/Arity-1, active(Arguments, _, new, Store), First),
    goal([Checks, First], Goal).

% A body sees the heads that its rule keeps. In debug mode a guard may look at the store too.
with_storing([], _, [store]).
with_storing([Occurrence|Occurrences], Key, Steps) :-
    Occurrence = occurrence(_, rule(_, guard(_, Effect, _), _, _, _), head(_, Fate, _, _), _),
    (   ( Fate == kept ; Effect == opaque, option_value(Key, debug, on) )
    ->  Steps = [store, Occurrence|Occurrences]
    ;   Steps = [Occurrence|Rest],
        with_storing(Occurrences, Key, Rest)
    ).

step_goal(Name/Arity-Number, active(Arguments, State, Suspension, Store), Goal) :-
    format(atom(Step), "~w/~d ~d", [Name, Arity, Number]),
    append(Arguments, [State, Suspension, Store], All),
    Goal =.. [Step|All].

steps([], _, _, _, _) --> [].
steps([Step|Steps], Number, Key, Table, Description) -->
    { Description = constraint(Name/Arity, _, _, _, _, _),
      length(Arguments, Arity),
      Active = active(Arguments, _, _, _),
      step_goal(Name/Arity-Number, Active, Own),
      Following is Number + 1,
      ( Steps == [] -> Next = true ; step_goal(Name/Arity-Following, Active, Next) )
    },
    (   { Step == store }
    ->  storing(Description, Active, Own, Next)
    ;   occurrence_clauses(Step, Key, Table, Active, Own, Next)
    ),
    steps(Steps, Following, Key, Table, Description).

storing(constraint(Name/_, Kind, Place, _, Watched, _), Active, Own, Next) -->
    { Active = active(Arguments, State, Suspension, Store),
      suspension(Name, Arguments, State, Made),
      foldl(attaching(Kind, Arguments, New), Watched, Attach, true, Fixed),
      arg(4, Made, Flag),
      copy_term([Suspension], Next, [New], WithNew),
      goal([New = Made, '$chr':insert(Store, Place, New), Attach, Flag = Fixed, WithNew], Storing)
    },
    [(Own :- Suspension == new -> Storing ; Next)].

attaching(Kind, Arguments, Suspension, Position, Goal, Fixed0, Fixed) :-
    nth1(Position, Arguments, Argument),
    slot(Kind, Position, Slot),
    Goal = '$chr':attach(Argument, Slot, Suspension, Fixed0, Fixed).

occurrence_clauses(Occurrence, Key, Table, Active, Own, Next) -->
    { Active = active(Arguments, State, Suspension, Store),
      Occurrence = occurrence(_, rule(Heads, _, _, _, Store), Head, Partners),
      Head = head(Constraint, _, _, Suspension),
      Constraint =.. [_|Patterns],
      phrase(matching(Patterns, Arguments, [], Known), Tests),
      ground_variables(Heads, Table, Ground),
      Own =.. [Name|Carried]
    },
    [(Own :- Body)],
    search(Partners, [level(Head, State, Next)], Known, Name-Carried,
           context(Key, Table, Occurrence, Ground), Condition, Action),
    { branch([Tests, Condition], Action, Next, Body) }.

clause_of(Head, Goals) -->
    { goal(Goals, Body) },
    [(Head :- Body)].

% Goals is a goal or a nested list of them.
goal(Goals, Goal) :-
    flatten(Goals, Flat),
    exclude(==(true), Flat, Needed),
    ( Needed == [] -> Goal = true ; comma_list(Goal, Needed) ).

branch(Conditions, Thens, Else, Goal) :-
    goal(Conditions, Condition),
    goal(Thens, Then),
    ( Condition == true -> Goal = Then ; Goal = ( Condition -> Then ; Else ) ).

% It runs none of the program's goals, so `herbrand check` may use it too.
term_expansion(Term, Clauses) :-
    expansion(Term, Clauses).

'$expansion':is_harmless('$chr').

system:term_expansion(Term, Clauses) :-
    expansion(Term, Clauses).
