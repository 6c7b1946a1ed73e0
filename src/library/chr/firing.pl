% The code that decides whether a rule whose heads have matched fires, and fires it.

% An opaque guard is not run again for a combination that has fired.
firing_condition(context(Key, _, occurrence(_, Rule, Active, _), Ground), Condition) :-
    Rule = rule(Heads, guard(Guard, Effect, Call), _, _, _),
    maplist(head_constraint, Heads, Constraints),
    shared(Guard, Constraints, Shared),
    exclude(is_among(Ground), Shared, Open),
    option_value(Key, check_guard_bindings, Check),
    (   Check \== off, Open \== [], memberchk(Effect, [binding, opaque])
    ->  maplist(atomic_test, Open, Tests),
        branch(Tests, Locked = [], '$chr':lock(Open, Check, Locked), Lock),
        Guarded = [Lock, (Call -> true), '$chr':unlock(Locked)]
    ;   Guarded = Call
    ),
    novelty(Rule, Active, Novelty),
    ( Effect == opaque -> Condition = [Novelty, Guarded] ; Condition = [Guarded, Novelty] ).

atomic_test(Term, atomic(Term)).

% Constraints that cannot wake need no history: the newest of them fires the rule, and no other.
novelty(rule(_, _, _, none, _), _, true) :- !.
novelty(Rule, head(_, _, _, Active), Goal) :-
    Rule = rule(_, _, _, history(Name, Suspensions), _),
    Noted = '$chr':first_firing(Name, Suspensions),
    (   integer(Name), is_tried_by_newest(Rule)
    ->  maplist(fixed_test, Suspensions, Fixed),
        exclude(==(Active), Suspensions, Partners),
        maplist(age_test(Id), Partners, Older),
        branch(Fixed, [arg(1, Active, Id), Older], Noted, Goal)
    ;   Goal = Noted
    ).

fixed_test(Suspension, [arg(4, Suspension, Fixed), Fixed == true]).

age_test(Id, Suspension, [arg(1, Suspension, Own), Own < Id]).

% The body is a last call whenever nothing is left to try after it.
firing(Levels, Context, [Trace, Removals, Detachments, Run]) :-
    Context = context(_, Table, occurrence(_, rule(_, _, body(_, Body), _, _), _, _), _),
    tracing(Context, Trace),
    convlist(removal, Levels, Removals),
    convlist(detachment(Table), Levels, Detachments),
    reverse(Levels, Inwards),
    continuation(Inwards, Continuation),
    (   Inwards = [level(_, _, true)|Partners], Continuation \== true, Body \== true
    ->  maplist(exhausted_test, Partners, Tests),
        branch(Tests, Body, (Body, Continuation), Run)
    ;   Run = [Body, Continuation]
    ).

removal(level(Head, State, _), State = removed) :-
    is_removed(Head).

detachment(Table, level(Head, _, _), '$chr':detach(Suspension, Positions)) :-
    Head = head(_, removed, _, Suspension),
    description(Table, Head, constraint(_, _, _, _, Watched, _)),
    Watched \== [],
    maplist(field, Watched, Positions).

exhausted_test(level(_, _, Onward), Rest == []) :-
    arg(1, Onward, Rest).

% After the body, the search goes on with the next candidate for the outermost partner that is gone,
% or else for the innermost. It ends if the active constraint is gone.
continuation([level(Head, State, Next)|Partners], Goal) :-
    (   ( is_removed(Head) ; Partners == [], Next == true )
    ->  Goal = true
    ;   ( Partners == [] -> Onward = Next ; next_candidate(Partners, Onward) ),
        Goal = ( var(State) -> Onward ; true )
    ).

next_candidate([level(Head, State, Onward)|Inner], Goal) :-
    (   ( is_removed(Head) ; Inner == [] )
    ->  Goal = Onward
    ;   next_candidate(Inner, Otherwise),
        Goal = ( var(State) -> Otherwise ; Onward )
    ).

% The active constraint may have no suspension yet, so it is shown by its head.
tracing(context(Key, _, occurrence(Number, Rule, Active, _), _), Goal) :-
    (   option_value(Key, debug, on)
    ->  Rule = rule(Heads, _, _, _, Store),
        maplist(traced(Active), Heads, Matched),
        branch([arg(2, Store, Trace), Trace == on], '$chr':show_firing(Key, Number, Matched),
               true, Goal)
    ;   Goal = true
    ).

traced(Active, Head, Suspension) :-
    (   Head == Active
    ->  head_constraint(Head, Constraint),
        Constraint =.. [Name|Arguments],
        suspension(Name, Arguments, _, Suspension)
    ;   arg(4, Head, Suspension)
    ).
