% Goals that must succeed exactly once: see engine/determinism.rs.

:- module(determinism, [($)/1, '$guard'/1, '$not_deterministic'/2]).

:- meta_predicate $(0), '$guard'(0).

%! $(:Goal) is det.
%  Calls Goal, and raises an error if it fails or leaves a choice point. As a goal, $ alone is a cut
%  that says the same of the rest of its clause.
$(Goal) :-
    strip_module(Goal, _, Plain),
    '$checked'(Goal, goal(Plain)).

%! '$guard'(:Goals) is det.
%  What the goals after $ become.
'$guard'(Goals) :-
    strip_module(Goals, _, Plain),
    '$checked'(Goals, guard(Plain)).

%! '$not_deterministic'(+Culprit, +Found) is semidet.
%  Culprit is property(Indicator), goal(Goal) or guard(Goals). Found is fail or nondet.
'$not_deterministic'(Culprit, Found) :-
    Culprit =.. [Reason, Subject],
    Error = error(determinism_error(Subject, det, Found, Reason), _),
    current_prolog_flag(determinism_error, Action),
    (   Action == error
    ->  throw(Error)
    ;   Action == warning
    ->  print_message(warning, Error)
    ;   true
    ),
    Found == nondet.
