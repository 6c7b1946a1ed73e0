% reset/3 and shift/1.

%?- reset(true, _, K).
%@ K = 0.
%?- reset(( write(a), shift(1), write(b) ), Ball, _K), write(Ball), call(_K), nl.
%@ a1b
%@ Ball = 1.

count(N, N) :- !.
count(I, N) :- shift(item(I)), J is I + 1, count(J, N).

sum(Goal, Sum0, Sum) :-
    reset(Goal, item(I), Rest),
    ( Rest == 0 -> Sum = Sum0 ; Sum1 is Sum0 + I, sum(Rest, Sum1, Sum) ).

% A generator leaves no choice point behind.
%?- call_cleanup(sum(count(0, 1000), 0, S), Det = true).
%@ S = 499500, Det = true.

% A continuation can run twice, and as a copy. What it would have bound is then an ordinary variable.
pair(P) :- first(X), P = X-Y, second(Y).
first(X) :- shift(here), X = one.
second(two).
%?- reset(pair(P), _, _K), call(_K), call(_K).
%@ P = one-two.
%?- reset(pair(_P), _, _K), assertz(saved(_K, _P)), saved(_A, First), call(_A), saved(_B, other), \+ call(_B).
%@ First = one-two.

% Backtracking goes back into the goal.
%?- reset(( member(X, [1, 2]), shift(X), Y = done ), Ball, _K), call(_K).
%@ X = Ball, Ball = 1, Y = done.
%@ X = Ball, Ball = 2, Y = done.

% The catches and the resets in between are part of it.
%?- reset(catch(( shift(a), throw(oops) ), E, true), a, _K), call(_K).
%@ E = oops.
%?- reset(reset(( shift(outer), shift(inner), fail ), inner, _Inner), outer, _K), call(_K), _Inner \== 0.
%@ true.

% A cut in it reaches no further back than the call.
picks(X) :- shift(go), member(X, [1, 2, 3]), !.
tests(X) :- ( shift(go), member(X, [1, 2]) -> true ; X = none ).
%?- reset(picks(X), go, _K), member(Y, [a, b]), call(_K).
%@ X = 1, Y = a.
%@ X = 1, Y = b.
%?- once(reset(tests(X), go, _K)), member(Y, [a, b]), call(_K).
%@ X = 1, Y = a.
%@ X = 1, Y = b.

% A condition that a shift has left commits when it holds, and goes to its second branch when it fails.
answering(Value, Goal) :-
    reset(Goal, ask(Value), Rest),
    ( Rest == 0 -> true ; answering(Value, Rest) ).
small :- shift(ask(N)), N < 5.
either(X) :- shift(ask(_)), member(X, [1, 2]).
branch(Way) :- ( small -> Way = then ; Way = else ).
nested(Way) :- ( ( small -> true ; true ), shift(ask(N)), N > 1 -> Way = then ; Way = else ).
%?- findall(N-Way, ( member(N, [1, 9]), answering(N, branch(Way)) ), Ways).
%@ Ways = [1-then, 9-else].
%?- findall(N-Way, ( member(N, [1, 2, 9]), answering(N, nested(Way)) ), Ways).
%@ Ways = [1-else, 2-then, 9-then].
%?- findall(N, ( member(N, [1, 9]), answering(N, \+ small) ), Large).
%@ Large = [9].
%?- findall(X, answering(1, ( either(X) -> true ; X = none )), Xs).
%@ Xs = [1].
%?- findall(X, answering(1, ( either(X) *-> true ; X = none )), Xs).
%@ Xs = [1, 2].
%?- findall(E, answering(1, catch(( small -> throw(then) ; throw(else) ), E, true)), Es).
%@ Es = [then].
% It commits nothing outside a findall/3 that resumes it.
%?- once(( reset(branch(Way), ask(1), _K), findall(Way, ( member(_, [a, b]), call(_K) ), Ways) )).
%@ Ways = [then, then].

% A woken goal may shift.
%?- freeze(X, shift(woken)), reset(( X = 1, second(Y) ), Ball, _K), var(Y), call(_K).
%@ X = 1, Y = two, Ball = woken.

%?- catch(shift(lost), error(E, _), true).
%@ E = existence_error(reset, lost).
%?- catch(reset(findall(x, shift(a), _), _, _), error(E, _), true).
%@ E = existence_error(reset, a).
%?- catch(reset(with_output_to(string(_), shift(a)), _, _), error(E, _), true).
%@ E = existence_error(reset, a).
%?- with_output_to(string(S), ( reset(( write(a), shift(b), write(c) ), _B, _K), write(_B), call(_K) )).
%@ S = "abc".

% One cannot be made up, nor be given other slots than its code reads.
%?- catch(call_continuation(['$cont'(0)]), error(E, _), true).
%@ E = type_error(continuation, '$cont'(0)).
%?- reset(pair(_), _, call_continuation([_Frame|_])), _Frame =.. _Parts, append(_Parts, [more], _Longer),
%   _Forged =.. _Longer, catch(call_continuation([_Forged]), error(type_error(Type, _), _), true).
%@ Type = continuation.
