% The inverse of numbervars/3: from '$VAR'(N) terms back to variables.

:- module(varnumbers, [varnumbers/2, varnumbers/3, varnumbers_names/3, max_var_number/3]).

%! varnumbers(+Term, -Copy) is det.
%! varnumbers(+Term, +Start, -Copy) is det.
%  Copy is Term with a new variable for each '$VAR'(N) whose N is at least Start, by default 0.
%      ?- varnumbers(f('$VAR'(0), '$VAR'(1), '$VAR'(0)), Copy).
varnumbers(Term, Copy) :-
    varnumbers(Term, 0, Copy).

varnumbers(Term, Start, Copy) :-
    must_be(acyclic, Term),
    must_be(integer, Start),
    empty_assoc(None),
    foldsubterms(numbered_variable(Start), Term, Result, None, _),
    Copy = Result.

numbered_variable(Start, Term, Variable, Seen0, Seen) :-
    var_number(Term, Number),
    Number >= Start,
    named_variable(Term, Variable, Seen0, Seen).

var_number(Term, Number) :-
    nonvar(Term),
    Term = '$VAR'(Number),
    integer(Number).

%! varnumbers_names(+Term, -Copy, -Bindings) is det.
%  Copy is Term with a new variable for each '$VAR'(Name), and Bindings lists Name = Variable.
%      ?- varnumbers_names(f('$VAR'('X'), '$VAR'('Y')), Copy, Bindings).
varnumbers_names(Term, Copy, Bindings) :-
    must_be(acyclic, Term),
    empty_assoc(None),
    foldsubterms(named_variable, Term, Result, None, Seen),
    Copy = Result,
    assoc_to_list(Seen, Pairs),
    maplist(binding, Pairs, Bindings).

named_variable(Term, Variable, Seen0, Seen) :-
    nonvar(Term),
    Term = '$VAR'(Name),
    (   get_assoc(Name, Seen0, Variable)
    ->  Seen = Seen0
    ;   put_assoc(Name, Seen0, Variable, Seen)
    ).

binding(Name-Variable, Name = Variable).

%! max_var_number(+Term, +Start, -Max) is det.
%  Max is the greatest of Start and the N of each '$VAR'(N) in Term.
max_var_number(Term, Start, Max) :-
    must_be(acyclic, Term),
    foldsubterms(greater_number, Term, Start, Max).

greater_number(Term, Max0, Max) :-
    var_number(Term, Number),
    Max is max(Max0, Number).
