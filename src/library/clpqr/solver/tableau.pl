% The incremental simplex, with bounds on the nodes and an infinitesimal δ, after Dutertre and
% de Moura, "A fast linear-arithmetic solver for DPLL(T)" (2006).
%
% A Side is 1 for a lower bound and -1 for an upper one: the direction that leads inside. A
% non-basic node stands δ inside one of its bounds, or at zero with the Side 0. Those positions
% make the *current point*, and a basic node's value there is computed when it is needed.
%
% Invariant: the current point is at least δ inside *every* bound, strict or not. Where no such point
% exists but the real parts can be met, the row that shows it names bounds that can only hold as
% equations (Bromberger and Weidenbach, 2016), and those are solved. So no equation stays hidden, a
% node has one value only if its row is constant, and a disequation need only watch its own row.

% Does a task, and those that it leads to. A nonterminal below gives its further tasks as a list.
solve(Task) :-
    tasks([Task], Fixed),
    ( Fixed == [] -> true ; bind_fixed(Fixed) ).

tasks([], []).
tasks([Task|Tasks0], Fixed0) :-
    (   Task = fixed(Node)
    ->  Fixed0 = [Node|Fixed],
        tasks(Tasks0, Fixed)
    ;   task(Task, Tasks, Tasks0),
        tasks(Tasks, Fixed0)
    ).

task(zero(row(_, Constant, Terms))) -->
    (   { Terms = t(First, _, Rest) }
    ->  { cheapest(Rest, First, Node),
          eliminate(Node, Constant, Terms, [], Changed)
        },
        recheck(Changed)
    ;   { sign_of(Constant, 0) }
    ).
task(equal(Node, Numerator, Denominator)) -->
    { node_row(Node, Row),
      excess(Row, Numerator, Denominator, Excess)
    },
    task(zero(Excess)).
task(bound(Node, Side, Bound)) -->
    { arg(2, Node, State) },
    (   { State = row(Divisor, Constant, []) }
    ->  { within(Bound, Side, Constant, Divisor) }
    ;   { State = row(Divisor, Constant, t(Only, Factor, [])) }
    ->  % The bound passes to the one node in the row, which saves a pivot.
        { Bound = bound(N0, D0, Strictness),
          Scaled is N0 * Divisor,
          Shift is -Constant * D0,
          plus_constants(Scaled, Shift, N1),
          D1 is D0 * Factor,
          fraction(N1, D1, N, D),
          direction(Factor, Side, OwnSide)
        },
        tighten(Only, OwnSide, bound(N, D, Strictness))
    ;   tighten(Node, Side, Bound)
    ).

% Excess is a positive multiple of Row - Numerator / Denominator.
excess(row(Divisor, Constant0, Terms0), Numerator, Denominator, row(1, Constant, Terms)) :-
    Scaled is Constant0 * Denominator,
    Shift is -Numerator * Divisor,
    plus_constants(Scaled, Shift, Constant),
    scaled(Terms0, Denominator, Terms).

direction(Factor, Side, Direction) :-
    ( Factor > 0 -> Direction = Side ; Direction is -Side ).

bound(Node, Side, Bound) :-
    ( Side == 1 -> arg(3, Node, Bound) ; arg(4, Node, Bound) ).

set_bound(Node, Side, Bound) :-
    ( Side == 1 -> setarg(3, Node, Bound) ; setarg(4, Node, Bound) ).

is_free(node(_, _, none, none, _, _, _)).

% Sign is 1 if Numerator / Denominator is inside the bound, 0 if it is on it, and -1 if outside.
position(bound(N, D, _), Side, Numerator, Denominator, Sign) :-
    Inside is Side * (Numerator * D - N * Denominator),
    sign_of(Inside, Sign).

within(Bound, Side, Numerator, Denominator) :-
    (   Bound = bound(_, _, Strictness)
    ->  position(Bound, Side, Numerator, Denominator, Sign),
        ( Strictness == strict -> Sign > 0 ; Sign >= 0 )
    ;   true
    ).

tighten(Node, Side, Bound) -->
    { Bound = bound(N, D, Strictness),
      bound(Node, Side, Old),
      Opposite is -Side,
      bound(Node, Opposite, Far)
    },
    (   { Old \== none, position(Old, Side, N, D, Sign), Sign =< 0 }
    ->  { Sign == 0, Strictness == strict -> set_bound(Node, Side, Bound) ; true }
    ;   { Far \== none, position(Far, Opposite, N, D, Sign), Sign =< 0 }
    ->  { Sign == 0, Strictness == closed, Far = bound(_, _, closed) },
        [equal(Node, N, D)]
    ;   { set_bound(Node, Side, Bound), arg(2, Node, State) },
        (   { State = at(At, Numerator, Denominator) }
        ->  (   { At \== Side, position(Bound, Side, Numerator, Denominator, 1) }
            ->  []
            ;   { setarg(2, Node, at(Side, N, D)), arg(5, Node, Column) },
                recheck(Column)
            )
        ;   repair(Node, Side, Bound, steepest)
        )
    ).

% After a jump of the current point, each bound that it breaks is taken off, to be imposed again.
recheck([]) --> [].
recheck([Node|Nodes]) -->
    { Node = node(_, State, Lower, Upper, _, Owner, _) },
    (   { State = row(Divisor, Constant, []) }
    ->  { within(Lower, 1, Constant, Divisor),
          within(Upper, -1, Constant, Divisor)
        },
        (   { Owner = user(_, _) }
        ->  [fixed(Node)]
        ;   { Owner == nonzero -> \+ sign_of(Constant, 0) ; true }
        )
    ;   { State = row(_, _, _) }
    ->  recheck_bound(Lower, 1, Node, State),
        recheck_bound(Upper, -1, Node, State)
    ;   []
    ),
    recheck(Nodes).

recheck_bound(Bound, Side, Node, Row) -->
    (   { Bound \== none,
          gap(Row, Side, Bound, Real, _, Delta),
          is_negative(Real, Delta)
        }
    ->  { set_bound(Node, Side, none) },
        [bound(Node, Side, Bound)]
    ;   []
    ).

% The row's value has Real / Scale + Delta * δ to spare within Bound, times the row's divisor.
gap(row(Divisor, Constant, Terms), Side, bound(N, D, _), Real, Scale, Delta) :-
    Scaled is Constant * D,
    Shift is -N * Divisor,
    plus_constants(Scaled, Shift, Start),
    at_point(Terms, Start, D, 0, Value, Scale, Deltas),
    ( float(Value), sign_of(Value, 0) -> Real = 0 ; Real is Side * Value ),
    Delta is Side * Deltas - Divisor.

is_negative(Real, Delta) :-
    ( Real == 0 -> sign_of(Delta, -1) ; Real < 0 ).

% Brings a basic node within Bound by steps of the primal simplex, which break no other bound.
repair(Node, Side, Bound, Rule) -->
    { arg(2, Node, Row) },
    (   { Row = row(_, _, Terms),
          gap(Row, Side, Bound, Real, Scale, Delta),
          is_negative(Real, Delta)
        }
    ->  (   { entering(Terms, Side, Rule, Entering, Factor) }
        ->  { Size is abs(Factor),
              Distance is -Real,
              Deltas is -Delta,
              direction(Factor, Side, Direction),
              move(Entering, Direction, step(Distance, Scale, Deltas, Size, Node, Side), Next)
            },
            repair(Node, Side, Bound, Next)
        ;   { Real == 0,
              Bound = bound(_, _, closed),
              fix_at_bounds(Terms, [], Changed0),
              sort(1, @<, Changed0, Changed)
            },
            recheck(Changed)
        )
    ;   []
    ).

fix_at_bounds([], Changed, Changed).
fix_at_bounds(t(Node, _, Terms), Changed0, Changed) :-
    arg(2, Node, at(Side, N, D)),
    bound(Node, Side, bound(_, _, closed)),
    Constant is -N,
    eliminate(Node, Constant, t(Node, D, []), Changed0, Changed1),
    fix_at_bounds(Terms, Changed1, Changed).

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
