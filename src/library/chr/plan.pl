% Which heads an active constraint tries, in what order, and how it finds their partners.
%
% A declared constraint is described by constraint(Name/Arity, Kind, Place, Signature, Watched, Keys).
% Place is that of its stock in the store. Watched lists the positions of the arguments whose
% variables wake it. Keys is an open list of its indexes, to which each look-up adds what it needs.
%
% An occurrence is occurrence(Number, Rule, Active, Partners): a copy of a rule, with one of its
% heads as the active one and the others in the order in which they are searched.

:- dynamic given_kind/3.                % Key, Name/Arity, Kind

% Table maps each Name/Arity to its description.
plan(Key, Constraints, Table, Occurrences) :-
    check_definitions(Key),
    findall(Number-Rule, ( rule(Key, Number, Rule, At), is_sound(Key, Rule, At) ), Rules),
    option_value(Key, optimize, Optimize),
    findall(Examined, ( member(_-Rule, Rules), examined(Rule, Examined) ), AllExamined),
    grouped(AllExamined, Positions),
    findall(Name/Arity, declared(Key, Name, Arity, _, _), Indicators),
    foldl(described(Key, Positions), Indicators, Constraints, 3, _),
    pairs_keys_values(Pairs, Indicators, Constraints),
    list_to_assoc(Pairs, Table),
    findall(Pair, ( member(Rule, Rules), occurrence(Rule, Optimize, Pair) ), Found),
    grouped(Found, Occurrences).

grouped(Pairs, Assoc) :-
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    list_to_assoc(Groups, Assoc).

group(Key, Assoc, Values) :-
    ( get_assoc(Key, Assoc, Found) -> Values = Found ; Values = [] ).

% Binding an argument that no head or guard looks at cannot change what matches, so it wakes nothing.
described(Key, Positions, Name/Arity, Constraint, Place, Next) :-
    kind(Key, Name/Arity, Kind),
    signature(Key, Name, Arity, Signature),
    group(Name/Arity, Positions, Examined),
    findall(Position,
            ( nth1(Position, Signature, Mode-_), Mode \== (+), memberchk(Position, Examined) ),
            Watched),
    Constraint = constraint(Name/Arity, Kind, Place, Signature, Watched, _),
    Next is Place + 1.

% A constraint keeps its number when its file is loaded again, since a variable may still hold one.
kind(Key, Indicator, Kind) :-
    (   given_kind(Key, Indicator, Kind)
    ->  true
    ;   flag('$chr kinds', Kind, Kind + 1),
        assertz(given_kind(Key, Indicator, Kind))
    ).

examined(rule(Heads, guard(Guard, _, _), _, _, _), Name/Arity-Position) :-
    term_singletons(Heads-Guard, Singletons),
    member(head(Constraint, _, _, _), Heads),
    Constraint =.. [Name|Arguments],
    length(Arguments, Arity),
    nth1(Position, Arguments, Argument),
    \+ is_among(Singletons, Argument).

description(Table, head(Constraint, _, _, _), Description) :-
    functor(Constraint, Name, Arity),
    get_assoc(Name/Arity, Table, Description).

% Within a rule, the heads to remove are tried before those to keep.
occurrence(Number-Rule, Optimize, Name/Arity-occurrence(Number, Rule, Active, Partners)) :-
    Rule = rule(Heads, Guard, _, _, _),
    partition(is_removed, Heads, Removed, Kept),
    append(Removed, Kept, Ordered),
    append(Before, [Active|After], Ordered),
    Active = head(Constraint, Fate, active, _),
    \+ is_mirrored(Before, Active, After, Guard),
    functor(Constraint, Name, Arity),
    (   Fate == removed
    ->  append(Before, After, Others)
    ;   exclude(==(Active), Heads, Others)
    ),
    (   Optimize == off
    ->  Partners = Others
    ;   join_order(Others, Constraint, Partners)
    ).

is_removed(head(_, removed, _, _)).

% In `p(X) \ p(X) <=> true` the second head to be tried can find no partner: the first would have
% found the same one, and removed the active constraint.
is_mirrored([head(First, removed, active, _)], head(Second, _, _, _), [], guard(Guard, Effect, _)) :-
    Effect \== opaque,
    copy_term(First-Second-Guard, Copy),
    Copy =@= Second-First-Guard.

% Takes next the partner with the most variables that are known by then.
join_order([], _, []).
join_order([Head|Heads], Known, [Best|Partners]) :-
    map_list_to_pairs(join_cost(Known), [Head|Heads], Pairs),
    keysort(Pairs, [_-Best|_]),
    exclude(==(Best), [Head|Heads], Others),
    head_constraint(Best, Constraint),
    join_order(Others, Known-Constraint, Partners).

join_cost(Known, head(Constraint, _, _, _), Cost) :-
    shared(Constraint, Known, Shared),
    length(Shared, Count),
    Cost is -Count.

% A partner that shares no variable with the heads before it would have to be sought among all its
% kind. A later partner can then be its Guide: only those that agree with one of that can match.
guide(Head, Later, Known, Guide, Others) :-
    \+ is_linked(Known, Head),
    head_constraint(Head, Constraint),
    include(is_linked(Constraint), Later, Linked),
    ( member(Guide, Linked), is_linked(Known, Guide) -> true ; Linked = [Guide|_] ),
    exclude(==(Guide), Later, Others).

is_linked(Term, head(Constraint, _, _, _)) :-
    shared(Constraint, Term, [_|_]).

% Whether each combination of constraints is sure to be tried by the newest of them, with the result
% that any later try would have. Then no other need try it, unless a variable is bound.
is_tried_by_newest(rule(Heads, guard(_, Effect, _), _, _, _)) :-
    Effect \== opaque,
    \+ memberchk(head(_, _, passive, _), Heads).

% The variables of a rule that the modes say are ground once its heads have matched.
ground_variables(Heads, Table, Variables) :-
    foldl(ground_arguments(Table), Heads, Arguments, []),
    term_variables(Arguments, Variables).

ground_arguments(Table, Head) -->
    { description(Table, Head, constraint(_, _, _, Signature, _, _)),
      head_constraint(Head, Constraint),
      Constraint =.. [_|Arguments]
    },
    foldl(if_ground, Signature, Arguments).

if_ground(Mode-_, Argument) -->
    ( { Mode == (+) } -> [Argument] ; [] ).

is_among(Variables, Term) :-
    member(Variable, Variables),
    Variable == Term,
    !.

is_known(Known, Term) :-
    term_variables(Term, Variables),
    maplist(is_among(Known), Variables).
