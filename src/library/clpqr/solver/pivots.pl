% Steps of the primal simplex, and the exchange of a basic node for a non-basic one.

% Moves a free basic node as far as it goes in a direction. Fails if that is for ever.
push(Node, Side, Rule) :-
    arg(2, Node, row(_, _, Terms)),
    (   entering(Terms, Side, Rule, Entering, Factor)
    ->  direction(Factor, Side, Direction),
        move(Entering, Direction, none, Next),
        push(Node, Side, Next)
    ;   true
    ).

% A term whose node can move the row towards Side. The rule `steepest` is Dantzig's, but takes a
% free node first, as that stays basic for good. After a step of no length the rule is `oldest`,
% which is Bland's, and cannot cycle.
entering(Terms, Side, Rule, Node, Factor) :-
    best_term(Terms, Side, Rule, none, 0, Best),
    Best = t(Node, Factor, _).

best_term(Terms, Side, Rule, Best0, Size0, Best) :-
    (   Terms = t(Node, Factor, Rest)
    ->  Node = node(_, at(At, _, _), Lower, Upper, _, _, _),
        (   ( Factor > 0 -> At =:= -Side ; At =:= Side )
        ->  best_term(Rest, Side, Rule, Best0, Size0, Best)
        ;   Lower == none, Upper == none
        ->  Best = Terms
        ;   Size is abs(Factor),
            (   ( Rule == oldest ; Size > Size0 )
            ->  best_term(Rest, Side, Rule, Terms, Size, Best)
            ;   best_term(Rest, Side, Rule, Best0, Size0, Best)
            )
        )
    ;   Best = Best0
    ).

% Moves a non-basic node until some node meets a bound, or by Limit if that is no further. In
% step(Real, Scale, Delta, Size, Node, Side), Node meets its bound after (Real / Scale + Delta * δ)
% / Size. Rule is for the next choice.
move(Node, Direction, Limit, Rule) :-
    column(Node, Entries),
    shortest_step([Node-1|Entries], Direction, Limit, Step),
    Step = step(Real, _, Delta, _, Leaving, Side),
    ( Real == 0, sign_of(Delta, 0) -> Rule = oldest ; Rule = steepest ),
    bound(Leaving, Side, bound(N, D, _)),
    (   arg(2, Leaving, at(_, _, _))
    ->  setarg(2, Node, at(Side, N, D))
    ;   pivot(Leaving, at(Side, N, D), Node, Entries)
    ).

% The pairs User-Coefficient of the rows that mention Node, oldest first.
column(node(Id, _, _, _, Column, _, _), Entries) :-
    (   Column = [_, _|_]
    ->  sort(1, @<, Column, Users),
        column_entries(Users, Id, Entries)
    ;   column_entries(Column, Id, Entries)
    ).

column_entries([], _, []).
column_entries([User|Users], Id, Entries) :-
    (   arg(2, User, row(_, _, Terms)),
        term_of(Terms, Id, Term)
    ->  Term = t(_, Factor, _),
        Entries = [User-Factor|Rest],
        column_entries(Users, Id, Rest)
    ;   column_entries(Users, Id, Entries)
    ).

shortest_step([], _, Step, Step).
shortest_step([Node-Factor|Entries], Direction, Step0, Step) :-
    ( Factor > 0 -> Side is -Direction ; Side = Direction ),
    bound(Node, Side, Bound),
    (   Bound == none
    ->  shortest_step(Entries, Direction, Step0, Step)
    ;   node_row(Node, Row),
        gap(Row, Side, Bound, Real, Scale, Delta),
        Size is abs(Factor),
        (   is_shorter(Step0, Real, Scale, Delta, Size)
        ->  shortest_step(Entries, Direction, step(Real, Scale, Delta, Size, Node, Side), Step)
        ;   shortest_step(Entries, Direction, Step0, Step)
        )
    ).

is_shorter(none, _, _, _, _).
is_shorter(step(Real0, Scale0, Delta0, Size0, _, _), Real, Scale, Delta, Size) :-
    Old is Real0 * Scale * Size,
    New is -Real * Scale0 * Size0,
    plus_constants(Old, New, Saved),
    (   Saved =:= 0
    ->  Delta * Size0 < Delta0 * Size
    ;   Saved > 0
    ).

pivot(Leaving, Position, Entering, Entries) :-
    arg(2, Leaving, row(Divisor, Constant, Terms0)),
    setarg(2, Leaving, Position),
    combined(Terms0, 1, t(Leaving, Divisor, []), -1, none, Terms),
    make_basic(Entering, Constant, Terms, Entries).

% Solves Constant + Terms = 0 for Node, and adds the nodes whose rows change to a list.
eliminate(Node, Constant, Terms, Changed0, Changed) :-
    column(Node, Entries),
    make_basic(Node, Constant, Terms, Entries),
    entry_nodes(Entries, [Node|Changed0], Changed).

entry_nodes([], Nodes, Nodes).
entry_nodes([Node-_|Entries], Nodes0, [Node|Nodes]) :-
    entry_nodes(Entries, Nodes0, Nodes).

make_basic(Node, Constant, Terms, Entries) :-
    arg(1, Node, Id),
    term_of(Terms, Id, Term),
    Term = t(_, Factor, _),
    combined(Terms, 1, t(Node, Factor, []), -1, none, Others),
    By is -Factor,
    divided(row(1, Constant, Others), By, Row),
    Row = row(Divisor, Constant1, Terms1),
    combined(Terms1, 1, t(Node, Divisor, []), -1, none, Cancelling),
    substitute_all(Entries, row(Divisor, Constant1, Cancelling)),
    setarg(2, Node, Row),
    setarg(5, Node, []),
    join_columns(Terms1, Node).

substitute_all([], _).
substitute_all([User-Factor|Entries], Definition) :-
    ( arg(2, User, row(_, _, _)) -> substitute(User, Factor, Definition) ; true ),
    substitute_all(Entries, Definition).

% The node to solve an equation for: a free one if possible, and then the one in the fewest rows.
cheapest([], Node, Node).
cheapest(t(Node, _, Terms), Best0, Best) :-
    (   is_cheaper(Node, Best0)
    ->  cheapest(Terms, Node, Best)
    ;   cheapest(Terms, Best0, Best)
    ).

is_cheaper(Node, Other) :-
    (   is_free(Other)
    ->  is_free(Node),
        has_shorter_column(Node, Other)
    ;   is_free(Node)
    ->  true
    ;   has_shorter_column(Node, Other)
    ).

has_shorter_column(Node, Other) :-
    arg(5, Node, Column),
    arg(5, Other, OtherColumn),
    is_shorter_list(Column, OtherColumn).

is_shorter_list([], [_|_]).
is_shorter_list([_|Xs], [_|Ys]) :-
    is_shorter_list(Xs, Ys).
