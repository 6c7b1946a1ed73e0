% Finding, counting and choosing solutions.

%! labeling(+Vars) is nondet.
%  Gives each of Vars a value that the constraints allow, first 0 and then 1. The variables are
%  taken in the order in which constraints first mentioned them. One without any counts as the first.
%      ?- sat(X + Y), labeling([X, Y]).
labeling(Vars) :-
    unknowns(Vars, Unknowns),
    oldest_first(Unknowns, OldestFirst),
    (   foldl(path_step, OldestFirst, Steps, 0, 0)
    ->  follow(Steps)
    ;   maplist(bit, OldestFirst)
    ).

unknowns(Vars, Unknowns) :-
    must_be(list, Vars),
    (   member(Var, Vars), nonvar(Var), \+ is_bit(Var)
    ->  domain_error(clpb_variable, Var)
    ;   term_variables(Vars, Unknowns)
    ).

oldest_first(Vars, OldestFirst) :-
    map_list_to_pairs(age, Vars, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, OldestFirst).

% A copy is as old as its original, and their levels settle the tie. A variable without constraints
% ties with the very first one, which gives SWI-Prolog's order of solutions.
age(Leaf, Key) :-
    ( place(Leaf, Age, Level, _) -> Key = Age-Level ; Key = 0-1 ).

bit(0).
bit(1).

% If the variables make up whole components and nothing else waits on them, their solutions are paths
% through the diagrams, and a binding needs no propagation. The first variable of a component trades
% the attributes of all for steps, each of which goes on from the node where the one before ended.
% The count is of the steps that have been handed out, and that no variable of the list has claimed.
path_step(Var, Step, Unclaimed0, Unclaimed) :-
    (   attvar(Var)
    ->  get_attrs(Var, Attributes),
        Attributes = att('$clpb', Value, []),
        (   Value = place(_, _, Component)
        ->  Component = component(_, Entries, bdd(Root, _), _),
            hand_out_steps(Entries, 1, Component, Root),
            length(Entries, Levels),
            More is Unclaimed0 + Levels,
            path_step(Var, Step, More, Unclaimed)
        ;   Step = Value,
            del_attrs(Var),
            Unclaimed is Unclaimed0 - 1
        )
    ;   Step = free(Var),
        Unclaimed = Unclaimed0
    ).

% Fails if a variable has been bound, and its hook has yet to run.
hand_out_steps([], _, _, _).
hand_out_steps([_-Var|Entries], Level, Component, From) :-
    var(Var),
    place(Var, _, Level, Owner),
    same_term(Owner, Component),
    Component = component(_, _, bdd(_, Nodes), _),
    put_attr(Var, '$clpb', step(Var, Level, Nodes, From, To)),
    Next is Level + 1,
    hand_out_steps(Entries, Next, Component, To).

follow([]).
follow([free(Var)|Steps]) :-
    bit(Var),
    follow(Steps).
follow([step(Var, Level, Nodes, From, To)|Steps]) :-
    children(From, Level, Nodes, Low, High),
    branch(Low, High, Var, To),
    follow(Steps).

% Where the two values at Level lead from Node, which may lie lower.
children(Node, Level, Nodes, Low, High) :-
    arg(Node, Nodes, n(Own, OwnLow, OwnHigh)),
    ( Own == Level -> Low = OwnLow, High = OwnHigh ; Low = Node, High = Node ).

branch(Low, High, Bit, Child) :-
    (   High == 0 -> Bit = 0, Child = Low
    ;   Low == 0 -> Bit = 1, Child = High
    ;   ( Bit = 0, Child = Low ; Bit = 1, Child = High )
    ).

%! sat_count(+Expression, -Count) is det.
%  Count is the number of ways to give values to the variables of Expression so that it is true,
%  and the constraints can hold. It posts nothing. For the ways of Vars alone, use +[1|Vars].
%      ?- length(Vars, 100), sat_count(card([50], Vars), Count).
sat_count(Expression, Count) :-
    checked_leaves(Expression, Leaves),
    findall(Found, counted(Leaves, Expression, Found), [Count]).

counted(Leaves, Expression, Count) :-
    merged(Leaves, component(_, Entries, _, _), Before, _),
    (   constrained(Before, Expression, After)
    ->  term_variables(Leaves, Vars),
        projected(Vars, Entries, After, _, Diagram),
        length(Vars, Levels),
        solution_count(Diagram, Levels, Count)
    ;   Count = 0
    ).

% Projection has the values of Vars for which, whatever the atoms are, the other variables have some.
% Its levels are those of Ordered, which is Vars with the oldest first.
projected(Vars, Entries, Diagram, Ordered, Projection) :-
    without_others(Vars, Entries, Diagram, Roles, Existential),
    renumbered(Roles, Entries, 1, Ordered, Levels),
    (   same_length(Ordered, Entries)
    ->  Projection = Existential
    ;   substituted(Existential, level_node, Levels, Projection)
    ).

% Roles has `exists` for each variable that is not among Vars, and for other leaves their level.
without_others(Vars, Entries, Diagram, Roles, Existential) :-
    same_length(Entries, Roles),
    ByLevel =.. [levels|Roles],
    pairs_values(Entries, Leaves),
    include(atom, Leaves, Atoms),
    maplist(keep_level(ByLevel), Atoms),
    maplist(keep_level(ByLevel), Vars),
    term_variables(Roles, Others),
    maplist(=(exists), Others),
    ( Others == [] -> Existential = Diagram ; substituted(Diagram, level_node, Roles, Existential) ).

keep_level(ByLevel, Leaf) :-
    place(Leaf, _, Level, _),
    arg(Level, ByLevel, Level).

renumbered([], [], _, [], []).
renumbered([Role|Roles], [_-Leaf|Entries], Level, Ordered, [New|Levels]) :-
    (   var(Leaf), integer(Role)
    ->  New = Level, Next is Level + 1, Ordered = [Leaf|Rest]
    ;   New = forall, Next = Level, Ordered = Rest
    ),
    renumbered(Roles, Entries, Next, Rest, Levels).

% Diagram has the values that the constraints allow for Vars. Fails if none suit all inputs.
allowed_values(Vars, Ordered, Diagram) :-
    merged(Vars, component(_, Entries, Known, Formula), Known, Formula),
    projected(Vars, Entries, Known, Ordered, Diagram),
    Diagram \= bdd(0, _).

%! random_labeling(+Seed, +Vars) is semidet.
%  Gives Vars one of their solutions, each as likely as any other. The integer Seed starts the random
%  numbers, as for set_random/1.
%      ?- length(Vars, 8), sat(card([3], Vars)), random_labeling(1, Vars).
random_labeling(Seed, Vars) :-
    unknowns(Vars, Unknowns),
    ( ( var(Seed) ; integer(Seed) ) -> must_be(integer, Seed) ; type_error(seed, Seed) ),
    set_random(seed(Seed)),
    allowed_values(Unknowns, Ordered, Diagram),
    length(Ordered, Levels),
    solution_counts(Diagram, Levels, Counts),
    Diagram = bdd(Root, _),
    solutions_below(0, Root, Counts, Total),
    Rank is random(Total),
    length(Bits, Levels),
    ranked_solution(Bits, 1, Root, Rank, Counts),
    Ordered = Bits.

ranked_solution([], _, _, _, _).
ranked_solution([Bit|Bits], Level, Node, Rank, Counts) :-
    Counts = counts(Nodes, _, _),
    children(Node, Level, Nodes, Low, High),
    solutions_below(Level, Low, Counts, WithZero),
    (   Rank < WithZero
    ->  Bit = 0, Child = Low, Remaining = Rank
    ;   Bit = 1, Child = High, Remaining is Rank - WithZero
    ),
    Next is Level + 1,
    ranked_solution(Bits, Next, Child, Remaining, Counts).

%! weighted_maximum(+Weights, +Vars, -Maximum) is nondet.
%  Gives Vars each of their solutions in which the sum of the integer Weights of the true ones is
%  greatest. That sum is Maximum. Negative weights give a minimum.
%      ?- sat(A # B), weighted_maximum([1, 2, 1], [A, B, C], Maximum).
weighted_maximum(Weights, Vars, Maximum) :-
    must_be(list(integer), Weights),
    must_be(list(var), Vars),
    same_length(Weights, Vars),
    allowed_values(Vars, Ordered, bdd(Root, Nodes)),
    maplist(level_of, Vars, Levels),
    pairs_keys_values(Pairs, Levels, Weights),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    pairs_values(Groups, Lists),
    maplist(sum_list, Lists, Sums),
    ByLevel =.. [weights|Sums],
    functor(Losses, losses, Root),
    arg(1, Losses, 0),
    least_losses(2, Root, Nodes, ByLevel, Losses),
    arg(Root, Losses, Loss),
    foldl(add_gain, Sums, 0, Ideal),
    Greatest is Ideal - Loss,
    Maximum = Greatest,
    best_solution(Sums, 1, Root, Nodes, Losses, Bits),
    Ordered = Bits.

level_of(Leaf, Level) :-
    place(Leaf, _, Level, _).

add_gain(Weight, Sum0, Sum) :-
    Sum is Sum0 + max(Weight, 0).

% Knuth's Algorithm 7.1.4B. It counts what a path loses against the ideal, in which each variable has
% the value that its weight favours. So a level that the path skips costs nothing.
least_losses(Node, Root, _, _, _) :- Node > Root, !.
least_losses(Node, Root, Nodes, ByLevel, Losses) :-
    arg(Node, Nodes, n(Level, Low, High)),
    arg(Level, ByLevel, Weight),
    best_children(Weight, Low, High, Losses, _, _, Loss),
    arg(Node, Losses, Loss),
    Next is Node + 1,
    least_losses(Next, Root, Nodes, ByLevel, Losses).

% A child that loses more than the other is replaced by false.
best_children(Weight, Low, High, Losses, BestLow, BestHigh, Loss) :-
    loss_through(Low, Weight, Losses, WithZero),
    Opposite is -Weight,
    loss_through(High, Opposite, Losses, WithOne),
    % In the standard order, `impossible` comes after any number.
    ( WithZero @=< WithOne -> BestLow = Low, Loss = WithZero ; BestLow = 0, Loss = WithOne ),
    ( WithOne == Loss -> BestHigh = High ; BestHigh = 0 ).

loss_through(Child, Forgone, Losses, Loss) :-
    (   Child == 0
    ->  Loss = impossible
    ;   arg(Child, Losses, Below),
        Loss is Below + max(Forgone, 0)
    ).

best_solution([], _, _, _, _, []).
best_solution([Weight|Weights], Level, Node, Nodes, Losses, [Bit|Bits]) :-
    children(Node, Level, Nodes, Low, High),
    best_children(Weight, Low, High, Losses, BestLow, BestHigh, _),
    branch(BestLow, BestHigh, Bit, Child),
    Next is Level + 1,
    best_solution(Weights, Next, Child, Nodes, Losses, Bits).
