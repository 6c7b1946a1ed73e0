% Negation under the well-founded semantics, for goals that tnot/1 cannot look up in a table.

:- module(negation,
    [ not_exists/1, tabled_call/1, undefined/0, '$not_exists'/1, '$not_exists_within'/1 ]).

:- meta_predicate not_exists(0), tabled_call(0).

:- table undefined/0, exists/1 as incremental.

%! undefined is det.
%  Is neither true nor false in the well-founded model.
undefined :- tnot(undefined).

%! not_exists(:Goal) is semidet.
%  The same as tnot/1, which takes any goal.
not_exists(Goal) :-
    tnot(Goal).

%! tabled_call(:Goal) is nondet.
%  Calls Goal as if it were tabled.
tabled_call(Goal) :-
    exists(Goal).

exists(Goal) :-
    call(Goal).

%! '$not_exists'(:Goal) is semidet.
%  Goal gets a table only if it is undefined. A table would keep its answers after the clauses have
%  changed, and would look for them all.
'$not_exists'(Goal) :-
    Outcome = outcome(false),
    \+ is_true(Goal, Outcome),
    conclude(Outcome, Goal).

%! '$not_exists_within'(:Goal) is semidet.
%  The same while a table is being filled. findall/3 raises an error if Goal would wait for that one.
'$not_exists_within'(Goal) :-
    Outcome = outcome(false),
    catch(findall(true, once(is_true(Goal, Outcome)), []),
          error(permission_error(access, incomplete_table, _), _),
          nb_setarg(1, Outcome, unknown)),
    conclude(Outcome, Goal).

is_true(Goal, Outcome) :-
    '$delays'(_, []),
    call(Goal),
    ( '$delays'([], []) -> true ; nb_setarg(1, Outcome, unknown), fail ).

conclude(outcome(Truth), Goal) :-
    ( Truth == false -> true ; tnot(exists(Goal)) ).
