% Constraints that are not linear wait until they are, as in Jaffar, Michaylov, Stuckey and Yap,
% "The CLP(R) language and system" (1992). One that has a single unknown part is solved for it, by
% the isolation axioms of Holzbaur's manual.
%
% A *polynomial* is an ordered list of Monomial-Coefficient. A monomial is an ordered list of
% Base-Exponent, where the exponent is an integer and the base is a variable, a function that
% cannot be evaluated yet, or a sum that divides.

post_polynomial(Relation, Expression, Field) :-
    polynomial(Expression, Field, Polynomial),
    (   linear_polynomial(Polynomial, Constant, Pairs)
    ->  post_linear(Pairs, Constant, Relation, Field)
    ;   Relation == (=),
        constant_part(Polynomial, Constant, [[Base-Exponent]-Factor]),
        root(Field, Factor, Constant, Value),
        isolated(Base, Exponent, Value, Field, Equations)
    ->  member(Equation, Equations),
        post(Equation, Field)
    ;   written(Polynomial, Simplified),
        term_variables(Polynomial, Vars),
        wait(Vars, Field, constraint(Relation, Simplified))
    ).

constant_part(Polynomial, Constant, Rest) :-
    (   Polynomial = [[]-Constant|Rest]
    ->  true
    ;   Constant = 0,
        Rest = Polynomial
    ).

is_constant(Polynomial, Constant) :-
    constant_part(Polynomial, Constant, []).

linear_polynomial(Polynomial, Constant, Pairs) :-
    constant_part(Polynomial, Constant, Rest),
    foldl(add_linear_pair, Rest, [], Pairs).

add_linear_pair([Var-1]-Factor, Pairs, [Var-Factor|Pairs]) :-
    var(Var).

% Fails on a division by zero.
polynomial(Expression, Field, Polynomial) :-
    unit(Field, One),
    (   var(Expression)
    ->  Polynomial = [[Expression-1]-One]
    ;   number(Expression)
    ->  signed_number(Expression, One, Constant),
        constant_polynomial(Constant, Polynomial)
    ;   is_sum(Expression)
    ->  summands(Expression, One, Field, Monomials, []),
        collected(Monomials, Polynomial)
    ;   operation(Expression, Name, Arguments)
    ->  maplist(argument_polynomial(Field), Arguments, Polynomials),
        applied(Name, Polynomials, Field, Polynomial)
    ;   Field == clpr,
        ( Expression == #(pi) ; Expression == #(e) )
    ->  Expression = #(Name),
        Constant is Name,
        Polynomial = [[]-Constant]
    ;   atom_concat(Field, '_expression', Type),
        type_error(Type, Expression)
    ).

argument_polynomial(Field, Expression, Polynomial) :-
    polynomial(Expression, Field, Polynomial).

constant_polynomial(Constant, Polynomial) :-
    ( Constant =:= 0 -> Polynomial = [] ; Polynomial = [[]-Constant] ).

is_sum(_ + _).
is_sum(_ - _).
is_sum(+_).
is_sum(-_).

operation(A * B, *, [A, B]).
operation(A / B, /, [A, B]).
operation(A ^ B, exp, [A, B]).
operation(pow(A, B), exp, [A, B]).
operation(exp(A, B), exp, [A, B]).
operation(min(A, B), min, [A, B]).
operation(max(A, B), max, [A, B]).
operation(abs(A), abs, [A]).
operation(sin(A), sin, [A]).
operation(cos(A), cos, [A]).
operation(tan(A), tan, [A]).

summands(Expression, Sign, Field) -->
    { Minus is -Sign },
    (   { nonvar(Expression), is_sum(Expression) }
    ->  (   { Expression = A + B }
        ->  summands(A, Sign, Field), summands(B, Sign, Field)
        ;   { Expression = A - B }
        ->  summands(A, Sign, Field), summands(B, Minus, Field)
        ;   { Expression = -A }
        ->  summands(A, Minus, Field)
        ;   { Expression = +A },
            summands(A, Sign, Field)
        )
    ;   { polynomial(Expression, Field, Polynomial) },
        scaled_pairs(Polynomial, Sign)
    ).

% Sorts pairs by key, adds the numbers of equal keys, and drops the zeros.
collected(Pairs, Collected) :-
    keysort(Pairs, Sorted),
    merged_pairs(Sorted, Collected).

merged_pairs([], []).
merged_pairs([Key-A|Pairs], Merged) :-
    (   Pairs = [Next-B|Rest],
        Next == Key
    ->  plus_constants(A, B, Sum),
        merged_pairs([Key-Sum|Rest], Merged)
    ;   A =:= 0
    ->  merged_pairs(Pairs, Merged)
    ;   Merged = [Key-A|Rest],
        merged_pairs(Pairs, Rest)
    ).

applied(*, [A, B], _, Polynomial) :-
    !,
    product(A, B, Polynomial).
applied(/, [A, B], Field, Polynomial) :-
    !,
    inverse(B, Field, Inverse),
    product(A, Inverse, Polynomial).
applied(exp, [A, B], Field, Polynomial) :-
    is_constant(B, Exponent),
    rounded(Exponent, Whole),
    Whole =:= Exponent,
    \+ ( Field == clpr, is_constant(A, Base), Base =\= 0 ),
    !,
    power(A, Whole, Field, Polynomial).
applied(Name, Arguments, Field, Polynomial) :-
    (   maplist(is_constant, Arguments, Numbers)
    ->  evaluated(Name, Numbers, Field, Value),
        polynomial(Value, Field, Polynomial)
    ;   maplist(written, Arguments, Expressions),
        Function =.. [Name|Expressions],
        unit(Field, One),
        Polynomial = [[Function-1]-One]
    ).

evaluated(exp, [Base, Exponent], Field, Value) :-
    !,
    (   Field == clpq,
        rational(Exponent, Numerator, Denominator),
        exact_root(Base, Denominator, Root)
    ->  Value = Root ^ Numerator
    ;   Value is float(Base) ** float(Exponent)
    ).
evaluated(Name, Numbers, _, Value) :-
    Function =.. [Name|Numbers],
    Value is Function.

exact_root(Number, Degree, Root) :-
    Degree < 1000,
    ( Number >= 0 -> true ; Degree mod 2 =:= 1 ),
    rational(Number, Numerator, Denominator),
    nth_integer_root_and_remainder(Degree, Numerator, Top, 0),
    nth_integer_root_and_remainder(Degree, Denominator, Bottom, 0),
    Root is Top rdiv Bottom.

product(A, B, Polynomial) :-
    foldl(products_with(B), A, Monomials, []),
    collected(Monomials, Polynomial).

products_with(Polynomial, Monomial) -->
    foldl(monomial_product(Monomial), Polynomial).

monomial_product(PowersA-A, PowersB-B) -->
    { append(PowersA, PowersB, All),
      collected(All, Powers),
      times(A, B, Factor)
    },
    [Powers-Factor].

inverse(Polynomial, Field, [Powers-Factor]) :-
    (   Polynomial = [Powers0-Factor0]
    ->  scaled_pairs(Powers0, -1, Powers, []),
        reciprocal(Factor0, Factor)
    ;   Polynomial \== [],
        written(Polynomial, Sum),
        Powers = [Sum- -1],
        unit(Field, Factor)
    ).

power(Base, Exponent, Field, Polynomial) :-
    (   Exponent =:= 0
    ->  polynomial(1, Field, Polynomial)
    ;   Exponent < 0
    ->  Positive is -Exponent,
        power(Base, Positive, Field, Power),
        inverse(Power, Field, Polynomial)
    ;   Half is Exponent // 2,
        power(Base, Half, Field, Root),
        product(Root, Root, Square),
        ( Exponent mod 2 =:= 0 -> Polynomial = Square ; product(Square, Base, Polynomial) )
    ).

% isolated(+Base, +Exponent, +Value, +Field, -Equations): Base ^ Exponent = Value if one of Equations
% holds. Fails if the constraint has to wait. A periodic function gives its principal value only.
isolated(Base, Exponent, Value, Field, Equations) :-
    (   Exponent < 0
    ->  (   reciprocal(Value, Reciprocal)
        ->  Positive is -Exponent,
            Equations = [Base ^ Positive = Reciprocal]
        ;   Equations = []
        )
    ;   Exponent > 1
    ->  roots(Field, Value, Exponent, Base, Equations)
    ;   inverted(Base, Value, Field, Equations)
    ).

roots(_, Value, _, Base, [Base = 0]) :-
    Value =:= 0,
    !.
roots(_, Value, Degree, _, []) :-
    Value < 0,
    Degree mod 2 =:= 0,
    !.
roots(clpq, Value, Degree, Base, [Base = Root]) :-
    Degree mod 2 =:= 1,
    exact_root(Value, Degree, Root).
roots(clpr, Value, Degree, Base, Equations) :-
    Root is copysign(abs(Value) ** (1.0 / Degree), Value),
    ( Degree mod 2 =:= 1 -> Equations = [Base = Root] ; Equations = [Base = Root, Base = -Root] ).

inverted(sin(A), Value, _, [A = Angle]) :- Angle is asin(Value).
inverted(cos(A), Value, _, [A = Angle]) :- Angle is acos(Value).
inverted(tan(A), Value, _, [A = Angle]) :- Angle is atan(Value).
inverted(exp(Base, Exponent), Value, Field, Equations) :-
    (   number(Exponent)
    ->  ( Value < 0 -> Equations = [] ; Equations = [Base = Value ^ (1 / Exponent)] )
    ;   number(Base),
        Base > 0,
        Base =\= 1,
        (   Value > 0
        ->  logarithm(Field, Base, Value, Logarithm),
            Equations = [Exponent = Logarithm]
        ;   Equations = []
        )
    ).

logarithm(Field, Base, Value, Logarithm) :-
    Near is log(Value) / log(Base),
    Whole is round(Near),
    (   Field == clpq,
        abs(Near - Whole) < 1.0e-9,
        power([[]-Base], Whole, clpq, [[]-Value])
    ->  Logarithm = Whole
    ;   Logarithm = Near
    ).

% A polynomial as an expression.
written([], 0).
written([Powers-Factor|Monomials], Expression) :-
    (   Powers \== [],
        Factor =:= -1
    ->  written_monomial(Powers, 1, Positive),
        First = -Positive
    ;   written_monomial(Powers, Factor, First)
    ),
    foldl(add_written, Monomials, First, Expression).

add_written(Powers-Factor, Sum0, Sum) :-
    Size is abs(Factor),
    written_monomial(Powers, Size, Term),
    ( Factor < 0 -> Sum = Sum0 - Term ; Sum = Sum0 + Term ).

written_monomial(Powers, Factor, Term) :-
    reverse(Powers, LastFirst),
    partition(multiplies, LastFirst, Above, Below),
    (   Factor =:= 1,
        Above = [First|Others]
    ->  written_power(First, Start)
    ;   Start = Factor,
        Others = Above
    ),
    foldl(attach_power, Others, Start, Numerator),
    foldl(attach_power, Below, Numerator, Term).

multiplies(_-Exponent) :-
    Exponent > 0.

attach_power(Power, Term0, Term) :-
    written_power(Power, Written),
    ( multiplies(Power) -> Term = Term0 * Written ; Term = Term0 / Written ).

written_power(Base-Exponent, Term) :-
    Size is abs(Exponent),
    ( Size == 1 -> Term = Base ; Term = Base ^ Size ).
