% Type definitions, the check of each rule against them, and the check of each call.

:- dynamic
    defined_type/3,                     % Key, Type, Origin
    alias/3,                            % Key, Type, the type that it stands for
    constructor/4.                      % Key, Type, Term, a Type-Variable for each argument

forget_types(Key) :-
    retractall(defined_type(Key, _, _)),
    retractall(alias(Key, _, _)),
    retractall(constructor(Key, _, _, _)).

% Value is of the built-in Type if Test holds.
built_in_type(any, _, true).
built_in_type(int, Value, integer(Value)).
built_in_type(natural, Value, ( integer(Value), Value >= 0 )).
built_in_type(dense_int, Value, ( integer(Value), Value >= 0 )).
built_in_type(float, Value, float(Value)).
built_in_type(number, Value, number(Value)).
built_in_type(chr_identifier, _, true).
built_in_type(chr_enum(Values), Value, ( nonvar(Value), memberchk(Value, Values) )).
built_in_type(chr_constants(_), Value, ground(Value)).

% A type that is only named is the same as any.
define_type(Definition, Key, At) :-
    (   nonvar(Definition), ( Definition = (Type ---> Body) ; Definition = (Type == Body) )
    ->  check_definition(Type, Body, Key, At),
        assertz(defined_type(Key, Type, At)),
        (   Definition = (_ == _)
        ->  add_alias(Key, Type, Body, At)
        ;   phrase(operands(;, Body), Constructors),
            forall(member(Constructor, Constructors), add_constructor(Key, Type, Constructor))
        )
    ;   define_type(Definition == any, Key, At)
    ).

check_definition(Type, Body, Key, At) :-
    term_variables(Type, Parameters),
    term_variables(Type-Body, Variables),
    (   \+ ( callable(Type), Type =.. [_|Arguments], Arguments == Parameters )
    ->  fault(At, Type, "~s cannot name a type"-[Type],
              "write an atom, or a term with distinct variables, as in `list(T)`"-[])
    ;   append(Parameters, [Free|_], Variables)
    ->  fault(At, Free, "~s is not a parameter of the type ~s"-[Free, Type], none)
    ;   \+ \+ ( built_in_type(Type, _, _) ; defined_type(Key, Type, _) )
    ->  fault(At, Type, "the type ~s is defined already"-[Type], none)
    ;   true
    ).

% An alias that is defined by itself is reported, and is then the same as any.
add_alias(Key, Type, Body, At) :-
    (   leads_to(Key, Body, Type)
    ->  report(error, At, Type, "the alias ~s is defined by itself"-[Type],
               "a recursive type needs constructors, after `--->`"-[]),
        assertz(alias(Key, Type, any))
    ;   assertz(alias(Key, Type, Body))
    ).

leads_to(Key, Body, Type) :-
    sub_term(Part, Body),
    nonvar(Part),
    (   same_functor(Part, Type)
    ;   same_functor(Part, General),
        alias(Key, General, Other),
        leads_to(Key, Other, Type)
    ).

add_constructor(Key, Type, Constructor) :-
    (   var(Constructor)
    ->  assertz(constructor(Key, Type, Term, [Constructor-Term]))
    ;   Constructor =.. [Name|Types],
        pairs_keys_values(Parts, Types, Arguments),
        Term =.. [Name|Arguments],
        assertz(constructor(Key, Type, Term, Parts))
    ).

% An unknown type is reported once, and is then the same as any.
check_definitions(Key) :-
    forall(( mentioned_type(Key, Type, At), unknown_type(Key, Type, Unknown) ),
           ( report(error, At, Unknown, "there is no type ~s"-[Unknown],
                    "define it with `:- chr_type`, or use int, natural, float, number or any"-[]),
             same_functor(Unknown, General),
             assertz(alias(Key, General, any))
           )).

mentioned_type(Key, Type, At) :-
    declared(Key, _, _, Arguments, At),
    member(_-Type, Arguments).
mentioned_type(Key, Type, At) :-
    defined_type(Key, Defined, At),
    (   alias(Key, Defined, Type)
    ;   constructor(Key, Defined, _, Parts),
        member(Type-_, Parts)
    ).

unknown_type(Key, Type, Unknown) :-
    nonvar(Type),
    \+ built_in_type(Type, _, _),
    (   ( \+ \+ defined_type(Key, Type, _) ; \+ \+ alias(Key, Type, _) )
    ->  compound(Type),
        arg(_, Type, Parameter),
        unknown_type(Key, Parameter, Unknown)
    ;   Unknown = Type
    ).

unaliased(Key, Type, Plain) :-
    ( alias(Key, Type, Other) -> unaliased(Key, Other, Plain) ; Plain = Type ).

% Parts are the typed parts of a Value that is not a variable. Fails if it is not of the Type.
typed_parts(Key, Type, Value, Parts) :-
    (   built_in_type(Type, Value, Test)
    ->  Parts = [],
        call(Test)
    ;   constructor(Key, Type, Value, Parts)
    ->  true
    ).

% The modes and types of a constraint, from its declaration or from the options of older programs.
signature(Key, Name, Arity, Arguments) :-
    declared(Key, Name, Arity, Declared, _),
    !,
    pairs_keys_values(Declared, DeclaredModes, DeclaredTypes),
    functor(Head, Name, Arity),
    ( setting(Key, mode, Head) -> Head =.. [_|Modes] ; Modes = DeclaredModes ),
    functor(Typed, Name, Arity),
    ( setting(Key, type_declaration, Typed) -> Typed =.. [_|Types] ; Types = DeclaredTypes ),
    pairs_keys_values(Arguments, Modes, Types).

% What is left to know of a call after its text is checked against the declared types: a Type-Term
% for each variable in it, and for each part that does not fit.
leaves(Key, Goal, Leaves) :-
    (   callable(Goal),
        functor(Goal, Name, Arity),
        signature(Key, Name, Arity, Signature)
    ->  Goal =.. [_|Arguments],
        pairs_values(Signature, Types),
        pairs_keys_values(Parts, Types, Arguments),
        foldl(part_leaves(Key), Parts, Leaves, [])
    ;   Leaves = []
    ).

part_leaves(Key, Written-Term) -->
    { unaliased(Key, Written, Type) },
    (   { Type == any }
    ->  []
    ;   { nonvar(Term), typed_parts(Key, Type, Term, Parts) }
    ->  foldl(part_leaves(Key), Parts)
    ;   [Type-Term]
    ).

% The check of a head or a goal in a rule. Uses has use(Variable, Type, Goal) for those before it.
check_types(Key, At, Goal, Uses0, Uses) :-
    leaves(Key, Goal, Leaves),
    foldl(check_leaf(Key, At, Goal), Leaves, Uses0, Uses).

check_leaf(Key, At, Goal, Type-Term, Uses, [use(Term, Type, Goal)|Uses]) :-
    (   nonvar(Term)
    ->  fault(At, Goal, "~s is not of type ~s"-[Term, Type], none)
    ;   member(use(Variable, Other, Earlier), Uses),
        Variable == Term,
        \+ are_compatible(Key, Type, Other)
    ->  fault(At, Goal, "type clash for the variable ~s"-[Term],
              "it is of type ~s in ~s, but of type ~s in ~s"-[Other, Earlier, Type, Goal])
    ;   true
    ).

are_compatible(Key, Written, OtherWritten) :-
    unaliased(Key, Written, One),
    unaliased(Key, OtherWritten, Other),
    (   built_in_type(One, _, _), built_in_type(Other, _, _)
    ->  \+ ( select(float, [One, Other], [Whole]), memberchk(Whole, [int, natural, dense_int]) )
    ;   ( One == any ; Other == any )
    ->  true
    ;   One =.. [Name|Ones],
        Other =.. [Name|Others],
        maplist(are_compatible(Key), Ones, Others)
    ).

% The goals that check a call when it runs. What it takes from Heads with the same type has been
% checked before, so a rule that walks down a list does not check the rest at each step.
type_checks(Key, Call, Heads, Goals) :-
    (   option_value(Key, debug, on)
    ->  leaves(Key, Call, Leaves),
        maplist(leaves(Key), Heads, Nested),
        append(Nested, Checked),
        exclude(is_among(Checked), Leaves, Unchecked),
        maplist(type_check(Key), Unchecked, Goals)
    ;   Goals = []
    ).

type_check(Key, Type-Value, Goal) :-
    Check = '$chr':must_have_type(Key, Type, Value),
    ( built_in_type(Type, Value, Test) -> branch(Test, true, Check, Goal) ; Goal = Check ).

% An unbound part is checked when it is bound.
must_have_type(Key, Written, Value) :-
    unaliased(Key, Written, Type),
    (   Type == any
    ->  true
    ;   var(Value)
    ->  ( get_attr(Value, '$chr_type', Types) -> true ; Types = [] ),
        ( memberchk(Key-Type, Types) -> true ; put_attr(Value, '$chr_type', [Key-Type|Types]) )
    ;   typed_parts(Key, Type, Value, Parts)
    ->  must_have_types(Parts, Key)
    ;   option_value(Key, debug, off)       % The option came after the rule that checks.
    ->  true
    ;   throw(error(type_error(Type, Value), context(_, 'CHR Runtime Type Error')))
    ).

must_have_types([], _).
must_have_types([Type-Value|Parts], Key) :-
    (   Parts == []
    ->  must_have_type(Key, Type, Value)
    ;   must_have_type(Key, Type, Value),
        must_have_types(Parts, Key)
    ).

'$chr_type':attr_unify_hook(Types, Value) :-
    foldl(check_bound, Types, Value, _).

'$chr_type':attribute_goals(_, Goals, Goals).

check_bound(Key-Type, Value, Value) :-
    must_have_type(Key, Type, Value).
