% Writing element(Name, Attributes, Content) terms as XML, HTML or SGML.
%
% Text is always escaped. What cannot be escaped, such as a name with a space in it, is an error.

:- module(sgml_write,
    [xml_write/2, xml_write/3, html_write/2, html_write/3, sgml_write/2, sgml_write/3]).

%! xml_write(+Content, +Options) is det.
%! xml_write(+Stream, +Content, +Options) is det.
%  Writes an element, or a list of content. The options are header(false), layout(false),
%  indent(Columns), net(false) for <a></a> in place of <a/>, doctype(Name) with public(Id) and
%  system(Id), and nsmap(List) with the Prefix=URI that are declared already. A name may be URI:Local.
%      ?- xml_write(element(a, [k=1], ['x < y']), [header(false)]).
xml_write(Content, Options) :- write_document(xml, current_output, Content, Options).
xml_write(Stream, Content, Options) :- write_document(xml, Stream, Content, Options).

%! html_write(+Content, +Options) is det.
%! html_write(+Stream, +Content, +Options) is det.
%  The same for HTML: there is no header, and an element such as br has no end tag.
html_write(Content, Options) :- write_document(html, current_output, Content, Options).
html_write(Stream, Content, Options) :- write_document(html, Stream, Content, Options).

%! sgml_write(+Content, +Options) is det.
%! sgml_write(+Stream, +Content, +Options) is det.
%  The same for SGML with no DTD: each element has an end tag, and escapes are numbers.
sgml_write(Content, Options) :- write_document(sgml, current_output, Content, Options).
sgml_write(Stream, Content, Options) :- write_document(sgml, Stream, Content, Options).

% Style is style(Stream, Dialect, Highest, Layout, Net), where Highest is the last code that the
% stream can hold. Scope lists Prefix=URI, innermost first, and the default prefix is [].
write_document(Dialect, Alias, Content, Given) :-
    ( Alias == current_output -> current_output(Stream) ; Stream = Alias ),
    must_be(acyclic, Content),
    must_be(ground, Content),
    merge_options(Given, [], Options),
    atom_concat(Dialect, '_write', Name),
    forall(( member(Option, Options), \+ honoured(Option) ), '$ignore_option'(Option, Name/3)),
    maplist(switch(Options), [header, layout, net], [Header, Layout, Net]),
    option(indent(Indent), Options, 0),
    must_be(nonneg, Indent),
    option(nsmap(Scope), Options, []),
    must_be(list, Scope),
    encoding(Stream, Encoding, Highest),
    Style = style(Stream, Dialect, Highest, Layout, Net),
    (   Dialect-Header == xml-true
    ->  format(Stream, '<?xml version="1.0" encoding="~w"?>~n~n', [Encoding])
    ;   true
    ),
    doctype(Style, Options),
    ( Layout == true -> indent(Stream, Indent) ; true ),
    ( is_list(Content) -> Items = Content ; Items = [Content] ),
    maplist(with_namespaces(Scope), Items, Complete),
    maplist(item(Style, Scope, Indent), Complete).

honoured(Option) :-
    functor(Option, Name, 1),
    memberchk(Name, [header, layout, net, indent, nsmap, doctype, (public), system]).

switch(Options, Name, Value) :-
    Option =.. [Name, Value],
    option(Option, Options, true),
    must_be(boolean, Value).

% ASCII with escapes is also UTF-8, so that is what a stream of any narrow encoding gets.
encoding(Stream, Name, Highest) :-
    stream_property(Stream, encoding(Encoding)),
    (   memberchk(Encoding, [utf8, text, wchar_t])
    ->  Name = 'UTF-8', Highest = 0x10FFFF
    ;   memberchk(Encoding, [utf16be, utf16le, unicode_be, unicode_le])
    ->  Name = 'UTF-16', Highest = 0x10FFFF
    ;   Encoding == iso_latin_1
    ->  Name = 'ISO-8859-1', Highest = 0xFF
    ;   Name = 'UTF-8', Highest = 0x7F
    ),
    !.

doctype(Style, Options) :-
    (   option(doctype(Name), Options)
    ->  checked_name(Style, Name),
        findall(Id, ( member(Option, [public(Id), system(Id)]), option(Option, Options), Id \== (-) ), Ids),
        maplist(verbatim(Style, '"'), Ids),
        arg(1, Style, Stream),
        format(Stream, "<!DOCTYPE ~w", [Name]),
        (   Ids == []
        ->  true
        ;   option(public(Public), Options), Public \== (-)
        ->  write(Stream, ' PUBLIC')
        ;   write(Stream, ' SYSTEM')
        ),
        forall(member(Id, Ids), format(Stream, ' "~w"', [Id])),
        format(Stream, ">~n~n", [])
    ;   true
    ).

% Declares on an outermost element the namespaces that are used in it and have no prefix.
with_namespaces(Scope, element(Name, Attributes, Content), element(Name, All, Content)) :- !,
    phrase(undeclared(Scope, element(Name, Attributes, Content)), Found),
    list_to_set(Found, URIs),
    (   URIs == []
    ->  All = Attributes
    ;   findall(Prefix, ( sub_term(Key=_, Attributes-Content), declares(Key, Prefix) ; member(Prefix=_, Scope) ), Taken),
        foldl(new_prefix(Taken), URIs, 1-Attributes, _-All)
    ).
with_namespaces(_, Other, Other).

undeclared(Outer, element(Name, Attributes, Content)) --> !,
    { must_be(list, Attributes), must_be(list, Content), foldl(declare, Attributes, Outer, Scope) },
    foldl(undeclared_attribute(Scope), Attributes),
    undeclared_name(element, Scope, Name),
    foldl(undeclared(Scope), Content).
undeclared(_, _) --> [].

undeclared_attribute(Scope, Name=_) -->
    undeclared_name(attribute, Scope, Name).

undeclared_name(Kind, Scope, Name) -->
    ( { Name = Space:_, \+ prefix(Kind, Scope, Space, _) } -> { uri(Space, URI) }, [URI] ; [] ).

new_prefix(Taken, URI, First-Attributes, Next-[xmlns:Prefix=URI|Attributes]) :-
    between(First, inf, Number),
    atom_concat(xns, Number, Prefix),
    \+ memberchk(Prefix, Taken),
    !,
    Next is Number + 1.

declare(Attribute, Outer, Scope) :-
    ( Attribute = (Name=Value) -> true ; type_error(xml_attribute, Attribute) ),
    (   declares(Name, Prefix)
    ->  atom_string(URI, Value),
        Scope = [Prefix=URI|Outer]
    ;   Scope = Outer
    ).

declares(xmlns, []) :- !.
declares(Space:Prefix, Prefix) :- !, uri(Space, xmlns).
declares(Name, Prefix) :- atom(Name), atom_concat('xmlns:', Prefix, Name).

uri(Space, URI) :-
    ( Space = ns(_, Inner) -> URI = Inner ; URI = Space ).

% The default namespace does not reach attributes, and an inner declaration hides an outer one.
prefix(Kind, Scope, Space, Prefix) :-
    uri(Space, URI),
    (   memberchk(URI, [xml, xmlns])
    ->  Prefix = URI
    ;   URI == 'http://www.w3.org/XML/1998/namespace'
    ->  Prefix = xml
    ;   member(Prefix=URI, Scope),
        Kind-Prefix \== attribute-[],
        memberchk(Prefix=Innermost, Scope),
        Innermost == URI
    ->  true
    ).

spelt_name(Style, Kind, Scope, Name, Spelt) :-
    (   Name = Space:Local
    ->  prefix(Kind, Scope, Space, Prefix),
        ( Prefix == [] -> Spelt = Local ; atomic_list_concat([Prefix, :, Local], Spelt) )
    ;   Spelt = Name
    ),
    checked_name(Style, Spelt).

checked_name(style(_, _, Highest, _, _), Name) :-
    ( '$xml_name'(Name, Highest) -> true ; domain_error(xml_name, Name) ).

item(Style, Outer, Indent, element(Name, Attributes, Content)) :- !,
    Style = style(Stream, Dialect, _, _, Net),
    foldl(declare, Attributes, Outer, Scope),
    spelt_name(Style, element, Scope, Name, Tag),
    maplist(spelt_attribute(Style, Scope), Attributes, Pairs),
    format(Stream, "<~w", [Tag]),
    attributes(Style, Indent, Pairs),
    (   Content == [], Dialect-Net == xml-true
    ->  write(Stream, '/>')
    ;   Content == [], Dialect == html, is_void(Tag)
    ->  write(Stream, >)
    ;   write(Stream, >),
        content(Style, Scope, Indent, Tag, Content),
        format(Stream, "</~w>", [Tag])
    ).
item(Style, _, _, pi(Text)) :- !,
    Style = style(Stream, Dialect, _, _, _),
    ( Dialect == xml -> End = '?>' ; End = (>) ),
    verbatim(Style, End, Text),
    format(Stream, "<?~w~w", [Text, End]).
item(Style, _, _, Text) :-
    ( atomic(Text) -> true ; type_error(sgml_content, Text) ),
    escaped(Style, '<>&\r', Text, Escaped),
    arg(1, Style, Stream),
    write(Stream, Escaped).

is_void(Tag) :-
    memberchk(Tag, [area, base, br, col, embed, hr, img, input, link, meta, param, source, track, wbr]).

spelt_attribute(Style, Scope, Name=Value, Spelt=Text) :-
    spelt_name(Style, attribute, Scope, Name, Spelt),
    ( is_list(Value) -> atomic_list_concat(Value, ' ', Text) ; must_be(atomic, Value), Text = Value ).

% Attributes that take over 60 columns in all get a line each.
attributes(Style, Indent, Pairs) :-
    Style = style(Stream, _, _, Layout, _),
    foldl(add_width, Pairs, 0, Width),
    forall(member(Name=Text, Pairs),
           (   ( Layout == true, Width > 60 -> new_line(Stream, Indent + 4) ; put_char(Stream, ' ') ),
               escaped(Style, '<&"\t\n\r', Text, Escaped),
               format(Stream, '~w="~w"', [Name, Escaped])
           )).

add_width(Name=Text, Before, After) :-
    atom_length(Name, NameWidth),
    atom_length(Text, TextWidth),
    After is Before + NameWidth + TextWidth + 4.

% HTML has no escapes inside a script or a style sheet. Layout goes only where there is no text.
content(Style, Scope, Indent, Tag, Content) :-
    Style = style(Stream, Dialect, _, Layout, _),
    (   Dialect == html, memberchk(Tag, [script, style])
    ->  atomic_list_concat(Content, Text),
        atom_concat('</', Tag, End),
        verbatim(Style, End, Text),
        write(Stream, Text)
    ;   Layout == true,
        exclude(is_blank, Content, Elements),
        Elements \== [],
        forall(member(Element, Elements), Element = element(_, _, _))
    ->  Inner is Indent + 2,
        forall(member(Element, Elements), ( new_line(Stream, Inner), item(Style, Scope, Inner, Element) )),
        new_line(Stream, Indent)
    ;   maplist(item(Style, Scope, 0), Content)
    ).

is_blank(Text) :-
    atom(Text),
    split_string(Text, "", " \t\r\n", [""]).

escaped(style(_, Dialect, Highest, _, _), Specials, Text, Escaped) :-
    ( Dialect == sgml -> References = unnamed ; References = hexadecimal ),
    '$xml_quote'(Text, Specials, Highest, References, Escaped).

% Text goes where there are no escapes, so it must not hold End, nor anything that needs one.
verbatim(Style, End, Text) :-
    downcase_atom(Text, Lower),
    (   \+ sub_atom(Lower, _, _, _, End), escaped(Style, '', Text, Text)
    ->  true
    ;   domain_error(text_that_needs_no_escape, Text)
    ).

new_line(Stream, Indent) :-
    nl(Stream),
    indent(Stream, Indent).

indent(Stream, Columns) :-
    Tabs is Columns // 8,
    Spaces is Columns mod 8,
    format(Stream, "~*c~*c", [Tabs, 0'\t, Spaces, 0'\s]).
