% Lists of Key-Value pairs, the form that keysort/2 sorts.

:- module(pairs,
    [ pairs_keys_values/3, pairs_keys/2, pairs_values/2,
      group_pairs_by_key/2, transpose_pairs/2, map_list_to_pairs/3
    ]).

:- meta_predicate
    map_list_to_pairs(2, +, -).

%! pairs_keys_values(?Pairs, ?Keys, ?Values) is det.
%  Pairs joins Keys and Values, position by position; any one list fixes the length.
%      ?- pairs_keys_values(Pairs, [a, b], [1, 2]).
pairs_keys_values([], [], []).
pairs_keys_values([Key-Value|Pairs], [Key|Keys], [Value|Values]) :-
    pairs_keys_values(Pairs, Keys, Values).

%! pairs_keys(?Pairs, ?Keys) is det.
%  Keys holds the keys of Pairs.
%      ?- pairs_keys([a-1, b-2], Keys).
pairs_keys([], []).
pairs_keys([Key-_|Pairs], [Key|Keys]) :-
    pairs_keys(Pairs, Keys).

%! pairs_values(?Pairs, ?Values) is det.
%  Values holds the values of Pairs.
%      ?- pairs_values([a-1, b-2], Values).
pairs_values([], []).
pairs_values([_-Value|Pairs], [Value|Values]) :-
    pairs_values(Pairs, Values).

%! group_pairs_by_key(+Pairs, -Groups) is det.
%  Groups has a pair Key-Values for each run of identical keys in Pairs.
%      ?- group_pairs_by_key([a-1, a-2, b-3], Groups).
group_pairs_by_key([], []).
group_pairs_by_key([Key-Value|Pairs], [Key-[Value|Values]|Groups]) :-
    run_of_key(Pairs, Key, Values, Rest),
    group_pairs_by_key(Rest, Groups).

run_of_key(Pairs, Key, Values, Rest) :-
    (   Pairs = [Next-Value|Later],
        Next == Key
    ->  Values = [Value|More],
        run_of_key(Later, Key, More, Rest)
    ;   Values = [],
        Rest = Pairs
    ).

%! transpose_pairs(+Pairs, -Transposed) is det.
%  Transposed has Value-Key for each Key-Value in Pairs, sorted stably by Value.
%      ?- transpose_pairs([a-2, b-1], Transposed).
transpose_pairs(Pairs, Transposed) :-
    swapped(Pairs, Swapped),
    keysort(Swapped, Transposed).

swapped([], []).
swapped([Key-Value|Pairs], [Value-Key|Swapped]) :-
    swapped(Pairs, Swapped).

%! map_list_to_pairs(:KeyOf, +Values, -Pairs) is nondet.
%  Pairs gives each of Values the key that call(KeyOf, Value, Key) finds.
%      ?- map_list_to_pairs(atom_length, [one, three], Pairs).
map_list_to_pairs(KeyOf, Values, Pairs) :-
    keyed(Values, KeyOf, Pairs).

keyed([], _, []).
keyed([Value|Values], KeyOf, [Key-Value|Pairs]) :-
    call(KeyOf, Value, Key),
    keyed(Values, KeyOf, Pairs).
