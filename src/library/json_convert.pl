% Between a program's own terms and those of library(json), by declarations. It also goes by the
% name library(http/json_convert).

:- module(json_convert,
    [ prolog_to_json/2, json_to_prolog/2, (json_object)/1, op(1150, fx, json_object)
    ]).

:- meta_predicate json_object(:), prolog_to_json(:, -), json_to_prolog(+, :).

% declared(Term, Module, Fields, Constants): each argument of Term is the variable of one
% field(Name, Type, Default, Variable), where Default is none or default(Value).
:- dynamic declared/4.

%! json_object(:Declarations) is det.
%  Declares terms such as point(x:integer, y:integer=0), perhaps followed by + [type=point] for
%  members that never vary. A type is any, boolean, list, list(Type), the Name/Arity of another such
%  term, one of must_be/2, or a choice (Type|Type), in which null lets the member be absent.
json_object(Module:Declarations) :-
    must_be(nonvar, Declarations),
    (   Declarations = (First, Rest)
    ->  json_object(Module:First),
        json_object(Module:Rest)
    ;   ( Declarations = Shape + Constants -> must_be(list, Constants) ; Shape = Declarations, Constants = [] ),
        strip_module(Module:Shape, Home, Plain),
        must_be(callable, Plain),
        Plain =.. [Name|Arguments],
        maplist(field, Arguments, Fields, Variables),
        Term =.. [Name|Variables],
        retractall(declared(Term, Home, _, Constants)),
        assertz(declared(Term, Home, Fields, Constants))
    ).

field(Argument, field(Name, Type, Default, Variable), Variable) :-
    must_be(nonvar, Argument),
    ( Argument = (Typed = Value) -> Default = default(Value) ; Typed = Argument, Default = none ),
    ( Typed = Name:Type -> true ; Name = Typed, Type = any ),
    must_be(atom, Name),
    must_be(nonvar, Type).

% A module sees its own declarations, and then those of `user`.
visible(Module, Term, Fields, Constants) :-
    declared(Term, Module, Fields, Constants).
visible(Module, Term, Fields, Constants) :-
    Module \== user,
    declared(Term, user, Fields, Constants).

%! prolog_to_json(:Term, -JSON) is det.
%  JSON is Term, with an object in the place of each term that has been declared.
prolog_to_json(Module:Term, JSON) :-
    must_be(acyclic, Term),
    written(any, Module, Term, Made),
    JSON = Made.

written(Type, Module, Term, JSON) :-
    (   Type = '|'(One, Other)
    ->  ( written(One, Module, Term, JSON) -> true ; written(Other, Module, Term, JSON) )
    ;   Type == any
    ->  must_be(nonvar, Term),
        (   is_list(Term) -> maplist(written(any, Module), Term, JSON)
        ;   written_object(Module, Term, Object) -> JSON = Object
        ;   is_json_term(Term) -> JSON = Term
        ;   type_error(json_term, Term)
        )
    ;   var(Term)
    ->  fail
    ;   element_type(Type, Element)
    ->  is_list(Term),
        maplist(written(Element, Module), Term, JSON)
    ;   Type = Name/Arity
    ->  functor(Term, Name, Arity),
        written_object(Module, Term, JSON)
    ;   Type == boolean
    ->  (   memberchk(Term, [true, on, 1, @(true)]) -> JSON = @(true)
        ;   memberchk(Term, [false, fail, off, 0, @(false)]) -> JSON = @(false)
        )
    ;   Type \== null,
        is_of_type(Type, Term),
        JSON = Term
    ).

written_object(Module, Term, json(Pairs)) :-
    visible(Module, Term, Fields, Constants),
    foldl(written_field(Module), Fields, Pairs, Constants),
    !.

written_field(Module, field(Name, Type, _, Value), Pairs, Rest) :-
    (   may_be_absent(Type), ( var(Value) ; Value == null ; Value == @(null) )
    ->  Pairs = Rest
    ;   written(Type, Module, Value, JSON),
        Pairs = [Name=JSON|Rest]
    ).

element_type(list, any).
element_type(list(Type), Type).

may_be_absent(null).
may_be_absent('|'(One, Other)) :-
    ( may_be_absent(One) -> true ; may_be_absent(Other) ).

%! json_to_prolog(+JSON, :Term) is det.
%  Term is JSON, with a declared term in the place of each object that has its members. Of several
%  that fit, the one that uses the most members is taken.
json_to_prolog(JSON, Module:Term) :-
    must_be(acyclic, JSON),
    parsed(any, Module, JSON, Made),
    Term = Made.

parsed(Type, Module, JSON, Term) :-
    must_be(nonvar, JSON),
    (   Type = '|'(One, Other)
    ->  ( parsed(One, Module, JSON, Term) -> true ; parsed(Other, Module, JSON, Term) )
    ;   Type == any
    ->  (   is_list(JSON) -> maplist(parsed(any, Module), JSON, Term)
        ;   parsed_object(Module, JSON, Object) -> Term = Object
        ;   JSON = json(Pairs) -> maplist(parsed_pair(Module), Pairs, Parsed), Term = json(Parsed)
        ;   Term = JSON
        )
    ;   element_type(Type, Element)
    ->  is_list(JSON),
        maplist(parsed(Element, Module), JSON, Term)
    ;   Type = Name/Arity
    ->  functor(Term, Name, Arity),
        parsed_object(Module, JSON, Term)
    ;   Type == boolean
    ->  memberchk(JSON-Term, [@(true)-true, @(false)-false])
    ;   Type == null
    ->  JSON == @(null)
    ;   is_of_type(Type, JSON),
        Term = JSON
    ).

parsed_pair(Module, Name=JSON, Name=Term) :-
    parsed(any, Module, JSON, Term).

parsed_object(Module, json(Pairs), Term) :-
    findall(Rank-(Term-Fields), candidate(Module, Pairs, Term, Fields, Rank), Candidates),
    sort(1, @>=, Candidates, Best),
    member(_-(Term-Fields), Best),
    maplist(parsed_field(Module, Pairs), Fields),
    !.

% A declaration that lacks no member, and whose constant members the object does not contradict.
candidate(Module, Pairs, Term, Fields, Used-Arity) :-
    visible(Module, Term, Fields, Constants),
    forall(( member(Name=Value, Constants), memberchk(Name=Given, Pairs) ), Given == Value),
    partition(is_given(Pairs), Fields, Present, Absent),
    maplist(filled, Absent),
    aggregate_all(count, ( member(_, Present) ; member(Name=_, Constants), memberchk(Name=_, Pairs) ), Used),
    length(Fields, Arity).

is_given(Pairs, field(Name, _, _, _)) :-
    memberchk(Name=_, Pairs).

filled(field(_, Type, Default, Value)) :-
    ( Default = default(Value) -> true ; may_be_absent(Type) ).

parsed_field(Module, Pairs, field(Name, Type, _, Value)) :-
    ( memberchk(Name=JSON, Pairs) -> parsed(Type, Module, JSON, Value) ; true ).
