% Files, folders and the environment. The working directory is a temporary one.

:- use_module(library(filesex)).

workload(open_and_close, N) :- file(a), repeated(N, ( open(a, read, S), close(S), open(a, append, T, []), close(T) )).
workload(exists_file, N) :- file(a), repeated(N, ( exists_file(a), \+ exists_directory(a), access_file(a, read) )).
workload(file_properties, N) :- file(a), repeated(N, ( size_file(a, 4), time_file(a, _), same_file(a, './a'), \+ read_link(a, _, _) )).
workload(rename_file, N) :- file(a), repeated(N, ( rename_file(a, b), rename_file(b, a) )).
workload(copy_file, N) :- file(a), repeated(N, ( copy_file(a, b), delete_file(b) )).
workload(copy_large_file, N) :- prose(N, L), write_file(a, format("~s", [L])), timed(copy_file(a, b)), size_file(b, N).
workload(make_directory, N) :- repeated(N, ( make_directory(d), delete_directory(d) )).
workload(directory_trees, N) :-
    repeated(N, ( make_directory_path('d/e'), ensure_directory(d), copy_directory(d, f), delete_directory_contents(d),
                  delete_directory_and_contents(f) )).
workload(directory_files, N) :- folder, repeated(N, directory_files(d, L)), length(L, 12).
workload(directory_member, N) :- folder, repeated(N, findall(F, directory_member(d, F, []), L)), length(L, 10).
workload(expand_file_name, N) :- folder, repeated(N, expand_file_name('d/*1*', [_, _])).
workload(working_directory, N) :- repeated(N, working_directory(D, D)).
workload(tmp_file, N) :- repeated(N, tmp_file(cliff, F)), atom(F).
workload(tmp_file_stream, N) :-
    repeated(N, ( tmp_file_stream(text, F, S), close(S), delete_file(F), tmp_file_stream(G, T, []), close(T), delete_file(G) )).
workload(file_names, N) :-
    repeated(N, ( file_base_name('/a/b.pl', B), file_directory_name('/a/b.pl', '/a'), file_name_extension(b, pl, B),
                  is_absolute_file_name('/a') )).
workload(directory_file_path, N) :- repeated(N, directory_file_path(a, b, 'a/b')).
workload(relative_file_name, N) :- repeated(N, relative_file_name('/a/b/c', '/a/d/e', '../b/c')).
workload(absolute_file_name, N) :- repeated(N, absolute_file_name(a, Path)), is_absolute_file_name(Path).
workload(search_for_file, N) :- file('a.pl'), repeated(N, absolute_file_name(a, _, [extensions([pl]), access(read)])).
workload(environment, N) :- repeated(N, ( setenv('CLIFF', high), getenv('CLIFF', high), unsetenv('CLIFF') )).
workload(shell_commands, N) :- folder, repeated(N, ( pushd(d), pwd, dirs, ls, ls('*1'), cd(..), popd )).

file(Name) :- write_file(Name, write(text)).

folder :- make_directory_path(d), forall(( between(1, 10, I), atom_concat('d/', I, Name) ), file(Name)).
