% Files, folders, their names, and the environment.

% Names.
%?- file_base_name('/a/b.pl', A), file_base_name('a/c/', B), file_base_name('', C).
%@ A = 'b.pl', B = c, C = ''.
%?- file_directory_name('/a/b.pl', A), file_directory_name(b, B), file_directory_name('/a', /).
%@ A = '/a', B = '.'.
%?- file_name_extension(B, E, 'a.b.pl').
%@ B = 'a.b', E = pl.
%?- file_name_extension(B, E, 'a.d/b').
%@ B = 'a.d/b', E = ''.
%?- file_name_extension(a, pl, A), file_name_extension('b.pl', pl, B),
%   file_name_extension(c, '.pl', C).
%@ A = 'a.pl', B = 'b.pl', C = 'c.pl'.
%?- file_name_extension(B, pl, 'a.pl'), \+ file_name_extension(_, pl, 'a.c').
%@ B = a.
%?- is_absolute_file_name('/a'), \+ is_absolute_file_name(a).
%@ true.
%?- absolute_file_name('/a/./b/../c', P).
%@ P = '/a/c'.
%?- absolute_file_name(b, P, [relative_to('/no such/file')]), absolute_file_name(b, Q, [relative_to('/no such/')]).
%@ P = Q, Q = '/no such/b'.
%?- absolute_file_name(b, P, [relative_to('/'), extensions([txt])]).
%@ P = '/b.txt'.
%?- absolute_file_name('/no/such', _, [access(read), file_errors(fail)]).
%@ false.
%?- catch(absolute_file_name('/no/such', _, [access(read)]), error(E, _), true).
%@ E = existence_error(source_sink, '/no/such').
%?- absolute_file_name(library(absent), _, [access(read), file_errors(fail)]).
%@ false.

% in_folder(:Goal): runs Goal in a new folder that holds the file a.pl.
in_folder(Goal) :-
    tmp_file(files, Folder),
    make_directory(Folder),
    setup_call_cleanup(
        working_directory(Old, Folder),
        ( open('a.pl', write, Out), write(Out, 'a.\n'), close(Out), once(Goal) ),
        ( working_directory(_, Old), delete_directory_and_contents(Folder) )).

%?- in_folder(( exists_file('a.pl'), \+ exists_directory('a.pl'), \+ exists_file('.') )).
%@ true.
%?- in_folder(( size_file('a.pl', N), time_file('a.pl', _T), float(_T),
%   same_file('a.pl', './a.pl') )).
%@ N = 3.
%?- in_folder(( access_file('a.pl', read), access_file(new, write), \+ access_file(new, exist) )).
%@ true.
%?- in_folder(( rename_file('a.pl', b), make_directory(c), directory_files('.', _L),
%   msort(_L, L) )).
%@ L = ['.', .., b, c].
%?- in_folder(( delete_file('a.pl'), \+ exists_file('a.pl') )).
%@ true.
%?- in_folder(( make_directory(d), delete_directory(d), \+ exists_directory(d) )).
%@ true.
%?- in_folder(( absolute_file_name(a, _P, [file_type(prolog), access(read)]),
%   file_base_name(_P, B) )).
%@ B = 'a.pl'.
%?- catch(in_folder(delete_file(absent)), error(E, _), true).
%@ E = existence_error(file, absent).
%?- catch(in_folder(size_file(absent, _)), error(E, _), true).
%@ E = existence_error(file, absent).
%?- catch(in_folder(working_directory(_, absent)), error(E, _), true).
%@ E = existence_error(directory, absent).
%?- catch(in_folder(access_file('a.pl', sideways)), error(E, _), true).
%@ E = domain_error(io_mode, sideways).
%?- catch(exists_file(_), error(E, _), true).
%@ E = instantiation_error.
%?- working_directory(_D, _D), sub_atom(_D, _, 1, 0, /).
%@ true.
%?- tmp_file(a, _A), tmp_file(a, _B), _A \== _B, \+ exists_file(_A).
%@ true.

% The environment reaches other programs.
%?- setenv('EXAMPLE_STATUS', 3), getenv('EXAMPLE_STATUS', V), shell('exit $EXAMPLE_STATUS', S).
%@ V = '3', S = 3.
%?- unsetenv('EXAMPLE_STATUS'), getenv('EXAMPLE_STATUS', _).
%@ false.
%?- shell('exit 0'), \+ shell('exit 1').
%@ true.

% The name of a file may be a list of codes or characters.
%?- tmp_file(listed, _File), atom_codes(_File, _Codes), atom_chars(_File, _Characters),
%   open(_Codes, write, _Out), write(_Out, abc), close(_Out), size_file(_Characters, Size),
%   file_base_name(`a/b`, Base).
%@ Size = 3, Base = b.
