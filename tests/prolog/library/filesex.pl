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
%?- in_tree(( catch(copy_file('a/d.pl', a), error(E, _), true), size_file('a/d.pl', Size) )).
%@ E = permission_error(copy, file, 'a/d.pl'), Size = 4.

% Symbolic links.
linked(Goal) :-
    in_tree(( shell('mkdir e && ln -s ../a/b e/out && ln -s . e/loop && ln -s out e/next'), Goal )).

%?- linked(( delete_file('e/next'), members(e, [recursive(true)], Paths) )).
%@ Paths = ['e/loop', 'e/out', 'e/out/c.txt'].
%?- linked(members(e, [recursive(true), follow_links(false)], _)).
%@ false.
%?- linked(( read_link('e/next', Link, Target), \+ read_link(e, _, _) )).
%@ Link = out, Target = 'e/../a/b'.
%?- linked(( delete_directory_and_contents(e), exists_file('a/b/c.txt') )).
%@ true.

%?- in_tree(( link_file('a/d.pl', soft, symbolic), read_link(soft, Held, _),
%             link_file('a/d.pl', hard, hard), set_time_file(hard, _, [modified(1000.0)]),
%             time_file('a/d.pl', Time) )).
%@ Held = 'a/d.pl', Time = 1000.0.
%?- in_tree(( chmod('a/d.pl', +[ux, gx]), access_file('a/d.pl', execute),
%             chmod('a/d.pl', -x), \+ access_file('a/d.pl', execute) )).
%@ true.
%?- catch(chmod(any, xu), error(Error, _), true).
%@ Error = domain_error(file_mode, xu).
