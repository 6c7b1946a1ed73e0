% Finding the constraints that a goal leaves, even on variables that nothing else can reach.

:- module(residues, [call_residue_vars/2]).

:- meta_predicate call_residue_vars(0, -).

%! call_residue_vars(:Goal, -Variables) is nondet.
%  Calls Goal. Variables are those that it has given attributes, and that still have some.
call_residue_vars(Goal, Variables) :-
    term_attvars(Goal, Before),
    ( nb_current('$residues', Outer) -> true ; Outer = false ),
    '$note_attributes',
    call(Goal),
    b_getval('$residues', Noted),
    ( Outer == false -> b_setval('$residues', false) ; append(Noted, Outer, All), b_setval('$residues', All) ),
    % A copy of a variable has its attributes without being given them.
    term_attvars(Goal, After),
    term_variables(Before, Old),
    term_variables(Old-After, Both),
    append(Old, Copies, Both),
    reverse(Noted, InOrder),
    append(InOrder, Copies, Candidates),
    include(attvar, Candidates, Repeated),
    term_variables(Repeated, Distinct),
    exclude(is_idle, Distinct, Variables).

is_idle(Variable) :-
    get_attr(Variable, '$dif', _),
    dif:is_idle(Variable).
