% A small theorem prover for first-order logic, which is sound only with the occurs check.
%
% To prove a formula, it assumes the opposite, and shows that every case leads to a contradiction.
% This is the method of tableaux. Formulas are built from not/1, and/2, or/2, implies/2,
% all(Name, Formula) and some(Name, Formula), where Name is an atom.

% theorem(Formula): a proof may use universal claims up to three times on each branch.
theorem(Formula) :-
    once(refute([not(Formula)], [], [], 3)).

% refute(Pending, Literals, Unknowns, Uses): the Pending formulas contradict the Literals.
refute([Formula|Pending], Literals, Unknowns, Uses) :-
    (   shape(Formula, Shape)
    ->  expand(Shape, Formula, Pending, Literals, Unknowns, Uses)
    ;   (   opposite(Formula, Opposite),
            member(Opposite, Literals)      % Unification finds the values that close the branch.
        ;   refute(Pending, [Formula|Literals], Unknowns, Uses)
        )
    ).

shape(and(A, B), both([A, B])).
shape(not(or(A, B)), both([not(A), not(B)])).
shape(not(implies(A, B)), both([A, not(B)])).
shape(not(not(A)), both([A])).
shape(or(A, B), either(A, B)).
shape(implies(A, B), either(not(A), B)).
shape(not(and(A, B)), either(not(A), not(B))).
shape(all(Name, A), every(Name, A)).
shape(not(some(Name, A)), every(Name, not(A))).
shape(some(Name, A), witness(Name, A)).
shape(not(all(Name, A)), witness(Name, not(A))).

expand(both(Parts), _, Pending, Literals, Unknowns, Uses) :-
    append(Parts, Pending, Next),
    refute(Next, Literals, Unknowns, Uses).
expand(either(A, B), _, Pending, Literals, Unknowns, Uses) :-
    refute([A|Pending], Literals, Unknowns, Uses),
    refute([B|Pending], Literals, Unknowns, Uses).
% A universal claim holds of a value to be chosen later, and goes back in the queue.
expand(every(Name, A), Formula, Pending, Literals, Unknowns, Uses) :-
    Uses > 0,
    Fewer is Uses - 1,
    substitute(Name, Unknown, A, Instance),
    append(Pending, [Formula], Next),
    refute([Instance|Next], Literals, [Unknown|Unknowns], Fewer).
% A witness may depend on the values chosen so far, so it is a term that contains them.
expand(witness(Name, A), Formula, Pending, Literals, Unknowns, Uses) :-
    substitute(Name, chosen(Formula, Unknowns), A, Instance),
    refute([Instance|Pending], Literals, Unknowns, Uses).

opposite(not(Atom), Atom) :- !.
opposite(Atom, not(Atom)).

% substitute(Name, Value, Term, Result) replaces the free occurrences of Name.
substitute(Name, Value, Term, Result) :-
    (   Term == Name
    ->  Result = Value
    ;   ( var(Term) ; Term = chosen(_, _) ; Term = all(Name, _) ; Term = some(Name, _) )
    ->  Result = Term
    ;   Term =.. [Functor|Arguments],
        maplist(substitute(Name, Value), Arguments, Replaced),
        Result =.. [Functor|Replaced]
    ).

claim(excluded_middle, or(p, not(p))).
claim(converse, implies(implies(p, q), implies(q, p))).
% If one key opens every lock, then every lock has a key. That is valid.
claim(every_lock_has_a_key,
      implies(some(k, all(l, opens(k, l))), all(l, some(k, opens(k, l))))).
% If every lock has a key, then one key opens every lock. That is not.
claim(master_key,
      implies(all(l, some(k, opens(k, l))), some(k, all(l, opens(k, l))))).

proved(Name) :-
    claim(Name, Formula),
    theorem(Formula).

% Without the occurs check, the prover picks a key that depends on a lock that depends on that
% very key, and so "proves" that there is a master key.
%?- proved(Name).
%@ Name = excluded_middle.
%@ Name = every_lock_has_a_key.
%@ Name = master_key.

% With it, only the valid claims remain.
%?- set_prolog_flag(occurs_check, true).
%@ true.
%?- proved(Name).
%@ Name = excluded_middle.
%@ Name = every_lock_has_a_key.
