% Tests of library(sgml).

:- include('../support/raises.pl').

xml(Text, Options, Content) :- load_xml(string(Text), Content, Options).

refused(Text, Error) :- raises(xml(Text, [], _), Error).

% Each entity uses the one before it ten times.
laughs(Text) :-
    findall(Line,
            (   between(1, 12, N), M is N - 1,
                format(atom(Use), "&e~d;", [M]),
                findall(Use, between(1, 10, _), Uses), atomic_list_concat(Uses, Body),
                format(atom(Line), "<!ENTITY e~d '~w'>", [N, Body])
            ),
            Lines),
    atomic_list_concat(Lines, Entities),
    format(string(Text), "<!DOCTYPE a [<!ENTITY e0 ''>~w]><a>&e12;</a>", [Entities]).

from_file(Encoding, Text, Content) :-
    tmp_file_stream(Encoding, File, Out),
    write(Out, Text),
    close(Out),
    call_cleanup(load_xml(File, Content, []), delete_file(File)).

%?- xml("<a k='1\n&#65;'>x<!-- c -->&lt;<![CDATA[&]]><?p q?><b/></a>", [], C).
%@ C = [element(a, [k='1 A'], ['x<&', pi('p q'), element(b, [], [])])].
%?- member(_S, [preserve, sgml, default, remove]), xml("<a>\n x  y </a>", [space(_S)], [element(_, _, C)]).
%@ C = ['\n x  y '].
%@ C = [' x  y '].
%@ C = [' x y '].
%@ C = ['x y'].
%?- xml("<a xmlns='u' xmlns:p='v' p:k='1'><p:b/></a>", [dialect(xmlns)], C).
%@ C = [element(u:a, [xmlns=u, xmlns:p=v, v:k='1'], [element(v:b, [], [])])].
%?- xml("<!DOCTYPE a [<!ENTITY e 'v&amp;'><!ENTITY f '&e;&e;'>]><a k='&e;'>&f;</a>", [cdata(string)], C).
%@ C = [element(a, [k='v&'], ["v&v&"])].
%?- from_file(utf8, "<a>é</a>", C), from_file(iso_latin_1, "<?xml version='1.0' encoding='ISO-8859-1'?><a>é</a>", C).
%@ C = [element(a, [], [é])].

%?- refused("<a>\n<b>", E).
%@ E = syntax_error(xml("`<b>` has no end tag", 2)).
%?- refused("<!DOCTYPE a [<!ENTITY e SYSTEM 'other.xml'>]><a>&e;</a>", E).
%@ E = syntax_error(xml("the entity `e` is external, and those are never read", 1)).
%?- laughs(_Text), refused(_Text, E), refused("<!DOCTYPE a [<!ENTITY e '&e;'>]><a>&e;</a>", E).
%@ E = resource_error(xml_entities).
%?- findall('<a>', between(0, 10000, _), _Tags), atomic_list_concat(_Tags, _Text), refused(_Text, E).
%@ E = resource_error(xml_depth).
%?- raises(load_structure(string("<p>"), _, [dialect(html)]), E).
%@ E = not_implemented(dialect, html).

%?- xml_quote_cdata('<é"', A), xml_quote_attribute('<é"', B, utf8).
%@ A = '&lt;&#233;"', B = '&lt;é&quot;'.
%?- include(xml_name, ['a:b-1', '1a', 'a b', é, ''], Names), xml_name(é, utf8).
%@ Names = ['a:b-1'].
%?- include(xml_is_dom, [a, element(a, [k=1], [x]), element(a, [], [f(x)]), _], Documents).
%@ Documents = [element(a, [k=1], [x])].
