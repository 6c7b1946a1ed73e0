% Type inference for the simply typed lambda calculus, and why it needs the occurs check.
%
% A term is a name, lambda(Name, Body), or apply(Function, Argument). A function has the type
% From -> To. A Prolog variable stands for a type not yet known, and unification solves for it.

% type(Context, Term, Type): Context lists Name-Type pairs, the innermost binding first.
type(Context, Name, Type) :-
    atom(Name),
    memberchk(Name-Declared, Context),
    Type = Declared.
type(Context, lambda(Name, Body), (From -> To)) :-
    type([Name-From|Context], Body, To).
type(Context, apply(Function, Argument), To) :-
    type(Context, Function, (From -> To)),
    type(Context, Argument, From).

term(identity, lambda(x, x)).
term(constant, lambda(x, lambda(y, x))).
term(twice, lambda(f, lambda(x, apply(f, apply(f, x))))).
term(self_apply, lambda(x, apply(x, x))).
term(loop, apply(Self, Self)) :- term(self_apply, Self).

type_of(Name, Type) :-
    term(Name, Term),
    type([], Term, Type).

% The most general unifier gives the most general type.
%?- type_of(identity, Type).
%@ Type = (_A->_A).
%?- type_of(constant, Type).
%@ Type = (_A->_->_A).
%?- type_of(twice, Type).
%@ Type = ((_A->_A)->_A->_A).

% A context gives types to constants, and a mismatch fails.
%?- type([even-(int->bool), zero-int], apply(even, zero), Type).
%@ Type = bool.
%?- type([even-(int->bool), zero-int], apply(even, even), Type).
%@ false.

% To apply x to itself, its type T must equal T -> U. No finite type does, but without the occurs
% check Prolog builds a cyclic one. Even the term that runs for ever is accepted.
%?- type_of(Name, _).
%@ Name = identity.
%@ Name = constant.
%@ Name = twice.
%@ Name = self_apply.
%@ Name = loop.

% With the check, the same program accepts only the terms that really have a type.
%?- set_prolog_flag(occurs_check, true).
%@ true.
%?- type_of(Name, _).
%@ Name = identity.
%@ Name = constant.
%@ Name = twice.
