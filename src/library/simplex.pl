% Linear programs as values, solved by library(clpqr/solver).
%
% A state is program(Field, Rows, Integers), with the newest first in both lists. A row is
% row(Name, Pairs, Relation, Number), where Name is named(N) or `none` and a pair is Variable-Factor.
% A solved state is solved(Program, Sign, Objective, Optimum, Values, Prices). Sign is 1 for a minimum
% and -1 for a maximum, and Prices stays unbound until shadow_price/3 needs it.

:- module(simplex,
    [ gen_state/1, gen_state_clpr/1, gen_state_clpr/2, constraint/3, constraint/4, constraint_add/4,
      maximize/3, minimize/3, objective/2, variable_value/3, shadow_price/3,
      assignment/2, transportation/4
    ]).

:- use_module(library(clpqr/solver), [post/2, optimum/6, integer_optimum/6]).

%! gen_state(-State) is det.
%! gen_state_clpr(-State) is det.
%! gen_state_clpr(+Options, -State) is det.
%  State is an empty linear program, in rationals or in floats. The option eps(E) says how far a
%  float may be from an integer and count as one.
gen_state(program(clpq-0, [], [])).

gen_state_clpr(State) :-
    gen_state_clpr([], State).

gen_state_clpr(Options, program(clpr-Tolerance, [], [])) :-
    must_be(list, Options),
    option(eps(Tolerance), Options, 1.0e-6).

%! constraint(+Constraint, +State0, -State) is det.
%! constraint(+Name, +Constraint, +State0, -State) is det.
%  Adds integral(Variable), or Left = C, Left =< C or Left >= C. Left is a list of Factor * Variable
%  or Variable, and stands for their sum. A variable is any ground term, and is never negative.
%      ?- gen_state(A), constraint([2*x] =< 3, A, B), maximize([x], B, C), objective(C, Most).
constraint(Constraint, State0, State) :-
    add_constraint(Constraint, none, State0, State).

constraint(Name, Constraint, State0, State) :-
    add_constraint(Constraint, named(Name), State0, State).

add_constraint(Constraint, Name, State0, State) :-
    state_program(State0, program(Field, Rows, Integers)),
    must_be(nonvar, Constraint),
    (   Constraint = integral(Variable)
    ->  must_be(ground, Variable),
        State = program(Field, Rows, [Variable|Integers])
    ;   Constraint =.. [Relation, Left, Right],
        memberchk(Relation, [=, =<, >=])
    ->  sum_pairs(Left, Pairs),
        Number is rationalize(Right),
        State = program(Field, [row(Name, Pairs, Relation, Number)|Rows], Integers)
    ;   domain_error(simplex_constraint, Constraint)
    ).

state_program(State, Program) :-
    must_be(nonvar, State),
    (   State = program(_, _, _)
    ->  Program = State
    ;   State = solved(Program, _, _, _, _, _)
    ->  true
    ;   type_error(simplex_state, State)
    ).

sum_pairs(Sum, Pairs) :-
    must_be(list, Sum),
    maplist(summand_pair, Sum, Pairs).

summand_pair(Summand, Variable-Factor) :-
    ( ground(Summand) -> true ; instantiation_error(Summand) ),
    (   Summand = Expression * Variable
    ->  Factor is rationalize(Expression)
    ;   Variable = Summand,
        Factor = 1
    ).

%! constraint_add(+Name, +Left, +State0, -State) is semidet.
%  Adds the terms of the list Left to the left side of the constraint called Name.
constraint_add(Name, Left, State0, program(Field, Rows, Integers)) :-
    state_program(State0, program(Field, Rows0, Integers)),
    sum_pairs(Left, Added),
    once(select(row(named(Name), Pairs0, Relation, Number), Rows0,
                row(named(Name), Pairs, Relation, Number), Rows)),
    append(Pairs0, Added, Pairs).

%! maximize(+Objective, +State0, -State) is semidet.
%! minimize(+Objective, +State0, -State) is semidet.
%  State is solved for the greatest or least value of Objective, a list like the left side of a
%  constraint. Fails if there is no solution, or no best one.
maximize(Objective, State0, State) :-
    solve(-1, Objective, State0, State).

minimize(Objective, State0, State) :-
    solve(1, Objective, State0, State).

solve(Sign, Sum, State, solved(Program, Sign, Objective, Optimum, Values, _)) :-
    state_program(State, Program),
    sum_pairs(Sum, Objective),
    findall(Least-Point, least(Program, Sign, Objective, Least, Point), [Least-Point]),
    Optimum is Sign * Least + 0,
    ord_list_to_assoc(Point, Values).

least(program(Field-Tolerance, Rows0, Integers), Sign, Objective, Least, Point) :-
    reverse(Rows0, Rows),
    foldl(row_expression, Rows, Constraints, Uses, Uses1),
    sum_expression(Objective, Cost, Uses1, Uses2),
    pairs_keys_values(Uses2, Integers, Ints),
    keysort(Uses, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(one_variable, Groups, Names, Vars),
    maplist(non_negative(Field), Vars),
    partition(is_bound_constraint, Constraints, Bounds, Others),
    maplist(post_in(Field), Bounds),
    maplist(post_in(Field), Others),
    (   Ints == []
    ->  true
    ;   integer_optimum(Ints, Sign * Cost, _, Best, Tolerance, Field),
        maplist(fix(Field), Ints, Best)
    ),
    optimum(inf, Sign * Cost, Least, Vars, Vertex, Field),
    pairs_keys_values(Point, Names, Vertex).

% Each use of a name gets a Prolog variable, and the list pairs them.
row_expression(row(_, Pairs, Relation, Number), Constraint) -->
    sum_expression(Pairs, Sum),
    { Constraint =.. [Relation, Sum, Number] }.

sum_expression([], 0) --> [].
sum_expression([Name-Factor|Pairs], Sum + Factor * Var) -->
    [Name-Var],
    sum_expression(Pairs, Sum).

one_variable(Name-Uses, Name, Var) :-
    maplist(=(Var), Uses).

is_bound_constraint(Constraint) :-
    arg(1, Constraint, 0 + _).

post_in(Field, Constraint) :-
    post(Constraint, Field).

non_negative(Field, Var) :-
    post(Var >= 0, Field).

fix(Field, Var, Value) :-
    ( var(Var) -> post(Var = Value, Field) ; true ).

%! objective(+State, -Value) is semidet.
%! variable_value(+State, +Variable, -Value) is semidet.
%  The value of the objective, or of Variable, in a solved State.
objective(solved(_, _, _, Optimum, _, _), Optimum).

variable_value(solved(_, _, _, _, Values, _), Variable, Value) :-
    (   get_assoc(Variable, Values, Found)
    ->  Value = Found
    ;   Value = 0
    ).

%! shadow_price(+State, +Name, -Price) is semidet.
%  In a solved State, the optimum grows by Price for each unit added to the right side of the
%  constraint called Name. Integer variables are held at their values.
shadow_price(State, Name, Price) :-
    State = solved(_, _, _, _, _, Prices),
    ( var(Prices) -> findall(Found, prices(State, Found), [Prices]) ; true ),
    memberchk(named(Name)-Found, Prices),
    Price = Found.

% The prices solve the dual program, which has a variable for each row and a row for each variable.
prices(solved(program(Field-_, Rows0, Integers), Sign, Objective, _, Values, _), Prices) :-
    sort(Integers, Fixed),
    maplist(fixing_row(Values), Fixed, FixingRows),
    append(FixingRows, Rows0, Rows),
    maplist(dual_variable(Field), Rows, Names, Duals),
    foldl(dual_terms, Rows, Duals, Terms, CostTerms),
    maplist(cost_term(Sign), Objective, CostTerms),
    keysort(Terms, Sorted),
    group_pairs_by_key(Sorted, Columns),
    maplist(dual_row(Field), Columns),
    foldl(add_right_side, Rows, Duals, 0, Gain),
    optimum(sup, Gain, _, Duals, Vertex, Field),
    maplist(signed_price(Sign), Names, Vertex, Prices).

fixing_row(Values, Variable, row(none, [Variable-1], =, Value)) :-
    get_assoc(Variable, Values, Value).

dual_variable(Field, row(Name, _, Relation, _), Name, Dual) :-
    (   Relation == (=)
    ->  true
    ;   Constraint =.. [Relation, Dual, 0],
        post(Constraint, Field)
    ).

dual_terms(row(_, Pairs, _, _), Dual) -->
    foldl(dual_term(Dual), Pairs).

dual_term(Dual, Variable-Factor) -->
    [Variable-(Factor * Dual)].

cost_term(Sign, Variable-Factor, Variable-(-(Sign * Factor))).

dual_row(Field, _-Terms) :-
    foldl(add_term, Terms, 0, Sum),
    post(Sum =< 0, Field).

add_term(Term, Sum, Sum + Term).

add_right_side(row(_, _, _, Number), Dual, Sum, Sum + Number * Dual).

signed_price(Sign, Name, Dual, Name-Price) :-
    Price is Sign * Dual + 0.
