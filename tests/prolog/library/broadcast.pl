% Tests of library(broadcast).

% Each listener is called once, in order, whether or not the one before it failed.
%?- listen(a, ping(X), (write(a(X)), fail)), listen(b, ping(Y), write(b(Y))),
%       listen(b, ping(Z), write(b(Z))), with_output_to(string(Heard), broadcast(ping(1))).
%@ Heard = "a(1)b(1)".
%?- unlisten(a), findall(Who, listening(Who, ping(_), _), Left).
%@ Left = [b].
%?- listen(age(ann, Age), member(Age, [30, 31])), findall(A, broadcast_request(age(ann, A)), Ages).
%@ Ages = [30, 31].
%?- unlisten(user, age(_, _)), broadcast_request(age(_, _)).
%@ false.
