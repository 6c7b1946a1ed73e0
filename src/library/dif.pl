% The constraint that two terms differ.
%
% Two terms are identical when both sides of every equation of their unifier are. So a constraint
% is kept as apart(Left, Right, Equations): the one equation that is being watched, and those in
% reserve. While Left and Right are not identical the constraint holds, and a binding costs little
% more than that test. When they become identical, the next equation takes their place.
%
% A variable's attribute lists the constraints on it, newest first.

:- module(dif, [dif/2]).

%! dif(?X, ?Y) is semidet.
%  X and Y are different terms. A later unification that makes them identical fails.
%      ?- dif(X, a), member(X, [a, b]).
dif(X, Y) :-
    (   var(X)
    ->  X \== Y,
        Constraint = apart(X, Y, []),
        watch(X, Constraint),
        watch(Y, Constraint)
    ;   var(Y)
    ->  watch(Y, apart(Y, X, []))
    ;   atomic(X)
    ->  X \== Y
    ;   decompose(X, Y, [], apart(_, _, _))
    ).

watch(Term, Constraint) :-
    (   nonvar(Term)
    ->  true
    ;   get_attr(Term, '$dif', Constraints)
    ->  put_attr(Term, '$dif', [Constraint|Constraints])
    ;   put_attr(Term, '$dif', [Constraint])
    ).

% Replaces the equation Left = Right by its unifier, or settles the constraint if it has none.
decompose(Left, Right, Reserve, Constraint) :-
    (   unifiable(Left, Right, Unifier)
    ->  watch_equations(Unifier, Constraint, Reserve, Equations),
        advance(Equations, Constraint)
    ;   release(Reserve, Constraint)
    ).

watch_equations([], _, Equations, Equations).
watch_equations([Left = Right|Unifier], Constraint, Reserve, Equations) :-
    watch(Left, Constraint),
    watch(Right, Constraint),
    watch_equations(Unifier, Constraint, [Left = Right|Reserve], Equations).

% Finds the next equation to watch. Fails if all have become identities.
advance([Left = Right|Reserve], Constraint) :-
    (   Left == Right
    ->  advance(Reserve, Constraint)
    ;   compound(Left), compound(Right)
    ->  decompose(Left, Right, Reserve, Constraint)
    ;   setarg(1, Constraint, Left),
        setarg(2, Constraint, Right),
        setarg(3, Constraint, Reserve)
    ).

% An equation that can never become an identity needs no more attention.
settle(Constraint) :-
    advance([0 = 1], Constraint).

% Settles a constraint, and takes it from the variables of its Equations on which it is the newest.
release(Equations, Constraint) :-
    settle(Constraint),
    release_sides(Equations).

release_sides([]).
release_sides([Left = Right|Equations]) :-
    unwatch(Left),
    unwatch(Right),
    release_sides(Equations).

unwatch(Term) :-
    (   get_attr(Term, '$dif', [apart(Left, Right, [])|Older]), Left-Right == 0-1
    ->  ( Older == [] -> del_attr(Term, '$dif') ; put_attr(Term, '$dif', Older), unwatch(Term) )
    ;   true
    ).

% Looking through a longer reserve at each binding would take quadratic time.
has_clash(Equations) :-
    Equations \= [_, _, _, _, _, _, _, _, _|_],
    sides(Equations, Lefts, Rights),
    \+ unifiable(Lefts, Rights, _).

% A constraint that is settled may stay in the attributes of its other variables. call_residue_vars/2 asks.
is_idle(Variable) :-
    get_attrs(Variable, att('$dif', Constraints, [])),
    \+ ( member(Constraint, Constraints), pending_goal(Constraint, _) ).

attr_unify_hook(Constraints, Value) :-
    (   nonvar(Value)
    ->  true
    ;   get_attr(Value, '$dif', Others)
    ->  append(Constraints, Others, All),
        put_attr(Value, '$dif', All)
    ;   put_attr(Value, '$dif', Constraints)
    ),
    check(Constraints).

check([]).
check([Constraint|Constraints]) :-
    Constraint = apart(Left, Right, Reserve),
    (   Left == Right
    ->  advance(Reserve, Constraint)
    ;   compound(Left), compound(Right)
    ->  decompose(Left, Right, Reserve, Constraint)
    ;   Reserve \== [], has_clash([Left = Right|Reserve])
    ->  release([Left = Right|Reserve], Constraint)
    ;   true
    ),
    check(Constraints).

% A constraint is settled once it is shown, so that its other variables do not show it again.
% copy_term/3 undoes that.
attribute_goals(Variable) -->
    { get_attr(Variable, '$dif', NewestFirst),
      reverse(NewestFirst, Constraints)
    },
    pending_goals(Constraints).

pending_goals([]) --> [].
pending_goals([Constraint|Constraints]) -->
    (   { pending_goal(Constraint, Goal) }
    ->  [Goal],
        { settle(Constraint) }
    ;   []
    ),
    pending_goals(Constraints).

pending_goal(apart(Left, Right, Reserve), Goal) :-
    sides([Left = Right|Reserve], Lefts, Rights),
    unifiable(Lefts, Rights, Unifier),
    (   Reserve == []
    ->  Goal = dif(Left, Right)
    ;   Unifier = [Variable = Value]
    ->  Goal = dif(Variable, Value)
    ;   reverse(Unifier, Equations),
        sides(Equations, Variables, Values),
        X =.. [f|Variables],
        Y =.. [f|Values],
        Goal = dif(X, Y)
    ).

sides([], [], []).
sides([Left = Right|Equations], [Left|Lefts], [Right|Rights]) :-
    sides(Equations, Lefts, Rights).
