% CLP(FD) under the name that Scryer Prolog gives it, with conditions for if_/3.

:- module(clpz, [op(150, fx, #), (#=)/3, (#<)/3, clpz_t/2]).

:- reexport(library(clpfd)).

%! clpz_t(+Constraint, ?Truth) is nondet.
%! #=(?X, ?Y, ?Truth) is nondet.
%! #<(?X, ?Y, ?Truth) is nondet.
%  Truth says whether the constraint holds. While that is open, false comes first and then true.
%      ?- #<(X, 3, Truth).
clpz_t(Constraint, Truth) :-
    Constraint #<==> Bit,
    bit_truth(Bit, Truth).

#=(X, Y, Truth) :-
    (   integer(X), integer(Y)
    ->  ( X =:= Y -> Truth = true ; Truth = false )
    ;   clpz_t(X #= Y, Truth)
    ).

#<(X, Y, Truth) :-
    (   integer(X), integer(Y)
    ->  ( X < Y -> Truth = true ; Truth = false )
    ;   clpz_t(X #< Y, Truth)
    ).

bit_truth(0, false).
bit_truth(1, true).

% A program adds the fact clpz:monotonic to have each variable without a # refused. The solver does
% not look at it, and says so when it first reads a clause or a goal that would add it.
:- dynamic clpz:monotonic/0, has_warned/0.
:- multifile clpz:monotonic/0.

warn_of(Clause) :-
    Clause == clpz:monotonic,
    \+ has_warned,
    assertz(has_warned),
    print_message(warning, format('clpz:monotonic has no effect: a variable needs no #', [])).

:- dynamic system:term_expansion/2, system:goal_expansion/2.
:- multifile system:term_expansion/2, system:goal_expansion/2.

system:term_expansion(Clause, _) :- warn_of(Clause), fail.

system:goal_expansion(assertz(Clause), _) :- warn_of(Clause), fail.
system:goal_expansion(asserta(Clause), _) :- warn_of(Clause), fail.
system:goal_expansion(assert(Clause), _) :- warn_of(Clause), fail.
