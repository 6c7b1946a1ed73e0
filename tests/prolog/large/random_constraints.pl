% Seeded random constraint problems have exactly the solutions that brute force finds.
%
% Domains come at random places among the constraints, so that infinite ones are met too.

:- use_module(library(clpfd)).

%?- disagreement(arithmetic, 1000, Goals).
%@ false.
%?- disagreement(logic, 300, Goals).
%@ false.
%?- disagreement(global, 600, Goals).
%@ false.
%?- disagreement(large, 150, Goals).
%@ false.
%?- disagreement(bits, 300, Goals).
%@ false.
%?- disagreement(search, 200, Goals).
%@ false.
%?- disagreement(tasks, 150, Goals).
%@ false.
%?- wrong_optimum(200, Goals).
%@ false.

disagreement(Kind, Rounds, Goals) :-
    between(1, Rounds, Seed),
    problem(Kind, Seed, Vars, Values, Goals),
    solutions(Vars, Values, Goals, Expected),
    maplist(random_member, Options, [[leftmost, ff, ffc, min, max], [up, down], [step, enum, bisect]]),
    \+ ( found(Vars, Goals, Options, Expected), found_again(Vars, Goals, Expected), compiled(Vars, Values, Goals, Expected) ).

solutions(Vars, Values, Goals, Solutions) :-
    findall(Vars, ( maplist(member, Vars, Values), maplist(is_true, Goals) ), Solutions).

found(Vars, Goals, Options, Expected) :-
    findall(Vars, ( maplist(call, Goals), labeling(Options, Vars) ), Found),
    msort(Found, Expected).

% The residual goals say the same.
found_again(Vars, Goals, Expected) :-
    findall(Copy-Rest, ( maplist(call, Goals), copy_term(Vars, Copy, Rest) ), Copies),
    ( Copies = [Copy-Rest] -> found(Copy, Rest, [], Expected) ; Expected == [] ).

% So does a clause that is called with some of the values.
compiled(Vars, Values, Goals, Expected) :-
    foldl([Goal, Before, (Before, Goal)]>>true, Goals, true, Body),
    retractall(clause_for(_)),
    assertz((clause_for(Vars) :- Body)),
    findall(Vars, ( Vars = [_|Given], Values = [_|Choices], maplist(member, Given, Choices), clause_for(Vars), label(Vars) ), Found),
    msort(Found, Expected).

wrong_optimum(Rounds, Goals) :-
    between(1, Rounds, Seed),
    problem(arithmetic, Seed, Vars, Values, Goals),
    Vars = [X, Y, Z],
    solutions(Vars, Values, Goals, Solutions),
    findall(Cost-Loss, ( member(Vars, Solutions), Cost is X * Y - Z, Loss is -Z ), Pairs),
    msort(Pairs, Expected),
    \+ findall(Cost-Loss,
               ( maplist(call, Goals), labeling([min(X * Y - Z), max(Z)], Vars), Cost is X * Y - Z, Loss is -Z ),
               Expected).

problem(Kind, Seed, Vars, Values, Goals) :-
    set_random(seed(Seed)),
    ( memberchk(Kind, [global, tasks]) -> Vars = [_, _, _, _] ; Vars = [_, _, _] ),
    maplist(domain(Kind), Vars, Values, Domains),
    ( Kind == search -> Count = 4 ; random_between(1, 2, Count) ),
    length(Constraints, Count),
    maplist(constraint(Kind, Vars), Constraints),
    Vars = [X, Y|_],
    ( maybe(0.15) -> Aliases = [X = Y] ; Aliases = [] ),
    append([Aliases, Constraints|Domains], All),
    % Bounds may close in on each other a step at a time, which takes for ever between large integers.
    ( Kind == large -> reverse(All, Goals) ; random_permutation(All, Goals) ).

domain(Kind, Var, Values, [Var #>= Min, Var #=< Max, Var in Domain]) :-
    pool(Kind, Pool),
    random_between(2, 5, Size),
    findall(Value, ( between(1, Size, _), random_member(Value, Pool) ), Drawn),
    sort(Drawn, Values),
    Values = [Min|_],
    last(Values, Max),
    foldl([Value, Before, Before \/ Value]>>true, Values, Min, Domain).

pool(Kind, [0, 1, 2, 3, 4, 1, 2, 3, 4]) :- memberchk(Kind, [global, tasks]), !.
pool(search, [-61, -2, -1, 0, 0, 1, 1, 2, 3, 58, 59, 60, 61]) :- !.
pool(large, Pool) :- !,
    findall(Value, ( member(Bits, [0, 6, 60, 63, 70]), member(Sign, [-1, 1]), between(-1, 1, Near), Value is Sign * 2 ^ Bits + Near ), Pool).
pool(_, [-7, -4, -3, -2, -1, 0, 0, 1, 1, 2, 3, 4, 5, 8, 70]).

constraint(arithmetic, Vars, Goal) :- comparison([-, abs, +, -, *, //, div, mod, rem, ^, min, max], Vars, Goal).
constraint(large, Vars, Goal) :- comparison([abs, +, -, *, //, div, mod, rem, min, max], Vars, Goal).
constraint(bits, Vars, Goal) :-
    random_permutation(Vars, [X, Y, Z]),
    random_member(Bits, [X << Y, X >> Y, X << 2, 5 << Y, -9 >> Y, X /\ Y, X \/ Y, X xor Y, msb(X), popcount(abs(X))]),
    random_member(Goal, [Z #= Bits, Z #= Bits, Z #< Bits]).
constraint(search, Vars, Goal) :-
    random_permutation(Vars, [X, Y, Z]),
    maplist(random_member, [C, F], [[-60, -2, -1, 0, 1, 2, 59], [-2, -1, 1, 3]]),
    random_member(Goal,
        [ X #\= Y + C, X + C #\= Y, X #\= Y + F, all_different([X, Y, Z]), all_different([X, C, Y]), X + F * Y #\= Z,
          X + F * Y #=< Z + C, X #= C #<==> Y #\= F, X #= F #\/ Y + Z #= C, X - Y #= C #<==> Y + Z #= F, X #= F * Y + C #\/ Z #\= 1
        ]).
constraint(tasks, Vars, cumulative(Tasks, [limit(Limit)])) :-
    random_permutation(Vars, [A, B, C, D]),
    maplist(random_member, [Limit, Length, Use], [[1, 2, 3], [1, 2, 3, D], [0, 1, 2, D]]),
    Tasks = [task(A, 2, _, 1, a), task(B, Length, _, 1, b), task(C, 1, _, Use, c), task(2, 1, _, 1, d)].
constraint(logic, Vars, Goal) :- connected(2, Vars, Goal).
constraint(global, Vars, Goal) :-
    random_permutation(Vars, [A, B, C, D]),
    findall([P, Q, R], ( between(1, 20, _), maplist(random_between(0, 4), [P, Q, R]) ), Rows),
    random_member(Name, [#=, #<, #>, #=<, #>=]),
    random_member(Goal,
        [ all_different([A, B, C]), all_distinct([A, B, C, D]), all_distinct([A, 2, B]), circuit([A, B, C, D]),
          element(A, [B, 3, C, 1], D), tuples_in([[A, B, C], [B, C, D]], Rows), lex_chain([[A, B], [C, D]]),
          lex_chain([[A, 2, B], [C, D, 1]]), global_cardinality([A, B, C], [1-D, 2-1, 3-A]), chain([A, B, C], Name),
          global_cardinality([A, B, C, D], [1-1, 2-2, 4-1]), sum([A, B, C], Name, D),
          scalar_product([2, -3, 1], [A, B, C], Name, D), serialized([A, B, C], [1, 2, 1]), zcompare(<, A, B)
        ]).

comparison(Functions, Vars, Goal) :-
    random_member(Name, [#=, #=, #\=, #<, #>, #=<, #>=]),
    expression(2, Functions, Vars, Left),
    expression(1, Functions, Vars, Right),
    Goal =.. [Name, Left, Right].

expression(Depth, Functions, Vars, Expression) :-
    Less is Depth - 1,
    random_member(Name, Functions),
    (   ( Depth == 0 ; maybe(0.25) )
    ->  ( maybe(0.75) -> random_member(Expression, Vars) ; random_between(-3, 4, Expression) )
    ;   expression(Less, Functions, Vars, Left),
        ( Name == (^) -> expression(0, Functions, Vars, Right) ; expression(Less, Functions, Vars, Right) ),
        ( Name == abs -> Expression = abs(Left) ; Expression =.. [Name, Left, Right] )
    ).

connected(Depth, Vars, Formula) :-
    Less is Depth - 1,
    formula(Less, Vars, P),
    formula(Less, Vars, Q),
    random_member(Formula, [#\ P, P #/\ Q, P #\/ Q, P #\ Q, P #==> Q, P #<== Q, P #<==> Q]).

formula(Depth, Vars, Formula) :-
    (   Depth > 0, maybe
    ->  connected(Depth, Vars, Formula)
    ;   maybe(0.2)
    ->  random_member(Var, Vars),
        random_member(Formula, [Var in -1..1 \/ 4..sup, Var #= 2, 0, 1])
    ;   comparison([+, -, *, //, mod, ^], Vars, Formula)
    ).

% What each goal means for integers, without the solver.
is_true(1).
is_true(X = X).
is_true(X in Domain) :- once(within(X, Domain)).
is_true(#\ P) :- \+ is_true(P).
is_true(P #/\ Q) :- is_true(P), is_true(Q).
is_true(P #\/ Q) :- ( is_true(P) -> true ; is_true(Q) ).
is_true(P #\ Q) :- \+ is_true(P #<==> Q).
is_true(P #==> Q) :- is_true(#\ P #\/ Q).
is_true(P #<== Q) :- is_true(Q #==> P).
is_true(P #<==> Q) :- ( is_true(P) -> is_true(Q) ; \+ is_true(Q) ).
is_true(X #= Y) :- defined(X =:= Y).
is_true(X #\= Y) :- defined(X =\= Y).
is_true(X #< Y) :- defined(X < Y).
is_true(X #> Y) :- defined(X > Y).
is_true(X #=< Y) :- defined(X =< Y).
is_true(X #>= Y) :- defined(X >= Y).
is_true(all_different(List)) :- is_set(List).
is_true(all_distinct(List)) :- is_set(List).
is_true(circuit(List)) :- length(Round, 4), foldl([To, From, To]>>nth1(From, List, To), Round, 1, 1), is_set(Round).
is_true(element(Index, List, Value)) :- nth1(Index, List, Value).
is_true(tuples_in(Tuples, Rows)) :- subset(Tuples, Rows).
is_true(lex_chain([Xs, Ys])) :- Xs @=< Ys.
is_true(global_cardinality(List, Pairs)) :-
    forall(member(Key, List), memberchk(Key-_, Pairs)),
    forall(member(Key-Count, Pairs), aggregate_all(count, member(Key, List), Count)).
is_true(chain([X, Y, Z], Name)) :- First =.. [Name, X, Y], Second =.. [Name, Y, Z], is_true(First #/\ Second).
is_true(sum(List, Name, Value)) :- is_true(scalar_product([1, 1, 1], List, Name, Value)).
is_true(scalar_product([A, B, C], [X, Y, Z], Name, Value)) :- Goal =.. [Name, A * X + B * Y + C * Z, Value], is_true(Goal).
is_true(serialized([X, Y, Z], [1, 2, 1])) :- Next is Y + 1, is_set([X, Y, Next, Z]).
is_true(cumulative(Tasks, [limit(Limit)])) :-
    forall(member(task(Time, Length, _, _, _), Tasks),
           ( Length > 0,
             aggregate_all(sum(Use), ( member(task(Start, Own, _, Use, _), Tasks), Start =< Time, Time < Start + Own ), Total),
             Total =< Limit
           )).
is_true(zcompare(Order, X, Y)) :- compare(Order, X, Y).

within(X, X).
within(X, Min..Max) :- X >= Min, ( Max == sup -> true ; X =< Max ).
within(X, Left \/ Right) :- ( within(X, Left) ; within(X, Right) ).

defined(Comparison) :-
    Comparison =.. [_|Sides],
    forall(( member(Side, Sides), sub_term(Part, Side) ), catch(( Value is Part, integer(Value) ), error(_, _), fail)),
    Comparison.

% An asserted clause is interpreted at first. It gives the same solutions when it has been compiled.
late_disagreement(Kind, Rounds, Goals) :-
    between(1, Rounds, Seed),
    problem(Kind, Seed, Vars, Values, Goals),
    solutions(Vars, Values, Goals, Expected),
    compiled(Vars, Values, Goals, Expected),
    forall(between(1, 16, _), ignore(clause_for(Vars))),
    Vars = [_|Given],
    Values = [_|Choices],
    findall(Vars, ( maplist(member, Given, Choices), clause_for(Vars), label(Vars) ), Found),
    \+ msort(Found, Expected).

%?- member(Kind, [arithmetic, large]), late_disagreement(Kind, 300, Goals).
%@ false.

% Bounds that close in by one at a time are left to the labeling.
%?- _X in 1..1000000000000, _Y in 0..3, _X << _Y #< _X, _B in 1..1000000000000, _ mod _B #= _B.
%@ true.
