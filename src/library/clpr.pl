% Linear constraints over floats, with a tolerance. The solver is library(clpqr/solver).

:- module(clpr,
    [ {}/1, entailed/1, inf/2, inf/4, sup/2, sup/4, minimize/1, maximize/1, bb_inf/3, bb_inf/5,
      dump/3, ordering/1, clp_type/2
    ]).

:- use_module(library(clpqr/solver)).

%! {}(+Constraints) is nondet.
%! entailed(+Constraints) is semidet.
%  As in library(clpq), but in floats. Numbers within 1.0e-10 of each other count as equal.
%      ?- {X = 2 * Y + 1, Y = 3}.
{Constraints} :- post(Constraints, clpr).
entailed(Constraints) :- is_entailed(Constraints, clpr).

%! inf(+Expression, -Inf) is semidet.
%! sup(+Expression, -Sup) is semidet.
%! inf(+Expression, -Inf, +Vector, -Vertex) is semidet.
%! sup(+Expression, -Sup, +Vector, -Vertex) is semidet.
%! minimize(+Expression) is semidet.
%! maximize(+Expression) is semidet.
%  As in library(clpq), but in floats.
inf(Expression, Inf) :- inf(Expression, Inf, [], _).
sup(Expression, Sup) :- sup(Expression, Sup, [], _).
inf(Expression, Inf, Vector, Vertex) :- optimum(inf, Expression, Inf, Vector, Vertex, clpr).
sup(Expression, Sup, Vector, Vertex) :- optimum(sup, Expression, Sup, Vector, Vertex, clpr).
minimize(Expression) :- optimise(minimize, Expression, clpr).
maximize(Expression) :- optimise(maximize, Expression, clpr).

%! bb_inf(+Ints, +Expression, -Inf) is semidet.
%! bb_inf(+Ints, +Expression, -Inf, -Vertex, +Tolerance) is semidet.
%  Inf is the infimum of Expression where the variables Ints are integers, and Vertex their values. A
%  value within Tolerance of an integer counts as one. That is 0.001 unless it is given.
bb_inf(Ints, Expression, Inf) :-
    bb_inf(Ints, Expression, Inf, _, 0.001).

bb_inf(Ints, Expression, Inf, Vertex, Tolerance) :-
    must_be(between(0.0, 0.5), Tolerance),
    integer_optimum(Ints, Expression, Inf, Vertex, Tolerance, clpr).

%! ordering(+Order) is det.
%  As in library(clpq).
ordering(Order) :- request_order(Order, clpr).
