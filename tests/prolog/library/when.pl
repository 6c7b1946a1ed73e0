% Tests of library(when).

% Prints a copy of Term, and the goals that wait on it.
pending(Term) :-
    copy_term(Term, Copy, Goals),
    numbervars(Copy-Goals, 0, _),
    print(Copy-Goals), nl.

%?- when(nonvar(a), writeln(now)).
%@ now
%@ true.
%?- when(ground(X+Y), Z is X+Y), X = 1, var(Z), Y = 2.
%@ X = 1, Y = 2, Z = 3.
%?- when(ground(_L), Done = yes), _L = [_A|_T], _T = [_B], _B = 1, var(Done), _A = 2.
%@ Done = yes.
%?- when((nonvar(_X), nonvar(_Y)), Done = yes), _Y = 1, var(Done), _X = 2.
%@ Done = yes.
%?- when((nonvar(_X) ; nonvar(_Y)), writeln(once)), _Y = 1, _X = 2.
%@ once
%@ true.
%?- when((nonvar(_X) ; nonvar(_Y)), writeln(once)), _X = _Y, _X = 2.
%@ once
%@ true.
%?- when(?=(_X, _Y), Done = yes), _X = _Y.
%@ Done = yes.
%?- when(?=(f(_X, _Y), f(a, b)), Done = yes), _X = a, var(Done), _Y = c.
%@ Done = yes.
%?- when(?=(f(_X, _X), f(_Y, b)), Done = yes), _Y = c.
%@ Done = yes.
%?- when(nonvar(_X), member(Y, [a, b])), _X = 1.
%@ Y = a.
%@ Y = b.
%?- when(nonvar(_X), write(a)), when(nonvar(_X), write(b)), _X = 1, nl.
%@ ab
%@ true.
%?- _X = f(_X, _Y), when(ground(_X), Done = yes), _Y = 1.
%@ Done = yes.

% Conditions are checked.
%?- catch(when((nonvar(_), _), true), error(E, _), true).
%@ E = instantiation_error.
%?- catch(when(true, true), error(E, _), true).
%@ E = domain_error(when_condition, true).
%?- _C = (_C, _C), catch(when(_C, true), error(type_error(Type, _), _), true).
%@ Type = acyclic_term.

% Pending goals.
%?- when((nonvar(_X) ; ground(_Y)), a), pending(_X-_Y).
%@ A-B-[when((nonvar(A);ground(B)),user:a)]
%@ true.
%?- when((nonvar(_X), nonvar(_Y)), a), _X = 1, pending(_Y).
%@ A-[when(nonvar(A),user:a)]
%@ true.
%?- when(ground(_X-_Y), a), _X = 1, pending(_Y).
%@ A-[when(ground(1-A),user:a)]
%@ true.
%?- when((nonvar(_X) ; nonvar(_Y)), true), _X = 1, pending(_Y).
%@ A-[]
%@ true.
