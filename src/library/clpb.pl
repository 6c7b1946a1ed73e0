% Constraints over Booleans, on reduced ordered binary decision diagrams (BDDs).
%
% This file has the store of constraints. The files in clpb/ follow it in the same module.
%
% Variables that constraints connect form a component(Merged, Entries, Diagram, Formula):
%
%   Merged    is bound once another component has taken this one's place.
%   Entries   has Age-Leaf for each level of Diagram, from the top. A leaf is a variable or an atom,
%             and its age says when a constraint first mentioned it.
%   Diagram   is the conjunction of the constraints.
%   Formula   is the same as it was posted, and serves only to show it.
%
% A leaf has a place(Age, Level, Component): a variable as its attribute, and an atom in a global
% table. A diagram is never changed, and its levels mean nothing outside its component. So a copy
% of a variable needs no care, and backtracking and the collector reclaim all diagrams.

:- module(clpb,
    [ op(300, fy, ~), op(500, yfx, #),
      sat/1, taut/2, labeling/1, sat_count/2, weighted_maximum/3, random_labeling/2
    ]).

:- '$expect_attributes'.
:- create_prolog_flag(clpb_monotonic, false, [keep(true)]).
:- create_prolog_flag(clpb_residuals, default, [keep(true)]).

%! sat(+Expression) is semidet.
%  The Boolean Expression is true. It is made of 0, 1, variables, atoms for inputs that may have
%  either value, ~ + * # =:= =\= =< >= < >, Var^E, +(List), *(List) and card(Counts, List).
%      ?- sat(X * ~Y).
sat(Expression) :-
    checked_leaves(Expression, Leaves),
    (   only_names_leaves(Expression)
    ->  maplist(declare, Leaves)
    ;   post(Leaves, Expression)
    ).

% The manual's way to choose the order of variables. It need not connect them.
only_names_leaves(Expression) :-
    subsumes_term(+[1|_], Expression).

declare(Leaf) :-
    ( place(Leaf, _, _, _) -> true ; post([Leaf], 1) ).

%! taut(+Expression, -Truth) is semidet.
%  Truth is 1 if the constraints imply Expression, and 0 if they rule it out. Otherwise it fails.
%      ?- sat(X =< Y), sat(Y =< Z), taut(X =< Z, Truth).
taut(Expression, Truth) :-
    checked_leaves(Expression, Leaves),
    findall(Found, truth(Leaves, Expression, Found), [Truth]),
    maplist(declare, Leaves).

truth(Leaves, Expression, Truth) :-
    merged(Leaves, component(_, Entries, _, _), Before, _),
    (   constrained(Before, Expression, After),
        holds_for_all_inputs(Entries, After)
    ->  length(Entries, Levels),
        solution_count(Before, Levels, Count),
        solution_count(After, Levels, Count),
        Truth = 1
    ;   Truth = 0
    ).

% Merging takes in all bindings of the component's variables, so the hooks of the others that one
% unification has bound find nothing to do.
attr_unify_hook(place(_, _, Component), _) :-
    (   Component = component(Merged, _, _, _),
        nonvar(Merged)
    ->  true
    ;   absorb(Component, Aged, [], Parts, []),
        joined(Aged, Parts, component(_, Entries, Diagram, Formula), Diagram, Formula),
        propagate(Entries, Diagram)
    ).

post(Leaves, Expression) :-
    merged(Leaves, Component, Before, Formula),
    constrained(Before, Expression, After),
    with_own_quantified(Expression, Posted),
    Component = component(_, Entries, After, Formula * Posted),
    propagate(Entries, After).

% Component replaces those of Leaves. The caller gives it its diagram and its formula: Diagram and
% Formula, which are what is known so far, or something stronger.
merged(Leaves, Component, Diagram, Formula) :-
    gather(Leaves, Aged, [], Parts, []),
    joined(Aged, Parts, Component, Diagram, Formula).

joined(Aged, Parts, Component, Diagram, Formula) :-
    keysort(Aged, OldestFirst),
    Component = component(_, Entries, _, _),
    give_levels(OldestFirst, 1, Component, Entries),
    foldl(push_part, Parts, [], Stack),
    stack_conjunction(Stack, Diagram),
    foldl(and_formula, Parts, 1, Formula).

push_part(component(_, Entries, Diagram, _), Stack, Higher) :-
    (   keeps_levels(Entries, 1)
    ->  Current = Diagram
    ;   pairs_values(Entries, Values),
        substituted(Diagram, expression_node, Values, Current)
    ),
    push_conjunct(Current, Stack, Higher).

keeps_levels([], _).
keeps_levels([_-Leaf|Entries], Level) :-
    place(Leaf, _, Level, _),
    Next is Level + 1,
    keeps_levels(Entries, Next).

% A variable that has been bound to an expression may have brought a quantifier into the formula.
and_formula(component(_, Entries, _, Posted), Others, Formula) :-
    ( member(_-Value, Entries), compound(Value) -> with_own_quantified(Posted, Own) ; Own = Posted ),
    ( Others == 1 -> Formula = Own ; Formula = Others * Own ).

% Makes two difference lists: the components that leaves belong to, and Age-Leaf for all in those.
gather([], Aged, Aged, Parts, Parts).
gather([Leaf|Leaves], Aged0, Aged, Parts0, Parts) :-
    (   place(Leaf, _, _, Component)
    ->  absorb(Component, Aged0, Aged1, Parts0, Parts1)
    ;   new_age(Age),
        Aged0 = [Age-Leaf|Aged1],
        Parts0 = Parts1
    ),
    gather(Leaves, Aged1, Aged, Parts1, Parts).

absorb(Component, Aged0, Aged, Parts0, Parts) :-
    Component = component(Merged, Entries, _, _),
    (   var(Merged)
    ->  Merged = true,
        Parts0 = [Component|Parts1],
        absorb_entries(Entries, Aged0, Aged, Parts1, Parts)
    ;   Aged0 = Aged,
        Parts0 = Parts
    ).

% A variable may have been bound since, to a leaf of another component or to any expression.
absorb_entries([], Aged, Aged, Parts, Parts).
absorb_entries([Age-Value|Entries], Aged0, Aged, Parts0, Parts) :-
    (   place(Value, _, _, Component)
    ->  Aged0 = [Age-Value|Aged1],
        absorb(Component, Aged1, Aged2, Parts0, Parts1)
    ;   is_leaf(Value)
    ->  Aged0 = [Age-Value|Aged2],
        Parts0 = Parts1
    ;   value_leaves(Value, Leaves),
        gather(Leaves, Aged0, Aged2, Parts0, Parts1)
    ),
    absorb_entries(Entries, Aged2, Aged, Parts1, Parts).

new_age(Age) :-
    ( nb_current('$clpb_age', Known), integer(Known) -> Age = Known ; Age = 0 ),
    Next is Age + 1,
    b_setval('$clpb_age', Next).

% A leaf that comes twice keeps its first place.
give_levels([], _, _, []).
give_levels([Age-Leaf|Aged], Level, Component, Entries) :-
    (   place(Leaf, _, _, Owner),
        same_term(Owner, Component)
    ->  give_levels(Aged, Level, Component, Entries)
    ;   set_place(Leaf, place(Age, Level, Component)),
        Entries = [Age-Leaf|Rest],
        Next is Level + 1,
        give_levels(Aged, Next, Component, Rest)
    ).

% The parts are taken out afterwards. To match a pattern would bind a variable to the component, and
% so search all of that under the occurs check.
place(Leaf, Age, Level, Component) :-
    (   var(Leaf)
    ->  get_attr(Leaf, '$clpb', Place)
    ;   atom(Leaf),
        atom_places(Places),
        get_assoc(Leaf, Places, Place)
    ),
    Place = place(Age, Level, Component).

set_place(Leaf, Place) :-
    (   var(Leaf)
    ->  put_attr(Leaf, '$clpb', Place)
    ;   atom_places(Old),
        put_assoc(Leaf, Old, Place, New),
        b_setval('$clpb_atoms', New)
    ).

atom_places(Places) :-
    ( nb_current('$clpb_atoms', Known), Known \== [] -> Places = Known ; empty_assoc(Places) ).
