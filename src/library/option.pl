% Lists of options, each written Name(Value) or Name = Value.
%
% The first option with a name is the one that counts, but Name(Value) goes before Name = Value.

:- module(option,
    [ option/2, option/3, select_option/3, select_option/4, merge_options/3, meta_options/3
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
    must_be(list, New),
    must_be(list, Old),
    maplist(canonical, New, Preferred),
    maplist(canonical, Old, Defaults),
    exclude(named_in(Preferred), Defaults, Kept),
    append(Preferred, Kept, All),
    (   ( New == [] ; Old == [] )
    ->  Merged = All
    ;   sort(All, Merged)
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
    strip_module(Options, Module, List),
    must_be(list, List),
    maplist(qualified(IsMeta, Module), List, Qualified).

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
