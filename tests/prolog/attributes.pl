% Attributed variables, and when their hooks run.

% A variable that may take only the listed values.
among(X, Values) :- put_attr(X, among, Values).
among:attr_unify_hook(Values, Other) :-
    (   get_attr(Other, among, Others)
    ->  intersection(Values, Others, Both), Both \== [], put_attr(Other, among, Both)
    ;   memberchk(Other, Values)
    ).

% A goal that waits for a variable.
on_binding(X, Goal) :- put_attr(X, waiting, Goal).
waiting:attr_unify_hook(Goal, _) :- call(user:Goal).

% Setting, reading and removing.
%?- put_attr(_X, a, 1), put_attr(_X, b, 2), put_attr(_X, a, 3), get_attr(_X, a, A),
%       get_attr(_X, b, B).
%@ A = 3, B = 2.
%?- put_attr(_X, a, 1), attvar(_X), var(_X), del_attr(_X, a), \+ attvar(_X), _X = free.
%@ true.
%?- put_attr(_X, a, 1), ( put_attr(_X, a, 2), garbage_collect, fail ; get_attr(_X, a, A) ).
%@ A = 1.
%?- ( put_attr(_X, a, 1), fail ; \+ attvar(_X) ).
%@ true.
%?- catch(put_attr(bound, a, 1), error(E, _), true).
%@ E = uninstantiation_error(bound).

% A hook may refuse, raise, or have several answers.
%?- among(X, [1, 3]), member(X, [1, 2, 3]).
%@ X = 1.
%@ X = 3.
%?- among(X, [1, 3]), between(1, 3, X).
%@ X = 1.
%@ X = 3.
%?- among(_X, [1, 2]), among(_Y, [2, 3]), _X = _Y, get_attr(_X, among, L).
%@ L = [2].
%?- among(_X, [1]), _X \= 2, \+ _X \= 1.
%@ true.
%?- on_binding(_X, throw(woken)), catch(_X = 1, Ball, true).
%@ Ball = woken.
%?- on_binding(_X, member(Y, [a, b])), _X = 1.
%@ Y = a.
%@ Y = b.

% Binding a plain variable to an attributed one wakes nothing.
%?- on_binding(_X, fail), _Y = _X, attvar(_Y).
%@ true.

% One unification wakes its variables in order, after all its bindings.
%?- on_binding(X, writeln(x(Y))), on_binding(Y, writeln(y(X))), f(X, Y) = f(1, 2).
%@ x(2)
%@ y(1)
%@ X = 1, Y = 2.

% A hook runs before a cut, a condition's commit, a test and a built-in.
before_cut(1, one) :- !.
before_cut(2, two).
before_commit(X, R) :- ( X = 1 -> R = then ; R = else ).
before_test(1, Y, bound) :- nonvar(Y).
before_test(1, Y, free) :- var(Y).
before_arithmetic(1, Y, Z) :- Z is Y + 1.
before_built_in(X, Y, N) :- X = 1, atom_length(Y, N).
after_result(X, Y, R) :- X is 1 + 1, ( Y == woken -> R = yes ; R = no ).
%?- among(X, [2]), before_cut(X, R).
%@ X = 2, R = two.
%?- among(_X, [2]), before_commit(_X, R).
%@ R = else.
%?- on_binding(_X, Y = 1), before_test(_X, Y, R).
%@ Y = 1, R = bound.
%?- on_binding(_X, Y = 1), before_arithmetic(_X, Y, Z).
%@ Y = 1, Z = 2.
%?- on_binding(_X, Y = abc), before_built_in(_X, Y, N).
%@ Y = abc, N = 3.
%?- on_binding(_X, Y = woken), after_result(_X, Y, R).
%@ Y = woken, R = yes.
%?- on_binding(X, member(Y, [a, b])), before_cut(X, R).
%@ X = 1, Y = a, R = one.

% Dynamic clauses wake hooks too.
%?- assertz((stored(1) :- !)), assertz(stored(2)), among(X, [2]), stored(X).
%@ X = 2.

% Copies keep attributes, and stored clauses do not.
%?- among(_X, [1]), copy_term(_X, _Y), findall(_X, true, [_Z]), get_attr(_Y, among, A),
%       get_attr(_Z, among, [B]).
%@ A = [1], B = 1.
%?- among(_X, [1]), assertz(plain(_X)), plain(2).
%@ true.

% A hook runs before the next unification in the body.
eager:attr_unify_hook(Later, _) :- ( var(Later) -> writeln(unbound) ; writeln(Later) ).
bind_in_turn :- put_attr(X, eager, Y), X = 1, Y = late.

%?- bind_in_turn.
%@ unbound
%@ true.

% A goal that the head wakes runs, though a test after the head is bound to fail.
guarded(1, Y) :- var(Y).
guarded(_, _).
%?- freeze(X, writeln(woken)), guarded(X, a), X = 2.
%@ woken
%@ woken
%@ X = 2.

% Built-ins that unify and then act give the woken goals their say first.
%?- dif(_X, a), subsumes_term(f(_X), f(a)).
%@ false.
%?- dif(X, a), subsumes_term(f(X), f(b)).
%@ dif(X, a).
%?- freeze(_X, _Y = bound), subsumes_term(f(_X, _), f(a, _Y)).
%@ false.
%?- assertz(item(a)), assertz(item(b)), dif(X, a), retract(item(X)), findall(_I, item(_I), Left).
%@ X = b, Left = [a].
