% Tries: maps from terms, up to variance, whose changes survive backtracking.
%
% They are rows of one dynamic predicate, found through the hash of their keys.

:- module(tries,
    [ trie_new/1, is_trie/1, trie_destroy/1, trie_insert/2, trie_insert/3, trie_update/3,
      trie_lookup/3, trie_delete/3, trie_gen/2, trie_gen/3, trie_gen_compiled/2, trie_gen_compiled/3
    ]).

:- dynamic trie/1, entry/5, has_open_keys/1.

%! trie_new(-Trie) is det.
%! is_trie(@Term) is semidet.
%! trie_destroy(+Trie) is det.
%  Makes an empty trie, recognises one, and frees one.
trie_new('$trie'(Number)) :-
    flag('$tries', Number, Number + 1),
    assertz(trie(Number)).

is_trie(Term) :-
    ground(Term),
    Term = '$trie'(Number),
    trie(Number).

trie_destroy(Trie) :-
    number_of(Trie, Number),
    retractall(entry(_, Number, _, _, _)),
    retractall(has_open_keys(Number)),
    retractall(trie(Number)).

number_of(Trie, Number) :-
    ( is_trie(Trie) -> Trie = '$trie'(Number) ; type_error(trie, Trie) ).

hash(Number, Key, Hash) :-
    (   ground(Key)
    ->  term_hash(Number-Key, Hash)
    ;   term_attvars(Key, [])
    ->  variant_hash(Number-Key, Hash)
    ;   type_error(free_of_attvar, Key)
    ).

found(Hash, Number, Key, Value, Reference) :-
    clause(entry(Hash, Own, Stored, Value, Attributes), true, Reference),
    Own == Number,
    Stored =@= Key, !,
    Stored = Key,
    '$restored'(Attributes, Value).

add(Hash, Number, Key, Value) :-
    '$stored'(Value, Plain, Attributes),
    assertz(entry(Hash, Number, Key, Plain, Attributes)),
    ( ( integer(Hash) ; has_open_keys(Number) ) -> true ; assertz(has_open_keys(Number)) ).

%! trie_insert(+Trie, +Key) is semidet.
%! trie_insert(+Trie, +Key, +Value) is semidet.
%! trie_update(+Trie, +Key, +Value) is det.
%  Adds a key. If it is there, trie_insert fails for the same value and is an error for another.
trie_insert(Trie, Key) :-
    trie_insert(Trie, Key, []).

trie_insert(Trie, Key, Value) :-
    number_of(Trie, Number),
    hash(Number, Key, Hash),
    (   found(Hash, Number, Key, Old, _)
    ->  Old \=@= Value,
        permission_error(modify, trie_key, Key)
    ;   add(Hash, Number, Key, Value)
    ).

trie_update(Trie, Key, Value) :-
    number_of(Trie, Number),
    hash(Number, Key, Hash),
    ( found(Hash, Number, Key, _, Reference) -> erase(Reference) ; true ),
    add(Hash, Number, Key, Value).

%! trie_lookup(+Trie, +Key, ?Value) is semidet.
%! trie_delete(+Trie, +Key, ?Value) is semidet.
%  A variant of Key has Value. trie_delete/3 also removes it.
trie_lookup(Trie, Key, Value) :-
    number_of(Trie, Number),
    hash(Number, Key, Hash),
    found(Hash, Number, Key, Stored, _),
    Value = Stored.

trie_delete(Trie, Key, Value) :-
    number_of(Trie, Number),
    hash(Number, Key, Hash),
    found(Hash, Number, Key, Stored, Reference),
    Value = Stored,
    erase(Reference).

%! trie_gen(+Trie, ?Key) is nondet.
%! trie_gen(+Trie, ?Key, ?Value) is nondet.
%! trie_gen_compiled(+Trie, ?Key) is nondet.
%! trie_gen_compiled(+Trie, ?Key, ?Value) is nondet.
%  Each entry that unifies.
trie_gen(Trie, Key) :-
    trie_gen(Trie, Key, _).

trie_gen(Trie, Key, Value) :-
    number_of(Trie, Number),
    ( ground(Key), \+ has_open_keys(Number) -> hash(Number, Key, Hash) ; true ),
    entry(Hash, Number, Key, Value, Attributes),
    '$restored'(Attributes, Value).

trie_gen_compiled(Trie, Key) :-
    trie_gen(Trie, Key, _).

trie_gen_compiled(Trie, Key, Value) :-
    trie_gen(Trie, Key, Value).
