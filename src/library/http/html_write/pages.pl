% Whole pages, and the dialect that they are in.

:- dynamic chosen/1.

%! html_set_options(+Options) is det.
%  Sets dialect(html5, html4, xhtml or xhtml5), and with it the defaults for doctype(Text) and
%  content_type(Text).
html_set_options(Options) :-
    must_be(list, Options),
    forall(member(Option, Options), choose(Option)).

choose(Option) :-
    (   Option = dialect(Given)
    ->  must_be(oneof([html, html4, html5, xhtml, xhtml5]), Given),
        ( Given == html -> Chosen = dialect(html4) ; Chosen = Option )
    ;   ( Option = doctype(Text) ; Option = content_type(Text) )
    ->  must_be(atomic, Text),
        Chosen = Option
    ;   domain_error(html_option, Option)
    ),
    functor(Chosen, Name, 1),
    functor(Old, Name, 1),
    retractall(chosen(Old)),
    assertz(chosen(Chosen)).

%! html_current_option(?Option) is nondet.
%  Option is in force, as html_set_options/1 has set it or by default.
html_current_option(dialect(Dialect)) :-
    ( chosen(dialect(Chosen)) -> Dialect = Chosen ; Dialect = html5 ).
html_current_option(doctype(Text)) :-
    (   chosen(doctype(Chosen))
    ->  Text = Chosen
    ;   html_current_option(dialect(Dialect)),
        doctype(Dialect, Text)
    ).
html_current_option(content_type(Text)) :-
    (   chosen(content_type(Chosen))
    ->  Text = Chosen
    ;   html_current_option(dialect(Dialect)), is_xml(Dialect)
    ->  Text = 'application/xhtml+xml; charset=UTF-8'
    ;   Text = 'text/html; charset=UTF-8'
    ).

is_xml(xhtml).
is_xml(xhtml5).

doctype(html5, html).
doctype(xhtml5, html).
doctype(html4, 'HTML PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN" \c
                "http://www.w3.org/TR/html4/loose.dtd"').
doctype(xhtml, 'html PUBLIC "-//W3C//DTD XHTML 1.0 Transitional//EN" \c
                "http://www.w3.org/TR/xhtml1/DTD/xhtml1-transitional.dtd"').

%! page(:Content)// is det.
%! page(:Head, :Body)// is det.
%! page(+Style, :Head, :Body)// is det.
%  A document, with Content in its html element, or with Head and Body in those elements. The rules
%  head//2 and body//2, given Style and the content, or else head//1 and body//1, make the elements
%  instead, if the content's module or user defines them.
page(Content) -->
    doctype_line,
    html(html(Content)).

page(Head, Body) -->
    page(default, Head, Body).

page(Style, Head, Body) -->
    { html_current_option(content_type(Type)) },
    doctype_line,
    html_post(head, meta(['http-equiv'('content-type'), content(Type)])),
    html_begin(html),
    page_part(head, Style, Head),
    page_part(body, Style, Body),
    html_end(html).

doctype_line -->
    { html_current_option(doctype(Text)) },
    ( { Text == '' } -> [] ; ['<!DOCTYPE ', Text, >] ).

page_part(Tag, Style, Module:Content) -->
    (   { member(Arguments, [[Style, Module:Content], [Module:Content]]),
          member(Owner, [Module, user]),
          length([_, _|Arguments], Arity),
          current_predicate(Owner:Tag/Arity),
          Rule =.. [Tag|Arguments]
        },
        call(Owner:Rule)
    ->  []
    ;   html(Module:element(Tag, [], Content))
    ).

%! html_root_attribute(+Name, +Value)// is det.
%! xhtml_ns(+Prefix, +Address)// is det.
%  Adds an attribute to the page's html element, or in XHTML a name space.
html_root_attribute(Name, Value) -->
    html_post(html_begin, \attributes(Name=Value)).

xhtml_ns(Prefix, Address) -->
    html_post(xmlns, \attributes((xmlns:Prefix)=Address)).

root_attributes(Given) -->
    (   { html_current_option(dialect(Dialect)), is_xml(Dialect) }
    ->  (   { flatten(Given, List), option(xmlns(_), List) }
        ->  []
        ;   attributes(xmlns='http://www.w3.org/1999/xhtml')
        ),
        html_receive(xmlns)
    ;   []
    ),
    html_receive(html_begin).

%! reply_html_page(:Head, :Body) is det.
%! reply_html_page(+Style, :Head, :Body) is det.
%! reply_html_partial(:Content) is det.
%  Prints the header Content-type, as a CGI script must, and then page//3 or html//1.
reply_html_page(Head, Body) :-
    reply_html_page(default, Head, Body).

reply_html_page(Style, Head, Body) :-
    reply(page(Style, Head, Body)).

reply_html_partial(Content) :-
    reply(html(Content)).

reply(Rule) :-
    phrase(Rule, Tokens),
    html_current_option(content_type(Type)),
    format("Content-type: ~w~n~n", [Type]),
    print_html(Tokens).
