% Rows of the tableau, and the arithmetic of the two fields.
%
% row(Divisor, Constant, Terms) stands for (Constant + the sum of Terms) / Divisor. Terms is [] or
% t(Node, Coefficient, Terms), by falling Id, with no coefficient of zero.
%
% Rows lead to the whole tableau, so with the occurs check on it pays to pass a new variable for a
% result and take it apart afterwards: only then is the binding known to need no search.
%
% In clpq all these numbers are integers with no common factor, and Divisor is positive. So a row
% operation takes a few gcds, where fractions would take several for each entry. In clpr they are
% floats and Divisor is 1, so the same code serves: only the predicates that test for a float differ.

unit(clpq, 1).
unit(clpr, 1.0).

quotient(clpq, Numerator, Denominator, Value) :-
    (   Denominator == 1
    ->  Value = Numerator
    ;   Value is Numerator rdiv Denominator
    ).
quotient(clpr, Numerator, Denominator, Value) :-
    Value is float(Numerator) / Denominator + 0.0.    % The sum turns -0.0 into 0.0.

% The same quotient in lowest terms, with a positive denominator.
fraction(Numerator0, Denominator0, Numerator, Denominator) :-
    (   Denominator0 == 1
    ->  Numerator = Numerator0,
        Denominator = 1
    ;   float(Denominator0)
    ->  Numerator is Numerator0 / Denominator0,
        Denominator = 1
    ;   Denominator0 == -1
    ->  Numerator is -Numerator0,
        Denominator = 1
    ;   Common is gcd(Numerator0, Denominator0) * sign(Denominator0),
        Numerator is Numerator0 // Common,
        Denominator is Denominator0 // Common
    ).

% As in SWI-Prolog, a comparison of floats has a tolerance of 1.0e-10.
sign_of(Number, Sign) :-
    (   float(Number)
    ->  ( Number > 1.0e-10 -> Sign = 1 ; Number < -1.0e-10 -> Sign = -1 ; Sign = 0 )
    ;   ( Number > 0 -> Sign = 1 ; Number < 0 -> Sign = -1 ; Sign = 0 )
    ).

% Where two floats cancel, what is left is rounding error, and is dropped.
plus_constants(A, B, Sum) :-
    (   A == 0
    ->  Sum = B
    ;   B == 0
    ->  Sum = A
    ;   Exact is A + B,
        (   float(Exact),
            Left is abs(Exact),
            Left =< 1.0e-7 * abs(A),
            ( Left =< 1.0e-10 ; Left =< 1.0e-14 * abs(A) )
        ->  Sum = 0.0
        ;   Sum = Exact
        )
    ).

% term_of(+Terms, +Id, -Suffix): Suffix starts with the term of that node.
term_of(Terms, Id, Suffix) :-
    Terms = t(Node, _, Rest),
    arg(1, Node, Own),
    (   Own > Id
    ->  term_of(Rest, Id, Suffix)
    ;   Own =:= Id,
        Suffix = Terms
    ).

term_nodes([], []).
term_nodes(t(Node, _, Terms), [Node|Nodes]) :-
    term_nodes(Terms, Nodes).

scaled(Terms, Factor, Scaled) :-
    (   Factor == 1
    ->  Scaled = Terms
    ;   multiplied(Terms, Factor, Scaled)
    ).

multiplied([], _, []).
multiplied(t(Node, A, Terms), Factor, t(Node, B, Rest)) :-
    B is A * Factor,
    multiplied(Terms, Factor, Rest).

% combined(+Left, +P, +Right, +Q, +User, -Terms): Terms is P * Left + Q * Right. Unless User is
% `none`, it joins the column of each node that Left lacks.
combined(Left, P, Right, Q, User, Terms) :-
    (   Right = t(Node, B, Rights)
    ->  arg(1, Node, Id),
        (   Left = t(LeftNode, A, Lefts),
            arg(1, LeftNode, LeftId),
            LeftId >= Id
        ->  Own is A * P,
            (   LeftId > Id
            ->  Terms = t(LeftNode, Own, Rest),
                combined(Lefts, P, Right, Q, User, Rest)
            ;   Sum is Own + B * Q,
                (   ( float(Sum) -> abs(Sum) =< 1.0e-10 * abs(Own) ; Sum == 0 )
                ->  combined(Lefts, P, Rights, Q, User, Terms)
                ;   Terms = t(Node, Sum, Rest),
                    combined(Lefts, P, Rights, Q, User, Rest)
                )
            )
        ;   New is B * Q,
            Terms = t(Node, New, Rest),
            ( User == none -> true ; join_column(Node, User) ),
            combined(Left, P, Rights, Q, User, Rest)
        )
    ;   scaled(Left, P, Terms)
    ).

join_column(Node, User) :-
    arg(5, Node, Column),
    setarg(5, Node, [User|Column]).

join_columns([], _).
join_columns(t(Node, _, Terms), User) :-
    join_column(Node, User),
    join_columns(Terms, User).

% reduced(+Limit, +Divisor, +Constant, +Terms, -Row): the row in lowest terms, given that any common
% factor divides Limit. Knowing a small Limit spares the gcd of two large numbers, as in Knuth's
% addition of fractions (TAOCP 4.5.1).
reduced(Limit, Divisor, Constant, Terms, Row) :-
    (   Limit \== 1,
        common_factor(t(_, Constant, Terms), Limit, Common),
        Common \== 1
    ->  Divisor1 is Divisor // Common,
        Constant1 is Constant // Common,
        divided_terms(Terms, Common, Terms1),
        Row = row(Divisor1, Constant1, Terms1)
    ;   Row = row(Divisor, Constant, Terms)
    ).

common_factor([], Common, Common).
common_factor(t(_, A, Terms), Common0, Common) :-
    Rest is A rem Common0,
    (   Rest == 0
    ->  common_factor(Terms, Common0, Common)
    ;   Common1 is gcd(Common0, Rest),
        ( Common1 == 1 -> Common = 1 ; common_factor(Terms, Common1, Common) )
    ).

divided_terms([], _, []).
divided_terms(t(Node, A, Terms), Common, t(Node, B, Rest)) :-
    B is A // Common,
    divided_terms(Terms, Common, Rest).

divided(row(Divisor0, Constant0, Terms0), By, Row) :-
    (   float(By)
    ->  Factor is 1 / By,
        Size = 1
    ;   Factor is sign(By),
        Size is abs(By)
    ),
    Divisor is Divisor0 * Size,
    Constant is Constant0 * Factor,
    scaled(Terms0, Factor, Terms),
    reduced(Size, Divisor, Constant, Terms, Row).

% without_common(+A, +B, -A1, -B1, -Common)
without_common(A, B, A1, B1, Common) :-
    (   ( A == 1 ; B == 1 )
    ->  A1 = A,
        B1 = B,
        Common = 1
    ;   Common is gcd(A, B),
        A1 is A // Common,
        B1 is B // Common
    ).

% add_node(+Row0, +Factor, +Node, -Row): Row is Row0 + Factor * Node, over non-basic nodes.
add_node(row(Divisor0, Constant0, Terms0), Factor0, Node, Row) :-
    node_row(Node, NodeRow),
    NodeRow = row(Own0, Constant1, Terms1),
    without_common(Factor0, Own0, Factor, Own, _),
    without_common(Divisor0, Own, Missing, P, Common),
    Q is Factor * Missing,
    sum_of_rows(Divisor0, Constant0, Terms0, P, Constant1, Terms1, Q, none, Common, Row).

% Puts the definition of a node in place of it, in the row of User, where its coefficient is Factor.
% The definition has a term of its own that cancels the node.
substitute(User, Factor, row(Own, Constant1, Terms1)) :-
    arg(2, User, row(Divisor, Constant0, Terms0)),
    (   Terms0 = t(_, _, []),
        Terms1 = t(_, _, [])
    ->  % The row becomes a constant, and is reduced only if that becomes a variable's value.
        Q = Factor,
        P = Own,
        Limit = 1
    ;   without_common(Factor, Own, Q, P, _),
        Limit = Divisor
    ),
    sum_of_rows(Divisor, Constant0, Terms0, P, Constant1, Terms1, Q, User, Limit, Row),
    setarg(2, User, Row).

sum_of_rows(Divisor0, Constant0, Terms0, P, Constant1, Terms1, Q, User, Limit, Row) :-
    Divisor is Divisor0 * P,
    Left is Constant0 * P,
    Right is Constant1 * Q,
    plus_constants(Left, Right, Constant),
    combined(Terms0, P, Terms1, Q, User, Terms),
    reduced(Limit, Divisor, Constant, Terms, Row).

node_row(Node, Row) :-
    arg(2, Node, State),
    (   State = row(_, _, _)
    ->  Row = State
    ;   Row = row(1, 0, t(Node, 1, []))
    ).

% at_point(+Terms, +N0, +D0, +Delta0, -N, -D, -Delta): adds the value of Terms at the current point
% to N0/D0 + Delta0 * δ.
at_point([], N, D, Delta, N, D, Delta).
at_point(t(Node, A, Terms), N0, D0, Delta0, N, D, Delta) :-
    arg(2, Node, at(Side, Numerator, Denominator)),
    Delta1 is Delta0 + A * Side,
    (   Numerator == 0
    ->  at_point(Terms, N0, D0, Delta1, N, D, Delta)
    ;   Denominator == D0
    ->  Product is A * Numerator,
        plus_constants(N0, Product, N1),
        at_point(Terms, N1, D0, Delta1, N, D, Delta)
    ;   without_common(D0, Denominator, Q, P, _),
        N1 is N0 * P + A * Numerator * Q,
        D1 is D0 * P,
        at_point(Terms, N1, D1, Delta1, N, D, Delta)
    ).
