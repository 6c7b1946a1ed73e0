% Pending constraints as goals, for answers and copy_term/3. The terms are described in fd/.

% The caller undoes the marks that keep a constraint from being shown twice. One of them is that a
% variable loses its attribute once its goals are given.
attribute_goals(Var) -->
    { get_attr(Var, '$clpfd', fd(_, _, _, OnFixed, OnBounds, OnAny, Reactions, Tests)),
      append([OnAny, OnBounds, OnFixed], Propagators),
      append(Tests, Reactions, Others),
      include(is_pending(Var), Others, Repeated),
      list_to_set(Repeated, Pending),
      fd_dom(Var, Domain)
    },
    (   { Domain == inf..sup, ( Pending = [_|_] ; member([Alive|_], Propagators), Alive \== [] ) }
    ->  []
    ;   [clpfd:(Var in Domain)]
    ),
    foldl(propagator_goal, Propagators),
    foldl(reaction_goals(Var), Pending),
    { del_attr(Var, '$clpfd') }.

propagator_goal([Alive|Constraint]) -->
    (   { var(Alive), Alive = shown, as_goal(Constraint, Goal) }
    ->  [clpfd:Goal]
    ;   []
    ).

is_pending(Var, differ(Other, _, _)) :- var(Other), Other \== Var.
is_pending(_, different(_, _, Open)) :- Open =.. [_|Terms], include(var, Terms, [_, _|_]).
is_pending(_, equals(X, _, B, _)) :- var(X), var(B).

reaction_goals(Var, differ(Other, Low, Mask)) -->
    (   { fd_var(Other), Mask > 0 }
    ->  { Bit is lsb(Mask), Offset is -(Low + Bit), Rest is Mask /\ (Mask - 1) },
        propagator_goal([_|differ(Var, Other, Offset)]),
        reaction_goals(Var, differ(Other, Low, Rest))
    ;   []
    ).
reaction_goals(_, different(Shown, Vars, _)) -->
    propagator_goal([Shown|all_different(Vars, _)]).
reaction_goals(_, equals(X, Value, B, IfEqual)) -->
    (   { fd_var(X), fd_var(B) }
    ->  { IfEqual == 1 -> Goal = (X #= Value) ; Goal = (X #\= Value) },
        [clpfd:(Goal #<==> B)]
    ;   []
    ).

as_goal(differ(X, Y, Offset), Goal) :-
    Constant is -Offset,
    ( Offset == 0 -> Goal = (X #\= Y) ; as_goal(linear(#\=, Constant, terms(1, X, -1, Y)), Goal) ).
as_goal(linear(Comparison, Constant, Terms), Goal) :-
    Terms =.. [_|Flat],
    sides(Flat, Left, Right, Constant, Offset),
    linear_goal(Comparison, Left, Offset, Right, Goal).
as_goal(Z is Expression, Goal) :-
    (   Expression = X * Y
    ->  ( X == Y -> Goal = (X ^ 2 #= Z) ; Goal = (Expression #= Z) )
    ;   Expression =.. [Name|_], memberchk(Name, [abs, min, max])
    ->  Goal = (Z #= Expression)
    ;   Goal = (Expression #= Z)
    ).
as_goal(reified(Truth, Inner), Goal #<==> Truth) :-
    ( Inner = (_ in _) -> Goal = Inner ; as_goal(Inner, Goal) ).
as_goal(connective(Table, P, Q, Truth), Goal) :-
    truth_table(Name, Table),
    ( Name-Q == (#\)-1 -> Formula = (#\ P) ; Formula =.. [Name, P, Q] ),
    ( Truth == 1 -> Goal = Formula ; Goal = (Formula #<==> Truth) ).
as_goal(all_different(Vars, _), all_different(Vars)).
as_goal(all_distinct(Vars, _), all_distinct(Vars)) :- Vars \== [].
as_goal(global_cardinality(Vars, Pairs), global_cardinality(Vars, Pairs)).
as_goal(element(Index, Vars, Value), element(Index, Vars, Value)).
as_goal(tuple(Tuple, Rows), tuples_in([Tuple], Rows)).
as_goal(circuit(Vars), circuit(Vars)).
as_goal(cumulative(Tasks, Limit), cumulative(Tasks, [limit(Limit)])).
as_goal(lex(Xs, Ys), lex_chain([Xs, Ys])).
as_goal(zcompare(Order, X, Y), zcompare(Order, X, Y)).

% Parts the terms by sign, and adds the known ones to the constant.
sides([], [], [], Constant, Constant).
sides([Factor, Var|Flat], Left, Right, Constant, Offset) :-
    Size is abs(Factor),
    ( Size == 1 -> Term = Var ; Term = Size * Var ),
    (   integer(Var)
    ->  Next is Constant + Factor * Var,
        sides(Flat, Left, Right, Next, Offset)
    ;   Factor > 0
    ->  Left = [Term|Rest],
        sides(Flat, Rest, Right, Constant, Offset)
    ;   Right = [Term|Rest],
        sides(Flat, Left, Rest, Constant, Offset)
    ).

% The goal for Left + Offset compared with Right.
linear_goal(Comparison, Left, Offset, Right, Goal) :-
    Opposite is -Offset,
    (   Right == []
    ->  side(Left, 0, Sum), Goal =.. [Comparison, Sum, Opposite]
    ;   Left == []
    ->  side(Right, 0, Sum), mirrored(Comparison, Mirrored), Goal =.. [Mirrored, Sum, Offset]
    ;   Comparison == (#=<), Left = [X], Right = [Y]
    ->  ( Offset == 0 -> Goal = (Y #>= X) ; Goal = (X #=< Y + Opposite) )
    ;   side(Left, Offset, One),
        side(Right, Opposite, Other),
        (   is_turned(Comparison, One, Other)
        ->  Goal =.. [Comparison, Other, One]
        ;   Goal =.. [Comparison, One, Other]
        )
    ).

mirrored(#=<, #>=) :- !.
mirrored(Symmetric, Symmetric).

% A lone variable stands on the right of an equation, and on the left of a disequation.
is_turned(#=, One, Other) :- var(One), nonvar(Other).
is_turned(#\=, One, Other) :- nonvar(One), var(Other).

side([First|Terms], Constant, Sum) :-
    foldl(plus_term, Terms, First, Total),
    ( Constant > 0 -> Sum = Total + Constant ; Sum = Total ).

plus_term(Term, Sum, Sum + Term).
