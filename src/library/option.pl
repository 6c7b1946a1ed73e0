% Lists of options, each written Name(Value) or Name = Value.
%
% The first option with a name is the one that counts, but Name(Value) goes before Name = Value.
% A dict can stand for a list of options.

:- module(option,
    [ option/2, option/3, select_option/3, select_option/4, merge_options/3, meta_options/3,
      dict_options/2
    ]).

:- meta_predicate
    meta_options(1, :, -).

%! option(?Option, +Options) is semidet.
%  Options has an option with the name of Option, and it unifies with Option.
%      ?- option(depth(Depth), [width(1), depth(2)]).
option(Option, Options) :-
    find(Option, Options, Found),
    Option = Found.

%! option(?Option, +Options, +Default) is semidet.
%  As option/2, but the value is Default if Options has no option of that name.
%      ?- option(depth(Depth), [], 10).
option(Option, Options, Default) :-
    (   find(Option, Options, Found)
    ->  Option = Found
    ;   arg(1, Option, Default)
    ).

find(Option, Options, Found) :- is_dict(Options), !,
    functor(Option, Name, 1),
    get_dict(Name, Options, Value),
    Found =.. [Name, Value].
find(Option, Options, Found) :-
    must_be(list, Options),
    spelling(Option, Found, Written),
    memberchk(Written, Options),
    !.

% General is Option with unbound arguments, and Written is a way to write it in a list.
spelling(Option, General, Written) :-
    functor(Option, Name, Arity),
    functor(General, Name, Arity),
    (   Written = General
    ;   Arity =:= 1,
        arg(1, General, Value),
        Written = (Name = Value)
    ).

%! select_option(?Option, +Options, -Rest) is semidet.
%  As option/2, and Rest holds the other options.
select_option(Option, Options, Rest) :-
    take(Option, Options, Found, Others),
    Option = Found,
    Rest = Others.

%! select_option(?Option, +Options, -Rest, +Default) is semidet.
%  As option/3, and Rest holds the other options.
select_option(Option, Options, Rest, Default) :-
    (   take(Option, Options, Found, Others)
    ->  Option = Found,
        Rest = Others
    ;   arg(1, Option, Default),
        Rest = Options
    ).

take(Option, Options, Found, Rest) :- is_dict(Options), !,
    functor(Option, Name, 1),
    del_dict(Name, Options, Value, Rest),
    Found =.. [Name, Value].
take(Option, Options, Found, Rest) :-
    must_be(list, Options),
    spelling(Option, Found, Written),
    selectchk(Written, Options, Rest),
    !.

%! merge_options(+New, +Old, -Merged) is det.
%  Merged holds New and the options of Old that New does not name, all as Name(Value). It is
%  sorted, unless one of the lists is empty.
%      ?- merge_options([a(1)], [b = 2, a(0)], Merged).
merge_options(New, Old, Merged) :-
    canonical_list(New, Preferred),
    canonical_list(Old, Defaults),
    exclude(named_in(Preferred), Defaults, Kept),
    append(Preferred, Kept, All),
    (   ( New == [] ; Old == [] )
    ->  Merged = All
    ;   sort(All, Merged)
    ).

canonical_list(Options, List) :-
    (   is_dict(Options)
    ->  dict_options(Options, List)
    ;   must_be(list, Options),
        maplist(canonical, Options, List)
    ).

canonical(Written, Option) :-
    (   Written = (Name = Value)
    ->  Option =.. [Name, Value]
    ;   Option = Written
    ).

named_in(Options, Option) :-
    find(Option, Options, _).

%! meta_options(:IsMeta, :Options, -Qualified) is det.
%  Qualified is Options, with the caller's module on the value of each option for which
%  call(IsMeta, Name) holds.
%      ?- meta_options(==(on_error), [on_error(halt), depth(1)], Qualified).
meta_options(IsMeta, Options, Qualified) :-
    strip_module(Options, Module, Plain),
    (   is_dict(Plain, Tag)
    ->  dict_options(Plain, List),
        maplist(qualified(IsMeta, Module), List, Changed),
        dict_create(Qualified, Tag, Changed)
    ;   must_be(list, Plain),
        maplist(qualified(IsMeta, Module), Plain, Qualified)
    ).

qualified(IsMeta, Module, Option, Qualified) :-
    (   with_value(Option, Name, Value, Qualified0, Owner:Plain),
        call(IsMeta, Name)
    ->  strip_module(Module:Value, Owner, Plain),
        Qualified = Qualified0
    ;   Qualified = Option
    ).

% Option gives Name the Value, and Changed is written the same way but gives it NewValue.
with_value(Option, Name, Value, Changed, NewValue) :-
    (   Option = (Name = Value)
    ->  Changed = (Name = NewValue)
    ;   Option =.. [Name, Value],
        Changed =.. [Name, NewValue]
    ).

%! dict_options(?Dict, ?Options) is det.
%  Options has Key(Value) for each key of Dict. Of several options with one name, the first counts.
%      ?- dict_options(Dict, [depth(2), width = 3, depth(4)]).
dict_options(Dict, Options) :-
    (   var(Dict)
    ->  must_be(list, Options),
        maplist(option_pair, Options, Pairs),
        sort(1, @<, Pairs, First),
        dict_pairs(Dict, _, First)
    ;   must_be(dict, Dict),
        dict_pairs(Dict, _, Pairs),
        maplist(pair_option, Pairs, Options)
    ).

option_pair(Option, Name-Value) :-
    must_be(nonvar, Option),
    ( with_value(Option, Name, Value, _, _) -> true ; domain_error(option, Option) ).

pair_option(Name-Value, Option) :-
    Option =.. [Name, Value].
