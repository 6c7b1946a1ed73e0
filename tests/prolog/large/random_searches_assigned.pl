% What the occurs check remembers of large terms stays true when their arguments are replaced.

:- multifile change/5.
:- include('random_searches.inc').

change(assign, Variable, Term, Other, Other) :-
    ( var(Variable), arg(1, Term, Old), nonvar(Old) -> setarg(1, Term, Variable) ; true ).
change(assign_inside, Variable, _, _, Term) :-
    findall(f(N), between(1, 100, N), New),
    Term = g(New, a),
    ignore(Variable \= Term),
    findall(N, between(1, 100, N), _),
    last(New, Last),
    setarg(1, Last, Variable).
change(clear, _, Term, Other, Other) :-
    ( arg(1, Term, Old), nonvar(Old) -> setarg(1, Term, 0) ; true ).

%?- walks([bind, wrap, join, assign, clear, build, assign_inside, collect], 60).
%@ true.
