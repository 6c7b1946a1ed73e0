% Destructive assignment to arguments and global variables.

% setarg/3 lasts until backtracking, and nb_setarg/3 outlasts it.
%?- T = f(a, b), setarg(1, T, c).
%@ T = f(c, b).
%?- T = f(a), ( setarg(1, T, b), fail ; true ).
%@ T = f(a).
%?- T = f(a), ( nb_setarg(1, T, g("s", 1.5, [b])), fail ; true ), garbage_collect.
%@ T = f(g("s", 1.5, [b])).
%?- T = f(a), catch(( setarg(1, T, b), throw(out) ), out, true).
%@ T = f(a).
%?- T = f(a), catch(( nb_setarg(1, T, g(b)), throw(out) ), out, true).
%@ T = f(g(b)).
%?- T = n(0), forall(between(1, 9, _I), ( T = n(_N), _M is _N + _I, nb_setarg(1, T, _M) )).
%@ T = n(45).
%?- T = f(a), ( setarg(1, T, b), nb_setarg(1, T, c), fail ; true ).
%@ T = f(a).

% Only nb_setarg/3 copies the value.
%?- T = f(a), setarg(1, T, g(X)), X = 1.
%@ T = f(g(1)), X = 1.
%?- T = f(a), nb_setarg(1, T, g(X)), X = 1.
%@ T = f(g(_)), X = 1.
%?- T = f(a), nb_linkarg(1, T, g(X)), X = 1.
%@ T = f(g(1)), X = 1.

% Every holder of the term sees the change, but a duplicate does not.
%?- A = f(a), B = g(A, A), duplicate_term(A, C), setarg(1, A, b).
%@ A = f(b), B = g(f(b), f(b)), C = f(a).
%?- _A = f(a), _B = f(a), _C = _A, same_term(_A, _C), \+ same_term(_A, _B).
%@ true.

% A variable that was read from the argument, or put in it, keeps its own value.
%?- functor(T, f, 1), arg(1, T, X), X = old, setarg(1, T, new).
%@ T = f(new), X = old.
%?- functor(T, f, 1), T = f(X), U = g(X), X = old, nb_setarg(1, T, new).
%@ T = f(new), X = old, U = g(old).

% Positions outside the term fail.
%?- setarg(0, f(a), b).
%@ false.
%?- nb_setarg(2, f(a), b).
%@ false.
%?- catch(setarg(one, f(a), b), error(E, _), true).
%@ E = type_error(integer, one).

% Global variables.
%?- nb_setval(v, 1), ( nb_setval(v, f(2)), fail ; nb_getval(v, X) ).
%@ X = f(2).
%?- nb_setval(v, 1), ( b_setval(v, 2), fail ; b_getval(v, X) ).
%@ X = 1.
%?- nb_setval(v, 1), ( b_setval(v, 2), nb_setval(v, 3), fail ; nb_getval(v, X) ).
%@ X = 3.
%?- b_setval(v, f(X)), X = 1, b_getval(v, Y).
%@ X = 1, Y = f(1).
%?- nb_setval(v, f(X)), X = 1, nb_getval(v, Y).
%@ X = 1, Y = f(_).
%?- nb_setval(v, f(1)), nb_getval(v, _T), nb_setarg(1, _T, 2), nb_getval(v, X).
%@ X = f(2).
%?- nb_setval(kept, [a]).
%@ true.
%?- garbage_collect, nb_current(kept, X).
%@ X = [a].
%?- nb_delete(kept), nb_current(kept, _).
%@ false.
%?- catch(nb_getval(kept, _), error(E, _), true).
%@ E = existence_error(variable, kept).
%?- catch(nb_setval(f(x), 1), error(E, _), true).
%@ E = type_error(atom, f(x)).
%?- catch(b_getval(_, _), error(E, _), true).
%@ E = instantiation_error.
%?- _T = f(_T), nb_setval(v, _T), nb_getval(v, _U), _T == _U.
%@ true.
%?- dif(_X, a), nb_setval(v, _X), nb_getval(v, _Y), \+ _Y = a.
%@ true.

% An assignment for good outlasts a binding of the argument to another variable.
%?- _Older = v(_V), T = a(_, _), forall(arg(_I, T, _V), nb_setarg(_I, T, z)).
%@ T = a(z, z).

% A variable that is linked is the same variable after backtracking.
link(X) :- nb_linkval(linked, X).
twice(X) :- link(X), fail.
twice(X) :- nb_getval(linked, Y), Y = a, X = b.
twice(c) :- nb_getval(linked, Y), Y == c.
bound_once(Found) :- twice(X), Found = X.
%?- bound_once(Found).
%@ Found = c.

% setarg/3 binds an argument that is a plain variable, wherever that lies.
%?- T = f(X, X), setarg(2, T, a).
%@ T = f(a, a), X = a.
%?- dif(_X, a), T = f(_X), setarg(1, T, a), var(_X).
%@ T = f(a).

% A linked term keeps the value that its variable had when it was built.
noted(Holder, Place) :- succ(0, Place), note_place(Holder, Place).
note_place(Holder, Place) :- nb_linkarg(1, Holder, at(Place)), fail.
%?- Holder = holder(none), _Old = old(_Place), ( noted(Holder, _Place) ; true ).
%@ Holder = holder(at(1)).
