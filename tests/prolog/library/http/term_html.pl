% Tests of library(http/term_html).

:- use_module(library(http/html_write)).
:- use_module(library(http/term_html)).

markup(Term, Options, Html) :-
    phrase(term(Term, Options), Tokens),
    with_output_to(string(Html), print_html(Tokens)).

% The text between the tags.
shown(Options, Term, Text) :-
    markup(Term, Options, Html),
    split_string(Html, "<>", "", Parts),
    findall(Part, ( nth0(Index, Parts, Part), Index mod 2 =:= 0 ), Texts),
    atomic_list_concat(Texts, Text).

term_html:portray(secret(_), _) --> html(i(hidden)).

%?- markup('<b>', [quoted(true)], Html).
%@ Html = "<span class=\"pl-quoted-atom\">'&lt;b&gt;'</span>".
%?- markup('"><'(a), [], _Html), once(sub_string(_Html, _, _, _, "data-name=\"&quot;&gt;&lt;\"")).
%@ true.
%?- maplist(shown([]), [(a+b)*c, 1-(-1), a is b, -(1), a:(-1), [a, b|c], f(secret(1))], Texts).
%@ Texts = ['(a+b)*c', '1 - -1', 'a is b', '- 1', 'a: -1', '[a, b|c]', 'f(hidden)'].
%?- shown([max_depth(3), numbervars(true), float_format('~2f')], ['$VAR'(1), 0.5, c], Text).
%@ Text = '[B, 0.50|...]'.
%?- catch(markup(a, [loud], _), error(Error, _), true).
%@ Error = domain_error(option, loud).
