% Collections reclaim atoms and erased clauses, and keep those that are still in use.

litter_atoms(Count) :-
    forall(between(1, Count, N), format(atom(_), "~`xt~d~200|", [N])).

% Atoms that only the heap, a clause, a pending answer or the operator table refers to.
%?- atom_concat(on_the_, heap, A), litter_atoms(100000).
%@ A = on_the_heap.
%?- \+ \+ ( atom_concat(in_a_, clause, _A), assertz(kept(_A)) ), litter_atoms(100000), kept(A).
%@ A = in_a_clause.
%?- findall(_A, ( between(1, 2, _N), litter_atoms(50000), atom_concat(found_, _N, _A) ), L).
%@ L = [found_1, found_2].
%?- \+ \+ ( atom_concat(an_, operator, _A), op(123, xfx, _A) ), litter_atoms(100000),
%       current_op(123, _, A).
%@ A = (an_operator).

% A counter that erases a clause at each step.
:- dynamic counter/1, step/1.
counter(0).
count(Times) :-
    forall(between(1, Times, _), ( retract(counter(N)), M is N + 1, assertz(counter(M)) )).
%?- count(300000), counter(N).
%@ N = 300000.

% A rule that is erased while it runs, and while a choice point leads to it.
litter_rules(Count) :-
    forall(between(1, Count, N),
           ( assertz((brief(X) :- X is N + 1)), brief(_), retract((brief(_) :- _)) )).
step(X) :- retractall(step(_)), litter_rules(20000), X = first("text").
step(X) :- litter_rules(20000), X = second(1.5).
%?- step(X).
%@ X = first("text").
%@ X = second(1.5).
