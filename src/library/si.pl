% Tests that raise an instantiation error where a later binding could change their outcome. The name,
% from Scryer Prolog, stands for "sufficiently instantiated".

:- module(si,
    [ atom_si/1, integer_si/1, atomic_si/1, character_si/1, list_si/1, chars_si/1, term_si/1,
      dif_si/2, not_si/1, when_si/2
    ]).

:- meta_predicate not_si(0), when_si(+, 0).

%! atom_si(@Term) is semidet.
%! integer_si(@Term) is semidet.
%! atomic_si(@Term) is semidet.
%! character_si(@Term) is semidet.
%  Term is of this type. It is an error if Term is unbound.
%      ?- integer_si(3).
atom_si(Term) :- must_be(nonvar, Term), atom(Term).
integer_si(Term) :- must_be(nonvar, Term), integer(Term).
atomic_si(Term) :- must_be(nonvar, Term), atomic(Term).
character_si(Term) :- atom_si(Term), atom_length(Term, 1).

%! list_si(@Term) is semidet.
%! chars_si(@Term) is semidet.
%! term_si(@Term) is semidet.
%  Term is a list, a list of characters, or a finite term. It is an error if it may yet become one.
list_si(Term) :-
    '$skip_list'(_, Term, Tail),
    must_be(nonvar, Tail),
    Tail == [].

chars_si(Term) :-
    is_of_type(list_or_partial_list, Term),
    \+ \+ ( once(length(Term, _)), exclude(var, Term, Known), maplist(character_si, Known) ),
    must_be(ground, Term).

term_si(Term) :-
    acyclic_term(Term),
    must_be(ground, Term).

%! dif_si(@X, @Y) is semidet.
%  X and Y do not unify. It fails if they are identical, and is otherwise an error.
dif_si(X, Y) :-
    ( ?=(X, Y) -> X \== Y ; instantiation_error(X-Y) ).

%! not_si(:Goal) is semidet.
%  Goal has no answer. It is an error unless Goal is ground.
not_si(Goal) :-
    must_be(ground, Goal),
    \+ Goal.

%! when_si(+Condition, :Goal) is nondet.
%  As when/2, but where that would wait it is an error.
when_si(Condition, Goal) :-
    (   \+ \+ ( when(Condition, Holds = true), Holds == true )
    ->  call(Goal)
    ;   instantiation_error(Condition)
    ).
