% Printing clauses and predicates as source text.
%
% The layout predicates write to the current output. Each is told the column at which the cursor
% stands, and a style(Module, Names, Options): the module whose meta-predicates count, the names
% of all the clause's variables, and the options for write_term/2.

:- module(listing,
    [ listing/0, listing/1, listing/2,
      portray_clause/1, portray_clause/2, portray_clause/3
    ]).

:- meta_predicate
    listing(:),
    listing(:, +),
    portray_clause(+, +, :).

%! listing is det.
%  Prints every predicate of the module user.
listing :-
    forall(( predicate_matching(user, _, _, Head),
             \+ predicate_property(user:Head, imported_from(_)),
             \+ ( functor(Head, Name, _), sub_atom(Name, 0, _, _, '$') )
           ),
           list_predicate(user, Head, [])).

%! listing(:What) is det.
%! listing(:What, +Options) is det.
%  Prints the predicates that What stands for: Name, Name/Arity, Name//Arity or a list of these.
%  For a head or a reference, it prints the clauses that match. Clauses keep the variable names of
%  their source, unless Options has variable_names(generated).
%      ?- assertz(likes(ann, _)), listing(likes/2).
listing(What) :-
    listing(What, []).

listing(Qualified, Options) :-
    strip_module(Qualified, Module, What),
    ( option(source(true), Options) -> '$ignore_option'(source(true), listing/2) ; true ),
    (   is_list(What)
    ->  forall(member(One, What), listing(Module:One, Options))
    ;   blob(What, clause)
    ->  clause(Module:Head, Body, What),
        write_clause((Head :- Body), Module, [])
    ;   findall(Head, specified_head(What, Module, Head), Heads),
        (   Heads == [], nonvar(What)
        ->  existence_error(procedure, What)
        ;   forall(member(Head, Heads), list_predicate(Module, Head, Options))
        )
    ).

specified_head(Name, Module, Head) :- ( var(Name) ; atom(Name) ), !,
    predicate_matching(Module, Name, _, Head).
specified_head(Name/Arity, Module, Head) :- !,
    predicate_matching(Module, Name, Arity, Head).
specified_head(Name//Visible, Module, Head) :- !,
    ( var(Visible) -> true ; Arity is Visible + 2 ),
    predicate_matching(Module, Name, Arity, Head).
specified_head(Head, Module, Head) :-
    (   compound(Head)
    ->  functor(Head, Name, Arity),
        predicate_matching(Module, Name, Arity, _)
    ;   type_error(predicate_indicator, Head)
    ).

predicate_matching(Module, Name, Arity, Head) :-
    (   atom(Name), integer(Arity)
    ->  functor(Head, Name, Arity),
        once(predicate_property(Module:Head, defined))
    ;   current_predicate(Module:Name/Arity)
    *-> functor(Head, Name, Arity)
    ;   atom(Name),
        % A library that is not imported may have it.
        between(0, 9, Arity),
        predicate_matching(Module, Name, Arity, Head)
    ).

list_predicate(Module, Head, _) :-
    predicate_property(Module:Head, built_in),
    \+ predicate_property(Module:Head, dynamic),
    !,
    functor(Head, Name, Arity),
    format("%   Foreign: ~q~n~n", [system:Name/Arity]).
list_predicate(Module, Head, Options) :-
    findall(Keyword-Shown,
            ( declaration(Module:Head, Keyword, What), with_owner(Module:Head, What, Shown) ),
            Declarations),
    forall(member(Keyword-What, Declarations), write_declaration(Keyword, What)),
    ( Declarations == [] -> true ; nl ),
    ( option(variable_names(generated), Options) -> Names = [] ; Names = SourceNames ),
    forall(( '$rule'(Module:Head, Rule, SourceNames), owned_rule(Rule, Module:Head, Shown) ),
           write_clause(Shown, Module, [variable_names(Names)])),
    nl.

owned_rule((Head :- Body), Predicate, (Shown :- Body)) :- !,
    with_owner(Predicate, Head, Shown).
owned_rule(Rule, _, Rule).

% Shown is Term, after the module that the predicate is imported from, if any.
with_owner(Predicate, Term, Shown) :-
    (   predicate_property(Predicate, imported_from(Owner)), Owner \== user
    ->  Shown = Owner:Term
    ;   Shown = Term
    ).

declaration(Module:Head, Keyword, Name/Arity) :-
    member(Keyword-Property, [(dynamic)-(dynamic), (multifile)-(multifile), (table)-tabled]),
    predicate_property(Module:Head, Property),
    functor(Head, Name, Arity).
declaration(Predicate, meta_predicate, Modes) :-
    predicate_property(Predicate, meta_predicate(Modes)).

write_declaration(Keyword, What) :-
    format(":- ~w ~q.~n", [Keyword, What]).

%! portray_clause(+Clause) is det.
%! portray_clause(+Stream, +Clause) is det.
%! portray_clause(+Stream, +Clause, :Options) is det.
%  Prints Clause with a goal on each line, so that it can be read back. Variables are named A, B
%  and so on, or _ if they occur once. The options are variable_names(Bindings), indent(Columns),
%  module(Module), and those of write_term/2.
%      ?- portray_clause((max(X, Y, Z) :- X > Y -> Z = X ; Z = Y)).
portray_clause(Clause) :-
    current_output(Stream),
    portray_clause(Stream, Clause).

portray_clause(Stream, Clause) :-
    portray_clause(Stream, Clause, user:[]).

portray_clause(Stream, Clause, Qualified) :-
    strip_module(Qualified, Caller, Options),
    must_be(list, Options),
    ( memberchk(module(Module), Options) -> true ; Module = Caller ),
    line_position(Stream, Position),
    with_output_to(string(Text), write_clause(Clause, Module, Position, Options)),
    write(Stream, Text).

write_clause(Clause, Module, Options) :-
    write_clause(Clause, Module, 0, Options).

% The text will start at the column Position.
write_clause(Clause0, Module, Position, Options) :-
    ( memberchk(variable_names(Given0), Options) -> true ; Given0 = [] ),
    ( memberchk(indent(Column), Options) -> true ; Column = 0 ),
    copy_term_nat(Clause0-Given0, Clause-Given),
    name_variables(Clause, Given, Names),
    exclude(is_layout_option, Options, Chosen),
    Defaults = [quoted(true), numbervars(true), portray(true), spacing(next_argument)],
    exclude(is_overridden(Chosen), Defaults, Kept),
    append(Kept, Chosen, WriteOptions),
    Style = style(Module, Names, [variable_names(Names)|WriteOptions]),
    Start is Position + Column,
    with_output_to(string(Text), clause_layout(Clause, Start, Column, Style)),
    tab(Column),
    write(Text),
    full_stop(Text).

is_layout_option(variable_names(_)).
is_layout_option(indent(_)).
is_layout_option(module(_)).

is_overridden(Options, Default) :-
    functor(Default, Name, 1),
    functor(Option, Name, 1),
    memberchk(Option, Options).

% A full stop directly after a symbol character would become part of that token.
full_stop(Text) :-
    sub_atom(Text, _, 1, 0, Last),
    ( is_symbol(Last) -> write(' .\n') ; write('.\n') ).

is_symbol(Character) :-
    once(sub_atom('+-*/\\^<>=~:.?@#&$', _, _, _, Character)).

% Naming variables

% Names has a pair Name = Variable for each variable of Term. The work is done on a copy, whose
% variables are bound to their names.
name_variables(Term, Given, Names) :-
    term_variables(Term, Variables),
    copy_term(Variables-Term-Given, Labels-Copy-GivenCopy),
    (   acyclic_term(Copy)
    ->  occurrences(Copy, Occurrences, [])
    ;   append(Labels, Labels, Occurrences)
    ),
    msort(Occurrences, Sorted),
    singletons(Sorted, Singletons),
    maplist(offer_name, GivenCopy),
    maplist(offer_name('_'), Singletons),
    generate_names(Labels, 0, Given),
    maplist(binding, Labels, Variables, Names).

binding(Name, Variable, Name = Variable).

offer_name(Name = Label) :-
    offer_name(Name, Label).

offer_name(Name, Label) :-
    ( var(Label) -> Label = Name ; true ).

occurrences(Term, Variables, Rest) :-
    (   var(Term)
    ->  Variables = [Term|Rest]
    ;   compound(Term)
    ->  compound_name_arguments(Term, _, Arguments),
        foldl(occurrences, Arguments, Variables, Rest)
    ;   Variables = Rest
    ).

singletons(Sorted, Singletons) :-
    clumped(Sorted, Counts),
    convlist(counted_once, Counts, Singletons).

counted_once(Variable-1, Variable).

generate_names([], _, _).
generate_names([Label|Labels], Number, Given) :-
    (   nonvar(Label)
    ->  generate_names(Labels, Number, Given)
    ;   format(atom(Name), "~w", ['$VAR'(Number)]),
        ( memberchk(Name = _, Given) -> true ; Label = Name ),
        Next is Number + 1,
        generate_names([Label|Labels], Next, Given)
    ).

% Clauses

% The clause starts at the column Start, and its body is indented from Margin.
clause_layout(Clause, _, _, Style) :- var(Clause), !,
    term(Clause, 999, Style).
clause_layout(Clause, _, _, Style) :- \+ acyclic_term(Clause), !,
    Style = style(_, _, Options),
    write_term(Clause, [cycles(true)|Options]).
clause_layout((Head :- Body), Start, Margin, Style) :- Body == true, !,
    clause_layout(Head, Start, Margin, Style).
clause_layout(Rule, Start, Margin, Style) :- rule(Rule, Head, Neck, Body), !,
    head(Head, 1199, Start, Style),
    format(" ~w", [Neck]),
    Inner is Margin + 4,
    new_line(Inner),
    body(Body, Inner, Style).
clause_layout(Directive, _, Margin, Style) :- directive(Directive, Neck, Body), !,
    format("~w ", [Neck]),
    Inner is Margin + 3,
    (   nonvar(Body), Body = module(Name, Exports), is_list(Exports)
    ->  module_header(Name, Exports, Inner, Style)
    ;   nonvar(Body), Body = meta_predicate(_)
    ->  term(Body, 1199, Style)
    ;   body(Body, Inner, Style)
    ).
clause_layout(Fact, Start, Margin, Style) :-
    (   ( is_control(Fact) ; Fact = (\+ _) ; Fact = {_} )
    ->  body(Fact, Margin, Style)
    ;   head(Fact, 999, Start, Style)
    ).

% As in SWI-Prolog, a head that starts a line stays on it, however long it is.
head(Head, Priority, Column, Style) :-
    (   ( Column =:= 0 ; is_operation(Head) )
    ->  term(Head, Priority, Style)
    ;   argument(Head, Column, Style)
    ).

rule((Head :- Body), Head, (:-), Body).
rule((Head --> Body), Head, (-->), Body).
rule('=>'(Head, Body), Head, '=>', Body).

directive((:- Body), (:-), Body).
directive((?- Body), (?-), Body).

module_header(Name, Exports, Column, Style) :-
    write('module('),
    term(Name, 999, Style),
    Inner is Column + 7,
    next_item(Inner),
    ( Exports == [] -> write([]) ; tall_list(Exports, Inner, Style) ),
    write(')').

% Bodies

body(Goal, _, Style) :- var(Goal), !,
    term(Goal, 999, Style).
body((First, Second), Column, Style) :- !,
    body(First, Column, Style),
    next_item(Column),
    body(Second, Column, Style).
body(Goal, Column, Style) :- branching(Goal, _, _, _, _), !,
    block(Goal, Column, Style).
body(\+ Goal, Column, Style) :- !,
    write('\\+ '),
    Inner is Column + 3,
    enclosed_body(Goal, 900, Inner, Style).
body({Goal}, Column, Style) :- !,
    bracketed('{', Inner, body(Goal, Inner, Style), '}', Column).
body(Module:Goal, Column, Style) :- is_control(Goal), !,
    term(Module, 199, Style),
    write(:),
    new_line(Column),
    block(Goal, Column, Style).
body(Goal, Column, Style) :- rule(Goal, _, _, _), !,
    bracketed('(', _, term(Goal, 1200, Style), ')', Column).
body(Goal, Column, Style) :-
    goal(Goal, Column, Style).

% A body where a bare conjunction would be misread.
enclosed_body(Goal, Priority, Column, Style) :-
    (   nonvar(Goal), Goal = (_, _)
    ->  bracketed('(', Inner, body(Goal, Inner, Style), ')', Column)
    ;   Priority < 999, is_operation(Goal), \+ is_control(Goal), Goal \= (\+ _)
    ->  term(Goal, Priority, Style)
    ;   body(Goal, Column, Style)
    ).

is_control(Goal) :-
    nonvar(Goal),
    ( Goal = (_, _) -> true ; branching(Goal, _, _, _, _) ).

% branching(+Goal, -Left, -Separator, -Right, -Priority)
branching((Left ; Right), Left, ';   ', Right, 1100).
branching((Left -> Right), Left, '->  ', Right, 1050).
branching((Left *-> Right), Left, '*-> ', Right, 1050).

block(Goal, Column, Style) :-
    write('(   '),
    branches(Goal, 1100, Column, Style),
    new_line(Column),
    write(')').

% The inside of a block. An operator above the priority Limit needs a block of its own.
branches(Goal, Limit, Column, Style) :-
    (   nonvar(Goal), branching(Goal, Left, Separator, Right, Priority), Priority =< Limit
    ->  LeftLimit is Priority - 1,
        branches(Left, LeftLimit, Column, Style),
        new_line(Column),
        write(Separator),
        branches(Right, Priority, Column, Style)
    ;   Inner is Column + 4,
        body(Goal, Inner, Style)
    ).

% Goals and their arguments

% A goal has an argument on each line if it is too wide, or if it calls a control construct.
goal(Goal, Column, Style) :-
    (   ( \+ compound(Goal) ; is_operation(Goal) )
    ->  term(Goal, 999, Style)
    ;   calls_control(Goal, Style, Modes)
    ->  tall_compound(Goal, Modes, Column, Style)
    ;   argument(Goal, Column, Style)
    ).

% Modes is the meta-predicate declaration of a goal that calls a control construct.
calls_control(Goal, style(Module, _, _), Modes) :-
    arg(Position, Goal, Argument),
    is_control(Argument),
    predicate_property(Module:Goal, meta_predicate(Declaration)),
    arg(Position, Declaration, Mode),
    integer(Mode),
    Declaration =.. [_|Modes].

is_operation(Term) :-
    compound(Term),
    compound_name_arity(Term, Name, Arity),
    current_op(_, Type, Name),
    atom_length(Type, Length),
    Length =:= Arity + 1,
    !.

% Lines break where SWI-Prolog breaks them, so a term is measured as it does: without quotes or
% spaces, and with a variable as wide as $VAR(Name).
fits(Term, Column, style(_, Names, _)) :-
    \+ \+ ( maplist(bind_to_name, Names),
            with_output_to(string(Text), write_term(Term, [])),
            string_length(Text, Width),
            Column + Width =< 78
          ).

bind_to_name(Name = '$VAR'(Name)).

% An argument whose mode is an integer is laid out as a body. Modes may be left unbound.
tall_compound(Term, Modes, Column, Style) :-
    compound_name_arguments(Term, Name, Arguments),
    format(atom(Opening), "~q(", [Name]),
    write(Opening),
    atom_length(Opening, Width),
    Inner is Column + Width,
    tall_arguments(Arguments, Modes, Inner, Style),
    write(')').

tall_arguments([Argument|Arguments], [Mode|Modes], Column, Style) :-
    (   integer(Mode)
    ->  enclosed_body(Argument, 999, Column, Style)
    ;   argument(Argument, Column, Style)
    ),
    (   Arguments == []
    ->  true
    ;   next_item(Column),
        tall_arguments(Arguments, Modes, Column, Style)
    ).

argument(Term, Column, Style) :-
    (   ( \+ compound(Term) ; compound_name_arity(Term, _, 0) )
    ->  term(Term, 999, Style)
    ;   Term = {_}
    ->  body(Term, Column, Style)
    ;   ( is_operation(Term) ; functor(Term, '$dot', 2) ; fits(Term, Column, Style) )
    ->  term(Term, 999, Style)
    ;   Term = [_|_]
    ->  tall_list(Term, Column, Style)
    ;   is_dict(Term), dict_pairs(Term, Tag, [Pair|Pairs])
    ->  tall_dict(Tag, [Pair|Pairs], Column, Style)
    ;   tall_compound(Term, _, Column, Style)
    ).

tall_dict(Tag, Pairs, Column, Style) :-
    dict_pairs(Empty, Tag, []),
    with_output_to(string(Text), term(Empty, 999, Style)),
    (   sub_string(Text, 0, Width, 2, Name), string_concat(Name, "{}", Text)
    ->  write(Name),
        Brace is Column + Width,
        bracketed('{', Inner, entries(Pairs, Inner, Style), '}', Brace)
    ;   dict_pairs(Dict, Tag, Pairs),
        term(Dict, 999, Style)
    ).

entries([Key-Value|Pairs], Column, Style) :-
    with_output_to(string(Name), term(Key, 999, Style)),
    with_output_to(string(Start), write_term(Value, [quoted(true), max_depth(2)])),
    ( sub_atom(Name, _, 1, 0, Last), is_symbol(Last) -> Before = " " ; Before = "" ),
    ( sub_atom(Start, 0, 1, _, First), is_symbol(First) -> After = " " ; After = "" ),
    atomic_list_concat([Name, Before, :, After], Label),
    write(Label),
    string_length(Label, Width),
    Inner is Column + Width,
    argument(Value, Inner, Style),
    (   Pairs == []
    ->  true
    ;   next_item(Column),
        entries(Pairs, Column, Style)
    ).

tall_list(List, Column, Style) :-
    bracketed('[', Inner, elements(List, Column, Inner, Style), ']', Column).

elements([Element|Rest], Column, Inner, Style) :-
    argument(Element, Inner, Style),
    (   Rest == []
    ->  true
    ;   nonvar(Rest), Rest = [_|_]
    ->  next_item(Inner),
        elements(Rest, Column, Inner, Style)
    ;   new_line(Column),
        write('| '),
        term(Rest, 999, Style)
    ).

% Calls Contents to write from the column Inner, between brackets that stand one above the other.
bracketed(Open, Inner, Contents, Close, Column) :-
    format("~w ", [Open]),
    Inner is Column + 2,
    call(Contents),
    new_line(Column),
    write(Close).

term(Term, Priority, style(_, _, Options)) :-
    write_term(Term, [priority(Priority)|Options]).

next_item(Column) :-
    write(','),
    new_line(Column).

new_line(Column) :-
    nl,
    tab(Column).
