% Patterns for file names.

%?- wildcard_match('*.{pl,p?o}', 'a.pro'), wildcard_match("[a-cx]*", "bat").
%@ true.
%?- wildcard_match('{a,b{c,d}}', bd), wildcard_match('a\\*', 'a*'), wildcard_match('[a-]', -).
%@ true.
%?- member(Pattern, ['A', ??, 'a?*', '[b-c]', '']), wildcard_match(Pattern, a).
%@ false.
%?- wildcard_match('A*', ab, [case_sensitive(false)]).
%@ true.
%?- catch(wildcard_match('[a', a), error(E, _), true).
%@ E = syntax_error('Unmatched \'[\'').

% Paths are what Pattern expands to in a temporary directory.
expanded(Pattern, Paths) :-
    tmp_file(wildcards, Root),
    make_directory(Root),
    setup_call_cleanup(working_directory(Old, Root),
                       ( plant, expand_file_name(Pattern, Paths) ),
                       ( working_directory(_, Old), delete_directory_and_contents(Root) )).

plant :-
    make_directory(d),
    forall(member(File, ['b.pl', 'a.pl', '.h.pl', 'd/c.pl']),
           ( open(File, write, Out), close(Out) )).

%?- expanded('*.pl', Visible), expanded('.*.pl', Hidden).
%@ Visible = ['a.pl', 'b.pl'], Hidden = ['.h.pl'].
%?- expanded('*/c.pl', Found), expanded('*/z.pl', Missing).
%@ Found = ['d/c.pl'], Missing = [].
%?- expanded('./{a,z}.pl', Paths).
%@ Paths = ['./a.pl'].
%?- expanded('z.pl', Paths).
%@ Paths = ['z.pl'].
%?- setenv('EXAMPLE_FOLDER', d), expanded('$EXAMPLE_FOLDER/*', Paths).
%@ Paths = ['d/c.pl'].
%?- catch(expand_file_name('$EXAMPLE_UNSET/a', _), error(E, _), true).
%@ E = existence_error(variable, 'EXAMPLE_UNSET').
%?- wildcard_match(`A*`, `ab`, [case_sensitive(false)]).
%@ true.

% Alternatives may be empty or hold stars, and outside braces a comma is itself.
%?- include(wildcard_match('x{,a*,{b,}c}y'), [xy, xay, xaqy, xbcy, xcy, xby, 'x,y'], Matches).
%@ Matches = [xy, xay, xaqy, xbcy, xcy].
%?- wildcard_match('a,b}', 'a,b}'), wildcard_match('{[,}]}', '}'), wildcard_match('[а-я]?', 'жж').
%@ true.
%?- catch(wildcard_match('{a,{b}', a), error(E, _), true).
%@ E = syntax_error('Unmatched \'{\'').
%?- expanded('\\.h*', Escaped), expanded('?h.pl', Hidden), expanded('a\\*', Plain).
%@ Escaped = ['.h.pl'], Hidden = [], Plain = ['a*'].

% Neither many stars nor deep braces are a burden.
times(Count, Text, Repeated) :-
    findall(Text, between(1, Count, _), Texts),
    atomic_list_concat(Texts, Repeated).

%?- times(200, '*a', _Stars), times(199, a, _Text), wildcard_match(_Stars, _Text).
%@ false.
%?- times(100000, '{', _Open), times(100000, '}', _Close),
%       atomic_list_concat([_Open, a, _Close], _Pattern), wildcard_match(_Pattern, a).
%@ true.
