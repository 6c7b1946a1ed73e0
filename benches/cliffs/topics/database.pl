% Changing and searching the database, and asking about the program.

:- dynamic fact/1, fact/2, fact/3, rule/2, counter/1, wide/20.

workload(assertz, N) :- retractall(fact(_, _)), each(I, N, assertz(fact(I, a))), fact(N, a).
workload(asserta, N) :- retractall(fact(_, _)), each(I, N, asserta(fact(I, a))), once(fact(X, a)), X == N.
workload(assert_structure, N) :- retractall(fact(_, _)), each(I, N, assert(fact(I, s([a, b, I], "text", 1.5)))).
workload(assert_rule, N) :- retractall(rule(_, _)), each(I, N, assertz(( rule(I, X) :- X > I, fact(X) ))).
workload(assert_large_term, N) :- retractall(fact(_)), number_tree(N, T), timed(assertz(fact(T))), fact(T).
workload(assert_with_reference, N) :-
    retractall(fact(_)),
    each(I, N, ( assertz(fact(I), A), asserta(fact(I), B), assert(fact(I), C), erase(A), erase(B), erase(C) )),
    \+ fact(_).
workload(fetch_large_term, N) :- retractall(fact(_)), number_tree(N, T), assertz(fact(T)), timed(fact(U)), U == T.
workload(by_first_argument, N) :- facts(N), each(I, N, fact(I, _)).
workload(by_second_argument, N) :- facts(N), each(I, N, fact(_, I)).
workload(by_string, N) :- keyed_facts(N, number_string, Keys), timed(maplist(fact, Keys)).
workload(by_float, N) :- keyed_facts(N, halved, Keys), timed(maplist(fact, Keys)).
workload(by_big_integer, N) :- keyed_facts(N, shifted, Keys), timed(maplist(fact, Keys)).
workload(by_pair, N) :- keyed_facts(N, doubled, Keys), timed(maplist(fact, Keys)).
workload(by_state_list, N) :- keyed_facts(N, digits, Keys), timed(maplist(fact, Keys)).
workload(by_two_arguments, N) :-
    side(N, S), retractall(fact(_, _, _)), forall(cell(S, X, Y), assertz(fact(X, Y, open))),
    timed(forall(cell(S, X, Y), fact(X, Y, _))).
workload(by_later_of_many_arguments, N) :-
    functor(Any, wide, 20), retractall(Any), arg(20, Any, I), forall(between(1, N, I), assertz(Any)), each(I, N, Any).
workload(beside_a_general_clause, N) :- facts(N), assertz(fact(_, default)), each(I, N, fact(I, I)).
workload(absent_key, N) :- facts(N), each(I, N, ( J is -I, \+ fact(J, _) )).
workload(scan, N) :- facts(N), timed(( fact(_, X), X == N )).
workload(first_of_many, N) :- facts(N), repeated(N, fact(X, _)), X == 1.
workload(assert_unless_known, N) :- retractall(fact(_, _)), each(I, N, ( fact(_, I) -> fail ; assertz(fact(a, I)) )).
workload(retract_by_key, N) :- facts(N), each(I, N, retract(fact(I, _))), \+ fact(_, _).
workload(retract_from_the_end, N) :- facts(N), each(I, N, ( J is N + 1 - I, retract(fact(_, J)) )), \+ fact(_, _).
workload(retract_on_backtracking, N) :- facts(N), timed(( retract(fact(_, _)), fail ; true )), \+ fact(_, _).
workload(retractall, N) :- facts(N), timed(retractall(fact(_, _))), \+ fact(_, _).
workload(retractall_by_key, N) :- facts(N), each(I, N, retractall(fact(I, _))), \+ fact(_, _).
workload(queue, N) :- facts(N), repeated(N, ( retract(fact(X, Y)), assertz(fact(X, Y)) )), X == N.
workload(queue_under_one_key, N) :-
    retractall(fact(_, _)), assertz(fact(other, 0)), forall(between(1, N, I), assertz(fact(job, I))),
    repeated(N, ( retract(fact(job, X)), assertz(fact(job, X)) )), X == N.
workload(stack, N) :- facts(N), each(I, N, ( asserta(fact(I, top)), retract(fact(_, X)) )), X == top.
workload(counter, N) :- retractall(counter(_)), assertz(counter(0)), repeated(N, count), counter(N).
workload(counter_beside_open_search, N) :-
    retractall(counter(_)), assertz(counter(0)), assertz(counter(0)), counter(_), repeated(N, count), !.
workload(update_while_scanning, N) :-
    facts(N), timed(forall(fact(K, V), ( retract(fact(K, V)), assertz(fact(K, new)) ))), fact(N, new).
workload(drain_inside_scan, N) :- facts(N), timed(( fact(_, _), repeated_retract(N) )), \+ fact(_, _).
workload(call_dynamic_rule, N) :-
    retractall(rule(_, _)), assertz(rule([], 0)), assertz(( rule([X|Xs], S) :- rule(Xs, R), S is R + X )),
    numlist(1, N, L), timed(rule(L, Sum)), sum_list(L, Sum).
workload(assert_and_call_rule, N) :-
    retractall(rule(_, _)), each(I, N, ( assertz(( rule(I, X) :- X is I + 1 )), rule(I, Y) )), Y > N.
workload(clause, N) :- facts(N), each(I, N, clause(fact(I, _), true)).
workload(clause_of_rule, N) :- repeated(N, clause(cell(_, _, _), Body)), Body = (_, _).
workload(clause_with_reference, N) :- facts(N), each(I, N, ( clause(fact(I, _), true, R), instance(R, _) )).
workload(clause_by_reference, N) :- facts(N), findall(R, clause(fact(_, _), true, R), Rs), timed(maplist(clause, _, _, Rs)).
workload(nth_clause, N) :- facts(N), timed(forall(nth_clause(fact(_, _), I, _), I =< N)).
workload(abolish, N) :- repeated(N, ( assertz(passing(1)), abolish(passing/1), assertz(passing(1, 2)), abolish(passing, 2) )).
workload(many_predicates, N) :- words(N, Names), timed(maplist(define_and_call, Names)), maplist(undefine, Names).
workload(many_modules, N) :- words(N, Names), timed(forall(member(M, Names), ( assertz(M:own(1)), retract(M:own(_)) ))).
workload(recorded, N) :-
    erase_records, each(I, N, ( recordz(I, a), recorda(I, b), recorded(I, a) )).
workload(recorded_queue, N) :-
    erase_records, forall(between(1, N, I), recordz(queue, I)),
    repeated(N, ( recorded(queue, X, R), erase(R), recordz(queue, X, _), recorda(queue, X, S), erase(S) )), X == N.
workload(flag, N) :- set_flag(n, 0), repeated(N, flag(n, X, X + 1)), get_flag(n, N).
workload(get_flag, N) :- each(I, N, ( set_flag(n, I), get_flag(n, I) )).

workload(current_predicate, N) :- repeated(N, ( current_predicate(cell/3), \+ current_predicate(none/1) )).
workload(current_predicate_by_name, N) :-
    words(N, Names), maplist(define_and_call, Names),
    timed(forall(member(Name, Names), current_predicate(Name/_))), maplist(undefine, Names).
workload(current_predicate_by_head, N) :- repeated(N, current_predicate(_, cell(_, _, _))).
workload(predicate_property, N) :-
    repeated(N, ( predicate_property(atom(_), built_in), \+ predicate_property(cell(_, _, _), dynamic) )).
workload(number_of_clauses, N) :- facts(N), repeated(N, predicate_property(fact(_, _), number_of_clauses(N))).
workload(current_module, N) :- repeated(N, current_module(lists)).
workload(strip_module, N) :- repeated(N, strip_module(a:b:c, b, c)).
workload(source_file, N) :- repeated(N, ( source_file(cell(_, _, _), File), source_file(File) )).
workload(dynamic, N) :- repeated(N, ( dynamic(fact/1), dynamic([fact/2], []) )).
workload(declarations, N) :-
    repeated(N, ( discontiguous(hook/1), multifile(hook/1), meta_predicate(hook(0)), thread_local(own/1),
                  public(hook/1), volatile(hook/1) )).
workload(mode, N) :- repeated(N, mode(cell(+, -, -))).
workload(op, N) :- repeated(N, ( op(700, xfx, likes), current_op(P, xfx, likes), op(0, xfx, likes) )), P == 700.
workload(current_op, N) :- repeated(N, ( current_op(_, yfx, +), \+ current_op(_, _, word) )).
workload(prolog_flag, N) :- repeated(N, ( current_prolog_flag(double_quotes, X), set_prolog_flag(double_quotes, X) )).
workload(create_prolog_flag, N) :- each(I, N, create_prolog_flag(level, I, [])), current_prolog_flag(level, N).
workload(garbage_collect, N) :- number_tree(N, T), timed(( garbage_collect, garbage_collect_atoms, trim_stacks )), ground(T).

facts(N) :- retractall(fact(_, _)), forall(between(1, N, I), assertz(fact(I, I))).

keyed_facts(N, KeyOf, Keys) :-
    retractall(fact(_)), numlist(1, N, Numbers), maplist(KeyOf, Numbers, Keys),
    forall(member(Key, Keys), assertz(fact(Key))).

halved(I, Half) :- Half is I / 2.0.

shifted(I, Big) :- Big is (1 << 70) + I.

doubled(I, I-I).

digits(I, [A, B, C, D]) :- A is I mod 10, B is I // 10 mod 10, C is I // 100 mod 10, D is I // 1000.

cell(Side, X, Y) :- between(1, Side, X), between(1, Side, Y).

count :- retract(counter(Old)), !, New is Old + 1, assertz(counter(New)).

repeated_retract(N) :- forall(between(1, N, _), retract(fact(_, _))).

define_and_call(Name) :- Head =.. [Name, 1], assertz(Head), Head.

undefine(Name) :- abolish(Name/1).

erase_records :- forall(recorded(_, _, Reference), erase(Reference)).
