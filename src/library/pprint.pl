% Laying out a large term over several lines.
%
% A term that fits before the right margin is written on one line. Any other is broken into its
% parts, each of which is laid out in the same way.

:- module(pprint, [print_term/2]).

%! print_term(@Term, +Options) is det.
%  Writes Term to user_output with line breaks and indentation. The options are output(Stream),
%  left_margin(N), right_margin(N), tab_width(N), indent_arguments(Bool, auto or N),
%  auto_indent_arguments(N), operators(Bool), write_options(List), fullstop(Bool) and nl(Bool).
%      ?- print_term(point(1000, 2000), [right_margin(12), nl(true)]).
print_term(Term, Options) :-
    option(output(Stream), Options, user_output),
    line_position(Stream, Position),
    option(left_margin(Column), Options, Position),
    page(Options, Page),
    copy_term_nat(Term, Copy),
    with_output_to(string(Text), lay_out_whole(Copy, Column, Page)),
    write(Stream, Text),
    ( option(fullstop(true), Options) -> full_stop(Stream, Text) ; true ),
    ( option(nl(true), Options) -> nl(Stream) ; true ).

page(Options, page(Margin, TabWidth, Arguments, WriteOptions)) :-
    option(right_margin(Margin), Options, _),
    ( var(Margin) -> Margin = 72 ; true ),
    option(tab_width(TabWidth), Options, 8),
    option(indent_arguments(Indent), Options, auto),
    (   Indent == auto, option(auto_indent_arguments(Step), Options), Step > 0
    ->  Arguments = auto(Step)
    ;   Arguments = Indent
    ),
    ( option(operators(false), Options) -> Ignore = true ; Ignore = false ),
    option(write_options(Given), Options, []),
    merge_options(Given, [quoted(true), numbervars(true), portray(true), ignore_ops(Ignore)],
                  WriteOptions).

full_stop(Stream, Text) :-
    ( sub_atom(Text, _, 1, 0, Last), is_symbol(Last) -> write(Stream, ' .') ; write(Stream, '.') ).

is_symbol(Char) :- sub_atom('+-*/\\^<>=~:.?@#&$', _, 1, _, Char), !.

lay_out_whole(Term, Column, Page) :-
    (   acyclic_term(Term)
    ->  numbervars(Term, 0, _, [singletons(true)]),
        lay_out(Term, 1200, Column, Page)
    ;   term_factorized(Term, Skeleton, Equations),
        foldl(name_cycle, Equations, 1, _),
        numbervars(Skeleton-Equations, 0, _, [singletons(true)]),
        lay_out(Skeleton, 999, Column, Page),
        write(', % where'),
        Inner is Column + 4,
        new_line(Inner, Page),
        lay_out_items(Equations, Inner, Page)
    ).

name_cycle('$VAR'(Name) = _, Number, Next) :-
    atom_concat('_S', Number, Name),
    Next is Number + 1.

% Column is where the lines of Term are indented from.
lay_out(Term, Priority, Column, Page) :-
    Page = page(Margin, _, _, Options),
    with_output_to(string(Text), write_term(Term, [priority(Priority)|Options])),
    string_length(Text, Width),
    (   ( Column + Width < Margin ; is_unbreakable(Term, Options) )
    ->  write(Text)
    ;   break(Term, Priority, Column, Page)
    ).

is_unbreakable(Term, _) :- \+ compound(Term).
is_unbreakable('$VAR'(_), _).
is_unbreakable(Term, _) :- functor(Term, '$dot', 2).
is_unbreakable(Term, _) :- is_dict(Term), functor(Term, _, 1).
is_unbreakable(Term, Options) :-
    option(portray(true), Options),
    current_predicate(user:portray/1),
    with_output_to(string(_), user:portray(Term)).

break([Head|Tail], _, Column, Page) :- !,
    Inner is Column + 2,
    write('[ '),
    elements([Head|Tail], Elements, End),
    lay_out_items(Elements, Inner, Page),
    (   End == []
    ->  true
    ;   new_line(Column, Page),
        write('| '),
        lay_out(End, 999, Inner, Page)
    ),
    new_line(Column, Page),
    write(']').
break(Dict, _, Column, Page) :-
    is_dict(Dict, Tag),
    Page = page(_, _, _, Options),
    dict_pairs(Empty, Tag, []),
    with_output_to(string(Text), write_term(Empty, Options)),
    string_concat(Name, "{}", Text),
    !,
    format("~s{ ", [Name]),
    string_length(Name, Width),
    Brace is Column + Width,
    Inner is Brace + 2,
    dict_pairs(Dict, _, [Pair|Pairs]),
    lay_out_entry(Pair, Inner, Page),
    forall(member(Next, Pairs), ( write(','), new_line(Inner, Page), lay_out_entry(Next, Inner, Page) )),
    new_line(Brace, Page),
    write('}').
break(Term, Allowed, Column, Page) :-
    Page = page(_, _, _, Options),
    \+ option(ignore_ops(true), Options),
    operation(Term, Priority, Operation),
    !,
    (   Priority =< Allowed
    ->  break_operation(Operation, Column, Page)
    ;   Inner is Column + 2,
        write('( '),
        break_enclosed(Term, Inner, Page),
        new_line(Column, Page),
        write(')')
    ).
break(Term, _, _, page(_, _, false, Options)) :- !,
    write_term(Term, [priority(999)|Options]).
break(Term, _, Column, Page) :-
    Term =.. [Name|Arguments],
    write_name(Name, Page, Width),
    write('('),
    (   Page = page(_, _, Indent, _), hanging_step(Indent, Width, Step)
    ->  Inner is Column + Step,
        new_line(Inner, Page)
    ;   Inner is Column + Width + 1
    ),
    lay_out_items(Arguments, Inner, Page),
    write(')').

lay_out_entry(Key-Value, Column, Page) :-
    write_name(Key, Page, Width),
    ( atom(Key), sub_atom(Key, _, 1, 0, Last), is_symbol(Last) -> Space = 1 ; Space = 0 ),
    format("~*c: ", [Space, 0'\s]),
    Inner is Column + Width + Space + 2,
    lay_out(Value, 999, Inner, Page).

% The arguments start on a line of their own, indented by Step. Width is that of the name.
hanging_step(Step, _, Step) :- integer(Step).
hanging_step(auto(Step), Width, Step) :- Width > 2 * Step.

elements(List, Elements, End) :-
    (   List = [Head|Tail]
    ->  Elements = [Head|Rest],
        elements(Tail, Rest, End)
    ;   Elements = [],
        End = List
    ).

lay_out_items([Item|Items], Column, Page) :-
    lay_out(Item, 999, Column, Page),
    forall(member(Next, Items),
           ( write(','), new_line(Column, Page), lay_out(Next, 999, Column, Page) )).

% Each operand is paired with the highest priority that it may have.
operation(Term, Priority, infix(Name, Left-LeftPriority, Right-RightPriority)) :-
    Term =.. [Name, Left, Right],
    current_op(Priority, Type, Name),
    memberchk(Type-LeftDrop-RightDrop, [xfx-1-1, xfy-1-0, yfx-0-1]),
    LeftPriority is Priority - LeftDrop,
    RightPriority is Priority - RightDrop.
operation(Term, Priority, prefix(Name, Operand-OperandPriority)) :-
    Term =.. [Name, Operand],
    \+ number(Operand),
    current_op(Priority, Type, Name),
    memberchk(Type-Drop, [fx-1, fy-0]),
    OperandPriority is Priority - Drop.

break_operation(infix(Name, Left, Right), Column, Page) :-
    lay_out_operand(Left, Column, Page),
    (   Name == (',')
    ->  write(',')
    ;   write(' '), write_name(Name, Page, _), write(' ')
    ),
    lay_out_operand(Right, Column, Page).
break_operation(prefix(Name, Operand-Priority), Column, Page) :-
    write_name(Name, Page, Width),
    (   sub_atom(Name, _, 1, 0, Last), is_symbol(Last), starts_with_letter(Operand)
    ->  Space = 0
    ;   Space = 1
    ),
    tab(Space),
    Inner is Column + Width + Space,
    lay_out_operand(Operand-Priority, Inner, Page).

starts_with_letter(Term) :-
    callable(Term),
    functor(Term, Name, _),
    \+ current_op(_, _, Name),
    sub_atom(Name, 0, 1, _, First),
    char_type(First, alpha).

lay_out_operand(Term-Priority, Column, Page) :-
    (   atom(Term), current_op(_, _, Term)
    ->  write('('), write_name(Term, Page, _), write(')')
    ;   lay_out(Term, Priority, Column, Page)
    ).

% Within brackets, the members of a conjunction or a disjunction take a line each.
break_enclosed(Term, Column, Page) :-
    once(operation(Term, _, Operation)),
    (   Operation = infix(Name, Left, Right-Priority),
        memberchk(Name, [',', ;])
    ->  lay_out_operand(Left, Column, Page),
        write(Name),
        new_line(Column, Page),
        (   functor(Right, Name, 2)
        ->  break_enclosed(Right, Column, Page)
        ;   lay_out_operand(Right-Priority, Column, Page)
        )
    ;   break_operation(Operation, Column, Page)
    ).

write_name(Name, page(_, _, _, Options), Width) :-
    option(quoted(Quoted), Options),
    with_output_to(string(Text), write_term(Name, [quoted(Quoted)])),
    write(Text),
    string_length(Text, Width).

new_line(Column, page(_, TabWidth, _, _)) :-
    ( TabWidth > 0 -> divmod(Column, TabWidth, Tabs, Spaces) ; Tabs = 0, Spaces = Column ),
    format("~n~*c~*c", [Tabs, 0'\t, Spaces, 0'\s]).
