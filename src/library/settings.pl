% The settings of an application: named, typed values that have defaults and can be kept in a file.
%
% A setting belongs to a module, and is known here by its key, Module:Name.

:- module(settings,
    [ setting/4, setting/2, set_setting/2, restore_setting/1, set_setting_default/2,
      current_setting/1, setting_property/2, list_settings/0, list_settings/1,
      load_settings/1, load_settings/2, save_settings/0, save_settings/1, convert_setting_text/3
    ]).

:- meta_predicate
    setting(:, +, +, +), setting(:, ?), set_setting(:, +), restore_setting(:),
    set_setting_default(:, +), current_setting(:), setting_property(:, ?).

:- dynamic
    declared/5,             % declared(Key, Type, Default, Comment, File:Line)
    new_default/2,          % new_default(Key, Default), from set_setting_default/2
    assigned/2,             % assigned(Key, Value), which may come before the declaration
    default_file/1,
    unsaved/0.

%! setting(:Name, +Type, +Default, +Comment) is det.
%  Declares a setting, of a Type of must_be/2. Default may use env(Variable), env(Variable, Otherwise)
%  and setting(Other), within arithmetic for a number, or joined by + for an atom.
%      :- setting(port, integer, env('PORT', 8080), 'The port to listen on').
setting(Key, Type, Default, Comment) :-
    Key = _:Name,
    must_be(atom, Name),
    must_be(nonvar, Type),
    ( source_location(File, Line) -> true ; File = user, Line = 0 ),
    (   declared(Key, OldType, OldDefault, _, OtherFile:_),
        OtherFile \== File
    ->  ( Type-Default =@= OldType-OldDefault -> true ; permission_error(redefine, setting, Key) )
    ;   retractall(declared(Key, _, _, _, _)),
        assertz(declared(Key, Type, Default, Comment, File:Line))
    ).

type_of(Key, Type) :-
    must_be(ground, Key),
    ( declared(Key, Type, _, _, _) -> true ; existence_error(setting, Key) ).

%! setting(:Name, ?Value) is nondet.
%  The setting Name has Value. Module:Name with both unbound goes through all modules.
setting(Qualified, Value) :-
    key(Qualified, Key),
    ( ground(Key) -> type_of(Key, _) ; declared(Key, _, _, _, _) ),
    value(Key, [], Current),
    Value = Current.

key(Module:Name, Key) :-
    ( subsumes_term(_:_, Name) -> key(Name, Key) ; Key = Module:Name ).

% Waiting lists the settings whose defaults need this value.
value(Key, Waiting, Value) :-
    type_of(Key, Type),
    (   assigned(Key, Assigned)
    ->  Value = Assigned
    ;   default_value(Key, Waiting, Value)
    ),
    must_be(Type, Value).

default_value(Key, Waiting, Value) :-
    ( memberchk(Key, Waiting) -> domain_error(acyclic_setting, Key) ; true ),
    once(declared(Key, Type, Declared, _, _)),
    ( new_default(Key, Default) -> true ; Default = Declared ),
    evaluate([Key|Waiting], Type, Default, Value).

evaluate(Keys, Type, Default, Value) :-
    (   var(Default)
    ->  Value = Default
    ;   ( Default = env(Variable) ; Default = env(Variable, _) ),
        getenv(Variable, Text)
    ->  convert_setting_text(Type, Text, Value)
    ;   Default = env(Variable)
    ->  existence_error(environment_variable, Variable)
    ;   Default = env(_, Otherwise)
    ->  evaluate(Keys, Type, Otherwise, Value)
    ;   Default = setting(Other)
    ->  Keys = [Module:_|_],
        key(Module:Other, Key),
        value(Key, Keys, Value)
    ;   Type == atom, Default = _+_
    ->  mapargs(evaluate(Keys, atom), Default, Front+Back),
        atom_concat(Front, Back, Value)
    ;   numeric(Type, Expression, Final)
    ->  (   compound(Default)
        ->  mapargs(evaluate(Keys, number), Default, Expression)
        ;   Expression = Default
        ),
        Value is Final
    ;   Value = Default
    ).

% numeric(+Type, ?Expression, -Final): a value of Type is written as Expression, and found from Final.
numeric(float, Expression, float(Expression)).
numeric(number, Expression, Expression).
numeric(between(_, _), Expression, Expression).
numeric(Type, Expression, round(Expression)) :-
    memberchk(Type, [integer, nonneg, positive_integer, negative_integer]).

%! convert_setting_text(+Type, +Text, -Value) is det.
%  Value is the value of Type that Text spells, as in an environment variable.
convert_setting_text(Type, Text, Value) :-
    (   Type == atom
    ->  atom_string(Converted, Text)
    ;   Type == string
    ->  atom_string(Text, Converted)
    ;   Type == boolean
    ->  downcase_atom(Text, Converted)
    ;   term_string(Term, Text),
        ( numeric(Type, Term, Final) -> Converted is Final ; Converted = Term )
    ),
    must_be(Type, Converted),
    Value = Converted.

%! set_setting(:Name, +Value) is det.
%  Gives a setting a Value of its type. A change is broadcast as
%  settings(changed(Module:Name, Old, New)).
set_setting(Key, Value) :-
    type_of(Key, Type),
    must_be(acyclic, Value),
    must_be(Type, Value),
    changing(Key, assign(Key, Value)).

assign(Key, Value) :-
    retractall(assigned(Key, _)),
    assertz(assigned(Key, Value)).

% Old stays unbound if the setting had no value, as when its default names an unset variable.
changing(Key, Change) :-
    catch(value(Key, [], Old), error(_, _), true),
    call(Change),
    value(Key, [], New),
    (   Old =@= New
    ->  true
    ;   ( unsaved -> true ; assertz(unsaved) ),
        broadcast(settings(changed(Key, Old, New)))
    ).

%! restore_setting(:Name) is det.
%  Gives a setting its default again.
restore_setting(Key) :-
    type_of(Key, _),
    changing(Key, retractall(assigned(Key, _))).

%! set_setting_default(:Name, +Default) is det.
%  Replaces the default of a setting, which may be declared later.
set_setting_default(Key, Default) :-
    must_be(ground, Key),
    Change = ( retractall(new_default(Key, _)), assertz(new_default(Key, Default)) ),
    (   declared(Key, Type, _, _, _)
    ->  evaluate([Key], Type, Default, Value),
        must_be(Type, Value),
        changing(Key, Change)
    ;   call(Change)
    ).

%! current_setting(:Name) is nondet.
%  Name is a setting that has been declared.
current_setting(Qualified) :-
    key(Qualified, Key),
    declared(Key, _, _, _, _).

%! setting_property(:Name, ?Property) is nondet.
%  The setting Name has the Property comment(Text), type(Type), default(Value) or source(File:Line).
setting_property(Qualified, Property) :-
    key(Qualified, Key),
    declared(Key, Type, _, Comment, Source),
    property(Property, Key, Type, Comment, Source).

property(comment(Comment), _, _, Comment, _).
property(type(Type), _, Type, _, _).
property(default(Default), Key, _, _, _) :- default_value(Key, [], Value), Default = Value.
property(source(Source), _, _, _, Source).

%! list_settings is det.
%! list_settings(?Module) is det.
%  Prints a table of the settings. A star marks each value that is not the default.
list_settings :-
    list_settings(_).

list_settings(Module) :-
    Row = "~w ~26|~w ~41|~w~n",
    format("~`=t~72|~n"),
    format(Row, ['Name', 'Value (*=modified)', 'Comment']),
    format("~`=t~72|~n"),
    forall(( Key = Module:_, declared(Key, _, _, Comment, _) ),
           ( value(Key, [], Value),
             ( modified(Key, _) -> Mark = * ; Mark = '' ),
             format(string(Shown), "~q~w", [Value, Mark]),
             format(Row, [Key, Shown, Comment])
           )).

modified(Key, Value) :-
    assigned(Key, Value),
    \+ ( catch(default_value(Key, [], Default), error(_, _), fail), Default =@= Value ).

%! load_settings(+File) is det.
%! load_settings(+File, +Options) is det.
%  Takes values from File, if it exists, and makes it the file of save_settings/0. A wrong entry is
%  reported and skipped. One for an undeclared setting is kept for later, or with the option
%  undefined(error) counts as wrong.
load_settings(File) :-
    load_settings(File, []).

load_settings(File, Options) :-
    option(undefined(Undeclared), Options, load),
    must_be(oneof([load, error]), Undeclared),
    absolute_file_name(File, Path),
    retractall(default_file(_)),
    assertz(default_file(Path)),
    (   exists_file(Path)
    ->  read_file_to_terms(Path, Entries, [encoding(utf8), double_quotes(string)]),
        forall(member(Entry, Entries),
               catch(load_entry(Entry, Undeclared), error(Formal, Context),
                     print_message(error, error(Formal, Context))))
    ;   true
    ).

load_entry(Entry, Undeclared) :-
    ( Entry = setting(Key, Value), ground(Key), Key = _:_ -> true ; type_error(setting, Entry) ),
    (   Undeclared == load, \+ declared(Key, _, _, _, _)
    ->  assign(Key, Value)
    ;   type_of(Key, Type),
        must_be(Type, Value),
        assign(Key, Value)
    ).

%! save_settings is det.
%! save_settings(+File) is det.
%  Writes the values that are not defaults to File, as facts of setting/2. Without File, they go to
%  the one that was last loaded, if any has changed.
save_settings :-
    (   \+ unsaved
    ->  true
    ;   default_file(Path)
    ->  save_settings(Path),
        retractall(unsaved)
    ;   throw(error(context_error(settings, no_default_file),
                    context(save_settings/0, 'load_settings/1 has named no file')))
    ).

% The old file stays until the new one is whole.
save_settings(File) :-
    absolute_file_name(File, Path),
    atom_concat(Path, '.new', Draft),
    setup_call_cleanup(open(Draft, write, Out, [encoding(utf8)]),
                       ( format(Out, "% Saved settings, format 1.~n", []),
                         forall(modified(Key, Value), save_entry(Out, Key, Value))
                       ),
                       close(Out)),
    rename_file(Draft, Path).

save_entry(Out, Key, Value) :-
    nl(Out),
    forall(( declared(Key, _, _, Comment, _),
             split_string(Comment, "\n", "\r", Lines),
             member(Line, Lines)
           ),
           format(Out, "% ~w~n", [Line])),
    format(Out, "~k.~n", [setting(Key, Value)]).
