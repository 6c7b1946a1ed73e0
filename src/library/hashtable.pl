% Hash tables that change in place. Backtracking undoes the changes.
%
% A table is ht(Size, Buckets). Each argument of Buckets is a list of Key-Value, and there are at
% least as many buckets as keys. Keys are compared with ==/2, and nothing is copied, so a key must
% not be bound further while it is in a table.

:- module(hashtable,
    [ ht_new/1, ht_is_hashtable/1, ht_size/2, ht_get/3, ht_gen/3, ht_keys/2, ht_pairs/2,
      ht_put/3, ht_put/5, ht_put_new/3, ht_update/4, ht_del/3
    ]).

%! ht_new(-Table) is det.
%  Table is a new table with no keys.
%      ?- ht_new(Table), ht_put(Table, colour, red), ht_get(Table, colour, Colour).
ht_new(Table) :-
    empty_buckets(4, Buckets),
    Table = ht(0, Buckets).

empty_buckets(Count, Buckets) :-
    length(Lists, Count),
    maplist(=([]), Lists),
    Buckets =.. [buckets|Lists].

%! ht_is_hashtable(@Term) is semidet.
%  Term is a hash table.
ht_is_hashtable(Term) :-
    nonvar(Term),
    Term = ht(Size, Buckets),
    integer(Size),
    compound(Buckets).

parts(Table, Size, Buckets) :-
    (   ht_is_hashtable(Table)
    ->  Table = ht(Size, Buckets)
    ;   must_be(nonvar, Table),
        type_error(hashtable, Table)
    ).

%! ht_size(+Table, -Size) is det.
%  Table has Size keys.
ht_size(Table, Size) :-
    parts(Table, Size, _).

% Key belongs in the list Pairs, which is the argument Index of Buckets.
bucket(Buckets, Key, Index, Pairs) :-
    term_hash(Key, GroundHash),
    (   nonvar(GroundHash)
    ->  Hash = GroundHash
    ;   must_be(nonvar, Key),
        copy_term_nat(Key, Plain),
        variant_hash(Plain, Digest),
        term_hash(Digest, Hash)
    ),
    functor(Buckets, _, Count),
    Index is Hash mod Count + 1,
    arg(Index, Buckets, Pairs).

%! ht_get(+Table, +Key, ?Value) is semidet.
%  Key has Value in Table.
ht_get(Table, Key, Value) :-
    parts(Table, _, Buckets),
    bucket(Buckets, Key, _, Pairs),
    select_key(Pairs, Key, Value, _).

select_key([Pair|Pairs], Key, Value, Others) :-
    Pair = K-V,
    (   K == Key
    ->  Value = V,
        Others = Pairs
    ;   Others = [Pair|Rest],
        select_key(Pairs, Key, Value, Rest)
    ).

%! ht_put(+Table, +Key, ?Value) is det.
%! ht_put(+Table, +Key, ?Value, ?IfNew, ?Old) is semidet.
%  Gives Key the Value. Old is the value that it had, or IfNew if it had none.
ht_put(Table, Key, Value) :-
    ht_put(Table, Key, Value, _, _).

ht_put(Table, Key, Value, IfNew, Old) :-
    parts(Table, Size0, Buckets),
    bucket(Buckets, Key, Index, Pairs),
    (   select_key(Pairs, Key, Found, Others)
    ->  Old = Found,
        setarg(Index, Buckets, [Key-Value|Others])
    ;   Old = IfNew,
        setarg(Index, Buckets, [Key-Value|Pairs]),
        Size is Size0 + 1,
        setarg(1, Table, Size),
        functor(Buckets, _, Count),
        ( Size > Count -> grow(Table, Count) ; true )
    ).

grow(Table, Count0) :-
    entries(Table, Pairs),
    Count is 4 * Count0,
    empty_buckets(Count, Buckets),
    maplist(enter(Buckets), Pairs),
    setarg(2, Table, Buckets).

enter(Buckets, Pair) :-
    Pair = Key-_,
    bucket(Buckets, Key, Index, Pairs),
    setarg(Index, Buckets, [Pair|Pairs]).

%! ht_put_new(+Table, +Key, ?Value) is semidet.
%  As ht_put/3, but fails if Key is in Table.
ht_put_new(Table, Key, Value) :-
    \+ ht_get(Table, Key, _),
    ht_put(Table, Key, Value).

%! ht_update(+Table, +Key, ?Old, ?New) is semidet.
%  Key had the value Old, and now has New, which may be bound later.
ht_update(Table, Key, Old, New) :-
    parts(Table, _, Buckets),
    bucket(Buckets, Key, Index, Pairs),
    select_key(Pairs, Key, Old, Others),
    setarg(Index, Buckets, [Key-New|Others]).

%! ht_del(+Table, +Key, ?Value) is semidet.
%  Key had Value, and is now no longer in Table.
ht_del(Table, Key, Value) :-
    parts(Table, Size0, Buckets),
    bucket(Buckets, Key, Index, Pairs),
    select_key(Pairs, Key, Value, Others),
    setarg(Index, Buckets, Others),
    Size is Size0 - 1,
    setarg(1, Table, Size).

%! ht_gen(+Table, ?Key, ?Value) is nondet.
%  Key has Value in Table; the keys come in no special order.
ht_gen(Table, Key, Value) :-
    (   ground(Key)
    ->  ht_get(Table, Key, Value)
    ;   parts(Table, _, Buckets),
        arg(_, Buckets, Pairs),
        member(Key-Value, Pairs)
    ).

%! ht_pairs(?Table, ?Pairs) is det.
%  Pairs holds Key-Value for each key of Table, in the standard order. An unbound Table is made
%  from Pairs, which may then be in any order.
ht_pairs(Table, Pairs) :-
    (   var(Table)
    ->  must_be(list(pair), Pairs),
        ht_new(Table),
        maplist(put_pair(Table), Pairs)
    ;   entries(Table, Unsorted),
        keysort(Unsorted, Pairs)
    ).

put_pair(Table, Key-Value) :-
    ht_put(Table, Key, Value).

entries(Table, Pairs) :-
    parts(Table, _, Buckets),
    Buckets =.. [_|Lists],
    append(Lists, Pairs).

%! ht_keys(+Table, -Keys) is det.
%  Keys holds the keys of Table in the standard order.
ht_keys(Table, Keys) :-
    entries(Table, Pairs),
    pairs_keys(Pairs, Unsorted),
    msort(Unsorted, Keys).
