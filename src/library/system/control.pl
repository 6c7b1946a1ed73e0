% Control, for goals that are known only at run time.
%
% The compiler opens \+/1, once/1, ignore/1, forall/2 and findall/3 in place when it can see
% their goals. These definitions serve the calls that it cannot see.

:- module(control,
    [ (\+)/1, not/1, once/1, ignore/1, forall/2, findall/3, findall/4, apply/2, (\=)/2,
      time/1, with_output_to/2,
      '$interpret'/3, '$wake'/2, '$member'/2, '$retract_each'/1, '$unifies'/3, '$differs'/3,
      '$subsumes'/2
    ]).

:- meta_predicate
    \+(0), not(0), once(0), ignore(0), forall(0, 0), findall(?, 0, -), findall(?, 0, -, ?),
    apply(:, +), time(0), with_output_to(?, 0).

%! \+(:Goal) is semidet.
%  Goal has no solution.
\+ Goal :- ( call(Goal) -> fail ; true ).

%! not(:Goal) is semidet.
%  The older name of \+/1.
not(Goal) :- ( call(Goal) -> fail ; true ).

%! once(:Goal) is semidet.
%  The first solution of Goal.
once(Goal) :- call(Goal), !.

%! ignore(:Goal) is det.
%  The first solution of Goal, if it has one.
ignore(Goal) :- ( call(Goal) -> true ; true ).

%! forall(:Condition, :Action) is semidet.
%  Action holds for every solution of Condition.
forall(Condition, Action) :- \+ ( call(Condition), \+ call(Action) ).

%! ?X \= ?Y is semidet.
%  X and Y do not unify.
X \= Y :- \+ X = Y.

% A condition that was compiled before the program had attributes calls these if it meets one.
'$unifies'(X, Y, Holds) :- ( X = Y -> Holds = true ; Holds = false ).
'$differs'(X, Y, Holds) :- ( \+ X = Y -> Holds = true ; Holds = false ).

% subsumes_term/2, where the goals that it wakes have their say.
'$subsumes'(General, Specific) :-
    \+ \+ ( term_variables(Specific, Before),
            General = Specific,
            term_variables(Before, After),
            Before == After
          ).

%! findall(?Template, :Goal, -List) is det.
%! findall(?Template, :Goal, -List, ?Tail) is det.
%  List has a copy of Template for each solution of Goal, and ends in Tail.
findall(Template, Goal, List) :-
    '$open_bag'(List),
    fill_bag(Template, Goal),
    '$close_bag'(List, []).

findall(Template, Goal, List, Tail) :-
    '$open_bag'([]),
    fill_bag(Template, Goal),
    '$close_bag'(List, Tail).

fill_bag(Template, Goal) :- call(Goal), '$add_to_bag'(Template), fail.
fill_bag(_, _).

%! apply(:Goal, +Arguments) is nondet.
%  Calls Goal with more arguments.
apply(Goal, Arguments) :-
    Call =.. [call, Goal|Arguments],
    call(Call).

%! time(:Goal) is nondet.
%  Calls Goal, and reports on standard error what each solution, or the failure, took.
time(Goal) :-
    '$clock'(Start),
    (   catch(Goal, Ball, true)
    *-> '$report_time'(Start),
        ( var(Ball) -> true ; '$rethrow'(Ball) )
    ;   '$report_time'(Start),
        fail
    ).

%! with_output_to(+Sink, :Goal) is semidet.
%  Calls Goal once, and gives what it writes to Sink: atom(A), string(S), codes(Cs) or chars(Cs).
with_output_to(Sink, Goal) :-
    current_output(Old),
    setup_call_cleanup(
        '$capture_output'(Sink, Stream), captured(Goal, Stream, Old, Sink), '$end_capture'(Stream, Old)).

captured(Goal, Stream, Old, Sink) :-
    call(Goal),
    !,
    '$captured'(Stream, Old, Sink).

%! '$interpret'(+Body, +Module, +Height) is nondet.
%  Runs a checked clause body. A cut in it goes back to the choice point Height.
'$interpret'((First, Second), Module, Height) :- !,
    '$interpret'(First, Module, Height),
    '$interpret'(Second, Module, Height).
'$interpret'(!, _, Height) :- !,
    '$cut'(Height).
'$interpret'((Left ; Right), Module, Height) :- !,
    disjunction(Left, Right, Module, Height).
'$interpret'('|'(Left, Right), Module, Height) :- !,
    disjunction(Left, Right, Module, Height).
'$interpret'((If -> Then), Module, Height) :- !,
    disjunction((If -> Then), fail, Module, Height).
'$interpret'((If *-> Then), Module, Height) :- !,
    disjunction((If *-> Then), fail, Module, Height).
'$interpret'(Module:Goal, _, Height) :- atom(Module), !,
    '$interpret'(Goal, Module, Height).
'$interpret'(Goal, Module, _) :-
    '$call'(Goal, Module).

disjunction((If -> Then), Else, Module, Height) :- !,
    ( condition(If, Module) -> '$interpret'(Then, Module, Height) ; '$interpret'(Else, Module, Height) ).
disjunction((If *-> Then), Else, Module, Height) :- !,
    ( condition(If, Module) *-> '$interpret'(Then, Module, Height) ; '$interpret'(Else, Module, Height) ).
disjunction(Left, _, Module, Height) :-
    '$interpret'(Left, Module, Height).
disjunction(_, Right, Module, Height) :-
    '$interpret'(Right, Module, Height).

% A cut in a condition is local to it.
condition(Goal, Module) :-
    '$height'(Height),
    '$interpret'(Goal, Module, Height).

%! '$wake'(+Cleanups, +Bindings) is nondet.
%  Runs the cleanup goals that cuts have made due. Then calls the hooks of attributed variables
%  that were bound, given as Attributes-Value pairs.
'$wake'([], Bindings) :-
    wake_each(Bindings).
'$wake'([Cleanup|Cleanups], Bindings) :-
    '$clean_up'([Cleanup|Cleanups], true),
    wake_each(Bindings).

wake_each([]).
wake_each([Attributes-Value|Bindings]) :-
    '$call_hooks'(Attributes, Value),
    wake_each(Bindings).

'$call_hooks'([], _).
'$call_hooks'(att(Module, Attribute, Rest), Value) :-
    '$call'(attr_unify_hook(Attribute, Value), Module),
    '$call_hooks'(Rest, Value).

%! '$member'(?Element, +List) is nondet.
%  Gives out the solutions of a built-in that has listed them all.
'$member'(Element, [Only]) :- !,
    Element = Only.
'$member'(Element, [Element|_]).
'$member'(Element, [_|Rest]) :-
    '$member'(Element, Rest).

%! '$retract_each'(+Clause) is det.
%  The loop of retractall/1.
'$retract_each'(Clause) :- retract(Clause), fail.
'$retract_each'(_).
