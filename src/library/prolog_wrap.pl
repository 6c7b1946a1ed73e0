% Putting a goal around every call of a predicate, without changing its clauses.
%
% Each wrapper is a hidden predicate of this module, which calls the one before it. The first calls a
% stand-in for the predicate's own clauses.

:- module(prolog_wrap, [wrap_predicate/4, unwrap_predicate/2, current_predicate_wrapper/4]).

:- meta_predicate
    wrap_predicate(:, +, -, 0), unwrap_predicate(:, ?), current_predicate_wrapper(:, -, -, -).

% wrapper(Module:Name/Arity, Wrapper, Head, Wrapped, Body), the outermost first.
:- dynamic wrapper/5.

%! wrap_predicate(:Head, +Name, -Wrapped, :Body) is det.
%  Has each call of Head run Body, in which the goal Wrapped runs what was there before. A wrapper of
%  the same Name is replaced.
wrap_predicate(Qualified, Name, Wrapped, Body) :-
    must_be(atom, Name),
    must_be(var, Wrapped),
    owned(Qualified, Indicator, Head),
    findall(Each, wrapper_of(Indicator, Each), Before),
    copy_term(wrapper(Indicator, Name, Head, Wrapped, Body), New),
    (   select(wrapper(_, Name, _, _, _), Before, New, After)
    ->  true
    ;   After = [New|Before]
    ),
    install(Indicator, After),
    Wrapped = call(Inner),
    inner_goal(Indicator, Name, Head, Inner).

owned(Qualified, Owner:Name/Arity, Head) :-
    strip_module(Qualified, Module, Head),
    must_be(callable, Head),
    functor(Head, Name, Arity),
    ( predicate_property(Module:Head, implementation_module(Owner)) -> true ; Owner = Module ).

wrapper_of(Indicator, wrapper(Indicator, Name, Head, Wrapped, Body)) :-
    wrapper(Indicator, Name, Head, Wrapped, Body).

% The goal that runs what lies inside the wrapper of this Name.
inner_goal(Indicator, Name, Head, Module:Goal) :-
    context_module(Module),
    format(atom(Hidden), '$inside ~q of ~q', [Name, Indicator]),
    renamed(Head, Hidden, Goal).

renamed(Head, Name, Goal) :-
    Head =.. [_|Arguments],
    Goal =.. [Name|Arguments].

install(Indicator, Wrappers) :-
    Indicator = Owner:Name/Arity,
    functor(General, Name, Arity),
    context_module(Here),
    format(atom(Entry), '$around ~q', [Indicator]),
    format(atom(Own), '$unwrapped ~q', [Indicator]),
    (   Wrappers == []
    ->  '$wrap'(Owner:General, [], Here:Own)
    ;   '$wrap'(Owner:General, Entry, Here:Own),
        foldl(define_layer(Indicator), Wrappers, Entry, Last),
        renamed(General, Last, Innermost),
        renamed(General, Own, Unwrapped),
        define(Innermost, Unwrapped)
    ),
    retractall(wrapper(Indicator, _, _, _, _)),
    maplist(assertz, Wrappers).

define_layer(Indicator, Wrapper, Layer, Next) :-
    copy_term(Wrapper, wrapper(_, Name, Head, call(Inner), Body)),
    inner_goal(Indicator, Name, Head, Inner),
    Inner = _:Goal,
    functor(Goal, Next, _),
    renamed(Head, Layer, Own),
    define(Own, Body).

define(Head, Body) :-
    functor(Head, Name, Arity),
    functor(General, Name, Arity),
    '$replace_clauses'(General, [(Head :- Body)]).

%! unwrap_predicate(:Indicator, ?Name) is semidet.
%  Removes the outermost wrapper whose name unifies with Name.
unwrap_predicate(Qualified, Name) :-
    strip_module(Qualified, Module, Given),
    ( nonvar(Given), ( Given = _/_ ; Given = _//_ ) -> pi_head(Given, Head) ; Head = Given ),
    owned(Module:Head, Indicator, _),
    findall(Each, wrapper_of(Indicator, Each), Before),
    selectchk(wrapper(_, Name, _, _, _), Before, After),
    install(Indicator, After).

%! current_predicate_wrapper(:Head, -Name, -Wrapped, -Body) is nondet.
%  The wrappers of Head, the outermost first.
current_predicate_wrapper(Qualified, Name, Wrapped, Body) :-
    owned(Qualified, Indicator, Head),
    wrapper(Indicator, Name, Head, Wrapped, Whole),
    ( Indicator = Owner:_, Whole = Owner:Plain -> Body = Plain ; Body = Whole ).
