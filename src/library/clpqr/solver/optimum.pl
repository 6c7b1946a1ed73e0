% Optimisation. The objective is a free basic node, which is pushed as far as it goes. The real part
% of its value is then the infimum or the supremum, whether or not strict bounds let it be reached.

%! optimum(+Name, +Expression, -Value, +Vector, -Vertex, +Field) is semidet.
%  The inf/4 or sup/4 of the library Field, as Name is inf or sup.
optimum(Name, Expression, Value, Vector, Vertex, Field) :-
    must_be(list, Vector),
    Goal =.. [Name, Expression, Value, Vector, Vertex],
    extreme_for(Goal, Field, Outcome),
    (   Outcome = reached(Extreme, _)
    ->  maplist(current_value(Field), Vector, Values),
        maplist(result(Field), [Extreme|Values], [Value|Vertex])
    ;   true
    ).

% A result that the caller has given is compared as a number, so that 3 matches 3.0.
result(Field, Number, Result) :-
    ( var(Result), \+ attvar(Result) -> Result = Number ; post(Result = Number, Field) ).

%! optimise(+Name, +Expression, +Field) is semidet.
%  The minimize/1 or maximize/1 of the library Field, as Name is minimize or maximize.
optimise(Name, Expression, Field) :-
    Goal =.. [Name, Expression],
    extreme_for(Goal, Field, Outcome),
    ( Outcome = reached(_, Terms) -> solve(tight(Terms)) ; true ).

% Outcome is `waiting`, or reached(Extreme, Terms): Goal's first argument has its extreme value just
% where the nodes of Terms are at their bounds, as they now are.
extreme_for(Goal, Field, Outcome) :-
    Goal =.. [Name, Expression|_],
    objective(Expression, Goal, Field, Objective),
    (   Objective == waiting
    ->  Outcome = waiting
    ;   side(Name, Side),
        extreme(Objective, Side, Extreme),
        Objective = objective(Node, _, _),
        arg(2, Node, row(_, _, Terms)),
        discard(Objective),
        Outcome = reached(Extreme, Terms)
    ).

side(inf, -1).
side(sup, 1).
side(minimize, -1).
side(maximize, 1).

% Objective is objective(Node, Scale, Field), where Node is Scale * Expression. If Expression is not
% linear it is `waiting`, and Goal is tried again later.
objective(Expression, Goal, Field, Objective) :-
    polynomial(Expression, Field, Polynomial),
    (   linear_polynomial(Polynomial, Constant0, Pairs0)
    ->  home(Field, Home),
        whole_form(Pairs0, Constant0, Scale, Pairs, Constant),
        form_row(Pairs, Constant, Home, Row),
        basic_node(Row, slack, Home, Node),
        Objective = objective(Node, Scale, Field)
    ;   term_variables(Polynomial, Vars),
        wait(Vars, Field, objective(Goal)),
        Objective = waiting
    ).

discard(objective(Node, _, _)) :-
    setarg(2, Node, gone).

extreme(objective(Node, Scale, Field), Side, Value) :-
    push(Node, Side, steepest),
    arg(2, Node, Row),
    row_value(Row, Scale, Field, Value).

row_value(row(Divisor, Constant, Terms), Scale, Field, Value) :-
    at_point(Terms, Constant, 1, 0, Numerator, Denominator0, _),
    Denominator is Denominator0 * Divisor * Scale,
    quotient(Field, Numerator, Denominator, Value).

% The real part of an expression's value at the current point.
current_value(Field, Expression, Value) :-
    (   var(Expression)
    ->  (   attvar(Expression)
        ->  home(Field, Home),
            node(Expression, Home, Node),
            node_row(Node, Row)
        ;   Row = row(1, 0, [])
        ),
        row_value(Row, 1, Field, Value)
    ;   number(Expression)
    ->  unit(Field, One),
        signed_number(Expression, One, Value)
    ;   term_variables(Expression, Vars),
        maplist(current_value(Field), Vars, Values),
        copy_term_nat(Vars-Expression, Values-Ground),
        post(Value = Ground, Field)
    ).

%! integer_optimum(+Ints, +Expression, -Inf, -Vertex, +Tolerance, +Field) is semidet.
%  The bb_inf/5 of the library Field: depth-first branch and bound, after Land and Doig.
integer_optimum(Ints, Expression, Inf, Vertex, Tolerance, Field) :-
    must_be(list, Ints),
    maplist(check_integer(Field), Ints),
    (   Field == clpq
    ->  Goal = bb_inf(Ints, Expression, Inf, Vertex)
    ;   Goal = bb_inf(Ints, Expression, Inf, Vertex, Tolerance)
    ),
    objective(Expression, Goal, Field, Objective),
    (   Objective == waiting
    ->  true
    ;   least_gain(Expression, Ints, Field, Gain),
        Best = best(none),
        \+ branch(search(Objective, Ints, Tolerance, Gain, Best)),
        discard(Objective),
        Best = best(Least-Values),
        maplist(result(Field), [Least|Values], [Inf|Vertex])
    ).

check_integer(Field, Term) :-
    (   compound(Term)
    ->  polynomial(Term, Field, _),
        type_error(integer, Term)
    ;   polynomial(Term, Field, _)
    ).

% If the objective has only integer variables, a better solution is better by at least Gain.
least_gain(Expression, Ints, Field, Gain) :-
    (   Field == clpq,
        \+ \+ ( term_variables(Ints, Vars), term_variables(Vars-Expression, All), All == Vars )
    ->  polynomial(Expression, Field, Polynomial),
        linear_polynomial(Polynomial, _, Pairs0),
        whole_form(Pairs0, 0, Scale, Pairs, _),
        foldl(pair_gcd, Pairs, 0, Common),
        Gain is Common rdiv Scale
    ;   Gain = 0
    ).

pair_gcd(_-Factor, Common0, Common) :-
    Common is gcd(Common0, Factor).

% Fails, having recorded the best solution.
branch(Search) :-
    Search = search(objective(_, _, Field), Ints, Tolerance, _, Best),
    promising(Search, _),
    (   fractional(Ints, Field, Tolerance, Int, Value)
    ->  Floor is floor(Value),
        ( post(Int =< Floor, Field) ; post(Int >= Floor + 1, Field) ),
        branch(Search)
    ;   maplist(nearest_integer(Field), Ints, Vertex),
        (   maplist(post_equal(Field), Ints, Vertex),
            promising(Search, Inf),
            nb_setarg(1, Best, Inf-Vertex),
            fail
        ;   % A strict bound, a disequation or a woken goal may have ruled that vertex out.
            promising(Search, _),
            once(( member(Int, Ints), var(Int) )),
            nearest_integer(Field, Int, Near),
            post((Int = Near ; Int =< Near - 1 ; Int >= Near + 1), Field),
            branch(Search)
        )
    ).

promising(search(Objective, _, _, Gain, best(Best)), Inf) :-
    extreme(Objective, -1, Inf),
    (   Best = Least-_
    ->  Room is Least - Inf,
        sign_of(Room, 1),
        Room >= Gain
    ;   true
    ).

fractional([Int|Ints], Field, Tolerance, Found, Value) :-
    current_value(Field, Int, Own),
    (   ( integer(Own) ; float(Own), abs(Own - round(Own)) =< max(Tolerance, 1.0e-9) )
    ->  fractional(Ints, Field, Tolerance, Found, Value)
    ;   Found = Int,
        Value = Own
    ).

nearest_integer(Field, Int, Near) :-
    current_value(Field, Int, Value),
    rounded(Value, Near).

% The standard's round/1 takes no integer.
rounded(Number, Integer) :-
    ( integer(Number) -> Integer = Number ; Integer is round(Number) ).

% A variable that is bound already is within the tolerance, and may not be exactly at Value.
post_equal(Field, Int, Value) :-
    (   var(Int)
    ->  post(Int = Value, Field)
    ;   abs(Int - Value) < 0.5,
        ( Field == clpq -> Int =:= Value ; true )
    ).
