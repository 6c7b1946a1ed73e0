% The code that matches a rule's heads: a loop over the candidates for each partner, one inside the
% other. A loop that ends goes on with the loop around it, so the search leaves no choice point.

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
    search(Later, [level(Head, State, Onward)|Levels], Known, Name-Inner, Context,
           Condition, Action),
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
    (   Goals = [Goal|Rest], effect([], Goal, Effect), Effect \== opaque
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
          branch(['$chr':is_shorter(Guides, All), Start], true, Candidates = All, Choice),
          Goals = [Plain, Guiding, Choice]
        },
        guided(Own, Head, Guide, Inputs, Context),
        candidates(Guide, Others, Known, Own, Context, Guides, Guiding)
    ;   { lookup(Head, Known, Context, Candidates, Goals) }
    ).

% A loop over the candidates for Guide, which collects those for Head. It fails if they are many.
guided(Name, Head0, Guide0, Inputs0, context(Key, Table, Occurrence, Ground0)) -->
    { Occurrence = occurrence(_, rule(_, _, _, _, Store), _, _),
      copy_term(Head0-Guide0-Inputs0-Ground0, Head-Guide-Inputs-Ground),
      partner(Guide, Inputs, Known, State, Pattern, Tests),
      lookup(Head, Known, context(Key, Table, Occurrence, Ground), Own, Lookup),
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
    findall(Field,
            ( nth1(Position, Arguments, Argument), is_known(Known, Argument), field(Position, Field) ),
            Key),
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
