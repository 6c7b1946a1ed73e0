% catch/3 and throw/1.

% A throw copies the ball and undoes the bindings made since the catch.
%?- catch(( X = 1, throw(ball(X)) ), ball(Y), true).
%@ Y = 1.
%?- catch(throw(f(_X, _X, _)), Ball, true).
%@ Ball = f(_A, _A, _).
%?- catch(throw(f(1.5, "s", 100000000000000000000)), Ball, true).
%@ Ball = f(1.5, "s", 100000000000000000000).

% The newest catcher that unifies takes the ball, and one that does not leaves no bindings.
%?- catch(catch(throw(a), a, Who = inner), a, Who = outer).
%@ Who = inner.
%?- catch(catch(throw(f(1, 2)), f(X, 3), Who = inner), f(_, _), Who = outer).
%@ Who = outer.
%?- catch(catch(throw(a), _, throw(b)), Ball, true).
%@ Ball = b.

% The goal and the recovery may have many answers.
%?- catch(member(X, [1, 2]), _, true).
%@ X = 1.
%@ X = 2.
%?- catch(throw(a), a, member(X, [1, 2])).
%@ X = 1.
%@ X = 2.
%?- catch(( member(X, [1, 2, 3]), ( X =:= 2 -> throw(two) ; true ) ), two, X = caught).
%@ X = 1.
%@ X = caught.
%?- catch(fail, _, true).
%@ false.

% A catch whose goal has exited is not active, though it left a choice.
%?- catch(( catch(member(_, [1, 2]), _, Who = inner), throw(a) ), a, Who = outer).
%@ Who = outer.

% A ball passes through every control construct.
%?- catch(\+ throw(a), A, true), catch(( throw(b) -> true ; true ), B, true).
%@ A = a, B = b.
%?- findall(_X, ( member(_X, [1, 2]), catch(findall(_, throw(a), _), a, true) ), L).
%@ L = [1, 2].
%?- catch(with_output_to(atom(_), ( write(lost), throw(a) )), a, write(kept)).
%@ kept
%@ true.

% Variables of the catching clause survive.
descend(0) :- throw(bottom).
descend(N) :- M is N - 1, descend(M), descend(M).
survive(X, Result) :- Before = f(X), catch(descend(50), Ball, true), Result = Before-Ball.
%?- survive(1, R).
%@ R = f(1)-bottom.

% Changes to the database stay.
%?- catch(( assertz(kept), throw(a) ), a, kept).
%@ true.

% Errors.
%?- catch(throw(_), error(E, _), true).
%@ E = instantiation_error.
%?- catch(catch(throw(a), a, _), error(E, _), true).
%@ E = instantiation_error.
%?- catch(atom_length(_, _), error(_, context(Culprit, _)), true).
%@ Culprit = atom_length/2.
%?- throw(ball(1)).
%@ error: uncaught exception: ball(1)
%?- missing(1).
%@ error: unknown procedure missing/1
%?- set_prolog_flag(unknown, fail), \+ missing(1), set_prolog_flag(unknown, error).
%@ true.
