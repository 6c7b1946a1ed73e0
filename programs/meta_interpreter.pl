% Prolog in Prolog.
%
% Clauses are terms, and clause/2 looks them up, so an interpreter takes a few lines. Small changes
% to it then give what Prolog itself does not: a proof, or a limit on the search.

% The program to interpret. clause/2 may read the predicates that are declared dynamic.
:- dynamic(feeds_on/2).
:- dynamic(depends_on/2).

feeds_on(heron, frog).
feeds_on(frog, snail).
feeds_on(snail, algae).

% Run directly, the left recursion in the first clause would never end.
depends_on(Eater, Food) :- depends_on(Eater, Prey), feeds_on(Prey, Food).
depends_on(Eater, Food) :- feeds_on(Eater, Food).

% A fact is a clause whose body is true.
%?- clause(feeds_on(frog, Food), Body).
%@ Food = snail, Body = true.

% solve(Goal) leaves unification and backtracking to the Prolog that runs it.
solve(true) :- !.
solve((First, Second)) :- !, solve(First), solve(Second).
solve(Goal) :- clause(Goal, Body), solve(Body).

%?- solve((feeds_on(heron, Prey), feeds_on(Prey, Food))).
%@ Prey = frog, Food = snail.

% prove(Goal, Depth, Proofs) gives up on any branch deeper than Depth, and records its steps.
prove(true, _, []) :- !.
prove((First, Second), Depth, Proofs) :-
    !,
    prove(First, Depth, FirstProofs),
    prove(Second, Depth, SecondProofs),
    append(FirstProofs, SecondProofs, Proofs).
prove(Goal, Depth, [because(Goal, Proofs)]) :-
    Depth > 0,
    Remaining is Depth - 1,
    clause(Goal, Body),
    prove(Body, Remaining, Proofs).

%?- prove(depends_on(heron, Food), 3, _).
%@ Food = snail.
%@ Food = frog.
%?- prove(depends_on(heron, Food), 10, _).
%@ Food = algae.
%@ Food = snail.
%@ Food = frog.

show(Indent, because(Goal, Proofs)) :-
    format('~w~w~n', [Indent, Goal]),
    atom_concat(Indent, '| ', Deeper),
    maplist(show(Deeper), Proofs).

%?- prove(depends_on(heron, snail), 10, [_Proof]), show('', _Proof).
%@ depends_on(heron,snail)
%@ | depends_on(heron,frog)
%@ | | feeds_on(heron,frog)
%@ | feeds_on(frog,snail)
%@ true.
