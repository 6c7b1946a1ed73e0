% Tests of library(reif).

:- use_module(library(reif)).
:- use_module('../support/own_if').
:- use_module('../support/own_equality').
:- include('../support/raises.pl').

is_det(Goal) :- call_cleanup(Goal, Done = true), Done == true.

%?- =(X, a, Truth).
%@ X = a, Truth = true.
%@ Truth = false, dif(X, a).
%?- dif(X, a, Truth).
%@ X = a, Truth = false.
%@ Truth = true, dif(X, a).
%?- call((X = a, Y = b), Truth).
%@ X = a, Y = b, Truth = true.
%@ X = a, Truth = false, dif(Y, b).
%@ Truth = false, dif(X, a).
%?- call((X = a ; X = b), true).
%@ X = a.
%@ X = b.
%?- cond_t(X = a, Y = seen, Truth).
%@ X = a, Y = seen, Truth = true.
%@ Truth = false, dif(X, a).
%?- tfilter(=(X), [1, 2, 1], Kept).
%@ X = 1, Kept = [1, 1].
%@ X = 2, Kept = [2].
%@ Kept = [], dif(X, 1), dif(X, 2).
%?- tpartition(dif(a), [a, b, a], Kept, Others).
%@ Kept = [b], Others = [a, a].
%?- memberd_t(X, [a, b, a], true).
%@ X = a.
%@ X = b.
%?- tmember(dif(a), [a, X]).
%@ dif(X, a).
%?- tmember_t(=(c), [a, b], Absent), tmember_t(=(b), [a, b|_], Present).
%@ Absent = false, Present = true.
%?- raises(if_(=(_), true, true), A), raises(if_(=(maybe), true, true), B).
%@ A = instantiation_error, B = type_error(boolean, maybe).

%?- maplist(is_det, [=(f(_), g(_), _), =(_, a, true), dif(_, a, false), memberd_t(b, [a, b, c], _), tfilter(=(a), [a, b], _)]).
%@ true.

% In a clause.
kind(X, Kind) :-
    if_((X = a ; X = e), Kind = vowel, if_((dif(X, y), dif(X, w)), Kind = consonant, Kind = either)).

%?- is_det(maplist(kind, [e, y, k, f(_)], Kinds)).
%@ Kinds = [vowel, either, consonant, consonant].
%?- kind(X, either).
%@ X = y.
%@ X = w.
%?- clause(kind(_, _), _Body), sub_term(_Goal, _Body), compound(_Goal), functor(_Goal, _Name, _), memberchk(_Name, [if_, call]).
%@ false.

first(X, Y) :- if_(X = a, ( member(Y, [1, 2]), ! ), Y = 3).
first(z, 4).

%?- findall(_Y, first(_, _Y), All).
%@ All = [1, 3, 4].

% What the expansion adds is not a free variable of setof/3, nor shared by several calls.
signs(Xs, Signs) :- setof(Sign, X^( member(X, Xs), if_(X = 0, Sign = zero, Sign = other) ), Signs).
marks(Xs, Marks) :- maplist([X, Mark]>>if_(X = 0, Mark = zero, Mark = other), Xs, Marks).
each_marked(Xs) :- foreach(member(X, Xs), if_(X = 0, true, true)).

%?- signs([0, 1], Signs), marks([0, 1], Marks), each_marked([0, 1]).
%@ Signs = [other, zero], Marks = [zero, other].

% Only this library's predicates are expanded.
%?- own_choice(Choice), same_number(1, 1.0, Answer).
%@ Choice = own, Answer = yes.

qualified_choice(Choice) :- own_if:if_(a = a, Choice = reified, Choice = reified).

%?- qualified_choice(Choice).
%@ Choice = own.
