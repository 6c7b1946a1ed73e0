% 8.8 Clause retrieval and information.

:- include('support.inc').

:- dynamic([rule/1, bare/2, growing/1]).
rule(1).
rule(X) :- X > 1, !.

fixed(1).
fixed(1, 2).

growing(1).

% 8.8.1 clause/2.
%?- clause(rule(1), _B), writeq(_B), write(' '), fail ; write(end).
%@ true 1>1,! end
%@ true.
%?- clause(rule(X), true).
%@ X = 1.
%?- clause(bare(_, _), _) ; clause(absent, _).
%@ false.
%?- clause(growing(X), true), assertz(growing(2)).
%@ X = 1.
%?- error(clause(_, true), E).
%@ E = instantiation_error.
%?- error(clause(7, _), E).
%@ E = type_error(callable, 7).
%?- error(clause(rule(_), 7), E).
%@ E = type_error(callable, 7).
%?- error(clause(fixed(_), _), E).
%@ E = permission_error(access, private_procedure, fixed/1).
%?- error(clause(once(_), _), E).
%@ E = permission_error(access, private_procedure, once/1).
%?- error(clause((_, _), _), E).
%@ E = permission_error(access, private_procedure, (',')/2).

% 8.8.2 current_predicate/1 finds the procedures that the user has defined.
%?- setof(_A, current_predicate(fixed/_A), L).
%@ L = [1, 2].
%?- current_predicate(_P), _P == rule/1.
%@ true.
%?- current_predicate(bare/A).
%@ A = 2.
%?- current_predicate(once/_) ; current_predicate(absent/_).
%@ false.
%?- catch(missing, _, true), current_predicate(missing/0).
%@ false.
%?- assertz(gone), abolish(gone/0), current_predicate(gone/0).
%@ false.
%?- error(current_predicate(rule), E).
%@ E = type_error(predicate_indicator, rule).
%?- error(current_predicate(7/1), E).
%@ E = type_error(predicate_indicator, 7/1).
%?- error(current_predicate(rule/one), E).
%@ E = type_error(predicate_indicator, rule/one).
