% Checking the types of arguments, and throwing the standard error terms.
%
% The types are the rows of type/1, and those for which a program adds clauses to error:has_type/2.

:- module(error,
    [ must_be/2, is_of_type/2, current_type/3,
      instantiation_error/1, uninstantiation_error/1, type_error/2, domain_error/2,
      existence_error/2, existence_error/3, permission_error/3,
      representation_error/1, resource_error/1, syntax_error/1
    ]).

:- multifile error:has_type/2.

error:has_type(Type, Term) :-
    has_type(Type, Term).

%! must_be(+Type, @Term) is det.
%  Succeeds if Term is of Type, and otherwise throws the error that says why not.
%      ?- must_be(positive_integer, 0).
must_be(Type, Term) :-
    (   is_of_type(Type, Term)
    ->  true
    ;   current_type(Type, _, _)
    ->  reject(Type, Term)
    ;   existence_error(type, Type)
    ).

%! is_of_type(+Type, @Term) is semidet.
%  Term is of Type.
%      ?- is_of_type(list(integer), [1, 2]).
is_of_type(Type, Term) :-
    (   var(Type)
    ->  instantiation_error(Type)
    ;   has_type(Type, Term)
    ->  true
    ;   \+ type(Type),
        once(error:has_type(Type, Term))
    ).

has_type(any, _).
has_type(var, X) :- var(X).
has_type(nonvar, X) :- nonvar(X).
has_type(ground, X) :- ground(X).
has_type(acyclic, X) :- acyclic_term(X).
has_type(cyclic, X) :- \+ acyclic_term(X).
has_type(atom, X) :- atom(X).
has_type(symbol, X) :- atom(X).
has_type(atomic, X) :- atomic(X).
has_type(constant, X) :- atomic(X).
has_type(compound, X) :- compound(X).
has_type(callable, X) :- callable(X).
has_type(dict, X) :- is_dict(X).
has_type(pair, X) :- nonvar(X), X = _-_.
has_type(boolean, X) :- ( X == true -> true ; X == false ).
has_type(oneof(Terms), X) :- ground(X), \+ \+ memberchk(X, Terms).
has_type(number, X) :- number(X).
has_type(float, X) :- float(X).
has_type(integer, X) :- integer(X).
has_type(rational, X) :- rational(X).
has_type(nonneg, X) :- integer(X), X >= 0.
has_type(positive_integer, X) :- integer(X), X > 0.
has_type(negative_integer, X) :- integer(X), X < 0.
has_type(between(Low, High), X) :- in_range(Low, High, X).
has_type(list, X) :- is_list(X).
has_type(proper_list, X) :- is_list(X).
has_type(list(Type), X) :- is_list(X), all_of_type(X, Type).
has_type(list_or_partial_list, X) :- '$skip_list'(_, X, Tail), ( var(Tail) -> true ; Tail == [] ).
has_type(char, X) :- all_chars([X]).
has_type(code, X) :- all_codes([X]).
has_type(chars, X) :- is_list(X), all_chars(X).
has_type(codes, X) :- is_list(X), all_codes(X).
has_type(string, X) :- string(X).
has_type(text, X) :- once(( atom(X) ; string(X) ; has_type(chars, X) ; has_type(codes, X) )).
has_type(stream, X) :- is_stream(X).
has_type(encoding, X) :- atom(X), encoding(X).
has_type(type, X) :- nonvar(X), current_type(X, _, _).

% Integer bounds ask for an integer; any other bounds allow any number.
in_range(Low, High, X) :-
    (   integer(Low),
        ( High == inf ; High == infinite )
    ->  integer(X),
        X >= Low
    ;   (   integer(Low),
            integer(High)
        ->  integer(X)
        ;   number(X)
        ),
        X >= Low,
        X =< High
    ).

all_of_type([], _).
all_of_type([X|Xs], Type) :-
    is_of_type(Type, X),
    all_of_type(Xs, Type).

all_chars([]).
all_chars([X|Xs]) :- atom(X), atom_length(X, 1), all_chars(Xs).

all_codes([]).
all_codes([X|Xs]) :- integer(X), X >= 0, X =< 0x10ffff, all_codes(Xs).

encoding(octet).
encoding(ascii).
encoding(iso_latin_1).
encoding(text).
encoding(utf8).
encoding(unicode_be).
encoding(unicode_le).
encoding(wchar_t).

% Throws the error for a Term that is not of Type.
reject(var, Term) :- !, uninstantiation_error(Term).
reject(cyclic, Term) :- !, domain_error(cyclic_term, Term).
reject(acyclic, Term) :- !, domain_error(acyclic_term, Term).
reject(list_or_partial_list, Term) :- !, type_error(list, Term).
reject(list, Term) :- !, reject_list(list, Term).
reject(chars, Term) :- !, reject(list(char), Term).
reject(codes, Term) :- !, reject(list(code), Term).
reject(list(Type), Term) :-
    !,
    (   is_list(Term)
    ->  forall(member(X, Term), must_be(Type, X))
    ;   reject_list(list(Type), Term)
    ).
reject(Type, Term) :-
    (   too_general(Type, Term)
    ->  instantiation_error(Term)
    ;   type_error(Type, Term)
    ).

reject_list(Type, Term) :-
    '$skip_list'(_, Term, Tail),
    (   var(Tail)
    ->  instantiation_error(Term)
    ;   type_error(Type, Term)
    ).

too_general(_, Term) :-
    var(Term).
too_general(Type, Term) :-
    memberchk(Type, [ground, oneof(_), rational, string, text, stream]),
    \+ ground(Term).

%! current_type(?Type, @Term, -Test) is nondet.
%  Type is known to must_be/2, and the goal Test succeeds if Term is of that type.
%      ?- current_type(nonneg, X, Test).
current_type(Type, Term, is_of_type(Type, Term)) :-
    type(Type).
current_type(Type, Term, is_of_type(Type, Term)) :-
    clause(error:has_type(Added, _), _),
    nonvar(Added),
    Type = Added.

type(any).       type(var).       type(nonvar).    type(ground).
type(acyclic).   type(cyclic).    type(atom).      type(symbol).
type(atomic).    type(constant).  type(compound).  type(callable).
type(pair).      type(boolean).   type(oneof(_)).  type(dict).
type(number).    type(float).     type(integer).   type(rational).
type(nonneg).    type(positive_integer).           type(negative_integer).
type(between(_, _)).
type(list).      type(list(_)).   type(proper_list).  type(list_or_partial_list).
type(char).      type(code).      type(chars).     type(codes).
type(string).    type(text).      type(stream).    type(encoding).
type(type).

%! instantiation_error(@Term) is erroneous.
%  Throws the error for a Term that is not bound enough; the error does not hold Term.
%      ?- instantiation_error(_).
instantiation_error(_) :-
    throw(error(instantiation_error, _)).

%! uninstantiation_error(@Term) is erroneous.
%  Throws the error for a Term that should have been unbound.
%      ?- uninstantiation_error(stream).
uninstantiation_error(Term) :-
    throw(error(uninstantiation_error(Term), _)).

%! type_error(+Type, @Term) is erroneous.
%  Throws the error for a Term that is not of Type.
%      ?- type_error(integer, a).
type_error(Type, Term) :-
    throw(error(type_error(Type, Term), _)).

%! domain_error(+Domain, @Term) is erroneous.
%  Throws the error for a Term of the right type that lies outside Domain.
%      ?- domain_error(weekday, sunday).
domain_error(Domain, Term) :-
    throw(error(domain_error(Domain, Term), _)).

%! existence_error(+Kind, @Term) is erroneous.
%  Throws the error for a Term that names no object of this Kind.
%      ?- existence_error(account, 42).
existence_error(Kind, Term) :-
    throw(error(existence_error(Kind, Term), _)).

%! existence_error(+Kind, @Term, @Place) is erroneous.
%  Throws the error for a Term that names no object of this Kind in Place.
%      ?- existence_error(key, c, [a-1, b-2]).
existence_error(Kind, Term, Place) :-
    throw(error(existence_error(Kind, Term, Place), _)).

%! permission_error(+Action, +Kind, @Term) is erroneous.
%  Throws the error for an Action that is not allowed on Term, an object of this Kind.
%      ?- permission_error(close, account, 42).
permission_error(Action, Kind, Term) :-
    throw(error(permission_error(Action, Kind, Term), _)).

%! representation_error(+Limit) is erroneous.
%  Throws the error for a value beyond a Limit of the implementation.
%      ?- representation_error(max_arity).
representation_error(Limit) :-
    throw(error(representation_error(Limit), _)).

%! resource_error(+Resource) is erroneous.
%  Throws the error for a Resource that has run out.
%      ?- resource_error(memory).
resource_error(Resource) :-
    throw(error(resource_error(Resource), _)).

%! syntax_error(+Reason) is erroneous.
%  Throws the error for text that cannot be read.
%      ?- syntax_error(digit_expected).
syntax_error(Reason) :-
    throw(error(syntax_error(Reason), _)).
