% Goals that wait for a condition on their variables.
%
% A variable's attribute lists terms waiting(Woken, Condition, Goal), newest first. A binding
% wakes the term: it binds Woken, which retires the term on all its other variables, and then
% calls the goal or suspends it anew on what remains of the condition.
%
% A suspended ground(Term) is held as ground(Term, Parts), where Parts lists what was unbound in
% Term, so that the ground part is not searched again.

:- module(when, [when/2]).

:- meta_predicate when(+, 0).

%! when(+Condition, :Goal) is nondet.
%  Calls Goal as soon as Condition holds. A condition is nonvar(X), ground(X), ?=(X, Y), or a
%  conjunction or disjunction of conditions.
%      ?- when(ground(X+Y), Z is X+Y), X = 1, Y = 2.
when(Condition, Goal) :-
    (   nonvar(Condition), Condition = nonvar(X)
    ->  Remaining = nonvar(X)
    ;   acyclic_condition(Condition, []),
        translate(Condition, Remaining)
    ),
    proceed(Remaining, Goal).

% Only the connectives must be acyclic; the terms that are tested need not be.
acyclic_condition(Condition, Ancestors) :-
    (   nonvar(Condition), connective(Condition, A, B)
    ->  (   member(Ancestor, Ancestors), same_term(Ancestor, Condition)
        ->  type_error(acyclic_term, Condition)
        ;   acyclic_condition(A, [Condition|Ancestors]),
            acyclic_condition(B, [Condition|Ancestors])
        )
    ;   true
    ).

connective((A, B), A, B).
connective((A ; B), A, B).

% Checks a condition, as far as it is needed, and gives its suspended form.
translate(Condition, _) :- var(Condition), !,
    instantiation_error(Condition).
translate(nonvar(X), nonvar(X)) :- !.
translate(ground(X), ground(X, [X])) :- !.
translate(?=(X, Y), ?=(X, Y)) :- !.
translate((A0, B0), (A, B)) :- !,
    translate(A0, A),
    translate(B0, B).
translate((A0 ; B0), Condition) :- !,
    translate(A0, A),
    (   simplify(A, true)
    ->  Condition = A
    ;   translate(B0, B),
        Condition = (A ; B)
    ).
translate(Condition, _) :-
    domain_error(when_condition, Condition).

proceed(Condition, Goal) :-
    simplify(Condition, Remaining),
    (   Remaining == true
    ->  call(Goal)
    ;   suspend(Remaining, waiting(_, Remaining, Goal))
    ).

% Removes the parts of a condition that hold.
simplify(nonvar(X), Remaining) :-
    ( nonvar(X) -> Remaining = true ; Remaining = nonvar(X) ).
simplify(ground(X, Parts0), Remaining) :-
    ( first_unbound(Parts0, Parts) -> Remaining = ground(X, Parts) ; Remaining = true ).
simplify(?=(X, Y), Remaining) :-
    ( ?=(X, Y) -> Remaining = true ; Remaining = ?=(X, Y) ).
simplify((A0, B0), Remaining) :-
    simplify(A0, A),
    simplify(B0, B),
    (   A == true
    ->  Remaining = B
    ;   B == true
    ->  Remaining = A
    ;   Remaining = (A, B)
    ).
simplify((A0 ; B0), Remaining) :-
    simplify(A0, A),
    simplify(B0, B),
    (   A \== true, B \== true
    ->  Remaining = (A ; B)
    ;   Remaining = true
    ).

% Parts starts with a variable and has the same variables as the list. Fails if there are none.
first_unbound([Part|Rest], Parts) :-
    (   var(Part)
    ->  Parts = [Part|Rest]
    ;   term_variables(Part, Unbound, Rest),
        first_unbound(Unbound, Parts)
    ).

% Suspends on enough variables that the condition cannot come to hold unless one is bound.
suspend(nonvar(X), Waiting) :-
    watch(X, Waiting).
suspend(ground(_, [X|_]), Waiting) :-
    watch(X, Waiting).
suspend(?=(X, Y), Waiting) :-
    unifiable(X, Y, Unifier),
    term_variables(Unifier, Variables),
    watch_all(Variables, Waiting).
suspend((A, _), Waiting) :-
    suspend(A, Waiting).
suspend((A ; B), Waiting) :-
    suspend(A, Waiting),
    suspend(B, Waiting).

watch_all([], _).
watch_all([Variable|Variables], Waiting) :-
    watch(Variable, Waiting),
    watch_all(Variables, Waiting).

watch(Variable, Waiting) :-
    (   get_attr(Variable, '$when', Others)
    ->  drop_woken(Others, Rest),
        put_attr(Variable, '$when', [Waiting|Rest])
    ;   put_attr(Variable, '$when', [Waiting])
    ).

drop_woken(All, Rest) :-
    (   All = [waiting(Woken, _, _)|Others], nonvar(Woken)
    ->  drop_woken(Others, Rest)
    ;   Rest = All
    ).

attr_unify_hook(NewestFirst, Value) :-
    reverse(NewestFirst, Waiting),
    (   nonvar(Value)
    ->  wake(Waiting)
    ;   ( get_attr(Value, '$when', Others) -> true ; Others = [] ),
        append(Others, NewestFirst, All),
        put_attr(Value, '$when', All),
        include(compares_terms, Waiting, Affected),
        wake(Affected)
    ).

% Making two variables one can change the truth of ?=/2, and of no other test.
compares_terms(waiting(_, Condition, _)) :-
    has_comparison(Condition).

has_comparison(?=(_, _)).
has_comparison(Condition) :-
    connective(Condition, A, B),
    ( has_comparison(A) ; has_comparison(B) ).

wake([]).
wake([waiting(Woken, Condition, Goal)|Waiting]) :-
    (   var(Woken)
    ->  Woken = true,
        proceed(Condition, Goal)
    ;   true
    ),
    wake(Waiting).

% A goal is retired once it is shown, so that its other variables do not show it again.
% copy_term/3 undoes that.
attribute_goals(Variable) -->
    { get_attr(Variable, '$when', NewestFirst),
      reverse(NewestFirst, Waiting)
    },
    pending_goals(Waiting).

pending_goals([]) --> [].
pending_goals([waiting(Woken, Suspended, Goal)|Waiting]) -->
    (   { var(Woken) }
    ->  { Woken = true, as_written(Suspended, Condition) },
        [when(Condition, Goal)]
    ;   []
    ),
    pending_goals(Waiting).

as_written(nonvar(X), nonvar(X)).
as_written(ground(X, _), ground(X)).
as_written(?=(X, Y), ?=(X, Y)).
as_written((A0, B0), (A, B)) :- as_written(A0, A), as_written(B0, B).
as_written((A0 ; B0), (A ; B)) :- as_written(A0, A), as_written(B0, B).
