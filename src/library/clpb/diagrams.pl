% Reduced ordered BDDs: Bryant, "Graph-based algorithms for Boolean function manipulation" (1986).
%
% A node is a number: 0 is false, 1 is true, and any other is the position of n(Level, Low, High) in
% a term that serves as an array. Children come before their parents, as in the "sequential
% representation" of Knuth 7.1.4. Position 1 has a level below all others.
%
% A finished diagram is bdd(Root, Nodes), and has no node that Root does not reach. So Root is also
% its size, and a loop from 2 to Root visits it from the bottom up.
%
% A diagram is made in a table(Count, Nodes, Unique, Capacity, Cache), which lasts for one
% operation. Unique finds a node by its parts, so that none is made twice. Cache has recent results.

new_table(Expected, table(1, Nodes, Unique, Capacity, cache(Results, Capacity, 0))) :-
    Capacity is 2 << msb(Expected \/ 4),
    table_arrays(Capacity, Nodes, Unique),
    arg(1, Nodes, n(0xffffffff, 1, 1)),
    functor(Results, results, Capacity).

table_arrays(Capacity, Nodes, Unique) :-
    functor(Nodes, nodes, Capacity),
    Slots is 2 * Capacity,
    functor(Unique, unique, Slots).

% Node tests the variable at Level, which lies above those of Low and High.
node(Level, Low, High, Table, Node) :-
    (   Low == High
    ->  Node = Low
    ;   Table = table(Count, Nodes, Unique, Capacity, _),
        unique_slot(Level, Low, High, Nodes, Unique, Capacity, Known),
        (   nonvar(Known)
        ->  Node = Known
        ;   Node is Count + 1,
            Known = Node,
            arg(Node, Nodes, Free),
            Free = n(Level, Low, High),
            setarg(1, Table, Node),
            ( Node < Capacity -> true ; grow(Table) )
        )
    ).

% Known is the node with these parts, or else the unbound slot for it: hashing with linear probing.
unique_slot(Level, Low, High, Nodes, Unique, Capacity, Known) :-
    Hash is (Level * 0x2545f491 + Low * 0x61c88647 + High * 0x4f1bbcdd) >> 13,
    Mask is 2 * Capacity - 1,
    probe(Hash, Mask, Level, Low, High, Nodes, Unique, Known).

probe(Hash, Mask, Level, Low, High, Nodes, Unique, Known) :-
    Position is Hash /\ Mask + 1,
    arg(Position, Unique, Slot),
    (   var(Slot)
    ->  Known = Slot
    ;   arg(Slot, Nodes, Parts),
        Parts = n(ItsLevel, ItsLow, ItsHigh),
        (   ItsLow == Low, ItsHigh == High, ItsLevel == Level
        ->  Known = Slot
        ;   probe(Position, Mask, Level, Low, High, Nodes, Unique, Known)
        )
    ).

grow(Table) :-
    Table = table(Count, Old, _, _, _),
    Capacity is 2 * Count,
    table_arrays(Capacity, Nodes, Unique),
    move_nodes(Count, Old, Nodes, Unique, Capacity),
    setarg(2, Table, Nodes),
    setarg(3, Table, Unique),
    setarg(4, Table, Capacity).

move_nodes(0, _, _, _, _) :- !.
move_nodes(Node, Old, Nodes, Unique, Capacity) :-
    arg(Node, Old, Parts),
    arg(Node, Nodes, Parts),
    Parts = n(Level, Low, High),
    unique_slot(Level, Low, High, Nodes, Unique, Capacity, Node),
    Previous is Node - 1,
    move_nodes(Previous, Old, Nodes, Unique, Capacity).

parts(Node, table(_, Nodes, _, _, _), Level, Low, High) :-
    Position is max(Node, 1),
    arg(Position, Nodes, Parts),
    Parts = n(Level, Low, High).

% Result is what the cache has for the operands, or else -1.
recall(F, G, H, Table, Result) :-
    cache_slot(F, G, H, Table, _, Entry),
    (   nonvar(Entry), Entry = r(ItsF, ItsG, ItsH, Known), ItsF == F, ItsG == G, ItsH == H
    ->  Result = Known
    ;   Result = -1
    ).

% A result overwrites any other in its slot. A cache that has lost many is replaced by a larger one.
remember(F, G, H, Table, Result) :-
    cache_slot(F, G, H, Table, Position, Entry),
    (   var(Entry)
    ->  Entry = r(F, G, H, Result)
    ;   Table = table(_, _, _, Capacity, Cache),
        Cache = cache(Results, Size, Lost),
        (   2 * Lost > Size, Size < max(Capacity, 1 << 20)
        ->  Larger is 4 * Size,
            functor(Empty, results, Larger),
            setarg(5, Table, cache(Empty, Larger, 0))
        ;   setarg(Position, Results, r(F, G, H, Result)),
            More is Lost + 1,
            setarg(3, Cache, More)
        )
    ).

cache_slot(F, G, H, table(_, _, _, _, cache(Results, Size, _)), Position, Entry) :-
    Position is (F + (G * 0x61c88647 + H * 0x4f1bbcdd) >> 13) /\ (Size - 1) + 1,
    arg(Position, Results, Entry).

% Node is "if F then G else H", of which every connective is a case: Brace, Rudell and Bryant,
% "Efficient implementation of a BDD package" (1990).
ite(F, G, H, Table, Node) :-
    (   F == 1 -> Node = G
    ;   F == 0 -> Node = H
    ;   G == H -> Node = G
    ;   G == 1, H == 0 -> Node = F
    ;   parts(F, Table, LevelF, LowF, HighF),
        parts(G, Table, LevelG, LowG, HighG),
        parts(H, Table, LevelH, LowH, HighH),
        (   LowF == 0, HighF == 1, LevelF < LevelG, LevelF < LevelH
        ->  node(LevelF, H, G, Table, Node)
        ;   recall(F, G, H, Table, Known),
            (   Known >= 0
            ->  Node = Known
            ;   Top is min(LevelF, min(LevelG, LevelH)),
                ( LevelF == Top -> F0 = LowF, F1 = HighF ; F0 = F, F1 = F ),
                ( LevelG == Top -> G0 = LowG, G1 = HighG ; G0 = G, G1 = G ),
                ( LevelH == Top -> H0 = LowH, H1 = HighH ; H0 = H, H1 = H ),
                ite(F0, G0, H0, Table, Low),
                ite(F1, G1, H1, Table, High),
                node(Top, Low, High, Table, Node),
                remember(F, G, H, Table, Node)
            )
        )
    ).

% Node is true where F is for some values of the variables in Cube, which is their conjunction. The
% negative operand keeps its results apart from those of ite/5.
exists(Cube, F, Table, Node) :-
    parts(F, Table, Top, F0, F1),
    parts(Cube, Table, Level, _, Lower),
    (   ( F < 2 ; Cube == 1 )
    ->  Node = F
    ;   Level < Top
    ->  exists(Lower, F, Table, Node)
    ;   recall(F, Cube, -1, Table, Known), Known >= 0
    ->  Node = Known
    ;   exists(Cube, F0, Table, Low),
        exists(Cube, F1, Table, High),
        ( Level == Top -> ite(Low, 1, High, Table, Node) ; node(Top, Low, High, Table, Node) ),
        remember(F, Cube, -1, Table, Node)
    ).

% Diagram has the nodes of Table that Node reaches.
finished(Node, table(Count, Old, _, _, _), bdd(Root, Nodes)) :-
    functor(Numbers, numbers, Count),
    renumber(Node, Old, Numbers, Root, 1, _, Reached, []),
    arg(1, Old, True),
    Nodes =.. [nodes, True|Reached].

renumber(Node, Old, Numbers, New, Count0, Count, Reached0, Reached) :-
    ( Node < 2 -> Number = Node ; arg(Node, Numbers, Number) ),
    (   nonvar(Number)
    ->  Count = Count0,
        Reached0 = Reached
    ;   arg(Node, Old, n(Level, Low, High)),
        renumber(Low, Old, Numbers, NewLow, Count0, Count1, Reached0, Reached1),
        renumber(High, Old, Numbers, NewHigh, Count1, Count2, Reached1, Reached2),
        Reached2 = [n(Level, NewLow, NewHigh)|Reached],
        Count is Count2 + 1,
        Number = Count
    ),
    New = Number.

% Puts something else in the place of each level's variable. For the level's element of Items,
% call(Meaning, Table, Item, Replacement) gives a node, or `exists` or `forall` to quantify it.
substituted(bdd(Root, Nodes), Meaning, Items, Diagram) :-
    (   Root < 2
    ->  Diagram = bdd(Root, Nodes)
    ;   new_table(Root, Table),
        maplist(call(Meaning, Table), Items, Replacements),
        substitution(bdd(Root, Nodes), Replacements, Table, Node),
        finished(Node, Table, Diagram)
    ).

substitution(bdd(Root, Nodes), Replacements, Table, Node) :-
    ByLevel =.. [levels|Replacements],
    functor(Done, done, Root),
    substitute(Root, Nodes, ByLevel, Done, Table, Node).

substitute(Old, Nodes, ByLevel, Done, Table, New) :-
    ( Old < 2 -> Node = Old ; arg(Old, Done, Node) ),
    (   nonvar(Node)
    ->  true
    ;   arg(Old, Nodes, n(Level, Low, High)),
        arg(Level, ByLevel, Replacement),
        ( Replacement == 1 -> NewLow = 0 ; substitute(Low, Nodes, ByLevel, Done, Table, NewLow) ),
        ( Replacement == 0 -> NewHigh = 0 ; substitute(High, Nodes, ByLevel, Done, Table, NewHigh) ),
        (   Replacement == exists -> ite(NewLow, 1, NewHigh, Table, Node)
        ;   Replacement == forall -> ite(NewLow, NewHigh, 0, Table, Node)
        ;   ite(Replacement, NewHigh, NewLow, Table, Node)
        )
    ),
    New = Node.

% Bryant's Apply, for "and". It reads two finished diagrams where they are, and each node that it
% makes is part of the result, which so needs no finishing.
conjunction(bdd(F, Fs), bdd(G, Gs), bdd(Root, Nodes)) :-
    Expected is F + G,
    new_table(Expected, Table),
    both(F, G, Fs, Gs, Table, Root),
    arg(2, Table, Nodes).

both(F, G, Fs, Gs, Table, Node) :-
    (   F == 0 -> Node = 0
    ;   G == 0 -> Node = 0
    ;   F == 1, G == 1 -> Node = 1
    ;   recall(F, G, 0, Table, Known),
        (   Known >= 0
        ->  Node = Known
        ;   arg(F, Fs, n(LevelF, LowF, HighF)),
            arg(G, Gs, n(LevelG, LowG, HighG)),
            Top is min(LevelF, LevelG),
            ( LevelF == Top -> F0 = LowF, F1 = HighF ; F0 = F, F1 = F ),
            ( LevelG == Top -> G0 = LowG, G1 = HighG ; G0 = G, G1 = G ),
            both(F0, G0, Fs, Gs, Table, Low),
            both(F1, G1, Fs, Gs, Table, High),
            node(Top, Low, High, Table, Node),
            remember(F, G, 0, Table, Node)
        )
    ).

% A conjunction of many diagrams is kept as a stack on which each is under half the size of the one
% below, as the runs of a merge sort are. So small ones are put together before a large one is
% copied for their sake, and yet no part grows far beyond the whole. Fails if it becomes false.
push_conjunct(Diagram, Stack, Higher) :-
    Diagram = bdd(Size, _),
    Size > 0,
    (   Size == 1
    ->  Higher = Stack
    ;   Stack = [Top|Lower], Top = bdd(TopSize, _), TopSize =< 2 * Size
    ->  conjunction(Top, Diagram, Both),
        push_conjunct(Both, Lower, Higher)
    ;   Higher = [Diagram|Stack]
    ).

stack_conjunction([], bdd(1, nodes(n(0xffffffff, 1, 1)))).
stack_conjunction([Top|Lower], Diagram) :-
    foldl(conjunction, Lower, Top, Diagram),
    Diagram \= bdd(0, _).

% Counts has, for each node, its solutions in the variables from its own level to the last one:
% Knuth's Algorithm 7.1.4C.
solution_counts(bdd(Root, Nodes), Levels, counts(Nodes, Levels, Counts)) :-
    functor(Counts, counts, Root),
    count_from(2, Root, counts(Nodes, Levels, Counts)).

count_from(Node, Root, _) :- Node > Root, !.
count_from(Node, Root, Known) :-
    Known = counts(Nodes, _, Counts),
    arg(Node, Nodes, n(Level, Low, High)),
    solutions_below(Level, Low, Known, WithZero),
    solutions_below(Level, High, Known, WithOne),
    Count is WithZero + WithOne,
    arg(Node, Counts, Count),
    Next is Node + 1,
    count_from(Next, Root, Known).

% Count is the number of solutions of Node in the variables below Level.
solutions_below(Level, Node, counts(Nodes, Levels, Counts), Count) :-
    (   Node < 2
    ->  Count is Node << (Levels - Level)
    ;   arg(Node, Nodes, n(Own, _, _)),
        arg(Node, Counts, FromOwn),
        Count is FromOwn << (Own - Level - 1)
    ).

solution_count(Diagram, Levels, Count) :-
    solution_counts(Diagram, Levels, Counts),
    Diagram = bdd(Root, _),
    solutions_below(0, Root, Counts, Count).
