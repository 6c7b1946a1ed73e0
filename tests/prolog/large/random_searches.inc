% A seeded walk that binds, builds on and backtracks over large terms, and at each step holds the
% occurs check and copy_term/2 to term_variables/2, which remembers nothing.

:- set_prolog_flag(occurs_check, true).

walks(Changes, Count) :-
    set_random(seed(7)),
    forall(between(1, Count, _),
           ( length(Variables, 12), length(Terms, 3), maplist(large(Variables), Terms),
             \+ walk(14, Changes, Variables, Terms) )).

large(Variables, Term) :-
    random_between(0, 2, Open),
    length(Some, Open),
    maplist({Variables}/[Variable]>>random_member(Variable, Variables), Some),
    numlist(1, 300, Numbers),
    append(Numbers, Some, List),
    ( maybe -> Term = f(List) ; Term =.. [f|List] ).

% It fails in the end, when it has been down every branch.
walk(Depth, Changes, Variables, Terms) :-
    Depth > 0,
    Below is Depth - 1,
    ( maybe(0.4) -> between(1, 2, _) ; true ),
    random_member(Change, Changes),
    random_member(Variable, Variables),
    random_member(Term, Terms),
    random_member(Other, Terms),
    change(Change, Variable, Term, Other, New),
    agree(Variables, New),
    agree(Variables, Other),
    walk(Below, Changes, Variables, [New|Terms]).

change(bind, Variable, Term, _, Term) :- ignore(Variable = a).
change(link, Variable, Term, Other, Term) :- ignore(Variable = Other).
change(wrap, Variable, Term, _, g(Variable, Term)).
change(join, _, Term, Other, g(Term, Other)).
change(build, Variable, _, _, g(Variable, New, Sorted)) :-
    findall(f(N), between(1, 100, N), New),
    msort([Variable|New], Sorted).
change(collect, _, Term, _, Term) :- ( maybe(0.1) -> garbage_collect ; true ).

agree(Variables, Term) :-
    term_variables(Term, Inside),
    copy_term(Term, Copy),
    term_variables(Inside-Copy, Both),
    (   append(Inside, Fresh, Both), same_length(Inside, Fresh), all_agree(Variables, Inside, Term)
    ->  true
    ;   throw(disagreement)
    ).

all_agree([], _, _).
all_agree([Variable|Variables], Inside, Term) :-
    (   nonvar(Variable)
    ->  true
    ;   member(Found, Inside), Found == Variable
    ->  Variable \= Term
    ;   \+ \+ Variable = Term
    ),
    all_agree(Variables, Inside, Term).
