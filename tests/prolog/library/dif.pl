% Tests of library(dif).

% Prints a copy of Term, and the goals that wait on it.
pending(Term) :-
    copy_term(Term, Copy, Goals),
    numbervars(Copy-Goals, 0, _),
    print(Copy-Goals), nl.

% Goal succeeds and leaves no choice point.
deterministic(Goal) :- call_cleanup(Goal, Done = true), Done == true.

% Decided at once.
%?- dif(a, b), dif(1, 1.0), dif(f(_), g(_)), dif(f(_X, _X), f(a, b)), \+ attvar(_X).
%@ true.
%?- dif(a, a) ; dif(_X, _X) ; dif(f(_Y), f(_Y)).
%@ false.

% Decided later.
%?- dif(X, a), member(X, [a, b, f(a)]).
%@ X = b.
%@ X = f(a).
%?- dif(X, Y), member(X, [1, 2]), member(Y, [1, 2]).
%@ X = 1, Y = 2.
%@ X = 2, Y = 1.
%?- dif(_X, _Y), _X = _Z, _Y = _Z.
%@ false.
%?- dif(_X, _Y), f(_X, _Y) = f(g(_Z), g(_Z)).
%@ false.
%?- dif(f(X, Y), f(1, 2)), member(Y, [1, 2]), member(X, [1, 2]).
%@ X = Y, Y = 1.
%@ X = 2, Y = 1.
%@ X = Y, Y = 2.
%?- dif(_X, _Y), _X = [A|_As], _Y = [B|_Bs], _As = _Bs, A = 1, member(B, [1, 2]).
%@ A = 1, B = 2.
%?- dif(f(_X, _Y), f(_Y, _X)), _X = _Y.
%@ false.
%?- deterministic((dif(f(_X, _Y), f(_Z, b)), _X = _Z, _Y = c)).
%@ true.

% Cyclic terms.
%?- _X = f(_X), _Y = f(f(_Y)), dif(_X, _Y).
%@ false.
%?- dif(_X, _Y), _X = f(_X), _Y = f(_Y).
%@ false.
%?- _X = f(_X, _A), _Y = f(_Y, B), dif(_X, _Y), _A = 1, member(B, [1, 2]).
%@ B = 2.

% Pending goals appear once, and decided ones not at all.
%?- dif(a, _X), dif(_X, b), pending(_X).
%@ A-[dif(A,a),dif(A,b)]
%@ true.
%?- dif(_X, _Y), pending(_X-_Y).
%@ A-B-[dif(A,B)]
%@ true.
%?- dif(f(_X, _Y), f(a, b)), pending(_X-_Y).
%@ A-B-[dif(f(A,B),f(a,b))]
%@ true.
%?- dif(f(_X, _Y), f(a, b)), _X = a, pending(_Y).
%@ A-[dif(A,b)]
%@ true.
%?- dif(f(_X, _Y), f(a, b)), _Y = c, pending(_X).
%@ A-[]
%@ true.
%?- dif(_X, f(_Y)), _X = g(_Z), pending(_Y-_Z).
%@ A-B-[]
%@ true.
%?- dif(_X, a), pending(_X), _X = a.
%@ A-[dif(A,a)]
%@ false.

% A copy has the constraint once.
%?- dif(_X, _Y), copy_term(_X-_Y, A-B).
%@ dif(A, B).

% A constraint that must hold leaves its variables plain.
%?- dif(f(_A, _B), f(1, 2)), _A = 3, \+ attvar(_B), dif(f(_C, _D), f(1, 2)), _D = 3, \+ attvar(_C).
%@ true.
