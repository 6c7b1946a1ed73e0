% Names for the arguments of a compound term.
%
% The directive record/1 is expanded to the clauses that make, read and change such terms. Below, a
% field is field(Name, Type, Default), and a shape is shape(Module, Constructor, Fields).

:- module(record,
    [ (record)/1, current_record/2, current_record_predicate/2, op(1150, fx, record)
    ]).

:- meta_predicate current_record(?, :), current_record_predicate(?, :).

% declared(Constructor, Module, Declaration) has a clause in each file that declares a record.
:- multifile declared/3, system:term_expansion/2, error:has_type/2.

%! record(+Declarations) is det.
%  As a directive, defines predicates for each term in a comma list. An argument is a field's name,
%  then perhaps :Type and =Default. For point(x:integer=0) they are default_point/1, is_point/1,
%  make_point/2,3, point_x/2, point_data/3, set_x_of_point/2,3, nb_set_x_of_point/2,
%  set_point_field/3 and set_point_fields/3,4. The record also becomes the type record(Module:point).
%      :- record point(x:integer=0, y:integer=0).
record(Declarations) :-
    throw(error(context_error(nodirective, record(Declarations)), _)).

%! current_record(?Constructor, :Declaration) is nondet.
%  The module has declared the record Constructor in these words.
current_record(Constructor, Module:Declaration) :-
    declared(Constructor, Module, Declaration).

%! current_record_predicate(?Constructor, :Indicator) is nondet.
%  Indicator is one of the predicates that were defined for the record Constructor.
current_record_predicate(Constructor, Module:Indicator) :-
    declared(Constructor, Module, Declaration),
    shape(Module, [], Declaration, Shape),
    findall(Name/Arity, ( generated(Shape, (Head :- _)), functor(Head, Name, Arity) ), All),
    list_to_set(All, Indicators),
    member(Indicator, Indicators).

clauses(Module, Siblings, Declaration, [Registration|Clauses]) :-
    shape(Module, Siblings, Declaration, Shape),
    Shape = shape(_, Constructor, _),
    Registration = '$record':declared(Constructor, Module, Declaration),
    findall(Clause, generated(Shape, Clause), Clauses).

% Siblings are all the declarations of the same directive.
shape(Module, Siblings, Declaration, shape(Module, Constructor, Fields)) :-
    Declaration =.. [Constructor|Arguments],
    maplist(field(Module, Siblings), Arguments, Fields).

field(Module, Siblings, Argument, field(Name, Type, Default)) :-
    ( subsumes_term(_=_, Argument) -> Argument = (Typed=Default) ; Typed = Argument ),
    ( subsumes_term(_:_, Typed) -> Typed = Name:Written ; Name = Typed, Written = any ),
    must_be(atom, Name),
    type(Module, Siblings, Written, Type).

% A type may be the name of a record of the module.
type(Module, Siblings, Written, Type) :-
    must_be(callable, Written),
    (   Written = list(Element)
    ->  type(Module, Siblings, Element, ElementType),
        Type = list(ElementType)
    ;   ( declared(Written, Module, _) ; member(Sibling, Siblings), functor(Sibling, Written, _) ),
        \+ current_type(Written, _, _)
    ->  Type = record(Module:Written)
    ;   Type = Written
    ).

% Enumerates the clauses for a record, with those of each predicate together.
generated(Shape, (Head :- nonvar(Record), Record = Blank, Test)) :-
    Shape = shape(_, Constructor, Fields),
    goal([is_, Constructor], [Record], Head),
    blank(Shape, Values, Blank),
    foldl(value_test, Fields, Values, Test, true).
generated(shape(_, Constructor, Fields), (Head :- true)) :-
    maplist(arg(3), Fields, Defaults),
    Record =.. [Constructor|Defaults],
    goal([default_, Constructor], [Record], Head).
generated(shape(_, Constructor, _), (Head :- Default, Set)) :-
    member(Results, [[_], [_, _]]),
    goal([make_, Constructor], [Given|Results], Head),
    goal([default_, Constructor], [Record], Default),
    goal([set_, Constructor, '_fields'], [Given, Record|Results], Set).
generated(Shape, (Head :- true)) :-
    Shape = shape(_, Constructor, _),
    place(Shape, _, field(Name, _, _), Record, Value),
    goal([Constructor, '_data'], [Name, Record, Value], Head).
generated(shape(_, Constructor, _), (Head :- Set)) :-
    goal([set_, Constructor, '_fields'], [Given, Old, New], Head),
    goal([set_, Constructor, '_fields'], [Given, Old, New, []], Set).
generated(shape(Module, Constructor, _), (Head :- '$record':Set)) :-
    goal([set_, Constructor, '_fields'], [Given, Old, New, Rest], Head),
    goal([set_, Constructor, '_field'], [], SetOne),
    Set = set_fields(Given, Module:SetOne, Old, New, Rest).
generated(shape(_, Constructor, Fields), (Head :- Set)) :-
    member(field(Name, _, _), Fields),
    Given =.. [Name, Value],
    goal([set_, Constructor, '_field'], [Given, Old, New], Head),
    goal([set_, Name, '_of_', Constructor], [Value, Old, New], Set).
generated(Shape, Clause) :-
    place(Shape, Position, Field, Record, Value),
    accessor(Shape, Position, Field, Record, Value, Clause).

accessor(shape(_, Constructor, _), _, field(Name, _, _), Record, Value, (Head :- true)) :-
    goal([Constructor, '_', Name], [Record, Value], Head).
accessor(shape(_, Constructor, _), Position, field(Name, Type, _), Old, _, (Head :- Body)) :-
    ( Type == any -> Check = true ; Check = error:must_be(Type, Value) ),
    (   Old =.. [_|OldValues],
        nth1(Position, OldValues, _, Others),
        nth1(Position, NewValues, Value, Others),
        New =.. [Constructor|NewValues],
        goal([set_, Name, '_of_', Constructor], [Value, Old, New], Head),
        Body = Check
    ;   member(Prefix-Assign, [set_-setarg, nb_set_-nb_setarg]),
        goal([Prefix, Name, '_of_', Constructor], [Value, Record], Head),
        Assignment =.. [Assign, Position, Record, Value],
        Body = (Check, Assignment)
    ).

% Enumerates the fields. Record has a variable for each, and Value is the one for Field.
place(Shape, Position, Field, Record, Value) :-
    Shape = shape(_, _, Fields),
    blank(Shape, _, Record),
    nth1(Position, Fields, Field),
    arg(Position, Record, Value).

blank(shape(_, Constructor, Fields), Values, Record) :-
    same_length(Fields, Values),
    Record =.. [Constructor|Values].

goal(Parts, Arguments, Goal) :-
    atomic_list_concat(Parts, Name),
    Goal =.. [Name|Arguments].

value_test(field(_, Type, _), Value, Test, Rest) :-
    ( Type == any -> Test = Rest ; Test = (error:is_of_type(Type, Value), Rest) ).

set_fields([], _, Record, Record, []).
set_fields([Given|Others], SetOne, Old, New, Rest) :-
    must_be(nonvar, Given),
    (   call(SetOne, Given, Old, Next)
    ->  set_fields(Others, SetOne, Next, New, Rest)
    ;   Rest = [Given|More],
        set_fields(Others, SetOne, Old, New, More)
    ).

error:has_type(record(Module:Constructor), Term) :-
    atom_concat(is_, Constructor, Test),
    call(Module:Test, Term).

system:term_expansion((:- Directive), Clauses) :-
    '$declared_items'(Directive, (record):(record), Module, Declarations),
    maplist(must_be(compound), Declarations),
    maplist(clauses(Module, Declarations), Declarations, Nested),
    append(Nested, Clauses).
