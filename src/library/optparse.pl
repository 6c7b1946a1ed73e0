% Parsing a command line by a table of options, and making a help text from that table.
%
% Each list of the table is checked and turned into option(Key, Type, Default, Shorts, Longs, List).

:- module(optparse, [opt_parse/4, opt_parse/5, opt_arguments/3, opt_help/2]).

:- multifile optparse:parse_type/3.

%! opt_arguments(+Table, -Options, -Positional) is det.
%  As opt_parse/4, for the arguments of this program.
opt_arguments(Table, Options, Positional) :-
    current_prolog_flag(argv, Words),
    % The flag starts with the program's name, except under --swipl.
    ( \+ '$is_swipl', Words = [_|Rest] -> Arguments = Rest ; Arguments = Words ),
    opt_parse(Table, Arguments, Options, Positional).

%! opt_parse(+Table, +Arguments, -Options, -Positional) is det.
%! opt_parse(+Table, +Arguments, -Options, -Positional, +Settings) is det.
%  Options has Key(Value) for the defaults and then the flags in Arguments, and Positional has the
%  rest. Table has a list for each option, of opt(Key) and any of shortflags(Letters), longflags(Names),
%  type(Type), default(Value), meta(Name) and help(Text or Lines). Type is boolean, atom, integer, float,
%  term, or one that optparse:parse_type(Type, Codes, Value) reads. Settings are output_functor(Name),
%  duplicated_flags(keepfirst, keeplast or keepall) and allow_empty_flag_spec(Bool).
%      ?- opt_parse([[opt(size), type(integer), shortflags([n])]], ['-n3', file], Options, Rest).
opt_parse(Table, Arguments, Options, Positional) :-
    opt_parse(Table, Arguments, Options, Positional, []).

opt_parse(Table, Arguments, Options, Positional, Settings) :-
    option(output_functor(Functor), Settings, 'OPTION'),
    option(duplicated_flags(Keep), Settings, keeplast),
    must_be(oneof([keepfirst, keeplast, keepall]), Keep),
    known_options(Table, Known),
    (   option(allow_empty_flag_spec(false), Settings),
        memberchk(option(_, _, _, [], [], List), Known)
    ->  domain_error(option_with_flags, List)
    ;   true
    ),
    must_be(list(atomic), Arguments),
    arguments(Arguments, Known, Given, Others),
    kept(Keep, Given, Kept),
    findall(Key-Default,
            ( member(option(Key, _, Default, _, _, _), Known), \+ memberchk(Key-_, Given) ),
            Pairs, Kept),
    maplist(result(Functor), Pairs, Results),
    Options-Positional = Results-Others.

kept(keepall, Pairs, Pairs).
kept(keepfirst, Pairs, Kept) :-
    findall(Key-Value, distinct(Key, member(Key-Value, Pairs)), Kept).
kept(keeplast, Pairs, Kept) :-
    reverse(Pairs, LastFirst),
    kept(keepfirst, LastFirst, Reversed),
    reverse(Reversed, Kept).

result(Functor, Key-Value, Result) :-
    ( Functor == 'OPTION' -> Result =.. [Key, Value] ; Result =.. [Functor, Key, Value] ).

% Checking the table

known_options(Table, Known) :-
    must_be(list(list), Table),
    maplist(known_option, Table, Known),
    maplist(arg(1), Known, Keys),
    must_differ(Keys),
    findall(Flag, ( member(Option, Known), has_flag(Option, Flag) ), Flags),
    must_differ(Flags).

must_differ(Names) :-
    msort(Names, Sorted),
    ( nextto(Name, Name, Sorted) -> domain_error(unique_atom, Name) ; true ).

known_option(List, option(Key, Type, Default, Shorts, Longs, List)) :-
    forall(member(Part, List), ( check_part(Part) -> true ; domain_error(opt_spec, Part) )),
    ( memberchk(opt(Key), List) -> true ; existence_error(key, opt, List) ),
    option(type(Type), List, term),
    option(shortflags(Shorts), List, []),
    option(longflags(Longs), List, []),
    (   memberchk(default(Given), List), nonvar(Given), Given \== '_'
    ->  Default = Given,
        ( memberchk(Type, [boolean, atom, integer, float]) -> must_be(Type, Default) ; true )
    ;   true
    ).

check_part(opt(Key)) :- must_be(atom, Key).
check_part(shortflags(Letters)) :- must_be(list(char), Letters).
check_part(longflags(Names)) :- must_be(list(atom), Names).
check_part(type(Type)) :- must_be(callable, Type).
check_part(default(_)).
check_part(meta(_)).
check_part(help(_)).

has_flag(option(_, _, _, Shorts, Longs, _), Flag) :-
    union(Shorts, Longs, Flags),
    member(Flag, Flags).

% Parsing

arguments([], _, [], []).
arguments([Argument|Arguments], Known, Given, Positional) :-
    (   flag_word(Argument, Flag, Attached)
    ->  flag_value(Flag, Attached, Known, Pair, Arguments, Rest),
        Given = [Pair|More],
        arguments(Rest, Known, More, Positional)
    ;   Positional = [Argument|More],
        arguments(Arguments, Known, Given, More)
    ).

% Word names Flag. Attached is text(Value) if it also has the value, and otherwise none.
flag_word(Word, Flag, Attached) :-
    atom_concat(--, Long, Word),
    !,
    Long \== '',
    (   sub_atom(Long, Before, 1, After, =)
    ->  sub_atom(Long, 0, Before, _, Flag),
        sub_atom(Long, _, After, 0, Value),
        Attached = text(Value)
    ;   Flag = Long,
        Attached = none
    ).
flag_word(Word, Flag, Attached) :-
    atom_chars(Word, [-, Flag|Chars]),
    char_type(Flag, csymf),
    (   Chars == []
    ->  Attached = none
    ;   Chars = [=|_]
    ->  syntax_error('disallowed: <shortflag>=<value>')
    ;   atom_chars(Value, Chars),
        Attached = text(Value)
    ).

flag_value(Flag, Attached, Known, Key-Value, Arguments, Rest) :-
    (   flagged(Flag, Known, Key, Type)
    ->  value_text(Attached, Type, Text, Arguments, Rest),
        (   parse(Type, Text, Parsed)
        ->  Value = Parsed
        ;   format(string(Why), "the flag `~w` was given `~w`", [Flag, Text]),
            throw(error(type_error(flag_value, Type), context(opt_parse/5, Why)))
        )
    ;   Attached == none,
        atom_concat('no-', Positive, Flag),
        flagged(Positive, Known, Key, boolean)
    ->  Value = false,
        Rest = Arguments
    ;   existence_error(commandline_option, Flag)
    ).

flagged(Flag, Known, Key, Type) :-
    Option = option(Key, Type, _, _, _, _),
    member(Option, Known),
    has_flag(Option, Flag).

value_text(text(Text), _, Text) --> [].
value_text(none, Type, Text) -->
    (   [Next], { Type \== boolean ; Next == true ; Next == false }
    ->  { Text = Next }
    ;   { Type == boolean -> Text = true ; Text = '' }
    ).

parse(Type, Text, Value) :-
    atom_codes(Text, Codes),
    optparse:parse_type(Type, Codes, Value).
parse(boolean, Text, Text) :- is_of_type(boolean, Text).
parse(atom, Text, Atom) :- atom_string(Atom, Text).
parse(integer, Text, Value) :- as_number(Text, Value), integer(Value).
parse(float, Text, Value) :- as_number(Text, Value), float(Value).
parse(term, Text, Value) :- term_string(Value, Text).

as_number(Text, Number) :-
    ( number(Text) -> Number = Text ; atom_number(Text, Number) ).

% The help text

%! opt_help(+Table, -Help) is det.
%  Help is an atom with a row for each option that has a flag: its flags, type, default and help.
opt_help(Table, Help) :-
    known_options(Table, Known),
    convlist(row, Known, Rows),
    findall(Long, ( member(row(Longs, _, _, _), Rows), member(Long, Longs) ), AllLongs),
    maplist(arg(2), Rows, Shorts),
    maplist(arg(3), Rows, Types),
    foldl(column_after, [AllLongs, Shorts, Types], Stops, 0, _),
    with_output_to(atom(Help), maplist(print_row(Stops), Rows)).

row(option(_, Type, Default, Shorts, Longs, List), row(Dashed, Letters, Typed, Help)) :-
    Shorts-Longs \== []-[],
    maplist(atom_concat(--), Longs, Dashed),
    maplist(atom_concat(-), Shorts, DashedShorts),
    atomic_list_concat(DashedShorts, ',', Letters),
    ( memberchk(meta(Meta), List) -> atom_concat(Meta, :, Prefix) ; Prefix = '' ),
    ( var(Default) -> Shown = '_' ; Shown = Default ),
    format(atom(Typed), "~w~w=~w", [Prefix, Type, Shown]),
    option(help(Help), List, '').

% The column of Cells starts at Start, and the next at Stop.
column_after(Cells, Stop, Start, Stop) :-
    maplist(atom_length, Cells, Lengths),
    max_list([0|Lengths], Width),
    Stop is Start + Width + 2.

print_row([First, Second, Third], row(Longs, Letters, Typed, Help)) :-
    atomic_list_concat(Longs, ', ', Joined),
    FlagWidth is First - 2,
    wrapped(Joined, FlagWidth, FlagWidth, FlagLines),
    once(append(Above, [Beside], FlagLines)),
    forall(member(Line, Above), format("~w~n", [Line])),
    Width is max(40, 79 - Third),
    Narrower is Width - 2,
    ( is_list(Help) -> Lines = Help ; wrapped(Help, Width, Narrower, Lines) ),
    ( Lines = [Opening|Others] -> true ; Opening = '', Others = [] ),
    format("~w~t~*|~w~t~*|~w~t~*|~w~n", [Beside, First, Letters, Second, Typed, Third, Opening]),
    forall(member(Line, Others), format("~t~*|  ~w~n", [Third, Line])).

% Lines has the words of Text, at most Width characters of them in the first, and Later in the others.
wrapped(Text, Width, Later, Lines) :-
    normalize_space(string(Spaced), Text),
    split_string(Spaced, " ", "", [Word|Words]),
    fill(Words, Word, Width, Later, Lines).

fill([], Line, _, _, [Line]).
fill([Word|Words], Line, Width, Later, Lines) :-
    atomic_list_concat([Line, Word], ' ', Longer),
    (   atom_length(Longer, Length), Length =< Width
    ->  fill(Words, Longer, Width, Later, Lines)
    ;   Lines = [Line|Rest],
        fill(Words, Word, Later, Later, Rest)
    ).
