% Scripts: calling main/1 with the command line, and reading options from it.
%
% A program may describe its options in the module that calls argv_options/3:
%
%     opt_type(Flag, Name, Type)    -Flag or --Flag gives the option Name(Value)
%     opt_help(Name, Text)          its description; also for help(header), help(usage) and
%                                   help(footer)
%     opt_meta(Name, Placeholder)   what the help calls its value

:- module(main,
    [ main/0, argv_options/3, argv_options/4, argv_usage/1, cli_parse_debug_options/2,
      cli_debug_opt_type/3, cli_debug_opt_help/2, cli_debug_opt_meta/2, cli_enable_development_system/0
    ]).

:- meta_predicate
    argv_options(:, -, -),
    argv_options(:, -, -, +),
    argv_usage(:).

%! main is semidet.
%  Calls main/1 with the script's arguments. It is looked for in user, then in other modules.
main :-
    command_line(_, Arguments),
    (   \+ current_predicate(user:main/1),
        current_predicate(Other:main/1)
    ->  Module = Other
    ;   Module = user
    ),
    call(Module:main(Arguments)).

% The flag starts with the program's name, except under --swipl. In an embedded machine it is empty.
command_line(Program, Arguments) :-
    '$is_swipl', !,
    current_prolog_flag(argv, Arguments),
    current_prolog_flag(os_argv, [Program|_]).
command_line(Program, Arguments) :-
    current_prolog_flag(argv, Words),
    ( Words = [Program|Arguments] -> true ; Program = herbrand, Arguments = [] ).

%! argv_options(:Arguments, -Positional, -Options) is det.
%! argv_options(:Arguments, -Positional, -Options, +Settings) is det.
%  Separates options from other arguments, up to a `--`. Without opt_type/3, --name=value gives
%  name(Value), --name gives name(true) and --no-name gives name(false). With it, short flags are
%  read too, values are checked, and -h prints help. The settings are options_after_arguments(Bool)
%  and on_error(halt(Status)), without which argv_options/4 raises an error for a bad option.
%      ?- argv_options(['--depth=3', 'in.txt'], Positional, Options).
argv_options(Arguments, Positional, Options) :-
    argv_options(Arguments, Positional, Options, [on_error(halt(1))]).

argv_options(Qualified, Positional, Options, Settings) :-
    strip_module(Qualified, Module, Arguments),
    (   \+ declared(Module, opt_type(_, _, _))
    ->  untyped(Arguments, Positional, Options)
    ;   Arguments = [Word], help_flag(Module, Flag), flag_text(Flag, Word)
    ->  argv_usage(Module:debug),
        halt(0)
    ;   catch(typed(Arguments, Module, Settings, Positional, Options),
              error(opt_error(Problem), Context),
              reject(Problem, Context, Settings))
    ).

declared(Module, Fact) :-
    functor(Fact, Name, Arity),
    current_predicate(Module:Name/Arity),
    call(Module:Fact).

help_flag(Module, Flag) :-
    \+ declared(Module, opt_type(_, help, boolean)),
    member(Flag, [h, ?, help]),
    \+ declared(Module, opt_type(Flag, _, _)).

untyped([], [], []).
untyped([Word|Words], Positional, Options) :-
    (   Word == '--'
    ->  Positional = Words,
        Options = []
    ;   atom_concat('--', Long, Word)
    ->  untyped_option(Long, Option),
        Options = [Option|More],
        untyped(Words, Positional, More)
    ;   Positional = [Word|More],
        untyped(Words, More, Options)
    ).

untyped_option(Long, Option) :-
    (   assignment(Long, Flag, Text)
    ->  ( text_number(Text, Value) -> true ; Value = Text )
    ;   atom_concat('no-', Flag, Long)
    ->  Value = false
    ;   Flag = Long,
        Value = true
    ),
    underscored(Flag, Name),
    Option =.. [Name, Value].

assignment(Long, Flag, Text) :-
    once(sub_atom(Long, Before, 1, After, =)),
    sub_atom(Long, 0, Before, _, Flag),
    sub_atom(Long, _, After, 0, Text).

underscored(Flag, Name) :-
    atomic_list_concat(Parts, -, Flag),
    atomic_list_concat(Parts, '_', Name).

text_number(Text, Number) :-
    catch(atom_number(Text, Number), error(syntax_error(_), _), fail).

% Options that opt_type/3 describes

typed([], _, _, [], []).
typed([Word|Words], Module, Settings, Positional, Options) :-
    (   Word == '--'
    ->  Positional = Words,
        Options = []
    ;   atom_concat('--', Long, Word)
    ->  long_option(Long, Module, Option, Words, Rest),
        Options = [Option|More],
        typed(Rest, Module, Settings, Positional, More)
    ;   atom_chars(Word, [-, Flag|Flags])
    ->  short_options([Flag|Flags], Module, Options, More, Words, Rest),
        typed(Rest, Module, Settings, Positional, More)
    ;   option(options_after_arguments(false), Settings)
    ->  Positional = [Word|Words],
        Options = []
    ;   Positional = [Word|More],
        typed(Words, Module, Settings, More, Options)
    ).

long_option(Long, Module, Option, Words, Rest) :-
    (   assignment(Long, Written, Text)
    ->  underscored(Written, Flag),
        flag_type(Module, Flag, Name, Type),
        checked_value(Type, Long, Text, Value),
        Rest = Words
    ;   underscored(Long, Negated),
        \+ declared(Module, opt_type(Negated, _, _)),
        ( atom_concat(no_, Flag, Negated) ; atom_concat(no, Flag, Negated) ),
        declared(Module, opt_type(Flag, Name, Type)),
        switch(Type, On)
    ->  ( On == true -> Value = false ; Value = true ),
        Rest = Words
    ;   underscored(Long, Flag),
        flag_type(Module, Flag, Name, Type),
        following_value(Type, Flag, Value, Words, Rest)
    ),
    Option =.. [Name, Value].

% In a group such as -vn5, the first flag that takes a value takes the rest of the group.
short_options([], _, Options, Options, Words, Words).
short_options([Flag|Flags], Module, [Option|Options], More, Words, Rest) :-
    flag_type(Module, Flag, Name, Type),
    Option =.. [Name, Value],
    (   switch(Type, Value)
    ->  short_options(Flags, Module, Options, More, Words, Rest)
    ;   Options = More,
        ( Flags == [] -> Source = Words ; atom_chars(Text, Flags), Source = [Text|Words] ),
        following_value(Type, Flag, Value, Source, Rest)
    ).

flag_type(Module, Flag, Name, Type) :-
    (   declared(Module, opt_type(Flag, Name, Type))
    ->  true
    ;   throw(error(opt_error(unknown_option(Module:Flag)), _))
    ).

switch(boolean, true).
switch(boolean(Value), Value).
switch('|'(Either, Or), Value) :- ( switch(Either, Value) -> true ; switch(Or, Value) ).
switch((Either ; Or), Value) :- switch('|'(Either, Or), Value).

following_value(Type, Flag, Value, Words, Rest) :-
    (   switch(Type, Value)
    ->  Rest = Words
    ;   Words = [Text|Rest]
    ->  checked_value(Type, Flag, Text, Value)
    ;   throw(error(opt_error(missing_value(Flag, Type)), _))
    ).

checked_value(Type, Flag, Text, Value) :-
    (   value(Type, Text, Value)
    ->  true
    ;   throw(error(opt_error(value_type(Flag, Type, Text)), _))
    ).

value('|'(Either, Or), Text, Value) :- ( value(Either, Text, Value) ; value(Or, Text, Value) ).
value((Either ; Or), Text, Value) :- value('|'(Either, Or), Text, Value).
value(boolean, Text, Value) :- downcase_atom(Text, Word), truth(Word, Value).
value(boolean(_), Text, Value) :- value(boolean, Text, Value).
value(number, Text, Value) :- text_number(Text, Value).
value(integer, Text, Value) :- text_number(Text, Value), integer(Value).
value(nonneg, Text, Value) :- value(integer, Text, Value), Value >= 0.
value(natural, Text, Value) :- value(integer, Text, Value), Value >= 1.
value(float, Text, Value) :- text_number(Text, Number), Value is float(Number).
value(between(Low, High), Text, Value) :-
    ( ( float(Low) ; float(High) ) -> value(float, Text, Value) ; value(integer, Text, Value) ),
    Value >= Low,
    Value =< High.
value(atom, Text, Text).
value(oneof(Atoms), Text, Text) :- memberchk(Text, Atoms).
value(string, Text, Value) :- atom_string(Text, Value).
value(file, Text, Text).
value(file(Access), Text, Text) :- ( Text == (-) -> true ; access_file(Text, Access) ).
value(directory, Text, Text).
value(directory(Access), Text, Text) :-
    (   Access \== create
    ->  exists_directory(Text),
        access_file(Text, Access)
    ;   exists_directory(Text)
    ->  access_file(Text, write)
    ;   file_directory_name(Text, Parent),
        value(directory(write), Parent, _)
    ).
value(term, Text, Value) :- term_string(Value, Text).
value(term(Options), Text, Value) :-
    term_string(Term, Text, Options),
    ( memberchk(variable_names(Names), Options) -> Value = Term-Names ; Value = Term ).

truth(true, true).
truth(on, true).
truth(yes, true).
truth('1', true).
truth(false, false).
truth(off, false).
truth(no, false).
truth('0', false).

reject(Problem, Context, Settings) :-
    (   option(on_error(halt(Status)), Settings)
    ->  complaint(Problem, Flag, Format, Arguments),
        flag_text(Flag, Text),
        print_message(error, format(Format, [Text|Arguments])),
        halt(Status)
    ;   throw(error(opt_error(Problem), Context))
    ).

complaint(unknown_option(_:Flag), Flag, "unknown option ~w (-h for help)", []).
complaint(missing_value(Flag, Type), Flag, "option ~w needs a value of type ~p", [Type]).
complaint(value_type(Flag, Type, Text), Flag, "option ~w needs a value of type ~p, not ~w",
          [Type, Text]).

flag_text(Flag, Text) :-
    ( atom_length(Flag, 1) -> atom_concat(-, Flag, Text) ; atom_concat('--', Flag, Text) ).

%! argv_usage(:Level) is det.
%  Prints how to call the script on user_error, whatever the message level Level is.
argv_usage(Qualified) :-
    strip_module(Qualified, Module, _),
    command_line(Program, _),
    help_line(Module, header),
    ( help_text(Module, help(usage), Usage) -> true ; Usage = " [options]" ),
    format(user_error, "Usage: ~w~w~n~nOptions:~n", [Program, Usage]),
    findall(Flags-Help, help_row(Module, Flags, Help), Rows),
    foldl(widest, Rows, 0, Width),
    forall(member(Flags-Help, Rows), format(user_error, "~w ~*|~w~n", [Flags, Width, Help])),
    help_line(Module, footer).

widest(Flags-_, Width0, Width) :-
    atom_length(Flags, Length),
    Width is max(Width0, Length + 1).

help_line(Module, Part) :-
    ( help_text(Module, help(Part), Text) -> format(user_error, "~w~n", [Text]) ; true ).

% Help is a text, or a list of message elements.
help_text(Module, Topic, Text) :-
    declared(Module, opt_help(Topic, Help)),
    (   is_list(Help)
    ->  with_output_to(string(Text), maplist(write_element(Module), Help))
    ;   Text = Help
    ).

write_element(_, nl) :- !, nl.
write_element(_, Format-Arguments) :- !, format(Format, Arguments).
write_element(_, ansi(_, Format, Arguments)) :- !, format(Format, Arguments).
write_element(Module, \Rule) :- !,
    phrase(Module:Rule, Elements),
    maplist(write_element(Module), Elements).
write_element(_, Text) :- write(Text).

help_row(Module, Flags, "Show this help message and exit") :-
    findall(Text, ( help_flag(Module, Flag), flag_text(Flag, Text) ), [First|Texts]),
    atomic_list_concat([First|Texts], ', ', Flags).
help_row(Module, Flags, Help) :-
    findall(Name, declared(Module, opt_type(_, Name, _)), Repeated),
    list_to_set(Repeated, Names),
    member(Name, Names),
    findall(Text, flag_usage(Module, Name, Text), Texts),
    atomic_list_concat(Texts, ', ', Flags),
    ( help_text(Module, Name, Help) -> true ; Help = "" ).

flag_usage(Module, Name, Usage) :-
    declared(Module, opt_type(Flag, Name, Type)),
    flag_text(Flag, Text),
    (   switch(Type, _)
    ->  Usage = Text
    ;   (   declared(Module, opt_meta(Name, Placeholder))
        ->  true
        ;   functor(Type, TypeName, _),
            upcase_atom(TypeName, Placeholder)
        ),
        ( atom_length(Flag, 1) -> Separator = ' ' ; Separator = (=) ),
        atomic_list_concat([Text, Separator, Placeholder], Usage)
    ).

% Options for debugging a script

%! cli_parse_debug_options(+Options, -Others) is det.
%  Acts on debug(Topic), spy(Predicate) and interactive(true), and leaves the other options. A topic
%  or a predicate is given as text.
cli_parse_debug_options(Options, Others) :-
    exclude(debug_option, Options, Others).

debug_option(debug(Text)) :-
    term_string(Topic, Text),
    debug(Topic).
debug_option(spy(Text)) :-
    term_string(Predicate, Text),
    spy(user:Predicate),
    cli_enable_development_system.
debug_option(gspy(Text)) :-
    '$ignore_option'(gspy(Text), cli_parse_debug_options/2).
debug_option(interactive(true)) :-
    cli_enable_development_system.

%! cli_debug_opt_type(?Flag, ?Name, ?Type) is nondet.
%! cli_debug_opt_help(?Name, ?Text) is nondet.
%! cli_debug_opt_meta(?Name, ?Placeholder) is nondet.
%  Describe those options, for a script's own opt_type/3, opt_help/2 and opt_meta/2 to call.
cli_debug_opt_type(debug, debug, string).
cli_debug_opt_type(spy, spy, string).
cli_debug_opt_type(gspy, gspy, string).
cli_debug_opt_type(interactive, interactive, boolean).

cli_debug_opt_help(debug, "Print the messages of debug/3 on a topic").
cli_debug_opt_help(spy, "Start to trace when a predicate is called").
cli_debug_opt_help(gspy, "Has no effect, as there is no graphical debugger").
cli_debug_opt_help(interactive, "Give the prompt when the script has finished").

cli_debug_opt_meta(debug, 'TOPICS').
cli_debug_opt_meta(spy, 'PREDICATES').
cli_debug_opt_meta(gspy, 'PREDICATES').

%! cli_enable_development_system is det.
%  Has the prompt follow the main goal.
cli_enable_development_system :-
    set_prolog_flag(toplevel_goal, prolog).
