% Goals that run within a limit on time, inferences or depth.

spin :- spin.

down(0) :- !.
down(N) :- M is N - 1, down(M).

edge(a, b).
edge(b, c).
path(X, Y) :- path(X, Z), edge(Z, Y).
path(X, Y) :- edge(X, Y).

%?- catch(call_with_time_limit(0.01, spin), Ball, true).
%@ Ball = time_limit_exceeded.
%?- call_with_time_limit(1000, member(X, [a, b])).
%@ X = a.
%?- catch(call_with_time_limit(0.01, call_with_time_limit(1000, spin)), Ball, true), down(10).
%@ Ball = time_limit_exceeded.
%?- catch(call_with_time_limit(0.01, sleep(1000)), Ball, true).
%@ Ball = time_limit_exceeded.

%?- call_with_inference_limit(spin, 1000, Result), down(2000).
%@ Result = inference_limit_exceeded.
%?- call_with_inference_limit(edge(_, X), 1000, Result).
%@ X = b, Result = true.
%@ X = c, Result = !.
%?- call_with_inference_limit(fail, 1000, _) ; down(2000).
%@ true.
%?- catch(call_with_inference_limit(throw(ball), 1000, _), Ball, true), down(2000).
%@ Ball = ball.
%?- call_with_inference_limit(call_with_inference_limit(spin, 100000, _), 1000, Outer).
%@ Outer = inference_limit_exceeded.

%?- call_with_depth_limit(down(5), 10, Depth).
%@ Depth = 6.
%?- call_with_depth_limit(down(50), 10, Result).
%@ Result = depth_limit_exceeded.
%?- once(call_with_depth_limit(path(a, c), 10, _)).
%@ true.
%?- call_with_depth_limit(edge(c, _), 10, _).
%@ false.
%?- call_with_depth_limit(\+ spin, 10, Depth).
%@ Depth = 11.

% A limit that passes in a setup or a cleanup waits for it, and then stops the goal.
%?- catch(call_with_time_limit(0.01, ( catch(call_cleanup(throw(a), sleep(0.05)), a, true), spin )),
%       Ball, true).
%@ Ball = time_limit_exceeded.
%?- call_with_inference_limit(( call_cleanup(true, ( down(500), writeln(done) )), spin ), 100, R).
%@ done
%@ R = inference_limit_exceeded.
%?- call_with_inference_limit(setup_call_cleanup(down(500), spin, writeln(done)), 100, R).
%@ done
%@ R = inference_limit_exceeded.

% Wherever the limit falls, a setup that has run is cleaned up.
%?- forall(between(1, 30, _Limit),
%   ( nb_setval(open, 0),
%     call_with_inference_limit(( setup_call_cleanup(nb_setval(open, 1), repeat, nb_setval(open, 0))
%         -> spin ), _Limit, _),
%     nb_getval(open, 0) )).
%@ true.

% It does not wait for ever.
%?- catch(call_with_time_limit(0.01, catch(call_cleanup(throw(a), spin), a, true)), Ball, true).
%@ Ball = time_limit_exceeded.

% A cleanup may set a limit of its own.
%?- call_cleanup(true, catch(call_with_time_limit(0.01, spin), Ball, true)).
%@ Ball = time_limit_exceeded.

% Each limit is thrown, even if an inner one is caught first.
late_twice :- catch(call_with_time_limit(0.01, call_cleanup(true, sleep(0.6))), _, true), spin.
%?- catch(call_with_time_limit(0.5, late_twice), Ball, true).
%@ Ball = time_limit_exceeded.

% A limit is not taken for an error in the directive that it stops.
%?- open_string(":- spin.\n:- writeln(wrong).", _S),
%   call_with_inference_limit(load_files(text, [stream(_S)]), 20000, R).
%@ R = inference_limit_exceeded.

% Wherever a limit falls, output that was being captured goes to its old place afterwards.
%?- current_output(_Old), forall(between(1, 20, _Limit),
%   ( call_with_inference_limit(( with_output_to(string(_), true), spin ), _Limit, _),
%     current_output(_Old) )).
%@ true.

% A limit that has passed in a cleanup is thrown, though the goal ends at once.
%?- forall(member(_Goal, [true, fail]), catch(( call_with_time_limit(0.001,
%       call_cleanup(_Goal, sleep(0.02))), fail ), time_limit_exceeded, true)).
%@ true.

% The depth limit holds in the goals that other predicates call.
endless --> endless, [x].
%?- forall(member(_Goal, [ catch(spin, _, true), phrase(endless, [x]), maplist(down, [50]),
%       foldl([_N, _, _]>>down(_N), [50], 0, _), setof(_X, _Y^path(_X, _Y), []) ]),
%   call_with_depth_limit(_Goal, 10, depth_limit_exceeded)).
%@ true.
%?- call_with_depth_limit(maplist(down, [1, 3]), 10, Depth).
%@ Depth = 5.
%?- call_with_depth_limit(freeze(X, down(50)), 10, _), X = 1.
%@ X = 1.

% A depth limit changes no answer that lies within it.
soft_then_cut(X) :- ( true *-> member(X, [1, 2]), ! ).
soft_then_cut(3).
bar_then_cut(X) :- '|'(( X = 1, ! ), X = 2).
bar_then_cut(3).
in_module(Module, Goal) :- Module:Goal.
in_module(_, _).
colour(red) => true.
descend_for_ever(N) => M is N + 1, descend_for_ever(M).
:- table twice/1.
twice(a).
twice(a).

%?- findall(X, call_with_depth_limit(soft_then_cut(X), 10, _), L).
%@ L = [1].
%?- findall(X, call_with_depth_limit(bar_then_cut(X), 10, _), L).
%@ L = [1].
%?- findall(x, call_with_depth_limit(in_module(user, !), 10, _), L).
%@ L = [x, x].
%?- catch(call_with_depth_limit(colour(blue), 10, _), error(E, _), true).
%@ E = existence_error(matching_rule, colour(blue)).
%?- call_with_depth_limit(descend_for_ever(0), 10, R).
%@ R = depth_limit_exceeded.
%?- findall(X, call_with_depth_limit(twice(X), 10, _), L).
%@ L = [a].

% The depth of a call follows the program as it changes.
:- dynamic moving/0.
shallow :- moving.
moving.
negated :- \+ \+ findall(x, once(down(2)), _).

%?- call_with_depth_limit(shallow, 10, A), retract(moving), assertz((moving :- down(2))), call_with_depth_limit(shallow, 10, B).
%@ A = 2, B = 5.
%?- open_string("loaded :- down(1).", _S), load_files(changing, [stream(_S)]), call_with_depth_limit(loaded, 10, A),
%   open_string("loaded :- down(3).", _T), load_files(changing, [stream(_T)]), call_with_depth_limit(loaded, 10, B).
%@ A = 3, B = 5.
%?- call_with_depth_limit(negated, 20, Depth).
%@ Depth = 8.

% A grammar body may be any that phrase/3 takes.
%?- member(_Body, [[a], ([a], []), ([b] ; [a])]), call_with_depth_limit(phrase(_Body, [a, z], Rest), 10, _).
%@ Rest = [z].
%@ Rest = [z].
%@ Rest = [z].

% A predicate that is abolished within the limit is gone there too.
brief.
outliving :- brief, abolish(brief/0), brief.

%?- catch(call_with_depth_limit(outliving, 10, _), error(E, _), true).
%@ E = existence_error(procedure, brief/0).
