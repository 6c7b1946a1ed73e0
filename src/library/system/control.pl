% Control, for goals that are known only at run time.
%
% The compiler opens \+/1, once/1, ignore/1, forall/2 and findall/3 in place when it can see
% their goals. These definitions serve the calls that it cannot see.

:- module(control,
    [ (\+)/1, not/1, once/1, ignore/1, forall/2, findall/3, findall/4, apply/2, (\=)/2,
      time/1, with_output_to/2,
      '$interpret'/4, '$wake'/2, '$member'/2, '$retract_each'/1, '$unifies'/3, '$differs'/3,
      '$subsumes'/2, '$lengths'/3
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

% A condition calls these if its unification would wake goals. Without the `true`, so would this one.
'$unifies'(X, Y, Holds) :- ( X = Y, true -> Holds = true ; Holds = false ).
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
%  Sink may also be a stream.
with_output_to(Sink, Goal) :-
    is_stream(Sink),
    !,
    current_output(Old),
    setup_call_cleanup(set_output(Sink), once(Goal), set_output(Old)).
with_output_to(Sink, Goal) :-
    current_output(Old),
    setup_call_cleanup(
        '$capture_output'(Sink, Stream), captured(Goal, Stream, Old, Sink), '$end_capture'(Stream, Old)).

captured(Goal, Stream, Old, Sink) :-
    call(Goal),
    !,
    '$captured'(Stream, Old, Sink).

%! '$interpret'(+Body, +Module, +Height, +Hook) is nondet.
%  Runs a body that '$body'/2 has checked. A cut in it goes back to the choice point Height.
%
%  This is the interpreter for those who watch a program run. Hook says what becomes of the goals inside:
%
%      each(Closure)      call(Closure, Goal, Module) runs each: the tracer and the depth limit.
%      watching(Closure)  call(Closure, Event, Next) is told of each step, and gives the hook for
%                         the body that the step leads to. This serves the explanations.
%
%  An Event is goal(Goal, Module), which the hook must prove; cut; either(Left, Right) and
%  or(Left, Right); or if(Arrow, If, Then, Else), then and else(If, Then, Else). Two more are questions.
%  For both(First, Second), Next has the two sides in the order to run them, each with its hook.
%  spare(Commit) succeeds if that cut or arrow is to remove nothing.
'$interpret'((First, Second), Module, Height, Hook) :- !,
    order(Hook, First, Second, [Sooner-Before, Later-After]),
    '$interpret'(Sooner, Module, Height, Before),
    '$interpret'(Later, Module, Height, After).
'$interpret'(!, _, Height, Hook) :- !,
    ( spares(Hook, !) -> true ; '$cut'(Height) ),
    notify(Hook, cut, _).
'$interpret'((Left ; Right), Module, Height, Hook) :- !,
    disjunction(Left, [Right], Module, Height, Hook).
'$interpret'('|'(Left, Right), Module, Height, Hook) :- !,
    disjunction(Left, [Right], Module, Height, Hook).
'$interpret'((If -> Then), Module, Height, Hook) :- !,
    disjunction((If -> Then), [], Module, Height, Hook).
'$interpret'((If *-> Then), Module, Height, Hook) :- !,
    disjunction((If *-> Then), [], Module, Height, Hook).
'$interpret'(Module:Body, _, Height, Hook) :- atom(Module), !,
    '$interpret'(Body, Module, Height, Hook).
'$interpret'(Goal, Module, _, each(Closure)) :- !,
    call(Closure, Goal, Module).
'$interpret'(Goal, Module, _, watching(Closure)) :-
    call(Closure, goal(Goal, Module), _).

% The second argument is a list of the right side, if there is one. A cut in a condition is local to it.
disjunction((If -> Then), Else, Module, Height, Hook) :- \+ spares(Hook, (->)), !,
    (   condition((->), If, Then, Else, Module, Hook, Inside)
    ->  branch(Then, Module, Height, Inside, then)
    ;   Else = [Body],
        branch(Body, Module, Height, Hook, else(If, Then, Body))
    ).
disjunction(Left, Else, Module, Height, Hook) :- ( Left = (If *-> Then) ; Left = (If -> Then) ), !,
    (   condition((*->), If, Then, Else, Module, Hook, Inside)
    *-> branch(Then, Module, Height, Inside, then)
    ;   Else = [Body],
        branch(Body, Module, Height, Hook, else(If, Then, Body))
    ).
disjunction(Left, [Right], Module, Height, Hook) :-
    (   branch(Left, Module, Height, Hook, either(Left, Right))
    ;   branch(Right, Module, Height, Hook, or(Left, Right))
    ).

condition(Arrow, If, Then, Else, Module, Hook, Inside) :-
    notify(Hook, if(Arrow, If, Then, Else), Inside),
    '$height'(Local),
    '$interpret'(If, Module, Local, Inside).

order(watching(Closure), First, Second, Sides) :- !, call(Closure, both(First, Second), Sides).
order(Hook, First, Second, [First-Hook, Second-Hook]).

spares(watching(Closure), Commit) :- call(Closure, spare(Commit), _).

branch(Body, Module, Height, Hook, Event) :-
    notify(Hook, Event, Next),
    '$interpret'(Body, Module, Height, Next).

notify(watching(Closure), Event, Next) :- !, call(Closure, Event, Next).
notify(Hook, _, Hook).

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

%! '$lengths'(-Tail, +Known, -Length) is multi.
%  The generator of length/2. Each solution keeps the list of the one before, and adds an element.
'$lengths'([], Length, Length).
'$lengths'([_|Tail], Known, Length) :-
    More is Known + 1,
    '$lengths'(Tail, More, Length).

%! '$retract_each'(+Clause) is det.
%  The loop of retractall/1, for a head with attributed variables.
'$retract_each'(Clause) :- retract(Clause), fail.
'$retract_each'(_).
