% Directives of format/2 that a program defines.

angle(Count, Term) :- format("<~w:~w>", [Count, Term]).
rule(_) :- write(--).

:- format_predicate(v, angle(_, _)).
:- format_predicate(0'e, rule(_)).

%?- format(string(S), "~v ~3v ~*v ~e.", [a, b, 2, c]).
%@ S = "<default:a> <3:b> <2:c> --.".
%?- format(string(S), "~v~t~16|~w", [a, b]).
%@ S = "<default:a>     b".
%?- catch(format(string(_), "~v", []), error(E, _), true).
%@ E = format('not enough arguments').
%?- findall(Code-Name, (current_format_predicate(Code, _Head), functor(_Head, Name, _)), All).
%@ All = [118-angle, 101-rule].
%?- current_format_predicate(0'v, Module:angle(_, _)).
%@ Module = user.
%?- catch(format_predicate(x, none), error(E, _), true).
%@ E = domain_error(format_predicate, none).

% The bindings of such a directive stay, and those of ~@ do not.
running(_, Goal) :- call(Goal).
%?- format_predicate(0'J, running(_, _)), format("~J~@", [A = 1, B = 2]), var(B).
%@ A = 1.
