% Linear constraints over the rationals, exactly. The solver is library(clpqr/solver).

:- module(clpq,
    [ {}/1, entailed/1, inf/2, inf/4, sup/2, sup/4, minimize/1, maximize/1, bb_inf/3, bb_inf/4,
      dump/3, ordering/1, clp_type/2
    ]).

:- use_module(library(clpqr/solver)).

%! {}(+Constraints) is nondet.
%  Adds comparisons by =, =:=, =\=, <, =<, > and >=, joined by commas or semicolons. A variable that
%  is left with one value is bound to it. A constraint that is not linear waits until it is.
%      ?- {X + Y = 3, X - Y = 2}.
{Constraints} :- post(Constraints, clpq).

%! entailed(+Constraints) is semidet.
%  Constraints hold in every solution of the linear constraints so far.
%      ?- {X > 1}, entailed(X > 0).
entailed(Constraints) :- is_entailed(Constraints, clpq).

%! inf(+Expression, -Inf) is semidet.
%! sup(+Expression, -Sup) is semidet.
%! inf(+Expression, -Inf, +Vector, -Vertex) is semidet.
%! sup(+Expression, -Sup, +Vector, -Vertex) is semidet.
%  The greatest lower or least upper bound of Expression, if it has one. Vertex has the values of the
%  list Vector at that point.
%      ?- {X > 1, Y >= X + 2}, inf(Y, Inf).
inf(Expression, Inf) :- inf(Expression, Inf, [], _).
sup(Expression, Sup) :- sup(Expression, Sup, [], _).
inf(Expression, Inf, Vector, Vertex) :- optimum(inf, Expression, Inf, Vector, Vertex, clpq).
sup(Expression, Sup, Vector, Vertex) :- optimum(sup, Expression, Sup, Vector, Vertex, clpq).

%! minimize(+Expression) is semidet.
%! maximize(+Expression) is semidet.
%  Makes Expression equal to its infimum or its supremum.
%      ?- {X >= 1, Y >= X + 2}, minimize(Y).
minimize(Expression) :- optimise(minimize, Expression, clpq).
maximize(Expression) :- optimise(maximize, Expression, clpq).

%! bb_inf(+Ints, +Expression, -Inf) is semidet.
%! bb_inf(+Ints, +Expression, -Inf, -Vertex) is semidet.
%  Inf is the infimum of Expression where the variables Ints are integers, and Vertex their values.
%      ?- {2 * X >= 3}, bb_inf([X], X, Inf).
bb_inf(Ints, Expression, Inf) :- bb_inf(Ints, Expression, Inf, _).
bb_inf(Ints, Expression, Inf, Vertex) :- integer_optimum(Ints, Expression, Inf, Vertex, 0, clpq).

%! ordering(+Order) is det.
%  Order is A < B, B > A or a list of variables. Within a constraint, an answer or dump/3 writes
%  them in that order, and before any others.
%      ?- ordering([Z, Y]), {X = Y + Z}.
ordering(Order) :- request_order(Order, clpq).
