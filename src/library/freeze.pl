% Goals that wait for a variable to be bound.
%
% A variable's attribute is a goal with its module, or both(Earlier, Later) for two such trees.

:- module(freeze, [freeze/2, frozen/2]).

:- meta_predicate freeze(?, 0).

%! freeze(?Variable, :Goal) is nondet.
%  Calls Goal as soon as Variable is not a variable.
%      ?- freeze(X, writeln(X)), X = hello.
freeze(Variable, Goal) :-
    (   var(Variable)
    ->  suspend(Variable, Goal)
    ;   call(Goal)
    ).

suspend(Variable, Goals) :-
    (   get_attr(Variable, '$freeze', Earlier)
    ->  put_attr(Variable, '$freeze', both(Earlier, Goals))
    ;   put_attr(Variable, '$freeze', Goals)
    ).

attr_unify_hook(Goals, Value) :-
    (   var(Value)
    ->  suspend(Value, Goals)
    ;   thaw(Goals)
    ).

thaw(both(Earlier, Later)) :-
    thaw(Earlier),
    thaw(Later).
thaw(Module:Goal) :-
    call(Module:Goal).

attribute_goals(Variable) -->
    { get_attr(Variable, '$freeze', Goals) },
    pending_goals(Goals, Variable).

pending_goals(both(Earlier, Later), Variable) -->
    pending_goals(Earlier, Variable),
    pending_goals(Later, Variable).
pending_goals(Module:Goal, Variable) -->
    [freeze(Variable, Module:Goal)].

%! frozen(@Term, -Goal) is det.
%  Goal is the conjunction of the goals of any kind that wait on Term's variables, or true.
%      ?- freeze(X, writeln(X)), frozen(X, Goal).
frozen(Term, Goal) :-
    term_attvars(Term, Attributed),
    maplist(get_attrs, Attributed, Attributes),
    term_variables(Attributed-Attributes, Variables),
    copy_term(Variables, Copies, Goals),
    % A solver may have bound a variable of its own in the copy, to mark a goal as given.
    maplist(original, Copies, Variables),
    sort(Goals, Sorted),
    conjunction(Sorted, Goal).

original(Copy, Variable) :-
    ( var(Copy) -> Copy = Variable ; true ).

conjunction([], true).
conjunction([First|Goals], Conjunction) :-
    (   Goals == []
    ->  Conjunction = First
    ;   Conjunction = (First, Rest),
        conjunction(Goals, Rest)
    ).
