% Tests of library(predicate_options).

:- predicate_options(fetch/2, 2, [retries(nonneg), pass_to(connect/1, 1)]).
:- predicate_options(connect/1, 1, [port(+integer), pass_to(fetch/2, 2)]).

%?- findall(Name, ( current_predicate_option(fetch/2, 2, Option), functor(Option, Name, 1) ), Names),
%       \+ current_predicate_option(fetch/2, 2, retries(-1)), once(current_option_arg(connect/1, Position)).
%@ Names = [retries, port], Position = 1.
%?- catch(check_predicate_option(fetch/2, 2, port(a)), error(A, _), true),
%       catch(check_predicate_option(fetch/2, 2, host(a)), error(B, _), true).
%@ A = type_error(integer, a), B = existence_error(option, host).
