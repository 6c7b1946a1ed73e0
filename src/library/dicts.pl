% Lists of dicts, such as the rows of a table.

:- module(dicts,
    [ dict_size/2, dict_keys/2, dict_same_keys/2, dicts_same_tag/2, dicts_same_keys/2,
      dicts_to_same_keys/3, dict_fill/4, dict_no_fill/3, dicts_join/3, dicts_join/4, dicts_slice/3,
      dicts_to_compounds/4, mapdict/2, mapdict/3, mapdict/4
    ]).

:- meta_predicate
    dicts_to_same_keys(+, 3, -),
    dicts_to_compounds(?, +, 3, ?),
    mapdict(2, +),
    mapdict(3, ?, ?),
    mapdict(4, ?, ?, ?).

%! dict_size(+Dict, -Size) is det.
%  Dict has Size keys.
dict_size(Dict, Size) :-
    must_be(dict, Dict),
    functor(Dict, _, Arity),
    Size is Arity // 2.

%! dict_keys(+Dict, -Keys) is det.
%  Keys is the ordered set of the keys of Dict.
%      ?- dict_keys(point{y:2, x:1}, Keys).
dict_keys(Dict, Keys) :-
    must_be(dict, Dict),
    dict_pairs(Dict, _, Pairs),
    pairs_keys(Pairs, Keys).

%! dict_same_keys(?Dict1, ?Dict2) is semidet.
%  The dicts have the same keys. If one is unbound, it gets an unbound tag and unbound values.
dict_same_keys(Dict1, Dict2) :-
    (   var(Dict1)
    ->  dict_keys(Dict2, Keys),
        has_keys(Keys, Dict1)
    ;   dict_keys(Dict1, Keys),
        has_keys(Keys, Dict2)
    ).

has_keys(Keys, Dict) :-
    (   var(Dict)
    ->  pairs_keys(Pairs, Keys),
        dict_pairs(Dict, _, Pairs)
    ;   dict_keys(Dict, Keys)
    ).

%! dicts_same_tag(+Dicts, ?Tag) is semidet.
%  Each of Dicts has Tag.
dicts_same_tag(Dicts, Tag) :-
    maplist(has_tag(Tag), Dicts).

has_tag(Tag, Dict) :-
    is_dict(Dict, Tag).

%! dicts_same_keys(+Dicts, ?Keys) is semidet.
%  Each of Dicts has just the ordered set Keys.
dicts_same_keys(Dicts, Keys) :-
    maplist(has_keys(Keys), Dicts).

%! dicts_to_same_keys(+Dicts, :Fill, -Filled) is det.
%  Gives each dict the keys that only others have. call(Fill, Key, Dict, Value) gives the value, and
%  if it fails, the key stays out.
%      ?- dicts_to_same_keys([t{a:1}, t{b:2}], dict_fill(null), Filled).
dicts_to_same_keys(Dicts, Fill, Filled) :-
    all_keys(Dicts, Keys),
    maplist(filled(Keys, Fill), Dicts, Filled).

all_keys(Dicts, Keys) :-
    maplist(dict_keys, Dicts, Sets),
    append(Sets, All),
    sort(All, Keys).

filled(Keys, Fill, Dict, Filled) :-
    convlist(filling(Dict, Fill), Keys, Pairs),
    put_dict(Pairs, Dict, Filled).

filling(Dict, Fill, Key, Key-Value) :-
    \+ get_dict(Key, Dict, _),
    call(Fill, Key, Dict, Value).

%! dict_fill(+Filler, +Key, +Dict, -Value) is det.
%  Value is a copy of Filler. For dicts_to_same_keys/3 and dicts_to_compounds/4.
dict_fill(Filler, _, _, Value) :-
    copy_term(Filler, Value).

%! dict_no_fill(+Key, +Dict, -Value) is failure.
%  Fails, so that a missing key stays out.
dict_no_fill(_, _, _) :-
    fail.

%! dicts_join(+Key, +Dicts, -Joined) is semidet.
%  Merges the dicts that have the same value at Key, and sorts them by it. It fails if two of those
%  differ at another key.
%      ?- dicts_join(id, [t{id:2, a:1}, t{id:1}, t{id:2, b:3}], Joined).
dicts_join(Key, Dicts, Joined) :-
    map_list_to_pairs(get_dict_ex(Key), Dicts, Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(merged_group, Groups, Joined).

merged_group(_-[First|Others], Merged) :-
    foldl(merged, Others, First, Merged).

merged(Dict1, Dict2, Merged) :-
    Dict1 >:< Dict2,
    put_dict(Dict1, Dict2, Merged).

%! dicts_join(+Key, +Dicts1, +Dicts2, -Joined) is semidet.
%  As dicts_join/3 for the dicts of both lists.
dicts_join(Key, Dicts1, Dicts2, Joined) :-
    append(Dicts1, Dicts2, Dicts),
    dicts_join(Key, Dicts, Joined).

%! dicts_slice(+Keys, +Dicts, -Sliced) is det.
%  Leaves each dict only those of its keys that are among Keys.
dicts_slice(Keys, Dicts, Sliced) :-
    sort(Keys, Set),
    maplist(sliced(Set), Dicts, Sliced).

sliced(Keys, Dict, Sliced) :-
    convlist(entry(Dict), Keys, Pairs),
    is_dict(Dict, Tag),
    dict_pairs(Sliced, Tag, Pairs).

entry(Dict, Key, Key-Value) :-
    get_dict(Key, Dict, Value).

%! dicts_to_compounds(?Dicts, ?Keys, :Fill, ?Compounds) is semidet.
%  Each compound term has the values of a dict at Keys, and its tag or else `row` as a name. Unbound
%  Keys become all those of Dicts. Fill is as for dicts_to_same_keys/3.
%      ?- dicts_to_compounds([_{a:1}, t{b:2}], [a, b], dict_fill(0), Rows).
dicts_to_compounds(Dicts, Keys, Fill, Compounds) :-
    ( var(Keys) -> all_keys(Dicts, Keys) ; true ),
    maplist(dict_compound(Keys, Fill), Dicts, Compounds).

dict_compound(Keys, Fill, Dict, Compound) :-
    (   var(Dict)
    ->  Compound =.. [Tag|Values],
        pairs_keys_values(Pairs, Keys, Values),
        dict_pairs(Dict, Tag, Pairs)
    ;   is_dict(Dict, Tag),
        ( var(Tag) -> Name = row ; Name = Tag ),
        maplist(value(Dict, Fill), Keys, Values),
        Compound =.. [Name|Values]
    ).

value(Dict, Fill, Key, Value) :-
    ( get_dict(Key, Dict, Found) -> Value = Found ; call(Fill, Key, Dict, Value) ).

%! mapdict(:Goal, +Dict) is nondet.
%! mapdict(:Goal, ?Dict1, ?Dict2) is nondet.
%! mapdict(:Goal, ?Dict1, ?Dict2, ?Dict3) is nondet.
%  Calls Goal with each key, and its value in each dict. The dicts have the same tag and keys.
%      ?- mapdict([_, X, Y]>>(Y is 2 * X), point{x:1, y:2}, Twice).
mapdict(Goal, Dict) :-
    columns([Dict], Keys, [Values]),
    maplist(Goal, Keys, Values).

mapdict(Goal, Dict1, Dict2) :-
    columns([Dict1, Dict2], Keys, [Values1, Values2]),
    maplist(Goal, Keys, Values1, Values2).

mapdict(Goal, Dict1, Dict2, Dict3) :-
    columns([Dict1, Dict2, Dict3], Keys, [Values1, Values2, Values3]),
    maplist(Goal, Keys, Values1, Values2, Values3).

columns(Dicts, Keys, Columns) :-
    ( member(Given, Dicts), nonvar(Given) -> dict_keys(Given, Keys) ; instantiation_error(Dicts) ),
    maplist(column(_, Keys), Dicts, Columns).

column(Tag, Keys, Dict, Values) :-
    pairs_keys_values(Pairs, Keys, Values),
    dict_pairs(Dict, Tag, Pairs).
