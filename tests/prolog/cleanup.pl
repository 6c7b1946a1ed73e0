% setup_call_cleanup/3 and its relatives.

say(Word) :- writeln(Word).

% The cleanup runs as soon as the goal is finished.
%?- setup_call_cleanup(say(setup), say(goal), say(cleanup)), say(after).
%@ setup
%@ goal
%@ cleanup
%@ after
%@ true.
%?- call_cleanup(( X = 1 ; X = 2 ), say(cleanup)).
%@ X = 1.
%@ cleanup
%@ X = 2.
%?- call_cleanup(member(X, [1, 2]), say(cleanup)), !, say(after).
%@ cleanup
%@ after
%@ X = 1.
%?- ( call_cleanup(member(X, [1, 2]), say(cleanup)) -> say(then) ; true ).
%@ cleanup
%@ then
%@ X = 1.
%?- \+ call_cleanup(repeat, say(cleanup)).
%@ cleanup
%@ false.
%?- catch(( call_cleanup(repeat, say(cleanup)), throw(later) ), Ball, say(caught)).
%@ cleanup
%@ caught
%@ Ball = later.

% The reason.
watched(Goal) :- setup_call_catcher_cleanup(true, Goal, Reason, say(Reason)).
%?- watched(true).
%@ exit
%@ true.
%?- watched(fail).
%@ fail
%@ false.
%?- once(watched(repeat)).
%@ !
%@ true.
%?- catch(watched(throw(ball)), _, true).
%@ exception(ball)
%@ true.
%?- catch(( watched(repeat), throw(ball) ), _, true).
%@ external_exception(ball)
%@ true.
%?- setup_call_catcher_cleanup(true, true, fail, say(never)).
%@ true.

% Inner cleanups come first.
%?- call_cleanup(call_cleanup(repeat, say(inner)), say(outer)), !.
%@ inner
%@ outer
%@ true.
%?- call_cleanup(repeat, say(first)), call_cleanup(repeat, say(second)), !.
%@ second
%@ first
%@ true.

% Setup runs once, and without it there is no cleanup.
%?- setup_call_cleanup(member(X, [1, 2]), true, true).
%@ X = 1.
%?- setup_call_cleanup(fail, true, say(never)).
%@ false.
%?- catch(setup_call_cleanup(throw(setup), true, say(never)), Ball, true).
%@ Ball = setup.
%?- catch(setup_call_cleanup(true, say(never), _), error(E, _), true).
%@ E = instantiation_error.

% The cleanup's failure is ignored. Its exception counts unless there is one already.
%?- call_cleanup(true, fail).
%@ true.
%?- call_cleanup(true, Done = yes).
%@ Done = yes.
%?- catch(call_cleanup(true, throw(second)), Ball, true).
%@ Ball = second.
%?- catch(call_cleanup(throw(first), throw(second)), Ball, true).
%@ Ball = first.
%?- catch(( call_cleanup(repeat, throw(second)), ! ), Ball, true).
%@ Ball = second.
%?- catch(( call_cleanup(repeat, throw(second)), throw(first) ), Ball, true).
%@ Ball = first.

% The cleanup of a goal that is cut sees the bindings made so far.
%?- call_cleanup(member(X, [1, 2]), say(X)), !.
%@ 1
%@ X = 1.
%?- setup_call_cleanup(X = 1, repeat, say(X-Y)), Y = 2, !.
%@ 1-2
%@ X = 1, Y = 2.

% Every cleanup runs, even if one that the same cut reaches raises.
%?- catch(( call_cleanup(repeat, say(first)), call_cleanup(repeat, throw(ball)), ! ), Ball, true).
%@ first
%@ Ball = ball.

% The cleanup works on the terms themselves, so its bindings and assignments last.
%?- once(call_cleanup(repeat, Done = yes)).
%@ Done = yes.
%?- S = s(0), once(call_cleanup(repeat, setarg(1, S, 1))).
%@ S = s(1).
%?- S = s(0), catch(( call_cleanup(repeat, nb_setarg(1, S, 1)), throw(ball) ), ball, true).
%@ S = s(1).
cut_then_test(S, Least) :- call_cleanup(repeat, nb_setarg(1, S, 1)), !, Least < 0.
%?- S = s(0), \+ cut_then_test(S, 1).
%@ S = s(1).

% A catch whose goal has exited does not take a later ball, though a cleanup inside it runs.
%?- catch(( catch(call_cleanup(repeat, say(cleaned)), _, say(wrong)), throw(ball) ), Ball, true).
%@ cleaned
%@ Ball = ball.

% An error in a cleanup prevails over a ball that is none.
%?- catch(call_cleanup(throw(done), atom_length(_, _)), error(E, _), true).
%@ E = instantiation_error.
