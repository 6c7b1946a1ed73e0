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

% Does a task, and those that it leads to. The nonterminals below thread the stack of tasks. A task is
% zero(Row), equal(Node, Numerator, Denominator), bound(Node, Side, Bound), fixed(Node), or
% tight(Terms), which makes each of those nodes equal to the bound that it stands at.
solve(Task) :-
    tasks([Task], Fixed),
    ( Fixed == [] -> true ; bind_fixed(Fixed) ).

tasks([], []).
tasks([Task|Tasks0], Fixed0) :-
    (   Task = fixed(Node)
    ->  Fixed0 = [Node|Fixed],
        tasks(Tasks0, Fixed)
    ;   task(Task, Tasks0, Tasks),
        tasks(Tasks, Fixed0)
    ).

later(Task, Tasks, [Task|Tasks]).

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
task(tight(Terms)) -->
    { fix_at_bounds(Terms, [], Repeated),
      sort(1, @<, Repeated, Changed)
    },
    recheck(Changed).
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
        later(equal(Node, N, D))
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
        ->  later(fixed(Node))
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
        later(bound(Node, Side, Bound))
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
        ;   { Real == 0, Bound = bound(_, _, closed) },
            task(tight(Terms))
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
