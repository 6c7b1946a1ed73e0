% Tests of library(freeze).

% Prints a copy of Term, and the goals that wait on it.
pending(Term) :-
    copy_term(Term, Copy, Goals),
    numbervars(Copy-Goals, 0, _),
    print(Copy-Goals), nl.

%?- freeze(a, writeln(now)).
%@ now
%@ true.
%?- freeze(X, writeln(X)), writeln(before), X = after.
%@ before
%@ after
%@ X = after.
%?- freeze(X, X > 1), member(X, [1, 2, 3]).
%@ X = 2.
%@ X = 3.
%?- freeze(_X, member(Y, [a, b])), _X = 1.
%@ Y = a.
%@ Y = b.
%?- freeze(_X, write(a)), freeze(_Y, write(b)), freeze(_X, write(c)), _Y = _X, _X = 1, nl.
%@ acb
%@ true.
%?- freeze(_X, !), member(_X, [1, 2]).
%@ true.
%@ true.

% Pending goals.
%?- freeze(_X, a), freeze(_X, lists:b), pending(_X).
%@ A-[freeze(A,user:a),freeze(A,lists:b)]
%@ true.
%?- frozen(_, G), frozen(a, H).
%@ G = H, H = true.
%?- freeze(_X, p(_Y)), dif(_Z, a), frozen(_X-_Z, _G), _G == (dif(_Z, a), freeze(_X, user:p(_Y))).
%@ true.
