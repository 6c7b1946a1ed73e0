% The clauses for a program.
%
% An active constraint goes through a chain of predicates, one for each of its occurrences. Each
% takes the constraint's arguments, its State, its suspension and the store. For leq/2:
%
%   leq/2                 looks up the store
%   'leq/2'               checks types, and enters the chain with `new` for a suspension
%   'leq/2 3'             matches the head of occurrence 3
%   'leq/2 3.1'           loops over the candidates for its first partner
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
    maplist(stock_of, Constraints, Places, Keys),
    foldl(qualified(Module), Plain, Clauses,
          ['$chr':program(Key, Module, Places), (:- '$chr':create_store(Key, Keys))|Rest]).

stock_of(constraint(Indicator, _, Place, _, _, Keys), Indicator-Place, Keys) :-
    once(length(Keys, _)).

qualified(Module, Clause, [Module:Clause|Rest], Rest).

constraint_clauses(Key, Table, Occurrences, Description) -->
    { Description = constraint(Name/Arity, Kind, _, Signature, Watched, _),
      group(Name/Arity, Occurrences, Own),
      with_storing(Own, Key, Steps),
      length(Arguments, Arity),
      Constraint =.. [Name|Arguments],
      entry(Constraint, Store, Entry),
      (   option_value(Key, debug, on)
      ->  maplist(type_check(Key), Signature, Arguments, Checks)
      ;   Checks = []
      ),
      step_goal(Name/Arity-1, active(Arguments, _, new, Store), First),
      suspension(Name, Arguments, State, Pattern),
      step_goal(Name/Arity-1, active(Arguments, State, Suspension, Store), Again)
    },
    clause_of(Constraint, [b_getval(Key, Store), Entry]),
    clause_of(Entry, [Checks, First]),
    (   { Watched == [] }
    ->  []
    ;   clause_of('$chr':resume(Kind, Suspension), [Suspension = Pattern, b_getval(Key, Store), Again])
    ),
    steps(Steps, 1, Key, Table, Description).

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

occurrence_clauses(Occurrence, Key, Table, active(Arguments, State, Suspension, Store), Own, Next) -->
    { Occurrence = occurrence(_, rule(Heads, _, _, _, Store), Head, Partners),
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

% The tests that Terms are instances of Patterns, which bind nothing in Terms. The first occurrence
% of a variable needs none: it becomes another name for its term, and is Known from then on.
matching([], [], Known, Known) --> [].
matching([Pattern|Patterns], [Term|Terms], Known0, Known) -->
    (   { var(Pattern), \+ is_among(Known0, Pattern) }
    ->  { Pattern = Term, Known1 = [Term|Known0] }
    ;   { var(Pattern) ; ground(Pattern) }
    ->  [Term == Pattern],
        { Known1 = Known0 }
    ;   { Pattern =.. [Name|Inner], same_length(Inner, Parts), Shape =.. [Name|Parts] },
        [nonvar(Term), Term = Shape],
        matching(Inner, Parts, Known0, Known1)
    ),
    matching(Patterns, Terms, Known1, Known).

% What to do once the heads in Levels have matched: if Condition holds, then Action. Levels has
% level(Head, State, Onward) for each, the innermost first, where Onward tries its next candidate.
% Carried are the variables that those goals need.
search([], Levels, _, _, Context, Condition, Action) -->
    { firing_condition(Context, Condition),
      firing(Levels, Context, Action)
    }.
search([Head|Later], Levels, Known0, Outer-Carried0, Context, Filters, [Lookup, Start]) -->
    { Context = context(_, _, occurrence(_, Rule, Active, _), _),
      Rule = rule(_, Guard, body(_, Body), _, _),
      filters(Guard, Known0, Filters),
      maplist(arg(1), Levels, Matched),
      maplist(arg(4), Matched, Suspensions),
      maplist(arg(2), Levels, States),
      shared(Known0, [Active, Head|Later]-Guard-Body, Needed),
      term_variables(Carried0-States-Suspensions-Needed, Carried),
      atom_concat(Outer, +, Name),
      Start =.. [Name, Candidates, Candidates|Carried],
      Loop =.. [Name, Cell, Previous|Carried],
      Skip =.. [Name, Rest, Previous|Carried],
      Onward =.. [Name, Rest, Cell|Carried],
      Levels = [level(_, _, Exhausted)|_]
    },
    candidates(Head, Later, Known0, Name, Context, Candidates, Lookup),
    { partner(Head, Known0, Known, State, Pattern, Tests),
      Head = head(_, _, _, Suspension),
      foldl(distinct(Head, State), Levels, Distinct, []),
      append(Carried, [Cell, Rest], Inner)
    },
    [ ( Loop :- Cell = [Suspension|Rest]
             -> Suspension = Pattern,
                ( nonvar(State) -> setarg(2, Previous, Rest), Skip ; Try )
             ;  Exhausted ) ],
    search(Later, [level(Head, State, Onward)|Levels], Known, Name-Inner, Context, Condition, Action),
    { branch([Tests, Distinct, Condition], Action, Onward, Try) }.

partner(head(Constraint, _, _, _), Known0, Known, State, Pattern, Tests) :-
    Constraint =.. [Name|Patterns],
    same_length(Patterns, Arguments),
    suspension(Name, Arguments, State, Pattern),
    phrase(matching(Patterns, Arguments, Known0, Known), Tests).

% One constraint cannot match two heads.
distinct(head(Constraint, _, _, _), State, level(head(Other, _, _, _), OtherState, _)) -->
    ( { same_functor(Constraint, Other) } -> [State \== OtherState] ; [] ).

% The comparisons at the start of a guard can rule out a match before all its partners are sought.
filters(guard(Guard, _, _), Known, Filters) :-
    conjuncts(Guard, Goals),
    leading_filters(Goals, Known, Filters).

leading_filters(Goals, Known, Filters) :-
    (   Goals = [Goal|Rest], effect(Goal, [], Effect), Effect \== opaque
    ->  ( filter(Effect, Goal, Known, Filter) -> Filters = [Filter|Others] ; Filters = Others ),
        leading_filters(Rest, Known, Others)
    ;   Filters = []
    ).

filter(test, Goal, Known, Goal) :-
    is_known(Known, Goal).
filter(arithmetic, Goal, Known, ( Integers -> Goal ; true )) :-
    is_known(Known, Goal),
    Goal =.. [Name, Left, Right],
    effects(arithmetic, Comparisons),
    memberchk(Name/2, Comparisons),
    phrase(( integer_tests(Left), integer_tests(Right) ), Tests),
    goal(Tests, Integers).

% Fails for an expression that could raise an error although its variables are integers.
integer_tests(Term) -->
    (   { var(Term) }
    ->  [integer(Term)]
    ;   { integer(Term) }
    ->  []
    ;   { Term =.. [Name|Operands], length(Operands, Arity) },
        { memberchk(Name/Arity, [(+)/2, (-)/2, (*)/2, (-)/1, abs/1, min/2, max/2]) },
        foldl(integer_tests, Operands)
    ).

% A guide only passes over candidates that cannot match now. If a body makes one match, that is
% found by the constraint that the body adds or wakes.
candidates(Head, Later, Known, Name, Context, Candidates, Goals) -->
    (   { Context = context(_, _, occurrence(_, Rule, Active, _), _),
          ( is_removed(Active) -> true ; is_tried_by_newest(Rule) ),
          guide(Head, Later, Known, Guide, Others)
        }
    ->  { atom_concat(Name, ?, Own),
          lookup(Head, Known, Context, All, Plain),
          shared(Known, Head-Guide, Inputs),
          Rule = rule(_, _, _, _, Store),
          Start =.. [Own, Guides, All, [], Candidates, Store|Inputs],
          Goals = [ Plain, Guiding,
                    ( '$chr':is_shorter(Guides, All), Start -> true ; Candidates = All ) ]
        },
        guided(Own, Head, Guide, Inputs, Context),
        candidates(Guide, Others, Known, Own, Context, Guides, Guiding)
    ;   { lookup(Head, Known, Context, Candidates, Goals) }
    ).

guided(Name, Head0, Guide0, Inputs0, context(Key, Table, occurrence(_, Rule, _, _), Ground0)) -->
    { Rule = rule(_, _, _, _, Store),
      copy_term(Head0-Guide0-Inputs0-Ground0, Head-Guide-Inputs-Ground),
      partner(Guide, Inputs, Known, State, Pattern, Tests),
      lookup(Head, Known, context(Key, Table, occurrence(_, Rule, _, _), Ground), Own, Lookup),
      branch([var(State), Tests],
             [Lookup, '$chr':is_shorter(Own, All), '$chr':reversed_living(Own, Found0, Found)],
             Found = Found0, Step),
      End =.. [Name, [], All, Found0, Candidates, Store|Inputs],
      Loop =.. [Name, [Pattern|Guides], All, Found0, Candidates, Store|Inputs],
      Onward =.. [Name, Guides, All, Found, Candidates, Store|Inputs]
    },
    [(End :- '$chr':by_age(@>=, Found0, Candidates)), (Loop :- Step, Onward)].

% A known term with a variable leads to the constraints on that variable. Failing that, the known
% arguments are ground, and are the key to a hash index.
lookup(Head, Known, context(_, Table, occurrence(_, Rule, _, _), Ground), Candidates, Goal) :-
    Rule = rule(_, _, _, _, Store),
    description(Table, Head, constraint(_, Kind, Place, _, Watched, Keys)),
    head_constraint(Head, Constraint),
    Constraint =.. [_|Arguments],
    findall(Position, ( nth1(Index, Arguments, Argument), is_known(Known, Argument), Position is Index + 4 ), Key),
    (   Key == []
    ->  Hashed = '$chr':all(Store, Place, Candidates)
    ;   include(is_known(Known), Arguments, Parts),
        once(nth1(Number, Keys, Key)),
        Hashed = '$chr':keyed(Store, Place, Number, Parts, Candidates)
    ),
    reverse(Watched, Backwards),
    foldl(by_variables(Constraint, Kind, Known, Ground, Candidates), Backwards, Hashed, Goal).

by_variables(Constraint, Kind, Known, Ground, Candidates, Position, Otherwise, Goal) :-
    arg(Position, Constraint, Argument),
    shared(Argument, Known, Shared),
    exclude(is_among(Ground), Shared, Open),
    slot(Kind, Position, Slot),
    (   Open == []
    ->  Goal = Otherwise
    ;   ( Open = [Term] -> true ; Term = Open ),
        Goal = ( '$chr':watchers(Term, Slot, Candidates) -> true ; Otherwise )
    ).

% An opaque guard is not run again for a combination that has fired.
firing_condition(context(Key, _, occurrence(_, Rule, Active, _), Ground), Condition) :-
    Rule = rule(Heads, guard(Guard, Effect, Call), _, _, _),
    maplist(head_constraint, Heads, Constraints),
    shared(Guard, Constraints, Shared),
    exclude(is_among(Ground), Shared, Open),
    option_value(Key, check_guard_bindings, Check),
    (   Check \== off, Open \== [], memberchk(Effect, [binding, opaque])
    ->  maplist(atomic_test, Open, Tests),
        branch(Tests, Locked = [], '$chr':lock(Open, Check, Locked), Lock),
        Guarded = [Lock, (Call -> true), '$chr':unlock(Locked)]
    ;   Guarded = Call
    ),
    novelty(Rule, Active, Novelty),
    ( Effect == opaque -> Condition = [Novelty, Guarded] ; Condition = [Guarded, Novelty] ).

atomic_test(Term, atomic(Term)).

% Constraints that cannot wake need no history: the newest of them fires the rule, and no other.
novelty(rule(_, _, _, none, _), _, true) :- !.
novelty(Rule, head(_, _, _, Active), Goal) :-
    Rule = rule(_, _, _, history(Name, Suspensions), _),
    Noted = '$chr':first_firing(Name, Suspensions),
    (   integer(Name), is_tried_by_newest(Rule)
    ->  maplist(fixed_test, Suspensions, Fixed),
        exclude(==(Active), Suspensions, Partners),
        maplist(age_test(Id), Partners, Older),
        branch(Fixed, [arg(1, Active, Id), Older], Noted, Goal)
    ;   Goal = Noted
    ).

fixed_test(Suspension, [arg(4, Suspension, Fixed), Fixed == true]).

age_test(Id, Suspension, [arg(1, Suspension, Own), Own < Id]).

firing(Levels, Context, [Trace, Removals, Body, Continuation]) :-
    Context = context(_, _, occurrence(_, rule(_, _, body(_, Body), _, _), _, _), _),
    tracing(Context, Trace),
    foldl(removal, Levels, Removals, []),
    reverse(Levels, Inwards),
    continuation(Inwards, Continuation).

removal(level(Head, State, _)) -->
    ( { is_removed(Head) } -> [State = removed] ; [] ).

% After the body, the search goes on with the next candidate for the outermost partner that is gone,
% or else for the innermost. It ends if the active constraint is gone.
continuation([level(Head, State, Next)|Partners], Goal) :-
    (   ( is_removed(Head) ; Partners == [], Next == true )
    ->  Goal = true
    ;   next_candidate(Partners, Next, Onward),
        Goal = ( var(State) -> Onward ; true )
    ).

next_candidate([], Next, Next).
next_candidate([level(Head, State, Onward)|Inner], _, Goal) :-
    (   ( is_removed(Head) ; Inner == [] )
    ->  Goal = Onward
    ;   next_candidate(Inner, Onward, Otherwise),
        Goal = ( var(State) -> Otherwise ; Onward )
    ).

% The active constraint may have no suspension yet, so it is shown by its head.
tracing(context(Key, _, occurrence(Number, Rule, Active, _), _), Goal) :-
    (   option_value(Key, debug, on)
    ->  Rule = rule(Heads, _, _, _, Store),
        maplist(traced(Active), Heads, Matched),
        Goal = ( arg(2, Store, Trace), Trace == on -> '$chr':show_firing(Key, Number, Matched) ; true )
    ;   Goal = true
    ).

traced(Active, Head, Suspension) :-
    (   Head == Active
    ->  head_constraint(Head, Constraint),
        Constraint =.. [Name|Arguments],
        suspension(Name, Arguments, _, Suspension)
    ;   arg(4, Head, Suspension)
    ).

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

system:term_expansion(Term, Clauses) :-
    expansion(Term, Clauses).
