% From the constraints that a program writes to the tasks of the tableau.
%
% A *linear form* is a constant and a list of Variable-Coefficient, in which a variable may repeat.
% Each constraint becomes Expression Relation 0, where Relation is =, >=, > or =\=.

%! post(+Constraints, +Field) is nondet.
%  The {}/1 of the library Field.
post(Constraint, _) :-
    var(Constraint),
    !,
    instantiation_error(Constraint).
post((A, B), Field) :-
    !,
    post(A, Field),
    post(B, Field).
post((A ; B), Field) :-
    !,
    ( post(A, Field) ; post(B, Field) ).
post(Constraint, Field) :-
    comparison(Constraint, Field, Relation, Expression),
    post_relation(Relation, Expression, Field).

comparison(Constraint, Field, Relation, Expression) :-
    (   relation(Constraint, Relation, Expression)
    ->  true
    ;   atom_concat(Field, '_constraint', Type),
        type_error(Type, Constraint)
    ).

% An equation is solved for its last new variable, so X = Y + Z is turned round to define X.
relation(A = B, =, Expression) :-
    ( var(A), nonvar(B) -> Expression = -B + A ; Expression = A - B ).
relation(A =:= B, =, Expression) :- relation(A = B, _, Expression).
relation(A >= B, >=, A - B).
relation(A =< B, >=, B - A).
relation(<=(A, B), >=, B - A).
relation(A > B, >, A - B).
relation(A < B, >, B - A).
relation(A =\= B, =\=, A - B).

%! is_entailed(+Constraints, +Field) is semidet.
%  The entailed/1 of the library Field.
is_entailed(Constraint, Field) :-
    negation(Constraint, Field, Negation),
    \+ post(Negation, Field).

negation(Constraint, Field, Negation) :-
    (   var(Constraint)
    ->  instantiation_error(Constraint)
    ;   dual(Constraint, A, B, Negation, NotA, NotB)
    ->  negation(A, Field, NotA),
        negation(B, Field, NotB)
    ;   comparison(Constraint, Field, Relation, Expression),
        opposite(Relation, Expression, Negation)
    ).

dual((A, B), A, B, (NotA ; NotB), NotA, NotB).
dual((A ; B), A, B, (NotA, NotB), NotA, NotB).

opposite(=, Expression, Expression =\= 0).
opposite(=\=, Expression, Expression = 0).
opposite(>=, Expression, Expression < 0).
opposite(>, Expression, Expression =< 0).

% An equation is negated, so that the numbers on the right of X = ... need not be.
post_relation(Relation, Expression, Field) :-
    unit(Field, One),
    ( Relation == (=) -> Sign is -One ; Sign = One ),
    (   linear(Expression, Sign, Constant, [], Pairs)
    ->  post_linear(Pairs, Constant, Relation, Field)
    ;   post_polynomial(Relation, Expression, Field)
    ).

% linear(+Expression, +Sign, -Constant, +Pairs0, -Pairs): the linear form of Sign * Expression, last
% variable first. Sign is 1 or -1 in the field's type. This is the quick way for the usual case, and
% fails on whatever needs polynomial/3.
linear(Expression, Sign, Constant, Pairs0, Pairs) :-
    (   var(Expression)
    ->  Constant = 0,
        Pairs = [Expression-Sign|Pairs0]
    ;   number(Expression)
    ->  signed_number(Expression, Sign, Constant),
        Pairs = Pairs0
    ;   linear_operation(Expression, Sign, Constant, Pairs0, Pairs)
    ).

signed_number(Number, Sign, Constant) :-
    (   float(Number), integer(Sign)
    ->  Constant is rationalize(Sign * Number)
    ;   Sign == 1
    ->  Constant = Number
    ;   Constant is Sign * Number
    ).

linear_operation(A + B, Sign, Constant, Pairs0, Pairs) :-
    linear(A, Sign, ConstantA, Pairs0, Pairs1),
    linear(B, Sign, ConstantB, Pairs1, Pairs),
    plus_constants(ConstantA, ConstantB, Constant).
linear_operation(A - B, Sign, Constant, Pairs0, Pairs) :-
    linear(A, Sign, ConstantA, Pairs0, Pairs1),
    Minus is -Sign,
    linear(B, Minus, ConstantB, Pairs1, Pairs),
    plus_constants(ConstantA, ConstantB, Constant).
linear_operation(-A, Sign, Constant, Pairs0, Pairs) :-
    Minus is -Sign,
    linear(A, Minus, Constant, Pairs0, Pairs).
linear_operation(A * B, Sign, Constant, Pairs0, Pairs) :-
    linear(A, Sign, ConstantA, [], PairsA),
    One is abs(Sign),
    linear(B, One, ConstantB, [], PairsB),
    times(ConstantA, ConstantB, Constant),
    (   PairsA == []
    ->  scaled_pairs(PairsB, ConstantA, Pairs, Pairs0)
    ;   PairsB == [],
        scaled_pairs(PairsA, ConstantB, Pairs, Pairs0)
    ).
linear_operation(A / B, Sign, Constant, Pairs0, Pairs) :-
    linear(A, Sign, ConstantA, [], PairsA),
    One is abs(Sign),
    linear(B, One, Divisor, [], []),
    reciprocal(Divisor, Factor),
    times(ConstantA, Factor, Constant),
    scaled_pairs(PairsA, Factor, Pairs, Pairs0).

% Fractions are slow, so the commonest factors are spared the multiplication.
times(A, B, Product) :-
    (   ( A == 0 ; B == 1 )
    ->  Product = A
    ;   ( B == 0 ; A == 1 )
    ->  Product = B
    ;   Product is A * B
    ).

reciprocal(Number, Reciprocal) :-
    Number =\= 0,
    ( float(Number) -> Reciprocal is 1 / Number ; Reciprocal is 1 rdiv Number ).

scaled_pairs([], _) --> [].
scaled_pairs([Var-A|Pairs], Factor) -->
    (   { Factor =:= 0 }
    ->  []
    ;   { times(A, Factor, B) },
        [Var-B],
        scaled_pairs(Pairs, Factor)
    ).

post_linear([], Constant, Relation, _) :-
    sign_of(Constant, Sign),
    holds(Relation, Sign).
post_linear([Var-Factor|Pairs], Constant, Relation, Field) :-
    (   Pairs == [],
        Relation \== (=\=)
    ->  root(Field, Factor, Constant, Value),
        post_on_variable(Relation, Var, Factor, Value, Field)
    ;   home(Field, Home),
        whole_form([Var-Factor|Pairs], Constant, _, WholePairs, WholeConstant),
        post_form(Relation, WholePairs, WholeConstant, Home)
    ).

holds(=, 0).
holds(>=, Sign) :- Sign >= 0.
holds(>, 1).
holds(=\=, Sign) :- Sign =\= 0.

% Factor * Value + Constant = 0.
root(Field, Factor, Constant, Value) :-
    (   Factor == -1
    ->  Value = Constant
    ;   Factor == 1
    ->  Value is -Constant
    ;   Minus is -Constant,
        quotient(Field, Minus, Factor, Value)
    ).

post_on_variable(=, Var, _, Value, Field) :-
    !,
    (   attvar(Var),
        clp_type(Var, Other),
        Other \== Field
    ->  mixed_fields(Var)
    ;   Var = Value
    ).
post_on_variable(Relation, Var, Factor, Value, Field) :-
    home(Field, Home),
    lone_node(Var, Home, Node),
    direction(Factor, 1, Side),
    strictness(Relation, Strictness),
    parts(Value, Numerator, Denominator),
    solve(bound(Node, Side, bound(Numerator, Denominator, Strictness))).

strictness(>=, closed).
strictness(>, strict).

parts(Number, Numerator, Denominator) :-
    (   ( integer(Number) ; float(Number) )
    ->  Numerator = Number,
        Denominator = 1
    ;   rational(Number, Numerator, Denominator)
    ).

% Multiplies a linear form by the least Scale that leaves no fraction in it.
whole_form(Pairs0, Constant0, Scale, Pairs, Constant) :-
    common_denominator([_-Constant0|Pairs0], 1, Scale),
    (   Scale == 1
    ->  Pairs = Pairs0,
        Constant = Constant0
    ;   whole_pairs([_-Constant0|Pairs0], Scale, [_-Constant|Pairs])
    ).

common_denominator([], Scale, Scale).
common_denominator([_-Factor|Pairs], Scale0, Scale) :-
    parts(Factor, _, Denominator),
    without_common(Scale0, Denominator, _, Missing, _),
    Scale1 is Scale0 * Missing,
    common_denominator(Pairs, Scale1, Scale).

whole_pairs([], _, []).
whole_pairs([Var-Factor|Pairs], Scale, [Var-Whole|Rest]) :-
    parts(Factor, Numerator, Denominator),
    Whole is Numerator * (Scale // Denominator),
    whole_pairs(Pairs, Scale, Rest).

post_form(=, Pairs, Constant, Home) :-
    !,
    (   new_variable(Pairs, Var, Factor, Others)
    ->  form_row(Others, Constant, Home, Row),
        define(Var, Factor, Row, Home)
    ;   form_row(Pairs, Constant, Home, Row),
        solve(zero(Row))
    ).
post_form(Relation, Pairs, Constant, Home) :-
    form_row(Pairs, Constant, Home, Row),
    post_row(Relation, Row, Home).

new_variable([Pair|Pairs], Var, Factor, Others) :-
    Pair = First-Own,
    (   get_attr(First, '$clpqr_solver', _)
    ->  Others = [Pair|Rest],
        new_variable(Pairs, Var, Factor, Rest)
    ;   Var = First,
        Factor = Own,
        Others = Pairs
    ).

% Factor * Var + Row = 0. Var was new, so unless Row has brought it in, no other row changes.
define(Var, Factor, Row0, Home) :-
    (   get_attr(Var, '$clpqr_solver', Node)
    ->  add_node(Row0, Factor, Node, Row),
        solve(zero(Row))
    ;   By is -Factor,
        divided(Row0, By, Row),
        (   Row = row(Divisor, Constant, [])
        ->  arg(2, Home, Field),
            quotient(Field, Constant, Divisor, Var)
        ;   basic_node(Row, user(Var, []), Home, Node),
            put_attr(Var, '$clpqr_solver', Node)
        )
    ).

basic_node(Row, Owner, Home, Node) :-
    new_node(Row, Owner, Home, Node),
    Row = row(_, _, Terms),
    join_columns(Terms, Node).

post_row(Relation, Row, Home) :-
    Row = row(_, Constant, Terms),
    (   Terms == []
    ->  post_linear([], Constant, Relation, _)
    ;   Relation == (=\=)
    ->  basic_node(Row, nonzero, Home, _)
    ;   (   Terms = t(_, _, [])
        ->  new_node(Row, slack, Home, Node)    % Its bound passes on, and then nothing refers to it.
        ;   basic_node(Row, slack, Home, Node)
        ),
        strictness(Relation, Strictness),
        solve(bound(Node, 1, bound(0, 1, Strictness)))
    ).

% The oldest node is added first, so that each new term goes to the front of a long row.
form_row(Pairs, Constant, Home, Row) :-
    form_nodes(Pairs, Home, Items0),
    ( Items0 = [_, _, _, _|_] -> keysort(Items0, Items) ; Items = Items0 ),
    add_nodes(Items, row(1, Constant, []), Row).

% New variables get their Ids in the order of the text, which answers then follow.
form_nodes([], _, []).
form_nodes([Var-Factor|Pairs], Home, Items) :-
    form_nodes(Pairs, Home, Earlier),
    node(Var, Home, Node),
    arg(1, Node, Id),
    Items = [Id-(Node-Factor)|Earlier].

add_nodes([], Row, Row).
add_nodes([Id-(Node-Factor)|Items], Row0, Row) :-
    (   Items = [Next-(_-Again)|Rest],
        Next == Id
    ->  plus_constants(Factor, Again, Sum),
        add_nodes([Id-(Node-Sum)|Rest], Row0, Row)
    ;   Factor =:= 0
    ->  add_nodes(Items, Row0, Row)
    ;   add_node(Row0, Factor, Node, Row1),
        add_nodes(Items, Row1, Row)
    ).
