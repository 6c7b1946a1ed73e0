% Negation under the well-founded semantics, for goals that tnot/1 cannot look up in a table.

:- module(negation, [not_exists/1, tabled_call/1, undefined/0, '$not_exists'/1]).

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
%  Goal gets a table only if it needs one: if it is undefined, or depends on an incomplete table. A
%  table would keep its answers after the clauses have changed, and look for them all.
'$not_exists'(Goal) :-
    catch(findall(Delays, up_to_true(Goal, Delays), Found),
          error(permission_error(access, incomplete_table, _), _),
          Found = [unknown]),
    \+ memberchk([], Found),
    ( Found == [] -> true ; tnot(exists(Goal)) ).

up_to_true(Goal, Delays) :-
    '$delays'(_, []),
    call(Goal),
    '$delays'(Delays, []),
    ( Delays == [] -> ! ; true ).
