% Operators: another way to write terms.
%
% op(Priority, Type, Name) changes how terms are read and written, and gives them no meaning.
% A lower priority binds more tightly. In the type, f is the operator; a y side may hold a term of
% the same priority, and an x side only a lower one. So yfx groups to the left, xfy to the right.

%?- 1 - 2 - 3 = Left - Right.
%@ Left = 1-2, Right = 3.
%?- 2 ^ 3 ^ 4 = Left ^ Right.
%@ Left = 2, Right = 3^4.
%?- write_canonical(1 + 2 * 3), nl.
%@ +(1,*(2,3))
%@ true.
%?- current_op(Priority, Type, mod).
%@ Priority = 400, Type = yfx.

% A notation for propositional logic.
:- op(300, fy, not).
:- op(400, yfx, and).
:- op(500, yfx, or).
:- op(600, xfy, implies).

%?- write_canonical(not p and q implies r or s), nl.
%@ implies(and(not(p),q),or(r,s))
%@ true.
%?- Formula = and(or(p, q), r).
%@ Formula = (p or q)and r.

% Clauses give it a meaning. A Prolog variable in a formula takes each truth value in turn.
value(Leaf, Leaf) :- var(Leaf), !, member(Leaf, [0, 1]).
value(0, 0).
value(1, 1).
value(not A, Value) :- value(A, X), Value is 1 - X.
value(A and B, Value) :- value(A, X), value(B, Y), Value is min(X, Y).
value(A or B, Value) :- value(A, X), value(B, Y), Value is max(X, Y).
value(A implies B, Value) :- value(not A or B, Value).

% A predicate can be an operator too.
:- op(700, xf, is_valid).

Formula is_valid :-
    \+ value(Formula, 0).

%?- (_P implies _Q) and _P implies _Q is_valid.
%@ true.
%?- (_P implies _Q) implies (_Q implies _P) is_valid.
%@ false.

% Asking for the value 0 finds the counterexample.
%?- value((P implies Q) implies (Q implies P), 0).
%@ P = 0, Q = 1.
