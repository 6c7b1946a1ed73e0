% Changing operators for a while, and putting the old ones back.

:- module(operators,
    [ push_operators/1, push_operators/2, push_op/3, pop_operators/0, pop_operators/1
    ]).

:- meta_predicate push_operators(:), push_operators(:, -), push_op(+, +, :).

% pushed(Undo) has a clause for each open call of push_operators/1, the newest first.
:- dynamic pushed/1.

%! push_operators(:Operators) is det.
%! push_operators(:Operators, -Undo) is det.
%  Declares a list of op(Priority, Type, Names), until pop_operators/0 or pop_operators(Undo).
%      ?- push_operators([op(700, xfx, likes)], Undo), print(likes(a, b)), pop_operators(Undo).
push_operators(Operators) :-
    push_operators(Operators, Undo),
    asserta(pushed(Undo)).

push_operators(Module:Operators, Undo) :-
    must_be(list, Operators),
    findall(Single, ( member(Operator, Operators), single(Module, Operator, Single) ), Singles),
    maplist(current, Singles, Undo),
    catch(maplist(call, Singles), Error, ( catch(pop_operators(Undo), _, true), throw(Error) )).

single(Context, Operator, op(Priority, Type, Module:Name)) :-
    ( Operator = op(Priority, Type, Qualified) -> true ; type_error(operator, Operator) ),
    strip_module(Context:Qualified, Owner, Names),
    ( is_list(Names) -> member(Each, Names) ; Each = Names ),
    strip_module(Owner:Each, Module, Name),
    must_be(atom, Name),
    must_be(atom, Type).

% The declaration that gives Name its present meaning as a prefix, infix or postfix operator.
current(op(_, Type, Name), op(Priority, OldType, Name)) :-
    (   member(Class, [[fy, fx], [xfx, xfy, yfx], [xf, yf]]),
        memberchk(Type, Class),
        member(OldType, Class),
        current_op(Priority, OldType, Name)
    ->  true
    ;   Priority = 0,
        OldType = Type
    ).

%! push_op(+Priority, +Type, :Names) is det.
%  As op/3, but pop_operators/0 undoes it along with the last push_operators/1.
push_op(Priority, Type, Module:Names) :-
    push_operators(Module:[op(Priority, Type, Names)], Undo),
    ( retract(pushed(Earlier)) -> append(Undo, Earlier, All) ; All = Undo ),
    asserta(pushed(All)).

%! pop_operators is semidet.
%! pop_operators(+Undo) is det.
%  Undoes the last push_operators/1, or the push_operators/2 that gave Undo.
pop_operators :-
    once(retract(pushed(Undo))),
    pop_operators(Undo).

pop_operators(Undo) :-
    must_be(list, Undo),
    forall(member(op(Priority, Type, Name), Undo), op(Priority, Type, Name)).
