% Search paths: the folders that an alias such as library(Name) stands for, and the packs that add to them.
%
% A folder comes from user:library_directory/1, user:file_search_path/2, an attached pack, or the
% places where SWI-Prolog keeps a user's files. The embedded libraries lie between the clauses that
% asserta/1 has added and the others, as SWI-Prolog's own do. Nothing is ever downloaded.

:- module(search_paths,
    [ expand_file_search_path/2, pack_attach/2, attach_packs/0, attach_packs/1, attach_packs/2,
      pack_property/2, '$find_source'/4
    ]).

:- dynamic pack/2, has_looked_for_packs/0.

%! expand_file_search_path(+Specification, -Path) is nondet.
%  Path is one of the places that Alias(Name) stands for, by file_search_path/2.
expand_file_search_path(Specification, Path) :-
    place(Specification, how(all, true), 0, Path).

%! '$find_source'(+Specification, +Which, +RunsRules, -Path) is semidet.
%  The first source file among all the places, or among those leading the embedded libraries. Unless
%  RunsRules is true, only the facts of the hooks count.
'$find_source'(Specification, Which, RunsRules, Path) :-
    How = how(Which, RunsRules),
    place(Specification, How, 0, Place),
    ( atomic(Specification), prolog_load_context(directory, Here) -> true ; Here = '.' ),
    joined(Here, Place, Base),
    (   '$source_at'(Base, Path)
    ;   hook(prolog_file_type(Extension, prolog), how(all, RunsRules)),
        file_name_extension(Base, Extension, Path),
        exists_file(Path)
    ),
    !.

place(Specification, How, Depth, Path) :-
    (   compound(Specification),
        compound_name_arguments(Specification, Alias, [Name])
    ->  deeper(Depth, Specification, Next),
        folder(Alias, How, Inner),
        How = how(_, RunsRules),
        place(Inner, how(all, RunsRules), Next, Folder),
        path(Name, Relative),
        joined(Folder, Relative, Path)
    ;   path(Specification, Path)
    ).

% An alias that is defined by itself would be expanded for ever.
deeper(Depth, Specification, Next) :-
    (   Depth < 100
    ->  Next is Depth + 1
    ;   throw(error(loop_error(Specification), context(file_search_path/2, _)))
    ).

path(Segments, Path) :-
    must_be(nonvar, Segments),
    (   Segments = Folder/Name
    ->  path(Folder, First),
        path(Name, Last),
        atomic_list_concat([First, /, Last], Path)
    ;   atomic(Segments),
        atom_string(Path, Segments)
    ).

joined(Folder, Name, Path) :-
    (   ( Folder == '.' ; is_absolute_file_name(Name) )
    ->  Path = Name
    ;   Name == '.'
    ->  Path = Folder
    ;   sub_atom(Folder, _, 1, 0, /)
    ->  atom_concat(Folder, Name, Path)
    ;   atomic_list_concat([Folder, /, Name], Path)
    ).

folder(Alias, how(_, RunsRules), Folder) :-
    (   hook(file_search_path(Alias, Folder), how(leading, RunsRules))
    ;   Alias == library,
        hook(library_directory(Folder), how(all, RunsRules))
    ).
folder(Alias, how(all, RunsRules), Folder) :-
    (   hook(file_search_path(Alias, Folder), how(other, RunsRules))
    ;   usual_folder(Alias, Folder)
    ).

hook(Head, how(Which, RunsRules)) :-
    clause(user:Head, Body, Reference),
    ( '$is_leading'(Reference) -> Which \== other ; Which \== leading ),
    ( RunsRules == true -> call(user:Body) ; Body == true ).

usual_folder(library, app_config(lib)).
usual_folder(library, Folder) :-
    attached(_, Pack),
    joined(Pack, prolog, Folder).
usual_folder(pack, app_data(pack)).
usual_folder(app_data, user_app_data('.')).
usual_folder(app_data, common_app_data('.')).
usual_folder(app_config, user_app_config('.')).
usual_folder(app_config, common_app_config('.')).
usual_folder(app_preferences, user_app_config('.')).
usual_folder(user_profile, app_preferences('.')).
usual_folder(user_app_data, Folder) :-
    own_folder('XDG_DATA_HOME', '.local/share', Folder).
usual_folder(user_app_config, Folder) :-
    own_folder('XDG_CONFIG_HOME', '.config', Folder).
usual_folder(common_app_data, Folder) :-
    listed('XDG_DATA_DIRS', '/usr/local/share:/usr/share', Base),
    joined(Base, 'swi-prolog', Folder).
usual_folder(common_app_config, Folder) :-
    listed('XDG_CONFIG_DIRS', '/etc/xdg', Base),
    joined(Base, 'swi-prolog', Folder).
usual_folder(path, Folder) :-
    listed('PATH', '', Folder).

own_folder(Variable, Default, Folder) :-
    (   variable(Variable, Base)
    ->  true
    ;   variable('HOME', Home),
        joined(Home, Default, Base)
    ),
    joined(Base, 'swi-prolog', Folder).

listed(Variable, Default, Folder) :-
    ( variable(Variable, Value) -> true ; Value = Default ),
    ( current_prolog_flag(windows, true) -> Separator = ; ; Separator = : ),
    atomic_list_concat(Folders, Separator, Value),
    '$member'(Folder, Folders),
    Folder \== ''.

% A sandbox may keep the environment from the program.
variable(Name, Value) :-
    catch(getenv(Name, Value), error(permission_error(_, _, _), _), fail),
    Value \== ''.

% The installed packs are looked for only when those that the program has attached do not serve.
attached(Name, Folder) :-
    (   pack(Name, Folder)
    ;   \+ has_looked_for_packs,
        \+ current_prolog_flag(packs, false),
        findall(Known, pack(Known, _), Before),
        attach_packs,
        pack(Name, Folder),
        \+ '$member'(Name, Before)
    ).

%! attach_packs is det.
%! attach_packs(+Folder) is det.
%! attach_packs(+Folder, +Options) is det.
%  Attaches each pack in Folder, by default those that SWI-Prolog has installed. It takes the options
%  of pack_attach/2, and replace(true) to detach the others first.
attach_packs :-
    ( has_looked_for_packs -> true ; assertz(has_looked_for_packs) ),
    forall(expand_file_search_path(pack('.'), Folder), attach_each(Folder, [duplicate(keep)])).

attach_packs(Folder) :-
    attach_packs(Folder, [duplicate(warning)]).

attach_packs(Specification, Options) :-
    (   option(replace(true), Options)
    ->  retractall(pack(_, _)),
        assertz(has_looked_for_packs)
    ;   true
    ),
    (   absolute_file_name(Specification, Folder, [file_type(directory), file_errors(fail)])
    ->  attach_each(Folder, Options)
    ;   true
    ).

attach_each(Folder, Options) :-
    (   exists_directory(Folder)
    ->  directory_files(Folder, Entries),
        msort(Entries, Names),
        forall(( '$member'(Name, Names),
                 \+ sub_atom(Name, 0, _, _, '.'),
                 joined(Folder, Name, Pack),
                 is_pack(Pack)
               ),
               pack_attach(Pack, Options))
    ;   true
    ).

is_pack(Folder) :-
    joined(Folder, 'pack.pl', Description),
    exists_file(Description).

%! pack_attach(+Folder, +Options) is det.
%  Makes the folder prolog of a pack a library. The options are search(first or last), and
%  duplicate(warning, keep or replace) for a pack of the same name that is attached.
pack_attach(Specification, Options) :-
    must_be(list, Options),
    absolute_file_name(Specification, Folder, [file_type(directory), access(exist)]),
    ( is_pack(Folder) -> true ; existence_error(pack, Folder) ),
    pack_name(Folder, Name),
    option(duplicate(Duplicate), Options, warning),
    must_be(oneof([warning, keep, replace]), Duplicate),
    (   pack(Name, Other),
        Duplicate \== replace
    ->  (   Duplicate == warning, Other \== Folder
        ->  print_message(warning, format('pack ~q is already attached, from ~w', [Name, Other]))
        ;   true
        )
    ;   retractall(pack(Name, _)),
        ( option(search(first), Options) -> asserta(pack(Name, Folder)) ; assertz(pack(Name, Folder)) )
    ).

pack_name(Folder, Name) :-
    ( description(Folder, name(Own)), atom(Own) -> Name = Own ; file_base_name(Folder, Name) ).

% The file pack.pl is read as data, and never run.
description(Folder, Fact) :-
    joined(Folder, 'pack.pl', File),
    catch(read_file_to_terms(File, Facts, []), error(syntax_error(_), _), fail),
    '$member'(Fact, Facts).

%! pack_property(?Pack, ?Property) is nondet.
%  An attached pack has directory(Folder), or a fact of its pack.pl such as version(Version).
pack_property(Pack, Property) :-
    attached(Pack, Folder),
    ( Property = directory(Folder) ; description(Folder, Property) ).
