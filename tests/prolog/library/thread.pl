% Tests of library(thread), and of the mutexes and queues of the one thread.

%?- concurrent_maplist(between(1), [2, 3], Firsts), concurrent(2, [member(A, [a, b]), B = 1], []).
%@ Firsts = [1, 1], A = a, B = 1.
%?- concurrent_forall(member(X, [1, 2]), X > 1, [threads(2)]).
%@ false.
%?- findall(X, concurrent_and(between(1, 4, X), X mod 2 =:= 0), Even).
%@ Even = [2, 4].
%?- first_solution(X, [fail, throw(oops), X-Y = 1-2], [on_fail(continue), on_error(continue)]), var(Y).
%@ X = 1.
%?- first_solution(X, [fail, X = 1], []).
%@ false.

%?- thread_self(Me), thread_property(Me, id(Id)), is_thread(Id), \+ is_thread(other).
%@ Me = main, Id = 1.
%?- catch(thread_statistics(other, cputime, _), error(Error, _), true).
%@ Error = existence_error(thread, other).
%?- catch(thread_signal(main, throw(stop)), Ball, true), thread_initialization(X = 1).
%@ Ball = stop, X = 1.

% A mutex counts its locks.
%?- mutex_create(_M), mutex_lock(_M), mutex_trylock(_M), mutex_unlock(_M), mutex_property(_M, status(Held)),
%       mutex_unlock(_M), mutex_property(_M, status(Free)), mutex_destroy(_M).
%@ Held = locked(main, 1), Free = unlocked.
%?- mutex_create(m), catch(mutex_create(m), error(A, _), true), catch(mutex_unlock(m), error(B, _), true).
%@ A = permission_error(create, mutex, m), B = permission_error(unlock, mutex, m).

% The oldest message that matches is taken, and keeps its constraints.
%?- message_queue_create(_Q), maplist(thread_send_message(_Q), [a, b(1), b(2)]),
%       thread_get_message(_Q, b(N)), thread_peek_message(_Q, Oldest), message_queue_size(_Q, Size).
%@ N = 1, Oldest = a, Size = 2.
%?- dif(_X, a), thread_send_message(main, _X), thread_get_message(_Y), \+ _Y = a, _X = b, _Y = b.
%@ true.

% Nothing waits for ever.
%?- thread_get_message(main, _, [timeout(0)]).
%@ false.
%?- catch(thread_get_message(_), error(Error, _), true).
%@ Error = permission_error(wait_for, message_queue, main).
%?- message_queue_create(_, [alias(q), max_size(1)]), thread_send_message(q, a),
%       \+ thread_send_message(q, b, [timeout(0)]), catch(thread_send_message(q, b), error(Error, _), true),
%       message_queue_set(q, max_size(0)), thread_send_message(q, b).
%@ Error = permission_error(wait_for, message_queue, q).
%?- message_queue_destroy(q), catch(thread_send_message(q, a), error(Error, _), true).
%@ Error = existence_error(message_queue, q).
