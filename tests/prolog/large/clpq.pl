% Random linear systems against Fourier–Motzkin elimination, and some large problems.
%
% The oracle has no simplex in it. Its constraint is c(Relation, [Constant|Coefficients]), for a sum
% that is compared with zero.

:- use_module(library(clpq)).
:- use_module(library(clpr), []).

satisfiable(System) :-
    partition(is_disequation, System, Disequations, Convex),
    convex_satisfiable(Convex),
    % Finitely many hyperplanes cover a convex set only if one of them does.
    forall(member(c(_, Sum), Disequations),
           ( ( Signed = Sum ; negated(Sum, Signed) ), convex_satisfiable([c(>, Signed)|Convex]) )).

is_disequation(c(=\=, _)).

convex_satisfiable(System) :-
    foldl(as_inequalities, System, Inequalities, []),
    eliminated(Inequalities, 0, Constants),
    forall(member(c(Relation, [Constant]), Constants), call(Relation, Constant, 0)).

as_inequalities(c(Relation, Sum)) -->
    (   { Relation == (=) }
    ->  { negated(Sum, Negated) },
        [c(>=, Sum), c(>=, Negated)]
    ;   [c(Relation, Sum)]
    ).

negated(Sum, Negated) :-
    findall(B, ( member(A, Sum), B is -A ), Negated).

% Eliminates the first variable until only Kept are left.
eliminated(System, Kept, Result) :-
    (   System = [c(_, [_|Coefficients])|_],
        length(Coefficients, Count),
        Count > Kept
    ->  (   select(c(>=, [C, A|As]), System, Others),
            A > 0,
            negated([C, A|As], Negated),
            memberchk(c(>=, Negated), Others)
        ->  findall(Consequence, substituted([C, A|As], Others, Consequence), Consequences)
        ;   findall(Consequence, consequence(System, Consequence), Consequences)
        ),
        sort(Consequences, Next),
        eliminated(Next, Kept, Result)
    ;   Result = System
    ).

% An equation that has the variable replaces it, which keeps the system from growing.
substituted([C1, A|As], System, c(Relation, Sum)) :-
    member(c(Relation, [C2, B|Bs]), System),
    maplist(weighted(A, B), [C1|As], [C2|Bs], Sum).

consequence(System, c(Relation, [Constant|Rest])) :-
    member(c(Relation, [Constant, 0|Rest]), System).
consequence(System, c(Relation, Sum)) :-
    member(c(R1, [C1, A|As]), System),
    A > 0,
    member(c(R2, [C2, B|Bs]), System),
    B < 0,
    ( R1 == (>) -> Relation = (>) ; Relation = R2 ),
    maplist(weighted(A, B), [C1|As], [C2|Bs], [Constant|Coefficients]),
    foldl(common_divisor, Coefficients, 0, Divisor),
    (   Divisor =:= 0
    ->  Sign is sign(Constant),
        Sum = [Sign|Coefficients]
    ;   findall(Z, ( member(N, [Constant|Coefficients]), Z is N rdiv Divisor ), Sum)
    ).

common_divisor(N, Divisor0, Divisor) :-
    Divisor is gcd(N, Divisor0).

weighted(A, B, X, Y, Z) :-
    Z is A * Y - B * X.

% A new last variable is made equal to Sum, and the others are eliminated.
infimum(System, Sum, Inf) :-
    findall(c(R, Longer), ( member(c(R, S), System), R \== (=\=), append(S, [0], Longer) ), Wider),
    append(Sum, [-1], Definition),
    foldl(as_inequalities, [c(=, Definition)|Wider], Inequalities, []),
    eliminated(Inequalities, 1, Bounds),
    (   aggregate_all(max(Low), ( member(c(_, [C, A]), Bounds), A > 0, Low is -C rdiv A ), Most)
    ->  Inf = Most
    ;   Inf = none
    ).

implies(System, c(Relation, Sum)) :-
    negated(Sum, Negated),
    memberchk(Relation-Opposite,
              [(=)-c(=\=, Sum), (=\=)-c(=, Sum), (>)-c(>=, Negated), (>=)-c(>, Negated)]),
    \+ satisfiable([Opposite|System]).

% Small numbers and many zeros make for degenerate corners and hidden equations.
random_sum(Size, [Constant|Coefficients]) :-
    random_between(-2, 3, Constant),
    findall(A, ( between(1, Size, _), random_member(A, [0, 0, 0, 0, 1, 1, -1, -1, 2, -3]) ),
            Coefficients).

random_constraint(Size, Earlier, c(Relation, Sum)) :-
    random_member(Relation, [>=, >=, >=, >=, >=, >=, >=, >, =, =\=]),
    (   maybe(0.2),
        random_member(c(_, A), Earlier),
        random_member(c(_, B), Earlier)
    ->  maplist(weighted(-1, 1), A, B, Sum)
    ;   random_sum(Size, Sum)
    ).

expression([Constant|Coefficients], Vars, Expression) :-
    foldl(add_product, Coefficients, Vars, Constant, Expression).

add_product(A, X, Sum, Sum + A * X).

goal(c(Relation, Sum), Vars, Goal) :-
    expression(Sum, Vars, Expression),
    Goal =.. [Relation, Expression, 0].

% Seeds lists those for which the solver of Field and the oracle disagree.
disagreements(Field, Count, Seeds) :-
    findall(Seed, ( between(1, Count, Seed), \+ agrees(Field, Seed) ), Seeds).

agrees(Field, Seed) :-
    set_random(seed(Seed)),
    random_between(2, 4, Size),
    length(Vars, Size),
    steps(7, Field, Size, Vars, []).

steps(0, Field, Size, Vars, System) :-
    !,
    projects(Field, Size, Vars, System).
steps(Left, Field, Size, Vars0, System0) :-
    random_member(Kind, [post, post, post, post, post, post, copy, restore, unify]),
    step(Kind, Field, Size, System0, Vars0, Vars, Constraint, Goal),
    (   satisfiable([Constraint|System0])
    ->  once(Goal),
        System = [Constraint|System0]
    ;   \+ Goal,
        System = System0
    ),
    binds_the_fixed(Field, Size, Vars, System),
    optimises(Field, Size, Vars, System),
    random_constraint(Size, System, Question),
    goal(Question, Vars, Asked),
    ( implies(System, Question) -> Field:entailed(Asked) ; \+ Field:entailed(Asked) ),
    Next is Left - 1,
    steps(Next, Field, Size, Vars, System).

step(post, Field, Size, System, Vars, Vars, Constraint, Field:{Goal}) :-
    random_constraint(Size, System, Constraint),
    goal(Constraint, Vars, Goal).
step(copy, Field, Size, System, Vars0, Vars, Constraint, Goal) :-
    copy_term(Vars0, Copies),
    ( Field == clpq, maybe -> Copies = Vars0 ; true ),
    step(post, Field, Size, System, Copies, Vars, Constraint, Goal).
step(restore, Field, Size, System, Vars0, Vars, Constraint, Goal) :-
    copy_term(Vars0, Copies, Goals),
    maplist(call, Goals),
    step(post, Field, Size, System, Copies, Vars, Constraint, Goal).
step(unify, Field, Size, _, Vars, Vars, c(=, Sum), Goal) :-
    random_between(1, Size, I),
    random_between(0, Size, J),
    unit(Size, I, A),
    unit(Size, J, B),
    maplist(weighted(1, 1), A, B, Sum),
    nth0(I, [1|Vars], X),
    nth0(J, [1|Vars], Y),
    ( number(X), number(Y) -> Goal = Field:{X = Y} ; Goal = (X = Y) ).

unit(Size, Place, Sum) :-
    findall(A, ( between(0, Size, I), ( I =:= Place -> A = 1 ; A = 0 ) ), Sum).

binds_the_fixed(Field, Size, Vars, System) :-
    forall(nth1(Place, Vars, Var), bound_if_fixed(Field, Size, System, Place, Var)).

bound_if_fixed(Field, Size, System, Place, Var) :-
    unit(Size, Place, Sum),
    infimum(System, Sum, Inf),
    negated(Sum, Negated),
    (   Inf \== none,
        infimum(System, Negated, Minus),
        Minus \== none,
        Inf =:= -Minus
    ->  same_number(Field, Var, Inf)
    ;   var(Var)
    ).

same_number(clpq, Number, Exact) :- Number == Exact.
same_number(clpr, Number, Exact) :- number(Number), abs(Number - Exact) < 1.0e-8.

optimises(Field, Size, Vars, System) :-
    random_sum(Size, Sum),
    expression(Sum, Vars, Expression),
    infimum(System, Sum, Expected),
    (   Expected == none
    ->  \+ Field:inf(Expression, _)
    ;   Field:inf(Expression, Inf, Vars, Vertex),
        same_number(Field, Inf, Expected),
        expression(Sum, Vertex, AtVertex),
        Value is AtVertex,
        same_number(Field, Value, Expected),
        Field:sup(-Expression, Sup),
        Minus is -Expected,
        same_number(Field, Sup, Minus),
        minimises(Field, Size, Vars, System, Sum, Expected)
    ).

minimises(Field, Size, Vars, System, [Constant|Coefficients], Inf) :-
    expression([Constant|Coefficients], Vars, Expression),
    Excess is Constant - Inf,
    Face = [c(=, [Excess|Coefficients])|System],
    (   satisfiable(Face)
    ->  \+ \+ ( Field:minimize(Expression), binds_the_fixed(Field, Size, Vars, Face) )
    ;   \+ Field:minimize(Expression)
    ).

% The dump of the last two variables allows the same points as the system, and has nothing to spare.
projects(Field, Size, Vars, System) :-
    append(_, [X, Y], Vars),
    (   var(X), var(Y), X \== Y
    ->  dump([X, Y], [A, B], Dumped),
        forall(( member(U, [-1, 0, 1r2, 2]), member(V, [-1, 0, 1]) ),
               (   at_point(Size, U, V, System)
               ->  maplist(Field:{}, [A = U, B = V|Dumped])
               ;   \+ maplist(Field:{}, [A = U, B = V|Dumped])
               )),
        forall(( select(Goal, Dumped, Others), \+ member(_ =\= _, Dumped) ),
               ( maplist(Field:{}, Others), \+ Field:entailed(Goal) ))
    ;   true
    ).

at_point(Size, U, V, System) :-
    Before is Size - 1,
    unit(Size, Before, [_|First]),
    unit(Size, Size, [_|Second]),
    negated([U, V], [MinusU, MinusV]),
    satisfiable([c(=, [MinusU|First]), c(=, [MinusV|Second])|System]).

%?- disagreements(clpq, 60, Seeds).
%@ Seeds = [].
%?- disagreements(clpr, 30, Seeds).
%@ Seeds = [].

% Branch and bound against trying every point of a box.
integer_agrees(Seed) :-
    set_random(seed(Seed)),
    length(Vars, 3),
    findall(Constraint, ( between(1, 4, _), random_constraint(3, [], Constraint) ), System),
    maplist(goal_on(Vars), System, Goals),
    random_sum(3, Sum),
    expression(Sum, Vars, Cost),
    findall(Value, ( maplist(between(-2, 2), Vars), maplist(holds, Goals), Value is Cost ), Values),
    (   maplist(in_box, Vars),
        maplist({}, Goals),
        bb_inf(Vars, Cost, Inf, Vertex)
    ->  min_list(Values, Inf),
        Vars = Vertex,
        Inf =:= Cost
    ;   Values == []
    ).

goal_on(Vars, Constraint, Goal) :- goal(Constraint, Vars, Goal).
holds(Goal) :- ( Goal = (A = B) -> A =:= B ; call(Goal) ).
in_box(X) :- {X > -3, X =< 5/2}.

%?- findall(Seed, ( between(1, 100, Seed), \+ integer_agrees(Seed) ), Seeds).
%@ Seeds = [].

% A ring of inequalities is a hidden equation, and a long chain projects to one constraint.
chain(Count, Gap, First, Last) :-
    length(Vars, Count),
    foldl(after(Gap), Vars, First, Last).

after(Gap, Next, Previous, Next) :- {Next >= Previous + Gap}.

%?- chain(150, 0, First, Last), {Last =< First}, First = 7.
%@ First = Last, Last = 7.
%?- findall(Found, ( chain(150, 2, A, B), dump([A, B], [a, b], Found) ), All).
%@ All = [[a-b=< -300]].
