% Seeded random programs with negation have the model that the alternating fixpoint gives, and incremental
% tables have the answers of fresh ones.

:- dynamic([rule/2, edge/2, marked/1], [incremental(true)]).
:- table (holds/1, reaches/2, wins/1, safe/1) as incremental.

%?- wrong_model(400, Rules).
%@ false.
%?- wrong_after_change(60, Change).
%@ false.

% The atoms are numbers. A literal is an atom, -Atom, not(Atom), any(Limit) or none(Limit).
holds(Atom) :-
    rule(Atom, Body),
    maplist(literal, Body).

literal(-Atom) :- tnot(holds(Atom)).
literal(not(Atom)) :- not_exists(( true, holds(Atom) )).
literal(any(Limit)) :- holds(Atom), Atom < Limit.
literal(none(Limit)) :- not_exists(literal(any(Limit))).
literal(undefined) :- undefined.
literal(Atom) :- integer(Atom), holds(Atom).

wrong_model(Rounds, Rules) :-
    between(1, Rounds, Seed),
    set_random(seed(Seed)),
    random_between(2, 9, Size),
    random_between(Size, 20, Count),
    findall(Rule, ( between(1, Count, _), random_rule(Size, Rule) ), Rules),
    retractall(rule(_, _)),
    abolish_all_tables,
    forall(member(Head-Body, Rules), assertz(rule(Head, Body))),
    \+ ( agrees(Size), retract_one, agrees(Size), random_rule(Size, Head-Body), assertz(rule(Head, Body)), agrees(Size) ).

retract_one :-
    findall(rule(Head, Body), rule(Head, Body), Clauses),
    random_member(Clause, Clauses),
    once(retract(Clause)).

random_rule(Size, Head-Body) :-
    random_between(1, Size, Head),
    random_member(Length, [0, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3]),
    length(Body, Length),
    maplist(random_literal(Size), Body).

random_literal(Size, Literal) :-
    random_between(1, Size, A),
    (   maybe(0.15)
    ->  random_member(Literal, [not(A), not(A), any(A), none(A), undefined])
    ;   random_member(Literal, [A, -A])
    ).

% The order of the calls decides which negations are delayed.
agrees(Size) :-
    alternate([], True, Possible),
    numlist(1, Size, Atoms),
    random_permutation(Atoms, Shuffled),
    forall(member(Atom, Shuffled),
           ( expected(Atom, True, Possible, Truth),
             truth(holds(Atom), Truth),
             opposite(Truth, Opposite),
             truth(tnot(holds(Atom)), Opposite)
           )),
    findall(Atom, call_delays(holds(Atom), true), Certain),
    msort(Certain, True),
    findall(Atom, holds(Atom), All),
    msort(All, Possible),
    forall(call_residual_program(holds(_), Clauses), is_residual(Clauses, True, Possible)).

% A residual program speaks only of undefined atoms.
is_residual(Clauses, True, Possible) :-
    forall(( sub_term(Term, Clauses), subsumes_term(holds(_), Term), Term = holds(Atom), integer(Atom) ),
           expected(Atom, True, Possible, undefined)).

truth(Goal, Truth) :-
    findall(Condition, call_delays(Goal, Condition), Conditions),
    ( Conditions == [] -> Truth = false ; Conditions == [true] -> Truth = true ; Conditions = [_], Truth = undefined ).

expected(Atom, True, Possible, Truth) :-
    ( memberchk(Atom, True) -> Truth = true ; memberchk(Atom, Possible) -> Truth = undefined ; Truth = false ).

opposite(true, false).
opposite(false, true).
opposite(undefined, undefined).

% The alternating fixpoint, without tables.
alternate(Known, True, Possible) :-
    least_model(generous, Known, [], Upper),
    least_model(strict, Upper, [], Lower),
    ( Lower == Known -> True-Possible = Lower-Upper ; alternate(Lower, True, Possible) ).

least_model(Mood, Assumed, Atoms, Model) :-
    findall(Head, ( rule(Head, Body), forall(member(Literal, Body), granted(Literal, Mood, Assumed, Atoms)) ), Heads),
    sort(Heads, Next),
    ( Next == Atoms -> Model = Atoms ; least_model(Mood, Assumed, Next, Model) ).

granted(-Atom, _, Assumed, _) :- \+ memberchk(Atom, Assumed).
granted(not(Atom), _, Assumed, _) :- \+ memberchk(Atom, Assumed).
granted(any(Limit), _, _, [Least|_]) :- Least < Limit.
granted(none(Limit), _, Assumed, _) :- \+ ( Assumed = [Least|_], Least < Limit ).
granted(undefined, generous, _, _).
granted(Atom, _, _, Atoms) :- memberchk(Atom, Atoms).

% Nodes of several shapes, since a call is known by its small ground arguments.
reaches(X, Y) :- edge(X, Y).
reaches(X, Z) :- reaches(X, Y), edge(Y, Z).

wins(X) :- edge(X, Y), tnot(wins(Y)).

safe(X) :- node(X), \+ clause(marked(X), true), not_exists(( reaches(X, Y), marked(Y) )).

node(Node) :- member(Node, [a, b, 1, 2.5, "c", f(a), f(b), [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]]).

random_node(Node) :- findall(Each, node(Each), Nodes), random_member(Node, Nodes).

wrong_after_change(Rounds, Change) :-
    between(1, Rounds, Seed),
    set_random(seed(Seed)),
    retractall(edge(_, _)),
    retractall(marked(_)),
    between(1, 4, _),
    forall(between(1, 6, _), ( random_change(Step), ignore(Step), random_query(Query), forall(Query, true) )),
    random_change(Change),
    ignore(Change),
    findall(Query, ( between(1, 6, _), random_query(Query) ), Queries),
    maplist(answers, Queries, Kept),
    abolish_all_tables,
    \+ maplist(answers, Queries, Kept).

random_change(Change) :-
    maplist(random_node, [X, Y]),
    random_member(Change,
        [ assertz(edge(X, Y)), assertz(edge(X, Y)), asserta(edge(Y, X)), assertz((edge(f(Z), Y) :- member(Z, [a, b]))),
          retract(edge(X, _)), retractall(edge(_, Y)), assertz(marked(X)), retract(marked(_)),
          abolish_table_subgoals(reaches(X, _))
        ]).

random_query(Query) :-
    maplist(random_node, [X, Y]),
    random_member(Query, [reaches(X, _), reaches(_, Y), reaches(X, Y), wins(X), wins(_), safe(X), safe(_)]).

answers(Query, Answers) :-
    findall(Query-Truth, ( call_delays(Query, Condition), ( Condition == true -> Truth = true ; Truth = undefined ) ), Found),
    msort(Found, Answers).

% More changes than the log holds one by one, and a game whose every position waits for the next.
%?- retractall(edge(_, _)), \+ wins(0), forall(between(1, 20000, _N), ( _M is _N mod 20000 + 1, assertz(edge(_N, _M)) )),
%       assertz(edge(0, 1)), truth(wins(0), Circle), assertz(edge(20000, out)), truth(wins(0), Exit).
%@ Circle = undefined, Exit = true.

% A table that asks for very many different clauses still follows them all.
:- table unmarked/1 as incremental.
unmarked(Count) :- aggregate_all(count, ( between(1, 5000, N), \+ marked(N) ), Count).

%?- retractall(marked(_)), unmarked(Before), assertz(marked(4999)), unmarked(After).
%@ Before = 5000, After = 4999.
