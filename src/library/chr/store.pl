% The constraint store. It is a term in the global variable that the program's key names, and is
% changed with setarg/3, so backtracking restores it.
%
%   store(LastId, Trace, Stock, ...)      with a stock for each declared constraint
%   stock(All, Credit, Indexes, Keys)     Keys lists the positions that each index covers
%   index(Loose, Table, Positions)        Loose has those whose key was not ground when they came
%   Name(Id, State, History, Fixed, Argument, ...)                    a suspension: one constraint
%
% State is unbound until the constraint is removed. Fixed is true if no binding can wake it. A
% suspension does not refer to the store, so copying a variable does not copy all that.
%
% Each list of suspensions here has the newest first. Removing a constraint only binds its State. A
% search unlinks the dead that it meets, and each insertion spends one Credit: when none is left the
% stock is rebuilt from the living, which also is how its hash tables grow.

suspension(Name, Arguments, State, Suspension) :-
    Suspension =.. [Name, _, State, _, _|Arguments].

% Where a suspension has the argument at Position.
field(Position, Field) :-
    Field is Position + 4.

constraint_of(Suspension, Constraint) :-
    Suspension =.. [Name, _, _, _, _|Arguments],
    Constraint =.. [Name|Arguments].

% Keys has a list of the indexes for each stock.
create_store(Key, Keys) :-
    findall(stock([], 16, none, Own), member(Own, Keys), Stocks),
    ( is_tracing -> Trace = on ; Trace = off ),
    Store =.. [store, 0, Trace|Stocks],
    nb_setval(Key, Store).

stored(Key, Place, Suspensions) :-
    b_getval(Key, Store),
    all(Store, Place, Suspensions).

all(Store, Place, Suspensions) :-
    arg(Place, Store, Stock),
    front(1, Stock, Suspensions).

% The list in an argument of Holder, from its first living member on. An unbound one is empty.
front(Position, Holder, List) :-
    arg(Position, Holder, Held),
    (   var(Held)
    ->  List = []
    ;   Held = [First|Rest], arg(2, First, State), nonvar(State)
    ->  from_living(Rest, List),
        setarg(Position, Holder, List)
    ;   List = Held
    ).

from_living(Held, List) :-
    (   nonvar(Held), Held = [First|Rest]
    ->  arg(2, First, State),
        ( var(State) -> List = Held ; from_living(Rest, List) )
    ;   List = []
    ).

push(Position, Holder, Suspension) :-
    arg(Position, Holder, Held),
    from_living(Held, List),
    setarg(Position, Holder, [Suspension|List]).

living([], []).
living([Suspension|Suspensions], Living) :-
    arg(2, Suspension, State),
    ( var(State) -> Living = [Suspension|Rest] ; Living = Rest ),
    living(Suspensions, Rest).

% Puts the living before Later, in reverse.
reversed_living([], Later, Later).
reversed_living([Suspension|Suspensions], Later, All) :-
    arg(2, Suspension, State),
    (   var(State)
    ->  reversed_living(Suspensions, [Suspension|Later], All)
    ;   reversed_living(Suspensions, Later, All)
    ).

% The living, each once, and sorted by Id in the Order of sort/4.
by_age(Order, Suspensions, Sorted) :-
    reversed_living(Suspensions, [], Living),
    (   Living = [_, _|_]
    ->  sort(1, Order, Living, [First|Rest]),
        each_once(Rest, First, Sorted)
    ;   Sorted = Living
    ).

% A copy of a suspension has the same Id, but is another constraint.
each_once([], Last, [Last]).
each_once([Next|Rest], Suspension, Distinct) :-
    arg(2, Suspension, State),
    arg(2, Next, NextState),
    ( State == NextState -> Distinct = Tail ; Distinct = [Suspension|Tail] ),
    each_once(Rest, Next, Tail).

% Backtracking does not take an Id back, because findall/3 may have kept a copy of its suspension.
insert(Store, Place, Suspension) :-
    arg(1, Store, Last),
    Id is Last + 1,
    nb_setarg(1, Store, Id),
    arg(1, Suspension, Id),
    arg(Place, Store, Stock),
    push(1, Stock, Suspension),
    Stock = stock(_, Credit, Indexes, _),
    (   Credit =:= 0
    ->  rebuild(Stock)
    ;   Left is Credit - 1,
        setarg(2, Stock, Left),
        ( Indexes == none -> true ; enter(Indexes, Suspension) )
    ).

% A few constraints are quicker to scan than to hash, so a small stock has no indexes.
rebuild(Stock) :-
    Stock = stock(All, _, _, Keys),
    reversed_living(All, [], Oldest),
    reverse(Oldest, Living),
    length(Living, Count),
    Credit is 2 * Count + 16,
    (   ( Count < 8 ; Keys == [] )
    ->  Indexes = none
    ;   Size is Count // 15 * 30 + 31,      % Keys often go in steps of 2, 3, 5 or 10.
        maplist(empty_index(Size), Keys, Indexes),
        maplist(enter(Indexes), Oldest)
    ),
    setarg(1, Stock, Living),
    setarg(2, Stock, Credit),
    setarg(3, Stock, Indexes).

empty_index(Size, Positions, index([], Table, Positions)) :-
    functor(Table, table, Size).

enter([], _).
enter([Index|Indexes], Suspension) :-
    Index = index(_, Table, Positions),
    (   hash(Positions, Suspension, 0, Hash)
    ->  bucket(Table, Hash, Bucket),
        push(Bucket, Table, Suspension)
    ;   push(1, Index, Suspension)
    ),
    enter(Indexes, Suspension).

% Fails unless the arguments at Positions are ground.
hash([], _, Hash, Hash).
hash([Position|Positions], Term, Hash0, Hash) :-
    arg(Position, Term, Part),
    mixed(Part, Hash0, Hash1),
    hash(Positions, Term, Hash1, Hash).

hash([], Hash, Hash).
hash([Part|Parts], Hash0, Hash) :-
    mixed(Part, Hash0, Hash1),
    hash(Parts, Hash1, Hash).

mixed(Part, Hash0, Hash) :-
    (   integer(Part)
    ->  Own = Part
    ;   nonvar(Part),
        term_hash(Part, Own),
        nonvar(Own)
    ),
    Hash is (Hash0 * 1000003 + Own) /\ 0xfffffffff.

bucket(Table, Hash, Bucket) :-
    functor(Table, _, Size),
    Bucket is Hash mod Size + 1.

% Suspensions has at least all those whose key, in the index with this Number, is the list Parts.
keyed(Store, Place, Number, Parts, Suspensions) :-
    arg(Place, Store, Stock),
    arg(3, Stock, Indexes),
    (   Indexes \== none,
        hash(Parts, 0, Hash)
    ->  numbered(Number, Indexes, Index),
        Index = index(Loose, Table, Positions),
        (   Loose == []
        ->  true
        ;   settle(Loose, Table, Positions, StillLoose),
            setarg(1, Index, StillLoose)
        ),
        bucket(Table, Hash, Bucket),
        front(Bucket, Table, Suspensions)
    ;   front(1, Stock, Suspensions)
    ).

numbered(Number, [First|Rest], Index) :-
    ( Number =:= 1 -> Index = First ; Next is Number - 1, numbered(Next, Rest, Index) ).

% Enters those whose keys have become ground. To do so on waking would be too late: one unification
% can bind many variables, and the first that it wakes must find the constraints on the others.
settle([], _, _, []).
settle([Suspension|Suspensions], Table, Positions, Loose) :-
    settle(Suspensions, Table, Positions, Older),
    arg(2, Suspension, State),
    (   nonvar(State)
    ->  Loose = Older
    ;   hash(Positions, Suspension, 0, Hash)
    ->  bucket(Table, Hash, Bucket),
        front(Bucket, Table, Others),
        arg(1, Suspension, Id),
        in_its_place(Others, Id, Suspension, All),
        setarg(Bucket, Table, All),
        Loose = Older
    ;   Loose = [Suspension|Older]
    ).

in_its_place(Others, Id, Suspension, All) :-
    (   Others = [First|Rest], arg(1, First, Own), Own > Id
    ->  All = [First|Tail],
        in_its_place(Rest, Id, Suspension, Tail)
    ;   All = [Suspension|Others]
    ).

% List is shorter than Other, and so short that it costs little to go through it.
is_shorter(List, Other) :-
    is_shorter(List, Other, 64).

is_shorter([], [_|_], _).
is_shorter([_|List], [_|Other], Bound) :-
    Bound > 0,
    Less is Bound - 1,
    is_shorter(List, Other, Less).

% The propagation history: notes that Rule fires for these suspensions, and fails if it has before.
% The note is kept by the newest of them, and so is freed with it.
first_firing(Rule, [First|Others]) :-
    arg(1, First, Id),
    newest(Others, First, Id, Newest, Ids, Id, Hash),
    arg(3, Newest, History),
    note(History, Hash, fired(Rule, Id, Ids)).

newest([], Newest, _, Newest, [], Hash, Hash).
newest([Suspension|Suspensions], Best, BestId, Newest, [Id|Ids], Hash0, Hash) :-
    arg(1, Suspension, Id),
    Hash1 is (Hash0 * 1000003 + Id) /\ 0x3fffffff,
    (   Id > BestId
    ->  newest(Suspensions, Suspension, Id, Newest, Ids, Hash1, Hash)
    ;   newest(Suspensions, Best, BestId, Newest, Ids, Hash1, Hash)
    ).

% A digital search tree, which branches on the bits of Hash and grows at its unbound leaves.
note(Tree, Hash, Firing) :-
    (   var(Tree)
    ->  Tree = node(Hash, Firing, _, _)
    ;   Tree = node(OwnHash, Own, Even, Odd),
        ( OwnHash =:= Hash -> Own \== Firing ; true ),
        Half is Hash >> 1,
        ( Hash /\ 1 =:= 0 -> note(Even, Half, Firing) ; note(Odd, Half, Firing) )
    ).
