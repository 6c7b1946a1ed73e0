% SLD resolution by the book, for explaining: pick a clause, rename it apart, unify.
%
% The interpreter in control.pl takes the bodies apart, and tells event/4 of each step. The engine
% backtracks and cuts, and `explain/` records what is reported to it. A resolvent is a list of
% Goal-Frame, where
%
%     frame(Height, Owner, Call, Spot)
%
% says that a cut goes back to the choice point Height and prunes the tree up to the node Owner.
% Call is call(Node, Goal, Body, Frame) for the step that brought the goal in. Spot is the number of
% the goal among those of Body, or inside(Number, Node) for a goal that that one has called.
%
% A resolvent also holds marks. commit(Kind, Frame, If) ends a condition, aside(Purpose, Frame, Seen)
% ends the goal of a side tree, and answer(Bindings) ends the query.
%
% The current place in the tree is a global variable that backtracking restores. If every hook held it,
% the occurs check would scan the whole branch at each step.

:- module(search, ['$search'/3, '$run_ahead'/4]).

%! '$search'(+Body, +Module, +Bindings) is failure.
%  Walks the tree of Body. Bindings names its variables.
'$search'(Body, Module, Bindings) :-
    Overflow = error(resource_error(stack), _),
    catch(walk(Body, Module, Bindings), Overflow, ( '$overflowed' -> fail ; '$rethrow'(Overflow) )).

walk(Body, Module, Bindings) :-
    b_setval('$side_trees', []),
    '$height'(Height),
    Frame = frame(Height, 0, call(0, Body, Body, none), 0),
    '$root'([Body-Frame], Bindings, Root),
    move_to(Root),
    solve(Body, Module, Frame, [answer(Bindings)]),
    place(Leaf),
    answer(Bindings, Copy, Residuals),
    '$success'(Copy, Residuals, Leaf),
    fail.

answer(Bindings, Copy, Residuals) :-
    (   '$has_residue'(Bindings)
    ->  '$answer'(Bindings, Copy, Residuals)
    ;   Copy = Bindings, Residuals = []
    ).

%! '$run_ahead'(:Goal, +Bindings, +Inferences, -Outcome) is det.
%  Runs Goal as compiled code, without its output, to see what lies past the bounds of a search.
%  Outcome is answer(Bindings, Residuals), fails or unknown. The time limit is for huge numbers.
'$run_ahead'(Goal, Bindings, Inferences, Outcome) :-
    current_output(Old),
    open_null_stream(Null),
    Bounded = call_with_time_limit(3, first_outcome(Goal, Bindings, Inferences, Found)),
    setup_call_cleanup(
        set_output(Null),
        findall(Found, catch(Bounded, Ball, outran(Ball, Found)), [Outcome]),
        ( set_output(Old), close(Null) )).

first_outcome(Goal, Bindings, Inferences, Outcome) :-
    (   call_with_inference_limit(Goal, Inferences, Result)
    ->  (   Result == inference_limit_exceeded
        ->  Outcome = unknown
        ;   answer(Bindings, Copy, Residuals),
            Outcome = answer(Copy, Residuals)
        )
    ;   Outcome = fails
    ).

outran(time_limit_exceeded, unknown) :- !.
outran(error(resource_error(_), _), unknown) :- !.
outran(Ball, _) :- '$rethrow'(Ball).

place(Place) :- b_getval('$place', Place).
move_to(Place) :- b_setval('$place', Place).

% Rest is the resolvent after Body.
solve(Body, Module, Frame, Rest) :-
    Frame = frame(Height, _, _, _),
    hook(Frame, Rest, Hook),
    '$interpret'(Body, Module, Height, Hook).

hook(Frame, Rest, watching('$search':event(Frame, Rest))).

event(Frame, Rest, goal(Goal, Module), _) :-
    place(Place),
    '$classify'(Goal, Module, Natural),
    '$select'(Natural, Goal, Frame, Rest, Place, Class),
    (   prove(Class, Goal, Module, Frame, Rest)
    *-> '$exit'(Frame, Place)
    ;   '$no_proof'(Class, Goal, Frame, Rest, Place)
    ).
event(Frame, Rest, both(First, Second), Sides) :-
    after(First, Frame, Next),
    (   '$selects_rightmost'
    ->  in_turn(Second-Next, First-Frame, Rest, Sides)
    ;   in_turn(First-Frame, Second-Next, Rest, Sides)
    ).
event(Frame, _, spare(Commit), _) :-
    '$spares'(Commit, Frame).
event(Frame, Rest, cut, _) :-
    step(cut(Frame), Rest).
event(Frame, Rest, either(Left, _), Hook) :-
    offer([_], or),
    branch(either, Left, Frame, Rest, Hook).
event(Frame, Rest, or(Left, Right), Hook) :-
    after(Left, Frame, Next),
    branch(or, Right, Next, Rest, Hook).
event(Frame, Rest, if(Arrow, If, Then, Else), Hook) :-
    offer(Else, else),
    own_cut(Frame, Inner),
    % The arrow also removes the choice point for the other branch, which the interpreter has just pushed.
    Inner = frame(Height, Node, Call, Spot),
    Outside is Height - 1,
    after(If, Frame, Next),
    Commit = commit(Arrow, frame(Outside, Node, Call, Spot), If),
    branch(if, If, Inner, [Commit, Then-Next|Rest], Hook).
event(_, [Commit, Then-Frame|Rest], then, Hook) :-
    branch(Commit, Then, Frame, Rest, Hook).
event(Frame, Rest, else(If, Then, Else), Hook) :-
    after((If, Then), Frame, Next),
    branch(else(Frame, If), Else, Next, Rest, Hook).

in_turn(Sooner-Own, Later-Frame, Rest, [Sooner-Before, Later-After]) :-
    hook(Own, [Later-Frame|Rest], Before),
    hook(Frame, Rest, After).

% The frame of what is written after Body.
after(Body, frame(Height, Owner, Call, Spot), frame(Height, Owner, Call, Next)) :-
    ( integer(Spot) -> '$count_goals'(Body, Count), Next is Spot + Count ; Next = Spot ).

branch(Step, Body, Frame, Rest, Hook) :-
    step(Step, [Body-Frame|Rest]),
    hook(Frame, Rest, Hook).

step(Step, Resolvent) :-
    place(Place),
    '$step'(Step, Resolvent, Place, Next),
    move_to(Next).

offer([], _).
offer([_], Label) :- place(Place), '$offer'(Label, Place).

% The frame of a body whose cuts come back to the current choice point and node.
own_cut(frame(_, _, Call, Spot), frame(Height, Node, Call, Spot)) :-
    place(Place),
    '$height'(Height),
    arg(1, Place, Node).

% The same for a body that the goal of Frame calls. Its proof goes under that of the node Parent.
inside(frame(_, _, Call, Spot), Parent, Inner) :-
    (   Spot = inside(Number, Outer)
    ->  ( Parent == none -> Node = Outer ; Node = Parent )
    ;   Number = Spot, Node = Parent
    ),
    own_cut(frame(_, _, Call, inside(Number, Node)), Inner).

% A step to a body that is opaque to cuts.
enter(Step, Body, Module, Frame, Rest) :-
    inside(Frame, none, Inner),
    step(Step, [Body-Inner|Rest]),
    solve(Body, Module, Inner, Rest).

prove(program(Module, Called), Goal, _, Frame, Rest) :-
    place(Place),
    own_cut(frame(_, _, call(_, Goal, Body, Frame), 0), Inner),
    '$renamed_clause'(Module:Called, clause(Head, Body, Reference)),
    '$name_clause'(Called, Head, Body, Reference, Place, Named),
    move_to(Named),
    (   '$may_wake'
    ->  ( bounded(Called = Head, Goal, Frame, Rest) *-> true ; '$rejected'(Called, Head, Named) )
    ;   watched(Called = Head, Goal, Frame)
    ),
    (   Body == true
    ->  step(clause(Inner), Rest)
    ;   step(clause(Inner), [Body-Inner|Rest]),
        solve(Body, Module, Inner, Rest)
    ).
prove(opened(Body), Goal, Module, Frame, Rest) :-
    enter(opened(Goal), Body, Module, Frame, Rest).
prove(lambda, Goal, Module, Frame, Rest) :-
    (   catch(( lambda_body(Goal, Term), '$body'(Term, Body) ), error(_, _), IsMalformed = true)
    ->  (   IsMalformed == true
        ->  prove(builtin, Goal, Module, Frame, Rest)
        ;   enter(lambda, Body, Module, Frame, Rest)
        )
    ).
prove(once(Body), Goal, Module, Frame, Rest) :-
    own_cut(Frame, Own),
    Commit = commit(once, Own, Goal),
    (   '$spares'(once, Frame)
    ->  enter(once(Goal), Body, Module, Frame, [Commit|Rest])
    ;   enter(once(Goal), Body, Module, Frame, [Commit|Rest])
    ->  true
    ),
    step(Commit, Rest).
prove(catch(Body, Catcher, Recovery), Goal, Module, Frame, Rest) :-
    catch(enter(opened(Goal), Body, Module, Frame, Rest),
          Catcher,
          enter(recovery, Recovery, Module, Frame, Rest)).
prove(negation(Body), Goal, Module, Frame, Rest) :-
    side_tree(negation, Goal, [], Frame, Step, End),
    (   enter(Step, Body, Module, Frame, [End|Rest])
    ->  refute(Step, Body)
    ;   step(builtin(Goal, Frame, last), Rest)
    ).
prove(forall(Condition, Action), Goal, Module, Frame, Rest) :-
    side_tree(forall, Goal, [], Frame, Step, End),
    inside(Frame, none, Later),
    (   enter(Step, Condition, Module, Frame, [Action-Later, End|Rest]),
        \+ check(Action, Goal, Module, Frame, [End|Rest])
    ->  refute(Step, Action)
    ;   step(builtin(Goal, Frame, last), Rest)
    ).
% The library's own predicate runs, with a call of side_call/2,... in place of its goal argument.
prove(higher_order(Purpose, Closure, Seen, Hole, Call), Goal, Module, Frame, Rest) :-
    side_tree(Purpose, Goal, Seen, Frame, Step, End),
    place(Place),
    arg(1, Place, Node),
    % This holds no variables but the user's, since bagof/3 looks at them.
    Hole = '$search':side_call(Node, Closure),
    b_getval('$side_trees', Outer),
    b_setval('$side_trees', [Node-context(Step, Module, [End|Rest])|Outer]),
    '$height'(Before),
    watched('$call'(Call, Module), Goal, Frame),
    more_since(Before, More),
    b_setval('$side_trees', Outer),
    step(result(Goal, Frame, More, Place), Rest).
% A table can grow for ever on few inferences, so there is a bound on its time too.
prove(tabled, Goal, Module, Frame, Rest) :-
    '$step_bounds'(Inferences, Seconds),
    copy_term_nat(Goal, Copy),
    Complete = call_with_inference_limit(\+ \+ '$call'(Copy, Module), Inferences, Result),
    watched(catch(call_with_time_limit(Seconds, Complete), time_limit_exceeded, Result = late), Goal, Frame),
    (   Result == !
    ->  prove(library, Goal, Module, Frame, Rest)
    ;   place(Place),
        '$outran'(table, Rest, Place)
    ).
prove(library, Goal, Module, Frame, Rest) :-
    '$height'(Before),
    bounded('$call'(Goal, Module), Goal, Frame, Rest),
    more_since(Before, More),
    step(builtin(Goal, Frame, More), Rest).
prove(builtin, Goal, Module, Frame, Rest) :-
    '$height'(Before),
    watched('$call'(Goal, Module), Goal, Frame),
    more_since(Before, More),
    step(builtin(Goal, Frame, More), Rest).
prove(skipped, Goal, _, Frame, Rest) :-
    step(builtin(Goal, Frame, last), Rest).

more_since(Before, More) :-
    '$height'(After),
    ( Before == After -> More = last ; More = more ).

% For a step that runs clauses which the search does not see: a library's, or those of a woken goal.
bounded(Work, Goal, Frame, Rest) :-
    '$step_bounds'(Inferences, _),
    watched(call_with_inference_limit(Work, Inferences, Result), Goal, Frame),
    (   Result == inference_limit_exceeded
    ->  place(Place),
        '$outran'(step, Rest, Place)
    ;   true
    ).

watched(Work, Goal, Frame) :-
    place(Place),
    catch(Work, Ball, ( '$raised'(Ball, Goal, Frame, Place), '$rethrow'(Ball) )).

% Step leads from Goal into a side tree, and End marks where that ends. Seen has the terms through
% which Goal sees what the side tree binds.
side_tree(Purpose, Goal, Seen, Frame, aside(Purpose, Goal, Frame, Place), aside(Purpose, Own, Seen)) :-
    own_cut(Frame, Own),
    place(Place).

refute(Step, Witness) :-
    place(Place),
    '$refuted'(Step, Witness, Place).

% The action of forall/2 needs only one solution.
check(Action, Goal, Module, Frame, Rest) :-
    inside(Frame, none, Inner),
    solve(Action, Module, Inner, Rest),
    place(Place),
    '$checked'(Goal, Inner, Place).

side_call(Node, Closure) :- side_goal(Node, Closure, []).
side_call(Node, Closure, A) :- side_goal(Node, Closure, [A]).
side_call(Node, Closure, A, B) :- side_goal(Node, Closure, [A, B]).
side_call(Node, Closure, A, B, C) :- side_goal(Node, Closure, [A, B, C]).
side_call(Node, Closure, A, B, C, D) :- side_goal(Node, Closure, [A, B, C, D]).
side_call(Node, Closure, A, B, C, D, E) :- side_goal(Node, Closure, [A, B, C, D, E]).
side_call(Node, Closure, A, B, C, D, E, F) :- side_goal(Node, Closure, [A, B, C, D, E, F]).

side_goal(Node, Closure, Arguments) :-
    b_getval('$side_trees', Open),
    context_of(Open, Node, context(Step, Module, Rest)),
    '$extended'(Closure, Arguments, Body),
    Step = aside(_, _, Frame, _),
    inside(Frame, Node, Inner),
    step(Step, [Body-Inner|Rest]),
    solve(Body, Module, Inner, Rest).

% The result of findall/3 or its like is unified apart, so that a failure can say what it was.
deliver(Found, Wanted) :-
    ( Found = Wanted *-> true ; place(Place), '$undelivered'(Found, Place) ).

context_of([Own-Found|Others], Node, Context) :-
    ( Own == Node -> Context = Found ; context_of(Others, Node, Context) ).

% What a lambda of library(yall) runs, once it is copied and has its arguments.
lambda_body(Goal, Body) :-
    Goal =.. [Name, First|Others],
    (   Name == (\)
    ->  copy_term_nat(First, Copy),
        applied(Copy, Others, Body)
    ;   Name == (^)
    ->  Others = [Inner, First|Arguments],
        applied(Inner, Arguments, Body)
    ;   lambda_calls(Goal, Body)
    ).

% A run of parameters takes its arguments in one step.
applied(Closure, Arguments, Body) :-
    (   nonvar(Closure),
        Closure = Parameter^Inner,
        Arguments = [Argument|Others]
    ->  Parameter = Argument,
        applied(Inner, Others, Body)
    ;   '$extended'(Closure, Arguments, Body)
    ).
