% Finding a file, and loading one, as a list of options says.

:- module(files, [absolute_file_name/3, load_files/1, load_files/2]).

:- meta_predicate load_files(:), load_files(:, +).

%! absolute_file_name(+File, -Path, +Options) is nondet.
%  Path is File from the root, with extensions/1, file_type/1, access/1, relative_to/1, expand/1,
%  solutions/1 and file_errors/1. In a directive it looks beside the source first.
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
    % An alias such as library(lists) stands for no file on disk.
    \+ ( compound(File), functor(File, _, 1) ),
    option(access(Access), Options, none),
    option(file_type(Type), Options, txt),
    extensions(Type, Options, Extensions),
    folder(Options, Folder),
    expanded(File, Options, Name),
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
type_extensions(prolog, [pl, prolog, '']).
type_extensions(source, [pl, prolog, '']).
type_extensions(qlf, [qlf, '']).
type_extensions(executable, [so, '']).

folder(Options, Folder) :-
    (   option(relative_to(Place), Options)
    ->  ( exists_file(Place) -> file_directory_name(Place, Folder) ; Folder = Place )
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

%! load_files(:Files) is det.
%! load_files(:Files, +Options) is det.
%  As consult/1, with if/1, imports/1, reexport/1, must_be_module/1, module/1, encoding/1, expand/1
%  and stream/1.
load_files(Files) :-
    load_files(Files, []).

load_files(Qualified, Options) :-
    must_be(list, Options),
    maplist(check_option, Options),
    strip_module(Qualified, Module, Files),
    (   is_list(Files)
    ->  forall(member(File, Files), load_files(Module:File, Options))
    ;   option(module(Target), Options, Module),
        forall(expanded(Files, Options, File), load_file(Target:File, Options))
    ).

check_option(Option) :-
    must_be(nonvar, Option),
    (   Option == sandboxed(true)
    ->  % To warn and go on would run the very code that the caller does not trust.
        '$ignore_option'(Option, load_files/2),
        permission_error(load, option, Option)
    ;   is_ignored(Option)
    ->  '$ignore_option'(Option, load_files/2)
    ;   true
    ).

is_ignored(dialect(Dialect)) :- Dialect \== swi.
is_ignored(format(Format)) :- Format \== source.
is_ignored(scope_settings(false)).
is_ignored(redefine_module(Action)) :- Action \== false.
is_ignored(check_script(false)).

load_file(_:File, Options) :-
    option(if(exists), Options),
    \+ option(stream(_), Options),
    \+ exists_source(File),
    !.
load_file(Module:File, Options) :-
    choice(if, [true, changed, not_loaded, exists], Options, Condition),
    option(imports(Imports), Options, all),
    option(reexport(Reexport), Options, false),
    (   option(stream(Stream), Options)
    ->  read_string(Stream, _, Text),
        Origin = text(Text)
    ;   option(encoding(Encoding), Options)
    ->  Origin = encoding(Encoding)
    ;   Origin = file
    ),
    (   option(must_be_module(true), Options),
        \+ '$is_module_file'(File, Origin)
    ->  domain_error(module_file, File)
    ;   option(module(Other), Options),
        '$is_module_file'(File, Origin)
    ->  '$ignore_option'(module(Other), load_files/2)
    ;   true
    ),
    '$load_file'(Module:File, Origin, Condition, Imports, Reexport).
