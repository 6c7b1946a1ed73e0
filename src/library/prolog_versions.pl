% Comparing versions, and asking for one.
%
% A version is text of the form Major.Minor.Patch-Revision-Hash, of which any end may be left off.

:- module(prolog_versions, [require_prolog_version/2, require_version/3, cmp_versions/3]).

%! require_prolog_version(+Required, +Features) is det.
%  As require_version/3, for the version of SWI-Prolog in the flag version_data. Each feature is
%  library(Name), a flag that must be true, Flag(Value), or warning(Feature) to be warned only.
require_prolog_version(Required, Features) :-
    current_prolog_flag(version_data, swi(Major, Minor, Patch, _)),
    atomic_list_concat([Major, Minor, Patch], '.', Version),
    require_version('SWI-Prolog', Version, Required),
    must_be(list(callable), Features),
    maplist(require_feature, Features).

require_feature(warning(Feature)) :- !,
    catch(require_feature(Feature), error(Formal, Context),
          print_message(warning, error(Formal, Context))).
require_feature(Feature) :-
    ( has_feature(Feature) -> true ; existence_error(prolog_feature, Feature) ).

has_feature(library(Name)) :- !, exists_source(library(Name)).
has_feature(rational) :- !.
has_feature(Flag) :- atom(Flag), current_prolog_flag(Flag, true).
has_feature(Feature) :- Feature =.. [Flag, Value], current_prolog_flag(Flag, Value).

%! require_version(+Component, +Available, +Required) is det.
%  It is an error unless the version Available meets Required: the least version, a comparison such
%  as <('10'), or these joined by comma, semicolon and \+.
require_version(Component, Available, Required) :-
    must_be(ground, Required),
    (   meets(Required, Available)
    ->  true
    ;   throw(error(version_error(Component, Available, Required), _))
    ).

meets((First, Second), Version) :- !, meets(First, Version), meets(Second, Version).
meets((First ; Second), Version) :- !, ( meets(First, Version) -> true ; meets(Second, Version) ).
meets(\+ Required, Version) :- !, \+ meets(Required, Version).
meets(Required, Version) :-
    ( Required =.. [Comparison, Bound] -> true ; Comparison = (>=), Bound = Required ),
    cmp_versions(Comparison, Version, Bound).

%! cmp_versions(?Comparison, +Version1, +Version2) is semidet.
%  Comparison is <, =<, =, >= or >. Only the parts that both versions have count.
%      ?- cmp_versions(Order, '9.1.10', '9.1.2').
cmp_versions(Comparison, Version1, Version2) :-
    maplist(numbers, [Version1, Version2], [Numbers1, Numbers2]),
    order(Numbers1, Numbers2, Order),
    (   var(Comparison)
    ->  Comparison = Order
    ;   must_be(oneof([<, =<, =, >=, >]), Comparison),
        once(sub_atom(Comparison, _, 1, _, Order))
    ).

numbers(Version, Numbers) :-
    split_string(Version, ".-", "", Parts),
    leading_numbers(Parts, Numbers),
    ( Numbers == [] -> domain_error(version, Version) ; true ).

leading_numbers([Part|Parts], [Number|Numbers]) :-
    number_string(Number, Part),
    !,
    leading_numbers(Parts, Numbers).
leading_numbers(_, []).

order([X|Xs], [Y|Ys], Order) :- !,
    ( X == Y -> order(Xs, Ys, Order) ; compare(Order, X, Y) ).
order(_, _, =).
