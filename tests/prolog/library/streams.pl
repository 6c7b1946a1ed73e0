% Tests of with_output_to/3 and call_time/3.

:- use_module(library(streams)).

%?- stream_property(_Before, alias(user_error)),
%       with_output_to(string(Text), ( write(a), write(user_error, b) ), [capture([user_error])]),
%       stream_property(_Before, alias(user_error)).
%@ Text = "ab".

%?- call_time(( member(X, [1, 2]) ; throw(up) ), _Cost, Result), get_dict(inferences, _Cost, _N), integer(_N).
%@ X = 1, Result = true.
%@ X = 2, Result = true.
%@ Result = throw(up).
%?- call_time(fail, _, Result).
%@ Result = false.
