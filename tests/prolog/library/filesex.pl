% Tests of library(filesex).

% Calls Goal once in a temporary directory that holds a/b/c.txt and a/d.pl.
in_tree(Goal) :-
    tmp_file(tree, Root),
    make_directory(Root),
    setup_call_cleanup(working_directory(Old, Root),
                       ( plant, once(Goal) ),
                       ( working_directory(_, Old), delete_directory_and_contents(Root) )),
    \+ exists_directory(Root).

plant :-
    make_directory_path('a/b'),
    setup_call_cleanup(open('a/d.pl', write, Out), write(Out, text), close(Out)),
    copy_file('a/d.pl', 'a/b/c.txt').

members(Directory, Options, Paths) :-
    setof(Path, directory_member(Directory, Path, Options), Paths).

% Paths.
%?- directory_file_path(a, b, P), directory_file_path('a/', b, Q), directory_file_path(a, '/b', R).
%@ P = Q, Q = 'a/b', R = '/b'.
%?- directory_file_path(Directory, File, 'a/b/c').
%@ Directory = 'a/b', File = c.
%?- directory_file_path(a, File, 'a/b/c'), directory_file_path(Directory, 'b/c', 'a/b/c').
%@ File = 'b/c', Directory = a.
%?- relative_file_name('/a/b/c', '/a/d/e', Relative), relative_file_name(Path, '/a/d/e', Relative).
%@ Relative = '../b/c', Path = '/a/b/c'.

% Directories.
%?- in_tree(members(a, [], Paths)).
%@ Paths = ['a/b', 'a/d.pl'].
%?- in_tree(members(a, [recursive(true), extensions([txt])], Paths)).
%@ Paths = ['a/b/c.txt'].
%?- in_tree(members(a, [recursive(true), matches('[c-d].{pl,t?t}'), exclude('d*')], Paths)).
%@ Paths = ['a/b/c.txt'].
%?- in_tree((copy_directory(a, z), members(z, [recursive(true)], Paths))).
%@ Paths = ['z/b', 'z/b/c.txt', 'z/d.pl'].
%?- in_tree((copy_file('a/d.pl', 'a/b'), read_file_to_string('a/b/d.pl', Text, []))).
%@ Text = "text".
%?- in_tree((delete_directory_contents(a), exists_directory(a), \+ directory_member(a, _, []))).
%@ true.
