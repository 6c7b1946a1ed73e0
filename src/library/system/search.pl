% SLD resolution by the book, for explaining: pick a clause, rename it apart, unify.
%
% The engine backtracks and cuts for this interpreter, and `explain/` records what it reports. The
% grammar notation threads the place in the tree. A resolvent is a list of Goal-Frame, where
%
%     frame(Module, Height, Owner, Call)
%
% says that a cut goes back to the choice point Height and prunes the tree up to the node Owner.
% Call is call(Node, Goal, Body, Caller) for the step that brought the goal in. A resolvent also
% marks the ends of a negated goal, aside(Frame), and of the condition of a soft cut, guard(Frame).

:- module(search, ['$search'/3]).

%! '$search'(+Body, +Module, +Bindings) is failure.
%  Walks the tree of Body. Bindings names its variables.
'$search'(Body, Module, Bindings) :-
    '$height'(Height),
    Goals = [Body-frame(Module, Height, 0, call(0, Body, Body, none))],
    '$root'(Goals, Bindings, Root),
    solve_each(Goals, [], Root, Leaf),
    (   term_attvars(Bindings, [])
    ->  '$success'(Bindings, [], Leaf)
    ;   '$answer'(Bindings, Copy, Residuals),
        '$success'(Copy, Residuals, Leaf)
    ),
    fail.

% A step to the resolvent that is Goals and then Rest.
branch(Step, Goals, Rest) -->
    { joined(Goals, Rest, Resolvent) },
    '$step'(Step, Resolvent),
    solve_each(Goals, Rest).

solve_each([], _) --> [].
solve_each([Goal-Frame|Goals], Rest) -->
    { joined(Goals, Rest, Later) },
    solve(Goal, Frame, Later),
    solve_each(Goals, Rest).

joined([], Rest, Rest).
joined([Goal|Goals], Rest, [Goal|Joined]) :- joined(Goals, Rest, Joined).

solve((First, Second), Frame, Rest) --> !,
    solve(First, Frame, [Second-Frame|Rest]),
    solve(Second, Frame, Rest).
solve(!, Frame, Rest) --> !,
    { Frame = frame(_, Height, _, _), '$cut'(Height) },
    branch(cut(Frame), [], Rest).
solve((Left ; Right), Frame, Rest) --> !,
    disjunction(Left, [Right-Frame], Frame, Rest).
solve('|'(Left, Right), Frame, Rest) --> !,
    disjunction(Left, [Right-Frame], Frame, Rest).
solve((If -> Then), Frame, Rest) --> !,
    disjunction((If -> Then), [], Frame, Rest).
solve((If *-> Then), Frame, Rest) --> !,
    disjunction((If *-> Then), [], Frame, Rest).
solve(Module:Goal, frame(_, Height, Owner, Call), Rest) --> { atom(Module) }, !,
    solve(Goal, frame(Module, Height, Owner, Call), Rest).
solve(Goal, Frame, Rest, Place0, Place) :-
    Frame = frame(Module, _, _, _),
    '$classify'(Goal, Module, Class),
    (   prove(Class, Goal, Frame, Rest, Place0, Place)
    *-> '$exit'(Place0)
    ;   '$no_proof'(Class, Goal, Frame, Place0, Place)
    ).

% The condition of an if-then-else is drawn as what it is: a branch that ends in a cut.
disjunction((If -> Then), Else, Frame, Rest) --> !,
    own_cut(Frame, Commit),
    '$offer'(Else, else),
    (   own_cut(Frame, Inner),
        branch(if, [If-Inner, !-Commit, Then-Frame], Rest)
    ;   { Else = [_] },
        branch(else, Else, Rest)
    ).
disjunction((If *-> Then), Else, Frame, Rest) --> !,
    own_cut(Frame, Commit),
    '$offer'(Else, else),
    (   own_cut(Frame, Inner),
        '$step'(if, [If-Inner, guard(Commit), Then-Frame|Rest]),
        solve(If, Inner, [guard(Commit), Then-Frame|Rest])
    *-> '$withdraw'(Commit),
        solve(Then, Frame, Rest)
    ;   { Else = [_] },
        branch(else, Else, Rest)
    ).
disjunction(Left, Right, Frame, Rest) -->
    '$offer'(Right, or),
    ( branch(either, [Left-Frame], Rest) ; branch(or, Right, Rest) ).

own_cut(frame(Module, _, _, Call), frame(Module, Height, Node, Call), Place, Place) :-
    '$height'(Height),
    arg(1, Place, Node).

prove(program(Module, Called), Goal, Frame, Rest) -->
    '$select'(Module:Called, Frame, Rest),
    { Frame = frame(_, _, _, Caller) },
    own_cut(frame(Module, _, _, call(_, Goal, Body, Caller)), Inner),
    { '$renamed_clause'(Module:Called, clause(Head, Body, Reference)) },
    '$name_clause'(Called, Head, Body, Reference),
    watched(Called = Head, Goal, Frame),
    { Body == true -> Goals = [] ; Goals = [Body-Inner] },
    branch(clause(Inner, Frame), Goals, Rest).
prove(opened(Body), Goal, Frame, Rest) -->
    own_cut(Frame, Inner),
    branch(opened(Goal), [Body-Inner], Rest).
prove(negation(Body), Goal, Frame, Rest) -->
    own_cut(Frame, Commit),
    (   own_cut(Frame, Inner),
        branch(aside, [Body-Inner], [aside(Commit)|Rest])
    ->  '$refuted'(Body, Commit)
    ;   branch(builtin(Goal, Frame, last), [], Rest)
    ).
prove(catch(Body, Catcher, Recovery), Goal, Frame, Rest, Place0, Place) :-
    catch(prove(opened(Body), Goal, Frame, Rest, Place0, Place),
          Catcher,
          recover(Recovery, Frame, Rest, Place0, Place)).
prove(forall(Condition, Action), Goal, Frame, Rest) -->
    { Frame = frame(Module, _, _, _) },
    (   watched(( call(Module:Condition), \+ Module:Action ), Goal, Frame)
    ->  '$counterexample'(Action)
    ;   branch(builtin(Goal, Frame, last), [], Rest)
    ).
prove(builtin, Goal, Frame, Rest) -->
    { Frame = frame(Module, _, _, _), '$height'(Before) },
    watched('$call'(Goal, Module), Goal, Frame),
    { '$height'(After), ( Before == After -> More = last ; More = more ) },
    branch(builtin(Goal, Frame, More), [], Rest).

recover(Recovery, Frame, Rest) -->
    own_cut(Frame, Inner),
    branch(recovery, [Recovery-Inner], Rest).

watched(Work, Goal, Frame, Place, Place) :-
    catch(Work, Ball, ( '$raised'(Ball, Goal, Frame, Place), '$rethrow'(Ball) )).
