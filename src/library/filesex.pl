% Paths, and operations on files and whole directories.

:- module(filesex,
    [ directory_file_path/3, relative_file_name/3, directory_member/3,
      make_directory_path/1, ensure_directory/1, copy_file/2, copy_directory/2,
      delete_directory_and_contents/1, delete_directory_contents/1,
      link_file/3, chmod/2, set_time_file/3
    ]).

%! directory_file_path(?Directory, ?File, ?Path) is semidet.
%  Path is File in Directory. Either Path or both of the others must be given.
%      ?- directory_file_path(src, 'main.pl', Path).
directory_file_path(Directory, File, Path) :-
    (   nonvar(Directory), nonvar(File)
    ->  (   ( is_absolute_file_name(File) ; Directory == '.' )
        ->  Path = File
        ;   with_slash(Directory, Prefix),
            atom_concat(Prefix, File, Path)
        )
    ;   var(Path)
    ->  instantiation_error(Path)
    ;   nonvar(Directory)
    ->  with_slash(Directory, Prefix),
        (   atom_concat(Prefix, File, Path)
        ->  true
        ;   Directory == '.',
            \+ is_absolute_file_name(Path),
            File = Path
        )
    ;   nonvar(File)
    ->  atom_concat(Prefix, File, Path),
        ( Prefix == (/) -> Directory = Prefix ; atom_concat(Directory, /, Prefix) )
    ;   file_directory_name(Path, Directory),
        file_base_name(Path, File)
    ).

with_slash(Directory, Prefix) :-
    ( sub_atom(Directory, _, 1, 0, /) -> Prefix = Directory ; atom_concat(Directory, /, Prefix) ).

%! relative_file_name(?Path, +Origin, ?Relative) is det.
%  Relative leads to the absolute Path from the directory of the file Origin.
%      ?- relative_file_name('/a/b/c', '/a/d/e', Relative).
relative_file_name(Path, Origin, Relative) :-
    (   nonvar(Path)
    ->  segments(Path, To),
        segments(Origin, Named),
        ( sub_atom(Origin, _, 1, 0, /) -> append(Named, [''], From) ; From = Named ),
        route(To, From, Steps),
        ( Steps == [] -> Relative = '.' ; atomic_list_concat(Steps, /, Relative) )
    ;   ( sub_atom(Origin, _, 1, 0, /) -> Base = Origin ; file_directory_name(Origin, Base) ),
        directory_file_path(Base, Relative, Joined),
        absolute_file_name(Joined, Path)
    ).

segments(File, Segments) :-
    absolute_file_name(File, Path),
    atomic_list_concat(Parts, /, Path),
    exclude(==(''), Parts, Segments).

% The last segment of From is a file, and takes no step to leave.
route([Same|To], [Same|From], Steps) :- !,
    route(To, From, Steps).
route(To, From, Steps) :-
    findall('..', nextto(_, _, From), Steps, To).

%! directory_member(+Directory, -Path, +Options) is nondet.
%  Path is an entry of Directory. The options are recursive(Bool), follow_links(Bool), hidden(Bool),
%  extensions(List), file_type(Type), access(Mode), matches(Glob), exclude(Glob),
%  exclude_directory(Glob) and file_errors(fail, warning or error). A link to a directory that has
%  been searched is not followed.
directory_member(Directory, Path, Options) :-
    merge_options(Options, [], Plain),
    empty_nb_set(Searched),
    search(Directory, Path, Plain, Searched).

search(Directory, Path, Options, Searched) :-
    catch(entries(Directory, Names), error(Formal, Context),
          unreadable(error(Formal, Context), Options)),
    '$real_path'(Directory, Real),
    add_nb_set(Real, Searched, IsNew),
    ( IsNew == true -> true ; \+ is_link(Directory) ),
    member(Name, Names),
    \+ ( option(hidden(false), Options), sub_atom(Name, 0, _, _, '.') ),
    directory_file_path(Directory, Name, Entry),
    \+ ( option(follow_links(false), Options), is_link(Entry) ),
    (   forall(member(Option, Options), admits(Option, Name, Entry)),
        Path = Entry
    ;   option(recursive(true), Options),
        exists_directory(Entry),
        \+ ( option(exclude_directory(Glob), Options), wildcard_match(Glob, Name) ),
        search(Entry, Path, Options, Searched)
    ).

is_link(Path) :-
    read_link(Path, _, _).

entries(Directory, Names) :-
    directory_files(Directory, All),
    subtract(All, ['.', '..'], Names).

unreadable(Error, Options) :-
    (   memberchk(file_errors(error), Options)
    ->  throw(Error)
    ;   \+ memberchk(file_errors(fail), Options),
        print_message(warning, Error),
        fail
    ).

admits(extensions(Extensions), Name, _) :- !,
    file_name_extension(_, Extension, Name),
    memberchk(Extension, Extensions).
admits(file_type(directory), _, Path) :- !,
    exists_directory(Path).
admits(file_type(Type), Name, Path) :- memberchk(Type, [prolog, source]), !,
    admits(extensions([pl, prolog]), Name, Path).
admits(file_type(Type), _, Path) :- !,
    (   memberchk(Type, [txt, regular])
    ->  \+ exists_directory(Path)
    ;   '$ignore_option'(file_type(Type), directory_member/3)
    ).
admits(access(Mode), _, Path) :- !,
    access_file(Path, Mode).
admits(matches(Glob), Name, _) :- !,
    wildcard_match(Glob, Name).
admits(exclude(Glob), Name, _) :- !,
    \+ wildcard_match(Glob, Name).
admits(_, _, _).

%! make_directory_path(+Directory) is det.
%  Creates Directory and those above it, where they are missing.
make_directory_path(Directory) :-
    (   exists_directory(Directory)
    ->  true
    ;   file_directory_name(Directory, Parent),
        ( Parent == Directory -> true ; make_directory_path(Parent) ),
        ensure_directory(Directory)
    ).

%! ensure_directory(+Directory) is det.
%  Creates Directory if it is missing.
ensure_directory(Directory) :-
    ( exists_directory(Directory) -> true ; make_directory(Directory) ).

%! copy_file(+From, +To) is det.
%  Copies the file From to the file To, or into To if that is a directory.
copy_file(From, To) :-
    (   exists_directory(To)
    ->  file_base_name(From, Name),
        directory_file_path(To, Name, Target)
    ;   Target = To
    ),
    % Opening the target would empty the source.
    ( exists_file(From), same_file(From, Target) -> permission_error(copy, file, From) ; true ),
    setup_call_cleanup(
        open(From, read, In, [type(binary)]),
        setup_call_cleanup(open(Target, write, Out, [type(binary)]),
                           copy_stream_data(In, Out),
                           close(Out)),
        close(In)).

%! copy_directory(+From, +To) is det.
%  Copies all that is in the directory From into To, which is created if it is missing.
copy_directory(From, To) :-
    entries(From, Names),
    ensure_directory(To),
    forall(member(Name, Names), copy_entry(From, To, Name)).

copy_entry(From, To, Name) :-
    directory_file_path(From, Name, Source),
    directory_file_path(To, Name, Target),
    ( exists_directory(Source) -> copy_directory(Source, Target) ; copy_file(Source, Target) ).

%! delete_directory_and_contents(+Directory) is det.
%  Removes Directory and all that is in it. A symbolic link is removed, not followed.
delete_directory_and_contents(Directory) :-
    (   is_link(Directory)
    ->  delete_file(Directory)
    ;   delete_directory_contents(Directory),
        delete_directory(Directory)
    ).

%! delete_directory_contents(+Directory) is det.
%  Removes all that is in Directory.
delete_directory_contents(Directory) :-
    entries(Directory, Names),
    forall(member(Name, Names), delete_entry(Directory, Name)).

delete_entry(Directory, Name) :-
    directory_file_path(Directory, Name, Path),
    ( exists_directory(Path) -> delete_directory_and_contents(Path) ; delete_file(Path) ).

%! link_file(+Target, +Link, +Type) is det.
%  Makes Link, a link to Target, of the Type hard or symbolic.
link_file(Target, Link, Type) :-
    must_be(atom, Type),
    ( memberchk(Type-IsHard, [hard-true, symbolic-false]) -> true ; domain_error(link_type, Type) ),
    '$link_file'(Target, Link, IsHard).

%! chmod(+File, +Change) is det.
%  Sets the permissions of File to a mode, or adds +Mode, or takes away -Mode. A mode is an integer,
%  suid, sgid, svtx, letters of ugo and then of rwx as in ugx, or a list of these.
chmod(File, Change) :-
    must_be(ground, Change),
    (   Change = +Mode -> mode_bits(Mode, Added), Kept = 0o7777
    ;   Change = -Mode -> mode_bits(Mode, Removed), Kept is 0o7777 - Removed, Added = 0
    ;   mode_bits(Change, Added), Kept = 0
    ),
    '$change_permissions'(File, Kept, Added).

mode_bits(Mode, Bits) :-
    (   is_list(Mode)
    ->  maplist(mode_bits, Mode, Parts),
        foldl(with_bits, Parts, 0, Bits)
    ;   integer(Mode)
    ->  must_be(between(0, 0o7777), Mode),
        Bits = Mode
    ;   memberchk(Mode-Bits, [suid-0o4000, sgid-0o2000, svtx-0o1000])
    ->  true
    ;   atom(Mode),
        atom_chars(Mode, Letters),
        append(Who, What, Letters),
        letter_bits(Who, [u-0o100, g-0o10, o-1], Users),
        letter_bits(What, [r-4, w-2, x-1], Rights)
    ->  ( Users =:= 0 -> Bits is 0o111 * Rights ; Bits is Users * Rights )
    ;   domain_error(file_mode, Mode)
    ).

letter_bits([], _, 0).
letter_bits([Letter|Letters], Table, Bits) :-
    memberchk(Letter-Own, Table),
    letter_bits(Letters, Table, Others),
    with_bits(Own, Others, Bits).

with_bits(Added, Bits0, Bits) :-
    Bits is Bits0 \/ Added.

%! set_time_file(+File, ?Old, +New) is det.
%  Old and New are lists that may hold modified(Stamp), to get and to set that time of File. A new
%  Stamp may be now. The times access and changed are not known.
set_time_file(File, Old, New) :-
    ( var(Old) -> Old = [modified(_)] ; must_be(list, Old) ),
    must_be(list, New),
    maplist(old_time(File), Old),
    maplist(new_time(File), New).

old_time(File, Time) :-
    ( Time = modified(Stamp) -> time_file(File, Stamp) ; domain_error(known_file_time, Time) ).

new_time(File, Time) :-
    (   Time = modified(Given)
    ->  ( Given == now -> get_time(Stamp) ; Stamp = Given ),
        Microseconds is round(Stamp * 1000000),
        '$set_modified'(File, Microseconds)
    ;   '$ignore_option'(Time, set_time_file/3)
    ).
