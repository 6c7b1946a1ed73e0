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
    term_variables(Sub, Candidates),
    counts(Sub, Inside),
    counts(Term, Everywhere),
    include(occurs_outside(Inside, Everywhere), Candidates, Shared),
    sort(Shared, Variables).

occurs_outside(Inside, Everywhere, Variable) :-
    get_assoc(Variable, Inside, Some),
    get_assoc(Variable, Everywhere, All),
    All > Some.

% How often each variable occurs.
counts(Term, Counts) :-
    variables(Term, Occurrences, []),
    msort(Occurrences, Sorted),
    clumped(Sorted, Pairs),
    ord_list_to_assoc(Pairs, Counts).

variables(Term, Variables, Rest) :-
    (   var(Term)
    ->  Variables = [Term|Rest]
    ;   Term =.. [_|Arguments],
        foldl(variables, Arguments, Variables, Rest)
    ).
