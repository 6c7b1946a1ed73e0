% Tests of library(sgml_write).

:- include('../support/raises.pl').

written(Writer, Content, Options, Text) :-
    with_output_to(string(Text), call(Writer, Content, [header(false)|Options])).

%?- written(xml_write, element(a, [k=[1, 2]], [element(b, [], []), element(c, [], ['<&'])]), [], T).
%@ T = "<a k=\"1 2\">\n  <b/>\n  <c>&lt;&amp;</c>\n</a>".
%?- written(xml_write, element(u:a, [], [element(u:b, [], [])]), [layout(false), net(false)], T).
%@ T = "<xns1:a xmlns:xns1=\"u\"><xns1:b></xns1:b></xns1:a>".
%?- written(html_write, element(p, [], [a, element(br, [], [])]), [doctype(html)], T).
%@ T = "<!DOCTYPE html>\n\n<p>a<br></p>".
%?- written(sgml_write, element(p, [], [<]), [], T).
%@ T = "<p>&#x3C;</p>".

% What is written reads back the same.
%?- _E = element(a, [k='"<&\n\t'], [']]>\r&é']), written(xml_write, _E, [], _T), load_xml(string(_T), [_E], []).
%@ true.

%?- raises(written(xml_write, element('a b', [], []), [], _), E).
%@ E = domain_error(xml_name, 'a b').
%?- raises(written(html_write, element(script, [], ['</SCRIPT>']), [], _), E).
%@ E = domain_error(text_that_needs_no_escape, '</SCRIPT>').
