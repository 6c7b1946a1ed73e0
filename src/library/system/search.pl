% SLD resolution by the book, for explaining: pick a clause, rename it apart, unify.
%
% The interpreter in control.pl takes the bodies apart, and tells event/5 of each step. The engine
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
% A cursor holds the current place in the tree. setarg/3 moves it, so backtracking moves it back.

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
    Cursor = cursor(Root),
    solve(Body, Module, Frame, [answer(Bindings)], Cursor),
    arg(1, Cursor, Leaf),
    answer(Bindings, Copy, Residuals),
    '$success'(Copy, Residuals, Leaf),
    fail.

answer(Bindings, Copy, Residuals) :-
    (   term_attvars(Bindings, [])
    ->  Copy = Bindings, Residuals = []
    ;   '$answer'(Bindings, Copy, Residuals)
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

% Rest is the resolvent after Body.
solve(Body, Module, Frame, Rest, Cursor) :-
    Frame = frame(Height, _, _, _),
    hook(Frame, Rest, Cursor, Hook),
    '$interpret'(Body, Module, Height, Hook).

hook(Frame, Rest, Cursor, watching('$search':event(Frame, Rest, Cursor))).

event(Frame, Rest, Cursor, goal(Goal, Module), _) :-
    arg(1, Cursor, Place),
    '$classify'(Goal, Module, Natural),
    '$select'(Natural, Goal, Frame, Rest, Place, Class),
    (   prove(Class, Goal, Module, Frame, Rest, Cursor)
    *-> '$exit'(Frame, Place)
    ;   '$no_proof'(Class, Goal, Frame, Rest, Place)
    ).
event(Frame, Rest, Cursor, both(First, Second), Sides) :-
    after(First, Frame, Next),
    (   '$selects_rightmost'
    ->  in_turn(Second-Next, First-Frame, Rest, Cursor, Sides)
    ;   in_turn(First-Frame, Second-Next, Rest, Cursor, Sides)
    ).
event(Frame, _, _, spare(Commit), _) :-
    '$spares'(Commit, Frame).
event(Frame, Rest, Cursor, cut, _) :-
    step(cut(Frame), Rest, Cursor).
event(Frame, Rest, Cursor, either(Left, _), Hook) :-
    offer([_], or, Cursor),
    branch(either, Left, Frame, Rest, Cursor, Hook).
event(Frame, Rest, Cursor, or(Left, Right), Hook) :-
    after(Left, Frame, Next),
    branch(or, Right, Next, Rest, Cursor, Hook).
event(Frame, Rest, Cursor, if(Arrow, If, Then, Else), Hook) :-
    offer(Else, else, Cursor),
    own_cut(Frame, Cursor, Inner),
    % The arrow also removes the choice point for the other branch, which the interpreter has just pushed.
    Inner = frame(Height, Node, Call, Spot),
    Outside is Height - 1,
    after(If, Frame, Next),
    Commit = commit(Arrow, frame(Outside, Node, Call, Spot), If),
    branch(if, If, Inner, [Commit, Then-Next|Rest], Cursor, Hook).
event(_, [Commit, Then-Frame|Rest], Cursor, then, Hook) :-
    branch(Commit, Then, Frame, Rest, Cursor, Hook).
event(Frame, Rest, Cursor, else(If, Then, Else), Hook) :-
    after((If, Then), Frame, Next),
    branch(else(Frame, If), Else, Next, Rest, Cursor, Hook).

in_turn(Sooner-Own, Later-Frame, Rest, Cursor, [Sooner-Before, Later-After]) :-
    hook(Own, [Later-Frame|Rest], Cursor, Before),
    hook(Frame, Rest, Cursor, After).

% The frame of what is written after Body.
after(Body, frame(Height, Owner, Call, Spot), frame(Height, Owner, Call, Next)) :-
    ( integer(Spot) -> '$count_goals'(Body, Count), Next is Spot + Count ; Next = Spot ).

branch(Step, Body, Frame, Rest, Cursor, Hook) :-
    step(Step, [Body-Frame|Rest], Cursor),
    hook(Frame, Rest, Cursor, Hook).

step(Step, Resolvent, Cursor) :-
    arg(1, Cursor, Place),
    '$step'(Step, Resolvent, Place, Next),
    setarg(1, Cursor, Next).

offer([], _, _).
offer([_], Label, cursor(Place)) :- '$offer'(Label, Place).

% The frame of a body whose cuts come back to the current choice point and node.
own_cut(frame(_, _, Call, Spot), cursor(Place), frame(Height, Node, Call, Spot)) :-
    '$height'(Height),
    arg(1, Place, Node).

% The same for a body that the goal of Frame calls. Its proof goes under that of the node Parent.
inside(frame(_, _, Call, Spot), Parent, Cursor, Inner) :-
    (   Spot = inside(Number, Outer)
    ->  ( Parent == none -> Node = Outer ; Node = Parent )
    ;   Number = Spot, Node = Parent
    ),
    own_cut(frame(_, _, Call, inside(Number, Node)), Cursor, Inner).

% A step to a body that is opaque to cuts.
enter(Step, Body, Module, Frame, Rest, Cursor) :-
    inside(Frame, none, Cursor, Inner),
    step(Step, [Body-Inner|Rest], Cursor),
    solve(Body, Module, Inner, Rest, Cursor).

prove(program(Module, Called), Goal, _, Frame, Rest, Cursor) :-
    arg(1, Cursor, Place),
    own_cut(frame(_, _, call(_, Goal, Body, Frame), 0), Cursor, Inner),
    '$renamed_clause'(Module:Called, clause(Head, Body, Reference)),
    '$name_clause'(Called, Head, Body, Reference, Place, Named),
    setarg(1, Cursor, Named),
    watched(Called = Head, Goal, Frame, Cursor),
    (   Body == true
    ->  step(clause(Inner), Rest, Cursor)
    ;   step(clause(Inner), [Body-Inner|Rest], Cursor),
        solve(Body, Module, Inner, Rest, Cursor)
    ).
prove(opened(Body), Goal, Module, Frame, Rest, Cursor) :-
    enter(opened(Goal), Body, Module, Frame, Rest, Cursor).
prove(lambda, Goal, Module, Frame, Rest, Cursor) :-
    (   catch(( lambda_body(Goal, Term), '$body'(Term, Body) ), error(_, _), IsMalformed = true)
    ->  (   IsMalformed == true
        ->  prove(builtin, Goal, Module, Frame, Rest, Cursor)
        ;   enter(lambda, Body, Module, Frame, Rest, Cursor)
        )
    ).
prove(once(Body), Goal, Module, Frame, Rest, Cursor) :-
    own_cut(Frame, Cursor, Own),
    Commit = commit(once, Own, Goal),
    (   '$spares'(once, Frame)
    ->  enter(once(Goal), Body, Module, Frame, [Commit|Rest], Cursor)
    ;   enter(once(Goal), Body, Module, Frame, [Commit|Rest], Cursor)
    ->  true
    ),
    step(Commit, Rest, Cursor).
prove(catch(Body, Catcher, Recovery), Goal, Module, Frame, Rest, Cursor) :-
    catch(enter(opened(Goal), Body, Module, Frame, Rest, Cursor),
          Catcher,
          enter(recovery, Recovery, Module, Frame, Rest, Cursor)).
prove(negation(Body), Goal, Module, Frame, Rest, Cursor) :-
    side_tree(negation, Goal, [], Frame, Cursor, Step, End),
    (   enter(Step, Body, Module, Frame, [End|Rest], Cursor)
    ->  refute(Step, Body, Cursor)
    ;   step(builtin(Goal, Frame, last), Rest, Cursor)
    ).
prove(forall(Condition, Action), Goal, Module, Frame, Rest, Cursor) :-
    side_tree(forall, Goal, [], Frame, Cursor, Step, End),
    inside(Frame, none, Cursor, Later),
    (   enter(Step, Condition, Module, Frame, [Action-Later, End|Rest], Cursor),
        \+ check(Action, Goal, Module, Frame, [End|Rest], Cursor)
    ->  refute(Step, Action, Cursor)
    ;   step(builtin(Goal, Frame, last), Rest, Cursor)
    ).
% The library's own predicate runs, with a call of side_call/2,... in place of its goal argument.
prove(higher_order(Purpose, Closure, Seen, Hole, Call), Goal, Module, Frame, Rest, Cursor) :-
    side_tree(Purpose, Goal, Seen, Frame, Cursor, Step, End),
    arg(1, Cursor, Place),
    arg(1, Place, Node),
    % This holds no variables but the user's, since bagof/3 looks at them.
    Hole = '$search':side_call(Node, Closure),
    b_getval('$side_trees', Outer),
    b_setval('$side_trees', [Node-context(Step, Module, [End|Rest], Cursor)|Outer]),
    '$height'(Before),
    watched('$call'(Call, Module), Goal, Frame, Cursor),
    more_since(Before, More),
    b_setval('$side_trees', Outer),
    step(result(Goal, Frame, More, Place), Rest, Cursor).
prove(library, Goal, Module, Frame, Rest, Cursor) :-
    '$inference_bound'(Inferences),
    '$height'(Before),
    watched(call_with_inference_limit('$call'(Goal, Module), Inferences, Result), Goal, Frame, Cursor),
    (   Result == inference_limit_exceeded
    ->  arg(1, Cursor, Place),
        '$outran'(Rest, Place)
    ;   more_since(Before, More),
        step(builtin(Goal, Frame, More), Rest, Cursor)
    ).
prove(builtin, Goal, Module, Frame, Rest, Cursor) :-
    '$height'(Before),
    watched('$call'(Goal, Module), Goal, Frame, Cursor),
    more_since(Before, More),
    step(builtin(Goal, Frame, More), Rest, Cursor).
prove(skipped, Goal, _, Frame, Rest, Cursor) :-
    step(builtin(Goal, Frame, last), Rest, Cursor).

more_since(Before, More) :-
    '$height'(After),
    ( Before == After -> More = last ; More = more ).

watched(Work, Goal, Frame, cursor(Place)) :-
    catch(Work, Ball, ( '$raised'(Ball, Goal, Frame, Place), '$rethrow'(Ball) )).

% Step leads from Goal into a side tree, and End marks where that ends. Seen has the terms through
% which Goal sees what the side tree binds.
side_tree(Purpose, Goal, Seen, Frame, Cursor, aside(Purpose, Goal, Frame, Place), aside(Purpose, Own, Seen)) :-
    own_cut(Frame, Cursor, Own),
    arg(1, Cursor, Place).

refute(Step, Witness, cursor(Place)) :-
    '$refuted'(Step, Witness, Place).

% The action of forall/2 needs only one solution.
check(Action, Goal, Module, Frame, Rest, Cursor) :-
    inside(Frame, none, Cursor, Inner),
    solve(Action, Module, Inner, Rest, Cursor),
    arg(1, Cursor, Place),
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
    context_of(Open, Node, context(Step, Module, Rest, Cursor)),
    '$extended'(Closure, Arguments, Body),
    Step = aside(_, _, Frame, _),
    inside(Frame, Node, Cursor, Inner),
    step(Step, [Body-Inner|Rest], Cursor),
    solve(Body, Module, Inner, Rest, Cursor).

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
