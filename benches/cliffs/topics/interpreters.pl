% Interpreters, rewriting and type inference.

:- dynamic joined/3, known/1.

workload(meta_interpreter, N) :- numlist(1, N, L), timed(prove(joined(L, [end], M))), last(M, end).
workload(meta_interpreter_with_proof, N) :- numlist(1, N, L), timed(prove(joined(L, [end], _), Proof)), Proof = (_ :- _).
workload(rules_as_lists, N) :- numlist(1, N, L), timed(prove_all([joined(L, [end], M)])), last(M, end).
workload(rules_copied_from_a_list, N) :-
    findall(Head-Body, rule(Head, Body), Rules), numlist(1, N, L), timed(resolve([joined(L, [end], M)], Rules)), last(M, end).
workload(imperative_loop, N) :-
    Program = while(var(i) < N, [set(i, var(i) + 1), set(total, var(total) + var(i))]),
    timed(execute(Program, [i-0, total-0], Store)), memberchk(total-Total, Store), Total =:= N * (N + 1) // 2.
workload(closures, N) :-
    Twice = fun(f, fun(x, app(var(f), app(var(f), var(x))))),
    repeated(N, value(app(app(app(Twice, Twice), fun(n, next(var(n)))), 0), [], 4)).
workload(register_machine, N) :-
    Code = code(add(1), add(2), loop(1), stop), timed(step(1, Code, N, 0, Total)), Total =:= 3 * N.
workload(tape_as_zipper, N) :- copies(N, 0, Tape), timed(( sweep([], Tape, Left), sweep([], Left, [2|_]) )).
workload(rewrite_by_univ, N) :- number_tree(N, T), timed(rewrite(T, Sum)), Sum =:= N * (N + 1) // 2.
workload(type_inference, N) :-
    numlist(1, N, L), foldl(apply_identity, L, 0, Term), timed(type(Term, [], Type)), Type == int.
workload(forward_chaining, N) :- retractall(known(_)), timed(derive([1], N)), known(N).
workload(peano, N) :- numlist(1, N, L), foldl(wrap, L, z, P), timed(( peano_sum(P, P, Q), peano_sum(P, R, Q) )), R == P.
workload(difference_list_queue, N) :- timed(cycle(N, [a, b|T]-T, Last)), atom(Last).
workload(record_accessors, N) :- timed(advance(N, state(0, kept), state(Count, Kept))), Count == N, Kept == kept.

joined([], Ys, Ys).
joined([X|Xs], Ys, [X|Zs]) :- joined(Xs, Ys, Zs).

prove(true) :- !.
prove((A, B)) :- !, prove(A), prove(B).
prove(Goal) :- clause(Goal, Body), prove(Body).

prove(true, true) :- !.
prove(Goal, Goal) :- predicate_property(Goal, built_in), !, Goal.
prove(Goal, (Goal :- Proof)) :- clause(Goal, Body), prove(Body, Proof).

rule(joined([], Ys, Ys), []).
rule(joined([X|Xs], Ys, [X|Zs]), [joined(Xs, Ys, Zs)]).

prove_all([]).
prove_all([Goal|Goals]) :- rule(Goal, Body), append(Body, Goals, Next), prove_all(Next).

resolve([], _).
resolve([Goal|Goals], Rules) :- member(Rule, Rules), copy_term(Rule, Goal-Body), append(Body, Goals, Next), resolve(Next, Rules).

execute(set(Name, Expression), Store0, [Name-Value|Others]) :- evaluate(Expression, Store0, Value), selectchk(Name-_, Store0, Others).
execute(while(A < B, Body), Store0, Store) :-
    evaluate(A, Store0, X), evaluate(B, Store0, Y),
    ( X < Y -> foldl(execute, Body, Store0, Store1), execute(while(A < B, Body), Store1, Store) ; Store = Store0 ).

evaluate(X, _, X) :- integer(X).
evaluate(var(Name), Store, X) :- memberchk(Name-X, Store).
evaluate(A + B, Store, Z) :- evaluate(A, Store, X), evaluate(B, Store, Y), Z is X + Y.

value(X, _, X) :- integer(X).
value(var(Name), Scope, X) :- memberchk(Name-X, Scope).
value(next(E), Scope, Y) :- value(E, Scope, X), succ(X, Y).
value(fun(Name, Body), Scope, closure(Name, Body, Scope)).
value(app(F, A), Scope, Y) :- value(F, Scope, closure(Name, Body, Own)), value(A, Scope, X), value(Body, [Name-X|Own], Y).

step(At, Code, Count, Total0, Total) :-
    arg(At, Code, Instruction),
    Next is At + 1,
    (   Instruction = add(X) -> Total1 is Total0 + X, step(Next, Code, Count, Total1, Total)
    ;   Instruction = loop(To) -> Left is Count - 1, ( Left > 0 -> Go = To ; Go = Next ), step(Go, Code, Left, Total0, Total)
    ;   Total = Total0
    ).

sweep(Left, [], Left).
sweep(Left, [X|Right], Final) :- Y is X + 1, sweep([Y|Left], Right, Final).

rewrite(Term, Result) :-
    Term =.. [Name|Arguments], maplist(rewrite, Arguments, New), Rebuilt =.. [Name|New],
    ( Rebuilt = node(X, Y) -> Result is X + Y ; Result = Rebuilt ).

apply_identity(_, Term, app(fun(x, var(x)), Term)).

type(X, _, int) :- integer(X).
type(var(Name), Scope, T) :- memberchk(Name-U, Scope), unify_with_occurs_check(T, U).
type(fun(Name, Body), Scope, (From -> To)) :- type(Body, [Name-From|Scope], To).
type(app(F, A), Scope, To) :- type(F, Scope, (From -> To)), type(A, Scope, T), unify_with_occurs_check(T, From).

derive([], _).
derive([X|Agenda], N) :-
    (   known(X)
    ->  derive(Agenda, N)
    ;   assertz(known(X)), findall(Y, ( member(D, [1, 2]), Y is X + D, Y =< N ), New), append(New, Agenda, Next), derive(Next, N)
    ).

wrap(_, X, s(X)).

peano_sum(z, Y, Y).
peano_sum(s(X), Y, s(Z)) :- peano_sum(X, Y, Z).

cycle(N, [X|Front]-[X|Back], Last) :- ( N =:= 0 -> Last = X ; M is N - 1, cycle(M, Front-Back, Last) ).

advance(N, State0, State) :-
    (   N =:= 0
    ->  State = State0
    ;   count_of(State0, Count), kept_of(State0, Kept), nonvar(Kept), Next is Count + 1, M is N - 1,
        advance(M, state(Next, Kept), State)
    ).

count_of(state(Count, _), Count).

kept_of(state(_, Kept), Kept).
