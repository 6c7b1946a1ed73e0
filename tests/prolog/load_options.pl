% The options of load_files/2 and absolute_file_name/3.

% saved(+Text, +Encoding, -File): File is a new source file.
saved(Text, Encoding, File) :-
    tmp_file_stream(File, Out, [extension(pl), encoding(Encoding)]),
    write(Out, Text),
    close(Out).

%?- saved(":- writeln(loaded).", utf8, _F),
%   forall(member(_If, [not_loaded, not_loaded, changed, exists, true]), load_files(_F, [if(_If)])).
%@ loaded
%@ loaded
%@ true.
%?- saved("v(1).", utf8, _F), load_files(_F), sleep(0.05), open(_F, write, _S), write(_S, "v(2)."),
%   close(_S), load_files(_F, [if(not_loaded)]), v(A), load_files(_F, [if(changed)]), v(B).
%@ A = 1, B = 2.
%?- load_files(no_such_file, [if(exists)]).
%@ true.
%?- saved("word(é).", iso_latin_1, _F), load_files(_F, [encoding(iso_latin_1)]), word(W).
%@ W = é.
%?- open_string("typed(1).", _S), load_files(text, [stream(_S), module(other)]), other:typed(X).
%@ X = 1.
%?- saved(":- module(two, [a/0, b/0]). a. b.", utf8, _F),
%   load_files(_F, [imports([a/0]), must_be_module(true)]), a, catch(b, error(E, _), true).
%@ E = existence_error(procedure, b/0).
%?- saved(":- writeln(wrong).", utf8, _F),
%   catch(load_files(_F, [must_be_module(true)]), error(domain_error(Domain, _), _), true).
%@ Domain = module_file.

%?- absolute_file_name(a, P, [relative_to('/'), extensions([x, y]), solutions(all)]).
%@ P = '/a.x'.
%@ P = '/a.y'.
%?- setenv('EXAMPLE_FOLDER', '/some'), absolute_file_name('$EXAMPLE_FOLDER/a', P, [expand(true)]).
%@ P = '/some/a'.
%?- absolute_file_name('/', _, [access(read), file_errors(fail)]).
%@ false.
%?- absolute_file_name('/', P, [access(read), file_type(directory)]).
%@ P = (/).
%?- absolute_file_name('/a', [extensions([x])], P).
%@ P = '/a.x'.
%?- catch(absolute_file_name(a, _, [file_type(odd)]), error(E, _), true).
%@ E = domain_error(file_type, odd).
