% Loading a file as a list of options says, unloading one, and asking about those that are loaded.

:- module(loading,
    [ load_files/1, load_files/2, unload_file/1, source_file_property/2, exists_source/2,
      autoload/1, autoload/2, require/1, expects_dialect/1, compile_aux_clauses/1,
      use_foreign_library/1, use_foreign_library/2, load_foreign_library/1
    ]).

:- meta_predicate load_files(:), load_files(:, +), autoload(:), autoload(:, +).

%! load_files(:Files) is det.
%! load_files(:Files, +Options) is det.
%  As consult/1, with if/1, imports/1, reexport/1, must_be_module/1, module/1, encoding/1, expand/1,
%  relative_to/1 and stream/1. The hook prolog_load_file/2 may load a file in its place.
load_files(Files) :-
    load_files(Files, []).

load_files(Qualified, Options) :-
    must_be(list, Options),
    forall('$member'(Option, Options), check_option(Option)),
    strip_module(Qualified, Module, Files),
    (   is_list(Files)
    ->  forall('$member'(File, Files), load_files(Module:File, Options))
    ;   forall(named(Files, Options, File), load_file(Module:File, Options))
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
is_ignored(redefine_module(Action)) :- Action \== false, Action \== true.
is_ignored(check_script(false)).
is_ignored(modified(_)).

% A pattern that matches nothing stands for itself, so that the error names it.
named(Given, Options, File) :-
    (   option(stream(_), Options)
    ->  File = Given
    ;   option(expand(true), Options), atomic(Given), expand_file_name(Given, Names), Names \== []
    ->  '$member'(File, Names)
    ;   option(relative_to(Folder), Options),
        absolute_file_name(Given, Path,
            [relative_to(Folder), file_type(prolog), access(read), file_errors(fail)])
    ->  File = Path
    ;   File = Given
    ).

load_file(File, Options) :-
    \+ option(stream(_), Options),
    user:prolog_load_file(File, Options),
    !.
load_file(_:File, Options) :-
    option(if(exists), Options),
    \+ option(stream(_), Options),
    \+ exists_source(File),
    !.
load_file(Module:File, Options) :-
    option(if(Condition), Options, true),
    must_be(atom, Condition),
    ( memberchk(Condition, [true, changed, not_loaded, exists]) -> true ; domain_error(if, Condition) ),
    option(imports(Imports), Options, all),
    option(reexport(Reexport), Options, false),
    ( option(module(Target), Options) -> Into = [Target] ; Into = [] ),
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
    ;   '$load_file'(Module:File, Origin, Condition, Imports, Reexport, Into)
    ).

%! unload_file(+File) is det.
%  Removes the clauses that came from File, if it is loaded.
unload_file(File) :-
    must_be(ground, File),
    ( loaded_name(File, Name), '$unload'(Name) -> true ; true ).

% The file may be gone from the disk by now.
loaded_name(File, Name) :-
    (   exists_source(File, Name)
    ;   Name = File
    ;   absolute_file_name(File, Name, [file_type(prolog), solutions(all), file_errors(fail)])
    ).

%! exists_source(+File, -Path) is semidet.
%  Path is the file on disk that consult/1 would load.
exists_source(File, Path) :-
    absolute_file_name(File, Path, [file_type(prolog), access(read), file_errors(fail)]).

%! source_file_property(?File, ?Property) is nondet.
%  A loaded file has modified/1, source/1, module/1, load_context/3, load_count/1, includes/2 or
%  number_of_clauses/1.
source_file_property(File, Property) :-
    ( var(File) -> source_file(File) ; true ),
    '$file_properties'(File, Properties),
    (   nonvar(Property), Property \= includes(_, _)
    ->  memberchk(Property, Properties)
    ;   '$member'(Property, Properties)
    ).

%! autoload(:File) is det.
%! autoload(:File, +Imports) is det.
%  As use_module/1 and use_module/2. A library is loaded only when it is called, so one that Herbrand
%  lacks is no error until then.
autoload(File) :-
    autoload(File, all).

autoload(Qualified, Imports) :-
    strip_module(Qualified, _, File),
    (   nonvar(File),
        File = library(Name),
        '$library'(Name, Kind),
        can_wait(Kind, File, Imports)
    ->  true
    ;   use_module(Qualified, Imports)
    ).

can_wait(autoloaded, _, Imports) :-
    \+ ( is_list(Imports), memberchk(_ as _, Imports) ).
can_wait(absent, File, _) :-
    \+ exists_source(File).

%! compile_aux_clauses(+Clauses) is det.
%  Adds clauses to the file that is loading. A goal_expansion/2 hook makes its helpers in this way.
compile_aux_clauses(Clauses) :-
    ( is_list(Clauses) -> forall('$member'(Clause, Clauses), auxiliary(Clause)) ; auxiliary(Clauses) ).

auxiliary(Clause) :-
    must_be(callable, Clause),
    (   Clause = (:- Directive)
    ->  '$source_module'(Module),
        once(Module:Directive)
    ;   Clause = (_ --> _)
    ->  dcg_translate_rule(Clause, Translated),
        '$add_auxiliary'(Translated)
    ;   '$add_auxiliary'(Clause)
    ).

%! use_foreign_library(+File) is erroneous.
%! use_foreign_library(+File, +Options) is erroneous.
%! load_foreign_library(+File) is erroneous.
%  Raises an error: a library that is compiled for SWI-Prolog's C interface cannot be loaded.
use_foreign_library(File) :-
    throw(error(permission_error(load, foreign_library, File),
                context(_, 'Herbrand does not have the C interface of SWI-Prolog'))).

use_foreign_library(File, _) :-
    use_foreign_library(File).

load_foreign_library(File) :-
    use_foreign_library(File).

%! require(+Indicators) is det.
%  Says that the program needs these predicates. They are loaded when they are called.
require(Indicators) :-
    must_be(nonvar, Indicators).

%! expects_dialect(+Dialect) is det.
%  Loads library(dialect/Dialect) if there is one, and otherwise warns, unless Dialect is swi.
expects_dialect(Dialect) :-
    must_be(atom, Dialect),
    (   Dialect == swi
    ->  true
    ;   exists_source(library(dialect/Dialect))
    ->  '$source_module'(Module),
        use_module(Module:library(dialect/Dialect))
    ;   format(atom(Consequence), 'the file is read as for SWI-Prolog, and not for ~w', [Dialect]),
        '$ignore_declaration'(expects_dialect, Consequence)
    ).
