% Reading XML, and escaping text for it.
%
% A document is a list of element(Name, Attributes, Content), where an attribute is Name=Value, and
% Content lists elements, text and pi(Text). SGML and HTML are not read. A document that is not
% well formed is an error. Of a DTD only the entities in the document itself are used.

:- module(sgml,
    [ load_xml/3, load_xml_file/2, load_structure/3, load_html/3, load_html_file/2, load_sgml/3,
      load_sgml_file/2, xml_quote_cdata/2, xml_quote_cdata/3, xml_quote_attribute/2,
      xml_quote_attribute/3, xml_name/1, xml_name/2, xml_is_dom/1
    ]).

%! load_xml(+Source, -Content, +Options) is det.
%! load_xml_file(+File, -Content) is det.
%  As load_structure/3, where the dialect is xml unless Options name another.
%      ?- load_xml(string("<a k='1'>text</a>"), Content, []).
load_xml(Source, Content, Options) :-
    merge_options(Options, [dialect(xml)], All),
    load_structure(Source, Content, All).

load_xml_file(File, Content) :-
    load_xml(File, Content, []).

%! load_html(+Source, -Content, +Options) is det.
%! load_html_file(+File, -Content) is det.
%! load_sgml(+Source, -Content, +Options) is det.
%! load_sgml_file(+File, -Content) is det.
%  These raise an error, because only XML is read.
load_html(_, _, _) :- refuse(html).
load_html_file(_, _) :- refuse(html).
load_sgml(_, _, _) :- refuse(sgml).
load_sgml_file(_, _) :- refuse(sgml).

refuse(Dialect) :-
    throw(error(not_implemented(dialect, Dialect), context(_, 'only xml and xmlns are read'))).

%! load_structure(+Source, -Content, +Options) is det.
%  Content is the document in Source, which is anything that open_any/5 opens. The options are
%  dialect(xml), which is needed unless the text starts with `<?xml`, or dialect(xmlns) for names
%  as URI:Local; keep_prefix(true) for ns(Prefix, URI):Local; space(preserve, sgml, default or
%  remove); cdata(string); attribute_value(string); and encoding(Name). Elements may be 10,000 deep.
load_structure(Source, Content, Given) :-
    merge_options(Given, [], Options),
    forall(( member(Option, Options), \+ honoured(Option) ), '$ignore_option'(Option, load_structure/3)),
    setup_call_cleanup(
        open_any(Source, read, In, Close, []),
        source_text(Source, In, Options, Text),
        close_any(Close)),
    ( sub_string(Text, 0, _, _, "<?xml") -> Apparent = xml ; Apparent = sgml ),
    option(dialect(Dialect), Options, Apparent),
    must_be(atom, Dialect),
    ( memberchk(Dialect, [xml, xmlns]) -> true ; refuse(Dialect) ),
    option(space(Space), Options, preserve),
    option(cdata(Texts), Options, atom),
    option(attribute_value(Values), Options, atom),
    '$xml_read'(Text, shape(Space, Texts, Values), Plain),
    (   Dialect == xmlns
    ->  option(keep_prefix(Keep), Options, false),
        must_be(boolean, Keep),
        list_to_assoc([''-''], Scope),
        maplist(qualified(Keep, Scope), Plain, Qualified),
        Content = Qualified
    ;   Content = Plain
    ).

honoured(dialect(_)).
honoured(space(_)).
honoured(cdata(_)).
honoured(attribute_value(_)).
honoured(keep_prefix(_)).
honoured(encoding(_)).
honoured(number(token)).
honoured(case_sensitive_attributes(true)).
honoured(qualify_attributes(false)).
honoured(max_errors(0)).
honoured(max_errors(1)).

% A file or a stream of bytes says its own encoding. A stream of text has been given one.
source_text(Source, In, Options, Text) :-
    stream_property(In, encoding(Current)),
    (   option(encoding(Name), Options)
    ->  use_encoding(In, Name)
    ;   ( Current == octet ; \+ is_stream(Source), Source \= stream(_), Source \= string(_) ),
        \+ stream_property(In, bom(true))
    ->  set_stream(In, encoding(iso_latin_1)),
        peek_string(In, 200, Start),
        ( declared_encoding(Start, Name) -> use_encoding(In, Name) ; use_encoding(In, utf8) )
    ;   true
    ),
    read_string(In, _, Text).

declared_encoding(Start, Name) :-
    split_string(Start, ">", "", [Declaration|_]),
    split_string(Declaration, " \t\r\n=\"'", "", Pieces),
    exclude(==(""), Pieces, ["<?xml"|Words]),
    nextto("encoding", Name, Words).

use_encoding(In, Name) :-
    downcase_atom(Name, Lower),
    ( stream_encoding(Lower, Encoding) -> true ; Encoding = Lower ),
    set_stream(In, encoding(Encoding)).

stream_encoding('utf-8', utf8).
stream_encoding('us-ascii', utf8).
stream_encoding('iso-8859-1', iso_latin_1).

% Scope maps each prefix to its URI, and '' to the default one.
qualified(Keep, Outer, element(Name, Attributes, Content), Element) :- !,
    foldl(declare, Attributes, Outer, Scope),
    (   prefixed(Name, Prefix, Local)
    ->  full_name(Keep, Scope, Prefix, Local, Full)
    ;   full_name(Keep, Scope, '', Name, Full)
    ),
    maplist(qualified_attribute(Keep, Scope), Attributes, FullAttributes),
    Element = element(Full, FullAttributes, FullContent),
    maplist(qualified(Keep, Scope), Content, FullContent).
qualified(_, _, Other, Other).

declare(Name=Value, Outer, Scope) :-
    (   ( Name == xmlns -> Prefix = '' ; atom_concat('xmlns:', Prefix, Name) )
    ->  atom_string(URI, Value),
        put_assoc(Prefix, Outer, URI, Scope)
    ;   Scope = Outer
    ).

qualified_attribute(Keep, Scope, Name=Value, Full=Value) :-
    ( prefixed(Name, Prefix, Local) -> full_name(Keep, Scope, Prefix, Local, Full) ; Full = Name ).

prefixed(Name, Prefix, Local) :-
    sub_atom(Name, Before, 1, After, :),
    !,
    sub_atom(Name, 0, Before, _, Prefix),
    sub_atom(Name, _, After, 0, Local).

full_name(Keep, Scope, Prefix, Local, Full) :-
    (   memberchk(Prefix, [xml, xmlns])
    ->  Shown = '', URI = Prefix
    ;   get_assoc(Prefix, Scope, URI)
    ->  Shown = Prefix
    ;   existence_error(namespace, Prefix)
    ),
    ( URI == '' -> Full = Local ; Keep == true -> Full = ns(Shown, URI):Local ; Full = URI:Local ).

%! xml_quote_cdata(+Text, -Quoted) is det.
%! xml_quote_cdata(+Text, -Quoted, +Encoding) is det.
%! xml_quote_attribute(+Text, -Quoted) is det.
%! xml_quote_attribute(+Text, -Quoted, +Encoding) is det.
%  Quoted can stand between tags, or between double quotes. What Encoding lacks is escaped too:
%  it is ascii, which is the default, iso_latin_1, utf8 or unicode.
xml_quote_cdata(Text, Quoted) :-
    xml_quote_cdata(Text, Quoted, ascii).

xml_quote_cdata(Text, Quoted, Encoding) :-
    highest(Encoding, Highest),
    '$xml_quote'(Text, '<>&', Highest, decimal, Quoted).

xml_quote_attribute(Text, Quoted) :-
    xml_quote_attribute(Text, Quoted, ascii).

xml_quote_attribute(Text, Quoted, Encoding) :-
    highest(Encoding, Highest),
    '$xml_quote'(Text, '<>&"', Highest, decimal, Quoted).

highest(Encoding, Highest) :-
    must_be(atom, Encoding),
    (   memberchk(Encoding-Code, [ascii-0x7F, iso_latin_1-0xFF, utf8-0x10FFFF, unicode-0xFFFF])
    ->  Highest = Code
    ;   domain_error(encoding, Encoding)
    ).

%! xml_name(@Text) is semidet.
%! xml_name(@Text, +Encoding) is semidet.
%  Text can name an element or an attribute in Encoding, which is ascii by default.
xml_name(Text) :-
    xml_name(Text, ascii).

xml_name(Text, Encoding) :-
    highest(Encoding, Highest),
    '$xml_name'(Text, Highest).

%! xml_is_dom(@Term) is semidet.
%  Term is an element, or a list of content.
xml_is_dom(Term) :-
    ground(Term),
    acyclic_term(Term),
    ( Term = element(_, _, _) -> is_content(Term) ; maplist(is_content, Term) ).

is_content(element(Name, Attributes, Content)) :- !,
    is_name(Name),
    maplist(is_attribute, Attributes),
    maplist(is_content, Content).
is_content(pi(Text)) :- !,
    atom(Text).
is_content(Text) :-
    ( atom(Text) -> true ; string(Text) ).

is_attribute(Name=Value) :-
    is_name(Name),
    ( atomic(Value) -> true ; maplist(atomic, Value) ).

is_name(Name) :-
    ( Name = _:Local -> atom(Local) ; atom(Name) ).
