% Tests of library(intercept).

%?- with_output_to(string(Log), intercept(( send_signal(n(1)), send_signal(n(2)) ), n(N), write(N))).
%@ Log = "12".
%?- intercept(send_signal(n(1)), n(N), =(N), Kept).
%@ Kept = 1.

% A signal passes a handler that does not match, and the handler that sends it.
%?- intercept_all(X, intercept(( send_signal(a(1)), send_signal(b(2)) ), b(N), send_signal(a(N))),
%                 a(X), List).
%@ List = [1, 2].
%?- intercept(true, _, true), catch(send_signal(late), error(Error, _), true), send_silent_signal(late).
%@ Error = unintercepted_signal(late).

%?- intercept_all(X, ( member(_N, [1, 2]), send_signal(_N) ), X, List).
%@ List = [1].
%@ List = [2].
%?- nb_intercept_all(X, forall(member(N, [1, 2]), send_signal(N)), X, List).
%@ List = [1, 2].
