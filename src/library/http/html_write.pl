% Making HTML from terms.
%
% The grammar html//1 turns a term into a list of tokens, and print_html/1 prints those. A token is
% text that is ready to print, nl(Count) for at least so many newlines, or mailbox(Channel, What),
% which moves content to another place in the page.
%
% Text and the values of attributes are escaped as they become tokens. Only \List gets around that.

:- module(html_write,
    [ html//1, html_begin//1, html_end//1, html_quoted//1, html_quoted_attribute//1,
      page//1, page//2, page//3, reply_html_page/2, reply_html_page/3, reply_html_partial/1,
      html_post//2, html_receive//1, html_receive//2, html_root_attribute//2, xhtml_ns//2,
      print_html/1, print_html/2, html_print_length/2,
      html_set_options/1, html_current_option/1, (html_meta)/1, op(1150, fx, html_meta)
    ]).

:- meta_predicate
    html(:, ?, ?), page(:, ?, ?), page(:, :, ?, ?), page(+, :, :, ?, ?),
    reply_html_page(:, :), reply_html_page(+, :, :), reply_html_partial(:),
    html_post(+, :, ?, ?), html_receive(+, 3, ?, ?), html_meta(:).

:- multifile
    html_write:expand//1, html_write:expand_attribute_value//1, html_write:layout/3,
    html_write:html_head_expansion/2.

% SWI-Prolog's library declares these too, so programs add to them from several files without doing so.
:- multifile sandbox:safe_meta/2, sandbox:safe_meta_predicate/1, sandbox:safe_primitive/1.

%! html(:Content)// is det.
%  The tokens for Content: text, Format-Arguments, &(Entity), Tag(Content), Tag(Attributes, Content),
%  \Rule to call a grammar rule, \List for text that is HTML already, or a list of these. An attribute
%  is Name(Value), Name=Value or Name. A value is text, Format-Arguments, A+B, encode(Text),
%  Path+Parameters or a list of words. The hook html_write:expand//1 may add to these forms.
%      ?- phrase(html(p(class(note), ['1 < 2', b(indeed)])), Tokens), print_html(Tokens).
html(Module:Content) -->
    { must_be(acyclic, Content) },
    content(Content, Module).

content(Content, _) --> { var(Content), !, instantiation_error(Content) }.
content([], _) --> !.
content([First|Rest], Module) --> !, content(First, Module), content(Rest, Module).
content(Content, _) --> html_write:expand(Content), !.
content(Text, _) --> { atomic(Text) }, !, html_quoted(Text).
content(Module:Content, _) --> !, content(Content, Module).
content(\Raw, Module) --> { is_list(Raw) }, !, foldl(raw(Module), Raw).
content(\Rule, Module) --> !, call(Module:Rule).
content(Format-Arguments, Module) --> !,
    { formatted(Module, Format, Arguments, Text) },
    html_quoted(Text).
content(&(Entity), _) --> !,
    ( { integer(Entity) } -> ['&#', Entity] ; [&], name(Entity) ),
    [;].
content(element(Tag, Attributes, Content), Module) --> !, element(Tag, Attributes, Content, Module).
content(Element, Module) -->
    (   { Element =.. [Tag, Argument] }
    ->  (   { tag_layout(Tag, _, empty) }
        ->  element(Tag, Argument, [], Module)
        ;   element(Tag, [], Argument, Module)
        )
    ;   { Element =.. [Tag, Attributes, Content] }
    ->  element(Tag, Attributes, Content, Module)
    ;   { type_error(html, Element) }
    ).

raw(Module, Raw) -->
    (   { atomic(Raw) }
    ->  [Raw]
    ;   { subsumes_term(_-_, Raw) }
    ->  { Raw = Format-Arguments, formatted(Module, Format, Arguments, Text) },
        [Text]
    ;   content(Raw, Module)
    ).

formatted(Module, Format, Arguments, Text) :-
    call(Module:format, string(Text), Format, Arguments).

% Elements

element(Tag, Attributes, Content, Module) -->
    (   { Content == [], html_current_option(dialect(Dialect)), is_xml(Dialect) }
    ->  start_tag(Tag, Attributes, '/>')
    ;   start_tag(Tag, Attributes, >),
        ( { Tag == script ; Tag == style } -> code(Tag, Content, Module) ; content(Content, Module) ),
        html_end(Tag)
    ).

% A browser reads no entities in a script or a style sheet. So the text stays as it is, and must not
% hold anything that would end the element, or hide its end.
code(Tag, Content, Module) -->
    { phrase(code_tokens(Content, Module), Tokens),
      with_output_to(string(Text), print_html(Tokens)),
      string_lower(Text, Lower),
      (   (   atom_concat(</, Tag, End), sub_string(Lower, _, _, _, End)
          ;   sub_string(Lower, _, _, _, "<!--"), sub_string(Lower, _, _, _, "<script")
          )
      ->  domain_error(cdata, Text)
      ;   true
      )
    },
    ( { Text == "" } -> [] ; [Text] ).

code_tokens(Content, Module) -->
    ( { is_list(Content) } -> foldl(raw(Module), Content) ; raw(Module, Content) ).

%! html_begin(+Element)// is det.
%! html_end(+Element)// is det.
%  The start tag or the end tag alone. Element is a tag, or a term whose arguments are attributes.
html_begin(Element) -->
    { Element =.. [Tag|Attributes],
      (   tag_layout(Tag, _, empty), html_current_option(dialect(Dialect)), is_xml(Dialect)
      ->  Close = '/>'
      ;   Close = (>)
      )
    },
    start_tag(Tag, Attributes, Close).

html_end(Element) -->
    { functor(Element, Tag, _), tag_layout(Tag, _, End) },
    ( { Tag == head } -> html_receive(head, in_order) ; [] ),
    (   { End == empty }
    ->  []
    ;   { End = Before-After -> true ; Before = 0, After = 0 },
        newlines(Before), [</], name(Tag), [>], newlines(After)
    ).

start_tag(Tag, Attributes, Close) -->
    { must_be(atom, Tag), tag_layout(Tag, Before-After, _) },
    newlines(Before), [<], name(Tag),
    attributes(Attributes),
    ( { Tag == html } -> root_attributes(Attributes) ; [] ),
    [Close], newlines(After).

newlines(Count) -->
    ( { Count =:= 0 } -> [] ; [nl(Count)] ).

% A name cannot be escaped, so one that would end its tag or start another attribute is refused.
name(Name) -->
    (   { subsumes_term(_:_, Name) }
    ->  { Name = Space:Local },
        name(Space), [:], name(Local)
    ;   { must_be(atomic, Name), split_string(Name, " \t\n\r\f\"'<>/=&", "", [Whole]), Whole \== "" }
    ->  [Name]
    ;   { domain_error(html_name, Name) }
    ).

% tag_layout(+Tag, -Start, -End): the newlines around each tag, as Before-After. End may also be empty,
% for an element that has no end tag.
tag_layout(Tag, Start, End) :-
    (   html_write:layout(Tag, GivenStart, GivenEnd)
    ->  Start-End = GivenStart-GivenEnd
    ;   usual_layout(Tags, UsualStart, UsualEnd), memberchk(Tag, Tags)
    ->  Start-End = UsualStart-UsualEnd
    ;   Start-End = (0-0)-(0-0)
    ).

usual_layout([p], 2-1, 0-0).
usual_layout([div, li, option, title, tr], 1-0, 0-1).
usual_layout([h1, h2, h3, h4], 2-0, 0-2).
usual_layout([address, blockquote, center, dl, form, frameset, ol, table], 2-1, 1-2).
usual_layout([body, caption, head, html, iframe, map, script, select, style, ul], 1-1, 1-1).
usual_layout([dt], 1-0, 0-0).
usual_layout([pre], 2-1, 0-2).
usual_layout([textarea], 1-1, 0-1).
usual_layout([br], 0-1, empty).
usual_layout([col, img, wbr], 0-0, empty).
usual_layout([area, input, param, source, track], 1-0, empty).
usual_layout([base, embed, hr, link, meta], 1-1, empty).

% Attributes

attributes(Attribute) --> { var(Attribute), !, instantiation_error(Attribute) }.
attributes([]) --> !.
attributes([First|Rest]) --> !, attributes(First), attributes(Rest).
attributes(Name=Value) --> !, [' '], name(Name), ['="'], value(Value), ['"'].
attributes(Space:Attribute) --> { Attribute =.. [Name, Value] }, !, attributes((Space:Name)=Value).
attributes(Attribute) --> { Attribute =.. [Name, Value] }, !, attributes(Name=Value).
attributes(Name) --> [' '], name(Name).

value(Value) --> { var(Value), !, instantiation_error(Value) }.
value([]) --> !.
value(Text) --> { atomic(Text) }, !, html_quoted_attribute(Text).
value(Value) --> html_write:expand_attribute_value(Value), !.
value([First|Rest]) --> !, value(First), ( { Rest == [] } -> [] ; [' '], value(Rest) ).
value(Path+Parameters) --> { is_list(Parameters) }, !,
    value(Path),
    (   { Parameters == [] }
    ->  []
    ;   { parse_url_search(Codes, Parameters), string_codes(Query, Codes) },
        [?], html_quoted_attribute(Query)
    ).
value(Front+Back) --> !, value(Front), value(Back).
value(encode(Text)) --> !, { uri_encoded(query_value, Text, Encoded) }, value(Encoded).
value(Format-Arguments) --> !, { formatted(user, Format, Arguments, Text) }, value(Text).
value(Value) --> { type_error(html_attribute_value, Value) }.

% Escaping

%! html_quoted(+Text)// is det.
%! html_quoted_attribute(+Text)// is det.
%  Text with entities for <, > and &, and in an attribute for the double quote too.
html_quoted(Text) --> escaped(Text, "<>&").

html_quoted_attribute(Text) --> escaped(Text, "<>&\"").

escaped(Text, Special) -->
    { must_be(atomic, Text),
      (   split_string(Text, Special, "", [_])
      ->  Token = Text
      ;   string_chars(Special, Marks),
          atom_chars(Text, Chars),
          maplist(entity_among(Marks), Chars, Parts),
          atomic_list_concat(Parts, Token)
      )
    },
    [Token].

entity_among(Marks, Char, Part) :-
    ( memberchk(Char, Marks) -> entity(Char, Part) ; Part = Char ).

entity(<, '&lt;').
entity(>, '&gt;').
entity(&, '&amp;').
entity('"', '&quot;').

%! html_meta(:Heads) is det.
%  As meta_predicate/1, with the mode html for an argument that is content for html//1.
html_meta(Module:Heads) :-
    comma_list(Heads, List),
    forall(member(Qualified, List),
           ( strip_module(Module:Qualified, Owner, Head),
             mapargs(plain_mode, Head, Plain),
             meta_predicate(Owner:Plain)
           )).

plain_mode(Mode, Plain) :-
    ( Mode == html -> Plain = (:) ; Plain = Mode ).
