% Coinductive predicates: a call also succeeds if it unifies with one of the calls that led to it.
% So they can hold for cyclic terms.
%
% The clauses of such a predicate are renamed, and the predicate itself keeps the list of its open
% calls in a global variable that backtracking restores.

:- module(coinduction, [(coinductive)/1, op(1150, fx, coinductive)]).

% declared(Module, Name, Arity) has a clause in each file that declares a coinductive predicate.
:- multifile declared/3, system:term_expansion/2.

%! coinductive(+Indicators) is det.
%  As a directive before their clauses, makes the predicates in a comma list coinductive.
%      :- coinductive stream/1.
coinductive(Indicators) :-
    throw(error(context_error(nodirective, coinductive(Indicators)), _)).

entry(Module, Indicator, ['$coinduction':declared(Module, Name, Arity), (Head :- Body)]) :-
    pi_head(Indicator, Head),
    functor(Head, Name, Arity),
    renamed(Head, Renamed),
    Body = '$coinduction':assume(Module:Renamed).

renamed(Head, Renamed) :-
    Head =.. [Name|Arguments],
    atom_concat(Name, ' coinductive', Hidden),
    Renamed =.. [Hidden|Arguments].

assume(Goal) :-
    ( nb_current('$coinduction', Open) -> true ; Open = [] ),
    (   member(Goal, Open)
    *-> true
    ;   b_setval('$coinduction', [Goal|Open]),
        call(Goal),
        b_setval('$coinduction', Open)
    ).

system:term_expansion((:- Directive), Clauses) :-
    '$declared_items'(Directive, coinduction:(coinductive), Module, Indicators),
    maplist(entry(Module), Indicators, Nested),
    append(Nested, Clauses).
system:term_expansion(Clause, (Renamed :- Body)) :-
    ( Clause = (Head :- Body) -> true ; Head = Clause, Body = true ),
    callable(Head),
    functor(Head, Name, Arity),
    prolog_load_context(module, Module),
    declared(Module, Name, Arity),
    renamed(Head, Renamed).
