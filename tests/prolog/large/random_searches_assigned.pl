% What the occurs check remembers of large terms stays true when their arguments are replaced.

:- multifile change/5.
:- include('random_searches.inc').

change(assign, Variable, Term, Other, Other) :-
    ( var(Variable), arg(1, Term, Old), nonvar(Old) -> setarg(1, Term, Variable) ; true ).
change(clear, _, Term, Other, Other) :-
    ( arg(1, Term, Old), nonvar(Old) -> setarg(1, Term, 0) ; true ).

%?- walks([bind, wrap, join, assign, clear, collect], 60).
%@ true.
