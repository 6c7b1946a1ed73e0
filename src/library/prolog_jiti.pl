% Herbrand builds its indexes as calls need them, but has no report of them.

:- module(prolog_jiti, [jiti_list/0, jiti_list/1]).

%! jiti_list is det.
%! jiti_list(+Predicates) is det.
%  Warns that the indexes are not listed, and succeeds.
jiti_list :-
    '$warn_once'("jiti_list lists nothing: Herbrand builds indexes on demand, but does not report them").

jiti_list(_) :-
    jiti_list.
