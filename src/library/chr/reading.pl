% Taking a program's declarations and rules out of the text that is being loaded.
%
% Each is kept with its origin, at(File, Term, Layout, VariableNames), because a declaration may
% follow the rules that need it, and so some faults show only at the end of the file. A predicate
% that finds a fault reports it and fails, which costs only that declaration or rule.

:- multifile system:term_expansion/2, '$expansion':is_harmless/1.
:- dynamic
    open_program/3,                     % Source, Module, Key
    has_not_asked/1,                    % Source, which has not mentioned the library so far
    declared/5,                         % Key, Name, Arity, a Mode-Type for each argument, Origin
    rule/4,                             % Key, Number, Rule, Origin
    setting/3.                          % Key, Option, Value

expansion(begin_of_file, _) :- !,
    prolog_load_context(source, Source),
    retractall(open_program(Source, _, _)),
    retractall(has_not_asked(Source)),
    \+ file_name_extension(_, chr, Source),
    assertz(has_not_asked(Source)),
    fail.
expansion((:- Directive), _) :-
    '$mentions'(Directive, chr),
    prolog_load_context(source, Source),
    retractall(has_not_asked(Source)),
    fail.
expansion(Term, _) :-
    prolog_load_context(module, Module),
    open_program(Source, Module, Key),
    prolog_load_context(source, Source),
    (   Term = (:- Directive)
    ->  warn_of_early_call(Directive, Key)
    ;   warn_of_clause(Term, Key, Module)
    ),
    fail.
expansion(end_of_file, Clauses) :- !,
    prolog_load_context(source, Source),
    findall(Module-Key, retract(open_program(Source, Module, Key)), Programs),
    Programs \== [],
    foldl(program_clauses, Programs, Clauses, [end_of_file]).
expansion(Term, Clauses) :-
    item(Term, Item, Needs),
    prolog_load_context(source, Source),
    prolog_load_context(module, Module),
    (   open_program(Source, Module, Key)
    ->  true
    ;   ( may_open(Needs, Source, Module) -> true ; is_for_another_file(Item, Module) ),
        new_program(Source, Module, Key)
    ),
    origin(Term, At),
    ( take(Item, Key, Module, At, Made) -> Clauses = Made ; Clauses = [] ).

warn_of_early_call(Directive, Key) :-
    conjuncts(Directive, Goals),
    once(( member(Goal, Goals),
           callable(Goal),
           functor(Goal, Name, Arity),
           declared(Key, Name, Arity, _, _)
         )),
    origin((:- Directive), At),
    report(warning, At, Goal, "~s has no rules until the end of the file"-[Name/Arity],
           "call it from `:- initialization(Goal).`"-[]).

% A rule with the wrong arrow, or with none, is read as a Prolog clause. The loader would only say,
% at the end of the file, that the constraint's clauses are not together.
warn_of_clause(Term, Key, Module) :-
    \+ is_rule(Term),
    ( ( Term = (Head :- _) ; Term = (Head => _) ) -> true ; Head = Term ),
    starts_with(Head, Name, Arity),
    once(declared(Key, Name, Arity, _, _)),
    discontiguous(Module:Name/Arity),
    origin(Term, At),
    report(warning, At, Head, "~s is a constraint, but this is a Prolog clause"-[Name/Arity],
           "a rule has `<=>` or `==>`, and a constraint enters the store when it is called"-[]).

% Needs says when the term is CHR's, if the file has shown no CHR so far.
item((:- Directive), Item, operators) :-
    nonvar(Directive),
    directive(Directive, Item).
item(Term, rule(Term), import) :-
    is_rule(Term).
item((constraints Specifiers), old(constraints(Specifiers), ":- chr_constraint"), import) :-
    nonvar(Specifiers),
    ( Specifiers = _/_ ; Specifiers = (_, _) ).
item(option(Name, Value), old(option(Name, Value), ":- chr_option"), import) :-
    atom(Name),
    option_values(Name, _).
item((chr_type Definition), type(Definition), import).
item((handler _), ignored(handler), program).
item((rules _), ignored(rules), program).

directive((chr_constraint Specifiers), constraints(Specifiers)).
directive((constraints Specifiers), old(constraints(Specifiers), ":- chr_constraint")).
directive((chr_type Definition), type(Definition)).
directive(chr_option(Name, Value), option(Name, Value)).
directive((chr_declaration _), hint).
directive((chr_preprocessor _), ignored(chr_preprocessor)).
directive((handler _), ignored(handler)).
directive((rules _), ignored(rules)).

% The operators of `user` are seen in every file, so they alone do not show that one means CHR.
may_open(operators, _, Module) :-
    current_op(1150, fx, Module:(chr_constraint)).
may_open(import, Source, Module) :-
    may_open(operators, Source, Module),
    current_op(1180, xfx, Module:(<=>)),
    \+ has_not_asked(Source).

% A rule for a constraint of another file is a mistake to report, and not a fact of (<=>)/2.
is_for_another_file(rule(Rule), Module) :-
    starts_with(Rule, Name, Arity),
    kept_in(Name, Arity, Module, _, _),
    !.

new_program(Source, Module, Key) :-
    format(atom(Key), "$chr ~w ~w", [Module, Source]),
    retractall(declared(Key, _, _, _, _)),
    retractall(rule(Key, _, _, _)),
    retractall(setting(Key, _, _)),
    forget_types(Key),
    flag(Key, _, 0),
    assertz(open_program(Source, Module, Key)).

origin(Term, at(File, Term, Layout, Names)) :-
    prolog_load_context(file, File),
    ignore('$source_layout'(Layout)),
    ( prolog_load_context(variable_names, Names) -> true ; Names = [] ).

take(rule(Term), Key, Module, At, Clauses) :-
    take_rule(Term, Key, Module, At, Clauses).
take(constraints(Specifiers), Key, _, At, []) :-
    conjuncts(Specifiers, List),
    forall(member(Specifier, List), ignore(declare(Specifier, Key, At))).
take(type(Definition), Key, _, At, []) :-
    define_type(Definition, Key, At).
take(option(Name, Value), Key, _, At, []) :-
    (   atom(Name), option_values(Name, Values)
    ->  (   nonvar(Value), memberchk(Value, Values)
        ->  set_option(Name, Value, Key, At)
        ;   fault(At, Value, "~s is not a value of the option ~s"-[Value, Name],
                  "it takes one of ~s"-[Values])
        )
    ;   fault(At, Name, "there is no CHR option ~s"-[Name],
              "the usual options are debug, optimize and check_guard_bindings"-[])
    ).
take(old(Item, New), Key, Module, At, Clauses) :-
    report(warning, At, _, "this form of declaration is out of date"-[], "write `~w`"-[+New]),
    take(Item, Key, Module, At, Clauses).
take(ignored(Name), _, _, At, []) :-
    report(warning, At, _, "the declaration ~s has no effect"-[Name], "leave it out"-[]).
take(hint, _, _, _, []).

conjuncts(Term, List) :-
    phrase(operands(',', Term), List).

operands(Operator, Term) -->
    (   { compound(Term), compound_name_arguments(Term, Operator, [Left, Right]) }
    ->  operands(Operator, Left),
        operands(Operator, Right)
    ;   [Term]
    ).

declare(Specifier, Key, At) :-
    specifier(Specifier, At, Name, Arguments),
    length(Arguments, Arity),
    (   declared(Key, Name, Arity, _, _)
    ->  fault(At, Specifier, "the constraint ~s is declared twice"-[Name/Arity],
              "leave out one of the declarations"-[])
    ;   is_reserved(Name, Arity)
    ->  fault(At, Specifier, "~s is built in, so it cannot be a constraint"-[Name/Arity],
              "choose another name"-[])
    ;   assertz(declared(Key, Name, Arity, Arguments, At))
    ).

% Most built-ins may be hidden by a program's own predicate. Trying it shows which may not.
is_reserved(Name, Arity) :-
    current_predicate(system:Name/Arity),
    \+ catch(dynamic('$chr_names':Name/Arity), error(permission_error(_, _, _), _), fail).

% What follows a # only advises SWI-Prolog's optimiser.
specifier(Specifier, At, Name, Arguments) :-
    (   subsumes_term(_ # _, Specifier), Specifier = Plain # Advice, Advice == stored
    ->  specifier(Plain, At, Name, Arguments)
    ;   Specifier = Name/Arity, atom(Name), integer(Arity), Arity >= 0
    ->  length(Arguments, Arity),
        maplist(=((?)-any), Arguments)
    ;   callable(Specifier), Specifier \= _/_, Specifier \= [_|_]
    ->  Specifier =.. [Name|Written],
        maplist(argument_specifier(At, Specifier), Written, Arguments)
    ;   fault(At, Specifier, "~s does not declare a constraint"-[Specifier],
              "write a name and an arity, as in leq/2, or modes, as in leq(?, ?)"-[])
    ).

argument_specifier(At, Specifier, Written, Mode-Type) :-
    (   callable(Written), Written =.. [Mode|Types], memberchk(Mode, [+, -, ?]),
        ( Types == [] -> Type = any ; Types = [Type] )
    ->  (   ground(Type)
        ->  true
        ;   fault(At, Type, "the type ~s has a variable"-[Type], "`any` stands for all terms"-[])
        )
    ;   fault(At, Specifier, "~s is not a mode"-[Written],
              "write +, - or ?, alone or before a type, as in +int"-[])
    ).

option_values(debug, [on, off]).
option_values(optimize, [full, off, experimental]).
option_values(check_guard_bindings, [on, off, error]).
option_values(toplevel_show_store, [on, off]).
option_values(mode, [_]).
option_values(type_declaration, [_]).
option_values(type_definition, [type(_, _)]).
option_values(Name, [_]) :-             % These tune SWI-Prolog's compiler, and change no result.
    memberchk(Name, [ line_numbers, verbosity, store, check_unnecessary_active, late_allocation,
                      guard_simplification, occurrence_subsumption, observation, storage_analysis,
                      check_impossible_rules, functional_dependency_analysis, reduced_indexing,
                      set_semantics_rule, ht_removal, inline_insertremove ]).

set_option(type_definition, type(Type, Constructors), Key, At) :- !,
    (   is_list(Constructors), semicolon_list(Body, Constructors)
    ->  define_type((Type ---> Body), Key, At)
    ;   fault(At, Constructors, "~s is not a list of constructors"-[Constructors], none)
    ).
set_option(mode, Head, Key, At) :- !,
    specifier(Head, At, _, _),
    assertz(setting(Key, mode, Head)).
set_option(Name, Value, Key, _) :-
    asserta(setting(Key, Name, Value)),
    forall(implied(Name, Value, Other, Implied), asserta(setting(Key, Other, Implied))).

implied(debug, on, optimize, off).
implied(debug, off, optimize, full).
implied(optimize, Value, debug, off) :- Value \== off.

option_value(Key, Name, Value) :-
    ( setting(Key, Name, Found) -> true ; default(Name, Found) -> true ),
    Value = Found.

default(check_guard_bindings, on).
default(toplevel_show_store, on).
default(optimize, Value) :-
    ( default(debug, on) -> Value = off ; Value = full ).
default(debug, Value) :-
    ( current_prolog_flag(generate_debug_info, false) -> Value = off ; Value = on ).

fault(At, Culprit, Message, Help) :-
    report(error, At, Culprit, Message, Help),
    fail.

% Marks Culprit if it is a part of the term, and otherwise the whole. Message and Help are
% Template-Arguments. An argument +Text is plain text, and any other is a term to quote.
report(Kind, at(File, Term, Layout, Names), Culprit, Message, Help) :-
    (   (   member(Test, [same_term, ==]), layout_of(call(Test, Culprit), Term, Layout, Own)
        ;   Own = Layout
        ),
        nonvar(Own)
    ->  arg(1, Own, From),
        arg(2, Own, To)
    ;   From-To = 0-0
    ),
    exclude(==(none), [Message, Help], Parts),
    maplist(worded(Names), Parts, [Text|Helps]),
    '$report'(Kind, Text, Helps, File, From-To).

layout_of(IsCulprit, Term, Layout, Own) :-
    nonvar(Layout),
    (   Layout = parentheses_term_position(_, _, Inner)
    ->  layout_of(IsCulprit, Term, Inner, Own)
    ;   call(IsCulprit, Term)
    ->  Own = Layout
    ;   compound(Term),
        (   Layout = term_position(_, _, _, _, Layouts)
        ->  Term =.. [_|Arguments]
        ;   Layout = list_position(_, _, Layouts, _),
            Arguments = Term
        ),
        nth1(Position, Layouts, Inner),
        nth1(Position, Arguments, Argument),
        layout_of(IsCulprit, Argument, Inner, Own)
    ).

worded(Names, Template-Arguments, Text) :-
    maplist(quoted(Names), Arguments, Texts),
    format(string(Text), Template, Texts).

quoted(Names, Argument, Text) :-
    (   subsumes_term(+_, Argument), Argument = +Text, string(Text)
    ->  true
    ;   copy_term(Names-Argument, Named-Term),
        maplist(name_variable, Named),
        term_variables(Term, Anonymous),
        maplist(=('$VAR'('_')), Anonymous),
        format(string(Text), "`~W`",
               [Term, [quoted(true), numbervars(true), spacing(next_argument), module('$chr')]])
    ).

name_variable(Name = Variable) :-
    ignore(Variable = '$VAR'(Name)).
