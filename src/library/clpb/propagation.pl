% What a diagram implies: that a variable has one value left, or that two leaves are equal.

propagate(Entries, Diagram) :-
    holds_for_all_inputs(Entries, Diagram),
    (   Diagram = bdd(1, _)
    ->  true
    ;   length(Entries, Levels),
        level_kinds(Diagram, Levels, Kinds),
        pairs_values(Entries, Leaves),
        (   memberchk(decided, Kinds)
        ->  equal_levels(Diagram, Kinds, 1, Firsts),
            first_with_key(Firsts, Leaves, Aliases)
        ;   Aliases = Leaves
        ),
        maplist(implied_value, Kinds, Aliases, Values),
        Leaves = Values
    ).

implied_value(Kind, Alias, Value) :-
    ( integer(Kind) -> Value = Kind ; Value = Alias ).

% Whatever values the atoms have, there are some for the variables.
holds_for_all_inputs(Entries, Diagram) :-
    (   has_atom(Entries)
    ->  projected([], Entries, Diagram, _, bdd(1, _))
    ;   true
    ).

has_atom([_-Leaf|Entries]) :-
    ( atom(Leaf) -> true ; has_atom(Entries) ).

% Kinds has for each level: 0 or 1, if that is its only value; `decided`, if the levels above always
% decide its value; `tested`, if every path to true has a node there; and otherwise `skipped`.
level_kinds(bdd(Root, Nodes), Levels, Kinds) :-
    length(Summaries, Levels),
    maplist(empty_summary, Summaries),
    ByLevel =.. [levels|Summaries],
    summarise(Root, Nodes, ByLevel),
    arg(Root, Nodes, n(Top, _, _)),
    summary_kinds(Summaries, 1, Top, Kinds).

% In summary(Shapes, Reach), Shapes has bit 0 set if some node of the level allows only 0, bit 1 if
% one allows only 1, and bit 2 if one allows both. Reach is the lowest level that a child is at.
empty_summary(Summary) :-
    duplicate_term(summary(0, 0), Summary).

summarise(1, _, _) :- !.
summarise(Node, Nodes, ByLevel) :-
    arg(Node, Nodes, n(Level, Low, High)),
    (   High == 0 -> Shape = 1, arg(Low, Nodes, n(Lowest, _, _))
    ;   Low == 0 -> Shape = 2, arg(High, Nodes, n(Lowest, _, _))
    ;   Shape = 4,
        arg(Low, Nodes, n(LowLevel, _, _)),
        arg(High, Nodes, n(HighLevel, _, _)),
        Lowest is max(LowLevel, HighLevel)
    ),
    arg(Level, ByLevel, Summary),
    Summary = summary(Shapes, Reach),
    ( Shapes /\ Shape =\= 0 -> true ; More is Shapes \/ Shape, setarg(1, Summary, More) ),
    ( Reach >= Lowest -> true ; setarg(2, Summary, Lowest) ),
    Previous is Node - 1,
    summarise(Previous, Nodes, ByLevel).

summary_kinds([], _, _, []).
summary_kinds([summary(Shapes, Reach)|Summaries], Level, FromAbove, [Kind|Kinds]) :-
    (   FromAbove > Level -> Kind = skipped
    ;   Shapes == 1 -> Kind = 0
    ;   Shapes == 2 -> Kind = 1
    ;   Shapes == 3 -> Kind = decided
    ;   Kind = tested
    ),
    Next is Level + 1,
    Lowest is max(FromAbove, Reach),
    summary_kinds(Summaries, Next, Lowest, Kinds).

% Firsts has for each level the first one that always has the same value.
%
% To try each pair of levels would take a pass for each. One pass sends a random flow of bits from
% the root to true, which `xor` conserves at each node: the cycle space sampling of Pritchard and
% Thurimella, "Fast computation of small cuts" (2011). Such a flow is a sum of paths. So two levels
% that agree on every path have the same flow through their high edges, and others almost never do.
% The guess is right if making those levels equal loses no solution. If not, another flow is tried.
equal_levels(Diagram, Kinds, Seed, Firsts) :-
    length(Kinds, Levels),
    high_flows(Diagram, Levels, Seed, Flows),
    numlist(1, Levels, Own),
    maplist(level_key, Kinds, Flows, Own, Keys),
    first_with_key(Keys, Own, Guess),
    (   ( Guess == Own ; loses_no_solution(Diagram, Levels, Guess) )
    ->  Firsts = Guess
    ;   Other is Seed + 1,
        equal_levels(Diagram, Kinds, Other, Firsts)
    ).

level_key(Kind, Flow, Level, Key) :-
    ( ( Kind == decided ; Kind == tested ) -> Key = Flow ; Key is -Level ).

high_flows(bdd(Root, Nodes), Levels, Seed, Flows) :-
    functor(Inflows, flows, Root),
    functor(ByLevel, flows, Levels),
    next_random(Seed, Source),
    arg(Root, Inflows, Source),
    send_flow(Root, Nodes, Source, Inflows, ByLevel),
    ByLevel =.. [_|Sums],
    maplist(flow_or_none, Sums, Flows).

flow_or_none(Sum, Flow) :- ( var(Sum) -> Flow = 0 ; Flow = Sum ).

send_flow(1, _, _, _, _) :- !.
send_flow(Node, Nodes, Random, Inflows, ByLevel) :-
    arg(Node, Nodes, n(Level, Low, High)),
    arg(Node, Inflows, Inflow),
    next_random(Random, Next),
    ( High == 0 -> Upper = 0 ; Low == 0 -> Upper = Inflow ; Upper = Next ),
    Lower is Inflow xor Upper,
    add_flow(Level, ByLevel, Upper),
    ( High > 1 -> add_flow(High, Inflows, Upper) ; true ),
    ( Low > 1 -> add_flow(Low, Inflows, Lower) ; true ),
    Previous is Node - 1,
    send_flow(Previous, Nodes, Next, Inflows, ByLevel).

add_flow(Position, Flows, Flow) :-
    arg(Position, Flows, Old),
    ( var(Old) -> Old = Flow ; New is Old xor Flow, setarg(Position, Flows, New) ).

% Lehmer's generator, with a prime modulus of 40 bits. It leaves the program's random numbers alone.
next_random(Random, Next) :-
    Next is Random * 741457 mod 1099511627689.

loses_no_solution(Diagram, Levels, Firsts) :-
    solution_count(Diagram, Levels, Count),
    substituted(Diagram, level_node, Firsts, Equated),
    sort(Firsts, Kept),
    length(Kept, Fewer),
    solution_count(Equated, Levels, WithUnused),
    WithUnused =:= Count << (Levels - Fewer).

level_node(Table, Level, Node) :-
    ( integer(Level) -> node(Level, 0, 1, Table, Node) ; Node = Level ).

% Firsts has for each of Items the first one that has the same key.
first_with_key(Keys, Items, Firsts) :-
    maplist(keyed, Keys, Items, Firsts, Pairs),
    keysort(Pairs, Sorted),
    foldl(share_first, Sorted, none-none, _).

keyed(Key, Item, First, Key-(Item-First)).

share_first(Key-(Item-First), Previous-Shared, Key-First) :-
    ( Key == Previous -> First = Shared ; First = Item ).
