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

% loaded(+Name, +Text): Text is loaded, in place of what had that Name.
loaded(Name, Text) :-
    setup_call_cleanup(open_string(Text, In), load_files(Name, [stream(In)]), close(In)).

% The clauses of a file that is loaded again keep their place, and its declarations go with it.
%?- forall(member(_Name-_Clauses, [one-"m(1).", two-"m(2).", three-"m(3).", two-"m(b). m(c).", one-"m(a)."]),
%          ( string_concat(":- multifile m/1. ", _Clauses, _Text), loaded(_Name, _Text) )),
%   findall(_X, m(_X), Xs).
%@ Xs = [a, b, c, 3].
%?- loaded(own, ":- dynamic d/1. d(1)."), assertz(d(9), _Reference), loaded(own, ":- dynamic d/1. d(2)."),
%   findall(_X, d(_X), Xs), erase(_Reference), findall(_X, d(_X), Left).
%@ Xs = [2, 9], Left = [2].
%?- loaded(declared, ":- det(e/1). :- meta_predicate g(:, -). e(1). g(X, X)."),
%   loaded(declared, "e(1). e(2). g(X, X)."), findall(_X, e(_X), Xs), g(a, G).
%@ Xs = [1, 2], G = a.

% A hook may end the file, or read on in it.
%?- loaded(ended, ":- module(ended, []). term_expansion(stop, end_of_file). a(1). stop. a(2)."),
%   findall(_X, ended:a(_X), Xs).
%@ Xs = [1].
%?- loaded(reader, ":- module(reader, []). :- discontiguous quoted/1, é/1.
%       term_expansion(quote, quoted(Term)) :- prolog_load_context(stream, In), read(In, Term).
%       quote. é(1). é(2). quote. é(3).
%       :- prolog_load_context(stream, In), line_count(In, Line), skip(In, 0'|), assertz(line(Line)). ) (|
%       é(4)."),
%   findall(_X, reader:quoted(_X), Quoted), findall(_X, reader:é(_X), Loaded), reader:line(Line).
%@ Quoted = [é(1), é(3)], Loaded = [2, 4], Line = 4.
%?- loaded(hooked, ":- module(hooked, []). goal_expansion(short(X), X = 1)."),
%   loaded(caller, "calls(X) :- hooked:short(X)."), calls(X).
%@ X = 1.

% A unit of tests does not take its syntax from another file.
%?- loaded(solution, ":- set_prolog_flag(double_quotes, chars)."),
%   loaded(tests, ":- begin_tests(u). t(\"a\"). :- end_tests(u)."), set_prolog_flag(double_quotes, string),
%   plunit_u:t(Text).
%@ Text = "a".
