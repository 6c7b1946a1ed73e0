% The constraints on a term's variables, as goals.

:- module(residuals, [copy_term/3, '$answer'/3]).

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
%  What the prompt shows for a query's Name = Value pairs. It leaves out the goals that wait only
%  on hidden variables, and the modules `user` and `clpfd`.
'$answer'(Bindings, Copy, Goals) :-
    exclude(is_hidden, Bindings, Shown),
    term_attvars(Shown, Wanted),
    term_attvars(Bindings, All),
    sort(Wanted, WantedSet),
    sort(All, AllSet),
    ord_subtract(AllSet, WantedSet, Unwanted),
    maplist(del_attrs, Unwanted),
    copy_term(Bindings, Copy, Qualified),
    maplist(unqualified, Qualified, Goals).

is_hidden(Name = _) :-
    sub_atom(Name, 0, _, _, '_').

unqualified(Goal, Plain) :-
    (   Goal = clpfd:Plain
    ->  true
    ;   Goal =.. [Name, Condition, Delayed],
        memberchk(Name, [freeze, when]),
        subsumes_term(user:_, Delayed)
    ->  Delayed = user:Inner,
        Plain =.. [Name, Condition, Inner]
    ;   Plain = Goal
    ).
