% Finding and counting subterms.
%
% The predicates named _term match by unification. Those named _var match by ==/2, and take any
% term, not only a variable.

:- module(occurs,
    [ sub_term/2, contains_term/2, free_of_term/2, occurrences_of_term/3,
      sub_var/2, contains_var/2, free_of_var/2, occurrences_of_var/3,
      sub_term_shared_variables/3
    ]).

%! sub_term(?Sub, ?Term) is nondet.
%  Sub unifies with a subterm of Term: Term itself first, then depth first from the left.
%      ?- sub_term(Sub, f(a, g(b))).
sub_term(Sub, Term) :-
    (   compound(Term)
    ->  (   Sub = Term
        ;   arg(_, Term, Argument),
            sub_term(Sub, Argument)
        )
    ;   Sub = Term
    ).

%! contains_term(?Sub, ?Term) is semidet.
%  The first answer of sub_term/2.
contains_term(Sub, Term) :-
    sub_term(Sub, Term),
    !.

%! free_of_term(@Sub, @Term) is semidet.
%  No subterm of Term unifies with Sub.
free_of_term(Sub, Term) :-
    \+ sub_term(Sub, Term).

%! occurrences_of_term(@Sub, @Term, ?Count) is semidet.
%  Count subterms of Term unify with Sub.
occurrences_of_term(Sub, Term, Count) :-
    findall(found, sub_term(Sub, Term), Found),
    length(Found, Count).

%! sub_var(@Sub, @Term) is nondet.
%  Succeeds once for each subterm of Term that is identical to Sub.
sub_var(Sub, Term) :-
    sub_term(Candidate, Term),
    Candidate == Sub.

%! contains_var(@Sub, @Term) is semidet.
%  A subterm of Term is identical to Sub.
contains_var(Sub, Term) :-
    sub_var(Sub, Term),
    !.

%! free_of_var(@Sub, @Term) is semidet.
%  No subterm of Term is identical to Sub.
free_of_var(Sub, Term) :-
    \+ sub_var(Sub, Term).

%! occurrences_of_var(@Sub, @Term, ?Count) is semidet.
%  Count subterms of Term are identical to Sub.
%      ?- occurrences_of_var(X, f(X, Y, g(X)), Count).
occurrences_of_var(Sub, Term, Count) :-
    findall(found, sub_var(Sub, Term), Found),
    length(Found, Count).

%! sub_term_shared_variables(@Sub, @Term, -Variables) is det.
%  Variables is the ordered set of the variables of Sub, a subterm of Term, that also occur
%  elsewhere in Term.
%      ?- sub_term_shared_variables(g(X, Y), f(g(X, Y), X), Variables).
sub_term_shared_variables(Sub, Term, Variables) :-
    (   member(Same, [same_term, ==]),
        beside(Term, Same, Sub, Others)
    ->  true
    ;   Others = Term
    ),
    term_variables(Sub, Inside),
    term_variables(Others, Outside),
    maplist(sort, [Inside, Outside], [Some, More]),
    ord_intersection(Some, More, Variables).

% Others holds all of Term but one occurrence of Sub. Looking for the very term comes first, since
% comparing Sub with every subterm can take quadratic time.
beside(Term, Same, Sub, Others) :-
    (   call(Same, Term, Sub)
    ->  Others = []
    ;   compound(Term),
        arg(Position, Term, Argument),
        beside(Argument, Same, Sub, Below),
        Term =.. [_|Arguments],
        nth1(Position, Arguments, _, Siblings),
        Others = Siblings-Below
    ).
