% Finding a file as a list of options says.

:- module(files, [absolute_file_name/3]).

%! absolute_file_name(+File, -Path, +Options) is nondet.
%  Path is File from the root, with extensions/1, file_type/1, access/1, relative_to/1, expand/1,
%  solutions/1 and file_errors/1. File may be Alias(Name). In a directive, any other is looked for beside
%  the source first.
absolute_file_name(File, Path, Options) :-
    is_list(Path),
    \+ is_list(Options),
    !,
    absolute_file_name(File, Options, Path).
absolute_file_name(File, Path, Options) :-
    must_be(list, Options),
    must_be(nonvar, File),
    choice(solutions, [first, all], Options, Solutions),
    choice(file_errors, [error, fail], Options, Errors),
    (   Solutions == all
    ->  findall(Each, fitting(File, Options, Each), Repeated),
        list_to_set(Repeated, All)
    ;   findall(Each, once(fitting(File, Options, Each)), All)
    ),
    (   All == [],
        Errors == error
    ->  throw(error(existence_error(source_sink, File), context(absolute_file_name/3, _)))
    ;   member(Found, All),
        absolute_file_name(Found, Path)
    ).

% The value of an option that is one of Values, by default the first.
choice(Name, Values, Options, Value) :-
    Values = [Default|_],
    Option =.. [Name, Value],
    option(Option, Options, Default),
    must_be(atom, Value),
    ( memberchk(Value, Values) -> true ; domain_error(Name, Value) ).

fitting(File, Options, Path) :-
    option(access(Access), Options, none),
    option(file_type(Type), Options, txt),
    extensions(Type, Options, Extensions),
    (   compound(File), functor(File, _, 1)
    ->  expand_file_search_path(File, Place),
        ( Folder = '.' ; option(relative_to(_), Options), folder(Options, Folder) )
    ;   Place = File,
        folder(Options, Folder)
    ),
    expanded(Place, Options, Name),
    '$resolve_path'(Folder, Name, Base),
    member(Extension, Extensions),
    file_name_extension(Base, Extension, Path),
    access_file(Path, Access),
    is_of_type(Type, Access, Path).

extensions(_, Options, Extensions) :-
    option(extensions(Listed), Options),
    !,
    must_be(list, Listed),
    ( Listed == [] -> Extensions = [''] ; Extensions = Listed ).
extensions(Type, _, Extensions) :-
    must_be(atom, Type),
    ( type_extensions(Type, Known) -> Extensions = Known ; domain_error(file_type, Type) ).

type_extensions(txt, ['']).
type_extensions(regular, ['']).
type_extensions(directory, ['']).
type_extensions(prolog, Extensions) :-
    findall(Extension, user:prolog_file_type(Extension, prolog), Own),
    append([pl, prolog|Own], [''], Extensions).
type_extensions(source, Extensions) :-
    type_extensions(prolog, Extensions).
type_extensions(qlf, [qlf, '']).
type_extensions(executable, [so, '']).

folder(Options, Folder) :-
    (   option(relative_to(Place), Options)
    ->  (   ( exists_directory(Place) ; sub_atom(Place, _, 1, 0, /) )
        ->  Folder = Place
        ;   file_directory_name(Place, Folder)
        )
    ;   ( '$directive_folder'(Folder) ; Folder = '.' )
    ).

expanded(File, Options, Name) :-
    (   option(expand(true), Options),
        atomic(File)
    ->  expand_file_name(File, Names),
        member(Name, Names)
    ;   Name = File
    ).

is_of_type(directory, _, Path) :- !,
    exists_directory(Path).
is_of_type(Type, Access, Path) :-
    ( Access == none, Type \== regular -> true ; \+ exists_directory(Path) ).
