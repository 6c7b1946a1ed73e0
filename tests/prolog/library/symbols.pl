% Tests of current_atom/1, current_functor/2 and current_flag/1, and of asking for frames.

:- include('../support/raises.pl').

rare(1, 2).

%?- findall(_A, ( current_atom(_A), atom_concat(rar, e, _A) ), Atoms), \+ current_atom(1).
%@ Atoms = [rare].
%?- current_functor(rare, 2).
%@ true.
%?- forall(member(_K, [k, 7, f(x)]), flag(_K, _, 1)), findall(_K, current_flag(_K), Keys).
%@ Keys = [7, k, f(_)].
%?- raises(prolog_current_frame(_), E).
%@ E = not_implemented(procedure, prolog_current_frame/1).
