% Counts, sums, extremes and collections over the solutions of a goal.
%
% A specification is one of these, or a compound term whose arguments are among these:
%
%     count                 The number of solutions.
%     sum(Expr)             The sum of the values of Expr.
%     max(Expr), min(Expr)  The greatest or least value. It fails if there is no solution.
%     max(Expr, Witness)    max(Value, Witness) for the first solution with the greatest value.
%     min(Expr, Witness)    The same for the least value.
%     bag(Term), set(Term)  The list of the instances of Term, as found or sorted.

:- module(aggregate,
    [ aggregate_all/3, aggregate_all/4, aggregate/3, aggregate/4, foreach/2, free_variables/4
    ]).

:- meta_predicate
    aggregate_all(?, 0, -),
    aggregate_all(?, ?, 0, -),
    aggregate(?, ^, -),
    aggregate(?, ?, ^, -),
    foreach(0, 0).

%! aggregate_all(+Spec, :Goal, -Result) is semidet.
%  Result is Spec over all solutions of Goal. A lone count, sum, max or min takes constant space.
%      ?- aggregate_all(max(X), member(X, [1, 3, 2]), Max).
aggregate_all(Spec, Goal, Result) :-
    (   nonvar(Spec),
        running(Spec, Start, Item, Step)
    ->  State = state(Start),
        (   call(Goal),
            step(Step, Item, State),
            fail
        ;   arg(1, State, Final),
            Final \== none,
            Result = Final
        )
    ;   plan(Spec, Item, Plan),
        unquantified(Goal, Plain),
        findall(Item, Plain, Items),
        summary(Plan, Items, Result)
    ).

% running(+Spec, -Start, -Item, -Step): Spec needs only one value, which is Start at first and
% which Step updates with the Item of each solution.
running(count, 0, 1, sum).
running(sum(X), 0, X, sum).
running(max(X), none, X, max).
running(min(X), none, X, min).
running(max(X, Witness), none, X-Witness, max_witness).
running(min(X, Witness), none, X-Witness, min_witness).

step(Step, Item, State) :-
    arg(1, State, Old),
    next(Step, Item, Old, New),
    (   New == Old
    ->  true
    ;   nb_setarg(1, State, New)
    ).

next(sum, X, Old, New) :-
    New is Old + X.
next(max, X, Old, New) :-
    (   Old == none
    ->  New is X
    ;   New is max(Old, X)
    ).
next(min, X, Old, New) :-
    (   Old == none
    ->  New is X
    ;   New is min(Old, X)
    ).
next(max_witness, X-Witness, Old, New) :-
    Value is X,
    (   Old = max(Best, _),
        Value =< Best
    ->  New = Old
    ;   New = max(Value, Witness)
    ).
next(min_witness, X-Witness, Old, New) :-
    Value is X,
    (   Old = min(Best, _),
        Value >= Best
    ->  New = Old
    ;   New = min(Value, Witness)
    ).

% Plain is Goal without the Variables^ in front of it.
unquantified(Goal, Plain) :-
    strip_module(Goal, Module, Bare),
    (   nonvar(Bare),
        Bare = _^Inner
    ->  unquantified(Module:Inner, Plain)
    ;   Plain = Module:Bare
    ).

% Item is what Spec needs from each solution, and Plan tells summary/3 what to do with the items.
plan(Spec, Item, Plan) :-
    (   compound(Spec),
        \+ operation(Spec, _, _)
    ->  Spec =.. [Name|Specs],
        maplist(single_plan, Specs, Item, Plans),
        Plan = each(Name, Plans)
    ;   single_plan(Spec, Item, Plan)
    ).

single_plan(Spec, Item, Plan) :-
    (   var(Spec)
    ->  instantiation_error(Spec)
    ;   operation(Spec, Item, Plan)
    ->  true
    ;   callable(Spec)
    ->  domain_error(aggregate_template, Spec)
    ;   type_error(aggregate_template, Spec)
    ).

operation(bag(X), X, bag).
operation(set(X), X, set).
operation(Spec, Item, fold(Step, Start)) :-
    running(Spec, Start, Item, Step).

summary(bag, Items, Items).
summary(set, Items, Set) :-
    sort(Items, Set).
summary(fold(Step, Start), Items, Result) :-
    fold(Items, Step, Start, Final),
    Final \== none,
    Result = Final.
summary(each(Name, Plans), Rows, Result) :-
    column_summaries(Plans, Rows, Results),
    Result =.. [Name|Results].

fold([], _, Final, Final).
fold([Item|Items], Step, Old, Final) :-
    next(Step, Item, Old, New),
    fold(Items, Step, New, Final).

column_summaries([], _, []).
column_summaries([Plan|Plans], Rows, [Result|Results]) :-
    first_column(Rows, Column, Rests),
    summary(Plan, Column, Result),
    column_summaries(Plans, Rests, Results).

first_column([], [], []).
first_column([[Item|Rest]|Rows], [Item|Items], [Rest|Rests]) :-
    first_column(Rows, Items, Rests).

%! aggregate_all(+Spec, ?Discriminator, :Goal, -Result) is semidet.
%  As aggregate_all/3, over the distinct pairs of Discriminator and the terms in Spec.
%      ?- aggregate_all(count, X, member(X, [a, b, a]), Count).
aggregate_all(Spec, Discriminator, Goal, Result) :-
    plan(Spec, Item, Plan),
    unquantified(Goal, Plain),
    findall(Discriminator-Item, Plain, Pairs),
    sort(Pairs, Distinct),
    pairs_values(Distinct, Items),
    summary(Plan, Items, Result).

%! aggregate(+Spec, :Goal, -Result) is nondet.
%  Result is Spec over each group of solutions that bagof/3 forms.
%      ?- aggregate(sum(N), member(Key-N, [a-1, b-2, a-3]), Sum).
aggregate(Spec, Goal, Result) :-
    plan(Spec, Item, Plan),
    bagof(Item, Goal, Items),
    summary(Plan, Items, Result).

%! aggregate(+Spec, ?Discriminator, :Goal, -Result) is nondet.
%  As aggregate/3, over the distinct pairs of Discriminator and the terms in Spec.
aggregate(Spec, Discriminator, Goal, Result) :-
    plan(Spec, Item, Plan),
    setof(Discriminator-Item, Goal, Pairs),
    pairs_values(Pairs, Items),
    summary(Plan, Items, Result).

%! foreach(:Generator, :Goal) is nondet.
%  The conjunction of one instance of Goal for each solution of Generator. Unlike forall/2, it
%  keeps the bindings of the variables of Goal that are not in Generator.
%      ?- length(List, 2), foreach(member(X, [a, b]), member(X, List)).
foreach(Generator, Goal) :-
    term_variables(Generator, Own),
    skeleton(4, Own, Goal, Skeleton, Parts, []),
    pairs_keys_values(Parts, Holes, Kept),
    term_variables(Own-Holes, Known),
    term_variables(Known-Skeleton, All),
    append(Known, Shared, All),
    copy_term_nat(instance(Own, Holes-Shared, Skeleton), Pattern),
    findall(Own, Generator, Solutions),
    call_instances(Solutions, Kept-Shared, Pattern).

% Skeleton is Term with a hole for each part, down to Depth, that has none of the variables Own. The
% list has Hole-Part for each. The instances then share those parts, so they are not copied, and
% setarg/3 changes the caller's terms.
skeleton(Depth, Own, Term, Skeleton) -->
    (   { \+ compound(Term) }
    ->  { Skeleton = Term }
    ;   { shares_no_variable(Own, Term) }
    ->  [Skeleton-Term]
    ;   { Depth =:= 0 }
    ->  { Skeleton = Term }
    ;   { Below is Depth - 1, compound_name_arguments(Term, Name, Arguments) },
        foldl(skeleton(Below, Own), Arguments, Skeletons),
        { compound_name_arguments(Skeleton, Name, Skeletons) }
    ).

shares_no_variable(Variables, Term) :-
    term_variables(Term, Inside),
    term_variables(Inside-Variables, Both),
    append(Inside, Outside, Both),
    same_length(Outside, Variables).

call_instances([], _, _).
call_instances([Solution|Solutions], Shared, Pattern) :-
    copy_term(Pattern, instance(Solution, Shared, Goal)),
    call(Goal),
    call_instances(Solutions, Shared, Pattern).

%! free_variables(+Goal, @Template, +Known, -Variables) is det.
%  Variables is Known after the other variables of Goal that are free: not in Template, and not
%  hidden by ^, by negation or by the template of bagof/3 or setof/3.
%      ?- free_variables(Y^p(X, Y, Z), X, [], Variables).
free_variables(Goal, Template, Known, Variables) :-
    free_in(Goal, Template, Found, []),
    variables_outside(Found, Known, Variables, Known).

free_in(Goal, Bound, Found, Tail) :-
    (   var(Goal)
    ->  variables_outside(Goal, Bound, Found, Tail)
    ;   scope(Goal, Hidden, Inner)
    ->  free_in(Inner, Hidden-Bound, Found, Tail)
    ;   Goal =.. [_|Arguments],
        free_in_each(Arguments, Bound, Found, Tail)
    ).

free_in_each([], _, Tail, Tail).
free_in_each([Goal|Goals], Bound, Found, Tail) :-
    free_in(Goal, Bound, Found, Middle),
    free_in_each(Goals, Bound, Middle, Tail).

scope(\+ _, [], []).
scope(not(_), [], []).
scope(Hidden^Goal, Hidden, Goal).
scope(bagof(Template, Goal, Bag), Template, Goal-Bag).
scope(setof(Template, Goal, Set), Template, Goal-Set).

% Variables holds those of Term that are not in Excluded, and ends in Tail.
variables_outside(Term, Excluded, Variables, Tail) :-
    term_variables(Excluded, Old),
    term_variables(Old-Term, All),
    append(Old, New, All),
    append(New, Tail, Variables).
