% Moving between directories and listing them from the prompt.
%
% A name may hold the wildcards of expand_file_name/2, and may be written without quotes, as in a/b.

:- module(shell, [cd/0, cd/1, pwd/0, ls/0, ls/1, pushd/0, pushd/1, popd/0, dirs/0]).

:- dynamic left/1.

%! cd is semidet.
%! cd(+Directory) is semidet.
%  Makes Directory, by default the home directory, the working directory.
cd :-
    cd(~).

cd(Name) :-
    existing(Name, Paths),
    (   Paths = [Directory]
    ->  working_directory(_, Directory)
    ;   refuse("~w matches more than one file", Name)
    ).

%! pwd is det.
%  Shows the working directory.
pwd :-
    working_directory(Directory, Directory),
    show(Directory).

%! pushd(+Directory) is semidet.
%  As cd/1, but remembers the directory that it leaves.
pushd(Name) :-
    absolute_file_name('.', Old),
    cd(Name),
    asserta(left(Old)).

%! pushd is semidet.
%  Exchanges the working directory with the one that pushd/1 left last.
pushd :-
    (   retract(left(Directory))
    ->  working_directory(Old, Directory),
        asserta(left(Old))
    ;   refuse("~w has no directory to go back to", pushd/0)
    ).

%! popd is semidet.
%  Goes back to the directory that pushd/1 left last, and shows it.
popd :-
    (   retract(left(Directory))
    ->  working_directory(_, Directory),
        show(Directory)
    ;   refuse("~w has no directory to go back to", popd/0)
    ).

%! dirs is det.
%  Shows the working directory, and then those that popd/0 would go back to.
dirs :-
    absolute_file_name('.', Current),
    findall(Directory, left(Directory), Directories),
    show_columns([Current|Directories]).

%! ls is det.
%! ls(+Pattern) is semidet.
%  Shows the files that match Pattern, or those in it if it is a directory.
ls :-
    ls('.').

ls(Pattern) :-
    existing(Pattern, Paths),
    (   Paths = [Directory], exists_directory(Directory)
    ->  directory_files(Directory, All),
        exclude(is_hidden, All, Visible),
        sort(Visible, Names)
    ;   Directory = '.',
        Names = Paths
    ),
    maplist(label(Directory), Names, Labels),
    show_columns(Labels).

is_hidden(Name) :- sub_atom(Name, 0, _, _, '.').

label(Directory, Name, Label) :-
    directory_file_path(Directory, Name, Path),
    ( exists_directory(Path) -> atom_concat(Name, /, Label) ; Label = Name ).

existing(Name, Paths) :-
    must_be(ground, Name),
    format(atom(Pattern), "~w", [Name]),
    expand_file_name(Pattern, Expanded),
    include(exists, Expanded, Paths),
    ( Paths == [] -> refuse("~w does not exist", Name) ; true ).

exists(Path) :- access_file(Path, exist).

refuse(Template, Name) :-
    print_message(warning, format(Template, [Name])),
    fail.

% The names run down each column in turn.
show_columns([]) :- !.
show_columns(Names) :-
    maplist(atom_length, Names, Lengths),
    max_list(Lengths, Longest),
    Width is Longest + 3,
    length(Names, Count),
    Rows is (Count - 1) // max(1, 78 // Width) + 1,
    forall(between(1, Rows, Row), show_row(Names, Row, Rows, Width)).

show_row(Names, Row, Rows, Width) :-
    findall(Cell,
            ( nth1(Place, Names, Name),
              (Place - Row) mod Rows =:= 0,
              format(string(Cell), "~w~t~*|", [Name, Width])
            ),
            Cells),
    atomic_list_concat(Cells, Line),
    show(Line).

show(Text) :-
    print_message(help, format("~w", [Text])).
