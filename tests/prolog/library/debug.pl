% Tests of library(debug).

% Topics.
%?- debugging(parser).
%@ false.
%?- debug(parser, "silent", []).
%@ true.
%?- debug(parser > user_output), debugging(parser), debug(parser, "read ~w", [3]).
%@ % read 3
%@ true.
%?- nodebug(parser), debugging(parser, Enabled).
%@ Enabled = false.
%?- debug(http(_)), debugging(http(request)).
%@ true.
%?- nodebug(http(_)), debugging(_).
%@ false.

% Assertions.
%?- assertion(X = 1).
%@ true.
%?- catch(assertion(1 > 2), error(E, _), true).
%@ E = assertion_error(fail, user:(1>2)).
%?- catch(assertion(throw(ball)), error(E, _), true).
%@ E = assertion_error(ball, user:throw(ball)).

%?- current_prolog_flag(optimise_debug, Value).
%@ Value = default.
