% Tests of library(http/html_head).

:- use_module(library(http/html_write)).
:- use_module(library(http/html_head)).

http:location(js, root(js), []).

:- html_resource(js('app.js'), [requires('util.js')]).
:- html_resource(pair, [virtual(true), ordered(true), requires(['/z.js', '/a.css'])]).
:- html_resource('/all.js', [aggregate(['/p.js', '/q.js'])]).
:- html_resource('/p.js', [requires('/base.js')]).
:- html_resource('/hen.js', [requires('/egg.js')]).
:- html_resource('/egg.js', [requires('/hen.js')]).

% The addresses in the head, for a request of each of Resources.
loaded(Resources, Addresses) :-
    findall(\html_requires(Resource), member(Resource, Resources), Requests),
    phrase(html([head([])|Requests]), Tokens),
    with_output_to(string(Html), print_html(Tokens)),
    split_string(Html, "\"", "", Parts),
    findall(Part, ( member(Part, Parts), string_concat("/", _, Part) ), Addresses).

%?- loaded([js('app.js'), '/js/util.js'], Addresses).
%@ Addresses = ["/js/util.js", "/js/app.js"].
%?- loaded([pair], Addresses).
%@ Addresses = ["/z.js", "/a.css"].
%?- loaded(['/p.js', '/q.js'], Addresses).
%@ Addresses = ["/base.js", "/all.js"].
%?- loaded(['/"><b>.js'], Addresses).
%@ Addresses = ["/&quot;&gt;&lt;b&gt;.js"].
%?- catch(loaded(['/hen.js'], _), error(Error, _), true).
%@ Error = domain_error(acyclic_dependencies, ['/egg.js', '/hen.js']).
%?- catch(loaded([nowhere('a.js')], _), error(Error, _), true).
%@ Error = existence_error(http_alias, nowhere).
%?- once(html_current_resource(js(File))).
%@ File = 'app.js'.
