% Why an answer is undefined: its delayed literals, and the residual program that they rest on.

:- module(wfs,
    [ call_delays/2, call_residual_program/2, delays_residual_program/2, answer_residual/2,
      '$undefined'/3
    ]).

:- meta_predicate
    call_delays(0, :), call_residual_program(0, :), delays_residual_program(:, :), answer_residual(0, :).

%! call_delays(:Goal, -Condition) is nondet.
%  Calls Goal. Condition is true for an answer that is true. For one that is undefined, it is the
%  conjunction of the tabled goals and their negations that make it so.
%      ?- call_delays(undefined, Condition).
call_delays(Goal, Module:Condition) :-
    with_delays(Goal, Delays),
    '$delayed_literals'(Delays, Literals),
    conjunction(Module, Literals, Condition).

%! call_residual_program(:Goal, -Clauses) is nondet.
%! delays_residual_program(:Condition, -Clauses) is det.
%  Clauses are the undefined answers on which an answer of Goal, or a Condition of call_delays/2,
%  rests. The body of each has its conditions.
call_residual_program(Goal, Module:Clauses) :-
    with_delays(Goal, Delays),
    program(Module, Delays, Clauses).

delays_residual_program(Condition, Module:Clauses) :-
    findall(Delays, with_delays(Condition, Delays), Each),
    append(Each, All),
    program(Module, All, Clauses).

%! answer_residual(:Goal, -Body) is nondet.
%  Goal is an answer of a tabled predicate, and Body its conditions, or true.
answer_residual(Goal, Module:Body) :-
    with_delays(Goal, Delays),
    (   '$residual_program'(Delays, 1, [_-Conditions|_])
    ->  disjunction(Conditions, Module, Body)
    ;   Body = true
    ).

%! '$undefined'(+Module, -Goals, -Text) is det.
%  What the prompt adds to an answer that is undefined, and the text that it shows before it.
'$undefined'(Module, Goals, Text) :-
    '$delays'(Delays, Delays),
    (   current_prolog_flag(toplevel_list_wfs_residual_program, true)
    ->  '$delayed_literals'(Delays, Literals),
        maplist(unqualified(Module), Literals, Repeated),
        list_to_set(Repeated, Goals),
        program(Module, Delays, Clauses),
        with_output_to(string(Text), show(Clauses))
    ;   Goals = [undefined],
        Text = ""
    ).

show([]) :- !.
show(Clauses) :-
    format("% WFS residual program~n"),
    forall(member(Clause, Clauses), portray_clause(current_output, Clause, [indent(4)])).

% The delays of Goal stay with the answer, besides those from before.
with_delays(Goal, Own) :-
    '$delays'(Before, []),
    call(Goal),
    '$delays'(Own, Own),
    append(Own, Before, All),
    '$delays'(_, All).

% Two tables may have the same answer.
program(Module, Delays, Clauses) :-
    '$residual_program'(Delays, all, Answers),
    convlist(answer_clause(Module), Answers, Repeated),
    findall(Clause, distinct(Head, ( member(Clause, Repeated), Clause = (Head :- _) )), Clauses).

answer_clause(Module, Answer-Conditions, (Head :- Body)) :-
    Answer \== '$negation':undefined,
    unqualified(Module, Answer, Head),
    disjunction(Conditions, Module, Body).

disjunction(Conditions, Module, Body) :-
    maplist(conjunction(Module), Conditions, Alternatives),
    joined(Alternatives, ;, Body).

conjunction(Module, Literals, Condition) :-
    maplist(unqualified(Module), Literals, Goals),
    joined(Goals, ',', Condition).

joined([], _, true).
joined([First|Rest], Operator, Goal) :-
    (   Rest == []
    ->  Goal = First
    ;   Goal =.. [Operator, First, Others],
        joined(Rest, Operator, Others)
    ).

% A predicate that Module only inherits keeps its module, unless that is `user`.
unqualified(Module, Literal, Goal) :-
    (   Literal = tnot(Negated) -> Goal = tnot(Inner), unqualified(Module, Negated, Inner)
    ;   Literal = '$negation':exists(Called) -> Goal = tabled_call(Called)
    ;   Literal = '$negation':Plain -> Goal = Plain
    ;   Literal = Base:_, Base \== user, import_module(Module, Base) -> Goal = Literal
    ;   '$as_seen_from'(Module, Literal, Goal)
    ).
