% Declaring which options a predicate takes. A declaration changes no call: it is there to be asked
% about. The predicates of the system and its libraries have none.

:- module(predicate_options,
    [ predicate_options/3, current_predicate_options/3, current_option_arg/2,
      current_predicate_option/3, check_predicate_option/3
    ]).

:- meta_predicate
    predicate_options(:, +, +), current_predicate_options(:, ?, ?), current_option_arg(:, ?),
    current_predicate_option(:, ?, ?), check_predicate_option(:, +, +).

% declared(Indicator, Module, Position, Options)
:- dynamic declared/4.

%! predicate_options(:Indicator, +Position, +Options) is det.
%  The predicate takes a list of options as this argument. Options has Name(Type) for each, and
%  pass_to(Indicator, Position) for a predicate that it hands them to.
%      :- predicate_options(fetch/2, 2, [retries(nonneg)]).
predicate_options(Module:Indicator, Position, Options) :-
    must_be(ground, Indicator),
    must_be(positive_integer, Position),
    must_be(list, Options),
    ( declared(Indicator, Module, Position, Known), Known =@= Options -> true
    ; assertz(declared(Indicator, Module, Position, Options))
    ).

%! current_predicate_options(:Indicator, ?Position, ?Options) is nondet.
%! current_option_arg(:Indicator, ?Position) is nondet.
%  predicate_options/3 has been given these arguments.
current_predicate_options(Qualified, Position, Options) :-
    home(Qualified, Module:Indicator),
    declared(Indicator, Module, Position, Options).

current_option_arg(Indicator, Position) :-
    distinct(Indicator-Position, current_predicate_options(Indicator, Position, _)).

home(Module:Indicator, Home:Indicator) :-
    (   ground(Module:Indicator),
        pi_head(Indicator, Head),
        predicate_property(Module:Head, imported_from(Exporter))
    ->  Home = Exporter
    ;   Home = Module
    ).

%! current_predicate_option(:Indicator, ?Position, ?Option) is nondet.
%  The predicate is declared to take Option, whose unbound arguments count as right.
current_predicate_option(Indicator, Position, Option) :-
    option_types(Indicator, Position, [], Option, Types, Values),
    maplist(check_value(is_of_type), Types, Values).

%! check_predicate_option(:Indicator, +Position, +Option) is det.
%  As current_predicate_option/3, but throws the error that says why not.
check_predicate_option(Indicator, Position, Option) :-
    must_be(compound, Option),
    (   option_types(Indicator, Position, [], Option, Types, Values)
    ->  maplist(check_value(must_be), Types, Values)
    ;   functor(Option, Name, _),
        existence_error(option, Name)
    ).

% Passed lists the predicates that have handed the options on, so that a circle of them ends.
option_types(Indicator, Position, Passed, Option, Types, Values) :-
    current_predicate_options(Indicator, Position, Options),
    \+ memberchk(Indicator, Passed),
    member(Declared, Options),
    (   Declared = pass_to(Other, OtherPosition)
    ->  home(Indicator, Module:_),
        strip_module(Module:Other, Owner, Plain),
        option_types(Owner:Plain, OtherPosition, [Indicator|Passed], Option, Types, Values)
    ;   Declared =.. [Name|Types],
        same_length(Types, Values),
        Option =.. [Name|Values]
    ).

% A type may have a mode before it: + for an input, and - for a result, which is not checked.
check_value(Check, Moded, Value) :-
    (   ( var(Value) ; Moded = -_ )
    ->  true
    ;   ( Moded = +Type -> true ; Type = Moded ),
        call(Check, Type, Value)
    ).
