% The constraints on a term's variables, as goals.

:- module(residuals, [copy_term/3, '$answer'/3, '$answer'/4, '$as_seen_from'/3]).

:- multifile prolog:residual_goals//0.

%! copy_term(+Term, -Copy, -Goals) is det.
%  Copy is a copy of Term without attributes, and calling Goals would put them back. The goals for
%  an attribute come from attribute_goals//1 in its module, or else are a call of put_attr/3.
%      ?- dif(X, a), copy_term(X, Y, Goals).
copy_term(Term, Copy, Goals) :-
    term_attvars(Term, Variables),
    (   Variables == []
    ->  copy_term(Term, Copy),
        Goals = []
    ;   % Backtracking undoes whatever attribute_goals//1 does to avoid repeating itself.
        findall(Plain, plain_copy(Term, Variables, Plain), [Copy-Goals])
    ).

plain_copy(Term, Variables, Plain) :-
    sort(Variables, OldestFirst),
    variables_goals(OldestFirst, Goals, []),
    copy_term_nat(Term-Goals, Plain).

variables_goals([]) --> [].
variables_goals([Variable|Variables]) -->
    (   { get_attrs(Variable, Attributes) }
    ->  attributes_goals(Attributes, Variable)
    ;   []
    ),
    variables_goals(Variables).

% The goals of one attribute may have removed another, or bound the variable.
attributes_goals([], _) --> [].
attributes_goals(att(Module, _, Attributes), Variable) -->
    (   { get_attr(Variable, Module, Value) }
    ->  module_goals(Module, Variable, Value)
    ;   []
    ),
    attributes_goals(Attributes, Variable).

module_goals(Module, Variable, Value, Goals, Rest) :-
    (   current_predicate(Module:attribute_goals/3),
        call(Module:attribute_goals(Variable, Goals, Rest))
    ->  true
    ;   Goals = [put_attr(Variable, Module, Value)|Rest]
    ).

%! '$answer'(+Bindings, -Copy, -Goals) is det.
%! '$answer'(+Bindings, -Copy, -Goals, -Program) is det.
%  What the prompt shows for a query's Name = Value pairs. It leaves out the goals that wait only on
%  hidden variables, and the modules that a reader does not need. The last of Goals may say that the answer
%  is undefined, and then Program is the text of its residual program.
'$answer'(Bindings, Copy, Goals) :-
    '$answer'(Bindings, Copy, Goals, _).

'$answer'(Bindings, Copy, Goals, Program) :-
    '$typein_module'(Module),
    ( '$delays'([], []) -> Delayed = [], Program = "" ; '$undefined'(Module, Delayed, Program) ),
    exclude(is_hidden, Bindings, Shown),
    project(Shown, Bindings),
    findall(Front-Back-Body, clause(prolog:residual_goals(Front, Back), Body), Collectors),
    foldl(collect, Collectors, Collected, []),
    term_attvars(Shown-Collected, Wanted),
    term_attvars(Bindings, All),
    sort(Wanted, WantedSet),
    sort(All, AllSet),
    ord_subtract(AllSet, WantedSet, Unwanted),
    maplist(del_attrs, Unwanted),
    copy_term(Bindings-Collected-Delayed, Copy-Stored-Last, Waiting),
    append(Stored, Waiting, Qualified),
    maplist(unqualified(Module), Qualified, First),
    append(First, Last, Goals).

% A solver may restate its constraints in terms of the variables that are shown.
project(Shown, Bindings) :-
    term_variables(Shown, Variables),
    term_attvars(Bindings, Attributed),
    findall(Owner, ( member(Variable, Attributed), get_attrs(Variable, Chain), owner(Chain, Owner) ), All),
    sort(All, Owners),
    maplist(project_in(Variables, Attributed), Owners).

owner(att(First, _, Rest), Owner) :-
    ( Owner = First ; owner(Rest, Owner) ).

project_in(Variables, Attributed, Owner) :-
    ( current_predicate(Owner:project_attributes/2) -> ignore(Owner:project_attributes(Variables, Attributed)) ; true ).

% Each clause of the hook adds its goals, which share their variables with the answer.
collect(Front-Back-Body, Goals, Rest) :-
    ( Front-Back = Goals-Rest, call(prolog:Body) -> true ; Goals = Rest ).

is_hidden(Name = _) :-
    sub_atom(Name, 0, _, _, '_').

unqualified(Module, Goal, Plain) :-
    (   Goal = clpfd:Plain
    ->  true
    ;   Goal =.. [Name, Condition, Delayed],
        memberchk(Name, [freeze, when]),
        subsumes_term(user:_, Delayed)
    ->  Delayed = user:Inner,
        Plain =.. [Name, Condition, Inner]
    ;   '$as_seen_from'(Module, Goal, Plain)
    ).

%! '$as_seen_from'(+Module, +Goal, -Plain) is det.
%  Plain is Goal without its module, if it means the same so in Module.
'$as_seen_from'(Module, Goal, Plain) :-
    (   Goal = Owner:Inner,
        ( Owner == Module ; is_imported(Module, Inner, Owner) )
    ->  Plain = Inner
    ;   Plain = Goal
    ).

is_imported(Module, Goal, Owner) :-
    callable(Goal),
    functor(Goal, Name, Arity),
    current_predicate(Module:Name/Arity),
    predicate_property(Module:Goal, implementation_module(Home)),
    predicate_property(Owner:Goal, implementation_module(Home)).
