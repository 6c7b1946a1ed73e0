% Taking a rule apart, into rule(Heads, Guard, Body, History, Store).
%
%   Heads     has head(Constraint, Fate, Activity, Suspension) for each, as written. Fate is kept or
%             removed, and Activity is active or passive. Suspension is the identifier after a #.
%   Guard     is guard(Goal, Effect, Call), and Body is body(Goal, Call).
%   History   is none, or history(Name, Suspensions) for what may fire together only once.
%   Store     is the variable by which the body's Call is handed the store.
%
% A guard and a body each become a predicate as soon as the rule is read. The loader then still
% knows the places of their goals, so an error in one points into the rule. And the code for each of
% the rule's heads shares them.

is_rule(Term) :-
    compound(Term),
    (   ( Term = (_ @ Rule) ; Term = (Rule pragma _) )
    ->  is_rule(Rule)
    ;   ( Term = (_ <=> _) ; Term = (_ ==> _) )
    ->  true
    ).

% The first head of a rule, or of what was meant to be one.
starts_with(Term, Name, Arity) :-
    callable(Term),
    (   Term = (_ @ Rest)
    ->  starts_with(Rest, Name, Arity)
    ;   Term =.. [Operator, Left, _],
        memberchk(Operator, [pragma, <=>, ==>, ->, \, ',', #])
    ->  starts_with(Left, Name, Arity)
    ;   functor(Term, Name, Arity)
    ).

take_rule(Term, Key, Module, At, Clauses) :-
    flag(Key, Before, Before + 1),
    Number is Before + 1,
    ( Term = (Name @ Unnamed) -> true ; Name = Number, Unnamed = Term ),
    (   Unnamed = (Plain pragma Written)
    ->  conjuncts(Written, Pragmas)
    ;   Plain = Unnamed,
        Pragmas = []
    ),
    heads(Plain, At, Heads, Right),
    ( nonvar(Right), Right = '|'(Guard, Body) -> true ; Guard = true, Body = Right ),
    maplist(check_goal(At), [Guard, Body]),
    maplist(follow_pragma(Heads, History, At), Pragmas),
    maplist(default_activity, Heads),
    default_history(Heads, Number, History),
    maplist(head_constraint, Heads, Constraints),
    effect(Constraints, Guard, Effect),
    (   Effect == test
    ->  GuardCall = Guard,
        Clauses = BodyClauses
    ;   shared(Guard, Constraints-Body, Inputs),
        helper(Module, guard, Name, Inputs, GuardCall),
        helper_clauses(GuardCall, Guard, Clauses, BodyClauses)
    ),
    (   Body == true
    ->  BodyCall = true,
        BodyClauses = []
    ;   shared(Body, Constraints-Guard, Arguments),
        helper(Module, body, Name, [Store|Arguments], BodyCall),
        with_store(Key, Constraints, Store, Body, Direct),
        helper_clauses(BodyCall, Direct, BodyClauses, [])
    ),
    Rule = rule(Heads, guard(Guard, Effect, GuardCall), body(Body, BodyCall), History, Store),
    assertz(rule(Key, Number, Rule, At)).

heads((Left ==> Right), At, Heads, Right) :-
    (   subsumes_term((_ \ _), Left)
    ->  fault(At, Left, "a propagation rule removes nothing, so it has no `\\`"-[],
              "write `<=>` to remove the heads after the `\\`"-[])
    ;   phrase(heads(Left, kept, At), Heads)
    ).
heads((Left <=> Right), At, Heads, Right) :-
    (   nonvar(Left), Left = (Kept \ Removed)
    ->  phrase(( heads(Kept, kept, At), heads(Removed, removed, At) ), Heads)
    ;   phrase(heads(Left, removed, At), Heads)
    ).

heads(Conjunction, Fate, At) -->
    { conjuncts(Conjunction, Terms) },
    foldl(head(Fate, At), Terms).

head(Fate, At, Term) -->
    { ( nonvar(Term), Term = Constraint # Mark -> true ; Constraint = Term ),
      (   \+ callable(Constraint)
      ->  fault(At, Constraint, "~s cannot be the head of a rule"-[Constraint],
                "a head is a declared constraint, whose name starts with a small letter"-[])
      ;   var(Mark)
      ->  Suspension = Mark
      ;   Mark == passive
      ->  Activity = passive
      ;   fault(At, Mark, "~s cannot mark a head"-[Mark], "write a variable, or `passive`"-[])
      )
    },
    [head(Constraint, Fate, Activity, Suspension)].

head_constraint(head(Constraint, _, _, _), Constraint).

default_activity(head(_, _, Activity, _)) :-
    ignore(Activity = active).

check_goal(At, Goal) :-
    (   var(Goal)
    ->  true
    ;   control(Goal, Parts, _, _)
    ->  maplist(check_goal(At), Parts)
    ;   callable(Goal)
    ->  true
    ;   fault(At, Goal, "~s is not a goal"-[Goal], none)
    ).

% The parts of a control construct, and the same construct with other parts.
control((A, B), [A, B], (C, D), [C, D]).
control((A ; B), [A, B], (C ; D), [C, D]).
control((A -> B), [A, B], (C -> D), [C, D]).
control((A *-> B), [A, B], (C *-> D), [C, D]).
control(\+ A, [A], \+ C, [C]).

follow_pragma(Heads, History, At, Pragma) :-
    (   var(Pragma)
    ->  fault(At, Pragma, "a pragma cannot be a variable"-[], "write `passive(~w)`"-[+"Id"])
    ;   ( Pragma = passive(Mark), Marks = [Mark] ; Pragma = mpassive(Marks), is_list(Marks) )
    ->  maplist(marked(Heads, At, Pragma, passive), Marks)
    ;   Pragma = history(Name, Marks), ground(Name), is_list(Marks), Marks \== []
    ->  maplist(marked(Heads, At, Pragma), _, Marks),
        ignore(History = history(named(Name), Marks))
    ;   Pragma == no_history
    ->  ignore(History = none)
    ;   memberchk(Pragma, [already_in_heads, already_in_head(_)])
    ->  report(warning, At, Pragma, "the pragma ~s has no effect"-[Pragma], none)
    ;   fault(At, Pragma, "there is no pragma ~s"-[Pragma],
              "the usual one is `passive(Id)`, for a head that is written `Constraint # Id`"-[])
    ).

marked(Heads, At, Pragma, Activity, Mark) :-
    (   var(Mark), member(head(_, _, Own, Other), Heads), Other == Mark
    ->  Own = Activity
    ;   fault(At, Pragma, "no head of this rule is marked ~s"-[Mark],
              "write a head as `Constraint # Id`, and use that variable in the pragma"-[])
    ).

default_history(Heads, Number, History) :-
    (   nonvar(History)
    ->  true
    ;   memberchk(head(_, removed, _, _), Heads)
    ->  History = none
    ;   maplist(arg(4), Heads, Suspensions),
        History = history(Number, Suspensions)
    ).

% The most that a guard can do. A test only succeeds or fails. Arithmetic may raise an error too. A
% binding goal may also bind a variable of Heads. An opaque one may do anything, and need not give
% the same result twice.
effect(Heads, Goal, Effect) :-
    (   var(Goal)
    ->  Effect = opaque
    ;   control(Goal, Parts, _, _)
    ->  maplist(effect(Heads), Parts, Effects),
        once(( member(Effect, [opaque, binding, arithmetic, test]), memberchk(Effect, Effects) ))
    ;   functor(Goal, Name, Arity),
        effects(Known, Predicates),
        memberchk(Name/Arity, Predicates),
        \+ ( Known \== test, is_random(Goal) )
    ->  (   Goal = (Result is _), var(Result), \+ contains_var(Result, Heads)
        ->  Effect = arithmetic
        ;   Effect = Known
        )
    ;   Effect = opaque
    ).

effects(test, [ true/0, fail/0, false/0, var/1, nonvar/1, atom/1, number/1, integer/1, float/1,
                atomic/1, compound/1, callable/1, is_list/1, string/1, ground/1,
                (==)/2, (\==)/2, (@<)/2, (@>)/2, (@=<)/2, (@>=)/2 ]).
effects(arithmetic, [(<)/2, (>)/2, (=<)/2, (>=)/2, (=:=)/2, (=\=)/2]).
effects(binding, [ (is)/2, (=)/2, (\=)/2, (=..)/2, functor/3, arg/3, length/2, succ/2,
                   member/2, memberchk/2, select/3, append/3 ]).

is_random(Goal) :-
    sub_term(Part, Goal),
    callable(Part),
    functor(Part, Name, _),
    memberchk(Name, [random, random_float, cputime, realtime]).

% The variables of Term that are in Other too. Marking them saves a search for each.
shared(Term, Other, Shared) :-
    term_variables(Term, Variables),
    copy_term(Variables-Other, Marks-Copy),
    term_variables(Copy, Seen),
    maplist(=(seen), Seen),
    foldl(if_seen, Marks, Variables, Shared, []).

if_seen(Mark, Variable) -->
    ( { Mark == seen } -> [Variable] ; [] ).

% Messages show the helper's name. Rules may share a name, and files may share a module.
helper(Module, Part, Rule, Arguments, Head) :-
    length(Arguments, Arity),
    format(atom(Plain), "~w of rule ~w", [Part, Rule]),
    (   Name = Plain
    ;   repeat,
        flag('$chr helpers', Count, Count + 1),
        format(atom(Name), "~w (~d)", [Plain, Count])
    ),
    \+ '$defines'(Module, Name, Arity),
    !,
    Head =.. [Name|Arguments].

% The declaration lets a rule stand between the clauses of one of the program's predicates.
helper_clauses(Head, Body) -->
    { functor(Head, Name, Arity), functor(General, Name, Arity) },
    [(:- discontiguous(Name/Arity), '$generated'(General, true)), (Head :- Body)].

% A body hands the store to the constraints that it calls, which then need not look it up.
with_store(Key, Heads, Store, Goal, Direct) :-
    (   var(Goal)
    ->  Direct = Goal
    ;   control(Goal, Parts, Direct, DirectParts)
    ->  maplist(with_store(Key, Heads, Store), Parts, DirectParts)
    ;   functor(Goal, Name, Arity),
        declared(Key, Name, Arity, _, _)
    ->  activation(Key, Goal, Heads, Store, Direct)
    ;   Direct = Goal
    ).

% The checks that have to wait for all the declarations.
is_sound(Key, rule(Heads, _, body(Body, _), _, _), At) :-
    maplist(head_constraint, Heads, Constraints),
    maplist(check_declared(Key, At), Constraints),
    conjuncts(Body, Goals),
    append(Constraints, Goals, All),
    foldl(check_types(Key, At), All, [], _).

check_declared(Key, At, Constraint) :-
    functor(Constraint, Name, Arity),
    (   declared(Key, Name, Arity, _, _)
    ->  true
    ;   (   declared(Key, Name, Other, _, _)
        ->  Help = "~s is, which has another number of arguments"-[Name/Other]
        ;   kept_in(Name, Arity, _, Elsewhere, _), Elsewhere \== Key
        ->  Help = "another file declares it, and only that one can give it rules"-[]
        ;   declared(Key, Near, Arity, _, _), is_near(Name, Near)
        ->  Help = "did you mean ~s?"-[Near/Arity]
        ;   Help = "declare it with `:- chr_constraint`, or put a Prolog goal in the guard"-[]
        ),
        fault(At, Constraint, "~s is not a declared constraint"-[Name/Arity], Help)
    ).

% The names differ by one letter that is added, left out, changed or moved.
is_near(Name, Other) :-
    atom_chars(Name, Letters),
    atom_chars(Other, Others),
    ( Common = Letters ; select(_, Letters, Common) ),
    Common = [_, _|_],
    ( Common = Others ; select(_, Others, Common) ).
