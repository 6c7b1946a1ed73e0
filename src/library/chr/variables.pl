% The constraints on a variable, and what happens when it is bound.
%
% The attribute is a list of terms watch(Suspensions, Credit, Slot), by falling Slot. A slot stands
% for one argument of one declared constraint, and Suspensions have the variable in that argument.
% So the attribute is also the index for a key that is not ground. Credit is as in a stock.
%
% A new constraint goes to the front of its list, but a binding that hands constraints on to a
% variable leaves all its lists with the oldest first. That is SWI-Prolog's order, which decides the
% partner that a rule takes.

% resume(Kind, Suspension) makes a stored constraint active again. Each program adds its clauses.
:- multifile resume/2.

% Kind numbers the declared constraints of all programs.
slot(Kind, Position, Slot) :-
    Slot is Kind << 16 + Position.

% Fixed becomes false if Term has a variable.
attach(Term, Slot, Suspension, Fixed0, Fixed) :-
    (   atomic(Term)
    ->  Fixed = Fixed0
    ;   var(Term)
    ->  Fixed = false,
        watch(Term, Slot, Suspension)
    ;   term_variables(Term, Variables),
        ( Variables == [] -> Fixed = Fixed0 ; Fixed = false ),
        watch_all(Variables, Slot, Suspension)
    ).

watch_all([], _, _).
watch_all([Variable|Variables], Slot, Suspension) :-
    watch(Variable, Slot, Suspension),
    watch_all(Variables, Slot, Suspension).

watch(Variable, Slot, Suspension) :-
    (   get_attr(Variable, '$chr', Watches)
    ->  (   in_slot(Watches, Slot, Watch)
        ->  push(1, Watch, Suspension),
            spend(Watch)
        ;   with_watch(Watches, watch([Suspension], 8, Slot), All),
            put_attr(Variable, '$chr', All)
        )
    ;   put_attr(Variable, '$chr', [watch([Suspension], 8, Slot)])
    ).

with_watch(Watches, New, All) :-
    (   Watches = [First|Rest], arg(3, First, Own), arg(3, New, Slot), Own > Slot
    ->  All = [First|Tail],
        with_watch(Rest, New, Tail)
    ;   All = [New|Watches]
    ).

spend(Watch) :-
    Watch = watch(Suspensions, Credit, _),
    (   Credit > 0
    ->  Left is Credit - 1
    ;   living(Suspensions, Living),
        setarg(1, Watch, Living),
        length(Living, Count),
        Left is Count + 8
    ),
    setarg(2, Watch, Left).

% A variable whose last constraint is removed is a plain one again.
detach(Suspension, Fields) :-
    (   Suspension \== new, arg(4, Suspension, Fixed), Fixed == false
    ->  detach_fields(Fields, Suspension)
    ;   true
    ).

detach_fields([], _).
detach_fields([Field|Fields], Suspension) :-
    arg(Field, Suspension, Term),
    (   atomic(Term)
    ->  true
    ;   var(Term)
    ->  release(Term)
    ;   term_variables(Term, Variables),
        maplist(release, Variables)
    ),
    detach_fields(Fields, Suspension).

release(Variable) :-
    (   get_attr(Variable, '$chr', Watches)
    ->  release(Watches, Variable)
    ;   true
    ).

release([], Variable) :-
    del_attr(Variable, '$chr').
release([Watch|Watches], Variable) :-
    front(1, Watch, Suspensions),
    ( Suspensions == [] -> release(Watches, Variable) ; true ).

in_slot([First|Watches], Slot, Watch) :-
    First = watch(_, _, Own),
    ( Own =:= Slot -> Watch = First ; Own > Slot, in_slot(Watches, Slot, Watch) ).

% Suspensions has at least all those with Term in the argument of this Slot. Fails if Term is ground.
watchers(Term, Slot, Suspensions) :-
    (   var(Term)
    ->  Variable = Term
    ;   compound(Term),
        term_variables(Term, [Variable|_])
    ),
    (   get_attr(Variable, '$chr', Watches),
        in_slot(Watches, Slot, Watch)
    ->  front(1, Watch, Suspensions)
    ;   Suspensions = []
    ).

inherit(Variable, Watches, Own, All) :-
    append(Watches, Own, Both),
    sort(3, @>=, Both, BySlot),
    renewed(BySlot, All),
    ( All == [] -> true ; put_attr(Variable, '$chr', All) ).

renewed([], []).
renewed([watch(Own, _, Slot)|Watches], All) :-
    gathered(Watches, 0, Slot, Own, Suspensions, Others),
    length(Suspensions, Count),
    Credit is Count + 8,
    ( Count =:= 0 -> All = Rest ; All = [watch(Suspensions, Credit, Slot)|Rest] ),
    renewed(Others, Rest).

% Takes the watches whose slots, shifted by Bits, are Group. Gives their living, the oldest first.
gathered(Watches, Bits, Group, Suspensions0, Suspensions, Others) :-
    (   Watches = [watch(Own, _, Slot)|Rest], Slot >> Bits =:= Group
    ->  reversed_living(Own, Suspensions0, Suspensions1),
        gathered(Rest, Bits, Group, Suspensions1, Suspensions, Others)
    ;   by_age(@=<, Suspensions0, Suspensions),
        Others = Watches
    ).

% Making two variables one wakes the constraints on both, unless one has none: that is a renaming.
attr_unify_hook(Watches, Value) :-
    (   nonvar(Value)
    ->  term_variables(Value, Variables),
        maplist(hand_on(Watches), Variables),
        Woken = Watches
    ;   get_attr(Value, '$chr', Others)
    ->  inherit(Value, Watches, Others, Woken)
    ;   hand_on(Watches, Value),
        Woken = []
    ),
    agenda(Woken, [], Agenda),
    wake(Agenda).

hand_on(Watches, Variable) :-
    ( get_attr(Variable, '$chr', Others) -> true ; Others = [] ),
    inherit(Variable, Watches, Others, _).

% Constraints wake in the order of their declarations, and those of one name from the oldest on.
agenda([], Agenda, Agenda).
agenda([watch(Own, _, Slot)|Watches], Later, Agenda) :-
    Kind is Slot >> 16,
    gathered(Watches, 16, Kind, Own, Suspensions, Others),
    agenda(Others, [Kind-Suspensions|Later], Agenda).

wake([]).
wake([Kind-Suspensions|Agenda]) :-
    wake(Suspensions, Kind, Agenda).

wake([], _, Agenda) :-
    wake(Agenda).
wake([Suspension|Suspensions], Kind, Agenda) :-
    arg(2, Suspension, State),
    ( var(State) -> resume(Kind, Suspension) ; true ),
    wake(Suspensions, Kind, Agenda).

% An answer shows the whole store, and not the part that its variables lead to.
attribute_goals(_) --> [].

% While a guard runs, the variables of the heads are locked: binding one fails, or raises an error
% if Check is error. The lock is a variable's first attribute, so that nothing wakes before that.
lock(Terms, Check, Locked) :-
    term_variables(Terms, Variables),
    lock_all(Variables, Check, Locked).

lock_all([], _, []).
lock_all([Variable|Variables], Check, Locked) :-
    ( get_attrs(Variable, Attributes) -> true ; Attributes = [] ),
    (   Attributes = att('$chr_lock', _, _)
    ->  Locked = Rest
    ;   put_attrs(Variable, att('$chr_lock', Check, Attributes)),
        Locked = [Variable|Rest]
    ),
    lock_all(Variables, Check, Rest).

unlock([]).
unlock([Variable|Variables]) :-
    del_attr(Variable, '$chr_lock'),
    unlock(Variables).

'$chr_lock':attr_unify_hook(error, _) :-
    throw(error(instantiation_error, context(_, 'a CHR guard may not bind a variable of the head'))).

'$chr_lock':attribute_goals(_, Goals, Goals).
