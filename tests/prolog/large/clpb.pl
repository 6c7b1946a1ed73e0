% Seeded random Boolean problems agree with their truth tables, and large ones are solved.

:- use_module(library(clpb)).

%?- disagreement([], 250, Steps).
%@ false.
%?- disagreement([a, b], 60, Steps).
%@ false.

% A problem is a list of steps over some variables. Its table has the rows Inputs-Values in which all
% steps hold, where Inputs are the values of Atoms.
disagreement(Atoms, Rounds, Steps) :-
    between(1, Rounds, Seed),
    set_random(seed(Seed)),
    random_between(1, 5, Size),
    length(Vars, Size),
    append(Vars, Atoms, Leaves),
    random_between(1, 4, Count),
    length(Steps, Count),
    maplist(random_step(Vars, Leaves), Steps),
    random_expression(2, Leaves, Question),
    findall(Weight, ( member(_, Vars), random_between(-2, 2, Weight) ), Weights),
    \+ agrees(problem(Atoms, Vars, Steps), Question, Weights).

random_step(Vars, Leaves, Step) :-
    random_member(Kind, [sat, sat, sat, sat, sat, sat, alias, bind, bind_two]),
    random_member(X, Vars),
    random_member(Y, Vars),
    random_member(Bit, [0, 1]),
    (   Kind == sat -> random_expression(3, Leaves, Expression), Step = sat(Expression)
    ;   Kind == alias -> Step = unify([X], [Y])
    ;   Kind == bind -> Step = unify([X], [Bit])
    ;   random_member(Z, Vars), Step = unify([X, Y], [Z, Bit])
    ).

random_expression(Depth, Leaves, Expression) :-
    (   Depth == 0
    ->  Shape = leaf
    ;   random_member(Shape, [leaf, bit, ~, +, +, +, *, #, =:=, =\=, =<, >=, <, >, ^, any, all, card])
    ),
    Less is Depth - 1,
    shaped(Shape, random_expression(Less, Leaves), Leaves, Expression).

shaped(leaf, _, Leaves, Leaf) :- !, random_member(Leaf, Leaves).
shaped(bit, _, _, Bit) :- !, random_between(0, 1, Bit).
shaped(~, Part, _, ~A) :- !, call(Part, A).
shaped(^, Part, Leaves, own(Var, A)) :- !,
    term_variables(Leaves, Vars),
    random_member(Shared, Vars),
    call(Part, Body),
    copy_term([Shared], Body, [Var], A).
shaped(any, Part, _, +List) :- !, random_list(Part, List).
shaped(all, Part, _, *(List)) :- !, random_list(Part, List).
shaped(card, Part, _, card([Count, From-To], List)) :- !,
    maplist(random_between(-1, 4), [Count, From, To]),
    random_list(Part, List).
shaped(Operator, Part, _, Expression) :-
    call(Part, A),
    call(Part, B),
    Expression =.. [Operator, A, B].

random_list(Part, List) :-
    random_between(0, 4, Length),
    length(List, Length),
    maplist(Part, List).

% The oracle. Inputs has Atom-Bit pairs.
value(_, Bit, Bit) :- integer(Bit), !.
value(Inputs, Atom, Bit) :- atom(Atom), !, memberchk(Atom-Bit, Inputs).
value(Inputs, ~A, Bit) :- !, value(Inputs, A, Other), Bit is 1 - Other.
value(Inputs, own(Var, A), Bit) :- !, truth(\+ \+ ( bit(Var), value(Inputs, A, One), One == 1 ), Bit).
value(Inputs, +List, Bit) :- !, true_count(Inputs, List, Count), truth(Count > 0, Bit).
value(Inputs, *(List), Bit) :- !, true_count(Inputs, List, Count), truth(length(List, Count), Bit).
value(Inputs, card([Exact, From-To], List), Bit) :- !,
    true_count(Inputs, List, Count),
    truth(( Count == Exact ; between(From, To, Count) ), Bit).
value(Inputs, Expression, Bit) :-
    Expression =.. [Operator|Operands],
    maplist(value(Inputs), Operands, [A, B]),
    (   Operator == (+) -> Bit is A \/ B
    ;   Operator == (*) -> Bit is A /\ B
    ;   Operator == (#) -> Bit is A xor B
    ;   truth(call(Operator, A, B), Bit)
    ).

true_count(Inputs, List, Count) :- maplist(value(Inputs), List, Bits), sum_list(Bits, Count).
truth(Goal, Bit) :- ( Goal -> Bit = 1 ; Bit = 0 ).
bit(0).
bit(1).

inputs(Atoms, Inputs) :- pairs_keys_values(Inputs, Atoms, Bits), maplist(bit, Bits).

table(problem(Atoms, Vars, Steps), Rows) :-
    findall(Inputs-Vars,
            ( inputs(Atoms, Inputs), maplist(bit, Vars), maplist(holds(Inputs), Steps) ),
            Rows).

holds(Inputs, sat(Expression)) :- value(Inputs, Expression, Bit), Bit == 1.
holds(_, unify(Same, Same)).

is_satisfiable(Atoms, Rows) :-
    forall(inputs(Atoms, Inputs), memberchk(Inputs-_, Rows)).

% The solver. A variable that has been bound to an atom can only be equated.
perform(sat(Expression)) :- for_solver(Expression, Plain), sat(Plain).
perform(unify(Xs, Ys)) :-
    ( member(Atom, [a, b]), contains_var(Atom, Xs-Ys) -> maplist(equate, Xs, Ys) ; Xs = Ys ).

equate(X, Y) :- sat(X =:= Y).

for_solver(Expression, Plain) :- mapsubterms(quantifier, Expression, Plain).
quantifier(own(Var, A), Own^Plain) :- copy_term([Var], A, [Own], Copy), for_solver(Copy, Plain).

agrees(Problem, Question, Weights) :-
    Problem = problem(Atoms, Vars, Steps),
    table(Problem, Rows),
    table(problem(Atoms, Vars, [sat(Question)|Steps]), Narrower),
    (   sat(+[1|Vars]), maplist(perform, Steps)
    ->  is_satisfiable(Atoms, Rows),
        propagates(Vars, Rows),
        residuals_agree(Atoms, Vars, Rows),
        for_solver(Question, Plain),
        (   \+ is_satisfiable(Atoms, Narrower) -> taut(Plain, 0)
        ;   Narrower == Rows -> taut(Plain, 1)
        ;   \+ taut(Plain, _)
        ),
        term_variables(Vars, Free),
        reverse(Free, Backwards),
        forall(append(Some, _, Backwards), solutions_agree(Some, Atoms, Vars, Rows, Weights))
    ;   \+ is_satisfiable(Atoms, Rows)
    ).

% A variable is bound just if its column is constant, or the same as that of another leaf.
propagates(Vars, Rows) :-
    forall(member(Inputs-Values, Rows), \+ \+ fits(Vars, Inputs, Values)),
    term_variables(Vars, Free),
    forall(( append(_, [Var|Later], Free), member(Other, [0, 1, a, b|Later]) ),
           ( member(Inputs-Values, Rows), differs(Vars, Inputs, Values, Var, Other) )).

differs(Vars, Inputs, Values, Var, Other) :-
    copy_term_nat(Vars-Var-Other, Copy-Bit-OtherLeaf),
    fits(Copy, Inputs, Values),
    \+ value(Inputs, OtherLeaf, Bit).

fits(Vars, Inputs, Values) :-
    copy_term_nat(Vars, Copy),
    maplist(fit(Inputs), Copy, Values),
    ( term_attvars(Vars, []) -> Vars = Copy ; true ).

fit(Inputs, Leaf, Bit) :- ( atom(Leaf) -> memberchk(Leaf-Bit, Inputs) ; Leaf = Bit ).

% The quantified variables are in the goals too, and are left free by them.
residuals_agree(Atoms, Vars, Rows) :-
    copy_term(Vars, Copy, Goals),
    findall(Inputs-Values,
            ( inputs(Atoms, Inputs),
              term_variables(Copy-Goals, Free),
              maplist(bit, Free),
              forall(member(clpb:Goal, Goals), holds(Inputs, Goal)),
              maplist(value(Inputs), Copy, Values)
            ),
            Found),
    sort(Found, Rows).

solutions_agree(Some, Atoms, Vars, Rows, AllWeights) :-
    copy_term_nat(Vars-Some, Copy-Bits),
    findall(Bits,
            ( maplist(bit, Bits),
              forall(inputs(Atoms, Inputs), ( member(Inputs-Values, Rows), fits(Copy, Inputs, Values) ))
            ),
            Expected),
    length(Expected, Count),
    sat_count(+[1|Some], Count),
    findall(Some, labeling(Some), Labeled),
    msort(Labeled, Expected),
    findall(Some, random_labeling(Count, Some), Random),
    ( Random = [One] -> memberchk(One, Expected) ; Expected == [] ),
    same_length(Some, Weights),
    append(Weights, _, AllWeights),
    findall(Sum-Some, weighted_maximum(Weights, Some, Sum), Best),
    map_list_to_pairs(weight(Weights), Expected, Weighed),
    findall(Sum-Row, ( max_member(Sum-_, Weighed), member(Sum-Row, Weighed) ), Heaviest),
    msort(Best, Heaviest).

weight(Weights, Bits, Sum) :-
    foldl([Weight, Bit, Sum0, Sum1]>>(Sum1 is Sum0 + Weight * Bit), Weights, Bits, 0, Sum).

% One constraint on many variables takes linear time.
%?- length(_Vars, 3000), sat(card([1], _Vars)), sat_count(+[1|_Vars], Count), once(labeling(_Vars)), last(_Vars, Last).
%@ Count = 3000, Last = 1.
%?- length(_Vars, 3000), sat(card([2999], _Vars)), random_labeling(1, _Vars), sum_list(_Vars, Sum).
%@ Sum = 2999.
%?- chain(=<, 3000, _Vars, _Chain), sat(_Chain), sat_count(+[1|_Vars], Count).
%@ Count = 3001.
%?- chain(=:=, 3000, _Vars, _Chain), sat(_Chain), sort(_Vars, [_]).
%@ true.
%?- chain(=<, 3000, _Vars, _Chain), foldl([V, E, V^E]>>true, _Vars, _Chain, _Closed), taut(_Closed, Truth).
%@ Truth = 1.

chain(Operator, Length, [First|Others], *(Links)) :-
    length([First|Others], Length),
    foldl(link(Operator), Others, Links, First, _).

link(Operator, Right, Link, Left, Right) :- Link =.. [Operator, Left, Right].

% Each of the five solutions is drawn about as often as any other.
%?- sat(_X + _Y * _Z), findall([_X, _Y, _Z], ( between(1, 500, _S), random_labeling(_S, [_X, _Y, _Z]) ), _All), msort(_All, _Sorted), clumped(_Sorted, _Counts), length(_Counts, Kinds), forall(member(_-_N, _Counts), between(70, 130, _N)).
%@ Kinds = 5.
