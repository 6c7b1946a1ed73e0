% Tests of library(http/html_write).

:- use_module(library(http/html_write)).

shown(Content, Text) :- printed(html(Content), Text).

printed(Rule, Text) :- phrase(Rule, Tokens), with_output_to(string(Text), print_html(Tokens)).

% Text is escaped wherever it stands, but for \List.
%?- shown([b(title('"<'), ['a<b & ', 1]), '~w'-[>], &(copy), &(160), \['<hr>']], Text).
%@ Text = "<b title=\"&quot;&lt;\">a&lt;b &amp; 1</b>&gt;&copy;&#160;<hr>".
%?- shown(a([href('/find'+[q='a&b', n(1)]), class([x, y]), id=a+encode('b c'), hidden], []), Text).
%@ Text = "<a href=\"/find?q=a%26b&amp;n=1\" class=\"x y\" id=\"ab%20c\" hidden></a>".

% What cannot be escaped is refused.
%?- catch(shown(script(['x = "</SCR', 'IPT>"']), _), error(domain_error(Domain, _), _), true).
%@ Domain = cdata.
%?- catch(shown(b('x onclick'=1, []), _), error(Error, _), true).
%@ Error = domain_error(html_name, 'x onclick').
%?- catch(shown(b(1, 2, 3), _), error(Error, _), true).
%@ Error = type_error(html, b(1, 2, 3)).

% Layout.
%?- shown([ul([li(a), li(br([]))]), script('a<b')], Text).
%@ Text = "\n<ul>\n<li>a</li>\n<li><br>\n</li>\n</ul>\n<script>\na<b\n</script>\n".
%?- phrase(html(b(x)), _Tokens), html_print_length(_Tokens, Length).
%@ Length = 8.

% Rules, and the hook.
:- html_meta boxed(html, ?, ?).
boxed(Content) --> html_begin(span(class(box))), html(Content), html_end(span).

:- multifile html_write:expand//1.
html_write:expand(price(Cents)) --> html('$~2d'-[Cents]).

%?- shown(\boxed(i(price(150))), Text).
%@ Text = "<span class=\"box\"><i>$1.50</i></span>".

% Posting.
count(Posts) --> { length(Posts, Count) }, html(Count).

%?- shown([\html_receive(c), \html_receive(c, count), \html_post(c, b), \html_post(c, a), \html_post(c, b)], Text).
%@ Text = "ab3".
%?- printed(page([head([]), body(\html_post(head, title(t))), \html_root_attribute(lang, en)]), _Text),
%       normalize_space(string(Text), _Text).
%@ Text = "<!DOCTYPE html> <html lang=\"en\"> <head> <title>t</title> </head> <body> </body> </html>".

body(plain, Content) --> html(body(main(Content))).

%?- with_output_to(string(_Text), reply_html_page(plain, [], x)), sub_string(_Text, 0, 23, _, Start),
%       once(sub_string(_Text, _, _, _, "<body>\n<main>x</main>")).
%@ Start = "Content-type: text/html".

%?- html_set_options([dialect(xhtml)]), shown([img(src(a)), b([])], Text), html_set_options([dialect(html5)]).
%@ Text = "<img src=\"a\"/><b/>".

% A character that the stream lacks becomes an entity.
%?- tmp_file_stream(ascii, _File, _Out), phrase(html('é'), _Tokens), print_html(_Out, _Tokens), close(_Out),
%       read_file_to_string(_File, Text, []).
%@ Text = "&#233;".
